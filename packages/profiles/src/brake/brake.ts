import { Cubic } from '../kinematics/cubic.js';
import { gainOnRamp } from '../kinematics/settled-velocity.js';
import type { Axis } from '../problem/axis.js';
import { ProfileBuilder } from '../profile/builder.js';
import type { Profile } from '../profile/profile.js';
import { POSITION, RECORD } from '../profile/record.js';
import { INHERITED_VELOCITY_ERROR, LIMIT_ASYMMETRY, MAX_INHERITED_ERROR } from '../inherited-error.js';
import { SUM_ROUNDING } from '../tolerance.js';
import { Settle } from './settle.js';

/** The rounding of a way that is this many times the start position is still only 1e-12 of that. */
const HARMLESS_WAY = 4096;

/** It keeps nothing between calls, so all brakes share one. */
const settle = /* @__PURE__ */ new Settle();

/**
 * The pre-trajectory that brings an axis back within its limits, and the state in which it leaves it.
 * Its rules depend on the state alone, so planning again in mid-brake continues the same brake.
 */
export class Brake {
  /** Positions count from the start of the axis, so that their size costs the displacement no digits. */
  readonly segments = new ProfileBuilder();
  /** The state at the end. While the brake is planned, its duration and jerk are those of the next segment. */
  readonly end = new Cubic();
  duration = NaN;
  /** The limits' measure of velocity, for tolerances. */
  speedScale = NaN;
  /** If set, it stands in for that measure: the limits at hand are narrower than those that earlier motions had. */
  givenSpeedScale = NaN;

  /** No brake: leaves the axis in its start state. */
  skip(axis: Axis): void {
    this.segments.clear();
    this.end.velocity = axis.v0;
    this.end.acceleration = axis.a0;
    this.duration = this.end.position = 0;
    const faster = axis.vMax > -axis.vMin ? axis.vMax : -axis.vMin;
    const slower = (axis.vMax > -axis.vMin ? -axis.vMin : axis.vMax) * LIMIT_ASYMMETRY;
    const own = slower > 0 && slower < faster ? slower : faster;
    this.speedScale = this.givenSpeedScale > own ? this.givenSpeedScale : own;
  }

  /** False if a limit of zero keeps the axis from getting back. */
  plan(axis: Axis): boolean {
    this.skip(axis);
    const { a0, jMax } = axis;
    if (jMax < Infinity && (a0 > axis.aMax || a0 < axis.aMin)) this.limitAcceleration(axis);
    const { velocity: v, acceleration: a } = this.end;
    const settled = v + gainOnRamp(a, jMax);
    const isTooFast = settled > axis.vMax || settled < axis.vMin || v > axis.vMax || v < axis.vMin;
    if (isTooFast && !axis.velocityControl) this.limitVelocity(axis);
    return this.duration < Infinity;
  }

  /** Copies the segments to the front of a profile. */
  write(profile: Profile, axis: Axis): void {
    const { count } = this.segments;
    if (count > 0) profile.copyRecords(this.segments, count);
    for (let index = 0; index < count; index++) {
      // Settling may have moved the first by rounding, but the start is exact.
      const at = index * RECORD + POSITION;
      profile.records[at] = axis.p0 + (index > 0 ? profile.records[at] : 0);
    }
    profile.brakeCount = count;
  }

  /** Anchors the start of a finished profile. Most are too small to dwarf it, which the limits alone tell. */
  anchorStart(profile: Profile, { p0, v0, a0, vMax, vMin, velocityControl }: Axis): void {
    const way = (vMax - vMin + Math.abs(v0) + Math.abs(a0) * this.duration) * profile.duration;
    if (velocityControl || !(way < HARMLESS_WAY * Math.abs(p0))) profile.anchorStart();
  }

  private limitAcceleration(axis: Axis): void {
    const limit = axis.a0 > axis.aMax ? axis.aMax : axis.aMin;
    const excess = axis.a0 - limit;
    if (Math.abs(excess) > SUM_ROUNDING * Math.abs(limit)) {
      this.end.jerk = excess > 0 ? -axis.jMax : axis.jMax;
      this.end.duration = Math.abs(excess) / axis.jMax;
      this.step();
    }
    this.end.acceleration = limit;
  }

  private limitVelocity(axis: Axis): void {
    const { vMax, vMin, jMax } = axis;
    const { velocity: v, acceleration: a } = this.end;
    const settled = v + gainOnRamp(a, jMax);
    if (jMax === 0) {
      this.duration = Infinity;
      return;
    }
    const speed = Math.abs(v) + (a * a) / jMax;
    const noise =
      SUM_ROUNDING * speed + Math.min(INHERITED_VELOCITY_ERROR * this.speedScale, MAX_INHERITED_ERROR * speed);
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
    const a = side * this.end.acceleration;

    // On a ramp of jerk -j the velocity is top - d²/2j at deceleration d, and would settle at top - d²/j.
    const top = side * this.end.velocity + (a * a) / (2 * j);
    const backAtLimit = Math.sqrt(2 * j * (top - vHigh));
    const aboutToUndershoot = Math.sqrt(j * (top - vLow));
    const deceleration = Math.max(-a, Math.min(backAtLimit, aboutToUndershoot, hardest));
    this.end.jerk = -side * j;
    this.end.duration = (a + deceleration) / j;
    this.step();
    this.end.acceleration = 0 - side * deceleration;

    // The hold ends at the limit, or where releasing the deceleration would just reach the opposite limit.
    const release = vLow + (deceleration * deceleration) / (2 * j);
    if (deceleration === hardest) {
      this.end.jerk = 0;
      this.end.duration = (side * this.end.velocity - Math.max(vHigh, release)) / deceleration;
      this.step();
    }

    // In the second case only full jerk keeps that limit, so the way back down to vHigh is fixed too.
    if (release > vHigh) {
      const left = Math.sqrt(2 * j * (vHigh - vLow));
      this.end.jerk = side * j;
      this.end.duration = (deceleration - left) / j;
      this.step();
      this.end.acceleration = 0 - side * left;
    }
    this.end.velocity = side * vHigh;
  }

  /** Without a jerk limit. */
  private slowDownAtOnce(axis: Axis, side: number): void {
    const limit = side > 0 ? axis.vMax : axis.vMin;
    this.end.acceleration = side > 0 ? axis.aMin : axis.aMax;
    this.end.jerk = 0;
    this.end.duration = Math.abs((limit - this.end.velocity) / this.end.acceleration);
    this.step();
    this.end.velocity = limit;
  }

  private step(): void {
    const { end } = this;
    if (!(end.duration > 0)) return;
    this.segments.append(end);
    this.duration += end.duration;
    end.advance();
  }
}
