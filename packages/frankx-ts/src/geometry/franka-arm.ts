// The arm's geometry, which the Panda and the FR3 share.
import type { Inertial, JointDescription } from '@typev/arm';
import { Arm, Pose, type Chain } from '@typev/arm/core';
import { ELBOW_JOINT, JOINTS, type JointLimits } from '../model.js';

/** Where each joint sits on the link before it, and by how many quarter turns about x. It turns about its own z. */
export const JOINT_ORIGINS = [
  { position: [0, 0, 0.333], quarters: 0 },
  { position: [0, 0, 0], quarters: -1 },
  { position: [0, -0.316, 0], quarters: 1 },
  { position: [0.0825, 0, 0], quarters: 1 },
  { position: [-0.0825, 0.384, 0], quarters: -1 },
  { position: [0, 0, 0], quarters: 1 },
  { position: [0.088, 0, 0], quarters: 1 },
] as const;
export const FLANGE_OFFSET = 0.107;

/** From the flange to the point between the fingertips of the Franka Hand. */
export function handFrame(): Pose {
  return Pose.fromRotationVector([0, 0, 0.1034], [0, 0, -Math.PI / 4]);
}

/** Its links are link0 to link8, which is the flange. `masses` are those from link1 on, and then a payload. */
export function frankaArm(tool?: Pose, limits?: JointLimits, masses: readonly Inertial[] = []): Arm {
  const between = (i: number) => ({ name: `joint${i + 1}`, parent: `link${i}`, child: `link${i + 1}` });
  const joints = JOINT_ORIGINS.map(({ position, quarters: sin }, i): JointDescription => {
    // Unlike an angle, a matrix states a quarter turn exactly.
    const cos = 1 - Math.abs(sin);
    const origin = Pose.fromMatrix([1, 0, 0, 0, 0, cos, sin, 0, 0, -sin, cos, 0, ...position, 1]);
    const range = { minPosition: limits?.minPosition[i], maxPosition: limits?.maxPosition[i] };
    return { ...between(i), type: 'revolute', origin, axis: [0, 0, 1], limits: range };
  });
  joints.push({ ...between(JOINTS), type: 'fixed', origin: Pose.fromTranslation([0, 0, FLANGE_OFFSET]) });
  const links = Array.from({ length: joints.length + 1 }, (_, i) => ({ name: `link${i}`, inertial: masses[i - 1] }));
  return new Arm({ links, joints }, { tool, payload: masses[joints.length] });
}

let bareArm: Arm | undefined;

/** A chain to the flange, whose `follow` leaves the elbow where it is. */
export function flangeChain(): Chain {
  const chain = (bareArm ??= frankaArm()).chain();
  chain.free[ELBOW_JOINT] = 0;
  return chain;
}
