import { boundRows, greatestRate, greatestShare, type BoundsOf } from './bounds.js';
import type { Constraint } from './constraint.js';

const bounds: BoundsOf = ({ jMax }) => [-jMax, jMax];

/** Each axis's limit on its jerk. */
export const jerkLimits: Constraint = {
  limitLine(lead, line) {
    lead.jMax = Math.min(lead.jMax, greatestRate(line, bounds, 1));
  },
  slowDown: (spans) => (span) => Math.cbrt(greatestShare(spans.jerk, span, spans.pieces[span].limits, bounds)),
  rows: (spans) => boundRows(spans.jerk, [0, spans.count], (span) => spans.pieces[span].limits, bounds),
};
