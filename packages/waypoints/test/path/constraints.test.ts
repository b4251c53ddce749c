import { plan, Player } from '@typev/otg';
import { constraintPeaks, PathTrajectory, planPath, type PathConstraint } from '@typev/waypoints';
import { describe, expect, test } from 'vitest';
import { planCheckedPath } from '../support/check-path.js';
import { curve, PATH_FAMILY_NAMES, pathProblemsOf } from '../support/path-families.js';
import { rescaled } from '../support/paths.js';

/** A drive on axis 0 moves a mass against a damper, and against a spring that axis 1 pulls on too. */
const force = (max): PathConstraint => ({
  name: 'maxForce',
  size: 1,
  max,
  evaluate({ position: p, velocity: v, acceleration: a }, values) {
    values[0] = 2 * a[0] + 1.5 * v[0] + 0.2 * (p[0] - p[1]);
  },
});

/** The velocity of a polar table's head. Axis 0 is its radius and axis 1 its angle. */
const headSpeed = (maxLength): PathConstraint => ({
  name: 'maxHeadSpeed',
  maxLength,
  evaluate: ({ position, velocity }, values) => values.set([velocity[0], position[0] * velocity[1]]),
});

/** The greatest of each value and of their length between two times, from dense samples of each segment. */
function sampled(trajectory, { evaluate, size = trajectory.dofs }: PathConstraint, from = 0, to = Infinity) {
  const ends = trajectory.segmentEnds();
  const values = new Float64Array(size);
  const most = { value: -Infinity, length: 0 };
  for (let k = 1; k < ends.length; k++) {
    for (let step = 0; step <= 60; step++) {
      const time = ends[k - 1] + (ends[k] - ends[k - 1]) * (1e-6 + ((1 - 2e-6) * step) / 60);
      if (time < from || time > to) continue;
      evaluate(trajectory.at(time), values);
      most.value = Math.max(most.value, ...values);
      most.length = Math.max(most.length, Math.hypot(...values));
    }
  }
  return most;
}

const ROUNDING = 1 + 1e-9;
const limits = { maxVelocity: 4, maxAcceleration: 10, maxJerk: 100 };
const zigzag = [
  [10, 5],
  [13, 6],
  [11, 8],
  [15, 9],
  [15, 12],
  [12, 12],
];
const usual = { ...limits, points: zigzag, tolerance: 0.3 };

describe.each([
  ['a force', force(5), 5],
  ['a length', headSpeed(6), 6],
])('a limit on %s', (_, constraint, limit) => {
  test.each([
    ['round corners', {}, {}],
    ['on one straight line', { points: zigzag.slice(0, 2) }, {}],
    ['with a tolerance of 0', { tolerance: 0 }, {}],
    ['with a stop at each corner', {}, { effort: 0 }],
    ['with more effort', {}, { effort: 2 }],
    ['on an arc', { points: [zigzag[0], { position: zigzag[3], via: zigzag[1] }], tolerance: 0.01 }, {}],
    ['without a limit on the jerk', { maxJerk: Infinity }, {}],
    ['as the only limit on acceleration', { maxAcceleration: Infinity, maxJerk: Infinity }, {}],
  ])('holds %s, and is used', (_, path, options) => {
    const problem = { ...usual, ...path };
    expect(sampled(planPath(problem, options), constraint).length).toBeGreaterThan(1.1 * limit);
    const peak = sampled(planCheckedPath({ ...problem, constraints: [constraint] }, options), constraint).length;
    expect(peak).toBeLessThanOrEqual(limit * ROUNDING);
    expect(peak).toBeGreaterThan(0.99 * limit);
  });

  test('leaves a motion alone where it does not bind', () => {
    const loose = { ...constraint, ...(constraint.max ? { max: 1e4 } : { maxLength: 1e4 }) };
    expect(planPath({ ...usual, constraints: [loose] }).duration / planPath(usual).duration).toBeCloseTo(1, 2);
    const straight = { ...usual, tolerance: 0 };
    expect(planPath({ ...straight, constraints: [loose] }).toJSON()).toEqual(planPath(straight).toJSON());
  });
});

