// Every tolerance is relative, so that the answer does not depend on the units. See docs/robustness.md.

/**
 * The rounding error of a short sum of products, relative to the size of its terms. An operation costs at most half
 * of `Number.EPSILON`, so this covers eight products and their additions.
 */
export const SUM_ROUNDING = 8 * Number.EPSILON;

/** Error of a difference of two given values, relative to their size: each may carry four roundings of its own. */
export const INPUT_ROUNDING = 2 * Number.EPSILON;

/** A finished profile is refused if it misses its start state by more than this share of its own size. */
export const MAX_START_MISMATCH = 1e-6;

// A state sampled from an earlier trajectory carries the rounding of that whole trajectory, which may be
// far larger than what is left of it. The limits tell how large it can have been.

/** The next two estimates are this many times what rounding typically leaves. */
export const INHERITED_MARGIN = 256;

/** Inherited error of a position or a time, relative to a stop from full speed. Typical is two sums' rounding, 4e-15. */
export const INHERITED_STOP_ERROR = 1e-12;

/** Inherited error of a velocity, relative to the velocity limit. Typical is half a sum's rounding, 8e-16. */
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

/** Axes count as ending together if their durations agree to this share: 50 ps in a second. */
export const DURATION_AGREEMENT = 5e-11;

/** Where a limit differs by direction, the side that means more inherited error counts up to this factor. */
export const LIMIT_ASYMMETRY = 100;
