import { planPath } from '@typev/waypoints';
import { expect, test, vi } from 'vitest';
import { Skyline } from '../../src/shared/skyline.js';
import { pathFault, planCheckedPath } from '../support/check-path.js';
import { curve } from '../support/path-families.js';
import { Dice, listOf, walk } from '../support/paths.js';

const LIMITS = { maxVelocity: 2, maxAcceleration: 8, maxJerk: 200 };
const along = (points, tolerance: number, more = {}) => planCheckedPath({ points, tolerance, ...LIMITS, ...more });

test('100,000 points of a smooth curve are as fast as 1,000 of it', () => {
  expect(along(curve(100_001, 3, 1e-4), 1e-3).duration / along(curve(1001, 3, 1e-2), 1e-3).duration).toBeCloseTo(1, 2);
});

test('a path of many windows keeps its speed across their seams', () => {
  const points = listOf(3000, (k) => [Math.cos(k / 20), Math.sin(k / 20)]);
  const trajectory = along(points, 1e-3, { maxSpeed: 1 });
  const speeds = listOf(5000, (k) => Math.hypot(...trajectory.at(1 + (k / 5000) * (trajectory.duration - 2)).velocity));
  expect(Math.min(...speeds)).toBeGreaterThan(0.98);
});

test('exact points stay exact across seams', () => {
  const points = walk(new Dice(1), 200, 2);
  const exact = along(
    points.map((position) => ({ position, exact: true })),
    0.02,
  );
  expect(exact.duration).toBeLessThan(1.1 * along(points, 0.02).duration);
});

test('a window grows until the motion gets up to speed in it', () => {
  const [first, second] = [1e-6, 1e-3].map((tolerance) =>
    along(curve(4000, 2, 0.001), tolerance, { maxVelocity: 1000, maxAcceleration: 1, maxJerk: 1 }),
  );
  expect(first.duration).toBeLessThan(1.03 * second.duration);
});

// Its first spline is some 20 times too slow. Short steps would need hundreds to make up for that.
test('a curve whose spans are a ten-thousandth of a stop takes no more than some dozen steps', () => {
  const steps = vi.spyOn(Skyline.prototype, 'decompose');
  const points = listOf(1000, (k) => listOf(3, (dof) => Math.sin(((1 + 0.3 * dof) * k) / 2000 + dof)));
  const limits = { maxAcceleration: 10, maxJerk: 500 };
  const { duration } = along(points, 1e-8, limits);
  const sizes = steps.mock.contexts.map(({ origin }) => origin.length);
  steps.mockRestore();
  expect(sizes.reduce((sum, size) => sum + size) / Math.max(...sizes)).toBeLessThan(80);
  expect(duration).toBeLessThan(2.33);
});

test.each([0.1, 0.3, 0.5])('noise of %d times the tolerance costs next to no time', (share) => {
  const dice = new Dice(2);
  const points = curve(600, 3, 0.003);
  const noisy = points.map((point) => point.map((x) => x + dice.around(share * 1e-3)));
  expect(along(noisy, 1e-3).duration).toBeLessThan(1.01 * along(points, 1e-3).duration);
});

test.each([1e-6, 1e-9, 1e-13])('two exact points that are %d apart cost at most one stop', (gap) => {
  const points = curve(200, 3, 0.02);
  const withAt100 = (...entries) => along([...points.slice(0, 100), ...entries, ...points.slice(101)], 0.01).duration;
  const twins = [0, gap].map((shift) => ({ position: points[100].map((x) => x + shift), exact: true }));
  expect(withAt100(...twins)).toBeLessThan(1.01 * withAt100({ position: points[100], stop: true }));
});

