// Judges a motion along a path from its segments and point times. It shares no code with the planner.
import { planPath, type PathOptions, type PathPoint, type PathProblem, type PathTrajectory } from '@typev/waypoints';
import { axisOf } from '../../../otg/test/support/check-trajectory.js';
import { motionFault } from '../../../profiles/test/support/check-motion.js';

type Vector = number[];

const ROUNDING = 1e-11;
const SAMPLES_PER_SEGMENT = 6;

const minus = (a: ArrayLike<number>, b: ArrayLike<number>): Vector => Array.from(a, (x, k) => x - b[k]);
const dot = (a: Vector, b: Vector) => a.reduce((sum, x, k) => sum + x * b[k], 0);
const times = (a: Vector, factor: number) => a.map((x) => x * factor);
export const distance = (a: ArrayLike<number>, b: ArrayLike<number>) => Math.hypot(...minus(a, b));
export const pathPointsOf = ({ points }: PathProblem) =>
  points.map((entry) => ('position' in entry ? entry : { position: entry }) as PathPoint);

/** Told the positions on one stretch in order, it gives their distances from it. Infinity if one went back too far. */
type Gauge = (position: ArrayLike<number>) => number;

function lineGauge(start: ArrayLike<number>, end: ArrayLike<number>, radius: number): Gauge {
  const length = distance(end, start);
  const direction = minus(end, start).map((x) => x / length || 0);
  let walked = 0;
  return (position) => {
    const offset = minus(position, start);
    const along = dot(offset, direction);
    const aside = distance(offset, times(direction, along));
    const leeway = radius * Math.sqrt(Math.max(0, 1 - (aside / radius) ** 2));
    walked = Math.max(walked, along - leeway);
    return walked > along + leeway ? Infinity : Math.hypot(aside, Math.max(0, -along, along - length));
  };
}

function arcGauge(start: ArrayLike<number>, via: ArrayLike<number>, end: ArrayLike<number>): Gauge {
  const scale = distance(end, start);
  const [u, w] = [via, end].map((point) => times(minus(point, start), 1 / scale));
  // The centre is s·u + t·w from the start, and as far from all three.
  const [uu, uw, ww] = [dot(u, u), dot(u, w), dot(w, w)];
  const [s, t] = [ww * (uu - uw), uu * (ww - uw)].map((x) => x / (2 * (uu * ww - uw * uw)));
  const centre = u.map((x, k) => s * x + t * w[k]);
  const radius = Math.hypot(...centre);
  const side = minus(u, times(w, uw));
  const outward = times(side, 1 / Math.hypot(...side));
  return (position) => {
    const offset = minus(times(minus(position, start), 1 / scale), centre);
    const [x, y] = [dot(offset, w), dot(offset, outward)];
    const isBesideArc = (radius * y) / Math.hypot(x, y) + dot(centre, outward) >= 0;
    const offPlane = Math.hypot(...offset.map((value, k) => value - x * w[k] - y * outward[k]));
    return isBesideArc
      ? scale * Math.hypot(Math.hypot(x, y) - radius, offPlane)
      : Math.min(distance(position, start), distance(position, end));
  };
}

function limitFault(problem: PathProblem, trajectory: PathTrajectory, size: number): string | undefined {
  const points = pathPointsOf(problem);
  const {
    minPosition,
    maxPosition,
    minVelocity,
    maxVelocity = Infinity,
    minAcceleration,
    maxAcceleration,
    maxJerk,
  } = problem;
  const limits = { minVelocity, maxVelocity, minAcceleration, maxAcceleration, maxJerk };
  for (let dof = 0; dof < trajectory.dofs; dof++) {
    const axis = axisOf(
      { ...limits, currentPosition: points[0].position, targetPosition: points.at(-1)!.position },
      dof,
    );
    const fault = motionFault(axis, trajectory.segments(dof), trajectory.duration);
    if (fault) return `axis ${dof}: ${fault}`;
    const { min, max } = trajectory.positionExtrema(dof);
    const [low = -Infinity, high = Infinity] = [minPosition, maxPosition].map((values) =>
      typeof values === 'object' ? values[dof] : values,
    );
    if (min < low - ROUNDING * size || max > high + ROUNDING * size) return `axis ${dof} leaves its position limits`;
  }
  return undefined;
}

function sampleTimes(trajectory: PathTrajectory): Float64Array {
  const breaks = new Set<number>();
  for (let dof = 0; dof < trajectory.dofs; dof++) {
    let start = 0;
    for (const { duration } of trajectory.segments(dof)) {
      for (let n = 0; n < SAMPLES_PER_SEGMENT; n++) breaks.add(start + (duration * (n + 0.5)) / SAMPLES_PER_SEGMENT);
      start += duration;
    }
  }
  return Float64Array.from(breaks).sort();
}

/** What is wrong with `trajectory` as an answer to `problem`, or undefined. Does not judge its duration. */
export function pathFault(problem: PathProblem, trajectory: PathTrajectory): string | undefined {
  const points = pathPointsOf(problem);
  const { pointTimes, duration } = trajectory;
  const size = points.reduce((most, { position }) => Math.max(most, ...Array.from(position, Math.abs)), 0);
  const fault = limitFault(problem, trajectory, size);
  if (fault) return fault;
  if (pointTimes.length !== points.length || pointTimes[0] !== 0 || !(pointTimes.at(-1)! <= duration))
    return 'not one time per point';

  const samples = sampleTimes(trajectory);
  let next = 0;
  for (const [index, point] of points.entries()) {
    const {
      position,
      tolerance = problem.tolerance,
      maxSpeed = problem.maxSpeed ?? Infinity,
      via,
      exact,
      stop,
      dwell = 0,
    } = point;
    const [time, before] = [pointTimes[index], points[index - 1]?.position ?? position];
    const radius = tolerance + ROUNDING * size;
    if (time < pointTimes[index - 1]) return `point ${index} is out of order`;
    const gauge = via ? arcGauge(before, via, position) : lineGauge(before, position, radius);
    for (; samples[next] < time; next++) {
      const state = trajectory.at(samples[next]);
      if (!(gauge(state.position) <= radius))
        return `strays from stretch ${index}, or goes back on it, at ${samples[next]}`;
      if (Math.hypot(...state.velocity) > maxSpeed * (1 + ROUNDING)) return `too fast on stretch ${index}`;
    }
    for (const share of dwell > 0 ? [0, 0.5, 1] : [0]) {
      const miss = distance(trajectory.at(time + share * dwell).position, position);
      if (miss > (exact || stop || dwell > 0 ? ROUNDING * size : radius)) return `misses point ${index} by ${miss}`;
    }
    // Without an acceleration limit the axes may set off again in that very instant.
    const accelerates = [problem.maxAcceleration ?? Infinity].flat().every(Number.isFinite);
    if (stop && accelerates && Math.hypot(...trajectory.at(time).velocity) * duration > 1e4 * ROUNDING * size)
      return `does not stop at point ${index}`;
  }
  return undefined;
}

/** Plans, and throws with the problem if the result is not valid. */
export function planCheckedPath(problem: PathProblem, options?: PathOptions): PathTrajectory {
  const trajectory = planPath(problem, options);
  const fault = pathFault(problem, trajectory);
  if (fault) throw new Error(`${fault} in ${JSON.stringify(problem).slice(0, 5000)}`);
  return trajectory;
}
