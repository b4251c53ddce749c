import { bit } from '../bit.js';
import { Brake } from '../brake/brake.js';
import { displacement } from '../kinematics/cubic.js';
import { gainOnRamp } from '../kinematics/settled-velocity.js';
import type { Axis } from '../problem/axis.js';
import type { Profile } from '../profile/profile.js';
import { ACC0, ACC1, DOWN, UDDU, UDUD, VEL } from '../profile/profile-type.js';
import { putRecord, RECORD } from '../profile/record.js';
import { HALLEY_ITERATIONS, NEAR_LIMIT } from '../third-order/cruise.js';
import { SUM_ROUNDING } from '../tolerance.js';
import { CLEARLY, ClosedForm, endsAtRest, endsElsewhere, hasModerateLimits, LEAST, MOST } from './closed-form.js';

/**
 * A plateau within this share of the start's speed from zero, or from the settled velocity, may be the rest of a stop
 * and its rounding. A way off by MAX_LAST_RAMP_ERROR, 1e-3, takes a plateau of that to the power of 2/3.
 */
const NEAR_STOP = 0.02;

/**
 * A move to rest, from a state that needs no brake, under a jerk limit and limits that are the same both ways. It is a
 * hump to a plateau vp, a cruise, and a whole hump from vp to rest.
 */
export class ToRest extends ClosedForm {
  /** The move that was solved last. A hump has a signed peak, and takes its `ramp` from there to zero acceleration. */
  private firstSign = 1;
  private firstPeak = NaN;
  private firstRamp = NaN;
  private firstHold = NaN;
  /** The ramp from a0 to the first peak. */
  private rise = NaN;
  private plateau = NaN;
  private cruise = NaN;
  private secondPeak = NaN;
  private secondRamp = NaN;
  private secondHold = NaN;
  /** For its `anchorStart`. */
  private readonly noBrake = Object.assign(new Brake(), { duration: 0 });

  applies(axis: Axis): boolean {
    const { v0, a0, vMax, aMax } = axis;
    const settled = v0 + gainOnRamp(a0, axis.jMax);
    if (!(endsAtRest(axis) && endsElsewhere(axis)) || axis.vMin !== -vMax || axis.aMin !== -aMax) return false;
    return hasModerateLimits(axis) && Math.abs(a0) <= aMax && Math.abs(v0) <= vMax && Math.abs(settled) <= vMax;
  }

  /** The time at full speed, and what the two humps lose on it if they hold their limit. */
  estimate(axis: Axis): void {
    const { a0, vMax: V, aMax: A } = axis;
    const distance = axis.pf - axis.p0;
    const perJerk = 1 / axis.jMax;
    const perAcceleration = 1 / A;
    const lacking = V - (2 * bit(distance > 0) - 1) * (axis.v0 + 0.5 * a0 * Math.abs(a0) * perJerk);
    const lost = 0.5 * ((lacking * lacking + V * V) * perAcceleration + (lacking + V) * A * perJerk);
    this.duration = (Math.abs(distance) + lost) / V;
  }

  plan(axis: Axis, profile: Profile): boolean {
    const wanted = (this.duration = profile.duration);
    if (this.applies(axis) !== true) return false;
    const fits = wanted > LEAST && wanted < MOST && this.fit(axis) === true;
    if (!fits && (wanted === 0 ? this.solveFastest(axis) : this.solve(axis)) !== true) return false;
    this.write(axis, profile);
    return true;
  }

  /** Starts at a velocity limit. If the humps to there go too far, vp is lowered until they do not. */
  protected solveFastest(axis: Axis): boolean {
    const { v0, a0, jMax } = axis;
    const perJerk = 1 / jMax;
    const settled = v0 + gainOnRamp(a0, jMax);
    // The way of a stop tells on which side the target lies. With s for the settled velocity, it is roughly
    // s·(|a0|/J + 0.4·|s|/A) + s·√(|s|/J). Squaring the last term, with its sign, spares the root.
    const beyond = axis.pf - axis.p0 - settled * (Math.abs(a0) * perJerk + (0.4 / axis.aMax) * Math.abs(settled));
    const sign = 2 * bit(beyond * Math.abs(beyond) > settled * settled * (settled * perJerk)) - 1;
    this.plateau = sign * axis.vMax;
    if (!this.iterate(axis, 1)) return false;
    if (this.cruise > CLEARLY * this.duration) return true;
    return sign * this.plateau - Math.max(0, sign * settled) > NEAR_STOP * (Math.abs(v0) + a0 * a0 * perJerk);
  }

