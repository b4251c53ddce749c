// What the limits of single axes share.
import type { AxisLimits } from '@typev/otg';
import { itemOf, type Quantity } from '../spline/quantity.js';
import type { Spans } from '../spline/spans.js';
import type { LineInFrame } from './constraint.js';
import { BoundRows, type RowGroup } from './rows.js';

/** The least and the greatest value that an axis may have. */
export type BoundsOf = (limits: AxisLimits, dof: number) => readonly [min: number, max: number];

/** The greatest rate of the lead, forward for a `sign` of 1 and backward for −1, that keeps each axis in its bounds. */
export function greatestRate({ frame, direction }: LineInFrame, boundsOf: BoundsOf, sign: 1 | -1): number {
  return direction.reduce((rate, ratio, dof) => {
    const bound = boundsOf(frame.limits[dof], dof)[sign * ratio > 0 ? 1 : 0];
    return ratio === 0 ? rate : Math.min(rate, Math.abs(bound / ratio));
  }, Infinity);
}

/** The greatest share of its bounds that any axis has. On or beyond a bound of zero it is NaN or Infinity. */
export function greatestShare(
  { frame: { limits } }: Spans,
  quantity: Quantity,
  index: number,
  boundsOf: BoundsOf,
): number {
  const first = itemOf(quantity, index) * limits.length;
  return limits.reduce((share, own, dof) => {
    const [value, [min, max]] = [quantity.value[first + dof], boundsOf(own, dof)];
    return Math.max(share, value / Math.abs(max), -value / Math.abs(min));
  }, 0);
}

/** Rows that keep a quantity within its bounds, each times `factorAt`, at the spans or knots `first` up to `end`. */
export function boundRows(
  { frame }: Spans,
  quantity: Quantity,
  [first, end]: readonly [number, number],
  boundsOf: BoundsOf,
  factorAt: (index: number) => number = () => 1,
): RowGroup[] {
  const bounds = frame.limits
    .flatMap((limits, dof) => boundsOf(limits, dof).map((limit, side) => ({ dof, sign: 2 * side - 1, limit })))
    .filter(({ limit }) => Number.isFinite(limit));
  const groups: RowGroup[] = [];
  for (let from = first, to = first + 1; bounds.length > 0 && to <= end; to++) {
    if (to < end && factorAt(to) === factorAt(from)) continue;
    const scaled = bounds.map((bound) => ({ ...bound, limit: factorAt(from) * bound.limit }));
    groups.push(new BoundRows(quantity, itemOf(quantity, from), itemOf(quantity, to), scaled));
    from = to;
  }
  return groups;
}
