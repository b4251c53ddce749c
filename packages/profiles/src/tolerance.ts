// Every tolerance is relative, so that the answer does not depend on the units. See docs/robustness.md.
// Those for a state that was sampled from an earlier trajectory are in inherited-error.ts.

/**
 * The rounding error of a short sum of products, relative to the size of its terms. An operation costs at most half
 * of `Number.EPSILON`, so this covers eight products and their additions.
 */
export const SUM_ROUNDING = 8 * Number.EPSILON;

/** Error of a difference of two given values, relative to their size: each may carry four roundings of its own. */
export const INPUT_ROUNDING = 2 * Number.EPSILON;

/** A finished profile is refused if it misses its start state by more than this share of its own size. */
export const MAX_START_MISMATCH = 1e-6;

/** Axes count as ending together if their durations agree to this share: 50 ps in a second. */
export const DURATION_AGREEMENT = 5e-11;
