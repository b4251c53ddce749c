import type { Axis } from '../problem/axis.js';
import type { ProfileBuilder } from '../profile/builder.js';
import { Cubic, displacement } from './cubic.js';
import { Hump } from './hump.js';
import { gainOnRamp } from './settled-velocity.js';

/**
 * The fastest change from any state to a constant velocity: a `Hump` whose first ramp starts at the state's
 * acceleration. It works for every order and from beyond the limits, and never allocates. Set `goal` and the limits,
 * and call `plan`. All other methods answer for the last plan.
 *
 * @example
 * const stop = new VelocityChange();
 * stop.planStop(axis);
 * stop.end; // where the axis comes to rest at the earliest
 */
export class VelocityChange {
  /** The velocity to reach. At first 0, which makes the change a stop. */
  goal = NaN;
  /** The limits on acceleration and jerk in each direction, as magnitudes. Those on the jerk must be above zero. */
  limitUp = NaN;
  limitDown = NaN;
  jerkUp = NaN;
  jerkDown = NaN;

  /** Set by `plan`: whether the hump points up (1) or down (-1), and its three segments. Each may be empty. */
  sign = 1;
  readonly firstRamp = new Cubic();
  readonly hold = new Cubic();
  readonly lastRamp = new Cubic();
  /** Set by `plan`: the seconds that the change takes, and the position after them. */
  duration = NaN;
  end = NaN;

  /** `sample` sets `state` to that at `time`. */
  time = NaN;
  readonly state = new Cubic();
  /** The velocity that `findPassage` looks for. At first 0. */
  level = NaN;
  /** Set by `measureSweep`: the range of the positions passed after the start. */
  lowest = NaN;
  highest = NaN;

  private readonly hump = new Hump();
  private endVelocity = NaN;

  constructor() {
    this.goal = this.level = this.hold.jerk = 0;
  }

  /** Takes the signed limits on acceleration of an axis, and that on jerk. */
  limitTo(axis: Axis): void {
    this.limitUp = axis.aMax;
    this.limitDown = 0 - axis.aMin;
    this.jerkUp = this.jerkDown = axis.jMax;
  }

  /** The same for a stop, which only ever brakes: a braking limit takes the place of both signed ones. */
  limitToStop(axis: Axis): void {
    this.limitTo(axis);
    if (axis.hasBrakingLimit) this.limitUp = this.limitDown = axis.dMax;
  }

  /** Plans the fastest stop of an axis, from its start state and under its limits. */
  planStop(axis: Axis): void {
    this.limitToStop(axis);
    this.firstRamp.startAt(axis);
    this.goal = 0;
    this.plan(this.firstRamp);
  }

  /** Plans from the state of `start`, which may be the own `firstRamp` or `state`. */
  plan(start: Cubic): void {
    const { goal, hump, firstRamp, hold, lastRamp } = this;
    const { position: p0, velocity: v0, acceleration: a0 } = start;
    // Without a jerk limit there are no ramps, even from an acceleration whose square overflows.
    const unwind = a0 > 0 ? this.jerkDown : this.jerkUp;
    const upward = goal >= v0 + gainOnRamp(unwind < Infinity ? a0 : 0, unwind);
    const sign = (this.sign = upward ? 1 : -1);
    const rise = upward ? this.jerkUp : this.jerkDown;
    const fall = upward ? this.jerkDown : this.jerkUp;

    // The whole hump begins where the first ramp, extended, has zero acceleration.
    const limit = (hump.limit = upward ? this.limitUp : this.limitDown);
    hump.gain = sign * (goal - v0) + (rise < Infinity ? (0.5 * a0 * a0) / rise : 0);
    hump.ramp = 0.5 * (1 / rise + 1 / fall);
    hump.solve();
    const jumps = limit === Infinity && rise === Infinity;
    const peak = sign * (jumps ? 0 : hump.peak) + 0;
    const firstJerk = sign * (sign * peak >= sign * a0 ? rise : -fall);
    const first = (peak - a0) / firstJerk + 0;
    const last = Math.abs(peak) / fall;

    // A jerk may be infinite, so the ramps are integrated by the accelerations at their ends.
    const v1 = v0 + 0.5 * first * (a0 + peak);
    const v2 = goal - 0.5 * last * peak;
    const held = hump.hold > 0 && sign * (v2 - v1) > 0 ? Math.abs((v2 - v1) / peak) : 0;
    const p1 = p0 + displacement(first, v0, a0, peak - a0);
    const p2 = p1 + 0.5 * held * (v1 + v2);
    firstRamp.duration = first;
    firstRamp.position = p0;
    firstRamp.velocity = v0;
    firstRamp.acceleration = a0;
    firstRamp.jerk = firstJerk;
    hold.duration = held;
    hold.position = p1;
    hold.velocity = v1;
    hold.acceleration = lastRamp.acceleration = peak;
    lastRamp.duration = last;
    lastRamp.position = p2;
    lastRamp.velocity = v2;
    lastRamp.jerk = -sign * fall;
    this.end = p2 - displacement(-last, goal, 0, peak);
    this.endVelocity = goal;
    this.duration = first + held + last;
  }

