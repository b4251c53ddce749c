import type { Arrays } from '../../shared/workspace.js';

const QUANTITIES = ['velocity', 'early', 'late', 'jerk', 'knot', 'knotVelocity', 'acceleration'] as const;
/** Each list begins this many spans before the first: the one of the padding, and one that stays zero. */
const BEFORE = 2;

/**
 * What constraints are stated in. A span has the control point of its `velocity`, its two inner Bézier points `early`
 * and `late`, and a `jerk`. A `knot` is the position there, and has a `knotVelocity` and an `acceleration`.
 */
export type Quantity = (typeof QUANTITIES)[number];

/** Where a span or knot is in such a list, counted in whole ones. */
export const slotOf = (index: number): number => index + BEFORE;

export const isAtKnots = (quantity: Quantity): boolean => QUANTITIES.indexOf(quantity) >= QUANTITIES.indexOf('knot');

/** A number for each quantity, span or knot, and axis: their values, how they change, or what acts on them. */
export class Quantities implements Record<Quantity, Float64Array> {
  /** All lists, one after another. */
  readonly all: Float64Array;
  readonly velocity: Float64Array;
  readonly early: Float64Array;
  readonly late: Float64Array;
  readonly jerk: Float64Array;
  readonly knot: Float64Array;
  readonly knotVelocity: Float64Array;
  readonly acceleration: Float64Array;

  constructor(
    spans: number,
    readonly dofs: number,
    arrays: Arrays,
  ) {
    const length = this.startOf(spans + 1);
    this.all = arrays.doubles(QUANTITIES.length * length);
    [this.velocity, this.early, this.late, this.jerk, this.knot, this.knotVelocity, this.acceleration] = QUANTITIES.map(
      (_, k) => this.all.subarray(k * length, (k + 1) * length),
    );
  }

  /** Where the axes of a span or knot begin, in the list of any quantity. */
  startOf(index: number): number {
    return slotOf(index) * this.dofs;
  }

  /** Where the list of a quantity begins in `all`. */
  offsetOf(quantity: Quantity): number {
    return QUANTITIES.indexOf(quantity) * this.velocity.length;
  }
}
