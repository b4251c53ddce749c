import type { Axis } from '../problem/axis.js';
import type { Profile } from '../profile/profile.js';
import { ACC0, ACC1, DOWN, UDDU, VEL } from '../profile/profile-type.js';
import { putRecord, RECORD } from '../profile/record.js';
import { bit } from '../bit.js';
import { CLEARLY, ClosedForm, endsAtRest, endsElsewhere, hasModerateLimits, LEAST, MOST } from './closed-form.js';

/** Halley's steps triple the digits, so after one of less than this share the next would be rounding. */
const LAST_STEP = 2e-6;
const HALLEY_ITERATIONS = 4;

/**
 * A move from rest to rest, under a jerk limit J and an acceleration limit A that is the same both ways. It is a hump
 * up to a speed v, a cruise, and the same hump down. A hump of duration h covers v·h/2, so the distance in a time T is
 *
 *     d = v·(T − h),    where h = v/A + A/J if the hump holds A, and else h = 2√(v/J)
 */
export class RestToRest extends ClosedForm {
  /** The move that was solved last, in magnitudes. */
  private distance = NaN;
  private jerk = NaN;
  private peak = NaN;
  private speed = NaN;
  private ramp = NaN;
  private hold = NaN;
  private cruise = NaN;

  applies(axis: Axis): boolean {
    if (axis.v0 !== 0 || axis.a0 !== 0 || axis.aMin !== -axis.aMax) return false;
    return endsAtRest(axis) && (endsElsewhere(axis) || axis.pf - axis.p0 === 0) && hasModerateLimits(axis);
  }

  /** The move with a hold and a cruise. One that lacks either is only shorter. */
  estimate(axis: Axis): void {
    const V = axis.vMax === -axis.vMin || axis.pf > axis.p0 ? axis.vMax : -axis.vMin;
    this.duration = Math.abs(axis.pf - axis.p0) / V + V / axis.aMax + axis.aMax / axis.jMax;
  }

  plan(axis: Axis, profile: Profile): boolean {
    const wanted = (this.duration = profile.duration);
    if (this.applies(axis) !== true) return false;
    const fits = wanted > LEAST && wanted < MOST && this.fit(axis) === true;
    if (!fits && (wanted === 0 ? this.solveFastest(axis) : this.solve(axis)) !== true) return false;
    this.write(axis, profile);
    return true;
  }

  protected solveFastest(axis: Axis): boolean {
    const { aMax: A, jMax: J } = axis;
    const d = Math.abs(axis.pf - axis.p0);
    const V = axis.vMax === -axis.vMin || axis.pf > axis.p0 ? axis.vMax : -axis.vMin;
    let ramp = A / J;
    let hold = V / A - ramp;
    let cruise = d / V - 2 * ramp - hold;
    let peak = A;
    let speed = V;
    if (hold < 0) {
      ramp = Math.sqrt(V / J);
      hold = 0;
      peak = J * ramp;
      cruise = d / V - 2 * ramp;
    }
    if (cruise < 0) {
      // T = 2h, so d = v·h. With a hold that is A·(h − ramp)·h, and without one 2J·ramp³.
      cruise = 0;
      if (hold > 0) hold = Math.max(0, Math.sqrt(0.25 * ramp * ramp + d / A) - 1.5 * ramp);
      if (hold === 0) {
        ramp = Math.cbrt((0.5 * d) / J);
        peak = Math.min(J * ramp, A);
      }
      speed = peak * (ramp + hold);
    }
    this.duration = 4 * ramp + 2 * hold + cruise;
    this.distance = d;
    this.jerk = J;
    this.peak = peak;
    this.speed = speed;
    this.ramp = ramp;
    this.hold = hold;
    this.cruise = cruise;
    return true;
  }

