import type { Segment, Trajectory } from '@typev/otg';
import { Clock } from '@typev/profiles';
import { pathDeviation, type PathDeviation } from '../../trajectory/deviation.js';
import { SegmentStore } from '../../trajectory/segment-store.js';
import { WaypointTrajectory } from '../../trajectory/trajectory.js';
import { nodeAt, type Polyline } from '../problem/polyline.js';
import { PathTrajectory } from '../trajectory.js';
import { restAt, type Move } from './move.js';
import { nodeTimes, type Visit } from './node-times.js';

function timed(path: Polyline, plain: Trajectory, visits: readonly Visit[]): PathTrajectory {
  const times = nodeTimes(path, plain, visits);
  const measure = (): PathDeviation =>
    pathDeviation(trajectory, Array.from(times), (node) => nodeAt(path, node).map((value) => value * path.unit));
  const trajectory = PathTrajectory.of(
    plain,
    Array.from(path.pointNodes, (node) => times[node]),
    measure,
  );
  return trajectory;
}

/** Joins the moves and the dwells between them, in the user's units. */
export function assemble(path: Polyline, moves: Iterable<Move>): PathTrajectory {
  const { unit, demands, target } = path;
  const stores = Array.from(target, () => new SegmentStore());
  const clock = new Clock();
  const append = (duration: number, segmentsOf: (dof: number) => Iterable<Segment>): void => {
    stores.forEach((store, dof) => {
      for (const { duration, position, velocity, acceleration, jerk } of segmentsOf(dof)) {
        store.push({
          duration,
          position: position * unit,
          velocity: velocity * unit,
          acceleration: acceleration * unit,
          jerk: jerk * unit,
        });
      }
    });
    clock.step = duration;
    clock.tick();
  };
  const dwellAt = (node: number): void => {
    const { dwell } = demands[node];
    if (dwell > 0) append(dwell, (dof) => [restAt(nodeAt(path, node)[dof], dwell)]);
  };

  const visits: Visit[] = [];
  dwellAt(0);
  for (const { duration, chords, handovers, segments } of moves) {
    const start = clock.time;
    append(duration, segments);
    visits.push({ chords, handovers, start, end: clock.time });
    dwellAt(chords[chords.length - 1].to);
  }
  // A last segment of no duration states the target exactly.
  stores.forEach((store, dof) => store.push(restAt(target[dof], 0)));
  return timed(path, WaypointTrajectory.join(stores, clock.time, []), visits);
}
