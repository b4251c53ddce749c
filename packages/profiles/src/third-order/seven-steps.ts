import { displacement, velocityGain } from '../kinematics/cubic.js';
import type { Axis } from '../problem/axis.js';
import type { Profile } from '../profile/profile.js';
import { ACC0, ACC1, DOWN, UDDU, UDUD, VEL } from '../profile/profile-type.js';
import { ACCELERATION, putRecord, RECORD } from '../profile/record.js';
import { bit } from '../bit.js';
import type { Junction } from './junction.js';
import type { Move } from './move.js';

export const STEPS = 7;
const PLATEAU_STEP = 3;

/** Small enough for V8 to inline, so its doubles are not boxed. */
function notNegative(t: number): number {
  return t < 0 ? 0 : t;
}

/**
 * The paper's profile, in the units of `Move`: a hump of acceleration (ramp, hold, ramp), a cruise, and a second
 * hump. Each peak is counted in the direction of its hump's sign.
 */
export class SevenSteps {
  firstSign = 1;
  firstPeak = NaN;
  firstHold = NaN;
  /** The acceleration between the humps: 0 with a cruise. */
  middle = NaN;
  cruise = NaN;
  /** The velocity of the cruise. */
  plateau = NaN;
  secondSign = 1;
  secondPeak = NaN;
  secondHold = NaN;

  constructor(private readonly move: Move) {}

  /**
   * Writes the steps in the user's units, integrated backward from the target. Spelling them out, empty ones
   * included, is twice as fast as a loop.
   */
  writeTo(profile: Profile, axis: Axis, junction: Junction): void {
    const { move, firstSign, firstPeak, firstHold, middle, secondSign, secondPeak, secondHold } = this;
    const { records } = profile;
    const { jMax, pf } = axis;
    const cruise = notNegative(this.cruise);
    const firstJerk = firstSign * jMax;
    const secondJerk = secondSign * jMax;
    const a0 = move.a0 * jMax + 0;
    const a1 = firstPeak * firstJerk + 0;
    const a3 = middle * jMax + 0;
    const a5 = secondPeak * secondJerk + 0;

    let t = notNegative(secondPeak - secondSign * move.af);
    let v = axis.vf - velocityGain(t, a5, -t * secondJerk);
    let left = displacement(t, v, a5, -t * secondJerk);
    putRecord(records, 6 * RECORD, t, pf - left, v, a5, -secondJerk, 0);
    let toGo = t;

    t = notNegative(secondHold);
    v -= t * a5;
    left += t * (v + t * (0.5 * a5));
    putRecord(records, 5 * RECORD, t, pf - left, v, a5, 0, toGo);
    toGo += t;

    t = notNegative(secondPeak - secondSign * middle);
    v -= velocityGain(t, a3, t * secondJerk);
    left += displacement(t, v, a3, t * secondJerk);
    putRecord(records, 4 * RECORD, t, pf - left, v, a3, secondJerk, toGo);
    toGo += t;

    junction.velocityMismatch = 0;
    junction.plateauStep = -1;
    if (cruise > 0) {
      // Scaling there and back may change the last digit, so given values are written as given.
      const { plateau } = this;
      let exact = plateau * jMax + 0;
      if (plateau === move.v0) exact = move.givenVelocity;
      if (plateau === move.vMax) exact = axis.vMax;
      if (plateau === move.vMin) exact = axis.vMin + 0;
      junction.velocityMismatch = Math.abs(v - exact);
      junction.plateauStep = PLATEAU_STEP;
      v = exact;
    }
    left += cruise * v;
    putRecord(records, PLATEAU_STEP * RECORD, cruise, pf - left, v, a3, 0, toGo);
    toGo += cruise;

    t = notNegative(firstPeak - firstSign * middle);
    v -= velocityGain(t, a1, -t * firstJerk);
    left += displacement(t, v, a1, -t * firstJerk);
    putRecord(records, 2 * RECORD, t, pf - left, v, a1, -firstJerk, toGo);
    toGo += t;

    t = notNegative(firstHold);
    v -= t * a1;
    left += t * (v + t * (0.5 * a1));
    putRecord(records, RECORD, t, pf - left, v, a1, 0, toGo);
    toGo += t;

    t = notNegative(firstPeak - firstSign * move.a0);
    v -= velocityGain(t, a0, t * firstJerk);
    left += displacement(t, v, a0, t * firstJerk);
    putRecord(records, 0, t, pf - left, v, a0, firstJerk, toGo);

    const holdsFirst = bit(firstHold > 0);
    const holdsSecond = bit(secondHold > 0);
    if (holdsFirst & bit(a1 !== axis.aMax) & bit(a1 !== axis.aMin)) writeLimit(records, RECORD, axis);
    if (holdsSecond & bit(a5 !== axis.aMax) & bit(a5 !== axis.aMin)) writeLimit(records, 5 * RECORD, axis);
    const limits = (ACC0 * holdsFirst) | (ACC1 * holdsSecond) | (VEL * bit(cruise > 0));
    profile.code = UDDU | (UDUD * bit(firstSign === secondSign)) | (DOWN * bit(firstSign < 0)) | limits;
    profile.duration = toGo + t;
    junction.distance = left;
    junction.velocity = v;
    junction.count = STEPS;
  }
}

/** Puts a hold, and the ramp after it, exactly on the acceleration limit. */
function writeLimit(records: Float64Array, offset: number, axis: Axis): void {
  const held = records[offset + ACCELERATION];
  records[offset + ACCELERATION] = records[offset + RECORD + ACCELERATION] =
    held > 0 ? axis.aMax : held < 0 ? axis.aMin : 0;
}
