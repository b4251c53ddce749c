import type { Limit, LimitChange, Trajectory } from '@typev/otg';
import { Clock, Cubic } from '@typev/profiles';
import { pathDeviation, type PathDeviation } from '../../shared/deviation.js';
import { SegmentStore } from '../../shared/segments.js';
import { WaypointTrajectory } from '../../shared/trajectory.js';
import { nodeAt, type Polyline } from '../problem/polyline.js';
import type { PathProgress } from '../problem/progress.js';
import { PathTrajectory } from '../trajectory.js';
import { nodeTimes, type Visit } from './node-times.js';
import { restAt, type Passage } from './passage.js';

/** The limits on each chord hold from when the motion takes it over. */
function limitChanges({ demands }: Polyline, visits: readonly Visit[]): LimitChange[] {
  const changes: LimitChange[] = [{ from: 0, axes: demands[visits[0]?.chords[0].to ?? 0].stated }];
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

function timed(path: Polyline, plain: Trajectory, visits: readonly Visit[], progress: PathProgress): PathTrajectory {
  const { unit, units, axes, feedWeights, pointNodes, pointDelays } = path;
  const times = nodeTimes(path, plain, visits, progress);
  const placeOf = (node: number): Float64Array => nodeAt(path, node).map((value) => value * unit);
  const scales = units.map((own) => own / unit);
  const measure = (): PathDeviation => pathDeviation(trajectory, Array.from(times), placeOf, scales);
  // Dwells add up with another rounding here than in the trajectory.
  const pointTimes = new Array<number>(pointNodes.length);
  for (let point = 0; point < pointNodes.length; point++) {
    const node = pointNodes[point];
    const next = node + 1 < times.length ? times[node + 1] : plain.duration;
    pointTimes[point] = Math.min(times[node] + pointDelays[point], next);
  }
  const feed = { limits: speedLimits(path, times), axes: axes.filter((dof) => feedWeights[dof] > 0) };
  const trajectory = PathTrajectory.of(plain, pointTimes, feed, measure);
  return trajectory;
}

/**
 * Joins the passages and the dwells between them, in the user's units. It rests at the end until `leastDuration`.
 * @param onPassage is told when each starts and ends.
 */
export function assemble(
  path: Polyline,
  passages: Iterable<Passage>,
  progress: PathProgress,
  leastDuration = 0,
  onPassage?: (passage: Passage, start: number, end: number) => void,
): PathTrajectory {
  const { units, demands, target, dofs, position } = path;
  const stores = Array.from(target, (_, dof) => new SegmentStore(dof));
  const [clock, rest] = [new Clock(), new Cubic()];
  const store = (segment: Cubic, dof: number): void => {
    segment.position *= units[dof];
    segment.velocity *= units[dof];
    segment.acceleration *= units[dof];
    segment.jerk *= units[dof];
    stores[dof].push(segment);
    progress.tick();
  };
  const dwellAt = (node: number): void => {
    const { dwell } = demands[node];
    if (dwell === 0) return;
    for (let dof = 0; dof < dofs; dof++) store(restAt(position[node * dofs + dof], dwell, rest), dof);
    clock.step = dwell;
    clock.tick();
  };

  const visits: Visit[] = [];
  if (!path.start) dwellAt(0);
  for (const passage of passages) {
    const { duration, chords, handovers, forEachSegment } = passage;
    const start = clock.time;
    forEachSegment(store);
    clock.step = duration;
    clock.tick();
    visits.push({ chords, handovers, start, end: clock.time });
    onPassage?.(passage, start, clock.time);
    dwellAt(chords[chords.length - 1].to);
  }
  // A last segment states the target exactly.
  const duration = Math.max(clock.time, leastDuration);
  stores.forEach((own, dof) => own.push(restAt(target[dof], duration - clock.time, rest)));
  const plain = WaypointTrajectory.join(stores, duration, limitChanges(path, visits), [], progress.tick);
  return timed(path, plain, visits, progress);
}
