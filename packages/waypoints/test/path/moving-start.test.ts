import { plan, Player, Output } from '@typev/otg';
import { constraintPeaks, PathTrajectory, planPath } from '@typev/waypoints';
import { describe, expect, test } from 'vitest';
import { distance, planCheckedPath } from '../support/check-path.js';
import { Dice, limitsOf, listOf, walk } from '../support/paths.js';

const LIMITS = { maxVelocity: 1, maxAcceleration: 4, maxJerk: 40 };
const CORNER = {
  points: [
    [0, 0],
    [1, 0],
    [1, 1],
  ],
  tolerance: 0.01,
  ...LIMITS,
};

const stateOf = ({ velocity, acceleration }) => ({
  currentVelocity: [...velocity],
  currentAcceleration: [...acceleration],
});

/** The percentage of its speed that the error names. */
function heldPercent(problem) {
  try {
    planPath(problem);
  } catch (error) {
    expect(error).toMatchObject({ code: 'no-solution', field: 'currentVelocity' });
    return Number(error.message.match(/(\d+)% of its speed/)[1]);
  }
  throw new Error('it was held');
}

describe('a start in motion', () => {
  test.each([1, 2, 3, 7])('goes on from any state of a tighter plan, as fast, in %i axes', (dofs) => {
    const dice = new Dice(dofs);
    for (let n = 0; n < 12; n++) {
      const problem = { points: walk(dice, 5, dofs), tolerance: 10 ** dice.between(-2.5, -1), ...limitsOf(dice, dofs) };
      const before = planPath({ ...problem, tolerance: problem.tolerance / 3 });
      const time = dice.between(0.02, 0.95) * before.duration;
      const state = before.at(time);
      const points = [[...state.position], ...problem.points.slice(before.pointAt(time) + 1)];
      const { duration } = planCheckedPath({ ...problem, points, ...stateOf(state) });
      expect(duration).toBeLessThan(1.01 * (before.duration - time));
    }
  });

  // These are on the edge: one jerk keeps the velocity limit, or one stops in time.
  test.each([0, 0.01])('takes over from every phase of a move at the same limits, within %d', (tolerance) => {
    const move = plan({ currentPosition: [0, 0], targetPosition: [1, 0.5], synchronization: 'phase', ...LIMITS });
    for (let time = 0.01; time < move.duration; time += 0.04) {
      const state = move.at(time);
      const problem = { ...CORNER, points: [[...state.position], [1, 0.5], [2, 0.8]], ...stateOf(state) };
      const { pointTimes } = planCheckedPath({ ...problem, tolerance });
      if (tolerance === 0) expect(pointTimes[1]).toBeCloseTo(move.duration - time, 9);
      else if (time < 0.8) expect(pointTimes[1]).toBeLessThan(move.duration - time - 0.1);
    }
  });

  test.each(['anywhere', 'corners'])(
    'goes on round a circle at exactly its feed, with the tolerance %s',
    (toleranceAt) => {
      const points = [[0.5, 0], { position: [0.5, 0], center: [0, 0] }];
      const state = { currentVelocity: [0, 0.5], currentAcceleration: [-0.5, 0] };
      const trajectory = planCheckedPath({ ...CORNER, points, maxSpeed: 0.5, toleranceAt, ...state });
      for (let time = 0; time < 1; time += 0.01)
        expect(Math.hypot(...trajectory.at(time).velocity)).toBeGreaterThan(0.49);
    },
  );

  test('may go a little the wrong way, or beside its line', () => {
    for (const currentVelocity of [
      [-0.1, 0],
      [0.5, 0.1],
      [0, -0.1],
    ])
      planCheckedPath({ ...CORNER, currentVelocity });
    planCheckedPath({ ...CORNER, points: [[0], [1]], currentVelocity: -0.1 });
  });

  test('moves an axis that the path leaves alone back to it', () => {
    const trajectory = planCheckedPath({
      ...CORNER,
      points: [
        [0, 5],
        [1, 5],
      ],
      currentAcceleration: [0, 1],
    });
    expect(trajectory.positionExtrema(1).max).toBeGreaterThan(5);
  });

  test('keeps a position limit that its tolerance would allow it to pass', () => {
    const problem = { ...CORNER, tolerance: 0.1, minPosition: [-1, -0.004] };
    planCheckedPath({ ...problem, currentVelocity: [0.5, -0.05] });
    expect(heldPercent({ ...problem, currentVelocity: [0.5, -0.2] })).toBeLessThan(50);
  });

  test.each([0, 0.01])('keeps a constraint from its first instant, with a tolerance of %d', (tolerance) => {
    const force = {
      name: 'force',
      max: 2,
      evaluate: ({ velocity: v, acceleration: a }, values) => values.set([a[0] + v[0], a[1] + v[1]]),
    };
    const problem = { ...CORNER, tolerance, constraints: [force], currentVelocity: [0.7, 0] };
    const trajectory = planCheckedPath({ ...problem, currentAcceleration: [1.28, 0] });
    for (const { size } of constraintPeaks(trajectory, force).values) expect(size).toBeLessThanOrEqual(2);
    expect(() => planPath({ ...problem, currentAcceleration: [1.5, 0] })).toThrow(
      'force (value 0) is 2, but the state at the start takes 2.2',
    );
  });

  test('is the same motion in any units', () => {
    const state = { currentVelocity: [0.6, 0.05], currentAcceleration: [1, -1] };
    const { duration } = planPath({ ...CORNER, ...state });
    for (const [length, time] of [
      [1e-6, 1e3],
      [1e9, 1e-4],
    ]) {
      const rate = (values, order) => [values].flat().map((own) => (own * length) / time ** order);
      const scaled = planPath({
        points: CORNER.points.map((point) => rate(point, 0)),
        tolerance: 0.01 * length,
        ...Object.fromEntries(Object.entries(LIMITS).map(([key, limit], k) => [key, rate(limit, k + 1)[0]])),
        currentVelocity: rate(state.currentVelocity, 1),
        currentAcceleration: rate(state.currentAcceleration, 2),
      });
      expect(scaled.duration / time / duration).toBeCloseTo(1, 2);
    }
  });

  test('waits at its end for a minimumDuration, is stored whole, and can be played', () => {
    const problem = { ...CORNER, currentVelocity: [0.5, 0], minimumDuration: 5 };
    const trajectory = PathTrajectory.fromJSON(JSON.stringify(planCheckedPath(problem)));
    expect(trajectory.duration).toBe(5);
    expect(distance(trajectory.at(3).position, [1, 1])).toBe(0);
    const [player, output] = [new Player(trajectory, problem, 0.001), new Output(2)];
    player.update(output);
    expect(output.velocity[0]).toBeCloseTo(0.5, 3);
  });

  test('with a state of 0 is a start at rest', () => {
    expect(planPath({ ...CORNER, currentVelocity: 0, currentAcceleration: [0, 0] }).toJSON()).toEqual(
      planPath(CORNER).toJSON(),
    );
  });
});

