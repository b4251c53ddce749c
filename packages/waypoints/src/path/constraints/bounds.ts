// What the limits of single axes share.
import type { AxisLimits } from '@typev/otg';
import type { Axis } from '@typev/profiles';
import type { Quantity } from '../spline/quantities.js';
import type { Spans } from '../spline/spans.js';
import type { Bounds } from './bound-rows.js';
import type { LineInFrame } from './constraint.js';

/** Makes the bounds of a list of axes, once for each list. */
export function boundsBy<T>(rangeOf: (axis: T) => [min: number, max: number]): (axes: readonly T[]) => Bounds {
  const known = new WeakMap<readonly T[], Bounds>();
  return (axes) => {
    let bounds = known.get(axes);
    if (!bounds) known.set(axes, (bounds = Float64Array.from(axes.flatMap(rangeOf))));
    return bounds;
  };
}

/** The bounds at a knot, which belongs to the spans on both sides. */
export function boundsAtKnot({ pieces }: Spans, knot: number, of: (axes: readonly AxisLimits[]) => Bounds): Bounds {
  const { limits } = pieces[knot];
  const before = pieces[Math.max(0, knot - 1)].limits;
  return before === limits ? of(limits) : tighter(of(limits), of(before));
}

const tighter = (own: Bounds, other: Bounds): Bounds =>
  own.map((bound, side) => (side % 2 === 0 ? Math.max : Math.min)(bound, other[side]));

/** Narrows the range of a rate of the lead, to what keeps each axis in its bounds. */
export function limitRate(lead: Axis, order: 1 | 2 | 3, { direction }: LineInFrame, bounds: Bounds): void {
  let forward = Infinity;
  let backward = Infinity;
  for (let dof = 0; dof < direction.length; dof++) {
    const ratio = direction[dof];
    if (ratio === 0) continue;
    forward = Math.min(forward, Math.abs(bounds[2 * dof + (ratio > 0 ? 1 : 0)] / ratio));
    backward = Math.min(backward, Math.abs(bounds[2 * dof + (ratio > 0 ? 0 : 1)] / ratio));
  }
  if (order === 1) {
    lead.vMax = Math.min(lead.vMax, forward);
    lead.vMin = Math.max(lead.vMin, 0 - backward);
  } else if (order === 2) {
    lead.aMax = Math.min(lead.aMax, forward);
    lead.aMin = Math.max(lead.aMin, 0 - backward);
  } else lead.jMax = Math.min(lead.jMax, forward);
}

/**
 * Raises the factor of each of some spans or knots to what brings a derivative within its bounds. On or beyond a bound
 * of zero that is NaN or Infinity.
 */
export function slowInto(
  { quantities }: Spans,
  quantity: Quantity,
  indices: ArrayLike<number>,
  boundsAt: (index: number) => Bounds,
  factors: Float64Array,
): void {
  const values = quantities[quantity];
  for (let k = 0; k < indices.length; k++) {
    const index = indices[k];
    const bounds = boundsAt(index);
    let share = 0;
    for (let side = 0, at = quantities.startOf(index); side < bounds.length; side += 2, at++)
      share = Math.max(share, -values[at] / Math.abs(bounds[side]), values[at] / Math.abs(bounds[side + 1]));
    const factor = quantity === 'jerk' ? Math.cbrt(share) : quantity === 'acceleration' ? Math.sqrt(share) : share;
    factors[index] = Math.max(factors[index], factor);
  }
}
