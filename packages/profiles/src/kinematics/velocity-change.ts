import type { Axis } from '../problem/axis.js';
import { ACCELERATION, DURATION, JERK, POSITION, RECORD, VELOCITY } from '../profile/segment-table.js';

/** Anything that collects segments: a profile or a brake. */
export interface SegmentList {
  readonly records: Float64Array;
  count: number;
}

/**
 * The fastest change from any state to a constant velocity: ramp the acceleration to a peak, hold it, ramp it to
 * zero. Unlike the solver's own, it works in the user's units, for every order and from beyond the limits.
 * With a `goal` of 0 it is the fastest stop.
 */
export class SpeedChange {
  p0 = NaN;
  v0 = NaN;
  a0 = NaN;
  goal = NaN;
  /** All four as magnitudes. */
  limitUp = NaN;
  limitDown = NaN;
  jerkUp = NaN;
  jerkDown = NaN;

  // Set by `plan`.
  sign = 1;
  firstRamp = NaN;
  hold = NaN;
  lastRamp = NaN;
  duration = NaN;
  /** The position at `duration`. */
  end = NaN;

  /** `sample` sets the state below to that at this time. */
  time = NaN;
  position = NaN;
  velocity = NaN;
  acceleration = NaN;

  /** The velocity that `findPassage` looks for. */
  level = NaN;

  /** Set by `measureSweep`: the positions passed after the start. */
  lowest = NaN;
  highest = NaN;

  private peak = NaN;
  private firstJerk = NaN;
  private lastJerk = NaN;
  private holdPosition = NaN;
  private holdVelocity = NaN;

  limitTo(axis: Axis): void {
    this.limitUp = axis.aMax;
    this.limitDown = 0 - axis.aMin;
    this.jerkUp = this.jerkDown = axis.jMax;
  }

  /** Starts in the state that `other` last sampled. */
  startAfter(other: SpeedChange): void {
    this.p0 = other.position;
    this.v0 = other.velocity;
    this.a0 = other.acceleration;
  }

  /** Needs jerk limits above zero. */
  plan(): void {
    const { v0, a0, goal } = this;
    const settled = v0 + (0.5 * a0 * Math.abs(a0)) / (a0 > 0 ? this.jerkDown : this.jerkUp);
    const upward = goal >= settled;
    const sign = (this.sign = upward ? 1 : -1);
    const rise = upward ? this.jerkUp : this.jerkDown;
    const fall = upward ? this.jerkDown : this.jerkUp;
    const limit = upward ? this.limitUp : this.limitDown;
    const along = sign * a0;

    // Without a hold the change of velocity is (peak² − along²)/2·rise + peak²/2·fall.
    const gain = Math.max(0, sign * (goal - v0) + (0.5 * along * along) / rise);
    const free = Math.sqrt((2 * gain) / (1 / rise + 1 / fall));
    const jumps = limit === Infinity && rise === Infinity;
    const held = !(free < limit) && !jumps;
    const peak = held ? limit : jumps ? 0 : free;
    const jerk = peak >= along ? rise : -fall;
    const first = (this.firstRamp = (peak - along) / jerk + 0);
    const last = (this.lastRamp = peak / fall);
    this.peak = sign * peak + 0;
    this.firstJerk = sign * jerk;
    this.lastJerk = -sign * fall;

    const v1 = (this.holdVelocity = v0 + 0.5 * first * (a0 + sign * peak));
    const v2 = goal - 0.5 * last * sign * peak;
    const hold = (this.hold = held && sign * (v2 - v1) > 0 ? (sign * (v2 - v1)) / peak : 0);
    this.holdPosition = this.p0 + first * (v0 + first * (2 * a0 + sign * peak) * (1 / 6));
    this.end = this.holdPosition + 0.5 * hold * (v1 + v2) + last * (goal - last * sign * peak * (1 / 6));
    this.duration = first + hold + last;
  }

