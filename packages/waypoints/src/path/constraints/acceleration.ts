import type { Spans } from '../spline/spans.js';
import { boundRows, greatestRate, greatestShare, type BoundsOf } from './bounds.js';
import type { Constraint } from './constraint.js';

const bounds: BoundsOf = ({ aMin, aMax }) => [aMin, aMax];

/** The acceleration at a knot belongs to the spans on both sides. */
const factorAt = ({ pieces }: Spans, knot: number): number =>
  Math.min(pieces[knot - 1]?.accelerationFactor ?? 1, pieces[knot].accelerationFactor);

/** Each axis's limits on its acceleration, times the factor of each stretch. */
export const accelerationLimits: Constraint = {
  limitLine(lead, line) {
    const { accelerationFactor } = line.gentleness;
    lead.aMax = Math.min(lead.aMax, accelerationFactor * greatestRate(line, bounds, 1));
    lead.aMin = Math.max(lead.aMin, 0 - accelerationFactor * greatestRate(line, bounds, -1));
  },
  slowDown: (spans) => (knot) =>
    Math.sqrt(greatestShare(spans, spans.acceleration, knot, bounds) / factorAt(spans, knot)),
  rows: (spans) => boundRows(spans, spans.acceleration, [1, spans.count], bounds, (knot) => factorAt(spans, knot)),
};
