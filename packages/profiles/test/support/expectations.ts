import { fastestProfile, profileWithDuration, type AxisProblem, type AxisSolver, type Profile } from '@typev/profiles';
import { expect } from 'vitest';
import { KEY_OF_FIELD } from '../../src/problem/axis.js';
import { motionFault } from './check-motion.js';
import { complete } from './kinematics.js';

/** The axis of the paper's figure on blocked intervals. */
export const BLOCKED_AXIS = {
  currentPosition: -0.75,
  currentVelocity: 1,
  targetPosition: 0.75,
  targetVelocity: 1,
  maxVelocity: 2,
  maxAcceleration: 2,
  maxJerk: 2,
};

/** Where roots merge, a rounding error in the input moves the duration by its square or cube root. */
export const AT_A_TIE = 1e-4;

export function expectRelative(actual: number | undefined, expected: number, tolerance = 1e-12): void {
  expect(Math.abs((actual ?? NaN) - expected), `${actual} against ${expected}`).toBeLessThanOrEqual(
    tolerance * Math.abs(expected),
  );
}

/** For `toEqual`: numbers, also within lists and objects, that may differ by rounding. */
export function about(expected: unknown, digits = 10): unknown {
  if (typeof expected === 'number') return expect.closeTo(expected, digits);
  if (Array.isArray(expected)) return expected.map((entry) => about(entry, digits));
  return Object.fromEntries(Object.entries(expected as object).map(([key, value]) => [key, about(value, digits)]));
}

/** The fastest profile, or the one of the given duration, once it has passed the checker. */
export function checkedProfile(problem: AxisProblem, duration?: number): Profile {
  const profile = duration === undefined ? fastestProfile(problem) : profileWithDuration(problem, duration);
  if (!profile) throw new Error(`the duration ${duration} was refused`);
  expect(motionFault(problem, profile.segments(), duration ?? profile.duration)).toBeUndefined();
  return profile;
}

/** The duration and jerk of each segment. */
export const stepsOf = (profile: Profile): number[][] =>
  profile.segments().map(({ duration, jerk }) => [duration, jerk]);

/** Gives a solver a problem under position control, and a duration. */
export function load(solver: AxisSolver, problem: AxisProblem, duration: number): void {
  for (const [field, key] of Object.entries(KEY_OF_FIELD)) solver.axis[key] = complete(problem)[field];
  solver.duration = duration;
}
