import { boundRows, greatestRate, greatestShare, type BoundsOf } from './bounds.js';
import type { Constraint } from './constraint.js';

const bounds: BoundsOf = ({ vMin, vMax }) => [vMin, vMax];

/** Each axis's limits on its velocity. The control points in the first and the last span are fixed. */
export const velocityLimits: Constraint = {
  limitLine(lead, line) {
    lead.vMax = Math.min(lead.vMax, greatestRate(line, bounds, 1));
    lead.vMin = Math.max(lead.vMin, 0 - greatestRate(line, bounds, -1));
  },
  slowDown: (spans) => (span) => (spans.isInner(span) ? greatestShare(spans, spans.velocity, span, bounds) : 0),
  rows: (spans) => boundRows(spans, spans.velocity, [1, spans.count - 1], bounds),
};
