import { INHERITED_STOP_ERROR, InheritedError, LIMIT_ASYMMETRY, MAX_INHERITED_ERROR } from './inherited-error.js';
import { displacement } from './kinematics/cubic.js';
import { MoveSolver } from './move-solver.js';
import type { Profile } from './profile/profile.js';
import { ACC0, ACC1, DOWN, FIRST_ORDER, SECOND_ORDER, VEL, VELOCITY_CONTROL } from './profile/profile-type.js';
import { ACCELERATION, DURATION, JERK, POSITION, RECORD, VELOCITY } from './profile/record.js';
import { INPUT_ROUNDING, MAX_START_MISMATCH, SUM_ROUNDING } from './tolerance.js';

/**
 * Moves a level whose rate and slope are limited: ramp the rate to a plateau, keep it, ramp it to the target.
 *
 * Under position control without a jerk limit, level, rate and slope are position, velocity and acceleration.
 * Under velocity control they are velocity, acceleration and jerk. An unlimited slope gives the order below.
 */
export class TrapezoidSolver extends MoveSolver {
  private startRate = NaN;
  private endRate = NaN;
  private maxRate = NaN;
  private minRate = NaN;
  /** Both as magnitudes. */
  private slopeUp = NaN;
  private slopeDown = NaN;
  /** Time per unit of rate: to raise it, to lower it. */
  private upTime = NaN;
  private downTime = NaN;
  /** The duration of one ramp from the start rate to the end rate, and the change of level that it leaves. */
  private rampTime = NaN;
  private remainder = NaN;
  private distance = NaN;
  private levelRounding = NaN;
  /** For tolerances: the limits' measure of a rate and of the time per rate, and the rounding of a stop. */
  private rateScale = NaN;
  private rampScale = NaN;
  private stopRounding = NaN;
  private readonly inherited = new InheritedError();
  /** Set by `evaluate`: the most that the time beyond `rampTime` adds in one direction. */
  private gain = NaN;
  private readonly durations = new Float64Array(3);
  private plateau = NaN;

  load(): void {
    const { axis, brake } = this;
    const { velocityControl } = axis;
    const from = velocityControl ? brake.end.velocity : axis.p0;
    const to = velocityControl ? axis.vf : axis.pf;
    const r0 = (this.startRate = velocityControl ? brake.end.acceleration : brake.end.velocity);
    const rf = (this.endRate = velocityControl ? axis.af : axis.vf);
    const frozen = axis.jMax === 0;
    const up = (this.slopeUp = velocityControl || frozen ? axis.jMax : axis.aMax);
    const down = (this.slopeDown = velocityControl || frozen ? axis.jMax : -axis.aMin);
    this.maxRate = velocityControl ? axis.aMax : axis.vMax;
    this.minRate = velocityControl ? axis.aMin : axis.vMin;
    this.rateScale = velocityControl ? Math.min(axis.aMax, -axis.aMin) || axis.aMax - axis.aMin : brake.speedScale;
    this.upTime = up > 0 ? 1 / up : 0;
    this.downTime = down > 0 ? 1 / down : 0;
    this.rampTime = rf > r0 ? (rf - r0) * this.upTime : (r0 - rf) * this.downTime;
    this.distance = to - from - (velocityControl ? 0 : brake.end.position);
    this.remainder = this.distance - 0.5 * (r0 + rf) * this.rampTime;
    this.levelRounding = INPUT_ROUNDING * (Math.abs(from) + Math.abs(to) + Math.abs(this.distance));
    const quicker = Math.min(this.upTime, this.downTime);
    this.rampScale = Math.min(this.upTime + this.downTime, LIMIT_ASYMMETRY * quicker);
    this.stopRounding = SUM_ROUNDING * (r0 * r0 + rf * rf) * quicker;
    if (up === 0 || down === 0) this.confineRate();
  }

  fits(): boolean {
    return this.time >= this.rampTime && this.reaches(1) && this.reaches(-1);
  }

  advance(): boolean {
    if (!(this.rampTime < Infinity)) return false;
    this.time = Math.max(this.time, this.rampTime);
    const sign = this.reaches(1) ? (this.reaches(-1) ? 0 : -1) : 1;
    if (sign === 0) return true;

    // The gain is convex in the spare time s: rate·s + s²/2I until the plateau is at its limit, then linear.
    const I = this.upTime + this.downTime;
    const rate = Math.max(sign * this.startRate, sign * this.endRate);
    const limit = sign > 0 ? this.maxRate : -this.minRate;
    const room = Math.max(0, limit - rate);
    const needed = sign * this.remainder;
    const top = Math.sqrt(rate * rate + (2 * needed) / I);
    let spare = rate > 0 ? (2 * needed) / (rate + top) : I * (top - rate);
    if (!(I > 0 && top <= limit)) spare = limit > 0 ? (needed + 0.5 * I * room * room) / limit : 1 / 0;
    this.time = Math.max(this.time, this.rampTime + spare);
    return this.time < Infinity;
  }

