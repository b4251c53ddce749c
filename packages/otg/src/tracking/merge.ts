import { SteeredChange, VelocityChange, type Axis } from '@typev/profiles';
import type { Forecast } from './forecast.js';

/** A signal cannot use up a limit for long, so the merge counts on at least this share of it. */
const LEAST_LEFT = 1 / 32;
/**
 * The merge leaves this multiple of the signal's usual jerk unused: close to the peak of a sine's. If it counted on
 * jerk that the signal then needs, it would overshoot again and again.
 */
const JERK_RESERVE = 1.4;

/** The fastest stop as seen from a signal, under what that leaves of the limits. */
export class Merge {
  private readonly signed = new VelocityChange();
  /** Under a braking limit, it matters where the axis's own velocity is zero. */
  private readonly steered = new SteeredChange();
  private braking = NaN;
  private signalAcceleration = NaN;

  /** Set before `plan`, which uses them up: the axis as seen from the signal, and the signal's velocity. */
  readonly start = this.signed.firstRamp;
  signalVelocity = NaN;
  /** Set by `plan`: where it ends, and after how many seconds. */
  end = NaN;
  duration = NaN;
  /** Set by `plan`: its direction, for how long the axis pushes that way, and for how long it then lets go. */
  sign = 1;
  push = NaN;
  release = NaN;

  limitTo({ aMax, aMin, dMax, jMax }: Axis, { signal, usualJerk }: Forecast): void {
    const { signed } = this;
    const { acceleration, jerk } = signal;
    const reserve = JERK_RESERVE * usualJerk;
    signed.limitUp = Math.max(aMax - acceleration, LEAST_LEFT * aMax);
    signed.limitDown = Math.max(acceleration - aMin, -LEAST_LEFT * aMin);
    signed.jerkUp = Math.max(jMax - Math.max(reserve, jerk), LEAST_LEFT * jMax);
    signed.jerkDown = Math.max(jMax - Math.max(reserve, -jerk), LEAST_LEFT * jMax);
    this.braking = dMax;
    this.signalAcceleration = acceleration;
  }

  plan(): void {
    const { signed } = this;
    signed.plan(this.start);
    this.sign = signed.sign;
    this.end = signed.end;
    this.duration = signed.duration;
    this.push = signed.firstRamp.duration + signed.hold.duration;
    this.release = signed.lastRamp.duration;
    if (this.braking >= 0) this.planSteered();
  }

  /** In a frame that has the signal's acceleration, but not its velocity. */
  private planSteered(): void {
    const { signed, steered, start, braking, signalVelocity } = this;
    steered.limitUp = signed.limitUp;
    steered.limitDown = signed.limitDown;
    steered.limitBraking = Math.max(braking - this.sign * this.signalAcceleration, LEAST_LEFT * braking);
    steered.jerk = Math.min(signed.jerkUp, signed.jerkDown);
    steered.goal = signalVelocity;
    start.velocity += signalVelocity;
    steered.plan(start);
    this.sign = steered.sign;
    this.duration = steered.duration;
    this.end = steered.duration < Infinity ? steered.end - signalVelocity * steered.duration : -steered.sign / 0;
    this.release = steered.release;
    this.push = steered.duration - steered.release;
  }
}
