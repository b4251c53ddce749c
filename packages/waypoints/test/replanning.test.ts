import { planWaypoints, WaypointPlanner } from '@typev/waypoints';
import { expect, test } from 'vitest';
import { planChecked } from './support/check-waypoints.js';
import { circle, Dice, LIMITS, limitsOf, listOf, problemsOf, restOf, through } from './support/paths.js';

const paths = [
  through(circle(12), LIMITS),
  through(circle(40), LIMITS),
  ...problemsOf('plain', 6),
  ...problemsOf('collinear', 3),
];

test('a loop that replans with the previous trajectory arrives no later than first planned', () => {
  for (let problem of paths) {
    let trajectory = planWaypoints(problem);
    const tick = trajectory.duration / 6.3;
    while (trajectory.duration > tick) {
      const left = trajectory.duration - tick;
      problem = restOf(problem, trajectory, tick);
      trajectory = planChecked(problem, { previous: trajectory });
      expect(trajectory.duration).toBeLessThanOrEqual(left * (1 + 1e-9));
    }
  }
});

test('the previous trajectory is the first motion, before any step', () => {
  const [problem] = paths;
  const previous = planWaypoints(problem);
  expect(new WaypointPlanner(restOf(problem, previous, 1), { previous }).trajectory().duration).toBeCloseTo(
    previous.duration - 1,
    5,
  );
});

test('a previous trajectory through other waypoints does no harm', () => {
  const previous = planWaypoints(
    through(
      [
        [0, 0],
        [5, 1],
        [2, 2],
      ],
      LIMITS,
    ),
  );
  expect(planChecked(paths[0], { previous }).duration).toBeCloseTo(planWaypoints(paths[0]).duration, 3);
});

test('with a waypoint appended, the previous trajectory gives no slower a motion than none', () => {
  const dice = new Dice(3);
  for (let n = 0; n < 30; n++) {
    const points = listOf(5, (k) => [0.3 * k + dice.around(0.08), 0.2 * k + dice.around(0.12)]);
    const limits = limitsOf(dice, 2);
    const previous = planWaypoints(through(points.slice(0, -1), limits));
    const longer = restOf(through(points, limits), previous, dice.between(0.1, 0.7) * previous.duration);
    expect(planChecked(longer, { previous }).duration).toBeLessThanOrEqual(planWaypoints(longer).duration);
  }
});

test('without it, a moving start passes through the waypoints ahead instead of looping back', () => {
  for (const problem of paths.slice(0, 2)) {
    const first = planWaypoints(problem);
    for (const time of [0.3, 1.1, 2, 3.3, 4]) {
      expect(planChecked(restOf(problem, first, time)).duration).toBeLessThan(1.001 * (first.duration - time));
    }
  }
});

test('also just before a waypoint, where several axes are on their last ramp', () => {
  for (const problem of problemsOf('plain', 12, 6)) {
    const first = planWaypoints(problem);
    const time = first.waypointTimes[0] * (1 - 1e-3);
    expect(planChecked(restOf(problem, first, time)).duration).toBeLessThan(1.001 * (first.duration - time));
  }
});

test('a planner keeps its own copy of the problem', () => {
  const problem = structuredClone(paths[0]);
  const planner = new WaypointPlanner(problem);
  (problem.intermediatePositions![3] as number[])[0] = 99;
  (problem.targetPosition as number[])[0] = 99;
  planner.refine(Infinity);
  expect(planner.trajectory().toJSON()).toEqual(planWaypoints(paths[0]).toJSON());
});

const STATE = ['currentPosition', 'currentVelocity', 'currentAcceleration'];
const inFloat32 = (problem) => ({
  ...problem,
  ...Object.fromEntries(STATE.map((field) => [field, Float32Array.from(problem[field])])),
});

test.each(['moving', 'mixedOrders', 'forwardOnly', 'positionLimits'])(
  'a state that went through Float32 goes on as the exact one does: %s',
  (family) => {
    const dice = new Dice(2);
    for (const problem of problemsOf(family, 12, 5).filter(({ sectionMinimumDurations }) => !sectionMinimumDurations)) {
      const previous = planWaypoints(problem);
      for (const time of listOf(4, () => dice.between(0, previous.duration))) {
        const exact = restOf(problem, previous, time);
        const [wanted, found] = [exact, inFloat32(exact)].map((rest) =>
          new WaypointPlanner(rest, { previous }).trajectory(),
        );
        expect(found.duration).toBeCloseTo(wanted.duration, 4);
        found.at(0).position.forEach((position, dof) => expect(position).toBeCloseTo(exact.currentPosition[dof], 5));
      }
    }
  },
);

test('so does one that was wrapped first, in the turn that it came back in', () => {
  const problem = through(
    [
      [350, 0],
      [10.1, 1],
      [30.7, 0.3],
    ],
    { maxVelocity: 10, maxAcceleration: 5, maxJerk: 20, minVelocity: [0, -10], period: [360, Infinity] },
  );
  const previous = planWaypoints(problem);
  for (const left of [0.11, 0.23, 0.57, 0.91, 1.3]) {
    const rest = restOf(problem, previous, previous.duration - left);
    const found = planWaypoints(
      inFloat32({ ...rest, currentPosition: Array.from(rest.currentPosition, (p) => p % 360) }),
      { previous },
    );
    expect([found.duration, found.at(found.duration).position[0]]).toEqual([expect.closeTo(left, 4), 30.7]);
  }
});

test('a state that is not one of the previous trajectory is kept as it is', () => {
  const previous = planWaypoints(paths[0]);
  const rest = inFloat32(restOf(paths[0], previous, 1));
  rest.currentPosition[0] += 1e-6;
  expect(planWaypoints(rest, { previous }).at(0).position[0]).toBe(rest.currentPosition[0]);
});
