import type { Gradients } from '../spline/gradients.js';
import { isAtKnots, type Quantity } from '../spline/quantities.js';
import type { Spans } from '../spline/spans.js';
import type { RowGroup } from './rows.js';

/** The least and the greatest value of each axis, in turn. */
export type Bounds = Float64Array;

/** Keeps each axis of a quantity within its bounds, at some spans or knots. A row is sign·(limit − value). */
export class BoundRows implements RowGroup {
  first = 0;
  readonly places: Int32Array;
  private readonly values: Float64Array;
  /** By row. */
  private readonly entryOf: Int32Array;
  private readonly signOf: Float64Array;
  private readonly limitOf: Float64Array;

  constructor(
    { quantities, arrays }: Spans,
    gradients: Gradients,
    quantity: Quantity,
    indices: ArrayLike<number>,
    boundsAt: (index: number) => Bounds,
  ) {
    const most = indices.length * 2 * quantities.dofs;
    const [places, entryOf] = [arrays.integers(most), arrays.integers(most)];
    [this.values, this.signOf, this.limitOf] = [quantities.all, arrays.doubles(most), arrays.doubles(most)];
    const [offset, half] = [quantities.offsetOf(quantity), isAtKnots(quantity) ? 0 : 1];
    let row = 0;
    for (let k = 0; k < indices.length; k++) {
      const bounds = boundsAt(indices[k]);
      for (let side = 0; side < bounds.length; side++) {
        if (Math.abs(bounds[side]) === Infinity) continue;
        places[row] = 2 * indices[k] + half;
        entryOf[row] = offset + quantities.startOf(indices[k]) + (side >> 1);
        this.signOf[row] = 2 * (side & 1) - 1;
        this.limitOf[row++] = bounds[side];
      }
    }
    [this.places, this.entryOf] = [places.subarray(0, row), entryOf.subarray(0, row)];
    // Only the quantities that have been asked for get their stiffness into the matrix.
    if (row > 0) gradients.of(quantity);
  }

  evaluate(value: Float64Array): boolean {
    const { entryOf, signOf, limitOf, values, first } = this;
    let holds = true;
    for (let k = 0; k < entryOf.length; k++)
      if (!((value[first + k] = signOf[k] * (limitOf[k] - values[entryOf[k]])) > 0)) holds = false;
    return holds;
  }

  stiffen(value: Float64Array, multiplier: Float64Array, stiffness: Float64Array): void {
    const { entryOf, first } = this;
    for (let k = 0; k < entryOf.length; k++) stiffness[entryOf[k]] += multiplier[first + k] / value[first + k];
  }

  combine(factors: Float64Array, force: Float64Array): void {
    const { entryOf, signOf, first } = this;
    for (let k = 0; k < entryOf.length; k++) force[entryOf[k]] -= signOf[k] * factors[first + k];
  }

  project(change: Float64Array, _: Float64Array, moves: Float64Array): void {
    const { entryOf, signOf, first } = this;
    for (let k = 0; k < entryOf.length; k++) change[first + k] = -signOf[k] * moves[entryOf[k]];
  }
}
