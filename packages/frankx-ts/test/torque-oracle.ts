// Torques from the energy of the links, by Lagrange's equations. It shares no dynamics with the planner.
import { LINK_MASSES } from '../src/geometry/masses.js';
import { kinematics } from './helpers.js';

const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
const cross = (a, b) => [0, 1, 2].map((i) => a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3]);
const columnOf = (pose, k) => pose.matrix.slice(4 * k, 4 * k + 3);
const HAND = [0.73, -0.01, 0, 0.03, 0.001, 0, 0, 0.0025, 0, 0.0017];

/** The Lagrangian, and the momentum of each joint. */
function energyOf(bodies, q, velocity) {
  const poses = kinematics.linkPoses(q);
  const momenta = Array(7).fill(0);
  let lagrangian = 0;
  bodies.forEach(([mass, x, y, z, xx, xy, xz, yy, yz, zz], index) => {
    const pose = poses[Math.min(index, 7)];
    const axes = [0, 1, 2].map((k) => columnOf(pose, k));
    const center = pose.position.map((p, i) => p + x * axes[0][i] + y * axes[1][i] + z * axes[2][i]);
    const joints = poses.slice(0, Math.min(index + 1, 7));
    const arms = joints.map((joint) => center.map((value, i) => value - joint.position[i]));
    const linear = joints.map((joint, j) => cross(columnOf(joint, 2), arms[j]));
    const angular = joints.map((joint) => axes.map((axis) => dot(axis, columnOf(joint, 2))));
    const [v, w] = [linear, angular].map((columns) =>
      [0, 1, 2].map((i) => columns.reduce((sum, column, j) => sum + column[i] * velocity[j], 0)),
    );
    const spin = [dot([xx, xy, xz], w), dot([xy, yy, yz], w), dot([xz, yz, zz], w)];
    lagrangian += (mass * dot(v, v) + dot(w, spin)) / 2 - 9.81 * mass * center[2];
    joints.forEach((_, j) => (momenta[j] += mass * dot(linear[j], v) + dot(angular[j], spin)));
  });
  return { lagrangian, momenta };
}

/** The kinetic energy of the links and the hand. */
export function kineticEnergy(name, q, velocity) {
  return dot(energyOf([...LINK_MASSES[name], HAND], q, velocity).momenta, velocity) / 2;
}

/** The torques at one row of positions that are a millisecond apart, with the hand and a point mass. */
export function torquesAt(name, load, rows, row) {
  const bodies = [...LINK_MASSES[name], HAND, [load.mass, ...load.centerOfMass, 0, 0, 0, 0, 0, 0]];
  const between = (from, to) => [to.map((x, i) => (x + from[i]) / 2), to.map((x, i) => (x - from[i]) * 1000)];
  const [before, after] = [row - 1, row].map((k) => energyOf(bodies, ...between(rows[k], rows[k + 1])).momenta);
  const velocity = rows[row + 1].map((x, i) => (x - rows[row - 1][i]) * 500);
  return rows[row].map((angle, j) => {
    const [below, above] = [-1e-5, 1e-5].map((h) => energyOf(bodies, rows[row].with(j, angle + h), velocity));
    return (after[j] - before[j]) * 1000 - (above.lagrangian - below.lagrangian) / 2e-5;
  });
}

/** The greatest share of the robot's limits, at every twentieth row. */
export function torqueShare(name, load, rows) {
  let most = 0;
  for (let row = 1; row < rows.length - 1; row += 20)
    most = Math.max(most, ...torquesAt(name, load, rows, row).map((torque, j) => Math.abs(torque) / (j < 4 ? 87 : 12)));
  return most;
}
