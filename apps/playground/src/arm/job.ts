import type { PathTrajectory } from '@typev/waypoints';
import type { Cube } from './errand.js';
import { distance, type Place } from './robot.js';

const TRIALS = 200;

/** A motion from rest at `start` and back there: the Panda's pick and place, or a line of the tool. */
export type Job = { start: readonly number[] } & ({ kind: 'errand'; cube: Cube } | { kind: 'line'; end: Place });

/** The time at which another plan of the same job has come as far, and is nearest to the same place. */
export function sameProgress(from: PathTrajectory, time: number, to: PathTrajectory): number {
  if (time >= from.duration) return to.duration;
  const point = from.pointAt(time);
  const [[start, end], [first, last]] = [from, to].map(({ pointTimes }) => pointTimes.slice(point, point + 2));
  const { position } = from.at(time);
  const miss = (at: number): number => distance(to.at(at).position, position);
  // In a dwell all times are as near, so the same share of the stretch comes first.
  const shares = [(time - start) / (end - start), ...Array.from({ length: TRIALS }, (_, trial) => trial / TRIALS)];
  return shares
    .map((share) => first + share * (last - first))
    .reduce((best, at) => (miss(at) < miss(best) ? at : best));
}
