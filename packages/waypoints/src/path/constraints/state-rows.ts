import type { Skyline } from '../../shared/skyline.js';
import { itemOf } from '../spline/quantity.js';
import type { Spans } from '../spline/spans.js';
import type { RowGroup } from './rows.js';

/**
 * Returns the room that the state at a knot leaves, which must stay positive. `state` holds the positions, velocities
 * and accelerations of the frame's axes, and `gradient` gets the room's derivative by each of them.
 */
export type StateCondition = (state: Float64Array[], gradient: Float64Array[], knot: number) => number;

/** A condition on position, velocity and acceleration together, at each inner knot. */
export class StateRows implements RowGroup {
  first = 0;
  /** All three depend on the same three control points, so they share their items. */
  private readonly quantities = [this.spans.knot, this.spans.knotVelocity, this.spans.acceleration];
  readonly quantity = this.spans.knot;
  readonly items = this.spans.pieces.slice(1).map((_, row) => itemOf(this.quantity, row + 1));
  /** By row: the condition's gradient at the point that was last evaluated, and that by the values at a Newton step. */
  private readonly byState = this.items.map(() => this.quantities.map(({ dofs }) => new Float64Array(dofs)));
  private readonly byValues = this.items.map(() => new Float64Array(this.quantity.run));

  constructor(
    private readonly spans: Spans,
    private readonly condition: StateCondition,
  ) {}

  evaluate(value: Float64Array): boolean {
    return this.byState.reduce((holds, gradient, row) => {
      const state = this.quantities.map((quantity) => quantity.at(row + 1));
      return (value[this.first + row] = this.condition(state, gradient, row + 1)) > 0 && holds;
    }, true);
  }

  stiffen(value: Float64Array, multiplier: Float64Array, matrix: Skyline): void {
    const { items, first } = this;
    this.byValues.forEach((gradient, row) => {
      gradient.fill(0);
      this.quantities.forEach((quantity, order) => quantity.pull(items[row], this.byState[row][order], 0, gradient, 0));
      matrix.addOuterProduct(this.startOf(row), gradient, multiplier[first + row] / value[first + row]);
    });
  }

  combine(factors: Float64Array, vector: Float64Array): void {
    this.byValues.forEach((gradient, row) =>
      gradient.forEach((slope, k) => (vector[this.startOf(row) + k] += factors[this.first + row] * slope)),
    );
  }

  project(step: Float64Array, change: Float64Array): void {
    this.byValues.forEach((gradient, row) => {
      change[this.first + row] = gradient.reduce((sum, slope, k) => sum + slope * step[this.startOf(row) + k], 0);
    });
  }

  private startOf(row: number): number {
    return this.items[row] * (this.quantity.dofs + 1);
  }
}
