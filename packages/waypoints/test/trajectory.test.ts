import { Input, Otg, Trajectory } from '@typev/otg';
import { planWaypoints, WaypointTrajectory } from '@typev/waypoints';
import { expect, test } from 'vitest';
import { Dice, LIMITS, walk } from './support/paths.js';

const trajectory = planWaypoints({
  currentPosition: [0, 0],
  intermediatePositions: [[1, 1], { position: [2, 0], dwell: 1 }, [3, 1]],
  targetPosition: [4, 0],
  ...LIMITS,
});

test('a section begins when its first waypoint is reached, dwell included', () => {
  const [first, second, third] = trajectory.waypointTimes;
  const times = [-1, 0, first - 1e-9, first, second + 0.5, third, trajectory.duration, Infinity];
  expect(times.map((time) => trajectory.sectionAt(time))).toEqual([0, 0, 0, 1, 2, 3, 3, 3]);
  expect(() => trajectory.sectionAt(NaN)).toThrow('time is NaN');
});

test('it ends exactly on the target', () => {
  expect(trajectory).toBeInstanceOf(Trajectory);
  expect([...trajectory.at(trajectory.duration).position]).toEqual([4, 0]);
});

test('it goes to JSON and back exactly', () => {
  const copy = WaypointTrajectory.fromJSON(JSON.stringify(trajectory));
  expect(copy.waypointTimes).toEqual(trajectory.waypointTimes);
  expect(copy.at(1.234)).toEqual(trajectory.at(1.234));
  expect(copy.pathDeviation()).toEqual(trajectory.pathDeviation());
});

test('its JSON and that of a plain trajectory can be read as each other', () => {
  const plain = Trajectory.fromJSON(trajectory.toJSON());
  expect(plain.duration).toBe(trajectory.duration);
  expect(WaypointTrajectory.fromJSON(plain.toJSON()).waypointTimes).toEqual([]);
});

test.each([[[2, 1]], [[-1]], [[1e9]], [['1']], [7]])('the waypoint times %j are refused', (waypointTimes) => {
  expect(() => WaypointTrajectory.fromJSON({ ...trajectory.toJSON(), waypointTimes })).toThrow(/^waypointTimes/);
});

test('calculating into it leaves nothing of the old waypoints, unless that fails', () => {
  const reused = WaypointTrajectory.fromJSON(trajectory.toJSON());
  const otg = new Otg(2, 0.001);
  const problem = { currentPosition: [0, 0], targetPosition: [0.1, 0], ...LIMITS };
  expect(otg.calculate(Input.from({ ...problem, maxJerk: -1 }), reused)).toBe('invalid-input');
  expect(reused.waypointTimes).toEqual(trajectory.waypointTimes);
  // A generator passes its buffers round, so the third calculation fills the first one's again.
  for (let round = 0; round < 3; round++) {
    expect(otg.calculate(Input.from(problem), reused)).toBe('working');
    expect(reused.waypointTimes).toEqual([]);
    expect(reused.sectionAt(Infinity)).toBe(0);
    expect(reused.pathDeviation().distance).toBeLessThan(1e-15);
    expect(WaypointTrajectory.fromJSON(JSON.stringify(reused)).duration).toBe(reused.duration);
  }
});

const repeated = (points) => ({
  currentPosition: [0, 0],
  intermediatePositions: [...points, { position: points.at(-1), stop: true }],
  targetPosition: [8, 4],
  ...LIMITS,
});

test('a point that is repeated as a stop shares its time, so that the JSON can be read', () => {
  const dice = new Dice(1);
  for (let n = 0; n < 100; n++) {
    const planned = planWaypoints(repeated(walk(dice, 3, 2, () => 9)), { effort: 0 });
    expect(planned.waypointTimes[2]).toBe(planned.waypointTimes[3]);
    expect(WaypointTrajectory.fromJSON(JSON.stringify(planned)).waypointTimes).toEqual(planned.waypointTimes);
  }
});

test('a stored file opens whose repeated point has a time just after that of its repeat', () => {
  const waypointTimes = [1, 2 + 2 * Number.EPSILON, 2];
  expect(WaypointTrajectory.fromJSON({ ...trajectory.toJSON(), waypointTimes }).waypointTimes).toEqual([1, 2, 2]);
  expect(() => WaypointTrajectory.fromJSON({ ...trajectory.toJSON(), waypointTimes: [1, 2 + 1e-12, 2] })).toThrow(
    'waypointTimes[2] is 2',
  );
});