  build(profile: Profile): boolean {
    const { axis, brake, durations, startRate, endRate } = this;
    this.findPlateau();
    const { plateau } = this;
    const { records } = profile;
    const column = axis.velocityControl ? VELOCITY : POSITION;
    // An empty plateau stays, as the place where an unlimited slope makes the rate jump.
    const count = brake.segments.count + 1 + (durations[0] > 0 ? 1 : 0) + (durations[2] > 0 ? 1 : 0);

    let offset = count * RECORD;
    let left = 0;
    for (let step = 2; step >= 0; step--) {
      const t = durations[step];
      if (step !== 1 && !(t > 0)) continue;
      const rate = step === 0 ? startRate : plateau;
      const next = step === 2 ? endRate : plateau;
      left += 0.5 * (rate + next) * t;
      offset -= RECORD;
      records[offset + DURATION] = t;
      records[offset + JERK] = 0;
      records[offset + column] = (axis.velocityControl ? axis.vf : axis.pf) - left;
      records[offset + column + 1] = rate;
      records[offset + column + 2] = next > rate ? this.slopeUp : next < rate ? 0 - this.slopeDown : 0;
    }
    if (brake.segments.count === 0) records[offset + column] = axis.velocityControl ? axis.v0 : axis.p0;
    brake.write(profile, axis);
    profile.finish(axis, count);
    this.label(profile);
    if (axis.velocityControl) this.integratePositions(profile);

    const speed = Math.abs(startRate) + Math.abs(endRate) + Math.abs(plateau);
    const changing = Math.min(this.time, durations[0] + durations[2] + 2 * speed * this.rampScale);
    const travel = Math.abs(plateau) * this.time + speed * changing;
    const allowed = MAX_START_MISMATCH * travel + this.levelRounding + 2 * this.stopRounding;
    const isFinite = allowed + Math.abs(records[count * RECORD + POSITION]) < Infinity;
    return isFinite && Math.abs(this.distance - left) <= allowed;
  }

  measureTimeNoise(): void {
    const { inherited } = this;
    const rounding = SUM_ROUNDING * (Math.abs(this.startRate) + Math.abs(this.endRate)) * this.rampScale;
    inherited.byLimits = this.rampScale > 0 ? INHERITED_STOP_ERROR * this.rateScale * this.rampScale : 0;
    inherited.own = this.time;
    inherited.measure();
    this.timeNoise = Math.min(rounding, MAX_INHERITED_ERROR * this.time) + inherited.value;
  }

  measureReach(): boolean {
    if (!(this.time >= this.rampTime)) return false;
    const onRamp = this.distance - this.remainder;
    this.evaluate(-1);
    this.least = onRamp - this.gain;
    this.evaluate(1);
    this.greatest = onRamp + this.gain;
    return true;
  }

  /** The gain is least where the plateau's rate is zero. */
  gapProbes(): number[] {
    const I = this.upTime + this.downTime;
    const rates = [this.startRate, this.endRate];
    return [this.rampTime - I * Math.max(...rates), this.rampTime + I * Math.min(...rates)].filter(Number.isFinite);
  }

  /** A rate that can move only one way, or not at all, stays between its start and its end. */
  private confineRate(): void {
    const { startRate, endRate } = this;
    const forbidden = Math.max(
      this.slopeUp === 0 ? endRate - startRate : 0,
      this.slopeDown === 0 ? startRate - endRate : 0,
    );
    const stuckAccelerating = !this.axis.velocityControl && this.axis.jMax === 0 && this.brake.end.acceleration !== 0;
    if (stuckAccelerating || forbidden > SUM_ROUNDING * Math.abs(startRate)) this.rampTime = Infinity;
    this.maxRate = Math.max(startRate, endRate);
    this.minRate = Math.min(startRate, endRate);
  }

  /** Raising the plateau by x above both end rates takes I·x of the spare time and gains x·(spare − I·x/2). */
  private evaluate(sign: number): void {
    const I = this.upTime + this.downTime;
    const spare = this.time - this.rampTime;
    const rate = Math.max(sign * this.startRate, sign * this.endRate);
    const limit = sign > 0 ? this.maxRate : -this.minRate;
    const room = Math.max(0, limit - rate);
    this.gain = I * room <= spare ? limit * spare - 0.5 * I * room * room : spare * (rate + (0.5 * spare) / I);
  }

