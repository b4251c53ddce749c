import { plan } from '@typev/otg';
import { planPath, type PathProblem } from '@typev/waypoints';
import { describe, expect, test } from 'vitest';
import { distance, pathFault, pathPointsOf, planCheckedPath } from '../support/check-path.js';
import { interpolated, PATH_FAMILY_NAMES, pathProblemsOf } from '../support/path-families.js';
import { LIMITS, listOf, rescaled } from '../support/paths.js';

describe.each(PATH_FAMILY_NAMES)('%s paths', (family) => {
  test('keep the corridor, the order of travel and the limits, and are no slower than stopping', () => {
    for (const problem of pathProblemsOf(family, 25)) {
      expect(planCheckedPath(problem).duration).toBeLessThanOrEqual(
        planCheckedPath(problem, { effort: 0 }).duration * (1 + 1e-12),
      );
    }
  });

  test('give the very same motion in units that differ by powers of two', () => {
    for (const problem of pathProblemsOf(family, 4, 2)) {
      const [given, scaled] = [problem, rescaled(problem, 2 ** -300, 1) as PathProblem].map((own) => planPath(own));
      expect(scaled.pointTimes).toEqual(given.pointTimes);
    }
  });
});

test.each([
  [1e3, 1],
  [1e-9, 1e-4],
  [7e12, 3600],
  [1e100, 1e-20],
])('lengths times %d and times times %d change nothing else', (length, time) => {
  for (const family of ['plain', 'feedRate', 'mixedKinds', 'arcs']) {
    for (const problem of pathProblemsOf(family, 5, 3)) {
      const ratio =
        planCheckedPath(rescaled(problem, length, time) as PathProblem).duration / time / planPath(problem).duration;
      expect(Math.abs(ratio - 1)).toBeLessThan(2e-3);
    }
  }
});

test.each([1e-305, 1e-308, 1e200])('a path of size %d under ordinary limits is planned and stored', (size) => {
  const points = [
    [0, 0],
    [size, 0],
    [size, size],
  ];
  const trajectory = planPath({ points, tolerance: 4, maxSpeed: 200, ...LIMITS });
  expect(Array.from(trajectory.at(trajectory.duration).position)).toEqual([size, size]);
  expect(trajectory.toJSON().pointTimes.at(-1)).toBe(trajectory.duration);
});

test('a path so small that its motion underflows is refused', () => {
  const points = [0, 1, 2].map((k) => [1e-320 * Math.min(k, 1), 1e-320 * Math.max(k - 1, 0)]);
  expect(() => planPath({ points, tolerance: 4, maxSpeed: 200, ...LIMITS })).toThrow('underflows double precision');
});

test('effort 0 is a straight move of the core from each corner to the next', () => {
  const points = [
    [0, 0],
    [1, 2],
    [-1, 2.5],
    [0, 0],
  ];
  const straight = listOf(
    3,
    (k) =>
      plan({ currentPosition: points[k], targetPosition: points[k + 1], ...LIMITS, synchronization: 'phase' }).duration,
  );
  expect(planCheckedPath({ points, tolerance: 0.1, ...LIMITS }, { effort: 0 }).duration).toBeCloseTo(
    straight[0] + straight[1] + straight[2],
    12,
  );
});

test('more effort is never slower, and the default is within 1% of it on average', () => {
  const ratios = pathProblemsOf('plain', 12, 4).map((problem) => {
    const [one, two, three] = [1, 2, 3].map((effort) => planCheckedPath(problem, { effort }).duration);
    expect(two).toBeLessThanOrEqual(one);
    expect(three).toBeLessThanOrEqual(two);
    return one / three;
  });
  const mean = ratios.reduce((sum, ratio) => sum + ratio) / ratios.length;
  expect(mean).toBeGreaterThan(1);
  expect(mean).toBeLessThan(1.01);
});

test('interpolated, rounded points cost next to nothing against the corners alone', () => {
  for (const problem of pathProblemsOf('plain', 15, 5)) {
    const points = interpolated(problem.points as number[][], 20).map((point) =>
      point.map((x) => Number(x.toFixed(6))),
    );
    expect(planCheckedPath({ ...problem, points }).duration).toBeLessThan(1.01 * planPath(problem).duration);
  }
});

test('the reported deviation is the greatest distance from the stretch that is being travelled', () => {
  for (const problem of pathProblemsOf('plain', 10, 6)) {
    const trajectory = planPath(problem);
    const points = pathPointsOf(problem).map(({ position }) => Array.from(position));
    const distanceAt = (time: number) => {
      const [start, end] = points.slice(trajectory.sectionAt(time));
      const { position } = trajectory.at(time);
      const share =
        start.reduce((sum, x, dof) => sum + (position[dof] - x) * (end[dof] - x), 0) / distance(start, end) ** 2;
      return distance(
        position,
        start.map((x, dof) => x + Math.max(0, Math.min(1, share)) * (end[dof] - x)),
      );
    };
    const reported = trajectory.pathDeviation();
    expect(reported.distance).toBeLessThanOrEqual(problem.tolerance);
    expect(distanceAt(reported.time)).toBeCloseTo(reported.distance, 9);
    expect(Math.max(...listOf(2000, (k) => distanceAt((k * trajectory.duration) / 2000)))).toBeLessThan(
      reported.distance + 1e-9,
    );
  }
});

test('the same input gives the same result, and stays as it was', () => {
  const [problem] = pathProblemsOf('mixedKinds', 1, 7);
  const copy = structuredClone(problem);
  expect(planPath(problem).toJSON()).toEqual(planPath(copy).toJSON());
  expect(problem).toEqual(copy);
});

describe('the checker', () => {
  const problem = {
    points: [
      [0, 0],
      [1, 0],
      [1, 1],
    ],
    tolerance: 0.1,
    ...LIMITS,
  };

  test.each([
    [{ tolerance: 0.05 }, 'strays'],
    [{ maxJerk: 14 }, 'jerk'],
    [{ maxSpeed: 0.5 }, 'too fast'],
    [{ points: [[0, 0], { position: [1, 0], exact: true }, [1, 1]] }, 'misses'],
  ])('notices a motion that does not keep %o', (stricter, fault) => {
    expect(pathFault({ ...problem, ...stricter }, planPath(problem))).toContain(fault);
  });

  test('notices a motion that goes back', () => {
    const shuttle = planPath({ ...problem, points: [[0], [2], [1], [3]] });
    Object.defineProperty(shuttle, 'pointTimes', { value: [0, shuttle.duration] });
    expect(pathFault({ ...problem, points: [[0], [3]] }, shuttle)).toContain('goes back');
  });
});
