import type { Axis } from '../problem/axis.js';
import type { Profile } from '../profile/profile.js';
import { ACCELERATION, DURATION, JERK, MAX_BRAKE_SEGMENTS, POSITION, RECORD, VELOCITY } from '../profile/segment-table.js';
import { Settle } from './settle.js';
import { INHERITED_CAP, INHERITED_VELOCITY, LIMIT_ASYMMETRY, ROUNDING } from '../tolerance.js';

/** It keeps nothing between calls, so all brakes share one. */
const settle = new Settle();

/**
 * The pre-trajectory that brings an axis back within its limits, and the state in which it leaves it.
 * Its rules depend on the state alone, so planning again in mid-brake continues the same brake.
 */
export class Brake {
  count = 0;
  duration = NaN;
  displacement = NaN;
  velocity = NaN;
  acceleration = NaN;
  /** The limits' measure of velocity, for tolerances. */
  speedScale = NaN;
  readonly records = new Float64Array(MAX_BRAKE_SEGMENTS * RECORD);
  private stepDuration = NaN;
  private stepJerk = NaN;

  /** No brake: leaves the axis in its start state. */
  skip(axis: Axis): void {
    this.count = 0;
    this.duration = 0;
    this.displacement = 0;
    this.velocity = axis.v0;
    this.acceleration = axis.a0;
    const faster = axis.vMax > -axis.vMin ? axis.vMax : -axis.vMin;
    const slower = (axis.vMax > -axis.vMin ? -axis.vMin : axis.vMax) * LIMIT_ASYMMETRY;
    this.speedScale = slower > 0 && slower < faster ? slower : faster;
  }

  /** False if a limit of zero keeps the axis from getting back. */
  plan(axis: Axis): boolean {
    this.skip(axis);
    const { a0, jMax } = axis;
    if (jMax < Infinity && (a0 > axis.aMax || a0 < axis.aMin)) this.limitAcceleration(axis);
    if (!axis.velocityControl) {
      const a = this.acceleration;
      const v = this.velocity;
      // The velocity at which the acceleration can first be back at zero.
      const settled = a === 0 ? v : v + (a * Math.abs(a)) / (2 * jMax);
      if (settled > axis.vMax || settled < axis.vMin || v > axis.vMax || v < axis.vMin) this.limitVelocity(axis);
    }
    return this.duration < Infinity;
  }

  /** Copies the segments to the front of a profile. */
  write(profile: Profile): void {
    for (let index = 0; index < this.count * RECORD; index++) profile.records[index] = this.records[index];
    profile.brakeCount = this.count;
  }

  private limitAcceleration(axis: Axis): void {
    const limit = axis.a0 > axis.aMax ? axis.aMax : axis.aMin;
    const excess = axis.a0 - limit;
    if (Math.abs(excess) > ROUNDING * Math.abs(limit)) {
      this.stepJerk = excess > 0 ? -axis.jMax : axis.jMax;
      this.stepDuration = Math.abs(excess) / axis.jMax;
      this.step(axis);
    }
    this.acceleration = limit;
  }

  private limitVelocity(axis: Axis): void {
    const { vMax, vMin, jMax } = axis;
    const v = this.velocity;
    const a = this.acceleration;
    if (jMax === 0) {
      this.duration = Infinity;
      return;
    }
    const settled = v + (a * Math.abs(a)) / (2 * jMax);
    const speed = Math.abs(v) + (a * a) / jMax;
    const noise = ROUNDING * speed + Math.min(INHERITED_VELOCITY * this.speedScale, INHERITED_CAP * speed);
    // What is bound to happen comes before what is the case now.
    let side = 0;
    if (settled > vMax + noise) side = 1;
    else if (settled < vMin - noise) side = -1;
    else if (v > vMax + noise) side = 1;
    else if (v < vMin - noise) side = -1;
    if (side === 0) return;
    if (jMax === Infinity) this.slowDownAtOnce(axis, side);
    else if (axis.softLimits && axis.aMax > 0 && axis.aMin < 0) settle.plan(axis, this, side);
    else this.slowDown(axis, side);
  }

  /** Written for a velocity that is too high; `side` -1 mirrors it. */
  private slowDown(axis: Axis, side: number): void {
    const j = axis.jMax;
    const vHigh = side > 0 ? axis.vMax : -axis.vMin;
    const vLow = side > 0 ? axis.vMin : -axis.vMax;
    const hardest = side > 0 ? -axis.aMin : axis.aMax;
    const a = side * this.acceleration;

    // On a ramp of jerk -j the velocity is top - d²/2j at deceleration d, and would settle at top - d²/j.
    const top = side * this.velocity + (a * a) / (2 * j);
    const backAtLimit = Math.sqrt(2 * j * (top - vHigh));
    const aboutToUndershoot = Math.sqrt(j * (top - vLow));
    const deceleration = Math.max(-a, Math.min(backAtLimit, aboutToUndershoot, hardest));
    this.stepJerk = -side * j;
    this.stepDuration = (a + deceleration) / j;
    this.step(axis);
    this.acceleration = 0 - side * deceleration;

    // The hold ends at the limit, or where releasing the deceleration would just reach the opposite limit.
    const release = vLow + (deceleration * deceleration) / (2 * j);
    if (deceleration === hardest) {
      this.stepJerk = 0;
      this.stepDuration = (side * this.velocity - Math.max(vHigh, release)) / deceleration;
      this.step(axis);
    }

    // In the second case only full jerk keeps that limit, so the way back down to vHigh is fixed too.
    if (release > vHigh) {
      const left = Math.sqrt(2 * j * (vHigh - vLow));
      this.stepJerk = side * j;
      this.stepDuration = (deceleration - left) / j;
      this.step(axis);
      this.acceleration = 0 - side * left;
    }
    this.velocity = side * vHigh;
  }

  /** Without a jerk limit. */
  private slowDownAtOnce(axis: Axis, side: number): void {
    const limit = side > 0 ? axis.vMax : axis.vMin;
    this.acceleration = side > 0 ? axis.aMin : axis.aMax;
    this.stepJerk = 0;
    this.stepDuration = Math.abs((limit - this.velocity) / this.acceleration);
    this.step(axis);
    this.velocity = limit;
  }

  /** Appends `stepDuration` of `stepJerk`. */
  private step(axis: Axis): void {
    const t = this.stepDuration;
    if (!(t > 0)) return;
    const { records, velocity, acceleration, stepJerk } = this;
    const offset = this.count++ * RECORD;
    records[offset + DURATION] = t;
    records[offset + POSITION] = axis.p0 + this.displacement;
    records[offset + VELOCITY] = velocity;
    records[offset + ACCELERATION] = acceleration;
    records[offset + JERK] = stepJerk;
    this.duration += t;
    this.displacement += t * (velocity + t * (acceleration / 2 + (t * stepJerk) / 6));
    this.velocity += t * (acceleration + (t * stepJerk) / 2);
    this.acceleration += t * stepJerk;
  }
}
