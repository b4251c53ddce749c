import { Cubic } from '@typev/profiles';
import type { PathProgress } from '../problem/progress.js';
import type { Spans } from './spans.js';
import { PADDING, Spline, stateControl, type Traversal } from './spline.js';

/** The same motion, with each span cut into some of equal duration. Those that decide a moving start stay whole. */
export function subdivide(
  traversal: Traversal,
  spans: Spans,
  cuts: readonly number[],
  progress: PathProgress,
): Traversal {
  const { corridor, firstKnot } = traversal;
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
        spline.values[spline.controlIndex(knot) + dof] = stateControl(position, velocity, acceleration, g, h);
      });
    }
    knotOf.push(knotOf[span] + count);
    progress.tick();
  });
  // Both ends stay exactly as they are.
  for (let knot = -PADDING; knot <= 1; knot++) {
    const at = spline.controlIndex(knot);
    spline.values.set(traversal.spline.values.subarray(at, at + spline.dofs), at);
  }
  for (let knot = spline.spans - 1; knot <= spline.spans + PADDING; knot++)
    spline.values.set(corridor.end, spline.controlIndex(knot));
  return { ...traversal, spline, firstKnot: firstKnot.map((knot) => knotOf[knot]) };
}
