import { plan } from '@typev/otg';
import { planWaypoints, WaypointPlanner, type WaypointProblem } from '@typev/waypoints';
import { describe, expect, test } from 'vitest';
import { planChecked, waypointFault } from './support/check-waypoints.js';
import {
  circle,
  Dice,
  FAMILY_NAMES,
  limitsOf,
  listOf,
  pointsOf,
  problemsOf,
  rescaled,
  through,
} from './support/paths.js';

describe.each(FAMILY_NAMES)('%s paths', (family) => {
  test('pass every waypoint, continuously and within the limits, and beat stopping', () => {
    for (const problem of problemsOf(family, family === 'uneven' ? 8 : 16)) {
      expect(planChecked(problem).duration).toBeLessThanOrEqual(planChecked(problem, { effort: 0 }).duration);
    }
  });

  // Sections that differ by ten orders of magnitude have many local optima, and rounding picks among them.
  const precision = family === 'uneven' ? 0.02 : 1e-5;
  test.each([
    [1e-6, 1e3],
    [1e6, 1e-3],
  ])('take the same time with lengths × %d and times × %d', (length, time) => {
    for (const problem of problemsOf(family, 3, 2)) {
      const { duration } = planWaypoints(problem);
      const scaled = planChecked(rescaled(problem, length, time) as WaypointProblem);
      expect(Math.abs(scaled.duration / time - duration)).toBeLessThanOrEqual(precision * duration);
    }
  });

  test('are valid after every step, never get slower, and end as in one go', () => {
    for (const problem of problemsOf(family, 2, 3)) {
      const planner = new WaypointPlanner(problem);
      let duration = Infinity;
      do {
        const trajectory = planner.trajectory();
        expect(waypointFault(problem, trajectory)).toBeUndefined();
        expect(trajectory.duration).toBeLessThanOrEqual(duration);
        duration = trajectory.duration;
      } while (!planner.refine(3));
      expect(planner.trajectory().toJSON()).toEqual(planWaypoints(problem).toJSON());
    }
  });
});

test('no effort is as fast as a chain of single motions that stop', () => {
  for (const problem of problemsOf('directional', 20).filter(({ currentPosition }) => currentPosition.length > 1)) {
    const { intermediatePositions, ...rest } = problem;
    const points = pointsOf(problem);
    const chain = points
      .slice(1)
      .map((targetPosition, k) => plan({ ...rest, currentPosition: points[k], targetPosition }).duration);
    expect(planWaypoints(problem, { effort: 0 }).duration).toBeCloseTo(
      chain.reduce((sum, time) => sum + time),
      10,
    );
  }
});

test('a path takes as long backward as forward', () => {
  for (const problem of problemsOf('plain', 30, 4)) {
    const points = pointsOf(problem).reverse();
    const backward = {
      ...problem,
      currentPosition: points[0],
      intermediatePositions: points.slice(1, -1),
      targetPosition: points.at(-1),
    };
    expect(planWaypoints(backward).duration / planWaypoints(problem).duration).toBeCloseTo(1, 4);
  }
});

test('waypoints taken from a known motion are passed at least as fast', () => {
  for (const { intermediatePositions, ...problem } of problemsOf('moving', 30, 5)) {
    // Played 1% slower, so that it is not the only motion through its own points.
    const { maxVelocity, maxAcceleration, maxJerk } = rescaled(problem, 1, 1.01) as WaypointProblem;
    const direct = plan({ ...problem, maxVelocity, maxAcceleration, maxJerk });
    const samples = [0.2, 0.45, 0.8].map((share) => direct.at(share * direct.duration).position);
    expect(planChecked({ ...problem, intermediatePositions: samples }).duration).toBeLessThan(direct.duration);
  }
});

test('more effort is never slower, and finds what the default misses', () => {
  const gains = problemsOf('uneven', 31)
    .filter((_, index) => index % 8 === 6)
    .map((problem) => planWaypoints(problem).duration / planChecked(problem, { effort: 4 }).duration);
  expect(Math.min(...gains)).toBeGreaterThanOrEqual(1);
  expect(Math.max(...gains)).toBeGreaterThan(1.002);
});

test.each(['maxVelocity', 'maxAcceleration', 'maxJerk'])('a huge %s acts as none', (field) => {
  for (const problem of problemsOf('moving', 4)) {
    const { duration } = planChecked({ ...problem, [field]: Infinity });
    for (const limit of [1e9, Number.MAX_VALUE])
      expect(planChecked({ ...problem, [field]: limit }).duration / duration).toBeCloseTo(1, 4);
  }
});

test.each([3, Infinity])(
  'lifting the jerk limit in some sections slows no motion, under an acceleration limit of %d',
  (maxAcceleration) => {
    const dice = new Dice(8);
    for (const sections of [6, 12, 12, 12, 30, 30, 60, 60]) {
      const problem = through(circle(sections), { ...limitsOf(dice, 2), maxAcceleration });
      const sectionLimits = listOf(sections, () => dice.oneOf(null, { maxJerk: Infinity }));
      expect(planChecked({ ...problem, sectionLimits }).duration).toBeLessThan(1.001 * planWaypoints(problem).duration);
    }
  },
);
