import { plan, PositionLimitError } from '@typev/otg';
import { planWaypoints } from '@typev/waypoints';
import { expect, test } from 'vitest';
import { planChecked } from './support/check-waypoints.js';
import { LIMITS, through } from './support/paths.js';

const arch = through(
  [
    [0, 0],
    [0, 0.3],
    [0.2, 0.5],
    [1.5, 0.5],
    [1.7, 0.3],
    [1.7, 0],
  ],
  LIMITS,
);

test('a path that would swing out keeps to its range, and still need not stop', () => {
  const free = planWaypoints(arch);
  expect(free.positionExtrema(0).min).toBeLessThan(-0.01);
  expect(free.positionExtrema(1).max).toBeGreaterThan(0.52);
  const bounded = { ...arch, minPosition: [0, 0], maxPosition: [1.7, 0.51] };
  expect(planChecked(bounded).duration).toBeLessThan(0.8 * planWaypoints(bounded, { effort: 0 }).duration);
});

test('a path whose corners lie near the limits is hardly slowed by them', () => {
  const corners = through(
    [
      [1.7, 1.8],
      [1.6, 0.1],
      [0.7, 0.3],
      [0.2, 1.8],
    ],
    LIMITS,
  );
  expect(planChecked({ ...corners, minPosition: 0, maxPosition: 2 }).duration).toBeLessThan(
    1.02 * planWaypoints(corners).duration,
  );
});

test('limits that are never reached change nothing', () => {
  expect(planChecked({ ...arch, minPosition: -5, maxPosition: 5 }).duration).toBeCloseTo(
    planWaypoints(arch).duration,
    4,
  );
});

test('an axis turns on a limit at full acceleration', () => {
  const zigzag = through([[0], [1], [0], [1]], LIMITS);
  const trajectory = planChecked({ ...zigzag, minPosition: 0, maxPosition: 1 });
  expect(trajectory.duration).toBeCloseTo(planWaypoints(zigzag).duration, 3);
  expect(trajectory.at(trajectory.waypointTimes[0]).acceleration[0]).toBeLessThan(-2.97);
});

test("a section's own range makes a corridor", () => {
  const trajectory = planChecked({
    ...arch,
    sectionLimits: [{ minPosition: [0, 0], maxPosition: [0, 1] }, null, null, null, null],
  });
  expect(trajectory.at(0.7 * trajectory.waypointTimes[0]).position[0]).toBe(0);
});

test.each([{ minVelocity: 0 }, { minPosition: 0, maxPosition: 3, sectionLimits: [{ maxPosition: 0.1 }, null] }])(
  'a start too fast to stop at the first waypoint passes through it under %j',
  (limits) => {
    const problem = through(
      [
        [0, 0],
        [0.1, 0.06],
        [3, 1],
      ],
      { ...LIMITS, currentVelocity: [1.5, 0.9], ...limits },
    );
    expect(planChecked(problem, { effort: 0 }).waypointTimes[0]).toBeLessThan(0.1);
  },
);

test('a waypoint out of range is named', () => {
  expect(() => planWaypoints({ ...arch, maxPosition: [2, 0.4] })).toThrow(
    expect.objectContaining({ code: 'invalid-input', field: 'intermediatePositions[1]', dof: 1, value: 0.5 }),
  );
});

test('a start that cannot stay in range is refused, with the axis', () => {
  const problem = through(
    [
      [5, 0, 0.9],
      [5, 1, 0],
      [5, 2, 0.5],
    ],
    { ...LIMITS, currentVelocity: [0, 0, 2], maxPosition: [9, 9, 1] },
  );
  const message = expect.stringMatching(/^on the way to intermediatePositions\[0\]: axis 2 /);
  expect(() => planWaypoints(problem)).toThrow(expect.objectContaining({ code: 'position-limit', dof: 2, message }));
  expect(() => planWaypoints(problem)).toThrow(PositionLimitError);
});

test('a start outside the range comes back and goes on', () => {
  const problem = { ...arch, currentPosition: [-0.5, 0], minPosition: [0, 0] };
  const trajectory = planWaypoints(problem);
  expect(trajectory.positionExtrema(0).min).toBeCloseTo(-0.5, 12);
  expect(trajectory.duration).toBeLessThan(0.8 * planWaypoints(problem, { effort: 0 }).duration);
});

test.each([1, -1])(
  'a start, waypoint or target may be beyond a limit by as much rounding as `plan` allows (sign %d)',
  (sign) => {
    const limits = { ...LIMITS, [sign > 0 ? 'maxPosition' : 'minPosition']: [sign * 0.3, sign * 9] };
    const pathTo = (edge: number) =>
      through(
        [
          [sign * edge, 0],
          [0, 1],
          [sign * edge, 2],
          [0, 3],
          [sign * edge, 4],
        ],
        limits,
      );
    expect(planChecked(pathTo(0.1 + 0.2)).duration).toBeCloseTo(planWaypoints(pathTo(0.3)).duration, 6);

    const beyond = 0.3 * (1 + 16 * Number.EPSILON);
    expect(() => plan({ ...limits, currentPosition: [0, 0], targetPosition: [sign * beyond, 4] })).toThrow(
      'targetPosition',
    );
    expect(() => planWaypoints(pathTo(beyond))).toThrow('intermediatePositions[1]');
  },
);

test('waypoints that rounding has put just inside a limit are passed like those on it', () => {
  const along = (edge: number) =>
    through(
      [
        [0, 0],
        [edge, 0.4],
        [edge, 1],
        [edge, 1.3],
        [0, 2],
      ],
      { ...LIMITS, maxPosition: [0.3, 9] },
    );
  expect(planChecked(along(0.7 - 0.4)).duration).toBeCloseTo(planWaypoints(along(0.3)).duration, 6);
});
