import { Cubic, SUM_ROUNDING } from '@typev/profiles';

/** The steps of a push and its `Recovery` that a ramp has room for. */
export const MAX_STEPS = 48;
/** A `Retreat` adds these. */
const RETREAT_STEPS = 3;

/**
 * How the time on a trajectory goes on: steps of constant jerk, as if that time were a position, and then a steady
 * speed. A step's velocity is thus the speed, its acceleration the slope, and its jerk the bend.
 */
export class SpeedRamp {
  /** Set before `advance`, in seconds. */
  stride = NaN;
  /** Set by `advance`: the time on the trajectory that it covered. */
  covered = NaN;
  /** Whether its last steps are a `Retreat`. */
  retreats = false;
  /** The last in use, number `count`, is the steady one. */
  private readonly steps = Array.from({ length: MAX_STEPS + RETREAT_STEPS + 1 }, () => new Cubic());
  private count = 0;
  private index = 0;

  /** The present state, and what is left of its step. */
  get now(): Cubic {
    return this.steps[this.index];
  }

  /** The step after the last, which holds the state that they end in. */
  get end(): Cubic {
    return this.steps[this.count];
  }

  get isSteady(): boolean {
    return this.index === this.count;
  }

  /** The time on the trajectory that is still to pass before the speed is steady. Reading it allocates. */
  get way(): number {
    const left = this.steps.slice(this.index, this.count);
    return left.reduce((sum, step) => sum + Cubic.from({ ...step, position: 0 }).advance().position, 0);
  }

  /** Starts anew, with no steps. */
  begin(state: Cubic): void {
    this.index = this.count = 0;
    this.retreats = false;
    this.steps[0].copyFrom(state);
  }

  /** Takes `end`, with the duration and jerk that were put there, as a step. */
  append(): void {
    const step = this.steps[this.count++];
    const { end } = this;
    end.duration = step.duration;
    end.advance(step);
  }

  /** Ends the ramp, whose slope is back at zero. */
  level(): void {
    const { end } = this;
    end.acceleration = end.jerk = 0;
    end.duration = Infinity;
  }

  /** Goes on by `stride`. */
  advance(): void {
    const rounding = SUM_ROUNDING * this.stride;
    this.covered = 0;
    for (let left = this.stride; ; this.index++) {
      const { now } = this;
      const taken = Math.min(left, now.duration);
      const rest = now.duration - taken;
      left -= taken;
      now.position = 0;
      now.duration = taken;
      this.covered += now.advance().position;
      now.duration = rest;
      // A step that has just ended stays the present one, so that the output has the jerk that led to it.
      const endsRamp = rest <= rounding && this.index + 1 === this.count;
      if (left === 0 && !endsRamp) break;
    }
  }
}
