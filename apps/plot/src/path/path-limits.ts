import type { Trajectory } from '@typev/otg';
import { limitsOver, type Limit } from '../limits.js';
import type { Stretch } from './stretches.js';

/** A stretch is searched in this many steps for the time at which the motion leaves a corner. */
const STEPS = 64;

/** The limits that a path sets stretch by stretch. */
export class PathLimits {
  /** The shares of the acceleration and jerk limits that hold, each as the `max` of a limit. */
  private readonly accelerationShares: Limit[];
  private readonly jerkShares: Limit[];
  /** The limit on the speed. */
  readonly feedRate: Limit[];

  constructor(
    private readonly stretches: readonly Stretch[],
    private readonly trajectory: Trajectory,
    private readonly waypointTimes: readonly number[],
  ) {
    const speeds = stretches.slice(1).map(({ maxSpeed }) => ({ min: -Infinity, max: maxSpeed }));
    this.feedRate = limitsOver(speeds, waypointTimes);
    this.accelerationShares = this.sharesOf('accelerationFactor');
    this.jerkShares = this.sharesOf('jerkFactor');
  }

  /** An axis's limits of position, velocity, acceleration and jerk, after the factors of each stretch. */
  applyTo([position, velocity, acceleration, jerk]: readonly Limit[][]): Limit[][] {
    const scaled = (limits: Limit[], shares: readonly Limit[]): Limit[] => {
      // Limits that come by section have been worked out by the caller.
      if (limits.length !== 1 || shares.length === 0) return limits;
      const [{ min, max }] = limits;
      return shares.map(({ from, to, max: share }) => ({ from, to, min: share * min, max: share * max }));
    };
    return [position, velocity, scaled(acceleration, this.accelerationShares), scaled(jerk, this.jerkShares)];
  }

  /**
   * Where a corner is cut, a factor changes somewhere within the tolerance of the point, not at the point's time.
   * So each share reaches that far into the stretches beside it, or a legal curve could seem to pass its limit.
   */
  private sharesOf(factor: 'accelerationFactor' | 'jerkFactor'): Limit[] {
    const { stretches, waypointTimes, trajectory } = this;
    const shares = stretches.slice(1).map((stretch) => ({ min: 0, max: stretch[factor] }));
    const limits = limitsOver(shares, waypointTimes);
    if (shares.length !== waypointTimes.length + 1) return limits;
    const times = [0, ...waypointTimes, trajectory.duration];
    let run = 0;
    for (let point = 1; point < shares.length; point++) {
      const [before, after] = [shares[point - 1].max, shares[point].max];
      if (before === after) continue;
      run++;
      if (before > after) limits[run - 1].to = this.timeOfLeaving(point, times, 1);
      else limits[run].from = this.timeOfLeaving(point, times, -1);
    }
    return limits;
  }

  /** When the motion gets beyond the tolerance of a point, searching forward (1) or backward (−1) from its time. */
  private timeOfLeaving(point: number, times: readonly number[], direction: 1 | -1): number {
    const { stretches, trajectory } = this;
    const { position, stops } = stretches[point];
    const tolerance = Math.max(stretches[point].tolerance, stretches[point + 1].tolerance);
    if (stops || tolerance === 0) return times[point];
    const state = trajectory.at(0);
    const isNear = (time: number): boolean =>
      Math.hypot(...trajectory.at(time, state).position.map((value, dof) => value - position[dof])) <= tolerance;
    // The next points may lie within the tolerance too.
    let last = point;
    const canPass = (next: number): boolean => next > 0 && next < times.length - 1 && isNear(times[next]);
    for (let passed = 0; passed < STEPS && canPass(last + direction); passed++) last += direction;
    const step = (times[last + direction] - times[last]) / STEPS;
    let steps = 1;
    while (steps < STEPS && isNear(times[last] + steps * step)) steps++;
    return times[last] + steps * step;
  }
}
