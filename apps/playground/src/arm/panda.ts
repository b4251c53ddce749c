import type { LinkDescription } from '@typev/arm';
import { Kinematics, Pose, robotModel } from '@typev/frankx-ts/kinematics';
import { clamp } from '@typev/plot';
import type { Build, Joint, Place, Robot } from './robot.js';

/**
 * Links 1 to 7 and the hand: the mass, its centre, and xx, xy, xz, yy, yz, zz of the inertia about that. Rounded
 * figures from robots/fer/inertials.yaml of franka_description (Apache-2.0).
 */
const MASSES = [
  [2.7907, 0.00033, -0.02204, -0.04762, 0.01565, 0.00001, -0.00004, 0.0144, -0.00248, 0.005],
  [2.542, 0.00038, -0.09211, 0.01908, 0.01662, 0.00003, 0.00001, 0.00463, 0.00356, 0.01545],
  [2.2513, 0.05152, 0.01696, -0.02971, 0.00632, 0.00097, 0.00293, 0.00866, 0.00093, 0.00658],
  [2.2037, -0.05113, 0.05825, 0.01698, 0.00785, -0.0034, 0.00159, 0.0065, -0.00181, 0.01003],
  [2.2855, -0.00005, 0.0373, -0.0928, 0.02297, -0.00001, -0.00002, 0.02095, 0.00382, 0.00431],
  [1.353, 0.06572, -0.00371, 0.00153, 0.00088, -0.00021, -0.00012, 0.00278, 0.00001, 0.00287],
  [0.35973, 0.00089, -0.00044, 0.05491, 0.0002, 0, 0, 0.00019, 0, 0.00018],
  [0.73, -0.01, 0, 0.03, 0.001, 0, 0, 0.0025, 0, 0.0017],
];
const MAX_TORQUE = [87, 87, 87, 87, 12, 12, 12];

/**
 * Where the hand can be while it points down: between two spheres about a point below the shoulder, clear of the arm's
 * own column, and no farther round than the last joint can make up for.
 */
const WORKSPACE = { centreHeight: 0.12, radius: 0.68, nearest: 0.3, lowest: 0.06, widestAngle: 1.7 };

const model = robotModel('panda');
const kinematics = new Kinematics(model);

/** The place itself if the hand can be there, or else one nearby where it can. */
export function reachable([x, y, z]: Place): Place {
  const { centreHeight, radius, nearest, lowest, widestAngle } = WORKSPACE;
  const height = clamp(z, lowest, centreHeight + Math.sqrt(radius ** 2 - nearest ** 2));
  const farthest = Math.sqrt(radius ** 2 - (height - centreHeight) ** 2);
  const distance = clamp(Math.hypot(x, y), nearest, farthest);
  const angle = clamp(Math.atan2(y, x), -widestAngle, widestAngle);
  return [distance * Math.cos(angle), distance * Math.sin(angle), height];
}

/** The joint angles with which the hand points down at a place. They depend on the place alone, and smoothly. */
export function jointsAt(place: Place): number[] {
  const angle = Math.atan2(place[1], place[0]);
  // The elbow takes a share of the turn about the base, so that all seven joints have a part in it.
  const elbow = 0.25 * angle;
  const seed = [angle - elbow, 0, elbow, -2, 0, 2, Math.PI / 4 + angle];
  return kinematics.inverse(Pose.fromEuler(place, 0, 0, Math.PI), { seed, elbow });
}

/** Its links are link0 to link7, the flange as link8, and the point between the fingers as link9. */
function build(): Build {
  const zeros = MAX_TORQUE.map(() => 0);
  const frames = [Pose.identity(), ...kinematics.linkPoses(zeros), kinematics.forward(zeros)];
  const links = frames.map((_, link): LinkDescription => {
    if (!MASSES[link - 1]) return { name: `link${link}` };
    const [mass, x, y, z, xx, xy, xz, yy, yz, zz] = MASSES[link - 1];
    const inertia = [xx, xy, xz, xy, yy, yz, xz, yz, zz];
    return { name: `link${link}`, inertial: { mass, centerOfMass: [x, y, z], inertia } };
  });
  const ratings = Object.entries({ ...model.plannerLimits, maxTorque: MAX_TORQUE });
  const joints = frames.slice(1).map((frame, dof): Joint => {
    const { matrix: origin } = frames[dof].inverse().multiply(frame);
    const joint = { name: `joint ${dof + 1}`, parent: `link${dof}`, child: `link${dof + 1}`, origin };
    if (dof >= zeros.length) return { ...joint, type: 'fixed' };
    const limits = Object.fromEntries(ratings.map(([field, values]) => [field, values[dof]]));
    return { ...joint, type: 'revolute', axis: [0, 0, 1], limits };
  });
  return { links, joints, tip: `link${joints.length}` };
}

/** A Franka Panda with its hand. */
export const PANDA: Robot = {
  ...build(),
  size: 1,
  floor: 0,
  home: jointsAt([0.45, 0, 0.45]),
  end: [0.55, 0.3, 0.15],
  hasLines: true,
  tips: [],
  mostPayload: 3,
  notes: [],
};
