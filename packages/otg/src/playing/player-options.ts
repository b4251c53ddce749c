import { invalidInput } from '../errors.js';
import { checkFields, isList } from '../problem/arguments.js';
import type { Trajectory } from '../trajectory/trajectory.js';

/** Where a `Player` begins, and which speeds it takes. */
export interface PlayerOptions {
  /** Begins at this time of the trajectory, from 0 to its duration. The machine must be at the position there. */
  startTime?: number;
  /**
   * Begins when the trajectory passes this point: an index into the `points` of a path. For other trajectories 0 is the
   * start, the waypoints follow, and the last is the target. A path passes a point only within its tolerance, so the
   * machine must be at the trajectory's position, and not at the point.
   */
  startPoint?: number;
  /**
   * The first `speed`, from 0 to 1, and the share of the trajectory's velocity that the machine has at first. It is 1
   * by default, but with `startTime` or `startPoint` the machine is at rest, and speeds up to a `speed` of 1. From the
   * start of a trajectory that begins at rest, the player goes directly at whatever `speed` is set.
   */
  startSpeed?: number;
  /**
   * The least and the greatest `speed`; by default `[0, 1]`, which it must include. Below 0 the player backs up along
   * the path. Above 1 it goes as fast as its limits allow, and so exceeds a path's feed rate.
   */
  speedRange?: readonly [min: number, max: number];
}

/** The times of a path's points, or else of the start, any waypoints and the end. */
function pointTimesOf(trajectory: Trajectory): readonly number[] {
  const { pointTimes = [], waypointTimes = [] } = trajectory as Partial<
    Record<'pointTimes' | 'waypointTimes', number[]>
  >;
  return pointTimes.length > 0 ? pointTimes : [0, ...waypointTimes, trajectory.duration];
}

function checkRange(field: string, value: unknown, max: number): number {
  if (typeof value === 'number' && value >= 0 && value <= max) return value + 0;
  throw invalidInput(field, value, `must be a number from 0 to ${max}`);
}

function readStartTime({ startTime, startPoint }: PlayerOptions, trajectory: Trajectory): number | undefined {
  if (startPoint === undefined)
    return startTime === undefined ? undefined : checkRange('startTime', startTime, trajectory.duration);
  if (startTime !== undefined) throw invalidInput('startTime', startTime, 'must be left out if startPoint is given');
  const times = pointTimesOf(trajectory);
  if (Number.isInteger(startPoint) && startPoint >= 0 && startPoint < times.length) return times[startPoint];
  throw invalidInput('startPoint', startPoint, `must be a whole number from 0 to ${times.length - 1}`);
}

function readSpeedRange({ speedRange = [0, 1] }: PlayerOptions): { minSpeed: number; maxSpeed: number } {
  if (!isList(speedRange) || speedRange.length !== 2)
    throw invalidInput('speedRange', speedRange, 'must be a list of the least and the greatest speed');
  const [minSpeed, maxSpeed] = [speedRange[0], speedRange[1]];
  if (!(Number.isFinite(minSpeed) && minSpeed <= 0))
    throw invalidInput('speedRange[0]', minSpeed, 'must be finite and 0 or less');
  if (!(Number.isFinite(maxSpeed) && maxSpeed >= 1))
    throw invalidInput('speedRange[1]', maxSpeed, 'must be finite and 1 or more');
  return { minSpeed, maxSpeed };
}

/** The options with their defaults, and the first `speed`. Throws if one is not valid. */
export function readOptions(
  options: PlayerOptions,
  trajectory: Trajectory,
): Record<'speed' | 'startSpeed' | 'startTime' | 'minSpeed' | 'maxSpeed', number> {
  checkFields('options', options, ['startTime', 'startPoint', 'startSpeed', 'speedRange']);
  const startTime = readStartTime(options, trajectory);
  const speed = options.startSpeed === undefined ? 1 : checkRange('startSpeed', options.startSpeed, 1);
  const startsAtRest = startTime !== undefined && options.startSpeed === undefined;
  return { speed, startSpeed: startsAtRest ? 0 : speed, startTime: startTime ?? 0, ...readSpeedRange(options) };
}
