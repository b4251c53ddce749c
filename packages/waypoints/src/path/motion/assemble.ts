import type { AxisLimits, Limit, LimitChange, Segment, Trajectory } from '@typev/otg';
import { Clock } from '@typev/profiles';
import { pathDeviation, type PathDeviation } from '../../shared/deviation.js';
import { SegmentStore } from '../../shared/segments.js';
import { WaypointTrajectory } from '../../shared/trajectory.js';
import { nodeAt, type Gentleness, type Polyline } from '../problem/polyline.js';
import { PathTrajectory } from '../trajectory.js';
import { nodeTimes, type Visit } from './node-times.js';
import { restAt, type Passage } from './passage.js';

/** The limits on each chord hold from when the motion takes it over. */
function limitChanges({ demands }: Polyline, stated: readonly AxisLimits[], visits: readonly Visit[]): LimitChange[] {
  const changes: LimitChange[] = [];
  let last: Gentleness | undefined;
  for (const { chords, handovers, start, end } of visits) {
    chords.forEach(({ to }, k) => {
      const { accelerationFactor: a, jerkFactor: j } = demands[to];
      if (last?.accelerationFactor === a && last.jerkFactor === j) return;
      const axes = stated.map((own) => ({ ...own, aMin: a * own.aMin, aMax: a * own.aMax, jMax: j * own.jMax }));
      changes.push({ from: last ? Math.min(end, start + (handovers[k - 1]?.time ?? 0)) : 0, axes });
      last = demands[to];
    });
  }
  return last ? changes : [{ from: 0, axes: stated }];
}

/** The feed rate of each stretch holds from the time of one node to that of the next. */
function speedLimits({ demands, unit }: Polyline, times: Float64Array): Limit[] {
  const limits: Limit[] = [{ from: 0, to: Infinity, min: 0, max: unit * (demands[1] ?? demands[0]).maxSpeed }];
  for (let node = 2; node < demands.length; node++) {
    if (demands[node].maxSpeed === demands[node - 1].maxSpeed) continue;
    const from = (limits[limits.length - 1].to = times[node - 1]);
    limits.push({ from, to: Infinity, min: 0, max: unit * demands[node].maxSpeed });
  }
  return limits;
}

function timed(path: Polyline, plain: Trajectory, visits: readonly Visit[]): PathTrajectory {
  const times = nodeTimes(path, plain, visits);
  const placeOf = (node: number): Float64Array => nodeAt(path, node).map((value) => value * path.unit);
  const measure = (): PathDeviation => pathDeviation(trajectory, Array.from(times), placeOf);
  const pointTimes = Array.from(path.pointNodes, (node) => times[node]);
  const trajectory = PathTrajectory.of(plain, pointTimes, speedLimits(path, times), measure);
  return trajectory;
}

/** Joins the passages and the dwells between them, in the user's units. */
export function assemble(path: Polyline, stated: readonly AxisLimits[], passages: Iterable<Passage>): PathTrajectory {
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
  for (const { duration, chords, handovers, segments } of passages) {
    const start = clock.time;
    append(duration, segments);
    visits.push({ chords, handovers, start, end: clock.time });
    dwellAt(chords[chords.length - 1].to);
  }
  // A last segment of no duration states the target exactly.
  stores.forEach((store, dof) => store.push(restAt(target[dof], 0)));
  return timed(path, WaypointTrajectory.join(stores, clock.time, limitChanges(path, stated, visits), []), visits);
}
