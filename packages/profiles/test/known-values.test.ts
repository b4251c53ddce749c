import { describe, expect, test } from 'vitest';
import { blockedIntervals, profileWithDuration, reachInterval } from '../src/index.js';
import { about, BLOCKED_AXIS, checkedProfile, expectRelative, stepsOf } from './support/expectations.js';

describe("the paper's figure of a blocked interval", () => {
  test('the minimum is 1.347186, and 2 to 2.605551 is blocked', () => {
    expect(checkedProfile(BLOCKED_AXIS).duration).toBeCloseTo(1.347186, 6);
    expect(blockedIntervals(BLOCKED_AXIS)).toEqual(about([[2, 2.605551]], 6));
  });

  // The slowest profile of duration T covers T - T³/16, which is 1.5 at 2 and at √13 - 1.
  test.each([1.35, 2, Math.sqrt(13) - 1, 3, 1e6])('%d is possible', (duration) => {
    expect(checkedProfile(BLOCKED_AXIS, duration).duration).toBe(duration);
  });

  test.each([0, 1.347, 2.000001, 2.3, 2.60555])('%d is not', (duration) => {
    expect(profileWithDuration(BLOCKED_AXIS, duration)).toBeUndefined();
  });

  test('the reach is T ∓ T³/16', () => {
    expect(reachInterval(BLOCKED_AXIS, 2)).toEqual(about([1.5, 2.5]));
  });
});

describe('third order, from rest to rest', () => {
  const move = (targetPosition, maxVelocity, maxAcceleration, maxJerk) =>
    checkedProfile({ currentPosition: 0, targetPosition, maxVelocity, maxAcceleration, maxJerk });

  test.each([
    ['NONE', [1, 10, 10, 4], 4 * Math.cbrt(1 / 8)],
    ['VEL', [10, 1, 10, 4], 10 / 1 + 2 * Math.sqrt(1 / 4)],
    ['ACC0_ACC1', [10, 10, 1, 4], 1 / 4 + Math.sqrt(1 / 16 + 4 * 10)],
    ['ACC0_ACC1_VEL', [10, 2, 1, 4], 10 / 2 + 2 / 1 + 1 / 4],
  ])('%s', (limits, [distance, ...rest], duration) => {
    for (const [direction, sign] of [
      ['UP', 1],
      ['DOWN', -1],
    ] as const) {
      const profile = move(sign * distance, ...rest);
      expectRelative(profile.duration, duration);
      expect(profile.type).toBe(`${direction} UDDU ${limits}`);
    }
  });

  test('all seven steps', () => {
    const steps = [
      [0.25, 4],
      [1.75, 0],
      [0.25, -4],
      [2.75, 0],
      [0.25, -4],
      [1.75, 0],
      [0.25, 4],
    ];
    expect(stepsOf(move(10, 2, 1, 4))).toEqual(about(steps));
  });

  test('where four types merge: every limit is touched and none is held', () => {
    expectRelative(move(2, 1, 1, 1).duration, 4);
  });

  test('with no acceleration limit', () => {
    expectRelative(move(10, 1, undefined, 4).duration, 11);
  });

  test('with a jerk of 1e9 beside a velocity of 1e-3', () => {
    expectRelative(move(1, 1e-3, 1, 1e9).duration, 1000 + 1e-3 + 1e-9, 1e-15);
  });

  test('for 1e9 s', () => {
    expectRelative(move(1e9, 1, 1, 1).duration, 1e9 + 2, 1e-15);
  });

  test('with directional limits, each direction under its own', () => {
    const limits = { maxVelocity: 1, minVelocity: -4, maxAcceleration: 1, minAcceleration: -2, maxJerk: 4 };
    const duration = (v) => 40 / v + (v / 1 + 1 / 4) / 2 + (v / 2 + 2 / 4) / 2;
    expectRelative(checkedProfile({ ...limits, currentPosition: 0, targetPosition: 40 }).duration, duration(1));
    expectRelative(checkedProfile({ ...limits, currentPosition: 40, targetPosition: 0 }).duration, duration(4));
  });
});

test("the first section of the paper's offline example", () => {
  const limits = { maxVelocity: 1, minVelocity: -0.7, maxAcceleration: 1.2, maxJerk: 2 };
  expect(
    checkedProfile({ ...limits, currentPosition: 0, targetPosition: 0, targetAcceleration: 1.2 }).duration,
  ).toBeCloseTo(2.634188, 6);
});

