import { rangeOf } from '@typev/plot';
import type { Track } from './track.js';

/** Where each of X, Y and Z goes on the screen: to the right, and up. */
export const SIGHTS = {
  '3D': [
    [0.866, -0.25],
    [0.5, 0.433],
    [0, 0.866],
  ],
  'Top': [
    [1, 0],
    [0, 1],
    [0, 0],
  ],
  'Front': [
    [1, 0],
    [0, 0],
    [0, 1],
  ],
};
export type Sight = keyof typeof SIGHTS;
export const SIGHT_NAMES = Object.keys(SIGHTS) as Sight[];

/** A job is flat if its cuts have less than this height, as a share of its width. */
const FLAT = 0.05;

/** The sight that shows the most of a job's cuts; none if X, Y and Z stand still. */
export function bestSight({ places, rapids }: Track): Sight | undefined {
  const extents = (counts: (sample: number) => boolean): number[] =>
    [0, 1, 2].map((axis) => {
      const [least, greatest] = rangeOf(places.filter((_, at) => at % 3 === axis && counts(Math.floor(at / 3))));
      return Math.max(0, greatest - least);
    });
  const extent = [extents((sample) => sample > 0 && !rapids[sample]), extents(() => true)].find((own) =>
    own.some(Boolean),
  );
  if (!extent) return undefined;
  const [x, y, z] = extent;
  return z <= FLAT * Math.max(x, y) ? 'Top' : y === 0 ? 'Front' : '3D';
}
