import { expect, test } from 'vitest';
import {
  blockedIntervals,
  fastestProfile,
  profileFromSegments,
  profileWithDuration,
  reachInterval,
  validateProfile,
} from '../src/index.js';
import { checkedProfile } from './support/expectations.js';

const axis = { currentPosition: 0, targetPosition: 1, maxVelocity: 1, maxAcceleration: 2, maxJerk: 1 };

test.each([
  [{ currentPosition: NaN }, 'currentPosition is NaN, but must be a finite number'],
  [{ currentVelocity: Infinity }, 'currentVelocity is Infinity, but must be a finite number'],
  [{ currentAcceleration: '1' }, /^currentAcceleration is .?1.?, but must be a number/],
  [{ maxJerk: null }, 'maxJerk is null, but must be a number'],
  [{ maxVelocity: -1 }, 'maxVelocity is -1, but must be 0 or more'],
  [{ minVelocity: 1 }, 'minVelocity is 1, but must be 0 or less'],
  [{ minAcceleration: 0.5 }, 'minAcceleration is 0.5, but must be 0 or less'],
  [{ maxJerk: NaN }, 'maxJerk is NaN, but must be 0 or more'],
  [{ maxVelocity: undefined }, /^maxVelocity is /],
  [
    { maxVelocity: Infinity, maxAcceleration: Infinity, maxJerk: Infinity },
    'maxVelocity is Infinity, but must be finite',
  ],
  [{ targetVelocity: 1.5 }, 'targetVelocity is 1.5, but must be within the velocity limits, from -1 to 1'],
  [{ targetAcceleration: -3 }, 'targetAcceleration is -3, but must be within the acceleration limits, from -2 to 2'],
  [
    { targetVelocity: 0.5, targetAcceleration: -1.5 },
    `targetAcceleration is -1.5, but must be from -1 to ${Math.sqrt(3)}`,
  ],
  [{ maxjerk: 1 }, /^maxjerk is not a field/],
  [{ controlInterface: 'torque' }, /^controlInterface is .?torque.?, but must be 'position' or 'velocity'/],
])('%o is refused by every function', (fields, message) => {
  const problem = { ...axis, ...fields };
  for (const solve of [
    fastestProfile,
    blockedIntervals,
    (p) => profileWithDuration(p, 9),
    (p) => reachInterval(p, 9),
    (p) => validateProfile(p, []),
  ]) {
    expect(() => solve(problem)).toThrow(RangeError);
    expect(() => solve(problem)).toThrow(message);
  }
});

test('a target position is needed, except for the reach and under velocity control', () => {
  const problem = { ...axis, targetPosition: undefined };
  expect(() => fastestProfile(problem)).toThrow(/^targetPosition .* required under position control/);
  expect(reachInterval(problem, 1)).toHaveLength(2);
  expect(fastestProfile({ ...problem, controlInterface: 'velocity' }).duration).toBe(0);
});

test.each([-1, NaN, Infinity])('a duration of %d is refused', (duration) => {
  expect(() => profileWithDuration(axis, duration)).toThrow(
    `duration is ${duration}, but must be finite and 0 or more`,
  );
  expect(() => reachInterval(axis, duration)).toThrow(RangeError);
});

test('the ends of the range that an error names are themselves allowed', () => {
  for (const targetAcceleration of [-1, Math.sqrt(3)])
    checkedProfile({ ...axis, targetVelocity: 0.5, targetAcceleration });
});

test('no problem at all, and sampling at NaN, are refused', () => {
  expect(() => fastestProfile(undefined)).toThrow('problem is undefined, but must be an object');
  expect(() => fastestProfile(axis).at(NaN)).toThrow('time is NaN');
});

test('a profile needs a segment', () => {
  expect(() => profileFromSegments([])).toThrow(/segments is empty/);
});
