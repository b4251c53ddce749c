import { invalidInput, Trajectory } from '@typev/otg';
import { checkMagnitude, isObject } from '../problem/checks.js';
import type { PathDeviation } from '../trajectory/deviation.js';
import { checkTimes, NO_TIMES, WaypointTrajectory, type WaypointTrajectoryJson } from '../trajectory/trajectory.js';

/** What `PathTrajectory.toJSON` gives. It does not hold the path, and so it stores the deviation from it. */
export interface PathTrajectoryJson extends WaypointTrajectoryJson {
  pointTimes: number[];
  pathDeviation: PathDeviation;
}

/** A trajectory along a path. Its waypoints are the points between the first and the last. */
export class PathTrajectory extends WaypointTrajectory {
  private allTimes = NO_TIMES;
  /** Until it is first asked for, the function that measures it. */
  private deviation: PathDeviation | (() => PathDeviation) | undefined;

  /** The exact inverse of `toJSON`. */
  static override fromJSON(json: unknown): PathTrajectory {
    const plain = Trajectory.fromJSON(json);
    const { pointTimes, pathDeviation } = (typeof json === 'string' ? JSON.parse(json) : json) as Record<
      string,
      unknown
    >;
    const times = checkTimes('pointTimes', pointTimes, plain.duration);
    if (!isObject(pathDeviation))
      throw invalidInput('pathDeviation', pathDeviation, 'must be an object with a distance and a time');
    const { distance, time } = pathDeviation as PathDeviation;
    return PathTrajectory.of(plain, times, {
      distance: checkMagnitude('pathDeviation.distance', distance),
      time: checkMagnitude('pathDeviation.time', time),
    });
  }

  /**
   * Takes the motion out of `plain`.
   * @internal
   */
  static of(
    plain: Trajectory,
    pointTimes: readonly number[],
    deviation: PathDeviation | (() => PathDeviation),
  ): PathTrajectory {
    const trajectory = new PathTrajectory(plain.dofs);
    trajectory.swapMotionWith(plain);
    trajectory.allTimes = pointTimes;
    trajectory.deviation = deviation;
    return trajectory.withTimes(pointTimes.slice(1, -1));
  }

  /**
   * When each point is passed, the first and the last included. The motion is then within the tolerance of it.
   * A dwell begins then. Empty once an `Otg` has calculated into this.
   */
  get pointTimes(): readonly number[] {
    return this.profiles === this.timedProfiles ? this.allTimes : NO_TIMES;
  }

  /** The greatest Euclidean distance from the stretch of the path that is being travelled, and when it occurs. */
  override pathDeviation(): PathDeviation {
    if (this.profiles !== this.timedProfiles || !this.deviation) return super.pathDeviation();
    if (typeof this.deviation === 'function') this.deviation = this.deviation();
    return { ...this.deviation };
  }

  override toJSON(): PathTrajectoryJson {
    return { ...super.toJSON(), pointTimes: [...this.pointTimes], pathDeviation: this.pathDeviation() };
  }
}