test('an axis that stands still still counts', () => {
  const problem = { ...usual, points: zigzag.map(([x]) => [x, -4]), constraints: [force(5)] };
  expect(sampled(planCheckedPath(problem), force(5)).length).toBeCloseTo(4.99, 1);
});

test('no jump of the velocity hides a force', () => {
  const trajectory = planPath({ points: zigzag, tolerance: 0, maxVelocity: 4, constraints: [force(5)] });
  expect(trajectory.peaks(0).acceleration.size).toBeLessThan(10);
  // In the middle of this line, the acceleration takes no force.
  const lever = { name: 'lever', max: 1, evaluate: (s, values) => (values[0] = s.position[0] * s.acceleration[0]) };
  const across = planPath({ points: [[-1], [1]], tolerance: 0, maxVelocity: 0.5, constraints: [lever] });
  expect(across.peaks(0).acceleration.size).toBeLessThan(10);
});

test.each([0, 1e-3])('a limit that varies along a line is followed, within a tolerance of %d', (tolerance) => {
  // At x·v = 1, the way from 1 to 5 takes (5² − 1²)/2.
  const constraint = { name: 'x·v', max: 1, evaluate: (s, values) => (values[0] = s.position[0] * s.velocity[0]) };
  const hard = { maxVelocity: 10, maxAcceleration: 1e3, maxJerk: 1e6 };
  const { duration } = planCheckedPath({ points: [[1], [5]], tolerance, ...hard, constraints: [constraint] });
  expect(duration).toBeGreaterThan(12);
  expect(duration).toBeLessThan(12 * 1.015);
});

test.each([
  [1e-9, 1e-3, 0],
  [1e12, 1e4, 0],
  [1, 1, 1e6],
])('lengths times %d, times times %d and an offset of %d change nothing else', (length, time, offset) => {
  const inUsualUnits = ({ position, velocity, acceleration }) => ({
    position: position.map((value) => (value - offset) / length),
    velocity: velocity.map((value) => (value * time) / length),
    acceleration: acceleration.map((value) => (value * time * time) / length),
  });
  const plain = [force(5), headSpeed(9)];
  const constraints = plain.map((own) => ({
    ...own,
    evaluate: (state, out) => own.evaluate(inUsualUnits(state), out),
  }));
  const scaled = rescaled(usual, length, time) as typeof usual;
  const points = scaled.points.map((point) => point.map((value) => value + offset));
  const trajectory = planPath({ ...scaled, points, constraints });
  expect(trajectory.duration / time / planPath({ ...usual, constraints: plain }).duration).toBeCloseTo(1, 2);
  expect(sampled(trajectory, constraints[0]).length).toBeLessThanOrEqual(5 * ROUNDING);
});

test('a narrow slow zone is found, and slows nothing else', () => {
  const weight = (x) => 1 + 9 * Math.exp(-(((x - 6.283) / 0.05) ** 2));
  const zone = {
    name: 'zone',
    max: 2,
    resolution: 0.05,
    evaluate: (s, out) => (out[0] = weight(s.position[0]) * s.velocity[0]),
  };
  const problem = { points: [[0], [20]], tolerance: 0.01, maxVelocity: 2, maxAcceleration: 20, maxJerk: 1000 };
  const trajectory = planCheckedPath({ ...problem, constraints: [zone] });
  expect(trajectory.at(trajectory.firstTimeAtPosition(0, 6.283)).velocity[0]).toBeLessThanOrEqual(0.2 * ROUNDING);
  expect(trajectory.duration).toBeLessThan(planPath(problem).duration + 1);
});

