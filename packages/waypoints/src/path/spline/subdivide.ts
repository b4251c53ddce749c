import { Cubic } from '@typev/profiles';
import type { PathProgress } from '../problem/progress.js';
import type { Spans } from './spans.js';
import { PADDING, Spline, type Traversal } from './spline.js';

/**
 * The same motion, with each span cut into some of equal duration. A knot with the spans g before and h after it, and
 * the state p, v, a, has the control point p + v·(h − g)/3 − a·g·h/6.
 */
export function subdivide(
  { corridor, firstKnot, stops }: Traversal,
  spans: Spans,
  cuts: readonly number[],
  progress: PathProgress,
): Traversal {
  const durations = cuts.flatMap((count, span) => Array<number>(count).fill(spans.durationOf(span) / count));
  const spline = Spline.withDurations(corridor.end.length, durations, progress);
  const knotOf = [0];
  const state = new Cubic();
  cuts.forEach((count, span) => {
    const motion = spans.motionIn(span);
    for (let cut = 0, knot = knotOf[span]; cut < count; cut++, knot++) {
      const [g, h] = [spline.durationOf(knot - 1), spline.durationOf(knot)];
      state.duration = cut * h;
      motion.forEach((cubic, dof) => {
        const { position, velocity, acceleration } = state.advance(cubic);
        spline.values[spline.controlIndex(knot) + dof] =
          position + (velocity * (h - g)) / 3 - (acceleration * g * h) / 6;
      });
    }
    knotOf.push(knotOf[span] + count);
    progress.tick();
  });
  // Both ends are at rest exactly.
  for (const knot of [0, 1]) spline.values.fill(0, spline.controlIndex(knot), spline.controlIndex(knot) + spline.dofs);
  for (let knot = spline.spans - 1; knot <= spline.spans + PADDING; knot++)
    spline.values.set(corridor.end, spline.controlIndex(knot));
  return { corridor, spline, firstKnot: firstKnot.map((knot) => knotOf[knot]), stops };
}