describe('a start that cannot be held', () => {
  test('names the share of its speed that physics allows', () => {
    // Under a jerk limit alone, turning back from v takes a way of (2/3)·v·√(2v/j).
    const problem = { ...CORNER, maxAcceleration: 1000, currentVelocity: [-1, 0] };
    const most = Math.cbrt((1.5 * CORNER.tolerance) ** 2 * (LIMITS.maxJerk / 2));
    expect(heldPercent(problem)).toBe(Math.floor(100 * most));
    // Under an acceleration limit alone, stopping takes v²/2a.
    const line = {
      points: [
        [0, 0],
        [0.03, 0],
      ],
      tolerance: 0,
      maxVelocity: 1,
      maxAcceleration: 4,
    };
    expect(heldPercent({ ...line, currentVelocity: [1, 0] })).toBe(Math.floor(100 * Math.sqrt(2 * 4 * 0.03)));
  });

  test('is held at that share', () => {
    const dice = new Dice(5);
    for (let n = 0; n < 10; n++) {
      const [v, a] = [0.9, 2].map((size) => listOf(2, (dof) => size * dice.between(dof ? 0.5 : -1, 1)));
      const share = heldPercent({ ...CORNER, currentVelocity: v, currentAcceleration: a }) / 100;
      const [currentVelocity, currentAcceleration] = [v.map((x) => x * share), a.map((x) => x * share * share)];
      planCheckedPath({ ...CORNER, currentVelocity, currentAcceleration });
    }
  });

  test.each([
    [
      { currentVelocity: [0, -1.25] },
      "currentVelocity of axis 1 is -1.25, which is 0.25 beyond the first stretch's minVelocity of -1",
    ],
    [{ currentAcceleration: [5, 0] }, 'currentAcceleration of axis 0 is 5, which is 1 beyond'],
    [{ currentVelocity: [0.9, 0], currentAcceleration: [4, 0] }, 'its velocity must reach 1.1, which is 0.1 beyond'],
    [
      { currentVelocity: [0.3, 0.4], maxSpeed: 0.4 },
      "a speed of 0.5, which is 0.1 beyond the first stretch's maxSpeed",
    ],
    [{ currentVelocity: [0.3, 0.01], tolerance: 0 }, 'must be along the first stretch'],
    [{ currentVelocity: 0.1, points: [[0, 0]] }, 'needs a path that leads somewhere'],
    [
      { currentVelocity: 0.1, points: [{ position: [0, 0], dwell: 1 }, [1, 1]] },
      'a first point with a stop or a dwell',
    ],
  ])('%j is refused', (change, message) => {
    expect(() => planPath({ ...CORNER, ...change })).toThrow(message);
  });
});
