import type { AxisLimits } from '@typev/otg';
import type { Piece } from '../corridor/corridor.js';
import type { Spans } from '../spline/spans.js';
import { BoundRows, type Bounds } from './bound-rows.js';
import { boundsAtKnot, boundsBy, limitRate, slowInto } from './bounds.js';
import type { Constraint } from './constraint.js';
import { range } from './rows.js';

const boundsOf = /* @__PURE__ */ boundsBy(({ vMin, vMax }: AxisLimits) => [vMin, vMax]);

const changesIn = (spans: Spans): number[] => spans.knotsWhere((before, after) => before.limits !== after.limits);

/** The bounds of a piece, but for those that its feed rate keeps an axis from reaching. */
const reachableIn = ({ frame }: Spans, { limits, maxSpeed }: Piece): Bounds =>
  boundsOf(limits).map((bound, side) =>
    Math.abs(bound) * frame.feedWeights[side >> 1] >= maxSpeed ? Infinity : bound,
  );

/** Each axis's limits on its velocity. As for the feed rate, a knot needs rows only where they change. */
export const velocityLimits: Constraint = {
  limitLine: (lead, line) => limitRate(lead, 1, line, boundsOf(line.gentleness.limits)),

  slowDown(spans, factors) {
    const { pieces, count } = spans;
    slowInto(spans, 'velocity', range(spans, 1, count - 1), (span) => boundsOf(pieces[span].limits), factors);
    slowInto(spans, 'knotVelocity', changesIn(spans), (knot) => boundsAtKnot(spans, knot, boundsOf), factors);
  },

  rows(spans, gradients) {
    const { pieces, count } = spans;
    let bounds: Bounds;
    const inSpan = (span: number): Bounds => {
      const { limits, maxSpeed } = pieces[span - 1];
      const isSame = span > 1 && pieces[span].limits === limits && pieces[span].maxSpeed === maxSpeed;
      return isSame ? bounds : (bounds = reachableIn(spans, pieces[span]));
    };
    return [
      new BoundRows(spans, gradients, 'velocity', range(spans, 1, count - 1), inSpan),
      new BoundRows(spans, gradients, 'knotVelocity', changesIn(spans), (knot) => boundsAtKnot(spans, knot, boundsOf)),
    ];
  },
};
