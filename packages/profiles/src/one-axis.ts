import { Axis } from './problem/axis.js';
import { describeAxisFault, describeZeroLimit, findAxisFault, type AxisFault } from './problem/axis-fault.js';
import { AxisSolver } from './axis-solver.js';
import { Profile, type Segment } from './profile/profile.js';
import { findProfileFault } from './profile/validate-profile.js';

/** The problem of one axis. Velocities and accelerations default to 0, a minimum to minus the maximum. */
export interface AxisProblem {
  currentPosition: number;
  currentVelocity?: number;
  currentAcceleration?: number;
  /** Required under position control, as is `maxVelocity`. */
  targetPosition?: number;
  targetVelocity?: number;
  targetAcceleration?: number;
  maxVelocity?: number;
  minVelocity?: number;
  /** Omitted or Infinity: no limit. So too `maxJerk`. */
  maxAcceleration?: number;
  minAcceleration?: number;
  maxJerk?: number;
  controlInterface?: 'position' | 'velocity';
}

const NUMBER_FIELDS = /^((current|target)(Position|Velocity|Acceleration)|(max|min)(Velocity|Acceleration)|maxJerk)$/;

const errorFor = ({ field, value, reason }: AxisFault): RangeError => new RangeError(`${field} is ${value}, but ${reason}`);

function axisOf(problem: AxisProblem): Axis {
  if (typeof problem !== 'object' || problem === null) throw new RangeError(`problem is ${String(problem)}, but must be an object`);
  const { controlInterface = 'position', ...numbers } = problem;
  if (controlInterface !== 'position' && controlInterface !== 'velocity') {
    throw new RangeError(`controlInterface is ${String(controlInterface)}, but must be 'position' or 'velocity'`);
  }
  for (const [field, value] of Object.entries(numbers)) {
    if (!NUMBER_FIELDS.test(field)) throw new RangeError(`${field} is not a field of a problem`);
    if (value !== undefined && typeof value !== 'number') throw new RangeError(`${field} is ${String(value)}, but must be a number`);
  }
  const axis = new Axis();
  axis.velocityControl = controlInterface === 'velocity';
  axis.p0 = problem.currentPosition ?? NaN;
  axis.v0 = problem.currentVelocity ?? 0;
  axis.a0 = problem.currentAcceleration ?? 0;
  axis.pf = problem.targetPosition ?? NaN;
  axis.vf = problem.targetVelocity ?? 0;
  axis.af = problem.targetAcceleration ?? 0;
  axis.vMax = problem.maxVelocity ?? NaN;
  axis.vMin = problem.minVelocity ?? -axis.vMax;
  axis.aMax = problem.maxAcceleration ?? Infinity;
  axis.aMin = problem.minAcceleration ?? -axis.aMax;
  axis.jMax = problem.maxJerk ?? Infinity;
  const field = findAxisFault(axis);
  if (field) throw errorFor(describeAxisFault(axis, field));
  return axis;
}

/** @internal A new solver, prepared for a copy of `axis`. */
export function solverFor(axis: Axis, duration = 0): AxisSolver {
  if (!(duration >= 0 && duration < Infinity)) throw new RangeError(`duration is ${duration}, but must be finite and 0 or more`);
  const solver = new AxisSolver();
  solver.axis.copyFrom(axis);
  solver.prepare();
  solver.duration = duration;
  return solver;
}

const OUT_OF_RANGE = 'the values of this problem overflow or underflow double precision';

function profileOf(solver: AxisSolver): Profile {
  const profile = new Profile();
  if (!solver.build(profile)) throw new RangeError(OUT_OF_RANGE);
  return profile;
}

/** The time-optimal profile (the paper's Step 1). Throws a RangeError that names what makes it impossible. */
export function fastestProfile(problem: AxisProblem): Profile {
  const axis = axisOf(problem);
  const solver = solverFor(axis);
  if (solver.advance()) return profileOf(solver);
  const fault = describeZeroLimit(axis, (relaxed) => solverFor(relaxed).advance());
  throw fault ? errorFor(fault) : new RangeError(OUT_OF_RANGE);
}

/** A profile of exactly this duration (the paper's Step 2), or undefined if it is too short or blocked. */
export function profileWithDuration(problem: AxisProblem, duration: number): Profile | undefined {
  const solver = solverFor(axisOf(problem), duration);
  if (solver.fits()) return profileOf(solver);
  if (!solver.seek() || Math.abs(solver.duration - duration) > solver.timeTolerance) return undefined;
  return Object.assign(profileOf(solver), { duration });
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

/** Checks segments for continuity, limits (once the axis is within them) and target. Says what is wrong, if anything. */
export function validateProfile(problem: AxisProblem, segments: readonly Segment[]): string | undefined {
  return findProfileFault(axisOf(problem), segments);
}
