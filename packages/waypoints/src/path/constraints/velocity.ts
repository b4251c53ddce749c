import { boundRows, greatestRate, greatestShare, limitsAtKnot, type BoundsOf } from './bounds.js';
import type { Constraint } from './constraint.js';

const bounds: BoundsOf = ({ vMin, vMax }) => [vMin, vMax];

/** Each axis's limits on its velocity. As for the feed rate, a knot needs rows only where they change. */
export const velocityLimits: Constraint = {
  limitLine(lead, line) {
    lead.vMax = Math.min(lead.vMax, greatestRate(line, bounds, 1));
    lead.vMin = Math.max(lead.vMin, 0 - greatestRate(line, bounds, -1));
  },

  slowDown: (spans) => (span) => {
    const { limits } = spans.pieces[span];
    const inside = spans.isInner(span) ? greatestShare(spans.velocity, span, limits, bounds) : 0;
    if (span === 0 || limits === spans.pieces[span - 1].limits) return inside;
    return Math.max(inside, greatestShare(spans.knotVelocity, span, limitsAtKnot(spans, span), bounds));
  },

  rows: (spans) => [
    ...boundRows(spans.velocity, [1, spans.count - 1], (span) => spans.pieces[span].limits, bounds),
    ...spans
      .knotsWhere((before, after) => before.limits !== after.limits)
      .flatMap((knot) => boundRows(spans.knotVelocity, [knot, knot + 1], () => limitsAtKnot(spans, knot), bounds)),
  ],
};