test('limits by stretch hold from the time of one point to that of the next', () => {
  const constraint = headSpeed((point) => (point === 3 ? 1 : point === 1 ? Infinity : 6));
  const trajectory = planCheckedPath({ ...usual, constraints: [constraint] });
  const peaks = trajectory.pointTimes
    .slice(1)
    .map((to, k) => sampled(trajectory, constraint, trajectory.pointTimes[k], to).length);
  expect(peaks[0]).toBeGreaterThan(8);
  [6, 1, 6, 6].forEach((limit, k) => expect(peaks[k + 1]).toBeLessThanOrEqual(limit * ROUNDING));
  expect(peaks[3]).toBeGreaterThan(5.9);
  const { size, nearest } = constraintPeaks(trajectory, constraint).length;
  expect(size / peaks[0]).toBeCloseTo(1, 3);
  expect(nearest.share).toBeLessThanOrEqual(ROUNDING);
  expect(nearest.share).toBeGreaterThan(0.995);
});

test('min may differ from minus max, or stand alone', () => {
  const { values } = constraintPeaks(
    planCheckedPath({ ...usual, constraints: [{ ...force(undefined), min: -1 }] }),
    force(1),
  );
  expect(values[0].min).toBeGreaterThanOrEqual(-ROUNDING);
  expect(values[0].min).toBeLessThan(-0.99);
  expect(values[0].max).toBeGreaterThan(10);
});

test('given derivatives change nothing but the number of calls', () => {
  const counted = (more) => {
    let calls = 0;
    const evaluate = (state, values) => (calls++, force(5).evaluate(state, values));
    return { duration: planPath({ ...usual, constraints: [{ ...force(5), ...more, evaluate }] }).duration, calls };
  };
  const [plain, given] = [
    counted({}),
    counted({ differentiate: (_, slopes) => slopes.set([0.2, -0.2, 1.5, 0, 2, 0]) }),
  ];
  expect(given.duration / plain.duration).toBeCloseTo(1, 2);
  expect(given.calls).toBeLessThan(0.7 * plain.calls);
});

test('a long path keeps the limit across its windows, and reports progress', () => {
  const shares = [];
  const points = curve(1500, 2, 0.03).map(([x, y]) => [3 + x, y]);
  const problem = { points, tolerance: 0.002, maxVelocity: 4, maxJerk: 1000, constraints: [force(3)] };
  const trajectory = planPath(problem, { onProgress: (share) => shares.push(share) });
  expect(trajectory.segments(0).length).toBeGreaterThan(600);
  expect(sampled(trajectory, force(3)).length).toBeLessThanOrEqual(3 * ROUNDING);
  expect(trajectory.duration / planPath(problem, { effort: 2 }).duration).toBeLessThan(1.03);
  expect(shares).toEqual([...new Set(shares)].sort((x, y) => x - y));
});

test('the result plays, and survives JSON', () => {
  const problem = { ...usual, constraints: [force(5)] };
  const trajectory = planPath(problem);
  expect(new Player(trajectory, problem, 0.001).dofs).toBe(2);
  const again = PathTrajectory.fromJSON(JSON.stringify(trajectory));
  expect(constraintPeaks(again, force(5))).toEqual(constraintPeaks(trajectory, force(5)));
});

test.each(PATH_FAMILY_NAMES)('a constraint holds beside the other limits on %s paths', (family) => {
  for (const problem of pathProblemsOf(family, 4, 5)) {
    const free = planPath(problem);
    const [speed, gain] = (['velocity', 'acceleration'] as const).map((rate) => free.peaks(0)[rate].size || 1);
    const { min, max } = free.positionExtrema(0);
    const constraint = {
      name: 'load',
      size: 1,
      max: 1,
      evaluate({ position: [p], velocity: [v], acceleration: [a] }, values) {
        const angle = (4 * (p - min)) / (max - min || 1);
        values[0] = 0.7 * Math.sin(angle) + ((1.5 + Math.cos(angle)) * a) / gain + (v / speed) ** 2;
      },
    };
    const trajectory = planCheckedPath({ ...problem, constraints: [constraint] });
    expect(sampled(trajectory, constraint).length).toBeLessThanOrEqual(ROUNDING);
  }
});