  protected fit(axis: Axis): boolean {
    const { aMax: A, jMax: J } = axis;
    const T = this.duration;
    const d = (this.distance = Math.abs(axis.pf - axis.p0));
    // With a hold, v²/A − v·(T − ramp) + d = 0. The smaller root leaves time for a cruise.
    let ramp = A / J;
    const left = T - ramp;
    let speed = (2 * d) / (left + Math.sqrt(left * left - (4 * d) / A));
    let hold = speed / A - ramp;
    let peak = A;
    if (!(hold > 0)) {
      // Without one, v = J·ramp². So x = ramp/T solves x²(1 − 2x) = k, and is s + s² + 2.5s³ + 8s⁴ + … with s = √k.
      const k = d / (J * T * T * T);
      const s = Math.sqrt(k);
      let x = s * (1 + s * (1 + s * (2.5 + 8 * s)));
      for (let n = 0, step = x; !(Math.abs(step) <= LAST_STEP * x); n++) {
        if (n === HALLEY_ITERATIONS) return false;
        const miss = x * x * (1 - 2 * x) - k;
        const slope = 2 * x * (1 - 3 * x);
        step = (miss * slope) / (slope * slope - miss * (1 - 6 * x));
        x -= step;
      }
      ramp = x * T;
      hold = 0;
      peak = J * ramp;
      speed = peak * ramp;
    }
    const cruise = (this.cruise = T - 4 * ramp - 2 * hold);
    this.jerk = J;
    this.peak = peak;
    this.speed = speed;
    this.ramp = ramp;
    this.hold = hold;
    const V = axis.vMax === -axis.vMin || axis.pf > axis.p0 ? axis.vMax : -axis.vMin;
    // Without a cruise, the distance hardly changes with v. So a tie in T leaves the square root of its share.
    return cruise * cruise > CLEARLY * T * T && cruise > 0 && speed < V * (1 - CLEARLY) && peak <= A;
  }

  write(axis: Axis, profile: Profile): void {
    const { ramp, hold, cruise } = this;
    const { p0, pf } = axis;
    const { records } = profile;
    const ratio = pf === p0 ? 0 : (pf - p0) / this.distance;
    const j = ratio * this.jerk;
    const a = ratio * this.peak;
    const v = ratio * this.speed;
    // The velocity and the way after the first ramp, the hold and the hump. The second hump has them backward.
    const v1 = 0.5 * a * ramp;
    const v2 = v - v1;
    const x1 = v1 * ramp * (1 / 3);
    const x2 = x1 + 0.5 * v * hold;
    const x3 = v * (ramp + 0.5 * hold);
    // Without a cruise the acceleration falls in one step, and the next two are empty.
    const cruises = cruise > 0;
    const secondFall = cruises ? ramp : 0;
    const firstFall = 2 * ramp - secondFall;
    const level = cruises ? v : v2;
    const middle = cruises ? 0 : 0 - a;
    let toGo = ramp;
    putRecord(records, 7 * RECORD, 0, pf, 0, 0, 0, 0);
    putRecord(records, 6 * RECORD, ramp, pf - x1, v1, 0 - a, j, 0);
    putRecord(records, 5 * RECORD, hold, pf - x2, v2, 0 - a, 0, toGo);
    putRecord(records, 4 * RECORD, secondFall, pf - (cruises ? x3 : x2), level, middle, 0 - j, (toGo += hold));
    putRecord(records, 3 * RECORD, cruise, cruises ? p0 + x3 : pf - x2, level, middle, 0, (toGo += secondFall));
    putRecord(records, 2 * RECORD, firstFall, p0 + x2, v2, a, 0 - j, (toGo += cruise));
    putRecord(records, RECORD, hold, p0 + x1, v1, a, 0, (toGo += firstFall));
    putRecord(records, 0, ramp, p0, 0, 0, j, toGo + hold);
    profile.count = 7;
    profile.brakeCount = 0;
    profile.duration = this.duration;
    profile.code = UDDU | (DOWN * bit(ratio < 0)) | ((ACC0 | ACC1) * bit(hold > 0)) | (VEL * bit(cruises));
  }
}
