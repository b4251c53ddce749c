import { boundRows, greatestRate, greatestShare, limitsIn, type BoundsOf } from './bounds.js';
import type { Constraint } from './constraint.js';

const bounds: BoundsOf = ({ vMin, vMax }) => [vMin, vMax];

/** Each axis's limits on its velocity. A control point has a say in three spans; the first and the last are fixed. */
export const velocityLimits: Constraint = {
  limitLine(lead, line) {
    lead.vMax = Math.min(lead.vMax, greatestRate(line, bounds, 1));
    lead.vMin = Math.max(lead.vMin, 0 - greatestRate(line, bounds, -1));
  },
  slowDown: (spans) => (span) =>
    spans.isInner(span) ? greatestShare(spans.velocity, span, limitsIn(spans, span - 1, span + 1), bounds) : 0,
  rows: (spans) =>
    boundRows(spans.velocity, [1, spans.count - 1], (span) => limitsIn(spans, span - 1, span + 1), bounds),
};
