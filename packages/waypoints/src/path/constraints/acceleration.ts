import { boundRows, greatestRate, greatestShare, limitsAtKnot, type BoundsOf } from './bounds.js';
import type { Constraint } from './constraint.js';

const bounds: BoundsOf = ({ aMin, aMax }) => [aMin, aMax];

/** Each axis's limits on its acceleration. */
export const accelerationLimits: Constraint = {
  limitLine(lead, line) {
    lead.aMax = Math.min(lead.aMax, greatestRate(line, bounds, 1));
    lead.aMin = Math.max(lead.aMin, 0 - greatestRate(line, bounds, -1));
  },
  slowDown: (spans) => (knot) => Math.sqrt(greatestShare(spans.acceleration, knot, limitsAtKnot(spans, knot), bounds)),
  rows: (spans) => boundRows(spans.acceleration, [1, spans.count], (knot) => limitsAtKnot(spans, knot), bounds),
};
