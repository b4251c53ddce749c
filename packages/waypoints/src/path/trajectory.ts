import { checkMagnitude, invalidInput, isList, Trajectory, type Limit } from '@typev/otg';
import { isObject } from '../shared/checks.js';
import type { PathDeviation } from '../shared/deviation.js';
import { checkTimes, NO_TIMES, WaypointTrajectory, type WaypointTrajectoryJson } from '../shared/trajectory.js';

/** What `PathTrajectory.toJSON` gives. It does not hold the path, and so it stores the deviation from it. */
export interface PathTrajectoryJson extends WaypointTrajectoryJson {
  pointTimes: number[];
  /** Each feed rate, and the time from which it holds. Null is none. */
  speedLimits?: { from: number; max: number | null }[];
  pathDeviation: PathDeviation;
}

const NO_FEED_RATE: readonly Limit[] = [{ from: 0, to: Infinity, min: 0, max: Infinity }];

function readSpeedLimits(list: unknown, duration: number): readonly Limit[] {
  if (list === undefined) return NO_FEED_RATE;
  if (!Array.isArray(list) || list[0]?.from !== 0)
    throw invalidInput('speedLimits', list, 'must be a list that starts from 0');
  return checkTimes(
    'speedLimits',
    list.map((entry) => entry?.from),
    duration,
  ).map((from, index, times) => {
    const max = list[index].max === null ? Infinity : checkMagnitude(`speedLimits[${index}].max`, list[index].max);
    return { from, to: times[index + 1] ?? Infinity, min: 0, max };
  });
}

/** A trajectory along a path. Its waypoints are the points between the first and the last. */
export class PathTrajectory extends WaypointTrajectory {
  private allTimes = NO_TIMES;
  private feedRates = NO_FEED_RATE;
  /** Until it is first asked for, the function that measures it. */
  private deviation: PathDeviation | (() => PathDeviation) | undefined;

  /** The exact inverse of `toJSON`. */
  static override fromJSON(json: unknown): PathTrajectory {
    const plain = Trajectory.fromJSON(json);
    const { pointTimes, speedLimits, pathDeviation } = (typeof json === 'string' ? JSON.parse(json) : json) as Record<
      string,
      unknown
    >;
    const times = checkTimes('pointTimes', pointTimes, plain.duration);
    if (!isObject(pathDeviation))
      throw invalidInput('pathDeviation', pathDeviation, 'must be an object with a distance and a time');
    const { distance, time } = pathDeviation as PathDeviation;
    return PathTrajectory.of(plain, times, readSpeedLimits(speedLimits, plain.duration), {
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
    feedRates: readonly Limit[],
    deviation: PathDeviation | (() => PathDeviation),
  ): PathTrajectory {
    const trajectory = new PathTrajectory(plain.dofs);
    trajectory.swapMotionWith(plain);
    trajectory.allTimes = pointTimes;
    trajectory.feedRates = feedRates;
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

  /**
   * Forgets all points but those at some rising indices, from the first to the last. That is for a path whose other
   * points only trace its shape. The motion and its deviation stay the same.
   */
  keepPoints(indices: readonly number[]): void {
    const all = this.pointTimes;
    const isRising = isList(indices) && Array.from(indices).every((own, k) => own in all && !(own <= indices[k - 1]));
    if (!isRising || indices[0] !== 0 || indices[indices.length - 1] !== all.length - 1)
      throw invalidInput('indices', indices, `must be whole numbers that rise from 0 to ${all.length - 1}`);
    this.allTimes = Array.from(indices, (index) => all[index]);
    this.withTimes(this.allTimes.slice(1, -1));
  }

  /** The limits on the length of the velocity, over time: the `maxSpeed` of each stretch. */
  speedLimits(): Limit[] {
    return (this.profiles === this.timedProfiles ? this.feedRates : NO_FEED_RATE).map((limit) => ({ ...limit }));
  }

  /** The greatest Euclidean distance from the stretch of the path that is being travelled, and when it occurs. */
  override pathDeviation(): PathDeviation {
    if (this.profiles !== this.timedProfiles || !this.deviation) return super.pathDeviation();
    if (typeof this.deviation === 'function') this.deviation = this.deviation();
    return { ...this.deviation };
  }

  override toJSON(): PathTrajectoryJson {
    const speedLimits = this.speedLimits().map(({ from, max }) => ({ from, max: max < Infinity ? max : null }));
    return { ...super.toJSON(), pointTimes: [...this.pointTimes], speedLimits, pathDeviation: this.pathDeviation() };
  }
}
