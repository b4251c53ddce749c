import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Extrema, fastestProfile, profileFromSegments, ProfileRecorder, settledVelocity } from '../src/index.js';
import { anyAxis, axisOfAnyKind, between, runs } from './support/arbitraries.js';
import { about } from './support/expectations.js';
import { stateAfter } from './support/kinematics.js';

describe('sampling', () => {
  test('agrees with the segments, in every order', () => {
    const holds = (problem, share) => {
      const profile = fastestProfile(problem);
      let start = 0;
      for (const segment of profile.segments().filter(({ duration }) => duration > 1e-9)) {
        const time = share * segment.duration;
        expect(profile.at(start + time)).toEqual(about({ ...stateAfter(segment, time), jerk: segment.jerk }, 6));
        start += segment.duration;
      }
    };
    fc.assert(fc.property(axisOfAnyKind, between(0.01, 0.99), holds), runs(150));
  });

  test('gives exactly the start at 0 and before, and exactly the target at the end', () => {
    const holds = (problem) => {
      const profile = fastestProfile(problem);
      const stateAt = (time) =>
        Object.values(profile.at(time))
          .slice(0, 3)
          .map((value) => value + 0);
      expect(stateAt(0)).toEqual([problem.currentPosition, problem.currentVelocity, problem.currentAcceleration]);
      expect(stateAt(-1)).toEqual(stateAt(0));
      expect(stateAt(profile.duration)).toEqual([
        problem.targetPosition,
        problem.targetVelocity,
        problem.targetAcceleration,
      ]);
    };
    fc.assert(fc.property(anyAxis, holds), runs(150));
  });

  test('continues at constant acceleration past the end', () => {
    const target = { targetPosition: 1, targetVelocity: 0.5, targetAcceleration: 0.25 };
    const profile = fastestProfile({ currentPosition: 0, ...target, maxVelocity: 1, maxAcceleration: 1, maxJerk: 1 });
    expect(profile.at(profile.duration + 4)).toEqual(
      about({ position: 5, velocity: 1.5, acceleration: 0.25, jerk: 0 }),
    );
  });
});

describe('profileFromSegments', () => {
  test('follows the segments of a solved profile', () => {
    const holds = (problem, share) => {
      const profile = fastestProfile(problem);
      const time = share * profile.duration;
      expect(profileFromSegments(profile.segments()).at(time)).toEqual(about(profile.at(time), 7));
    };
    fc.assert(fc.property(axisOfAnyKind, between(0, 1), holds), runs(150));
  });

  test('keeps the times of very many segments', () => {
    const segments = Array.from({ length: 100_000 }, (_, n) => ({
      duration: 0.1,
      position: n,
      velocity: 10,
      acceleration: 0,
      jerk: 0,
    }));
    const profile = profileFromSegments(segments);
    expect([profile.type, profile.duration]).toEqual(['GIVEN', 10_000]);
    for (const time of [0.05, 1234.56, 9999.99]) expect(profile.at(time).position).toBeCloseTo(10 * time, 9);
  });

  test('is what a recorder gives, which copies each segment and tells of its blocks', () => {
    const [recorder, reused] = [
      new ProfileRecorder(),
      { duration: 0.5, position: 0, velocity: 2, acceleration: 0, jerk: 0 },
    ];
    const segments = Array.from({ length: 5000 }, (_, position) => ({ ...reused, position }));
    for (const segment of segments) recorder.push(Object.assign(reused, segment));
    let blocks = 0;
    const profile = recorder.finish(() => blocks++);
    expect([profile.segments(), profile.duration, profile.at(2500).position]).toEqual([segments, 2500, 5000]);
    expect(blocks).toBeGreaterThan(1);
  });

  test('keeps a jump in acceleration where it is', () => {
    const first = { duration: 1, position: 0, velocity: 0, acceleration: 0, jerk: 6 };
    const profile = profileFromSegments([first, { duration: 1, position: 1, velocity: 3, acceleration: -3, jerk: 0 }]);
    expect([profile.at(0.5).acceleration, profile.at(1.5).acceleration]).toEqual([3, -3]);
  });
});

test('Extrema finds a turn inside a segment, and counts coasting only when asked to', () => {
  const profile = profileFromSegments([{ duration: 1.5, position: 0, velocity: 3, acceleration: 0, jerk: -6 }]);
  const extrema = new Extrema();
  extrema.measure(profile);
  expect(extrema).toMatchObject({
    minPosition: 0,
    timeOfMin: 0,
    maxPosition: 2,
    timeOfMax: 1,
    minVelocity: -3.75,
    maxVelocity: 3,
  });
  extrema.until = 2.5;
  extrema.measure(profile);
  expect(extrema).toMatchObject({ minPosition: -7.125, timeOfMin: 2.5, minVelocity: -12.75 });
});

test.each([
  [1, 2, 4, 1.5],
  [1, -2, 4, 0.5],
  [1, 2, Infinity, 1],
  [1, 0, 0, 1],
  [1, -2, 0, -Infinity],
])('the velocity %d with the acceleration %d settles, under the jerk limit %d, at %d', (v, a, jerk, settled) => {
  expect(settledVelocity(v, a, jerk)).toBe(settled);
});
