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
/** The same with the fields that only a planner sets. */
export const KEY_OF_ANY_FIELD = { ...KEY_OF_FIELD, maxDeceleration: 'dMax' } as const;

/** The `dMax` of an axis that brakes under its signed limits. As a limit it has the wrong sign, so is never meant. */
export const NO_BRAKING_LIMIT = -Number.MAX_VALUE;

/**
 * The problem of one axis, in the paper's symbols and any consistent units: position, velocity and acceleration at the
 * start (0) and the target (f), and their limits. `Infinity` means no limit. They are NaN until they are set.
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
  /** A limit on braking, whichever way the axis goes. If it is set, `aMax` and `aMin` limit only speeding up. */
  dMax = NO_BRAKING_LIMIT;
  /** Reach `vf` and `af` only; `pf` and the velocity limits are ignored. */
  velocityControl = false;
  /** Settle onto a velocity limit that the axis is beyond, instead of getting under it as fast as possible. */
  softLimits = false;
  /** Under position control, arrive as fast as is possible without backing up, up to `vf`. */
  softTargetVelocity = false;

  /** Whether `dMax` is set, on a valid axis. */
  get hasBrakingLimit(): boolean {
    return this.dMax >= 0;
  }

  /** Whether it is a problem of the paper: it has signed limits alone, and a fixed target. */
  get isPlain(): boolean {
    return this.dMax === NO_BRAKING_LIMIT && this.softTargetVelocity === false;
  }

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
    this.dMax = other.dMax;
    this.velocityControl = other.velocityControl;
    this.softLimits = other.softLimits;
    this.softTargetVelocity = other.softTargetVelocity;
  }

  /** @internal For plain axes. A field that is ignored may hold NaN. */
  equals(other: Axis): boolean {
    const sameStart = this.p0 === other.p0 && this.v0 === other.v0 && this.a0 === other.a0;
    const sameTarget = Object.is(this.pf, other.pf) && this.vf === other.vf && this.af === other.af;
    const sameVelocityLimits = Object.is(this.vMax, other.vMax) && Object.is(this.vMin, other.vMin);
    const sameOtherLimits = this.aMax === other.aMax && this.aMin === other.aMin && this.jMax === other.jMax;
    const sameModes = this.velocityControl === other.velocityControl && this.softLimits === other.softLimits;
    return sameStart && sameTarget && sameVelocityLimits && sameOtherLimits && sameModes;
  }
}
