import { Capsule } from '../../shared/capsule.js';
import type { Frame } from '../problem/polyline.js';
import { itemOf, type Quantity } from '../spline/quantity.js';
import type { Constraint } from './constraint.js';
import { CapsuleRows, type RowGroup } from './rows.js';

const feedOf = ({ feedWeights }: Frame, velocity: Float64Array): number =>
  velocity.reduce((length, own, dof) => Math.hypot(length, own * feedWeights[dof]), 0);

/**
 * Each stretch's limit on the length of the velocity of the feed axes. The velocity at a knot lies between the control
 * points beside it, so it needs a row only where the limit changes.
 */
export const feedRate: Constraint = {
  limitLine(lead, { frame, direction, gentleness: { maxSpeed } }) {
    if (maxSpeed === Infinity) return;
    const most = maxSpeed / feedOf(frame, direction);
    lead.vMax = Math.min(lead.vMax, most);
    lead.vMin = Math.max(lead.vMin, -most);
  },

  slowDown: (spans) => (span) => {
    const [before, own] = [spans.pieces[span - 1]?.maxSpeed, spans.pieces[span].maxSpeed];
    const inside = spans.isInner(span) && own < Infinity ? feedOf(spans.frame, spans.velocity.at(span)) / own : 0;
    if (span === 0 || before === own) return inside;
    return Math.max(inside, feedOf(spans.frame, spans.knotVelocity.at(span)) / Math.min(before, own));
  },

  rows(spans) {
    const { pieces, frame } = spans;
    const rest = new Float64Array(frame.axes.length);
    let ball = new Capsule(rest, rest);
    const ballOf = (speed: number): Capsule => (ball.radius === speed ? ball : (ball = new Capsule(rest, rest, speed)));
    const rowsOn = (quantity: Quantity, indices: number[], speedAt: (index: number) => number): RowGroup => {
      const items = indices.map((index) => itemOf(quantity, index));
      return new CapsuleRows(quantity, items, indices.map(speedAt).map(ballOf), frame.feedWeights);
    };
    const limited = [...pieces.keys()].filter((span) => spans.isInner(span) && pieces[span].maxSpeed < Infinity);
    const changes = spans.knotsWhere((before, after) => before.maxSpeed !== after.maxSpeed);
    const lower = (knot: number): number => Math.min(pieces[knot - 1].maxSpeed, pieces[knot].maxSpeed);
    const inside = rowsOn(spans.velocity, limited, (span) => pieces[span].maxSpeed);
    return changes.length > 0 ? [inside, rowsOn(spans.knotVelocity, changes, lower)] : [inside];
  },
};
