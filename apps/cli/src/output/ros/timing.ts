import { listed, rounded, usageError, type Messages } from '../../errors.js';
import { checkSampleCount, stepOf } from '../samples.js';
import { Interpolation } from './interpolation.js';
import { loadBreaches } from './loads.js';
import {
  evenPoints,
  NANOSECONDS,
  pointsAtEnds,
  secondsBetween,
  smoothedPoints,
  type Planned,
  type Point,
  type Points,
} from './points.js';

export interface TimingOptions extends Messages {
  dt?: number;
  minDt?: number;
}

const MOST_SECONDS = 2 ** 31 - 1;
/** The least time between points, unless --min-dt gives one. Between closer ones, rounding alone is a large jerk. */
const LEAST_STEP = 1e-4;
/** Smoothing that rounding spoils, as far from the origin, is tried again with these steps. */
const WIDER_STEPS = [3e-4, 1e-3, 3e-3, 1e-2];
/** joint_trajectory_controller takes a last velocity below this for zero. */
const STILL = 2 ** -23;

function warnOfMovingEnd({ trajectory, axisNames, placeOf }: Planned, { warn }: Messages): void {
  const { velocity } = trajectory.at(trajectory.duration);
  const moving = axisNames.filter((_, dof) => Math.abs(velocity[dof]) > STILL);
  if (moving.length === 0) return;
  const cause = 'joint_trajectory_controller rejects that, unless allow_nonzero_velocity_at_trajectory_end is set';
  warn(`${placeOf('targetVelocity')}: the message ends with ${listed(moving)} in motion; ${cause}`);
}

/** What smoothing costs at the user's step. It takes the motion off its path, so a tolerance makes it a warning. */
function tellOfSmoothing(result: Planned, step: number, messages: Messages): void {
  const strays = result.axisNames.map((_, dof) => {
    const { velocity, acceleration } = result.trajectory.peaks(dof);
    // The second bound holds where the velocity jumps, by at most twice its peak.
    return Math.min((acceleration.size * step * step) / 6, (velocity.size * step) / 3);
  });
  const stray = strays.reduce((length, own) => Math.hypot(length, own), 0).toPrecision(2);
  const cost = `takes up to ${rounded(3 * step)} s longer and strays up to ${Number(stray)} from the plan`;
  (result.followed || result.toolPath ? messages.warn : messages.note)(
    `to keep the limits with --min-dt, the motion is smoothed: it ${cost}`,
  );
}

/** The points of a message that keeps the limits as a controller plays it, or else a warning. */
export function choosePoints(result: Planned, options: TimingOptions): Points {
  const { trajectory, problem } = result;
  const { dt, minDt } = options;
  if (trajectory.duration > MOST_SECONDS) throw usageError(`ROS cannot hold a duration of ${trajectory.duration} s`);
  if (Math.min(dt ?? 1, minDt ?? 1) < 1 / NANOSECONDS)
    throw usageError('ROS counts in nanoseconds, so --dt and --min-dt must be at least 1e-9');
  warnOfMovingEnd(result, options);
  const interpolation = new Interpolation(result);
  /** Without a `step`, the points are known to keep the limits of the axes. */
  const warned = (points: Points, step: number | undefined, fix: string): Points => {
    const ofAxes = step === undefined ? [] : interpolation.breaches(points(), step);
    const breaches = [...ofAxes, ...loadBreaches(result, points())];
    if (breaches.length > 0)
      options.warn(`${result.placeOf()}: as a controller joins these points, ${breaches.join(', ')}; ${fix}`);
    return points;
  };
  if (dt !== undefined)
    return warned(evenPoints(trajectory, dt, minDt ?? 1 / NANOSECONDS), 0, 'without --dt the message keeps the limits');

  const step = minDt ?? LEAST_STEP;
  // Tools that show or replan a message join its points by lines.
  const widest = Math.max(stepOf(result), 2 * step);
  checkSampleCount(trajectory, widest);
  const ends = trajectory.segmentEnds();
  const exact = pointsAtEnds(trajectory, ends, Math.min(step, LEAST_STEP), widest);
  if (isSpaced(exact(), minDt) && interpolation.breaches(exact(), 0, true).length === 0) return exact;

  if (minDt !== undefined) tellOfSmoothing(result, minDt, options);
  const startsAtRest = [problem.currentVelocity, problem.currentAcceleration].every((values = 0) =>
    (typeof values === 'number' ? [values] : Array.from(values)).every((value) => value === 0),
  );
  const smoothed = (own: number): Points => smoothedPoints(trajectory, ends, own, widest, startsAtRest);
  const steps = [step, ...WIDER_STEPS.filter((wider) => wider > step)];
  const fitting = steps.find((own) => interpolation.breaches(smoothed(own)(), own, true).length === 0);
  return fitting
    ? warned(smoothed(fitting), undefined, 'try a lower --min-dt')
    : warned(smoothed(step), step, 'try another --min-dt');
}

function isSpaced(points: Iterable<Point>, least = 0): boolean {
  let last: Point | undefined;
  for (const point of points) {
    if (last && secondsBetween(last.stamp, point.stamp) < least - 0.5 / NANOSECONDS) return false;
    last = point;
  }
  return true;
}
