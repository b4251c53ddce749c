// Judges a motion along a path from its segments and point times. It shares no code with the planner.
import type { Values } from '@typev/otg';
import { planPath, type PathOptions, type PathPoint, type PathProblem, type PathTrajectory } from '@typev/waypoints';
import { axisOf } from '../../../otg/test/support/check-trajectory.js';
import { motionFault } from '../../../profiles/test/support/check-motion.js';

type Vector = number[];
type Problem = PathProblem<Values>;

const ROUNDING = 1e-11;
const SAMPLES_PER_SEGMENT = 6;

const minus = (a: ArrayLike<number>, b: ArrayLike<number>): Vector => Array.from(a, (x, k) => x - b[k]);
const dot = (a: Vector, b: Vector) => a.reduce((sum, x, k) => sum + x * b[k], 0);
const times = (a: Vector, factor: number) => a.map((x) => x * factor);
export const distance = (a: ArrayLike<number>, b: ArrayLike<number>) => Math.hypot(...minus(a, b));
export const pathPointsOf = ({ points }: Problem) =>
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

/** Points of the curve that a `center` describes, so close that their lines are within `sag` of it. */
function helixPoints(start: ArrayLike<number>, point: PathPoint, sag: number): Vector[] {
  const { position: end, center, plane = [0, 1], turns = 1 } = point;
  const [from, to] = [start, end].map((own) => [own[plane[0]] - center![0], own[plane[1]] - center![1]]);
  const [first, last] = [from, to].map(([x, y]) => ({ radius: Math.hypot(x, y), angle: Math.atan2(y, x) }));
  const within = (Math.sign(turns) * (last.angle - first.angle) + 2 * Math.PI) % (2 * Math.PI) || 2 * Math.PI;
  const sweep = Math.sign(turns) * (within + 2 * Math.PI * (Math.abs(turns) - 1));
  const count = Math.ceil((1 + Math.abs(sweep)) * Math.sqrt(Math.max(first.radius, last.radius) / sag));
  return Array.from({ length: count + 1 }, (_, k) => {
    const own = Array.from(start, (x, dof) => x + ((end[dof] - x) * k) / count);
    const [radius, angle] = [
      first.radius + ((last.radius - first.radius) * k) / count,
      first.angle + (sweep * k) / count,
    ];
    own[plane[0]] = center![0] + radius * Math.cos(angle);
    own[plane[1]] = center![1] + radius * Math.sin(angle);
    return own;
  });
}

/** Goes on to the first line that is within the radius, and never back. */
function chainGauge(points: Vector[], radius: number): Gauge {
  let line = 1;
  return (position) => {
    for (; line < points.length; line++) {
      const aside = lineGauge(points[line - 1], points[line], Infinity)(position);
      if (aside <= radius) return aside;
    }
    return Infinity;
  };
}

const valueOf = (values: Values | undefined, dof: number, usual = Infinity) =>
  typeof values === 'object' ? values[dof] : (values ?? usual);

/** Whether a state breaks the limits of a stretch's own. */
function breaksStretch(point: PathPoint, { velocity }: { velocity: ArrayLike<number> }): boolean {
  return Array.from(velocity).some((own, dof) => Math.abs(own) > valueOf(point.maxVelocity, dof) * (1 + ROUNDING));
}

function limitFault(problem: Problem, trajectory: PathTrajectory, size: number): string | undefined {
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
  const { currentVelocity, currentAcceleration } = problem;
  const start = { currentPosition: points[0].position, currentVelocity, currentAcceleration };
  for (let dof = 0; dof < trajectory.dofs; dof++) {
    const axis = axisOf({ ...limits, ...start, targetPosition: points.at(-1)!.position }, dof);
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
export function pathFault(problem: Problem, trajectory: PathTrajectory): string | undefined {
  const points = pathPointsOf(problem);
  const { pointTimes, duration } = trajectory;
  const size = points.reduce((most, { position }) => Math.max(most, ...Array.from(position, Math.abs)), 0);
  const fault = limitFault(problem, trajectory, size);
  if (fault) return fault;
  if (pointTimes.length !== points.length || pointTimes[0] !== 0 || !(pointTimes.at(-1)! <= duration))
    return 'not one time per point';

  const axes = Array.from(points[0].position, (_, dof) => dof);
  const feedAxes = Array.from(problem.feedAxes ?? axes);
  const scales = axes.map((dof) => valueOf(problem.tolerance, dof) / valueOf(problem.tolerance, feedAxes[0]) || 1);
  const scaled = (position: ArrayLike<number>) => axes.map((dof) => position[dof] / scales[dof]);
  const samples = sampleTimes(trajectory);
  let next = 0;
  for (const [index, point] of points.entries()) {
    const { position, tolerance = problem.tolerance, maxSpeed = problem.maxSpeed ?? Infinity } = point;
    const { via, center, exact, stop, dwell = 0 } = point;
    const [time, before] = [pointTimes[index], points[index - 1]?.position ?? position];
    const rounding = (ROUNDING * size) / Math.min(...scales);
    const radius = Math.min(...axes.map((dof) => valueOf(tolerance, dof) / scales[dof])) + rounding;
    if (time < pointTimes[index - 1]) return `point ${index} is out of order`;
    const sag = 1e-3 * radius * Math.min(...scales);
    const gauge = center
      ? chainGauge(helixPoints(before, point, sag).map(scaled), 1.001 * radius)
      : via
        ? arcGauge(before, via, position)
        : lineGauge(scaled(before), scaled(position), radius);
    for (; samples[next] < time; next++) {
      const state = trajectory.at(samples[next]);
      if (!(gauge(scaled(state.position)) <= (center ? 1.001 : 1) * radius))
        return `strays from stretch ${index}, or goes back on it, at ${samples[next]}`;
      const feed = Math.hypot(...feedAxes.map((dof) => state.velocity[dof]));
      if (feed > maxSpeed * (1 + ROUNDING) || breaksStretch(point, state)) return `too fast on stretch ${index}`;
    }
    for (const share of dwell > 0 ? [0, 0.5, 1] : [0]) {
      const miss = distance(scaled(trajectory.at(time + share * dwell).position), scaled(position));
      if (miss > (exact || stop || dwell > 0 ? rounding : radius)) return `misses point ${index} by ${miss}`;
    }
    // Without an acceleration limit the axes may set off again in that very instant.
    const accelerates = [problem.maxAcceleration ?? Infinity].flat().every(Number.isFinite);
    if (stop && accelerates && Math.hypot(...trajectory.at(time).velocity) * duration > 1e4 * ROUNDING * size)
      return `does not stop at point ${index}`;
  }
  return undefined;
}

/** Plans, and throws with the problem if the result is not valid. */
export function planCheckedPath(problem: Problem, options?: PathOptions): PathTrajectory {
  const trajectory = planPath(problem, options);
  const fault = pathFault(problem, trajectory);
  if (fault) throw new Error(`${fault} in ${JSON.stringify(problem).slice(0, 5000)}`);
  return trajectory;
}
