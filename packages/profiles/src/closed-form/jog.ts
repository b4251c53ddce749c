import { bit } from '../bit.js';
import { displacement } from '../kinematics/cubic.js';
import type { Axis } from '../problem/axis.js';
import type { Profile } from '../profile/profile.js';
import { ACC0, DOWN, VELOCITY_CONTROL } from '../profile/profile-type.js';
import { putRecord, RECORD } from '../profile/record.js';
import { CLEARLY, ClosedForm, hasModerateLimits, LEAST, MOST } from './closed-form.js';

/**
 * A change to a steady velocity, under velocity control and a jerk limit J. The acceleration ramps from a0 to a
 * plateau, holds it, and ramps to zero. Ramping straight to zero gains a0·|a0|/2J; the plateau must gain the remainder.
 */
export class Jog extends ClosedForm {
  /** The move that was solved last. */
  private plateau = NaN;
  private hold = NaN;

  applies(axis: Axis): boolean {
    const { v0, a0, vf, aMax, aMin, jMax } = axis;
    if (axis.velocityControl !== true || axis.af !== 0) return false;
    if (!(a0 <= aMax && a0 >= aMin && hasModerateLimits(axis))) return false;
    // These are velocities times J.
    const onRamp = 0.5 * a0 * Math.abs(a0);
    const remainder = Math.abs((vf - v0) * jMax - onRamp);
    const size = Math.abs(v0) * jMax + Math.abs(onRamp);
    const isClear = remainder > LEAST + CLEARLY * size || (a0 === 0 && vf === v0);
    return isClear && remainder + size < MOST && Math.abs(axis.p0) < Infinity;
  }

  /** The remainder, gained by a hump that holds its limit. */
  estimate({ v0, a0, vf, aMax, jMax }: Axis): void {
    this.duration = (Math.abs((vf - v0) * jMax - 0.5 * a0 * Math.abs(a0)) + aMax * aMax) / (aMax * jMax);
  }

  plan(axis: Axis, profile: Profile): boolean {
    const wanted = (this.duration = profile.duration);
    if (this.applies(axis) !== true) return false;
    const fits = wanted > LEAST && wanted < MOST && this.fit(axis) === true;
    if (!fits && (wanted === 0 ? this.solveFastest(axis) : this.solve(axis)) !== true) return false;
    this.write(axis, profile);
    return true;
  }

  /** A hump in the direction of the remainder, less the part of its first ramp below a0. */
  protected solveFastest(axis: Axis): boolean {
    const { a0, jMax } = axis;
    const change = (axis.vf - axis.v0) * jMax;
    const sign = 2 * bit(change >= 0.5 * a0 * Math.abs(a0)) - 1;
    const limit = axis.aMax === -axis.aMin || sign > 0 ? axis.aMax : -axis.aMin;
    const gain = sign * change + 0.5 * a0 * a0;
    // Divisions that wait for nothing are over by the time they are needed.
    const perJerk = 1 / jMax;
    const perHold = 1 / (limit * jMax);
    const isHeld = gain > limit * limit;
    const peak = isHeld ? limit : Math.sqrt(gain);
    const hold = (this.hold = isHeld ? (gain - limit * limit) * perHold : 0);
    this.plateau = sign * peak + 0;
    this.duration = (2 * peak - sign * a0) * perJerk + hold;
    return true;
  }

  protected fit(axis: Axis): boolean {
    const { a0, jMax } = axis;
    const T = this.duration;
    // Times and velocities are multiplied by J, which keeps a slow division out of the way to the plateau.
    const signed = (axis.vf - axis.v0) * jMax - 0.5 * a0 * Math.abs(a0);
    const sign = 2 * bit(signed > 0) - 1;
    const remainder = Math.abs(signed);
    const total = T * jMax;
    const spare = total - Math.abs(a0);
    // A plateau on the way from a0 to zero gains its height times the spare time. Raising it by x above the highest
    // such one takes 2x of that time, and gains x·(spare − x) more.
    const highest = 0.5 * (sign * a0 + Math.abs(a0));
    const lacking = remainder - highest * spare;
    const hold = Math.sqrt(spare * spare - 2 * (lacking + Math.abs(lacking)));
    // The smaller root is x = 2·lacking/(spare + hold). In this form, highest + x is also right if nothing is lacking.
    const plateau = (2 * remainder - highest * (spare - hold)) / (spare + hold);
    this.plateau = sign * plateau + 0;
    // Taken again from x, so that the three durations add up to T.
    this.hold = T - (Math.abs(a0) + (plateau - highest + Math.abs(plateau - highest))) * (1 / jMax);
    const limit = axis.aMax === -axis.aMin || sign > 0 ? axis.aMax : -axis.aMin;
    // Without a hold, the gain hardly changes with x. So a tie in T leaves the square root of its share.
    return spare > 0 && hold * hold > CLEARLY * total * total && plateau < limit * (1 - CLEARLY);
  }

  write(axis: Axis, profile: Profile): void {
    const { plateau, hold } = this;
    const { p0, v0, a0, vf, jMax } = axis;
    const { records } = profile;
    const perJerk = 1 / jMax;
    const first = Math.abs(plateau - a0) * perJerk;
    const last = Math.abs(plateau) * perJerk;
    const v1 = v0 + 0.5 * (a0 + plateau) * first;
    const v2 = vf - 0.5 * plateau * last;
    const x1 = displacement(first, v0, a0, plateau - a0);
    const x2 = x1 + 0.5 * (v1 + v2) * hold;
    const x3 = x2 + displacement(last, v2, plateau, -plateau);
    const falls = bit(plateau < a0) | (bit(plateau === a0) & bit(plateau < 0));
    putRecord(records, 0, first, p0, v0, a0, (1 - 2 * falls) * jMax, hold + last);
    putRecord(records, RECORD, hold, p0 + x1, v1, plateau, 0, last);
    putRecord(records, 2 * RECORD, last, p0 + x2, v2, plateau, (2 * bit(plateau < 0) - 1) * jMax, 0);
    putRecord(records, 3 * RECORD, 0, p0 + x3, vf, 0, 0, 0);
    profile.count = 3;
    profile.brakeCount = 0;
    profile.duration = this.duration;
    const holdsLimit = bit(hold > 0) & (bit(plateau === axis.aMax) | bit(plateau === axis.aMin));
    profile.code = VELOCITY_CONTROL | (DOWN * falls) | (ACC0 * holdsLimit);
  }
}
