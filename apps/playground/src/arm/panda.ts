import { Kinematics, linkMasses, Pose, robotModel } from '@typev/frankx-ts/kinematics';
import { clamp } from '@typev/plot';
import type { Build, Joint, Place, Robot } from './robot.js';

const HAND = { mass: 0.73, centerOfMass: [-0.01, 0, 0.03], inertia: [0.001, 0, 0, 0, 0.0025, 0, 0, 0, 0.0017] };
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
  const masses = [...linkMasses('panda'), HAND];
  const links = frames.map((_, link) => ({ name: `link${link}`, inertial: masses[link - 1] }));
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