test.each([1e-2, 1e-4, 1e-6])(
  'one axis turns round without resting, and in order, under a tolerance of %d',
  (tolerance) => {
    const problem = {
      points: [[0], [-2.5], [-1.6], [-2.4], [-2.1]],
      tolerance,
      maxVelocity: 1.4,
      maxAcceleration: 2,
      maxJerk: 6.6,
    };
    expect(planCheckedPath(problem).duration).toBeLessThan(0.92 * planPath(problem, { effort: 0 }).duration);
  },
);

test.each([1e30, Number.MAX_VALUE])('a limit of %d is as good as none', (huge) => {
  const points = walk(new Dice(3), 5, 3);
  for (const field of ['maxVelocity', 'maxAcceleration', 'maxJerk']) {
    expect(
      along(points, 0.01, { [field]: huge }).duration / along(points, 0.01, { [field]: Infinity }).duration,
    ).toBeCloseTo(1, 2);
  }
});

test('a path far from the origin keeps its tolerance and its duration', () => {
  const points = walk(new Dice(4), 5, 3);
  const far = along(
    points.map((point) => point.map((x) => x + 1e9)),
    0.01,
  );
  expect(far.pathDeviation().distance).toBeLessThanOrEqual(0.01);
  expect(far.duration / along(points, 0.01).duration).toBeCloseTo(1, 2);
});

test('progress rises to 1, through windows and legs, and an exception from it ends the planning', () => {
  const points = walk(new Dice(5), 300, 2).map((position, index) => ({ position, stop: index === 250 }));
  const shares: number[] = [];
  planPath({ points, tolerance: 0.01, ...LIMITS }, { onProgress: (share) => shares.push(share) });
  expect(shares.length).toBeGreaterThan(4);
  expect(shares).toEqual([...new Set(shares)].sort((x, y) => x - y));
  expect(shares.at(-1)).toBe(1);
  const onProgress = () => {
    throw new Error('cancelled');
  };
  expect(() => planPath({ points, tolerance: 0.01, ...LIMITS }, { onProgress })).toThrow('cancelled');
});

// Where little jerk is allowed, backing up on a straight saves time, so only the order of travel forbids it.
test.each([
  [1, 0.1, [[1, 100], { position: [20, 20], jerkFactor: 0.1 }, [20, 5]]],
  [10, 1, [[0, 0], [0, 20], { position: [20, 100], jerkFactor: 0.1 }]],
])('the motion does not back up to get round a corner, %#', (maxAcceleration, maxJerk, points) => {
  const problem = { points, tolerance: 0.001, maxVelocity: 100, maxAcceleration, maxJerk };
  expect(pathFault(problem, planPath(problem))).toBeUndefined();
});

test.each(['anywhere', 'corners'] as const)('a fine circle is no slower without a jerk limit, %s', (toleranceAt) => {
  const points = [[10, 0], { position: [-10, 0], via: [0, 10] }, { position: [10, 0], via: [0, -10] }];
  const problem = { points, tolerance: 5e-6, toleranceAt, maxVelocity: 2.5, maxAcceleration: 10 };
  // Each axis in turn runs at its limit, over 4·√2·10 in all.
  expect(planPath(problem).duration).toBeLessThan(1.015 * ((40 * Math.SQRT2) / 2.5));
});

test('a looser setting gives no clearly slower motion, also beside slow stretches', () => {
  const dice = new Dice(5);
  for (let n = 0; n < 40; n++) {
    const points = walk(dice, dice.oneOf(3, 4, 6), dice.oneOf(2, 3), () => 10 ** dice.between(-1.5, 0.5)).map(
      (position) => ({ position, ...dice.oneOf({}, {}, { maxSpeed: 10 ** dice.between(-2.5, -0.3) }) }),
    );
    const tolerance = 10 ** dice.between(-3, -1);
    const { duration } = along(points, tolerance);
    for (const looser of [{ tolerance: 3 * tolerance }, { tolerance: 30 * tolerance }, { maxJerk: Infinity }])
      expect(along(points, tolerance, looser).duration).toBeLessThan(1.02 * duration);
  }
});
