import { Cubic, type Axis } from '@typev/profiles';
import type { SampleWindows } from './sample-windows.js';
import { SlowestState } from './slowest-state.js';

/** A slope counts in full up to this multiple of the one before, as under a constant acceleration from rest. */
const CONFIRMED_GROWTH = 3;
/** The signal's use of the limits is remembered for this multiple of the time in which it can be seen to stop. */
const MEMORY = 4;
/** Beyond this multiple of a limit, it makes no difference how far beyond a signal is. */
const MOST_USE = 100;

/**
 * How far the signal of one axis is sure to go on from its newest sample: the way in which the slowest state that the
 * samples allow can first turn round.
 *
 * A signal that was lately seen at r times a limit may stop sooner, and is credited with r² times that limit. So noise
 * and wrong times shorten the way. A step has none, since the slope before it does not confirm it.
 */
export class SureWay {
  /** Set by `measure`. Signed. */
  way = NaN;
  /** The largest share of the limits that the signal has lately used. */
  accelerationUse = NaN;
  private jerkUse = NaN;
  private readonly slowest = new SlowestState();
  private readonly braking = new Cubic();
  /** Along the signal's direction: the limits on speed and on braking. */
  private topSpeed = NaN;
  private brake = NaN;

  constructor(private readonly windows: SampleWindows) {}

  forget(): void {
    this.accelerationUse = this.jerkUse = 0;
  }

  /** After `windows` has measured this axis. */
  measure(axis: Axis): void {
    const { slowest } = this;
    const { slopes, lengths } = this.windows;
    const direction = slopes[0] < 0 ? -1 : 1;
    slowest.newer = lengths[0];
    slowest.older = lengths[1];
    slowest.slope = direction * slopes[0];
    slowest.bend = (2 * direction * (slopes[0] - slopes[1])) / (lengths[0] + lengths[1]);
    this.readLimits(axis, direction);
    this.allowForUse(direction);
    this.way = 0;
    const confirmed = Math.min(1, (CONFIRMED_GROWTH * slopes[1]) / slopes[0]);
    if (!(confirmed > 0)) return;
    slowest.solve();
    if (!(slowest.velocity > 0)) return;
    this.turn();
    // Limits that are zero or invalid give no way.
    const { position } = this.braking;
    if (position > 0 && position < Infinity) this.way = direction * confirmed * position;
  }

  private readLimits(axis: Axis, direction: number): void {
    const { slowest } = this;
    this.topSpeed = Math.abs(direction > 0 ? axis.vMax : axis.vMin);
    const ahead = Math.abs(direction > 0 ? axis.aMax : axis.aMin);
    const back = Math.abs(direction > 0 ? axis.aMin : axis.aMax);
    const brake = (this.brake = axis.hasBrakingLimit ? axis.dMax : back);
    // Under a braking limit, a signal that went the other way had other limits. From rest, it gains at most this rate.
    const rate = Math.max(ahead, brake);
    const olderSlope = direction * this.windows.slopes[1];
    const keptGoing = slowest.slope > 0.5 * rate * slowest.newer && olderSlope > 0.5 * rate * slowest.older;
    const mayHaveTurned = axis.hasBrakingLimit && !keptGoing;
    slowest.highest = mayHaveTurned ? rate : ahead;
    slowest.lowest = mayHaveTurned ? -Math.max(back, brake) : -brake;
    slowest.jerk = axis.jMax;
  }

  private allowForUse(direction: number): void {
    const { slowest } = this;
    const { slopes, lengths, interval } = this.windows;
    const { bend } = slowest;
    const span = lengths[0] + lengths[1];
    const olderBend = (2 * direction * (slopes[1] - slopes[2])) / (lengths[1] + lengths[2]);
    const jerk = (3 * Math.abs(bend - olderBend)) / (span + lengths[2]);
    const speed = Math.min(slowest.slope, this.topSpeed);
    const timeToStop = span + speed / this.brake + Math.sqrt(speed / slowest.jerk);
    // Too few samples, or limits that are invalid, give NaN.
    const kept = Math.exp(-interval / (MEMORY * timeToStop)) || 0;
    const accelerationUse = Math.max(bend / slowest.highest, bend / slowest.lowest) || 0;
    this.accelerationUse = Math.max(kept * this.accelerationUse, Math.min(MOST_USE, accelerationUse));
    this.jerkUse = Math.max(kept * this.jerkUse, Math.min(MOST_USE, jerk / slowest.jerk || 0));

    const credit = Math.max(1, this.accelerationUse * this.accelerationUse);
    this.brake *= credit;
    slowest.highest *= credit;
    slowest.lowest *= credit;
    slowest.jerk *= Math.max(1, this.jerkUse * this.jerkUse);
  }

  /** Brakes from the slowest state until the velocity is zero: on the ramp, or on the hold after it. */
  private turn(): void {
    const { braking, brake } = this;
    const { jerk } = this.slowest;
    const velocity = (braking.velocity = Math.min(this.slowest.velocity, this.topSpeed));
    const acceleration = (braking.acceleration = Math.max(this.slowest.acceleration, -brake));
    braking.position = 0;
    if (jerk < Infinity) {
      const toZero = (acceleration + Math.sqrt(acceleration * acceleration + 2 * jerk * velocity)) / jerk;
      braking.duration = Math.min(toZero, (acceleration + brake) / jerk);
      braking.jerk = -jerk;
      braking.advance();
    }
    braking.position += (braking.velocity * braking.velocity) / (2 * brake);
  }
}
