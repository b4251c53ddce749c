import { displace, displacement, identity, isRigid, orthonormalize, type Transform } from '@typev/arm/core';
import { CYCLE, ELBOW, ELBOW_JOINT, type NormLimits, type RobotModel } from '../model.js';
import type { CommandPacket } from '../protocol/command-packet.js';
import type { ErrorFlag } from '../protocol/flags.js';
import { Differences } from './joint-command.js';

/** Metres or radians between the first command and the arm. The robot's own value is not published. */
export const START_TOLERANCE = 1e-3;
const FRAME_TOLERANCE = 1e-5;
/** The angle of joint 4 at which the arm is straight. */
const ELBOW_FLIP_ANGLE = -0.467002423653011;

export function elbowFlip(q: Float64Array): number {
  return q[3] > ELBOW_FLIP_ANGLE ? 1 : -1;
}

/** The pose and elbow as commanded by one of the Cartesian generators. */
export class CartesianCommand extends Differences {
  readonly pose = identity();
  elbow = 0;
  flip = -1;
  /** Whether the client commands the elbow. If not, the arm moves its joints as little as it can. */
  hasElbow = false;
  private readonly step = new Float64Array(6);

  constructor(private readonly model: RobotModel) {
    super();
  }

  placeAt(pose: Transform, q: Float64Array): void {
    this.pose.set(pose);
    this.elbow = q[ELBOW_JOINT];
    this.flip = elbowFlip(q);
  }

  takePose(command: CommandPacket, isFirst: boolean, broken: Set<ErrorFlag>): void {
    if (!isRigid(command.O_T_EE_c, FRAME_TOLERANCE)) {
      broken.add('cartesian_position_motion_generator_invalid_frame_flag');
      return;
    }
    const pose = command.O_T_EE_c.slice();
    orthonormalize(pose);
    displacement(this.step, this.pose, pose);
    if (isFirst && Math.hypot(...this.step) > START_TOLERANCE) {
      broken.add('cartesian_position_motion_generator_start_pose_invalid');
    }
    this.step.forEach((value, i) => this.push(i, value / CYCLE));
    this.pose.set(pose);
    this.takeElbow(command, isFirst, broken);
  }

  takeTwist(command: CommandPacket, isFirst: boolean, broken: Set<ErrorFlag>): void {
    command.O_dP_EE_c.forEach((value, i) => this.push(i, value));
    this.integratePose();
    this.takeElbow(command, isFirst, broken);
  }

  override extrapolate(): void {
    super.extrapolate();
    this.integratePose();
    this.elbow += this.velocity[ELBOW] * CYCLE;
  }

  check(broken: Set<ErrorFlag>): void {
    const { translation, rotation, elbow, joints } = this.model;
    this.checkNorms(0, 3, translation, broken);
    this.checkNorms(3, 6, rotation, broken);
    if (!this.hasElbow) return;
    this.checkNorms(ELBOW, ELBOW + 1, elbow, broken);
    if (!(this.elbow > joints.minPosition[ELBOW_JOINT] && this.elbow < joints.maxPosition[ELBOW_JOINT])) {
      broken.add('cartesian_motion_generator_elbow_limit_violation');
    }
  }

  private checkNorms(from: number, to: number, limits: NormLimits, broken: Set<ErrorFlag>): void {
    const breaks = (values: Float64Array, limit: number) => !(Math.hypot(...values.subarray(from, to)) < limit);
    if (breaks(this.velocity, limits.maxVelocity)) broken.add('cartesian_motion_generator_velocity_limits_violation');
    if (breaks(this.acceleration, limits.maxAcceleration)) {
      broken.add('cartesian_motion_generator_velocity_discontinuity');
    }
    if (breaks(this.jerk, limits.maxJerk)) broken.add('cartesian_motion_generator_acceleration_discontinuity');
  }

  private takeElbow(command: CommandPacket, isFirst: boolean, broken: Set<ErrorFlag>): void {
    this.hasElbow = command.validElbow;
    if (!this.hasElbow) return;
    const [elbow, flip] = command.elbow_c;
    if (isFirst && Math.abs(elbow - this.elbow) > START_TOLERANCE) {
      broken.add('cartesian_motion_generator_start_elbow_invalid');
    }
    if (flip !== this.flip) {
      broken.add(isFirst ? 'start_elbow_sign_inconsistent' : 'cartesian_motion_generator_elbow_sign_inconsistent');
    }
    this.push(ELBOW, (elbow - this.elbow) / CYCLE);
    this.elbow = elbow;
  }

  private integratePose(): void {
    this.step.forEach((_, i) => (this.step[i] = this.velocity[i] * CYCLE));
    displace(this.pose, this.pose, this.step);
    orthonormalize(this.pose);
  }
}
