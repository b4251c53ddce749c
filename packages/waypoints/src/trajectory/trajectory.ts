import { Trajectory, type TrajectoryJson } from '@typev/otg';
import { profileFromSegments } from '@typev/profiles';
import { invalid } from '../problem/checks.js';
import { pathDeviation, type PathDeviation } from './deviation.js';
import type { SegmentStore } from './segment-store.js';

const PLACEHOLDER = [{ duration: 0, position: 0, velocity: 0, acceleration: 0, jerk: 0 }];

export interface WaypointTrajectoryJson extends TrajectoryJson {
  waypointTimes: number[];
}

/** A trajectory that knows when it passes its waypoints. */
export class WaypointTrajectory extends Trajectory {
  private times: readonly number[] = [];

  /** The exact inverse of `toJSON`. A plain trajectory's JSON gives one without waypoints. */
  static override fromJSON(json: unknown): WaypointTrajectory {
    const { dofs, duration, solution } = Trajectory.fromJSON(json);
    const { waypointTimes = [] } = (typeof json === 'string' ? JSON.parse(json) : json) as { waypointTimes?: unknown };
    if (!Array.isArray(waypointTimes)) throw invalid('waypointTimes', waypointTimes, 'must be a list');
    const trajectory = new WaypointTrajectory(dofs);
    trajectory.solution = solution;
    trajectory.times = Array.from(waypointTimes, (time: unknown, index) => {
      const earliest = index > 0 ? (waypointTimes[index - 1] as number) : 0;
      if (typeof time === 'number' && time >= earliest && time <= duration) return time;
      throw invalid(`waypointTimes[${index}]`, time, `must be a number from ${earliest} to ${duration}`);
    });
    return trajectory;
  }

  /** @internal */
  static join(stores: readonly SegmentStore[], duration: number, waypointTimes: readonly number[]): WaypointTrajectory {
    const trajectory = new WaypointTrajectory(stores.length);
    // One axis at a time, so that only its segments are objects at once.
    trajectory.setSegments(stores.map(() => PLACEHOLDER), duration);
    const profiles = stores.map((store) => Object.assign(profileFromSegments(store.drain()), { duration }));
    Object.assign(trajectory.solution.profiles, profiles);
    trajectory.times = waypointTimes;
    return trajectory;
  }

  /** When each intermediate waypoint is reached. A dwell begins then. */
  get waypointTimes(): readonly number[] {
    return this.times;
  }

  /** The section that is being travelled at a time, which is also the number of waypoints reached by then. */
  sectionAt(time: number): number {
    if (Number.isNaN(time) || typeof time !== 'number') throw invalid('time', time, 'must be a number');
    let reached = 0;
    for (let ahead = this.times.length; reached < ahead; ) {
      const middle = (reached + ahead) >> 1;
      if (this.times[middle] <= time) reached = middle + 1;
      else ahead = middle;
    }
    return reached;
  }

  /**
   * The greatest Euclidean distance from the polyline through start, waypoints and target, and when it occurs.
   * Each section is measured against its own piece of the polyline. Calculated on each call.
   */
  pathDeviation(): PathDeviation {
    return pathDeviation(this, this.times);
  }

  override toJSON(): WaypointTrajectoryJson {
    return { ...super.toJSON(), waypointTimes: [...this.times] };
  }
}
