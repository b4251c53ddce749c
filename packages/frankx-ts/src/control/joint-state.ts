import { CYCLE, JOINTS } from '../model.js';

/** Position, velocity, acceleration, and the robot's clock in cycles. */
export const STATE_SIZE = 3 * JOINTS + 1;

/** The joints at one instant: where a plan starts. */
export class JointState {
  readonly bytes = new Uint8Array(this.values.buffer, this.values.byteOffset, this.values.byteLength);
  readonly position = this.values.subarray(0, JOINTS);
  readonly velocity = this.values.subarray(JOINTS, 2 * JOINTS);
  readonly acceleration = this.values.subarray(2 * JOINTS, 3 * JOINTS);
  readonly clock = this.values.subarray(3 * JOINTS);

  constructor(private readonly values = new Float64Array(STATE_SIZE)) {}

  get atRest(): boolean {
    for (let joint = 0; joint < JOINTS; joint++) {
      if (this.velocity[joint] !== 0 || this.acceleration[joint] !== 0) return false;
    }
    return true;
  }

  copy(other: JointState): void {
    this.values.set(other.values);
  }

  /** The end of the parabola through the last three samples. A plan from there continues them without a jump. */
  continueFrom(samples: SampledJoints, cycles = 1): this {
    for (let joint = 0; joint < JOINTS; joint++) {
      this.position[joint] = samples.position[joint];
      this.velocity[joint] = samples.velocity[joint] + (samples.acceleration[joint] * cycles * CYCLE) / 2;
      this.acceleration[joint] = samples.acceleration[joint];
    }
    return this;
  }

  /** The positions some cycles later or earlier, at constant acceleration. */
  extrapolate(out: Float64Array, cycles: number): Float64Array {
    const time = cycles * CYCLE;
    for (let joint = 0; joint < JOINTS; joint++) {
      out[joint] = this.position[joint] + time * (this.velocity[joint] + (time * this.acceleration[joint]) / 2);
    }
    return out;
  }
}

/** The latest of a series of joint positions with its backward differences, which are what the robot checks. */
export class SampledJoints {
  readonly position = new Float64Array(JOINTS);
  readonly velocity = new Float64Array(JOINTS);
  readonly acceleration = new Float64Array(JOINTS);

  /** Adds the position that comes `cycles` after the last one. */
  push(position: Float64Array, cycles: number): void {
    const step = cycles * CYCLE;
    for (let joint = 0; joint < JOINTS; joint++) {
      const velocity = (position[joint] - this.position[joint]) / step;
      this.acceleration[joint] = (velocity - this.velocity[joint]) / step;
      this.velocity[joint] = velocity;
      this.position[joint] = position[joint];
    }
  }

  /** Adds `cycles` more at constant acceleration, with the velocities v + a·dt, v + 2·a·dt, … */
  coast(cycles: number): void {
    const time = cycles * CYCLE;
    for (let joint = 0; joint < JOINTS; joint++) {
      this.position[joint] += time * (this.velocity[joint] + (this.acceleration[joint] * (time + CYCLE)) / 2);
      this.velocity[joint] += time * this.acceleration[joint];
    }
  }

  copy(other: SampledJoints): void {
    this.position.set(other.position);
    this.velocity.set(other.velocity);
    this.acceleration.set(other.acceleration);
  }
}
