// Judges a motion along a tool path with plain poses, sharing no geometry with the planner.
import { Pose, type Arm } from '../../src/index.js';

const minus = (a, b) => a.map((x, k) => x - b[k]);
const plus = (a, b) => a.map((x, k) => x + b[k]);
const times = (a, factor) => a.map((x) => x * factor);
const dot = (a, b) => a.reduce((sum, x, k) => sum + x * b[k], 0);
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
const turn = (vector) => Pose.fromRotationVector([0, 0, 0], vector);
const attitudeOf = (pose: Pose) => pose.withPosition([0, 0, 0]);
const zOf = (pose: Pose) => pose.matrix.slice(8, 11);
const angleBetween = (a, b) => Math.atan2(Math.hypot(...cross(a, b)), dot(a, b));

/** The position at a share of a line or an arc, and the rotation vector of the arc. */
function placesOf(from, to, via) {
  if (!via) return { at: (share) => plus(from, times(minus(to, from), share)), sweep: [0, 0, 0] };
  const [a, b] = [minus(via, from), minus(to, from)];
  const n = cross(a, b);
  const center = times(cross(minus(times(b, dot(a, a)), times(a, dot(b, b))), n), 0.5 / dot(n, n));
  const [first, last, axis] = [times(center, -1), minus(b, center), times(n, 1 / Math.hypot(...n))];
  const angle = Math.atan2(dot(cross(first, last), axis), dot(first, last));
  const sweep = times(axis, angle < 0 ? angle + 2 * Math.PI : angle);
  const at = (share) =>
    plus(plus(from, center), turn(times(sweep, share)).multiply(Pose.fromTranslation(first)).position);
  return { at, sweep };
}

function curvesOf(arm: Arm, { start, poses, tolerance, orientation }) {
  let last = arm.pose(start);
  return poses.map((entry) => {
    const goal = entry instanceof Pose ? { pose: entry } : Array.isArray(entry) ? { position: entry } : entry;
    const { position, quaternion } = goal.pose ?? goal;
    const from = attitudeOf(last);
    const { at, sweep } = placesOf(last.position, position, goal.via);
    const carried = goal.turnsWithArc ? sweep : [0, 0, 0];
    const wanted = quaternion ? turn(times(carried, -1)).multiply(Pose.fromQuaternion([0, 0, 0], quaternion)) : from;
    const normal = cross(zOf(from), zOf(wanted));
    const own =
      orientation === 'axis'
        ? times(normal, angleBetween(zOf(from), zOf(wanted)) / Math.hypot(...normal) || 0)
        : wanted.multiply(from.inverse()).rotationVector;
    const poseAt = (share) =>
      turn(times(carried, share))
        .multiply(turn(times(own, share)))
        .multiply(from)
        .withPosition(at(share));
    last = poseAt(1);
    return { poseAt, ...tolerance, ...goal.tolerance };
  });
}

/** The greatest share of either tolerance by which the tool is off the stretch that it is on. */
export function toolDeviation(arm: Arm, problem, trajectory, samples = 300): number {
  const curves = curvesOf(arm, problem);
  const shareAt = (pose: Pose, along: number): number => {
    const index = Math.min(curves.length - 1, Math.floor(along));
    const { poseAt, translation, rotation = Infinity } = curves[index];
    const wanted = poseAt(along - index);
    const angle = problem.orientation === 'axis' ? angleBetween(zOf(pose), zOf(wanted)) : pose.angleTo(wanted);
    return Math.max(pose.distanceTo(wanted) / translation, angle / rotation);
  };
  const nearest = (pose: Pose, low: number, high: number): number => {
    for (let step = 0; step < 40; step++) {
      const [left, right] = [low + 0.4 * (high - low), low + 0.6 * (high - low)];
      if (shareAt(pose, left) < shareAt(pose, right)) high = right;
      else low = left;
    }
    return shareAt(pose, low);
  };
  const knots = [...trajectory.segmentEnds()];
  const even = Array.from({ length: samples + 1 }, (_, k) => (trajectory.duration * k) / samples);
  const dense = knots.filter((_, k) => k % Math.ceil(knots.length / samples) === 0);
  return [...even, ...dense, ...trajectory.pointTimes].reduce((worst, time) => {
    const pose = arm.pose(trajectory.at(time).position);
    const section = Math.min(trajectory.sectionAt(time), curves.length - 1);
    // Near a pose, the stretch on its other side may be the nearer one.
    let least = Infinity;
    for (const index of [section, section - 1, section + 1].filter((own) => own in curves))
      for (let part = 0; part < 1 && least > worst; part += 0.25)
        least = Math.min(least, nearest(pose, index + part, index + part + 0.25 - 1e-12));
    return Math.max(worst, least);
  }, 0);
}
