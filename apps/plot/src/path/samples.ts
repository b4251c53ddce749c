import type { Trajectory } from '@typev/otg';
import { PathTrajectory } from '@typev/waypoints';
import { clamp, rangeOf } from '../values.js';

/** A motion at instants that are close enough to be joined by straight lines. */
export interface Samples {
  times: Float64Array;
  /** The positions of two axes. */
  xs: Float64Array;
  ys: Float64Array;
  /** The length of the velocity vector of the feed axes. */
  speeds: Float64Array;
  /** 1 where a rapid move leads to the sample. */
  rapids?: Uint8Array;
  /** Without the rapid moves. */
  topSpeed: number;
}

/** The segments share this many samples, but each gets from `FEWEST_STEPS` to `MOST_STEPS`. */
const SAMPLES = 40_000;
const FEWEST_STEPS = 2;
const MOST_STEPS = 48;
/** Instants that differ by less than this share of the duration differ by rounding. */
const SAME_TIME = 1e-10;
/** This share of the shortest segment is still more than the rounding of a time. */
const INSIDE = 1e-4;

/** Samples by segment and not evenly in time, so that a long pause takes nothing from a quick corner. */
function knotsOf(trajectory: Trajectory): { knots: Float64Array; steps: number } {
  const knots = trajectory
    .segmentEnds()
    .filter((time, k, all) => k === 0 || time - all[k - 1] > SAME_TIME * trajectory.duration);
  return { knots, steps: clamp(Math.floor(SAMPLES / knots.length), FEWEST_STEPS, MOST_STEPS) };
}

/** For what jumps with the acceleration: samples of each segment, from just after its start to just before its end. */
export function timesWithinSegments(trajectory: Trajectory): Float64Array {
  const { knots, steps } = knotsOf(trajectory);
  if (knots.length === 1) return knots;
  return new Float64Array((knots.length - 1) * (steps + 1)).map((_, index) => {
    const [knot, share] = [Math.floor(index / (steps + 1)), (index % (steps + 1)) / steps];
    return knots[knot] + clamp(share, INSIDE, 1 - INSIDE) * (knots[knot + 1] - knots[knot]);
  });
}

/** The axes whose speed is drawn. */
export function feedAxesOf(trajectory: Trajectory): readonly number[] {
  return trajectory instanceof PathTrajectory ? trajectory.feedAxes : [...Array(trajectory.dofs).keys()];
}

/** `isRapid` is by point of a path. */
export function sampleMotion(
  trajectory: Trajectory,
  [xDof, yDof]: readonly [number, number],
  isRapid: readonly boolean[] = [],
): Samples {
  const { knots, steps } = knotsOf(trajectory);
  const even = new Float64Array((knots.length - 1) * steps + 1).map((_, index) => {
    const [knot, share] = [Math.floor(index / steps), (index % steps) / steps];
    return share === 0 ? knots[knot] : knots[knot] + share * (knots[knot + 1] - knots[knot]);
  });
  const pointTimes = trajectory instanceof PathTrajectory && isRapid.length > 0 ? trajectory.pointTimes : [];
  // A rapid move may end within a segment.
  const changes = pointTimes.filter((_, point) => isRapid[point] !== isRapid[point + 1]);
  const all = new Float64Array(even.length + changes.length);
  all.set(even);
  all.set(changes, even.length);
  const times = all.sort().filter((time, index) => time !== all[index - 1]);
  let next = 1;
  const rapids = Uint8Array.from(times, (time) => {
    while (pointTimes[next] < time) next++;
    return Number(isRapid[next] ?? false);
  });
  const axes = feedAxesOf(trajectory);
  const [xs, ys, speeds] = [times.slice(), times.slice(), times.slice()];
  const state = trajectory.at(0);
  times.forEach((time, index) => {
    const { position, velocity } = trajectory.at(time, state);
    xs[index] = position[xDof];
    ys[index] = position[yDof] ?? 0;
    speeds[index] = Math.sqrt(axes.reduce((sum, dof) => sum + velocity[dof] ** 2, 0));
  });
  return { times, xs, ys, speeds, rapids, topSpeed: rangeOf(speeds.map((speed, at) => (rapids[at] ? 0 : speed)))[1] };
}
