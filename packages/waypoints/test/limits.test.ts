import { Output, Player, Trajectory } from '@typev/otg';
import { describe, expect, test } from 'vitest';
import { PathTrajectory, planPath, planWaypoints, WaypointTrajectory } from '../src/index.js';

const limits = { maxVelocity: 1, maxAcceleration: 2, maxJerk: 10 };
const waypoints = {
  ...limits,
  currentPosition: [0, 0],
  intermediatePositions: [[2, 1], { position: [4, 0], dwell: 0.5 }],
  targetPosition: [8, 3],
  sectionLimits: [null, { maxVelocity: 0.5 }, { maxVelocity: 2, maxJerk: 40 }],
};
const path = {
  maxAcceleration: 2,
  maxJerk: 10,
  maxSpeed: 1,
  tolerance: 0.05,
  points: [[0, 0], [3, 0], { position: [3, 2], maxSpeed: 0.3, accelerationFactor: 0.1, jerkFactor: 0.5 }, [0, 2]],
};
const stepsOf = (list) => list.map(({ from, max }) => [from, max]);
const sharesOf = (trajectory) =>
  [0, 1].flatMap((dof) => Object.values(trajectory.peaks(dof)).map(({ nearest }) => nearest?.share ?? 0));

describe('a trajectory knows its limits', () => {
  test('by section', () => {
    const trajectory = planWaypoints(waypoints);
    const [first, second] = trajectory.waypointTimes;
    for (const own of [trajectory, WaypointTrajectory.fromJSON(JSON.stringify(trajectory))]) {
      expect(stepsOf(own.limits(1).velocity)).toEqual([
        [0, 1],
        [first, 0.5],
        [second, 2],
      ]);
      expect(stepsOf(own.limits(1).jerk)).toEqual([
        [0, 10],
        [second, 40],
      ]);
      expect(Math.max(...sharesOf(own))).toBeCloseTo(1, 9);
    }
  });

  test('by stretch', () => {
    const trajectory = planPath(path);
    const [, first, second] = trajectory.pointTimes;
    for (const own of [trajectory, PathTrajectory.fromJSON(JSON.stringify(trajectory))]) {
      expect(stepsOf(own.speedLimits())).toEqual([
        [0, 1],
        [first, 0.3],
        [second, 1],
      ]);
      expect(stepsOf(own.limits(0).velocity)).toEqual([[0, Infinity]]);
      const steps = stepsOf(own.limits(0).acceleration);
      expect(steps.map(([, max]) => max)).toEqual([2, 0.2, 2]);
      // A factor takes over where the corner is cut.
      for (const [k, corner] of [
        [1, [3, 0]],
        [2, [3, 2]],
      ]) {
        const { position } = own.at(steps[k][0]);
        expect(Math.hypot(position[0] - corner[0], position[1] - corner[1])).toBeLessThanOrEqual(0.05);
      }
      expect(Math.max(...sharesOf(own))).toBeGreaterThan(0.98);
      expect(Math.max(...sharesOf(own))).toBeLessThanOrEqual(1);
    }
  });

  test('even if it does not move', () => {
    const trajectory = planPath({ ...limits, points: [[1]], tolerance: 0, maxSpeed: 3 });
    expect([stepsOf(trajectory.limits(0).jerk), stepsOf(trajectory.speedLimits())]).toEqual([[[0, 10]], [[0, 3]]]);
  });

  test('except from a file that was stored without them', () => {
    const { limits: _, speedLimits: __, ...older } = planPath(path).toJSON();
    const trajectory = PathTrajectory.fromJSON(older);
    expect(stepsOf(trajectory.speedLimits())).toEqual([[0, Infinity]]);
    expect(trajectory.peaks(0).jerk).toEqual({ ...planPath(path).peaks(0).jerk, nearest: undefined });
    expect(() => PathTrajectory.fromJSON({ ...older, speedLimits: [{ from: 0, max: -1 }] })).toThrow(
      'speedLimits[0].max',
    );
  });
});

test.each([
  ['waypoints', planWaypoints, waypoints, 40],
  ['a path', planPath, path, 10],
])('a Player takes the problem of %s', (_, planner, problem, maxJerk) => {
  const trajectory = Trajectory.fromJSON(planner(problem).toJSON());
  const [player, output] = [new Player(trajectory, problem, 0.002), new Output(2)];
  const results = new Set();
  let [acceleration, jerk] = [0, 0];
  for (let cycle = 0; !results.has('finished'); cycle++) {
    player.speed = cycle % 1500 < 900 ? 1 : 0;
    results.add(player.update(output));
    acceleration = Math.max(acceleration, ...output.acceleration.map(Math.abs));
    jerk = Math.max(jerk, ...output.jerk.map(Math.abs));
  }
  expect([...results]).toEqual(['working', 'paused', 'finished']);
  expect(acceleration).toBeLessThan(2 * (1 + 2e-7));
  expect(jerk).toBeLessThan(maxJerk * (1 + 2e-7));
});

test.each([
  [() => planPath({ ...path, maxDeceleration: 1 }), 'give the lower of the two as maxAcceleration'],
  [() => planPath({ ...path, max_jerk: 1 }), 'max_jerk is 1, but no field has that name; did you mean maxJerk?'],
  [() => planPath({ ...path, points: [{ position: [0], max_speed: 1 }] }), /points\[0\].max_speed .* maxSpeed\?/],
  [() => planWaypoints({ ...waypoints, sectionLimits: [{ MaxJerk: 1 }, null, null] }), /\[0\].MaxJerk .* maxJerk\?/],
  [() => planWaypoints(waypoints, { Effort: 1 }), 'did you mean effort?'],
])('a misspelt field gets a suggestion, %#', (call, message) => expect(call).toThrow(message));