  /** Starts at the mean velocity. */
  protected fit(axis: Axis): boolean {
    this.plateau = (axis.pf - axis.p0) / this.duration;
    return this.iterate(axis, 0);
  }

  /** The iteration of `Cruise`, for this target. With `isFastest` 1 the duration is free, and is set on success. */
  private iterate(axis: Axis, isFastest: 0 | 1): boolean {
    const { v0, a0, aMax: A, jMax: J } = axis;
    const distance = axis.pf - axis.p0;
    const perJerk = 1 / J;
    const perAcceleration = 1 / A;
    const fullRamp = A * perJerk;
    const onRamps = A * fullRamp;
    const toSettle = gainOnRamp(a0, J);
    const settled = v0 + toSettle;
    const speed = Math.abs(v0) + a0 * a0 * perJerk;
    const highest = (isFastest ? 1 : NEAR_LIMIT) * axis.vMax;
    for (let n = 0, { plateau, duration } = this; n < HALLEY_ITERATIONS && Math.abs(plateau) <= highest; n++) {
      // The first hump is extended back to zero acceleration, if a0 points its way.
      const sign = 2 * bit(plateau >= settled) - 1;
      const along = sign * a0;
      const gain = Math.abs(plateau - settled) + (sign * toSettle + Math.abs(toSettle));
      const isHeld0 = gain > onRamps;
      const ramp0 = isHeld0 ? fullRamp : Math.sqrt(gain * perJerk);
      const peak0 = isHeld0 ? A : J * ramp0;
      const hold0 = isHeld0 ? (gain - onRamps) * perAcceleration : 0;
      const rise = ramp0 - along * perJerk;
      // How far it falls behind a motion at vp, taken backward: on the last ramp, the hold and the rise.
      const lag0 =
        peak0 * (ramp0 * ramp0 * (1 / 6) + 0.5 * hold0 * (ramp0 + hold0)) +
        displacement(rise, peak0 * (0.5 * ramp0 + hold0), peak0, along - peak0);

      const isHeld1 = Math.abs(plateau) > onRamps;
      const ramp1 = isHeld1 ? fullRamp : Math.sqrt(Math.abs(plateau) * perJerk);
      const peak1 = isHeld1 ? A : J * ramp1;
      const hold1 = isHeld1 ? (Math.abs(plateau) - onRamps) * perAcceleration : 0;
      const lag1 = plateau * (ramp1 + 0.5 * hold1);

      const inHumps = rise + hold0 + ramp0 + (2 * ramp1 + hold1);
      const atPlateau = distance + lag1 + sign * lag0;
      const left = atPlateau - plateau * inHumps;
      if (isFastest) duration = n === 0 && left * plateau > 0 ? inHumps + left / plateau : inHumps;
      const cruise = duration - inHumps;
      if (!(cruise > 0 || isFastest)) return false;
      const shortfall = atPlateau - plateau * duration;
      const size = Math.abs(plateau) * duration + (inHumps + Math.abs(a0) * perJerk) * (speed + Math.abs(plateau));
      const sign1 = 2 * bit(plateau >= 0) - 1;
      if (Math.abs(shortfall) <= SUM_ROUNDING * size) {
        this.duration = duration;
        this.firstSign = sign;
        // Rounding may turn a rise of no length backward.
        this.rise = rise > 0 ? rise : 0;
        this.firstPeak = rise > 0 ? sign * peak0 + 0 : a0;
        this.firstRamp = ramp0;
        this.firstHold = hold0;
        this.plateau = plateau;
        this.cruise = cruise;
        this.secondPeak = 0 - sign1 * peak1;
        this.secondRamp = ramp1;
        this.secondHold = hold1;
        return true;
      }

      const longer0 = sign / peak0;
      const longer1 = sign1 / peak1;
      // The fastest move's duration grows with its humps. The change of 1/peak itself is left out of the curvature.
      const growth = isFastest * (longer0 + longer1);
      const slope = cruise + 0.5 * (ramp0 + ramp1) + plateau * growth;
      const curvature = (0.25 * bit(!isHeld0) - 1) * longer0 + (0.25 * bit(!isHeld1) - 1) * longer1 + 2 * growth;
      const bend = 0.5 * shortfall * curvature;
      const square = slope * slope;
      if (bit(isHeld0) & bit(isHeld1)) plateau += (2 * shortfall) / (slope + Math.sqrt(square + 4 * bend));
      else plateau += (shortfall * slope) / (Math.abs(bend) < 0.5 * square ? square + bend : square);
    }
    return false;
  }

