import type { AxisLimits } from '@typev/otg';
import { BoundRows } from './bound-rows.js';
import { boundsBy, limitRate, slowInto } from './bounds.js';
import type { Constraint } from './constraint.js';
import { range } from './rows.js';

const boundsOf = /* @__PURE__ */ boundsBy(({ jMax }: AxisLimits) => [-jMax, jMax]);

/** Each axis's limit on its jerk. */
export const jerkLimits: Constraint = {
  limitLine: (lead, line) => limitRate(lead, 3, line, boundsOf(line.gentleness.limits)),
  slowDown: (spans, factors) =>
    slowInto(spans, 'jerk', range(spans, 0, spans.count), (span) => boundsOf(spans.pieces[span].limits), factors),
  rows: (spans, gradients) => [
    new BoundRows(spans, gradients, 'jerk', range(spans, 0, spans.count), (span) =>
      boundsOf(spans.pieces[span].limits),
    ),
  ],
};
