import type { PathProgress } from '@typev/waypoints';
import type { Stretch } from './stretches.js';

/** A step is not made shorter than this share of the way between two breaks. */
const LEAST_STEP = 1e-11;
/** Nor do more steps than this fail outright between them. Rounding can let tiny ones creep along an obstacle. */
const MOST_FAILURES = 100;
/** A step aims at this share of the strain that it may have, and is at most this many times the one before. */
const AIM = 0.7;
const MOST_GROWTH = 2;

/** The greater distance of two points from the line segment between the two round them. */
export function sagOf([first, ...others]: readonly ArrayLike<number>[]): number {
  const [b, c, chord] = others.map((point) => Array.from(point, (value, k) => value - first[k]));
  const squared = chord.reduce((sum, value) => sum + value * value, 0);
  const aside = (point: number[]): number => {
    const share = Math.max(0, Math.min(1, point.reduce((sum, value, k) => sum + value * chord[k], 0) / squared || 0));
    return Math.hypot(...point.map((value, k) => value - share * chord[k]));
  };
  return Math.max(aside(b), aside(c));
}

/**
 * Goes along a stretch in steps that are as long as they may be. Returns false if it gets stuck.
 *
 * @param tryStep gets the coordinates after each third of a step, since an S-bend hides from its middle, and the
 * parameters from its start on. It returns the step's strain, which should grow with the square of its length, and
 * takes the step if that is at most 1. Infinity says that it failed outright.
 */
export function walk(
  stretch: Stretch,
  progress: PathProgress,
  tryStep: (thirds: ArrayLike<number>[], parameters: number[]) => number,
): boolean {
  const { breaks } = stretch;
  for (let k = 1, step = Infinity; k < breaks.length; k++) {
    for (let [done, failures] = [breaks[k - 1], 0]; done < breaks[k];) {
      progress.tick();
      // Even steps leave no sliver at the end.
      const steps = Math.max(1, Math.ceil((breaks[k] - done) / step));
      const length = (breaks[k] - done) / steps;
      const end = steps === 1 ? breaks[k] : done + length;
      const parameters = [done, done + length / 3, done + (2 * length) / 3, end];
      const thirds = parameters.slice(1).map((own) => stretch.at(own));
      const strain = tryStep(thirds, parameters);
      const next = length * Math.max(1 / 4, Math.min(MOST_GROWTH, Math.sqrt(AIM / strain) || 0));
      step = strain <= 1 && next > length ? Math.max(next, step) : next;
      if (step < LEAST_STEP * (breaks[k] - breaks[k - 1]) || done + step === done) return false;
      if (strain <= 1) done = end;
      else if (!(strain < Infinity) && ++failures > MOST_FAILURES) return false;
    }
  }
  return true;
}
