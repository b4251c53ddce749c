import { invalidInput, Trajectory, type LimitChange, type TrajectoryJson } from '@typev/otg';
import { SUM_ROUNDING } from '@typev/profiles';
import { pathDeviation, type PathDeviation } from './deviation.js';
import type { SegmentStore } from './segments.js';

/** Shared, so that reading the times allocates nothing. */
export const NO_TIMES: readonly number[] = [];

/**
 * A copy of a stored list of times, which must be in order and within the duration. In stored files the time of a
 * repeated point may lie a rounding error after that of its repeat, which it then gets.
 */
export function checkTimes(field: string, times: unknown, duration: number): number[] {
  if (!Array.isArray(times)) throw invalidInput(field, times, 'must be a list');
  let earliest = 0;
  const checked = Array.from(times, (time: unknown, index) => {
    if (!(typeof time === 'number' && time >= earliest * (1 - SUM_ROUNDING) && time <= duration)) {
      throw invalidInput(`${field}[${index}]`, time, `must be a number from ${earliest} to ${duration}`);
    }
    earliest = Math.max(earliest, time);
    return time;
  });
  for (let index = checked.length - 1; index > 0; index--)
    checked[index - 1] = Math.min(checked[index - 1], checked[index]);
  return checked;
}

/** How many of some rising times have been reached at a time. */
export function countReached(times: readonly number[], time: number): number {
  if (Number.isNaN(time) || typeof time !== 'number') throw invalidInput('time', time, 'must be a number');
  let reached = 0;
  for (let ahead = times.length; reached < ahead;) {
    const middle = (reached + ahead) >> 1;
    if (times[middle] <= time) reached = middle + 1;
    else ahead = middle;
  }
  return reached;
}

/** What `WaypointTrajectory.toJSON` gives: a trajectory's JSON, and when each waypoint is reached, in seconds. */
export interface WaypointTrajectoryJson extends TrajectoryJson {
  waypointTimes: number[];
}

/** A trajectory that knows when it passes its waypoints. */
export class WaypointTrajectory extends Trajectory {
  private times = NO_TIMES;
  /**
   * The motion that the times belong to. `Otg.calculate` swaps in another without telling.
   * @internal
   */
  protected timedProfiles: Trajectory['profiles'] | undefined;

  /** The exact inverse of `toJSON`. A plain trajectory's JSON gives one without waypoints. */
  static override fromJSON(json: unknown): WaypointTrajectory {
    const plain = Trajectory.fromJSON(json);
    const { waypointTimes = [] } = (typeof json === 'string' ? JSON.parse(json) : json) as { waypointTimes?: unknown };
    const trajectory = new WaypointTrajectory(plain.dofs);
    trajectory.swapMotionWith(plain);
    return trajectory.withTimes(checkTimes('waypointTimes', waypointTimes, trajectory.duration));
  }

  /** @internal */
  static join(
    stores: readonly SegmentStore[],
    duration: number,
    limits: readonly LimitChange[],
    waypointTimes: readonly number[],
    onBlock?: () => void,
  ): WaypointTrajectory {
    const trajectory = new WaypointTrajectory(stores.length);
    trajectory.setProfiles(
      stores.map((store) => store.finish(onBlock)),
      duration,
    );
    trajectory.setLimits(limits);
    return trajectory.withTimes(waypointTimes);
  }

  /** When each intermediate waypoint is reached. A dwell begins then. Empty once an `Otg` has calculated into this. */
  get waypointTimes(): readonly number[] {
    return this.profiles === this.timedProfiles ? this.times : NO_TIMES;
  }

  /** The section that is being travelled at a time, which is also the number of waypoints reached by then. */
  sectionAt(time: number): number {
    return countReached(this.waypointTimes, time);
  }

  /**
   * The greatest Euclidean distance from the polyline through start, waypoints and target, and when it occurs.
   * Each section is measured against its own piece of the polyline. Calculated on each call.
   */
  pathDeviation(): PathDeviation {
    const corners = [0, ...this.waypointTimes, this.duration];
    return pathDeviation(this, corners, (corner) => this.at(corners[corner]).position);
  }

  override toJSON(): WaypointTrajectoryJson {
    return { ...super.toJSON(), waypointTimes: [...this.waypointTimes] };
  }

  /** @internal */
  protected withTimes(times: readonly number[]): this {
    this.times = times;
    this.timedProfiles = this.profiles;
    return this;
  }
}
