import { Input, Output, SampledSignal, Tracker } from '@typev/otg';
import { CYCLE, JOINTS } from '../../model.js';
import { SampledJoints } from '../joint-state.js';

/** Seconds without a new target after which the last one counts as standing. */
const STANDING = 0.1;
/** In rad or m. */
const ARRIVED = 1e-9;

/** The reference of a spring: seven coordinates that follow their targets within limits, and do not pass them. */
export class Approach extends SampledJoints {
  /** The law sets its limits. */
  readonly input = new Input(JOINTS);
  readonly target = new Float64Array(JOINTS);
  private readonly output = new Output(JOINTS);
  private readonly tracker = new Tracker(JOINTS, CYCLE);
  private readonly signal = new SampledSignal(JOINTS, CYCLE, { timeout: STANDING, overshoot: false });

  constructor() {
    super();
    this.input.synchronization = 'phase';
  }

  get hasArrived(): boolean {
    for (let axis = 0; axis < JOINTS; axis++) {
      const distance = Math.abs(this.target[axis] - this.position[axis]);
      if (distance + Math.abs(this.velocity[axis]) * CYCLE > ARRIVED) return false;
    }
    return true;
  }

  /** At rest on `position`. */
  start(): void {
    const { input } = this;
    input.currentPosition.set(this.position);
    input.currentVelocity.fill(0);
    input.currentAcceleration.fill(0);
    this.velocity.fill(0);
    this.acceleration.fill(0);
    this.tracker.reset();
    this.signal.reset();
  }

  /** Takes `target` as the next of the stream. */
  aim(): void {
    this.signal.add(this.target);
  }

  advance(cycles: number): void {
    const { input, output } = this;
    for (let cycle = 0; cycle < cycles; cycle++) {
      this.signal.update(input);
      // An error would leave the output as it was, and the reference where it is.
      if (this.tracker.update(input, output) === 'working') output.passToInput(input);
      this.push(input.currentPosition, 1);
    }
  }
}