  private reaches(sign: number): boolean {
    this.evaluate(sign);
    const shortfall = sign * this.remainder - this.gain;
    if (shortfall <= 0) return true;
    const speed = Math.abs(this.startRate) + Math.abs(this.endRate);
    const travel = Math.abs(this.distance) + speed * Math.min(this.time, this.rampTime + 2 * speed * this.rampScale);
    const justPassed = travel <= this.stopRounding && sign * this.startRate <= 0;
    const rounding = this.levelRounding + SUM_ROUNDING * travel + (justPassed ? this.stopRounding : 0);
    const { inherited } = this;
    inherited.byLimits =
      this.rampScale > 0 ? INHERITED_STOP_ERROR * this.rateScale * this.rateScale * this.rampScale : 0;
    inherited.own = travel;
    inherited.measure();
    return shortfall <= rounding + inherited.value;
  }

  /** Sets `plateau` and the three `durations`. */
  private findPlateau(): void {
    const { startRate, endRate, remainder, rampTime, upTime, downTime, durations } = this;
    const I = upTime + downTime;
    const spare = this.time - rampTime;
    const high = Math.max(startRate, endRate);
    const low = Math.min(startRate, endRate);
    const sign = remainder > high * spare ? 1 : remainder < low * spare ? -1 : 0;
    if (sign === 0 || spare === 0) {
      // The plateau interrupts the one ramp.
      this.plateau = spare > 0 ? Math.min(high, Math.max(low, remainder / spare)) : endRate;
      durations[0] = Math.abs(this.plateau - startRate) * (endRate > startRate ? upTime : downTime);
      durations[1] = spare;
      durations[2] = Math.abs(endRate - this.plateau) * (endRate > startRate ? upTime : downTime);
      return;
    }
    // The smaller root of x·(spare − I·x/2) = needed.
    const rate = sign > 0 ? high : -low;
    const limit = sign > 0 ? this.maxRate : -this.minRate;
    const needed = sign * remainder - rate * spare;
    const room = Math.max(0, limit - rate);
    // Where the time only just suffices, the root would turn rounding into a sliver of plateau.
    this.evaluate(sign);
    const speed = Math.abs(high) + Math.abs(low);
    const size = Math.abs(this.distance) + Math.abs(this.gain) + speed * Math.min(this.time, rampTime + 2 * speed * I);
    const isTight = sign * remainder >= this.gain - SUM_ROUNDING * size;
    // The square of a very long time would overflow.
    const cruise = spare * Math.sqrt(Math.max(0, 1 - ((2 * I) / spare) * (needed / spare)));
    const x = Math.min(spare / I, isTight ? room : Math.min(needed / (0.5 * spare + 0.5 * cruise), room));
    let plateau = x === room ? limit : rate + x;
    durations[0] = (rate - sign * startRate + x) * (sign > 0 ? upTime : downTime);
    durations[1] = x === spare / I ? 0 : Math.max(0, spare - I * x);
    durations[2] = (rate - sign * endRate + x) * (sign > 0 ? downTime : upTime);
    if (x < room && rate < 0 && durations[1] > 0.5 * this.time) {
      // rate + x may have cancelled, and a long plateau would magnify that.
      const onRamps = 0.5 * ((sign * startRate + plateau) * durations[0] + (sign * endRate + plateau) * durations[2]);
      plateau = Math.min(limit, (sign * this.distance - onRamps) / durations[1]);
    }
    this.plateau = sign * plateau + 0;
  }

  private label(profile: Profile): void {
    const { axis, durations, plateau } = this;
    const direction = plateau < this.startRate || (plateau === this.startRate && plateau < 0) ? DOWN : 0;
    const atLimit = durations[1] > 0 && (plateau === this.maxRate || plateau === this.minRate);
    const ramps = (durations[0] > 0 ? ACC0 : 0) | (durations[2] > 0 ? ACC1 : 0);
    const family = this.slopeUp < Infinity || this.slopeDown < Infinity ? SECOND_ORDER : FIRST_ORDER;
    if (axis.velocityControl) profile.code = VELOCITY_CONTROL | direction | (atLimit ? ACC0 : 0);
    else profile.code = family | direction | ramps | (durations[1] > 0 ? VEL : 0);
  }

  /** Under velocity control the positions follow from the start. */
  private integratePositions(profile: Profile): void {
    const { records } = profile;
    let travelled = this.brake.end.position;
    for (let offset = this.brake.segments.count * RECORD; offset <= profile.count * RECORD; offset += RECORD) {
      const t = records[offset + DURATION];
      records[offset + POSITION] = this.axis.p0 + travelled;
      const gained = t * records[offset + JERK];
      travelled += displacement(t, records[offset + VELOCITY], records[offset + ACCELERATION], gained);
    }
  }
}
