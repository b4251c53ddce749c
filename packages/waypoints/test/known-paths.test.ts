import { plan } from '@typev/otg';
import { planWaypoints } from '@typev/waypoints';
import { expect, test } from 'vitest';
import { planChecked } from './support/check-waypoints.js';
import { circle, Dice, LIMITS, limitsOf, listOf, through, walk } from './support/paths.js';

test("the paper's offline example touches the object after 2.634188 s", () => {
  const { waypointTimes } = planChecked({
    currentPosition: [0],
    intermediatePositions: [
      { position: [0], velocity: 0, acceleration: 1.2 },
      { position: [0.7], velocity: 1, acceleration: 0 },
    ],
    targetPosition: [0],
    maxVelocity: 1,
    minVelocity: -0.7,
    maxAcceleration: 1.2,
    maxJerk: 2,
  });
  expect(waypointTimes[0]).toBeCloseTo(2.634188, 6);
});

test("Ruckig's third example takes 7.737 s", () => {
  const points = [
    [0.2, 0, -0.3],
    [1.4, -1.6, 1],
    [-0.6, -0.5, 0.4],
    [-0.4, -0.35, 0],
    [0.8, 1.8, -0.1],
    [0.5, 1, 0],
  ];
  const problem = through(points, {
    currentVelocity: [0, 0.2, 0],
    currentAcceleration: [0, 0.6, 0],
    targetVelocity: [0.2, 0, 0.3],
    targetAcceleration: [0, 0.1, -0.1],
    maxVelocity: [1, 2, 1],
    maxAcceleration: [3, 2, 2],
    maxJerk: [6, 10, 20],
  });
  expect(planChecked(problem).duration).toBeLessThan(7.737);
});

test("Ruckig's eighth example uses its slow sections for run-ups, and takes 7.384 s", () => {
  const points = [
    [0.8, 0, 0.5],
    [1.4, -1.6, 1],
    [-0.6, -0.5, 0.4],
    [-0.4, -0.35, 0],
    [-0.2, 0.35, -0.1],
    [0.2, 0.5, -0.1],
    [0.8, 1.8, -0.1],
    [0.5, 1.2, 0],
  ];
  const limits = { maxVelocity: [3, 2, 2], maxAcceleration: [6, 4, 4], maxJerk: [16, 10, 20] };
  expect(
    planChecked(through(points, { ...limits, sectionMinimumDurations: [0, 2, 0, 1, 0, 2, 0] })).duration,
  ).toBeLessThan(7.384);
});

test('without waypoints it is a plain motion', () => {
  const problem = {
    currentPosition: [0, 1],
    currentVelocity: [3, 0],
    targetPosition: [2, -1],
    targetVelocity: [0, 0.5],
    ...LIMITS,
  };
  const trajectory = planChecked(problem);
  expect(trajectory.duration).toBe(plan(problem).duration);
  expect(trajectory.waypointTimes).toEqual([]);
});

test('with neither jerk nor acceleration limit, each section takes its longest distance at full speed', () => {
  expect(
    planChecked(
      through(
        [
          [0, 0],
          [1, 3],
          [5, 2],
          [5, 0],
        ],
        { maxVelocity: 2 },
      ),
    ).duration,
  ).toBeCloseTo(4.5, 12);
});

test('a denser circle is no slower than a coarse one', () => {
  const coarse = planChecked(through(circle(50), LIMITS)).duration;
  expect(coarse).toBeLessThan(4.34);
  expect(planChecked(through(circle(400), LIMITS)).duration / coarse).toBeCloseTo(1, 2);
});

test('repeated waypoints are passed at one time and cost none', () => {
  const points = circle(8);
  const once = planWaypoints(through(points, LIMITS));
  const thrice = planChecked(
    through(
      points.flatMap((point) => [point, point, point.map((p) => p * (1 + 2e-16))]),
      LIMITS,
    ),
  );
  expect(thrice.duration).toBeCloseTo(once.duration, 6);
  expect(thrice.waypointTimes.slice(0, 5)).toEqual([0, 0, ...listOf(3, () => thrice.waypointTimes[2])]);
  expect(thrice.waypointTimes.at(-2)).toBe(thrice.duration);
});

test('a path that goes nowhere takes no time, or its minimum', () => {
  const problem = through(
    listOf(4, () => [1, 2]),
    LIMITS,
  );
  expect(planChecked(problem).duration).toBe(0);
  expect(planChecked({ ...problem, sectionMinimumDurations: [0, 2, 0] }).waypointTimes).toEqual([0, 2]);
  expect(planChecked({ ...problem, minimumDuration: 3 }).duration).toBe(3);
});

test('the seams between the windows of a long path cost no time', () => {
  const lap = circle(12).slice(1);
  const lapsTake = (laps: number) => planChecked(through([[1, 0], ...listOf(laps, () => lap).flat()], LIMITS)).duration;
  const [two, three, many] = [2, 3, 23].map(lapsTake);
  expect((many - three) / 20 / (three - two)).toBeCloseTo(1, 3);
});

test('a long path arrives at a moving target without a loop', () => {
  const points = listOf(400, (k) => [0.1 * k, 0.2 * Math.sin(0.1 * k)]);
  const target = { targetVelocity: [1.5, 0.3 * Math.cos(39.9)], targetAcceleration: [0, -0.45 * Math.sin(39.9)] };
  const trajectory = planChecked(through(points, { ...LIMITS, ...target }));
  expect(trajectory.reverses(0)).toBe(false);
});

test('many axes work', () => {
  const dice = new Dice(1);
  const problem = through(walk(dice, 6, 300), limitsOf(dice, 300));
  expect(planChecked(problem).duration).toBeLessThan(0.9 * planWaypoints(problem, { effort: 0 }).duration);
});

test('110,000 points on a line take as long as the line', () => {
  const points = listOf(110_002, (k) => [k / 1e4, -k / 2e4]);
  const trajectory = planWaypoints(through(points, LIMITS));
  expect(trajectory.duration).toBeCloseTo(
    plan({ currentPosition: points[0], targetPosition: points.at(-1), ...LIMITS }).duration,
    10,
  );
  for (const k of [0, 77_777, 109_999])
    expect(trajectory.at(trajectory.waypointTimes[k]).position[0]).toBeCloseTo(points[k + 1][0], 10);
});

test('a minimum duration slows the whole path evenly, but not a dwell', () => {
  const points = circle(6);
  const problem = through(points, {
    ...LIMITS,
    intermediatePositions: [points[1], points[2], { position: points[3], dwell: 1 }, points[4], points[5]],
  });
  const fast = planWaypoints(problem);
  const slow = planChecked({ ...problem, minimumDuration: 2 * fast.duration - 1 });
  expect(slow.duration).toBe(2 * fast.duration - 1);
  expect(slow.waypointTimes[2]).toBeCloseTo(2 * fast.waypointTimes[2], 9);
});

test('a disabled axis coasts, whatever its waypoints and limits', () => {
  const problem = through(
    [
      [0, 0],
      [1, 7],
      [0, -7],
    ],
    { ...LIMITS, maxVelocity: [2, NaN], currentVelocity: [0, 5], enabled: [true, false] },
  );
  const trajectory = planWaypoints(problem);
  expect(trajectory.duration).toBe(planWaypoints(through([[0], [1], [0]], LIMITS)).duration);
  expect(trajectory.at(1).position[1]).toBeCloseTo(5, 12);
});
