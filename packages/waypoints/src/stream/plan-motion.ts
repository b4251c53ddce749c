// A trajectory along a path, in the form that a player takes.
import type { AxisLimits, StreamPlan, Trajectory } from '@typev/otg';
import type { Polyline } from '../path/problem/polyline.js';
import { lengthOf } from '../shared/capsule.js';
import { reaching, stoppingTime } from '../shared/limits.js';
import { ROW } from './course.js';

/** The greatest speed of an axis and, where a constraint may have held that back, its greatest acceleration. */
type Peaks = [speed: number, gain: number];

function rowsOf(trajectory: Trajectory, dof: number, target: number): Float64Array {
  const segments = trajectory.segments(dof);
  const rows = new Float64Array(ROW * (segments.length + 1));
  segments.forEach(({ duration, position, velocity, acceleration, jerk }, k) =>
    rows.set([duration, position, velocity, acceleration, jerk], k * ROW),
  );
  rows[rows.length - ROW + 1] = target;
  return rows;
}

function peaksOf(rows: Float64Array, isHeldBack: boolean): Peaks {
  let [speed, gain] = [0, 0];
  for (let at = 0; at < rows.length; at += ROW) {
    speed = Math.max(speed, Math.abs(rows[at + 2]));
    gain = Math.max(gain, Math.abs(rows[at + 3]));
  }
  return [speed, isHeldBack ? gain : 0];
}

/**
 * The widest limits of any stretch. A player knows nothing of constraints, and so under those it gets no more
 * acceleration than the plan uses, unless the velocity may jump.
 */
function limitsOf({ demands, gauges }: Polyline, peaks: readonly Peaks[]): StreamPlan['limits'] {
  const stretches = [...new Set(demands.map(({ stated }) => stated))];
  const widest = (symbol: keyof AxisLimits): number[] =>
    peaks.map((_, dof) => stretches.reduce((most, axes) => Math.max(most, Math.abs(axes[dof][symbol])), 0));
  const maxJerk = widest('jMax');
  const used = (limits: number[]): number[] =>
    limits.map((own, dof) =>
      gauges.length > 0 && Math.min(own, maxJerk[dof]) < Infinity ? Math.min(own, peaks[dof][1]) : own,
    );
  const negated = (limits: number[]): number[] => limits.map((own) => 0 - own);
  return {
    minVelocity: negated(widest('vMin')),
    maxVelocity: widest('vMax'),
    minAcceleration: negated(used(widest('aMin'))),
    maxAcceleration: used(widest('aMax')),
    maxJerk,
  };
}

/** It counts as no briefer than the way through the tolerance, since the end shapes the motion from that far. */
function stopOf({ demands, units }: Polyline, peaks: readonly Peaks[]): number {
  const { stated, tolerance } = demands[demands.length - 1];
  const speed = lengthOf(units.map((unit, dof) => peaks[dof][0] / unit));
  const stop = stoppingTime(stated.map((limits, dof) => reaching(limits, ...peaks[dof])));
  return Math.max(stop, speed > 0 ? tolerance / speed : 0);
}

/** `stop` is about how long one from its greatest velocities takes, under the limits at its end. */
export function planMotionOf(
  path: Polyline,
  trajectory: Trajectory,
): Pick<StreamPlan, 'duration' | 'segments' | 'limits'> & { stop: number } {
  const segments = Array.from(path.target, (target, dof) => rowsOf(trajectory, dof, target));
  const peaks = segments.map((rows) => peaksOf(rows, path.gauges.length > 0));
  return { duration: trajectory.duration, segments, limits: limitsOf(path, peaks), stop: stopOf(path, peaks) };
}
