import { allowedSpeed, CYCLE, JOINTS, type RobotModel } from '../model.js';
import type { ErrorFlag } from '../protocol/flags.js';

/** The flags for a broken position, velocity, acceleration and jerk limit. */
export type LimitFlags = readonly [ErrorFlag, ErrorFlag, ErrorFlag, ErrorFlag];

/** Seven velocities with their backward differences, the way the robot judges a command. */
export class Differences {
  readonly velocity = new Float64Array(JOINTS);
  readonly acceleration = new Float64Array(JOINTS);
  readonly jerk = new Float64Array(JOINTS);

  push(i: number, velocity: number): void {
    const acceleration = (velocity - this.velocity[i]) / CYCLE;
    this.jerk[i] = (acceleration - this.acceleration[i]) / CYCLE;
    this.acceleration[i] = acceleration;
    this.velocity[i] = velocity;
  }

  /** A missed cycle: constant acceleration. */
  extrapolate(): void {
    for (let i = 0; i < JOINTS; i++) this.velocity[i] += this.acceleration[i] * CYCLE;
    this.jerk.fill(0);
  }

  rest(): void {
    this.velocity.fill(0);
    this.acceleration.fill(0);
    this.jerk.fill(0);
  }
}

/** The joints as commanded, directly or through inverse kinematics. */
export class JointCommand extends Differences {
  readonly position: Float64Array;

  constructor(
    private readonly model: RobotModel,
    position: ArrayLike<number>,
  ) {
    super();
    this.position = Float64Array.from(position);
  }

  moveTo(position: Float64Array): void {
    for (let joint = 0; joint < JOINTS; joint++) this.push(joint, (position[joint] - this.position[joint]) / CYCLE);
    this.position.set(position);
  }

  moveAt(velocity: Float64Array): void {
    velocity.forEach((value, joint) => this.push(joint, value));
    this.integrate();
  }

  override extrapolate(): void {
    super.extrapolate();
    this.integrate();
  }

  /** Adds the flags of the broken limits. The bounds are strict, and NaN breaks them all. */
  check(flags: LimitFlags, broken: Set<ErrorFlag>): void {
    const { minPosition, maxPosition, maxAcceleration, maxJerk } = this.model.joints;
    for (let joint = 0; joint < JOINTS; joint++) {
      const q = this.position[joint],
        v = this.velocity[joint];
      if (!(q > minPosition[joint] && q < maxPosition[joint])) broken.add(flags[0]);
      if (v !== 0 && !(Math.abs(v) < allowedSpeed(this.model, joint, q, v))) broken.add(flags[1]);
      if (!(Math.abs(this.acceleration[joint]) < maxAcceleration[joint])) broken.add(flags[2]);
      if (!(Math.abs(this.jerk[joint]) < maxJerk[joint])) broken.add(flags[3]);
    }
  }

  private integrate(): void {
    for (let joint = 0; joint < JOINTS; joint++) this.position[joint] += this.velocity[joint] * CYCLE;
  }
}
