import { Capsule } from '../../shared/capsule.js';
import type { Frame } from '../problem/polyline.js';
import type { Quantity } from '../spline/quantities.js';
import type { Spans } from '../spline/spans.js';
import { CapsuleRows } from './capsule-rows.js';
import type { Constraint } from './constraint.js';

/** The feed of the velocity at `velocity[at]`, as a share of a feed rate. */
function shareOf({ feedWeights }: Frame, velocity: Float64Array, at: number, maxSpeed: number): number {
  let sum = 0;
  for (let dof = 0; dof < feedWeights.length; dof++) sum += ((velocity[at + dof] * feedWeights[dof]) / maxSpeed) ** 2;
  return Math.sqrt(sum);
}

const changesIn = (spans: Spans): number[] => spans.knotsWhere((before, after) => before.maxSpeed !== after.maxSpeed);

const speedAtKnot = ({ pieces }: Spans, knot: number): number =>
  Math.min(pieces[knot - 1].maxSpeed, pieces[knot].maxSpeed);

/**
 * Each stretch's limit on the length of the velocity of the feed axes. The velocity at a knot lies between the control
 * points beside it, so it needs a row only where the limit changes.
 */
export const feedRate: Constraint = {
  limitLine(lead, { frame, direction, gentleness: { maxSpeed } }) {
    const most = maxSpeed / shareOf(frame, direction, 0, 1);
    lead.vMax = Math.min(lead.vMax, most);
    lead.vMin = Math.max(lead.vMin, -most);
  },

  slowDown(spans, factors) {
    const { frame, count, pieces, quantities } = spans;
    for (let span = 1; span < count - 1; span++) {
      const share = shareOf(frame, quantities.velocity, quantities.startOf(span), pieces[span].maxSpeed);
      factors[span] = Math.max(factors[span], share);
    }
    for (const knot of changesIn(spans)) {
      const share = shareOf(frame, quantities.knotVelocity, quantities.startOf(knot), speedAtKnot(spans, knot));
      factors[knot] = Math.max(factors[knot], share);
    }
  },

  rows(spans, gradients) {
    const { pieces, frame, count } = spans;
    const rest = new Float64Array(frame.axes.length);
    let ball = new Capsule(rest, rest, 0);
    const ballOf = (speed: number): Capsule =>
      ball.radius === speed ? ball : (ball = new Capsule(rest, rest, 0, speed));
    const rowsOn = (quantity: Quantity, indices: number[], ballAt: (index: number) => Capsule): CapsuleRows[] =>
      indices.length > 0
        ? [new CapsuleRows(spans, gradients, quantity, indices, indices.map(ballAt), frame.feedWeights)]
        : [];
    const limited: number[] = [];
    for (let span = 1; span < count - 1; span++) if (pieces[span].maxSpeed < Infinity) limited.push(span);
    return [
      ...rowsOn('velocity', limited, (span) => ballOf(pieces[span].maxSpeed)),
      ...rowsOn('knotVelocity', changesIn(spans), (knot) => ballOf(speedAtKnot(spans, knot))),
    ];
  },
};
