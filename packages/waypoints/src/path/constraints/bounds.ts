// What the limits of single axes share.
import type { AxisLimits } from '@typev/otg';
import { itemOf, type Quantity } from '../spline/quantity.js';
import type { Spans } from '../spline/spans.js';
import type { LineInFrame } from './constraint.js';
import { BoundRows, type RowGroup } from './rows.js';

/** The least and the greatest value that an axis may have. */
export type BoundsOf<T = AxisLimits> = (limits: T) => readonly [min: number, max: number];

/** The limits that hold at a knot, which belongs to the spans on both sides. If they share theirs, it is that list. */
export function limitsAtKnot({ pieces }: Spans, knot: number): readonly AxisLimits[] {
  const [{ limits }, other] = [pieces[knot], pieces[Math.max(0, knot - 1)].limits];
  if (other === limits) return limits;
  return limits.map((own, dof) => ({
    ...own,
    vMin: Math.max(own.vMin, other[dof].vMin),
    vMax: Math.min(own.vMax, other[dof].vMax),
    aMin: Math.max(own.aMin, other[dof].aMin),
    aMax: Math.min(own.aMax, other[dof].aMax),
  }));
}

/** The greatest rate of the lead, forward for a `sign` of 1 and backward for −1, that keeps each axis in its bounds. */
export function greatestRate({ gentleness, direction }: LineInFrame, boundsOf: BoundsOf, sign: 1 | -1): number {
  return direction.reduce((rate, ratio, dof) => {
    const bound = boundsOf(gentleness.limits[dof])[sign * ratio > 0 ? 1 : 0];
    return ratio === 0 ? rate : Math.min(rate, Math.abs(bound / ratio));
  }, Infinity);
}

/** The greatest share of its bounds that any axis has. On or beyond a bound of zero it is NaN or Infinity. */
export function greatestShare(
  quantity: Quantity,
  index: number,
  limits: readonly AxisLimits[],
  boundsOf: BoundsOf,
): number {
  const first = itemOf(quantity, index) * limits.length;
  return limits.reduce((share, own, dof) => {
    const [value, [min, max]] = [quantity.value[first + dof], boundsOf(own)];
    return Math.max(share, value / Math.abs(max), -value / Math.abs(min));
  }, 0);
}

/** Rows that keep a quantity within its bounds, at the spans or knots `first` up to `end`. */
export function boundRows<T>(
  quantity: Quantity,
  [first, end]: readonly [number, number],
  limitsAt: (index: number) => readonly T[],
  boundsOf: BoundsOf<T>,
): RowGroup[] {
  const groups: RowGroup[] = [];
  for (let from = first, to = first + 1; to <= end; to++) {
    if (to < end && limitsAt(to) === limitsAt(from)) continue;
    const bounds = limitsAt(from)
      .flatMap((limits, dof) => boundsOf(limits).map((limit, side) => ({ dof, sign: 2 * side - 1, limit })))
      .filter(({ limit }) => Number.isFinite(limit));
    if (bounds.length > 0) groups.push(new BoundRows(quantity, itemOf(quantity, from), itemOf(quantity, to), bounds));
    from = to;
  }
  return groups;
}
