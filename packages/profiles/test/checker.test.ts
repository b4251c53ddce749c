// The other tests are only as good as their judges, so these are tested too.
import { describe, expect, test } from 'vitest';
import { validateProfile } from '../src/index.js';
import { motionFault } from './support/check-motion.js';
import { about, BLOCKED_AXIS } from './support/expectations.js';
import { rescaled } from './support/kinematics.js';
import { isPossible, reachByBisection } from './support/reach-oracle.js';

const problem = { currentPosition: 0, targetPosition: 12, maxVelocity: 6, maxAcceleration: 6, maxJerk: 6 };
const segments = [
  { duration: 1, position: 0, velocity: 0, acceleration: 0, jerk: 6 },
  { duration: 2, position: 1, velocity: 3, acceleration: 6, jerk: -6 },
  { duration: 1, position: 11, velocity: 3, acceleration: -6, jerk: 6 },
];
const withSecond = (fields) => [segments[0], { ...segments[1], ...fields }, segments[2]];

describe.each([
  ["the tests' checker", motionFault],
  ['validateProfile', validateProfile],
])('%s', (_, faultOf) => {
  test('accepts a motion that just touches every limit', () => {
    expect(faultOf(problem, segments)).toBeUndefined();
  });

  test.each([
    [{ maxJerk: 5.999999 }, /jerk/],
    [{ maxAcceleration: 5.999999, minAcceleration: -6 }, /acceleration/],
    [{ minAcceleration: -5.999999 }, /acceleration/],
    [{ maxVelocity: 5.999999 }, /velocity/],
    [{ currentPosition: 1e-6 }, /position/],
    [{ currentVelocity: 1e-6 }, /velocity/],
    [{ currentAcceleration: 1e-6 }, /acceleration/],
    [{ targetPosition: 12.000001 }, /target.*position/],
    [{ targetVelocity: 1e-6 }, /target.*velocity/],
    [{ targetAcceleration: 1e-6 }, /target.*acceleration/],
  ])('refuses it for %o, in any unit of length', (fields, fault) => {
    for (const unit of [1, 2 ** -40, 2 ** 40]) {
      const scaled = segments.map(({ duration, ...state }) => ({
        duration,
        ...Object.fromEntries(Object.entries(state).map(([key, value]) => [key, value * unit])),
      }));
      expect(faultOf(rescaled({ ...problem, ...fields }, unit, 1), scaled)).toMatch(fault);
    }
  });

  test.each([
    { position: 1.000001 },
    { velocity: 3.000001 },
    { acceleration: 5.999999 },
    { duration: -2 },
    { jerk: NaN },
    { position: NaN },
  ])('refuses a segment with %o', (fields) => expect(faultOf(problem, withSecond(fields))).toBeDefined());

  test('accepts a turn between two segment ends that are both near zero', () => {
    const turn = {
      currentPosition: 0,
      currentVelocity: -0.1,
      targetPosition: 0,
      targetVelocity: 0.1,
      maxVelocity: 1,
      maxAcceleration: 0.3,
    };
    expect(
      faultOf(turn, [{ duration: 0.2 / 0.3 + 1e-16, position: 0, velocity: -0.1, acceleration: 0.3, jerk: 0 }]),
    ).toBeUndefined();
  });

  test('ignores positions and velocity limits under velocity control', () => {
    expect(
      faultOf({ ...problem, targetPosition: 0, maxVelocity: 1, controlInterface: 'velocity' }, segments),
    ).toBeUndefined();
  });
});

describe('validateProfile excuses only what the start state forces', () => {
  const move = { currentPosition: 0, targetPosition: 1, maxVelocity: 1 };
  const segment = (duration, position, velocity, acceleration = 0) => ({
    duration,
    position,
    velocity,
    acceleration,
    jerk: 0,
  });

  test.each([0, 1000])('without an acceleration limit, from the velocity %d', (currentVelocity) => {
    expect(validateProfile({ ...move, currentVelocity }, [segment(0.001, 0, 1000)])).toMatch(/velocity limit/);
    expect(validateProfile({ ...move, currentVelocity }, [segment(1, 0, 1)])).toBeUndefined();
  });

  test.each([0, 1e6])('without a jerk limit, from the acceleration %d', (currentAcceleration) => {
    const dash = [segment(0.001, 0, 0, 1e6), segment(0.001, 0.5, 1000, -1e6)];
    expect(validateProfile({ ...move, currentAcceleration, maxAcceleration: 1 }, dash)).toMatch(/acceleration limit/);
    expect(validateProfile({ ...move, currentAcceleration, maxAcceleration: 1e6 }, dash)).toMatch(/velocity limit/);
  });

  test('an axis that starts too fast may slow down, but not speed up', () => {
    const fast = { ...move, currentVelocity: 2, maxAcceleration: 1 };
    expect(validateProfile({ ...fast, targetPosition: 2 }, [segment(2, 0, 2, -1)])).toBeUndefined();
    expect(validateProfile({ ...fast, targetPosition: 7 }, [segment(1, 0, 2, 1), segment(3, 2.5, 3, -1)])).toMatch(
      /velocity limit/,
    );
  });

  test('the velocity jumps only in a direction without a limit', () => {
    expect(validateProfile({ ...move, minAcceleration: -1 }, [segment(1, 0, 1)])).toMatch(/target velocity/);
    expect(
      validateProfile({ ...move, minAcceleration: -1 }, [segment(0.5, 0, 1), segment(1, 0.5, 1, -1)]),
    ).toBeUndefined();
  });

  test('an infinite value does not widen the tolerances', () => {
    expect(validateProfile(move, [segment(1, 0, Infinity)])).toMatch(/velocity Infinity/);
  });
});

test('the checker compares the duration', () => {
  expect(motionFault(problem, segments, 4)).toBeUndefined();
  expect(motionFault(problem, segments, 4.000001)).toMatch(/duration/);
});

test('the oracle finds known reaches', () => {
  expect(reachByBisection(problem, 4)).toEqual(about([-12, 12]));
  expect(reachByBisection({ ...problem, minVelocity: 0 }, 5)).toEqual(about([0, 18]));
  expect(reachByBisection({ ...problem, targetVelocity: 6 }, 1.999)).toBeUndefined();
});

test("the oracle finds the paper's blocked interval", () => {
  const durations = [1.347, 1.348, 1.999, 2.001, 2.605, 2.606];
  expect(durations.map((T) => isPossible(BLOCKED_AXIS, T))).toEqual([false, true, true, false, false, true]);
});