  /** Past the end the axis keeps the velocity `goal`. */
  sample(): void {
    const { time, firstRamp, goal } = this;
    if (time < firstRamp) {
      const gained = time * this.firstJerk;
      this.position = this.p0 + time * (this.v0 + time * (0.5 * this.a0 + gained * (1 / 6)));
      this.velocity = this.v0 + time * (this.a0 + 0.5 * gained);
      this.acceleration = this.a0 + gained;
    } else if (time < firstRamp + this.hold) {
      const t = time - firstRamp;
      this.position = this.holdPosition + t * (this.holdVelocity + 0.5 * t * this.peak);
      this.velocity = this.holdVelocity + t * this.peak;
      this.acceleration = this.peak;
    } else {
      const left = this.duration - time;
      const a = left > 0 ? -left * this.lastJerk : 0;
      this.position = this.end - left * (goal - left * a * (1 / 6));
      this.velocity = goal - 0.5 * left * a;
      this.acceleration = a;
    }
  }

  /** For a stop. It turns round on the way only if the start acceleration is bound to reverse the velocity. */
  measureSweep(): void {
    const { v0, a0, end } = this;
    let turn = end;
    if (this.sign * v0 > 0 && this.firstRamp > 0) {
      const t = (2 * Math.abs(v0)) / (Math.abs(a0) + Math.sqrt(Math.max(0, a0 * a0 - 2 * this.firstJerk * v0)));
      turn = this.p0 + t * (v0 + t * (0.5 * a0 + t * this.firstJerk * (1 / 6)));
    }
    this.lowest = turn < end ? turn : end;
    this.highest = turn > end ? turn : end;
  }

  /** Sets `time` to when the velocity passes `level`, upward for a `direction` of 1, downward for -1. It must do so. */
  findPassage(direction: number): void {
    const { level, peak, firstRamp } = this;
    const toGoal = direction * (this.goal - level);
    const pastLevel = direction * (this.holdVelocity - level);
    if (direction === this.sign && toGoal <= 0.5 * this.lastRamp * Math.abs(peak) && toGoal < Infinity) {
      this.time = Math.max(0, this.duration - Math.sqrt((2 * Math.max(0, toGoal)) / Math.abs(this.lastJerk)));
    } else if (direction === this.sign && pastLevel <= 0) {
      this.time = firstRamp + (this.hold > 0 ? -pastLevel / Math.abs(peak) : 0);
    } else if (firstRamp > 0) {
      // On a ramp the square of the acceleration is linear in the velocity.
      const a = direction * Math.sqrt(Math.max(0, this.a0 * this.a0 + 2 * this.firstJerk * (level - this.v0)));
      this.time = Math.min(firstRamp, Math.max(0, (a - this.a0) / this.firstJerk));
    } else {
      this.time = 0;
    }
  }

  /** Appends the segments up to `time`, which is `duration` at most: three or fewer. */
  appendTo(list: SegmentList): void {
    const { time, firstRamp, hold, lastRamp, peak } = this;
    const { records } = list;
    for (let step = 0; step < 3; step++) {
      const whole = step === 0 ? firstRamp : step === 1 ? hold : lastRamp;
      const t = time >= this.duration ? whole : Math.min(whole, time - (step === 0 ? 0 : step === 1 ? firstRamp : firstRamp + hold));
      if (!(t > 0)) continue;
      const offset = list.count++ * RECORD;
      const held = step === 2 ? hold : 0;
      records[offset + DURATION] = t;
      records[offset + POSITION] = step === 0 ? this.p0 : this.holdPosition + held * (this.holdVelocity + 0.5 * held * peak);
      records[offset + VELOCITY] = step === 0 ? this.v0 : step === 1 ? this.holdVelocity : this.goal - 0.5 * lastRamp * peak;
      records[offset + ACCELERATION] = step === 0 ? this.a0 : peak;
      records[offset + JERK] = step === 0 ? this.firstJerk : step === 1 ? 0 : this.lastJerk;
    }
  }
}
