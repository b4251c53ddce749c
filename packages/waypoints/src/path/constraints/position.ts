import type { Piece } from '../corridor/corridor.js';
import { itemOf, type Quantity } from '../spline/quantity.js';
import type { Spans } from '../spline/spans.js';
import { boundRows } from './bounds.js';
import type { Constraint } from './constraint.js';

/** A limit that no capsule reaches needs no rows, and counts as none. */
function ifReached({ pieces }: Spans, limit: number, dof: number): number {
  const isNear = ({ capsule: { start, direction, length, radius } }: Piece): boolean =>
    Math.min(Math.abs(start[dof] - limit), Math.abs(start[dof] + length * direction[dof] - limit)) <= radius;
  return Number.isFinite(limit) && pieces.some(isNear) ? limit : Infinity;
}

/** Each axis's range of positions. Any line of the path keeps it, since its ends were checked when they were read. */
export const positionLimits: Constraint = {
  slowDown: (spans) => (span) => {
    const { frame, early, late } = spans;
    const holds = ({ value }: Quantity): boolean =>
      frame.limits.every(({ pMin, pMax }, dof) => {
        const position = value[itemOf(early, span) * early.dofs + dof];
        return position > pMin && position < pMax;
      });
    return !spans.isInner(span) || (holds(early) && holds(late)) ? 0 : Infinity;
  },

  rows(spans) {
    const bounds = spans.frame.limits.map(
      ({ pMin, pMax }, dof) => [ifReached(spans, pMin, dof), ifReached(spans, pMax, dof)] as const,
    );
    return [spans.early, spans.late].flatMap((bezier) =>
      boundRows(
        bezier,
        [1, spans.count - 1],
        () => bounds,
        (range) => range,
      ),
    );
  },
};
