// A state sampled from an earlier trajectory carries the rounding of that whole trajectory, which may be
// far larger than what is left of it. The limits tell how large it can have been.

/** The next two estimates are this many times what rounding typically leaves. */
const INHERITED_MARGIN = 256;

/** Inherited error of a position or a time, relative to a stop from full speed. Typical: two sums' rounding, 4e-15. */
export const INHERITED_STOP_ERROR = 1e-12;

/** Inherited error of a velocity, relative to the velocity limit. Typical: half a sum's rounding, 8e-16. */
export const INHERITED_VELOCITY_ERROR = 2e-13;

/**
 * Limits may be huge stand-ins for "none", so inherited error counts only up to this share of the move at hand.
 * It is a tenth of MAX_START_MISMATCH, so that a duration which was accepted can also be built.
 */
export const MAX_INHERITED_ERROR = 1e-7;

/**
 * The same on the last ramp, where the distance left shrinks with the cube of the time. In the last 1e-4 of a ramp
 * it is 1e-12 of the whole, and so the whole's SUM_ROUNDING is about this share of it.
 */
export const MAX_LAST_RAMP_ERROR = 1e-3;

/** Where a limit differs by direction, the side that means more inherited error counts up to this factor. */
export const LIMIT_ASYMMETRY = 100;

/** The share of the move up to which the generous estimate counts: 1e-8, the paper's tolerance, on a move of 500. */
const MAX_GENEROUS_ERROR = 2e-11;
/** Limits that mean an error above this share of the move, ten times the most that counts, stand in for "none". */
const STAND_IN_ERROR = 1e-6;

/**
 * The error that a state may have inherited from the trajectory that it was sampled from. The limits bound that
 * trajectory, but the further they are above the move at hand, the less they are believed.
 */
export class InheritedError {
  /** A generous estimate, from the limits. */
  byLimits = NaN;
  /** The size of the move at hand. */
  own = NaN;
  value = NaN;

  measure(): void {
    const { byLimits, own } = this;
    const typical = byLimits * (1 / INHERITED_MARGIN);
    this.value = Math.min(byLimits, MAX_GENEROUS_ERROR * own);
    if (typical <= STAND_IN_ERROR * own)
      this.value = Math.max(this.value, Math.min(typical, MAX_INHERITED_ERROR * own));
  }
}
