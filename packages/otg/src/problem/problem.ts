import { invalidInput } from '../errors.js';
import { isList } from './arguments.js';

/** One number stands for every axis. */
export type Values = number | ArrayLike<number>;
/** 'velocity' reaches only the target velocity and acceleration, wherever that leaves the axis. */
export type ControlInterface = 'position' | 'velocity';
/**
 * - `time`: the axis ends with the others.
 * - `timeIfNecessary`: the same if it arrives in motion; otherwise it arrives as soon as it can.
 * - `phase`: such axes keep to a straight line, in a jog with their velocity, if they can, and else end together.
 * - `none`: the axis arrives as soon as it can.
 */
export type Synchronization = 'time' | 'timeIfNecessary' | 'phase' | 'none';
/** 'discrete' makes the duration a whole number of cycles. */
export type DurationDiscretization = 'continuous' | 'discrete';

/**
 * A move of many axes. Times are in seconds. Each axis has a unit of its own choice, and its velocity, acceleration and
 * jerk are in that unit per s, s² and s³. Velocities and accelerations default to 0.
 */
export interface Problem {
  /** Where each axis starts. Its length is the number of axes. */
  currentPosition: ArrayLike<number>;
  /** Where each axis ends. Required, unless `controlInterface` is 'velocity'. */
  targetPosition?: Values;
  /** The limit on each axis's velocity. Required, unless `controlInterface` is 'velocity', which ignores it. */
  maxVelocity?: Values;
  /** The limit on each axis's acceleration. Omitted or Infinity: no limit. */
  maxAcceleration?: Values;
  /** The limit on each axis's jerk, in both directions. Omitted or Infinity: no limit. */
  maxJerk?: Values;
  /** The velocity at the start. Default: 0. It may be beyond the limits; the axis then brakes first. */
  currentVelocity?: Values;
  /** The acceleration at the start. Default: 0. It too may be beyond the limits. */
  currentAcceleration?: Values;
  /** The velocity at the end. Default: 0. */
  targetVelocity?: Values;
  /** The acceleration at the end. Default: 0. */
  targetAcceleration?: Values;
  /**
   * A limit on braking, whichever way the axis goes. `maxAcceleration` and `minAcceleration` then limit only speeding
   * up, forward and backward. Omitted: those two limit braking as well.
   */
  maxDeceleration?: Values;
  /** The lower limit on velocity: 0 or less. Default: minus `maxVelocity`. */
  minVelocity?: Values;
  /** The lower limit on acceleration: 0 or less. Default: minus `maxAcceleration`. */
  minAcceleration?: Values;
  /** The lowest position allowed. Omitted or infinite: no limit. */
  minPosition?: Values;
  /** The highest position allowed. Omitted or infinite: no limit. */
  maxPosition?: Values;
  /** For an axis that wraps: positions this far apart are the same, and it goes to the one that it reaches first. */
  period?: Values;
  /** Settle onto a lowered velocity limit without dipping under it. Default: get under it as fast as possible. */
  softLimits?: boolean;
  /** Arrive as fast as is possible without backing up, up to `targetVelocity`. Default: always meet it. */
  softTargetVelocity?: boolean;
  /** A disabled axis is not planned; it keeps its current acceleration. */
  enabled?: readonly boolean[];
  /** What is to be reached, for all axes or for each. Default: 'position'. */
  controlInterface?: ControlInterface | readonly ControlInterface[];
  /** How the axes keep together, for all or for each. Default: 'time'. */
  synchronization?: Synchronization | readonly Synchronization[];
  /** The motion takes at least this many seconds. Default: 0. */
  minimumDuration?: number;
  /** Whether the duration must be a whole number of cycles. Default: 'continuous'. */
  durationDiscretization?: DurationDiscretization;
  /** The length of a cycle in seconds. Needed for a discrete duration. */
  cycleTime?: number;
}

/** The greatest number of axes. */
export const MAX_DOFS = 100_000;

export function checkDofs(dofs: number, field = 'dofs'): number {
  if (Number.isInteger(dofs) && dofs >= 1 && dofs <= MAX_DOFS) return dofs;
  throw invalidInput(field, dofs, `the number of axes must be a whole number from 1 to ${MAX_DOFS}`);
}

export function checkCycleTime(cycleTime: number): number {
  if (Number.isFinite(cycleTime) && cycleTime > 0) return cycleTime;
  throw invalidInput('cycleTime', cycleTime, 'must be a finite number above 0');
}

/** The number of axes of a problem. */
export function dofsOf(problem: Problem): number {
  if (typeof problem !== 'object' || problem === null) throw invalidInput('problem', problem, 'must be an object');
  const { currentPosition } = problem;
  if (!isList(currentPosition))
    throw invalidInput('currentPosition', currentPosition, 'must be a list with one number per axis');
  return checkDofs(currentPosition.length, 'currentPosition.length');
}
