import { Axis, KEY_OF_ANY_FIELD, KEY_OF_FIELD, type AxisField } from './problem/axis.js';
import { describeAxisFault, findAxisFault, type AxisFault } from './problem/axis-fault.js';
import { AxisSolver } from './axis-solver.js';
import type { Segment } from './kinematics/cubic.js';
import { Profile } from './profile/profile.js';
import { findProfileFault } from './profile/validate-profile.js';

/** The problem of one axis. Velocities and accelerations default to 0, a minimum to minus the maximum. */
export interface AxisProblem {
  currentPosition: number;
  /** The velocity at the start. Default: 0. It may be beyond the limits; the axis then brakes first. */
  currentVelocity?: number;
  /** The acceleration at the start. Default: 0. It too may be beyond the limits. */
  currentAcceleration?: number;
  /** Required under position control. */
  targetPosition?: number;
  /** The velocity at the end. Default: 0. */
  targetVelocity?: number;
  /** The acceleration at the end. Default: 0. */
  targetAcceleration?: number;
  /** Required under position control. */
  maxVelocity?: number;
  /** Default: minus `maxVelocity`. */
  minVelocity?: number;
  /** Omitted or Infinity: no limit. */
  maxAcceleration?: number;
  /** Default: minus `maxAcceleration`. */
  minAcceleration?: number;
  /** Omitted or Infinity: no limit. */
  maxJerk?: number;
  /** 'velocity' reaches only the target velocity and acceleration. Default: 'position'. */
  controlInterface?: 'position' | 'velocity';
}

const errorFor = ({ field, value, reason }: AxisFault): RangeError =>
  new RangeError(`${field} is ${value}, but ${reason}`);

function axisOf(problem: AxisProblem): Axis {
  if (typeof problem !== 'object' || problem === null)
    throw new RangeError(`problem is ${String(problem)}, but must be an object`);
  const { controlInterface = 'position', ...numbers } = problem;
  if (controlInterface !== 'position' && controlInterface !== 'velocity') {
    throw new RangeError(`controlInterface is ${String(controlInterface)}, but must be 'position' or 'velocity'`);
  }
  const axis = Object.assign(new Axis(), { v0: 0, a0: 0, vf: 0, af: 0, aMax: Infinity, jMax: Infinity });
  axis.velocityControl = controlInterface === 'velocity';
  for (const field of Object.keys(numbers)) {
    if (!Object.hasOwn(KEY_OF_FIELD, field)) throw new RangeError(`${field} is not a field of a problem`);
  }
  for (const field of Object.keys(KEY_OF_FIELD) as AxisField[]) {
    const value = problem[field];
    if (typeof value === 'number') axis[KEY_OF_FIELD[field]] = value;
    else if (value !== undefined) throw new RangeError(`${field} is ${String(value)}, but must be a number`);
  }
  axis.vMin = problem.minVelocity ?? -axis.vMax;
  axis.aMin = problem.minAcceleration ?? -axis.aMax;
  const field = findAxisFault(axis);
  if (field) throw errorFor(describeAxisFault(axis, field));
  return axis;
}

function solverFor(axis: Axis, duration = 0): AxisSolver {
  if (!(duration >= 0 && duration < Infinity))
    throw new RangeError(`duration is ${duration}, but must be finite and 0 or more`);
  const solver = new AxisSolver();
  solver.axis.copyFrom(axis);
  solver.duration = duration;
  return solver;
}

const LIMITS = [
  'maxJerk',
  'maxAcceleration',
  'minAcceleration',
  'maxDeceleration',
  'maxVelocity',
  'minVelocity',
] as const;

/** For a valid axis that has no motion of `duration` seconds or more: the limit of zero that is to blame, if any. */
export function describeZeroLimit(axis: Axis, duration = 0): AxisFault | undefined {
  const zeros = LIMITS.filter(
    (limit) => axis[KEY_OF_ANY_FIELD[limit]] === 0 && !(axis.velocityControl && limit.endsWith('Velocity')),
  );
  if (zeros.length === 0) return undefined;
  // Whether a motion exists depends only on which limits are zero, so any other value will do.
  const without = (limit: (typeof LIMITS)[number]): Axis =>
    Object.assign(new Axis(), axis, { [KEY_OF_ANY_FIELD[limit]]: limit.startsWith('max') ? 1 : -1 });
  const field = zeros.find((limit) => solverFor(without(limit), duration).advance()) ?? zeros[0];
  const isTooFast = duration > 0 && solverFor(axis).advance();
  const reason = isTooFast
    ? `with that limit the axis cannot take the ${duration} s that the motion needs`
    : 'the target cannot be reached with that limit';
  return { field, value: 0, reason };
}

const OUT_OF_RANGE = 'the values of this problem overflow or underflow double precision';

/**
 * The time-optimal profile (the paper's Step 1). Throws a RangeError that names what makes it impossible.
 *
 * @example
 * fastestProfile({ currentPosition: 0, targetPosition: 4, maxVelocity: 1, maxAcceleration: 1 }).duration; // 5
 */
export function fastestProfile(problem: AxisProblem): Profile {
  const axis = axisOf(problem);
  const solver = solverFor(axis);
  const profile = new Profile();
  if (solver.solveFrom(profile)) return profile;
  const fault = solver.duration === Infinity && describeZeroLimit(axis);
  throw fault ? errorFor(fault) : new RangeError(OUT_OF_RANGE);
}

/**
 * A profile of exactly `duration` seconds (the paper's Step 2), or undefined if that is too short or blocked.
 *
 * @example
 * const problem = { currentPosition: 0, targetPosition: 4, maxVelocity: 1, maxAcceleration: 1, maxJerk: 1 };
 * profileWithDuration(problem, 8)?.at(4).position; // 2
 */
export function profileWithDuration(problem: AxisProblem, duration: number): Profile | undefined {
  const solver = solverFor(axisOf(problem), duration);
  const profile = new Profile();
  const isBuilt = solver.solveNear(profile);
  if (solver.duration !== duration) return undefined;
  if (isBuilt) return profile;
  throw new RangeError(OUT_OF_RANGE);
}

/**
 * The least and greatest displacement with which the axis can be at its target velocity and acceleration after
 * `duration`; under velocity control, the change of velocity. Undefined if it cannot. Ignores `targetPosition`.
 */
export function reachInterval(problem: AxisProblem, duration: number): [least: number, greatest: number] | undefined {
  return solverFor(axisOf({ ...problem, targetPosition: problem.currentPosition }), duration).reach();
}

/** The open intervals of durations, above the shortest, in which the target cannot be met. */
export function blockedIntervals(problem: AxisProblem): [start: number, end: number][] {
  return solverFor(axisOf(problem)).blockedIntervals();
}

/** What is wrong with the segments, if anything: continuity, limits (once the axis is within them) or target. */
export function validateProfile(problem: AxisProblem, segments: readonly Segment[]): string | undefined {
  return findProfileFault(axisOf(problem), segments);
}
