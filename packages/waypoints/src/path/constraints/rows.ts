import type { Skyline } from '../../shared/skyline.js';
import type { Spans } from '../spline/spans.js';

/**
 * Conditions `value > 0` on some spans. Their entries in the arrays of all rows start at `first`. A Newton step reaches
 * them in two ways: by arrays like `Quantities.all`, and by the spline's values themselves.
 */
export interface RowGroup {
  first: number;
  /** By row: twice the knot that it is about, or an odd number for the span between two. */
  readonly places: Int32Array;
  /** True if all hold. */
  evaluate(value: Float64Array): boolean;
  /** Adds the rows' part of the Newton matrix, at the point that was last evaluated. */
  stiffen(value: Float64Array, multiplier: Float64Array, byQuantity: Float64Array, matrix: Skyline): void;
  /** Adds the rows' gradients, each times its factor. */
  combine(factors: Float64Array, byQuantity: Float64Array, vector: Float64Array): void;
  /** Along x times the step, a row changes by x·change − x²·bend. */
  project(change: Float64Array, bend: Float64Array, byQuantity: Float64Array, step: Float64Array): void;
  /**
   * In place of `combine`, to correct a trial at x times the step that was last evaluated: adds the force that brings
   * the quantity itself to its prediction. That is for rows whose value does not tell which way it has strayed.
   */
  restore?(x: number, byQuantity: Float64Array): void;
}

/** The numbers from `first` up to `end`. */
export function range({ arrays }: Spans, first: number, end: number): Int32Array {
  const indices = arrays.integers(Math.max(0, end - first));
  for (let k = 0; k < indices.length; k++) indices[k] = first + k;
  return indices;
}
