import type { Limit, LimitChange, Segment, Trajectory } from '@typev/otg';
import { Clock } from '@typev/profiles';
import { pathDeviation, type PathDeviation } from '../../shared/deviation.js';
import { SegmentStore } from '../../shared/segments.js';
import { WaypointTrajectory } from '../../shared/trajectory.js';
import { nodeAt, type Polyline } from '../problem/polyline.js';
import { PathTrajectory } from '../trajectory.js';
import { nodeTimes, type Visit } from './node-times.js';
import { restAt, type Passage } from './passage.js';

/** The limits on each chord hold from when the motion takes it over. */
function limitChanges({ demands }: Polyline, visits: readonly Visit[]): LimitChange[] {
  const changes: LimitChange[] = [{ from: 0, axes: demands[visits.length > 0 ? 1 : 0].stated }];
  for (const { chords, handovers, start, end } of visits) {
    chords.forEach(({ to }, k) => {
      const axes = demands[to].stated;
      if (axes !== changes[changes.length - 1].axes)
        changes.push({ from: Math.min(end, start + (handovers[k - 1]?.time ?? 0)), axes });
    });
  }
  return changes;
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
  const { unit, units, axes, feedWeights, pointNodes, pointDelays } = path;
  const times = nodeTimes(path, plain, visits);
  const placeOf = (node: number): Float64Array => nodeAt(path, node).map((value) => value * unit);
  const scales = units.map((own) => own / unit);
  const measure = (): PathDeviation => pathDeviation(trajectory, Array.from(times), placeOf, scales);
  // Dwells add up with another rounding here than in the trajectory.
  const pointTimes = Array.from(pointNodes, (node, point) =>
    Math.min(times[node] + pointDelays[point], times[node + 1] ?? plain.duration),
  );
  const feed = { limits: speedLimits(path, times), axes: axes.filter((dof) => feedWeights[dof] > 0) };
  const trajectory = PathTrajectory.of(plain, pointTimes, feed, measure);
  return trajectory;
}

/** Joins the passages and the dwells between them, in the user's units. It rests at the end until `leastDuration`. */
export function assemble(path: Polyline, passages: Iterable<Passage>, leastDuration = 0): PathTrajectory {
  const { units, demands, target } = path;
  const stores = Array.from(target, () => new SegmentStore());
  const clock = new Clock();
  const append = (duration: number, segmentsOf: (dof: number) => Iterable<Segment>): void => {
    stores.forEach((store, dof) => {
      const unit = units[dof];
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
  // A last segment states the target exactly.
  const duration = Math.max(clock.time, leastDuration);
  stores.forEach((store, dof) => store.push(restAt(target[dof], duration - clock.time)));
  return timed(path, WaypointTrajectory.join(stores, duration, limitChanges(path, visits), []), visits);
}
