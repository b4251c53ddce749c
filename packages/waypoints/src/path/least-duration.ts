import { assemble } from './motion/assemble.js';
import { slowedPassage, type Passage } from './motion/passage.js';
import { peaksOf } from './peaks.js';
import type { Polyline } from './problem/polyline.js';
import type { PathProgress } from './problem/progress.js';
import type { PathTrajectory } from './trajectory.js';

/**
 * Joins the passages, all slowed alike so that the whole lasts at least `duration`. Slowing can break a user's
 * constraint, as where friction helps to brake, and would change a moving start. The motion then keeps its speed, and
 * waits at its end instead.
 */
export function assembleLasting(
  path: Polyline,
  passages: readonly Passage[],
  duration: number,
  progress: PathProgress,
): PathTrajectory {
  const dwelling = path.demands.reduce((sum, { dwell }) => sum + dwell, 0);
  const factor = (duration - dwelling) / passages.reduce((sum, own) => sum + own.duration, 0);
  if (factor > 1 && !path.start) {
    const slowed = assemble(
      path,
      passages.map((own) => slowedPassage(own, factor)),
      progress,
      duration,
    );
    const peaks = path.gauges.map(({ given }) => peaksOf(slowed, given, progress));
    const all = peaks.flatMap(({ values, length }) => [...values, length]);
    if (!all.some(({ nearest }) => nearest && nearest.share > 1)) return slowed;
  }
  return assemble(path, passages, progress, duration);
}
