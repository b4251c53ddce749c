import type { AxisLimits } from '@typev/otg';
import type { Piece } from '../corridor/corridor.js';
import type { Spans } from '../spline/spans.js';
import { BoundRows } from './bound-rows.js';
import { boundsBy } from './bounds.js';
import type { Constraint } from './constraint.js';
import { range } from './rows.js';

const INNER_POINTS = ['early', 'late'] as const;

const boundsOf = /* @__PURE__ */ boundsBy(({ pMin, pMax }: AxisLimits) => [pMin, pMax]);

/** A limit that no capsule reaches needs no rows, and counts as none. */
function ifReached({ pieces }: Spans, limit: number, dof: number): number {
  const isNear = ({ capsule: { start, direction, length, radius } }: Piece): boolean =>
    Math.min(Math.abs(start[dof] - limit), Math.abs(start[dof] + length * direction[dof] - limit)) <= radius;
  return Number.isFinite(limit) && pieces.some(isNear) ? limit : Infinity;
}

/** Each axis's range of positions. Any line of the path keeps it, since its ends were checked when they were read. */
export const positionLimits: Constraint = {
  slowDown({ frame, count, quantities }, factors) {
    const bounds = boundsOf(frame.limits);
    for (const positions of INNER_POINTS.map((quantity) => quantities[quantity])) {
      // The first span has no rows, and so it may be on a limit.
      for (let span = 0, at = quantities.startOf(span); span < count - 1; span++) {
        for (let side = 0; side < bounds.length; side += 2, at++) {
          const room = Math.min(positions[at] - bounds[side], bounds[side + 1] - positions[at]);
          if (!(room > 0 || (span === 0 && room === 0))) factors[span] = Infinity;
        }
      }
    }
  },

  rows(spans, gradients) {
    const bounds = boundsOf(spans.frame.limits).map((limit, side) => ifReached(spans, limit, side >> 1));
    if (!bounds.some(Number.isFinite)) return [];
    const inner = range(spans, 1, spans.count - 1);
    return INNER_POINTS.map((quantity) => new BoundRows(spans, gradients, quantity, inner, () => bounds));
  },
};
