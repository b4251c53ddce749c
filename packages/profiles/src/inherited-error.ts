import { INHERITED_MARGIN, MAX_INHERITED_ERROR } from './tolerance.js';

/** The share of the move at hand up to which the generous estimate counts: 1e-8, the paper's tolerance, on a move of 500. */
const MAX_GENEROUS_ERROR = 2e-11;
/** Limits that would mean an error above this share of the move, ten times the most that counts, are stand-ins for "none". */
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
