import type { AxisLimits } from '@typev/otg';
import { BoundRows } from './bound-rows.js';
import { boundsAtKnot, boundsBy, limitRate, slowInto } from './bounds.js';
import type { Constraint } from './constraint.js';
import { range } from './rows.js';

const boundsOf = /* @__PURE__ */ boundsBy(({ aMin, aMax }: AxisLimits) => [aMin, aMax]);

/** Each axis's limits on its acceleration. */
export const accelerationLimits: Constraint = {
  limitLine: (lead, line) => limitRate(lead, 2, line, boundsOf(line.gentleness.limits)),
  slowDown: (spans, factors) =>
    slowInto(spans, 'acceleration', range(spans, 0, spans.count), (k) => boundsAtKnot(spans, k, boundsOf), factors),
  rows: (spans, gradients) => [
    new BoundRows(spans, gradients, 'acceleration', range(spans, 1, spans.count), (knot) =>
      boundsAtKnot(spans, knot, boundsOf),
    ),
  ],
};
