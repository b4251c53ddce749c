import {
  filterWaypoints,
  planWaypoints,
  WaypointPlanner,
  WaypointTrajectory,
  type WaypointProblem,
} from '@typev/waypoints';
import { expect, test } from 'vitest';
import { waypointFault } from './support/check-waypoints.js';
import { Dice, LIMITS, limitsOf, listOf, restOf, through, walk } from './support/paths.js';

const TURN = 2 * Math.PI;
const DEGREES = { maxVelocity: 90, maxAcceleration: 200, maxJerk: 1000, period: 360 };
const wrapped = (angle: number): number => angle - TURN * Math.round(angle / TURN);

/** Where one axis is at its waypoints and at its end. */
function placesOf(points: number[], rest: Partial<WaypointProblem> = {}): number[] {
  const trajectory = planWaypoints(
    through(
      points.map((p) => [p]),
      { ...DEGREES, ...rest },
    ),
  );
  return [...trajectory.waypointTimes, trajectory.duration].map(
    (time) => Math.round(trajectory.at(time).position[0]) + 0,
  );
}

test('waypoints that are whole turns off give the motion through the continuous ones', () => {
  const dice = new Dice(1);
  for (let n = 0; n < 12; n++) {
    const points = walk(dice, 7, 3, () => 3);
    const continuous = through(points, limitsOf(dice, 3));
    const turned = points.map((point, k) =>
      point.map((p, dof) => (k > 0 && dof !== 1 ? p + TURN * dice.oneOf(-2, 0, 1, 5) : p)),
    );
    const trajectory = planWaypoints({ ...continuous, ...through(turned, { period: [TURN, Infinity, TURN] }) });
    expect(waypointFault(continuous, trajectory)).toBeUndefined();
    expect(trajectory.duration).toBeCloseTo(planWaypoints(continuous).duration, 3);
  }
});

test('half a turn goes the way that it is written', () => {
  expect(placesOf([350, 10, 190, 10, -170])).toEqual([370, 550, 370, 190]);
  const halves = listOf(8, (k) => 0.1 + k * Math.PI);
  expect(
    planWaypoints(
      through(
        halves.map((p) => [p]),
        { ...LIMITS, period: TURN },
      ),
    ).reverses(0),
  ).toBe(false);
});

test('an axis takes the longer way where its limits forbid the shorter', () => {
  expect(placesOf([170, -170, 100], { minPosition: -180, maxPosition: 180 })).toEqual([-170, 100]);
  expect(placesOf([0, 350, 340], { minVelocity: 0 })).toEqual([350, 700]);
  expect(placesOf([0, 350, 0], { sectionLimits: [null, { minPosition: 300 }] })).toEqual([350, 360]);
});

test('an axis whose waypoints are all equivalent stays exactly still', () => {
  const trajectory = planWaypoints(
    through(
      listOf(5, (k) => [k % 2, 0.001 + 7 * k * TURN]),
      { ...LIMITS, period: [Infinity, TURN] },
    ),
  );
  for (const segment of trajectory.segments(1)) expect(segment).toMatchObject({ position: 0.001, velocity: 0 });
});

test('a dwell is at the equivalent that was reached', () => {
  const trajectory = planWaypoints({
    ...DEGREES,
    currentPosition: [350],
    intermediatePositions: [{ position: [10], dwell: 1 }],
    targetPosition: [30],
  });
  expect(trajectory.at(trajectory.waypointTimes[0] + 0.5).position[0]).toBe(370);
  expect(trajectory.at(trajectory.duration).position[0]).toBe(390);
});

const spiral = through(
  listOf(12, (k) => [wrapped(1.3 * k), Math.sin(k)]),
  { ...LIMITS, period: [TURN, Infinity] },
);

test('a stored trajectory serves as previous, whether or not the caller wraps its position', () => {
  const previous = WaypointTrajectory.fromJSON(JSON.stringify(planWaypoints(spiral)));
  expect(previous.toJSON()).toEqual(planWaypoints(spiral).toJSON());
  const time = 0.6 * previous.duration;
  const rest = restOf(spiral, previous, time);
  for (const angle of [rest.currentPosition[0], wrapped(rest.currentPosition[0])]) {
    const planner = new WaypointPlanner({ ...rest, currentPosition: [angle, rest.currentPosition[1]] }, { previous });
    expect(planner.trajectory().duration).toBeCloseTo(previous.duration - time, 5);
  }
});

test('the filter keeps enough waypoints to tell the way round', () => {
  const thinned = filterWaypoints(
    through(
      listOf(73, (k) => [(10 * k) % 360]),
      DEGREES,
    ),
    0,
  );
  expect(thinned.intermediatePositions).toHaveLength(4);
  expect(planWaypoints(thinned).positionExtrema(0).max).toBe(720);
});
