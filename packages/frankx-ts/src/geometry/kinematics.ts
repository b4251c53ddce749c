import type { Arm, Pose } from '@typev/arm/core';
import { OtgError } from '@typev/otg';
import { JointBounds } from '../control/joint-bounds.js';
import { FrankaError } from '../errors.js';
import { ELBOW_JOINT, JOINTS, READY_POSITION, type JointLimits, type RobotModel } from '../model.js';
import { checkNumber, checkOptions, checkPose, checkVector, invalid } from '../validate.js';
import { frankaArm, handFrame } from './franka-arm.js';

/** Which solution `Kinematics.inverse` picks, of the many that seven joints have. Angles are in rad. */
export interface InverseOptions {
  /** Where the search starts, so a solution near it is preferred. Default: Franka's start configuration. */
  seed?: ArrayLike<number>;
  /** Fixes the angle of joint 3. */
  elbow?: number;
}

/** Forward and inverse kinematics from the base to the end effector. */
export class Kinematics {
  private readonly arm: Arm;
  private readonly limits: JointLimits;

  /** @param endEffector The end effector in the flange's frame. Default: the Franka Hand. */
  constructor(model: RobotModel, endEffector: Pose = handFrame()) {
    if (!model?.joints) throw invalid('model', 'the result of robotModel()', model);
    this.limits = new JointBounds(model).planning;
    this.arm = frankaArm(checkPose('endEffector', endEffector), this.limits);
  }

  forward(q: ArrayLike<number>): Pose {
    return this.arm.pose(checkVector('q', q, JOINTS));
  }

  /** The frames of links 1 to 7 and then of the flange, in the base's frame. Joint k turns link k about its z axis. */
  linkPoses(q: ArrayLike<number>): Pose[] {
    return [...this.arm.linkPoses(checkVector('q', q, JOINTS)).values()].slice(1);
  }

  /** Six rows of seven: the end effector's linear, then angular velocity in base axes per unit of joint velocity. */
  jacobian(q: ArrayLike<number>): number[][] {
    return this.arm.jacobian(checkVector('q', q, JOINTS));
  }

  /** Joint angles that reach `pose` and that a JointMotion accepts. Deterministic. Throws if it finds none. */
  inverse(pose: Pose, options: InverseOptions = {}): number[] {
    checkOptions('the options of inverse', options, ['seed', 'elbow']);
    checkPose('pose', pose);
    const seed = checkVector('seed', options.seed ?? READY_POSITION, JOINTS);
    const elbow = options.elbow === undefined ? undefined : checkNumber('elbow', options.elbow);
    if (elbow !== undefined) checkJointRange('elbow', ELBOW_JOINT, elbow, this.limits);
    const lockedAt = elbow === undefined ? {} : { [this.arm.joints[ELBOW_JOINT]]: elbow };
    try {
      return this.arm.inverse(pose, { seed, lockedAt });
    } catch (error) {
      if (!(error instanceof OtgError)) throw error;
      const place = formatPoint(pose.position);
      throw new FrankaError('out-of-range', `No joint angles within the limits reach the pose at ${place}`);
    }
  }
}

export function formatPoint(point: ArrayLike<number>): string {
  return `(${Array.from(point, (value) => value.toFixed(3)).join(', ')})`;
}

export function checkJointRanges(field: string, q: ArrayLike<number>, limits: JointLimits): void {
  for (let joint = 0; joint < JOINTS; joint++) checkJointRange(field, joint, q[joint], limits);
}

export function checkJointRange(field: string, joint: number, angle: number, limits: JointLimits): void {
  const min = limits.minPosition[joint],
    max = limits.maxPosition[joint];
  if (angle >= min && angle <= max) return;
  throw new FrankaError('out-of-range', `${field} puts joint ${joint + 1} at ${angle} rad, outside ${min} to ${max}`);
}
