/** For each number of a problem, by its public name, where an `Axis` holds it. */
export const KEY_OF_FIELD = {
  currentPosition: 'p0',
  currentVelocity: 'v0',
  currentAcceleration: 'a0',
  targetPosition: 'pf',
  targetVelocity: 'vf',
  targetAcceleration: 'af',
  maxVelocity: 'vMax',
  minVelocity: 'vMin',
  maxAcceleration: 'aMax',
  minAcceleration: 'aMin',
  maxJerk: 'jMax',
} as const;
export type AxisField = keyof typeof KEY_OF_FIELD;

/**
 * The problem of one axis, in the paper's symbols and any consistent units: position, velocity and acceleration at the
 * start (0) and the target (f), and their limits. `Infinity` means no limit. Every number is NaN until it is set.
 */
export class Axis {
  // NaN makes V8 store each field as a double from the start, so writing to it never allocates.
  p0 = NaN;
  v0 = NaN;
  a0 = NaN;
  pf = NaN;
  vf = NaN;
  af = NaN;
  vMax = NaN;
  vMin = NaN;
  aMax = NaN;
  aMin = NaN;
  jMax = NaN;
  /** Reach `vf` and `af` only; `pf` and the velocity limits are ignored. */
  velocityControl = false;
  /** Settle onto a velocity limit that the axis is beyond, instead of getting under it as fast as possible. */
  softLimits = false;

  copyFrom(other: Axis): void {
    this.p0 = other.p0;
    this.v0 = other.v0;
    this.a0 = other.a0;
    this.pf = other.pf;
    this.vf = other.vf;
    this.af = other.af;
    this.vMax = other.vMax;
    this.vMin = other.vMin;
    this.aMax = other.aMax;
    this.aMin = other.aMin;
    this.jMax = other.jMax;
    this.velocityControl = other.velocityControl;
    this.softLimits = other.softLimits;
  }

  /** @internal A field that is ignored may hold NaN. */
  equals(other: Axis): boolean {
    const sameStart = this.p0 === other.p0 && this.v0 === other.v0 && this.a0 === other.a0;
    const sameTarget = Object.is(this.pf, other.pf) && this.vf === other.vf && this.af === other.af;
    const sameVelocityLimits = Object.is(this.vMax, other.vMax) && Object.is(this.vMin, other.vMin);
    const sameOtherLimits = this.aMax === other.aMax && this.aMin === other.aMin && this.jMax === other.jMax;
    const sameModes = this.velocityControl === other.velocityControl && this.softLimits === other.softLimits;
    return sameStart && sameTarget && sameVelocityLimits && sameOtherLimits && sameModes;
  }
}
