import { Capsule } from '../../shared/capsule.js';
import { itemOf } from '../spline/quantity.js';
import type { Spans } from '../spline/spans.js';
import type { Constraint } from './constraint.js';
import { CapsuleRows } from './rows.js';

/** A control point of the velocity has a say in three spans, so it keeps the lowest of their speeds. */
const speedAt = ({ pieces }: Spans, span: number): number =>
  Math.min(pieces[span - 1].maxSpeed, pieces[span].maxSpeed, pieces[span + 1].maxSpeed);

/** Each stretch's limit on the length of the velocity. */
export const feedRate: Constraint = {
  limitLine(lead, { gentleness: { maxSpeed } }) {
    lead.vMax = Math.min(lead.vMax, maxSpeed);
    lead.vMin = Math.max(lead.vMin, -maxSpeed);
  },

  slowDown: (spans) => (span) => {
    const speed = spans.isInner(span) ? speedAt(spans, span) : Infinity;
    return speed < Infinity ? Math.hypot(...spans.velocity.at(span)) / speed : 0;
  },

  rows(spans) {
    const rest = new Float64Array(spans.velocity.dofs);
    const items: number[] = [];
    const balls: Capsule[] = [];
    for (let span = 1; span < spans.count - 1; span++) {
      const [speed, last] = [speedAt(spans, span), balls.at(-1)];
      if (speed === Infinity) continue;
      items.push(itemOf(spans.velocity, span));
      balls.push(last?.radius === speed ? last : new Capsule(rest, rest, speed));
    }
    return [new CapsuleRows(spans.velocity, items, balls)];
  },
};