  /** Past the end the axis keeps its velocity. */
  sample(): void {
    const { time, state, firstRamp, hold, lastRamp } = this;
    const onLastRamp = time - (firstRamp.duration + hold.duration);
    let from = state;
    if (time < firstRamp.duration) {
      from = firstRamp;
      state.duration = time;
    } else if (onLastRamp < 0) {
      from = hold;
      state.duration = time - firstRamp.duration;
    } else if (onLastRamp < 0.5 * lastRamp.duration && time < this.duration) {
      // Counted from the end of a long ramp, a short time would be lost in the rounding.
      from = lastRamp;
      state.duration = onLastRamp;
    } else {
      // From the end, so that the velocity and the acceleration arrive exactly.
      state.duration = time - this.duration;
      state.position = this.end;
      state.velocity = this.endVelocity;
      state.acceleration = 0;
      state.jerk = time < this.duration ? lastRamp.jerk : 0;
    }
    state.advance(from);
  }

  /** For a stop. It turns round only if the start acceleration is bound to reverse the velocity. Uses `state`. */
  measureSweep(): void {
    const { firstRamp, state, end } = this;
    const { velocity: v0, acceleration: a0, jerk } = firstRamp;
    let turn = end;
    if (this.sign * v0 > 0 && firstRamp.duration > 0) {
      state.duration = (2 * Math.abs(v0)) / (Math.abs(a0) + Math.sqrt(Math.max(0, a0 * a0 - 2 * jerk * v0)));
      turn = state.advance(firstRamp).position;
    }
    this.lowest = turn < end ? turn : end;
    this.highest = turn > end ? turn : end;
  }

  /** Sets `time` to when the velocity passes `level`, upward for a `direction` of 1, downward for -1. It must do so. */
  findPassage(direction: number): void {
    const { level, firstRamp, hold, lastRamp } = this;
    const peak = Math.abs(hold.acceleration);
    const toGoal = direction * (this.endVelocity - level);
    const pastLevel = direction * (hold.velocity - level);
    if (direction === this.sign && toGoal <= 0.5 * lastRamp.duration * peak && toGoal < Infinity) {
      this.time = Math.max(0, this.duration - Math.sqrt((2 * Math.max(0, toGoal)) / Math.abs(lastRamp.jerk)));
    } else if (direction === this.sign && pastLevel <= 0) {
      this.time = firstRamp.duration + (hold.duration > 0 ? -pastLevel / peak : 0);
    } else if (firstRamp.duration > 0) {
      // On a ramp the square of the acceleration is linear in the velocity.
      const { velocity: v0, acceleration: a0, jerk } = firstRamp;
      const a = direction * Math.sqrt(Math.max(0, a0 * a0 + 2 * jerk * (level - v0)));
      this.time = Math.min(firstRamp.duration, Math.max(0, (a - a0) / jerk));
    } else {
      this.time = 0;
    }
  }

  /** Appends the segments up to `time` that are not empty: three or fewer. Leaves the state at `time` in `state`. */
  appendTo(builder: ProfileBuilder): void {
    const { time, state } = this;
    for (let step = 0, elapsed = 0; step < 3; step++) {
      const segment = step === 0 ? this.firstRamp : step === 1 ? this.hold : this.lastRamp;
      state.copyFrom(segment);
      if (time < this.duration) state.duration = Math.min(segment.duration, time - elapsed);
      if (state.duration > 0) builder.append(state);
      elapsed += segment.duration;
    }
    this.sample();
  }
}
