import { Axis, PositionRange } from '@typev/profiles';

/** At this multiple of the speed that a cycle calls for, the axis is there after a small part of the cycle. */
const AMPLE_SPEED = 64;
/** A change of velocity or acceleration that takes the inverse of this, in cycles, is lost in the rounding. */
const INSTANT = 1e18;
/** A jump of velocity cannot be cut short to stop, so one acceleration limit is at most this many times the other. */
const LOPSIDED = 1e9;
/** An error of this share of what the limits allow in a cycle does not show in the differences of the positions. */
const UNSEEN = 1e-6;
/** A change of velocity sums a few squared accelerations, which a double holds up to this. */
const GREATEST_ACCELERATION = 1e153;

/** One cycle of one axis: what is given, and its limits as measured against that cycle. */
export class AxisCycle {
  readonly axis = new Axis();
  readonly range = new PositionRange();
  period = NaN;
  /** The length of the cycle, which may be 0, and the longer of that and the usual length. */
  step = NaN;
  horizon = NaN;
  /** For `fit`: the largest position so far, as a magnitude. */
  extent = NaN;
  /** The velocity limits before `fit` lowered them. */
  givenMax = NaN;
  givenMin = NaN;
  /** Set by `limitSignal`: the limits on acceleration at the signal's velocity. */
  signalMax = NaN;
  signalMin = NaN;
  /** About how far the limits let one cycle steer the axis, in its weaker direction. */
  steerable = NaN;
  /** A position may be off by this much without breaking a limit. */
  slack = NaN;
  /** Whether a move within the lowered limits can overflow all the same, and so head anywhere. */
  overflows = false;

  limitSignal(): void {
    const { vf, aMax, aMin, dMax, hasBrakingLimit } = this.axis;
    this.signalMax = hasBrakingLimit && vf <= 0 ? dMax : aMax;
    this.signalMin = hasBrakingLimit && vf >= 0 ? -dMax : aMin;
  }

  /** Lowers limits that the cycle has no use for. They would overflow, or drown the motion in their rounding. */
  fit(): void {
    const { axis, range, step, horizon: t } = this;
    const { p0, v0, a0, pf, vf, af, jMax } = axis;
    this.givenMax = axis.vMax;
    this.givenMin = axis.vMin;
    const rounding = Number.EPSILON * this.extent;
    const distance = Math.abs(Math.min(range.max, Math.max(range.min, pf)) - p0) + rounding;
    const acceleration = Math.abs(a0) + Math.abs(af);
    const speed = AMPLE_SPEED * (distance / t + Math.abs(v0) + Math.abs(vf) + acceleration * (t + acceleration / jMax));
    if (speed > 0) {
      const instant = (INSTANT * speed) / t;
      axis.vMax = Math.min(axis.vMax, speed);
      axis.vMin = Math.max(axis.vMin, -speed);
      if (axis.aMax < Infinity || jMax < Infinity) axis.aMax = Math.min(axis.aMax, instant);
      if (axis.aMin > -Infinity || jMax < Infinity) axis.aMin = Math.max(axis.aMin, -instant);
      if (axis.dMax < Infinity || jMax < Infinity) axis.dMax = Math.min(axis.dMax, instant);
      if (jMax < Infinity) axis.jMax = Math.min(jMax, (INSTANT * instant) / t);
    }
    if (jMax === Infinity && axis.hasBrakingLimit) {
      const most = LOPSIDED * Math.min(axis.aMax || 1 / 0, -axis.aMin || 1 / 0, axis.dMax || 1 / 0);
      axis.aMax = Math.min(axis.aMax, most);
      axis.aMin = Math.max(axis.aMin, -most);
      axis.dMax = Math.min(axis.dMax, most);
    } else if (jMax === Infinity) {
      axis.aMax = Math.min(axis.aMax, LOPSIDED * -axis.aMin || 1 / 0);
      axis.aMin = Math.max(axis.aMin, LOPSIDED * -axis.aMax || -1 / 0);
    }
    const peakWithoutHold = Math.sqrt(axis.jMax) * Math.sqrt(axis.vMax - axis.vMin + Math.abs(v0));
    const peak = Math.max(Math.abs(a0), Math.min(Math.max(axis.aMax, -axis.aMin, axis.dMax), peakWithoutHold));
    this.overflows = jMax < Infinity && speed > 0 && peak > GREATEST_ACCELERATION;
    const weakest = Math.min(axis.aMax, -axis.aMin, axis.hasBrakingLimit ? axis.dMax : 1 / 0);
    this.steerable = step * Math.min(axis.vMax, -axis.vMin, step * Math.min(weakest, step * axis.jMax));
    this.limitSignal();
    this.slack = UNSEEN * this.steerable + 8 * rounding;
  }
}
