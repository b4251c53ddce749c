import { Clock, Cubic } from '@typev/profiles';
import { invalidInput } from '../errors.js';
import { checkMagnitude, isList } from '../problem/arguments.js';
import type { PlayerLimits } from './player-settings.js';

/** A motion that ends at rest, for a `StreamPlayer`. It is plain data, which survives `postMessage`. */
export interface StreamPlan {
  /** The time on the stream's clock from which it replaces what the player holds. That clock begins at 0. */
  start: number;
  /** In seconds. It may be 0. */
  duration: number;
  /**
   * For each axis, rows of five numbers: a duration, which may be 0, and the position, velocity, acceleration and jerk
   * at its start. The last row is the final rest.
   */
  segments: readonly Float64Array[];
  /** The widest limits that it was planned with. */
  limits: PlayerLimits;
  /** The number of the first point that it times. The start is point 0. Those held from here on are dropped. */
  firstPoint: number;
  /** When it reaches its points, in seconds from its start. They never decrease, and there may be none. */
  pointTimes: Float64Array;
  /** The value of each of those points, or undefined for none. */
  values: readonly unknown[];
  /** Whether no more will come. A later plan may still replace it, until the player has finished. */
  isLast: boolean;
  /** Whether it starts at rest where the player is paused. It is then too late once the player has moved on. */
  startsInPause?: boolean;
}

/** What `StreamPlayer.answer` tells a planner. It is plain data, which survives `postMessage`. */
export interface StreamReport {
  /** Whether the plan was taken. */
  isTaken: boolean;
  /** The present time on the stream's clock. */
  time: number;
  /** The least `start` that a plan could have now. It is never above `start + duration` of the last plan taken. */
  earliest: number;
  /** The number of the last point reached. */
  passed: number;
  /** The seconds of planned motion that are left, at full speed. */
  buffered: number;
  /** Where the axes are, if a speed of 0 holds them at rest. */
  pausedAt: Float64Array | undefined;
  /** Whether the player has reached the end of a last plan. It then takes no more. */
  isFinished: boolean;
}

export const PLAN_ROW = 5;

/** Steps through the segments of one axis of a plan that are ever in force: those that take time, and the last. */
export class PlanRows extends Cubic {
  /** From the plan's start. */
  start = NaN;
  private offset = 0;
  private readonly clock = new Clock();

  constructor(private readonly rows: Float64Array) {
    super();
  }

  get isLast(): boolean {
    return this.offset === this.rows.length;
  }

  /** Becomes the next segment. False if there is none. */
  next(): boolean {
    const { rows, clock } = this;
    if (this.isLast) return false;
    let { offset } = this;
    while (rows[offset] === 0 && offset + PLAN_ROW < rows.length) offset += PLAN_ROW;
    this.offset = offset + PLAN_ROW;
    this.start = clock.time;
    this.duration = clock.step = rows[offset];
    this.position = rows[offset + 1];
    this.velocity = rows[offset + 2];
    this.acceleration = rows[offset + 3];
    this.jerk = rows[offset + 4];
    clock.tick();
    return true;
  }
}

function checkRows(rows: Float64Array, dof: number): void {
  if (!isList(rows) || rows.length === 0 || rows.length % PLAN_ROW !== 0)
    throw invalidInput('plan.segments', rows, `must hold one or more rows of ${PLAN_ROW} numbers`, dof);
  for (let index = 0; index < rows.length; index++) {
    const isDuration = index % PLAN_ROW === 0;
    if (Number.isFinite(rows[index]) && !(isDuration && rows[index] < 0)) continue;
    const reason = isDuration ? 'a duration must be finite and 0 or more' : 'must be a finite number';
    throw invalidInput(`plan.segments[${dof}][${index}]`, rows[index], reason, dof);
  }
}

function checkPoints({ firstPoint, pointTimes, values }: StreamPlan): void {
  if (!(Number.isInteger(firstPoint) && firstPoint >= 0))
    throw invalidInput('plan.firstPoint', firstPoint, 'must be a whole number of 0 or more');
  if (!isList(pointTimes)) throw invalidInput('plan.pointTimes', pointTimes, 'must be a list');
  for (let index = 0; index < pointTimes.length; index++) {
    const time = pointTimes[index];
    if (!Number.isFinite(time) || (index > 0 && time < pointTimes[index - 1]))
      throw invalidInput(`plan.pointTimes[${index}]`, time, 'must be finite, and not below the time before it');
  }
  if (!isList(values) || values.length > pointTimes.length)
    throw invalidInput('plan.values', values, `must be a list of at most ${pointTimes.length}, one per point`);
}

/** Throws unless the fields of a plan, other than its limits, have the right shapes and finite numbers. */
export function checkShape(plan: StreamPlan, dofs: number): void {
  if (typeof plan !== 'object' || plan === null) throw invalidInput('plan', plan, 'must be an object');
  const { start, duration, segments, isLast } = plan;
  checkMagnitude('plan.start', start);
  checkMagnitude('plan.duration', duration);
  if (!isList(segments) || segments.length !== dofs)
    throw invalidInput('plan.segments', segments, `must be a list of ${dofs}, one per axis`);
  for (let dof = 0; dof < dofs; dof++) checkRows(segments[dof], dof);
  checkPoints(plan);
  if (typeof isLast !== 'boolean') throw invalidInput('plan.isLast', isLast, 'must be true or false');
}
