import { SUM_ROUNDING, type Axis } from '@typev/profiles';

/** The share of a motion that may be off a line. */
const MAX_MISS = 0.1;
/** An axis counts as lagging its signal by at least this share of its motion, which covers a signal's rounding. */
const LEAST_LAG = 1e-4;
/** A miss below this share of the motion is the rounding of doubles. */
const ROUNDING_MISS = 1e-9;
/** A ratio read from the axes' states feeds its own error back, so the signal's derivatives count this much more. */
const SIGNAL_WEIGHT = 100;
/** The distance, and the velocity and the acceleration of the axis and of its signal. */
const QUANTITIES = 5;

/**
 * Finds the ratio in which an axis moves with a lead axis, by least squares. Unlike `Collinearity` it allows a miss,
 * since a signal is rounded or estimated, and a ratio that only scales limits cannot make a jump.
 */
export class SignalDirection {
  /** Set by `leadWith`: about how long that axis needs for all its motion. */
  time = NaN;
  /** Set by `fit`: the ratio, and whether the miss is small against the motion, small against the lag, or rounding. */
  ratio = NaN;
  isNear = false;
  isOnLine = false;
  isExact = false;
  /** The times that turn a velocity into a distance, and an acceleration into a velocity. */
  private stopTime = NaN;
  private rampTime = NaN;
  private readonly led = new Float64Array(QUANTITIES);
  private readonly own = new Float64Array(QUANTITIES);

  constructor(private readonly cycleTime: number) {}

  leadWith(axis: Axis): void {
    const { jMax } = axis;
    const aMax = Math.max(axis.aMax, -axis.aMin);
    const p = Math.abs(axis.pf - axis.p0);
    const v = Math.abs(axis.v0) + Math.abs(axis.vf);
    const a = Math.abs(axis.a0) + Math.abs(axis.af);
    const toStop = v / aMax + Math.sqrt(v / jMax) + a / jMax;
    this.time = toStop + (p / Math.max(axis.vMax, -axis.vMin) || 0) + Math.sqrt(p / aMax) + Math.cbrt(p / jMax);
    this.stopTime = this.cycleTime + toStop;
    this.rampTime = Math.min(this.stopTime, this.cycleTime + (aMax / jMax || 0));
    this.read(axis, this.led);
  }

  /**
   * An axis that has nearly caught a signal is near the line whatever it still has to do. If that switched its limits
   * to and fro, it would overshoot for ever. So it is on the line only if its lag is.
   */
  fit(axis: Axis): void {
    const { led, own } = this;
    this.read(axis, own);
    let product = 0;
    let leadSize = 0;
    let size = 0;
    for (let at = 0; at < QUANTITIES; at++) {
      const weight = at === 2 || at === 4 ? SIGNAL_WEIGHT : 1;
      product += weight * own[at] * led[at];
      leadSize += weight * led[at] * led[at];
      size += own[at] * own[at];
    }
    const ratio = (this.ratio = product / leadSize);
    let miss = 0;
    for (let at = 0; at < QUANTITIES; at++) miss += (own[at] - ratio * led[at]) * (own[at] - ratio * led[at]);
    const lag = own[0] * own[0] + (own[2] - own[1]) * (own[2] - own[1]) + (own[4] - own[3]) * (own[4] - own[3]);
    this.isNear = miss <= MAX_MISS * MAX_MISS * size && size < Infinity;
    this.isOnLine = this.isNear && miss <= MAX_MISS * MAX_MISS * (lag + LEAST_LAG * LEAST_LAG * size);
    this.isExact = miss <= ROUNDING_MISS * ROUNDING_MISS * size;
  }

  /** Whether a signal hardly moves, against its distance, in the time that the lead needs. */
  stands({ p0, pf, vf, af }: Axis): boolean {
    const speed = Math.abs(vf) + Math.abs(af) * this.rampTime;
    return speed === 0 || speed * this.time <= MAX_MISS * Math.abs(pf - p0);
  }

  /** Each quantity as the distance that it amounts to. */
  private read({ p0, v0, a0, pf, vf, af }: Axis, row: Float64Array): void {
    const { stopTime, rampTime } = this;
    row[0] = Math.abs(pf - p0) > SUM_ROUNDING * Math.abs(p0) ? pf - p0 : 0;
    row[1] = v0 * stopTime;
    row[2] = vf * stopTime;
    row[3] = a0 * rampTime * stopTime;
    row[4] = af * rampTime * stopTime;
  }
}