describe('a limit that is broken at rest', () => {
  const hill = (max) => ({
    name: 'maxPull',
    labels: ['winch', 'boom'],
    max,
    evaluate: ({ position: p, acceleration: a }, values) =>
      values.set([0, a[1] - 9 * Math.exp(-(p[0] ** 2) - p[1] ** 2)]),
  });
  const through =
    (points, max = 8, tolerance = 0.01) =>
    () =>
      planCheckedPath({ ...limits, points, tolerance, constraints: [hill(max)] });

  test('is refused with the point and the value', () => {
    const message = 'maxPull of axis 1 (boom) must be above -8, but holding still at points[2] takes -9';
    const fault = expect.objectContaining({ code: 'no-solution', field: 'maxPull', dof: 1, value: -8, message });
    expect(
      through([
        [-3, 0],
        [-2, 1],
        [0, 0],
        [3, 0],
      ]),
    ).toThrow(fault);
    expect(through([[0, 0]])).toThrow('at points[0] takes -9');
    expect(
      through(
        [
          [3, 0],
          [0, 0],
          [0, 0],
        ],
        (point) => (point === 2 ? 8 : 10),
      ),
    ).toThrow('at points[1]');
  });

  test.each([0, 0.01])('is refused between two points too, within %d', (tolerance) => {
    expect(
      through(
        [
          [-3, 3],
          [-3, 0],
          [3.3, 0],
        ],
        8,
        tolerance,
      ),
    ).toThrow('holding still on the way to points[2] takes -9');
  });

  test('is avoided where only a short cut would meet it', () => {
    const trajectory = through(
      [
        [-3, 0],
        [0, 0.9],
        [3, 0],
      ],
      8,
      4,
    )();
    const atRest = {
      ...hill(8),
      evaluate: ({ position }, values) => hill(8).evaluate({ position, acceleration: [0, 0] }, values),
    };
    expect(sampled(trajectory, atRest).length).toBeLessThan(8);
  });
});

test.each([
  [force(5), 'constraints is an object, but must be a list'],
  [[null], 'constraints[0] is null'],
  [[{ ...force(5), maxx: 1 }], 'constraints[0].maxx is 1, but no field has that name'],
  [[force(undefined)], 'a constraint needs max, min or maxLength'],
  [[force(5), force([1, 2])], 'constraints[1].max is a list of 2'],
  [[force((point) => (point === 4 ? NaN : 5))], 'constraints[0].max(4) is NaN'],
  [[force(() => undefined)], 'constraints[0].max(1) is undefined'],
  [[{ ...force(5), evaluate: undefined }], 'constraints[0].evaluate is undefined, but must be a function'],
  [[{ ...force(5), size: 0 }], 'constraints[0].size is 0'],
  [[{ ...force(5), resolution: 0 }], 'constraints[0].resolution is 0'],
  [
    [{ ...force(5), evaluate: (_, values) => values.fill(NaN) }],
    'maxForce is NaN, but its values must be finite at rest at points[0]',
  ],
  [[{ ...force(5), evaluate: (s, values) => values.fill(9 * Math.sign(s.velocity[0])) }], 'no motion keeps maxForce'],
])('a bad constraint is named: %#', (constraints, message) => {
  expect(() => planPath({ ...usual, constraints })).toThrow(message);
});

test('constraintPeaks finds an extreme inside a segment, in any trajectory', () => {
  const move = plan({ currentPosition: [0], targetPosition: [40], maxVelocity: 1, maxAcceleration: 1 });
  const wave = {
    name: 'wave',
    max: 0.5,
    evaluate: ({ position: [x] }, values) => (values[0] = Math.sin(x) * Math.exp(-((x - 6.5 * Math.PI) ** 2) / 50)),
  };
  const [{ max, nearest }] = constraintPeaks(move, wave).values;
  expect(max).toBeCloseTo(1, 9);
  expect(nearest.share).toBeCloseTo(2, 9);
  expect(nearest.time).toBeCloseTo(6.5 * Math.PI + 0.5, 4);
});
