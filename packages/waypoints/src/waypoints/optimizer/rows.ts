// A cell is one axis in one section. Its conditions depend on five variables, in this order.
export const V0 = 0;
export const A0 = 1;
export const TIME = 2;
export const V1 = 3;
export const A1 = 4;
export const VARIABLES = 5;
/** Entries in the lower triangle of a cell's second derivatives, stored row by row. */
export const PAIRS = 15;
export const A1_A1 = 14;

/** The conditions `value > 0` at one point, with their derivatives. */
export class Rows {
  readonly value = new Float64Array(this.rows);
  /** VARIABLES entries per row. Those that a row does not depend on stay 0. */
  readonly gradient = new Float64Array(this.rows * VARIABLES);
  readonly multiplier = new Float64Array(this.rows);
  /** Per cell, minus the sum of its rows' second derivatives, each times its multiplier. */
  readonly curvature = new Float64Array(this.cells * PAIRS);
  /** The row that is written next. */
  next = 0;

  constructor(
    private readonly rows: number,
    private readonly cells: number,
  ) {}
}
