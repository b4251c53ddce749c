import { boundRows, greatestRate, greatestShare, type BoundsOf } from './bounds.js';
import type { Constraint } from './constraint.js';

const bounds: BoundsOf = ({ jMax }) => [-jMax, jMax];

/** Each axis's limit on its jerk, times the factor of each stretch. */
export const jerkLimits: Constraint = {
  limitLine(lead, line) {
    lead.jMax = Math.min(lead.jMax, line.gentleness.jerkFactor * greatestRate(line, bounds, 1));
  },
  slowDown: (spans) => (span) =>
    Math.cbrt(greatestShare(spans, spans.jerk, span, bounds) / spans.pieces[span].jerkFactor),
  rows: (spans) => boundRows(spans, spans.jerk, [0, spans.count], bounds, (span) => spans.pieces[span].jerkFactor),
};
