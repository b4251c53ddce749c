import type { Axis } from '../problem/axis.js';
import type { Brake } from '../brake/brake.js';
import { INHERITED_VELOCITY_ERROR, InheritedError, LIMIT_ASYMMETRY } from '../inherited-error.js';
import { INPUT_ROUNDING, SUM_ROUNDING } from '../tolerance.js';

/** A limit whose ramp would last this many seconds counts as none. A move that reaches it exceeds MAX_SIZE. */
const UNREACHABLE = 1e90;
/** The greatest distance, divided by the jerk limit, that a profile may cover. */
export const MAX_SIZE = 1e260;

/**
 * A jerk-limited move with every length divided by the jerk limit. The jerk is then ±1 in all formulas, and an
 * acceleration is also the time that its ramp takes.
 */
export class Move {
  distance = NaN;
  v0 = NaN;
  a0 = NaN;
  vf = NaN;
  af = NaN;
  vMax = NaN;
  vMin = NaN;
  aMax = NaN;
  aMin = NaN;
  /** v0 in the user's units. */
  givenVelocity = NaN;
  /** The size of the velocities in the two states, what their ramps add included. */
  speed = NaN;
  /** The rounding in `distance`. */
  distanceRounding = NaN;

  // Set by `measureNoise`.
  velocityNoise = NaN;
  /** About how long a stop takes at best from `speed`, and at worst from the velocity limit. */
  stopTime = NaN;
  limitStopTime = NaN;
  limitSpeed = NaN;
  readonly inherited = new InheritedError();

  load(axis: Axis, brake: Brake): void {
    const scale = 1 / axis.jMax;
    this.aMax = axis.aMax * scale;
    this.aMin = axis.aMin * scale;
    this.vMax = axis.vMax * scale;
    this.vMin = axis.vMin * scale;
    if (!(this.aMax - this.aMin + this.vMax - this.vMin < UNREACHABLE)) this.dropUnreachableLimits();
    const { aMax, aMin } = this;
    const a0 = (this.a0 = brake.end.acceleration * scale);
    const af = axis.af * scale;
    this.af = af > aMax ? aMax : af < aMin ? aMin : af;
    this.v0 = (this.givenVelocity = brake.end.velocity) * scale;
    this.vf = axis.vf * scale;
    this.distance = (axis.pf - axis.p0 - brake.end.position) * scale;
    this.speed = Math.abs(this.v0) + Math.abs(this.vf) + a0 * a0 + af * af;
    this.distanceRounding =
      INPUT_ROUNDING * (Math.abs(axis.p0) + Math.abs(axis.pf) + Math.abs(brake.end.position)) * scale;
    this.limitSpeed = brake.speedScale * scale;
  }

  /** Needed only near the border of what is possible, and so left out of `load`. */
  measureNoise(): void {
    const { speed, limitSpeed, aMax, aMin, inherited } = this;
    const stronger = Math.max(aMax, -aMin);
    const weaker = Math.max(Math.min(aMax, -aMin), stronger / LIMIT_ASYMMETRY);
    this.stopTime = Math.sqrt(speed) + speed / stronger;
    this.limitStopTime = Math.sqrt(limitSpeed) + (weaker < Infinity ? limitSpeed / weaker : 0);
    inherited.byLimits = INHERITED_VELOCITY_ERROR * limitSpeed;
    inherited.own = speed;
    inherited.measure();
    this.velocityNoise = SUM_ROUNDING * speed + inherited.value;
  }

  private dropUnreachableLimits(): void {
    if (!(this.aMax < UNREACHABLE)) this.aMax = Infinity;
    if (!(this.aMin > -UNREACHABLE)) this.aMin = -Infinity;
    if (!(this.vMax < UNREACHABLE * UNREACHABLE)) this.vMax = Infinity;
    if (!(this.vMin > -UNREACHABLE * UNREACHABLE)) this.vMin = -Infinity;
  }
}