describe('second order', () => {
  const limits = { currentPosition: 0, maxVelocity: 2, maxAcceleration: 1 };

  test.each([
    [{ targetPosition: 0.5 }, Math.SQRT2, 'UP SECOND_ORDER ACC0_ACC1'],
    [{ targetPosition: 1 }, 2, 'UP SECOND_ORDER ACC0_ACC1'],
    [{ targetPosition: -10 }, 7, 'DOWN SECOND_ORDER ACC0_ACC1_VEL'],
    [{ targetPosition: 10, minAcceleration: -4 }, 5 + 1 + 0.25, 'UP SECOND_ORDER ACC0_ACC1_VEL'],
    [{ targetPosition: 10, currentVelocity: 2 }, 6, 'UP SECOND_ORDER ACC1_VEL'],
    [{ targetPosition: 10, maxJerk: Infinity, currentAcceleration: 7 }, 7, 'UP SECOND_ORDER ACC0_ACC1_VEL'],
  ])('%o', (fields, duration, type) => {
    const profile = checkedProfile({ ...limits, ...fields });
    expectRelative(profile.duration, duration);
    expect(profile.type).toBe(type);
  });

  test('a moving target blocks the roots of T - T²/4 = 0.75', () => {
    expect(blockedIntervals({ ...limits, currentVelocity: 1, targetVelocity: 1, targetPosition: 0.75 })).toEqual(
      about([[1, 3]], 9),
    );
  });

  test('a start from rest blocks nothing', () => {
    expect(blockedIntervals({ ...limits, maxVelocity: 3, targetPosition: -1, targetVelocity: -2 })).toEqual([]);
  });
});

test('first order moves at one velocity', () => {
  const problem = { currentPosition: 1, targetPosition: -5, maxVelocity: 1, minVelocity: -3 };
  expect(checkedProfile(problem).segments()).toEqual([
    { duration: 2, position: 1, velocity: -3, acceleration: 0, jerk: 0 },
  ]);
  expect(checkedProfile(problem).type).toBe('DOWN FIRST_ORDER VEL');
  expect(checkedProfile(problem, 12).at(6)).toEqual({ position: -2, velocity: -0.5, acceleration: 0, jerk: 0 });
});

describe('velocity control', () => {
  const stop = { controlInterface: 'velocity', currentPosition: 1, currentVelocity: 4 } as const;

  test.each([
    [{ maxAcceleration: 1, maxJerk: 2 }, 4.5, 'DOWN VELOCITY_CONTROL ACC0'],
    [{ maxJerk: 4 }, 2, 'DOWN VELOCITY_CONTROL NONE'],
    [{ maxAcceleration: 1, minAcceleration: -8 }, 0.5, 'DOWN VELOCITY_CONTROL ACC0'],
    [{ maxAcceleration: 1, maxJerk: 2, maxVelocity: 0.1, targetPosition: -9 }, 4.5, 'DOWN VELOCITY_CONTROL ACC0'],
  ])('a stop under %o', (limits, duration, type) => {
    const profile = checkedProfile({ ...stop, ...limits });
    expectRelative(profile.duration, duration);
    expectRelative(profile.at(duration).position, 1 + 2 * duration);
    expect(profile.type).toBe(type);
  });

  test('the reach is one of velocity', () => {
    expect(reachInterval({ ...stop, maxJerk: 4 }, 2)).toEqual(about([-4, 4]));
  });

  test('a target acceleration blocks the roots of T - T²/4 = 0.75', () => {
    const problem = {
      ...stop,
      currentAcceleration: 1,
      targetAcceleration: 1,
      targetVelocity: 4.75,
      maxAcceleration: 2,
      maxJerk: 1,
    };
    expect(blockedIntervals(problem)).toEqual(about([[1, 3]], 9));
  });
});

describe('a start equal to the target', () => {
  const limits = { currentPosition: 3, targetPosition: 3, maxVelocity: 1, maxAcceleration: 1, maxJerk: 1 };

  test.each([
    [0, 0],
    [1, 0],
    [0, 1],
    [-0.5, 0.5],
  ])('takes no time, at velocity %d and acceleration %d', (v, a) => {
    const profile = checkedProfile({
      ...limits,
      currentVelocity: v,
      targetVelocity: v,
      currentAcceleration: a,
      targetAcceleration: a,
    });
    expect(profile.segments()).toEqual([{ duration: 0, position: 3, velocity: v, acceleration: a, jerk: 0 }]);
  });

  test('in motion, blocks everything up to a whole loop', () => {
    expect(blockedIntervals({ ...limits, currentVelocity: 1, targetVelocity: 1 })).toEqual(about([[0, 6]], 9));
  });

  test('at rest, stands still for any duration', () => {
    expect(checkedProfile(limits, 5).segments()).toEqual([
      { duration: 5, position: 3, velocity: 0, acceleration: 0, jerk: 0 },
    ]);
  });
});

test('on the last ramp of a motion, rounding in the velocity does not cause a loop', () => {
  const start = {
    currentPosition: 2.5002019711775927,
    currentVelocity: -0.5000000815847625,
    currentAcceleration: 4.0394232971184367e-4,
  };
  const profile = checkedProfile({
    ...start,
    targetPosition: 2.5,
    targetVelocity: -0.5,
    maxVelocity: 1,
    maxAcceleration: 10,
    maxJerk: 1,
  });
  expectRelative(profile.duration, start.currentAcceleration, 1e-8);
});