  /** The first hump is taken from the start, and the second from the target. */
  write(axis: Axis, profile: Profile): void {
    const { rise, firstSign, firstPeak, firstRamp, firstHold, plateau, cruise, secondPeak, secondRamp, secondHold } =
      this;
    const { p0, v0, a0, pf, jMax } = axis;
    const { records } = profile;
    const firstJerk = firstSign * jMax;
    const secondSign = 1 - 2 * bit(plateau >= 0);
    const secondJerk = secondSign * jMax;
    const v1 = v0 + 0.5 * (a0 + firstPeak) * rise;
    const v2 = v1 + firstPeak * firstHold;
    const x1 = displacement(rise, v0, a0, firstPeak - a0);
    const x2 = x1 + 0.5 * (v1 + v2) * firstHold;
    const x3 = x2 + firstRamp * (plateau - firstPeak * firstRamp * (1 / 6));
    // The velocity and the way left at the last ramp, at the hold before it, and at the whole second hump.
    const v6 = 0 - 0.5 * secondPeak * secondRamp;
    const v5 = plateau - v6;
    const left6 = v6 * secondRamp * (1 / 3);
    const left5 = left6 + 0.5 * plateau * secondHold;
    const left4 = plateau * (secondRamp + 0.5 * secondHold);
    // Without a cruise the acceleration falls in one step, and the next two are empty.
    const cruises = cruise > 0;
    const secondFall = cruises ? secondRamp : 0;
    const firstFall = firstRamp + (secondRamp - secondFall);
    const level = cruises ? plateau : v5;
    const middle = cruises ? 0 : secondPeak;
    let toGo = secondRamp;
    putRecord(records, 7 * RECORD, 0, pf, 0, 0, 0, 0);
    putRecord(records, 6 * RECORD, secondRamp, pf - left6, v6, secondPeak, -secondJerk, 0);
    putRecord(records, 5 * RECORD, secondHold, pf - left5, v5, secondPeak, 0, toGo);
    toGo += secondHold;
    putRecord(records, 4 * RECORD, secondFall, pf - (cruises ? left4 : left5), level, middle, secondJerk, toGo);
    putRecord(records, 3 * RECORD, cruise, cruises ? p0 + x3 : pf - left5, level, middle, 0, (toGo += secondFall));
    putRecord(records, 2 * RECORD, firstFall, p0 + x2, v2, firstPeak, -firstJerk, (toGo += cruise));
    putRecord(records, RECORD, firstHold, p0 + x1, v1, firstPeak, 0, (toGo += firstFall));
    putRecord(records, 0, rise, p0, v0, a0, firstJerk, toGo + firstHold);
    profile.count = 7;
    profile.brakeCount = 0;
    profile.duration = this.duration;
    const limits = (ACC0 * bit(firstHold > 0)) | (ACC1 * bit(secondHold > 0)) | (VEL * bit(cruises));
    profile.code = UDDU | (UDUD * bit(firstSign === secondSign)) | (DOWN * bit(firstSign < 0)) | limits;
    this.noBrake.anchorStart(profile, axis);
  }
}
