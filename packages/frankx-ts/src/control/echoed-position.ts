import { JOINTS, type RobotModel } from '../model.js';

/** The relative rounding of single precision. */
const SINGLE_ROUNDING = 2 ** -24;
/** The radians by which a position may always differ from its echo, in single and in double precision. */
const SINGLE_FLOOR = 1e-8;
const DOUBLE_FLOOR = 1e-13;

/** The latest q_d. Protocol 10 has it in single precision, whose rounding alone is a jerk of 100 rad/s³ and more. */
export class EchoedPosition {
  readonly position = new Float64Array(JOINTS);
  /** How far a position that fits the echo may be from it. */
  readonly tolerance = new Float64Array(JOINTS);
  private readonly isRounded: boolean;
  private readonly middle: Float64Array;

  constructor({ protocolVersion, joints }: RobotModel) {
    this.isRounded = protocolVersion >= 10;
    this.middle = Float64Array.from(joints.minPosition, (min, joint) => (min + joints.maxPosition[joint]) / 2);
    this.tolerance.fill(DOUBLE_FLOOR);
  }

  set(echo: Float64Array): void {
    this.position.set(echo);
    if (!this.isRounded) return;
    for (let joint = 0; joint < JOINTS; joint++)
      this.tolerance[joint] = 2 * SINGLE_ROUNDING * Math.abs(echo[joint]) + SINGLE_FLOOR;
  }

  fits(position: Float64Array): boolean {
    for (let joint = 0; joint < JOINTS; joint++) if (!this.fitsJoint(position, joint)) return false;
    return true;
  }

  fitsJoint(position: Float64Array, joint: number): boolean {
    return Math.abs(position[joint] - this.position[joint]) <= this.tolerance[joint];
  }

  /** Whether `a` would have been echoed more like this than `b`. */
  prefers(a: Float64Array, b: Float64Array): boolean {
    let advantage = 0;
    for (let joint = 0; joint < JOINTS; joint++) {
      advantage += Math.abs((this.isRounded ? Math.fround(b[joint]) : b[joint]) - this.position[joint]);
      advantage -= Math.abs((this.isRounded ? Math.fround(a[joint]) : a[joint]) - this.position[joint]);
    }
    return advantage > DOUBLE_FLOOR;
  }

  /** Replaces those joints of `position` that do not fit. */
  mend(position: Float64Array): void {
    for (let joint = 0; joint < JOINTS; joint++) {
      if (this.fitsJoint(position, joint)) continue;
      const echo = this.position[joint];
      const rounding = this.isRounded ? SINGLE_ROUNDING * Math.abs(echo) : 0;
      // With only the echo to go by, err toward the middle: at the end of its range a joint may not move outward.
      position[joint] = echo + Math.sign(this.middle[joint] - echo) * rounding;
    }
  }
}
