// The ways to choose the points of a JointTrajectory. Their times are whole nanoseconds, as the message has them.
import type { Problem, Trajectory } from '@typev/otg';
import { Cubic } from '@typev/profiles';
import type { Result } from '../../job.js';
import { sampleTimes } from '../samples.js';

export const NANOSECONDS = 1e9;

/** A trajectory, and as much as is known of the job that it was planned for. */
export interface Planned extends Pick<
  Result,
  'trajectory' | 'axisNames' | 'placeOf' | 'followed' | 'toolPath' | 'arm' | 'path'
> {
  problem: Pick<Problem, 'currentVelocity' | 'currentAcceleration' | 'cycleTime'>;
}

export interface Point {
  /** Seconds and nanoseconds from the start. */
  stamp: readonly [number, number];
  position: ArrayLike<number>;
  velocity: ArrayLike<number>;
  acceleration: ArrayLike<number>;
}

/** Points that can be gone through more than once, and need not fit into memory. */
export type Points = () => Iterable<Point>;

export function stampOf(time: number): Point['stamp'] {
  const sec = Math.floor(time);
  const nanosec = Math.round((time - sec) * NANOSECONDS);
  return nanosec === NANOSECONDS ? [sec + 1, 0] : [sec, nanosec];
}

export const secondsBetween = (from: Point['stamp'], to: Point['stamp']): number =>
  to[0] - from[0] + (to[1] - from[1]) / NANOSECONDS;
export const timeOf = (stamp: Point['stamp']): number => secondsBetween([0, 0], stamp);

export const isAtRest = ({ velocity, acceleration }: Omit<Point, 'stamp'>): boolean =>
  [velocity, acceleration].every((values) => Array.from(values).every((value) => value === 0));

/** The states at some times from 0 on, and at the end. One within `gap` of the one before, or the end, is left out. */
function* statesAt(trajectory: Trajectory, times: Iterable<number>, gap: number): Iterable<Point> {
  const end = stampOf(trajectory.duration);
  const isApart = (from: Point['stamp'], to: Point['stamp']): boolean =>
    secondsBetween(from, to) > gap - 0.5 / NANOSECONDS;
  let last: Point['stamp'] | undefined;
  for (const time of times) {
    const stamp = stampOf(time);
    if (last ? !isApart(last, stamp) || !isApart(stamp, end) : timeOf(end) === 0) continue;
    // Half a nanosecond between a state and its stamp would be a large jerk between close points.
    yield { ...trajectory.at(timeOf(stamp)), stamp: (last = stamp) };
  }
  const target = trajectory.at(trajectory.duration);
  yield { ...(isAtRest(target) ? target : trajectory.at(timeOf(end))), stamp: end };
}

export function evenPoints(trajectory: Trajectory, dt: number, gap: number): Points {
  const times = sampleTimes(trajectory, dt);
  return () => statesAt(trajectory, times, gap);
}

/** Cuts each gap between some times into equal parts of at most `widest`. */
function* filled(times: Iterable<number>, widest: number): Iterable<number> {
  let last: number | undefined;
  for (const time of times) {
    const parts = last === undefined ? 1 : Math.ceil((time - last) / widest);
    for (let left = parts - 1; left >= 0; left--) yield time - ((time - (last ?? 0)) * left) / parts;
    last = time;
  }
}

/** Between two of these every axis is one cubic, which a quintic through them reproduces. */
export function pointsAtEnds(trajectory: Trajectory, ends: Float64Array, gap: number, widest: number): Points {
  return () => statesAt(trajectory, filled(ends, widest), gap);
}

/**
 * The cubic B-spline whose control points c are the motion's positions, `step` apart. At a knot it has the position
 * (c₋ + 4c + c₊)/6, the velocity (c₊ − c₋)/2h and the acceleration (c₋ − 2c + c₊)/h². Such differences are weighted
 * means of the motion's own derivatives, and the spline's lie between them. So it keeps every limit that the motion
 * keeps, and strays from it by at most a·h²/6. It needs a step more to leave rest, and up to two to come to it.
 */
export function smoothedPoints(
  trajectory: Trajectory,
  ends: Float64Array,
  step: number,
  widest: number,
  startsAtRest: boolean,
): Points {
  const { duration, dofs } = trajectory;
  const nanoseconds = Math.ceil(step * NANOSECONDS - 0.5);
  const h = nanoseconds / NANOSECONDS;
  const delay = startsAtRest ? 1 : 0;
  const last = Math.ceil(duration / h) + delay + (isAtRest(trajectory.at(duration)) ? 1 : 0);
  const beforeStart = Float64Array.from(
    { length: dofs },
    (_, dof) => Cubic.from(trajectory.segments(dof)[0], startsAtRest ? 0 : -h).advance().position,
  );
  const control = (knot: number): Float64Array =>
    knot < delay ? beforeStart : trajectory.at((knot - delay) * h).position;
  const pointAt = (knot: number): Point => {
    const [before, own, after] = [knot - 1, knot, knot + 1].map(control);
    const bend = own.map((value, dof) => after[dof] - value - (value - before[dof]));
    return {
      stamp: stampOf((knot * nanoseconds) / NANOSECONDS),
      position: own.map((value, dof) => value + bend[dof] / 6),
      velocity: after.map((value, dof) => (value - before[dof]) / (2 * h)),
      acceleration: bend.map((value) => value / (h * h)),
    };
  };
  // Where the motion is one cubic for two steps on both sides of a knot, so is the spline, and needs no point there.
  function* knots(): Iterable<number> {
    let next = 0;
    for (const end of ends) {
      const before = Math.floor(end / h) + delay;
      for (let knot = Math.max(next, before - 1); knot <= Math.min(before + 2, last); next = ++knot) yield knot;
    }
  }
  return function* () {
    for (const knot of filled(knots(), Math.max(1, Math.floor(widest / h)))) yield pointAt(Math.round(knot));
  };
}
