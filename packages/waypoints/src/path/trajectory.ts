import { checkMagnitude, invalidInput, isList, Trajectory, type Limit } from '@typev/otg';
import { isObject } from '../shared/checks.js';
import type { PathDeviation } from '../shared/deviation.js';
import { checkTimes, countReached, NO_TIMES, WaypointTrajectory } from '../shared/trajectory.js';
import type { WaypointTrajectoryJson } from '../shared/trajectory.js';
import { checkAxes } from './problem/metric.js';

/** What `PathTrajectory.toJSON` gives. It does not hold the path, and so it stores the deviation from it. */
export interface PathTrajectoryJson extends WaypointTrajectoryJson {
  pointTimes: number[];
  /** Each feed rate, and the time from which it holds. Null is none. */
  speedLimits?: { from: number; max: number | null }[];
  /** The axes that they count, unless all do. */
  feedAxes?: number[];
  /** The points that have a value, if any do. */
  pointValues?: { point: number; value: unknown }[];
  pathDeviation: PathDeviation;
}

/** The feed rates over time, and the axes that they count. */
interface Feed {
  limits: readonly Limit[];
  axes: readonly number[];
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

function readValues(list: unknown = [], points: number): unknown[] {
  if (!Array.isArray(list)) throw invalidInput('pointValues', list, 'must be a list');
  const values = Array<unknown>(points).fill(undefined);
  list.forEach((entry, index) => {
    if (!(Number.isInteger(entry?.point) && entry.point in values))
      throw invalidInput(`pointValues[${index}].point`, entry?.point, `must be a whole number below ${points}`);
    values[entry.point] = entry.value;
  });
  return values;
}

/** A trajectory along a path. Its waypoints are the points between the first and the last. */
export class PathTrajectory extends WaypointTrajectory {
  private allTimes = NO_TIMES;
  private feed: Feed | undefined;
  private values: readonly unknown[] = [];
  /** By point: its own value, or else the last before it. */
  private valuesInForce = this.values;
  /** Until it is first asked for, the function that measures it. */
  private deviation: PathDeviation | (() => PathDeviation) | undefined;

  /** The exact inverse of `toJSON`. */
  static override fromJSON(json: unknown): PathTrajectory {
    const plain = Trajectory.fromJSON(json);
    const stored = (typeof json === 'string' ? JSON.parse(json) : json) as Record<string, unknown>;
    const { pointTimes, speedLimits, feedAxes = [...Array(plain.dofs).keys()], pointValues, pathDeviation } = stored;
    const times = checkTimes('pointTimes', pointTimes, plain.duration);
    if (!isObject(pathDeviation))
      throw invalidInput('pathDeviation', pathDeviation, 'must be an object with a distance and a time');
    const { distance, time } = pathDeviation as PathDeviation;
    const feed = {
      limits: readSpeedLimits(speedLimits, plain.duration),
      axes: checkAxes('feedAxes', feedAxes, plain.dofs),
    };
    return PathTrajectory.of(plain, times, feed, {
      distance: checkMagnitude('pathDeviation.distance', distance),
      time: checkMagnitude('pathDeviation.time', time),
    }).withValues(readValues(pointValues, times.length));
  }

  /**
   * Takes the motion out of `plain`.
   * @internal
   */
  static of(
    plain: Trajectory,
    pointTimes: readonly number[],
    feed: Feed,
    deviation: PathDeviation | (() => PathDeviation),
  ): PathTrajectory {
    const trajectory = new PathTrajectory(plain.dofs);
    trajectory.swapMotionWith(plain);
    trajectory.allTimes = pointTimes;
    trajectory.feed = feed;
    trajectory.deviation = deviation;
    return trajectory.withTimes(pointTimes.slice(1, -1));
  }

  /**
   * When each point is passed, the first and the last included. The motion is then within the tolerance of it.
   * A dwell begins then, and a point that repeats it comes after that. Empty once an `Otg` has calculated into this.
   */
  get pointTimes(): readonly number[] {
    return this.profiles === this.timedProfiles ? this.allTimes : NO_TIMES;
  }

  /** By point: the `value` that it was given, if any. */
  get pointValues(): readonly unknown[] {
    return this.profiles === this.timedProfiles ? this.values : NO_TIMES;
  }

  /** The axes that `speedLimits` count. */
  get feedAxes(): readonly number[] {
    return (this.profiles === this.timedProfiles && this.feed?.axes) || [...Array(this.dofs).keys()];
  }

  /** The index of the last point that has been reached at a time; before the start, 0. */
  pointAt(time: number): number {
    return Math.max(0, countReached(this.pointTimes, time) - 1);
  }

  /** The `value` of the last point that has been reached at a time, among those that have one. */
  valueAt(time: number): unknown {
    const point = this.pointAt(time);
    return this.profiles === this.timedProfiles ? this.valuesInForce[point] : undefined;
  }

  /** @internal */
  withValues(values: readonly unknown[]): this {
    let last: unknown;
    this.values = values;
    this.valuesInForce = values.map((own) => (own === undefined ? last : (last = own)));
    return this;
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
    this.withTimes(this.allTimes.slice(1, -1)).withValues(Array.from(indices, (index) => this.values[index]));
  }

  /** The limits on the length of the feed axes' velocity, over time: the `maxSpeed` of each stretch. */
  speedLimits(): Limit[] {
    return ((this.profiles === this.timedProfiles && this.feed?.limits) || NO_FEED_RATE).map((limit) => ({ ...limit }));
  }

  /**
   * The greatest Euclidean distance from the stretch of the path that is being travelled, and when it occurs. With a
   * tolerance per axis, each axis is first scaled so that its tolerance equals that of the first feed axis.
   */
  override pathDeviation(): PathDeviation {
    if (this.profiles !== this.timedProfiles || !this.deviation) return super.pathDeviation();
    if (typeof this.deviation === 'function') this.deviation = this.deviation();
    return { ...this.deviation };
  }

  override toJSON(): PathTrajectoryJson {
    const speedLimits = this.speedLimits().map(({ from, max }) => ({ from, max: max < Infinity ? max : null }));
    const pointValues = this.pointValues.flatMap((value, point) => (value === undefined ? [] : { point, value }));
    return {
      ...super.toJSON(),
      pointTimes: [...this.pointTimes],
      speedLimits,
      ...(this.feedAxes.length < this.dofs && { feedAxes: [...this.feedAxes] }),
      ...(pointValues.length > 0 && { pointValues }),
      pathDeviation: this.pathDeviation(),
    };
  }
}
