import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { AxisSolver, fastestProfile, Profile, profileWithDuration, validateProfile } from '../src/index.js';
import { anyAxis, between, genericAxis, paperAxes, powerOfTen, runs } from './support/arbitraries.js';
import { motionFault } from './support/check-motion.js';
import { load } from './support/expectations.js';
import { complete, stateAfter } from './support/kinematics.js';

const LIMITS = ['NONE', 'ACC0', 'ACC1', 'ACC0_ACC1', 'VEL', 'ACC0_VEL', 'ACC1_VEL', 'ACC0_ACC1_VEL'];
const typesOf = (...families) =>
  ['UP', 'DOWN']
    .flatMap((direction) => families.flatMap((family) => LIMITS.map((limits) => `${direction} ${family} ${limits}`)))
    .sort();
const typesIn = (solved) => [...new Set(solved.map(({ profile }) => profile.type))].sort();

const axes = fc.sample(genericAxis, runs(4000));
const fastest = axes.map((problem) => ({ problem, profile: fastestProfile(problem) }));
const prolonged = fastest
  .flatMap(({ problem, profile }) =>
    [1.01, 1.1, 1.5].map((factor) => ({ problem, profile: profileWithDuration(problem, factor * profile.duration) })),
  )
  .filter(({ profile }) => profile && !profile.isBlend);

test('Step 1 uses all eight ↑↓↓↑ types in both directions', () => {
  expect(typesIn(fastest)).toEqual(typesOf('UDDU'));
});

test("Step 2 uses the paper's types with a plateau, and the ↑↓↑↓ types without", () => {
  const expected = typesOf('UDDU', 'UDUD').filter((type) => type.endsWith('VEL') || type.includes('UDUD'));
  expect(typesIn(prolonged)).toEqual(expect.arrayContaining(expected));
});

test('a type tells the truth about the segments', () => {
  const lies = [...fastest, ...prolonged].filter(({ problem, profile }) => {
    if (profile.brakes) return false;
    const segments = profile.segments();
    const holds = segments.filter(({ jerk, acceleration }) => jerk === 0 && acceleration !== 0);
    const cruises = segments.some(({ jerk, acceleration }) => jerk === 0 && acceleration === 0);
    const onLimits = holds.every(({ acceleration }) =>
      [problem.maxAcceleration, problem.minAcceleration].includes(acceleration),
    );
    const fullJerk = segments.every(({ jerk }) => jerk === 0 || Math.abs(jerk) === problem.maxJerk);
    const named = profile.type.split('ACC').length - 1;
    return !(
      segments.length <= 7 &&
      onLimits &&
      fullJerk &&
      holds.length === named &&
      cruises === profile.type.endsWith('VEL')
    );
  });
  expect(lies.slice(0, 1).map(({ problem, profile }) => [problem, profile.type, profile.segments()])).toEqual([]);
});

test('an axis with much time to spare cruises, and does not overshoot', () => {
  const segments = profileWithDuration(
    { currentPosition: 0, targetPosition: 1, maxVelocity: 1, maxAcceleration: 1, maxJerk: 1 },
    100,
  ).segments();
  expect(segments.find(({ duration }) => duration > 99)).toMatchObject({ acceleration: 0, jerk: 0 });
  expect(Math.max(...segments.map((segment) => stateAfter(segment).position))).toBeCloseTo(1, 12);
});

describe('the blend', () => {
  const solver = new AxisSolver();
  const profile = new Profile();

  function solve(problem, duration) {
    load(solver, problem, duration);
    return solver.fits() && solver.build(profile);
  }

  test('solves every duration that is possible', () => {
    solver.forceBlend(true);
    let blends = 0;
    const holds = (problem, extra) => {
      const duration = fastestProfile(problem).duration + extra;
      const solved = solve(problem, duration);
      expect(solved).toBe(profileWithDuration(problem, duration) !== undefined);
      if (!solved) return;
      expect(motionFault(problem, profile.segments(), duration)).toBeUndefined();
      if (profile.type === 'BLEND' && profile.isBlend) blends++;
    };
    fc.assert(fc.property(anyAxis, fc.oneof(between(0, 3), powerOfTen(-4, 3)), holds), runs(1500));
    expect(blends).toBeGreaterThan(1200);
  });

  test('keeps its short steps exact after a long cruise', () => {
    solver.forceBlend(true);
    const limits = { maxVelocity: 1, maxAcceleration: 2, minAcceleration: -3, maxJerk: 3 };
    const problem = complete({ ...limits, currentPosition: 0, currentAcceleration: -1, targetAcceleration: 2 });
    expect([solve(problem, 1e5), profile.isBlend]).toEqual([true, true]);
    expect(validateProfile(problem, profile.segments())).toBeUndefined();
  });

  test("is needed by at most 1 in 1,000 axes of the paper's distribution", () => {
    solver.forceBlend(false);
    const problems = paperAxes(10_000);
    const shortest = problems.map((problem) => fastestProfile(problem).duration);
    let [solved, blends] = [0, 0];
    // Each axis waits for the slower of itself and its neighbour, which leaves less spare time than more axes would.
    for (let index = 1; index < problems.length; index++) {
      const faster = shortest[index] < shortest[index - 1] ? index : index - 1;
      if (!solve(problems[faster], Math.max(shortest[index], shortest[index - 1]))) continue;
      solved++;
      if (profile.isBlend) blends++;
    }
    expect(solved).toBeGreaterThan(9000);
    expect(blends).toBeLessThanOrEqual(solved / 1000);
  });
});
