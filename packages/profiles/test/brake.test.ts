import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fastestProfile } from '../src/index.js';
import { anyAxis, between, runs, safeAxis } from './support/arbitraries.js';
import { about, checkedProfile, expectRelative, stepsOf } from './support/expectations.js';
import { mirrored, startingFrom, startsWithinLimits } from './support/kinematics.js';

const axis = { currentPosition: 0, targetPosition: 100, maxVelocity: 2, maxAcceleration: 1, maxJerk: 1 };

test.each([
  ['an acceleration beyond its limit: full jerk back to it', { currentAcceleration: 3, maxVelocity: 10 }, [[2, -1]]],
  ['a velocity a little too high: full jerk until it is back', { currentVelocity: 2.125 }, [[0.5, -1]]],
  [
    'a velocity far too high: full jerk, then the acceleration limit',
    { currentVelocity: 5 },
    [
      [1, -1],
      [2.5, 0],
    ],
  ],
  [
    'the limit that counts is that of the deceleration',
    { currentVelocity: 7, minAcceleration: -2 },
    [
      [2, -1],
      [1.5, 0],
    ],
  ],
  [
    'a velocity bound to pass its limit: over it and back',
    { currentVelocity: 1.625, currentAcceleration: 1 },
    [[1.5, -1]],
  ],
  [
    'both beyond: the acceleration comes first',
    { currentVelocity: 3, currentAcceleration: 2 },
    [
      [1, -1],
      [2, -1],
      [2.5, 0],
    ],
  ],
  [
    'too fast and braking too hard: back to the limit and hold',
    { currentVelocity: 6, currentAcceleration: -2 },
    [
      [1, 1],
      [2.5, 0],
    ],
  ],
  [
    'the hold ends early where the opposite velocity limit would be broken',
    { currentVelocity: 10, maxVelocity: 0.25, minVelocity: -0.25, maxAcceleration: 2 },
    [
      [2, -1],
      [3.125, 0],
      [1, 1],
    ],
  ],
])('%s', (_, fields, steps) => {
  for (const [problem, sign] of [
    [{ ...axis, ...fields }, 1],
    [mirrored({ ...axis, ...fields }), -1],
  ] as const) {
    const profile = checkedProfile(problem);
    expect(profile.brakes).toBe(true);
    expect(stepsOf(profile).slice(0, steps.length)).toEqual(
      about(steps.map(([duration, jerk]) => [duration, sign * jerk])),
    );
  }
});

test('without a jerk limit, the brake is one step at the acceleration limit', () => {
  const profile = checkedProfile({ ...axis, maxJerk: Infinity, currentVelocity: 5, minAcceleration: -3 });
  expect(profile.brakes).toBe(true);
  expect(profile.segments()[0]).toEqual({ duration: 1, position: 0, velocity: 5, acceleration: -3, jerk: 0 });
});

test('velocity control brakes for its acceleration only', () => {
  expect(checkedProfile({ ...axis, controlInterface: 'velocity', currentVelocity: 50 }).brakes).toBe(false);
  expect(checkedProfile({ ...axis, controlInterface: 'velocity', currentAcceleration: 3 }).brakes).toBe(true);
});

test('an axis that is at its target before it would break a limit does not brake', () => {
  const lastRamp = { ...axis, currentVelocity: 1.5, currentAcceleration: 2, maxAcceleration: 2 };
  const target = {
    targetPosition: 1.5 * 0.25 + 0.25 ** 2 - 0.25 ** 3 / 6,
    targetVelocity: 1.5 + 0.5 - 0.25 ** 2 / 2,
    targetAcceleration: 1.75,
  };
  const profile = checkedProfile({ ...lastRamp, ...target });
  expect(profile.brakes).toBe(false);
  expectRelative(profile.duration, 0.25);
});

test('a start within the limits, or exactly on them, never brakes', () => {
  fc.assert(
    fc.property(safeAxis, (problem) => !fastestProfile(problem).brakes),
    runs(250),
  );
});

const brakingAxis = anyAxis.filter((problem) => !startsWithinLimits(problem));

test('an axis beyond a limit uses all its jerk, or holds an acceleration limit', () => {
  const holds = (problem) => {
    const { maxVelocity, minVelocity, maxAcceleration, minAcceleration, maxJerk } = problem;
    for (const { velocity, acceleration, jerk } of checkedProfile(problem).segments()) {
      const excess = Math.max(
        velocity - maxVelocity,
        minVelocity - velocity,
        acceleration - maxAcceleration,
        minAcceleration - acceleration,
      );
      if (excess > 1e-9)
        expect(Math.abs(jerk) === maxJerk || [maxAcceleration, minAcceleration].includes(acceleration)).toBe(true);
    }
  };
  fc.assert(fc.property(brakingAxis, holds), runs(250));
});

test('planning again in mid-brake continues the same motion', () => {
  const holds = (problem, share, later) => {
    const profile = fastestProfile(problem);
    const [first, second = first] = profile.segments();
    const time = share * Math.min(profile.duration, first.duration + second.duration);
    const rest = checkedProfile(startingFrom(problem, profile.at(time)));
    expect(rest.duration).toBeCloseTo(profile.duration - time, 4);
    expect(rest.at(later * rest.duration).position).toBeCloseTo(profile.at(time + later * rest.duration).position, 4);
  };
  fc.assert(fc.property(brakingAxis, between(0, 1), between(0, 1), holds), runs(250));
});
