import { invalidInput } from '../errors.js';
import type { AxisLimits } from '../problem/limits.js';

/** The least and the greatest value that is allowed between two times, in seconds. A bound may be infinite. */
export interface Limit {
  from: number;
  to: number;
  min: number;
  max: number;
}

/** The limits of one axis over time. Each list is in order, from 0 to Infinity, and steps where its bounds change. */
export type TimedLimits = Record<'position' | 'velocity' | 'acceleration' | 'jerk', Limit[]>;

/** The limits of all axes from a time on, until the next such change. */
export interface LimitChange {
  from: number;
  axes: readonly AxisLimits[];
}

/** A copy of a list of changes. Throws unless they are in order from 0, and each has limits for every axis. */
export function checkChanges(changes: readonly LimitChange[], dofs: number): LimitChange[] {
  if (changes?.[0]?.from !== 0) throw invalidInput('limits', changes, 'must be a list that starts from 0');
  return changes.map(({ from, axes }, index) => {
    if (!(from >= (changes[index - 1]?.from ?? 0)))
      throw invalidInput(`limits[${index}].from`, from, 'must be in order');
    if (axes?.length !== dofs) throw invalidInput(`limits[${index}].axes`, axes, `must be a list of ${dofs}`);
    return { from, axes };
  });
}

export function timedLimits(changes: readonly LimitChange[], dof: number): TimedLimits {
  const timed: TimedLimits = { position: [], velocity: [], acceleration: [], jerk: [] };
  for (const { from, axes } of changes) {
    const extend = (limits: Limit[], min: number, max: number): void => {
      const last = limits.at(-1);
      if (last?.min === min && last.max === max) return;
      if (last) last.to = from;
      limits.push({ from, to: Infinity, min, max });
    };
    const { pMin, pMax, vMin, vMax, aMin, aMax, jMax } = axes[dof];
    extend(timed.position, pMin, pMax);
    extend(timed.velocity, vMin, vMax);
    extend(timed.acceleration, aMin, aMax);
    extend(timed.jerk, -jMax, jMax);
  }
  return timed;
}
