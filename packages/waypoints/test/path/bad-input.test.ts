import { MAX_WAYPOINTS, planPath } from '@typev/waypoints';
import { expect, test } from 'vitest';
import { LIMITS } from '../support/paths.js';

const good = {
  points: [
    [0, 0],
    [1, 1],
    [2, 0],
  ],
  tolerance: 0.1,
  ...LIMITS,
};
const last = (point: unknown) => ({ points: [[0, 0], [1, 1], point] });
const position = [2, 0];

test.each<[object, string, number?]>([
  [{ points: undefined }, 'points'],
  [{ points: [] }, 'points'],
  [{ points: [1, 2] }, 'points[0]'],
  [{ points: [[]] }, 'points[0]'],
  [{ points: [new Array(101).fill(0)] }, 'points[0]'],
  [{ points: new Array(MAX_WAYPOINTS + 1).fill([0]) }, 'points'],
  [{ points: [{ position, via: [1, 1] }] }, 'points[0].via'],
  [last([2, NaN]), 'points[2]', 1],
  [last(['2', 0]), 'points[2]', 0],
  [last([2]), 'points[2]'],
  [last(null), 'points[2]'],
  [last({}), 'points[2].position'],
  [last({ position, velocity: 1 }), 'points[2].velocity'],
  [last({ position, tolerance: -1 }), 'points[2].tolerance'],
  [last({ position, maxSpeed: 0 }), 'points[2].maxSpeed'],
  [last({ position, accelerationFactor: 0 }), 'points[2].accelerationFactor'],
  [last({ position, jerkFactor: 1.5 }), 'points[2].jerkFactor'],
  [last({ position, timeWeight: 0.5 }), 'points[2].timeWeight'],
  [last({ position, exact: 1 }), 'points[2].exact'],
  [last({ position, dwell: 1, stop: false }), 'points[2].stop'],
  [last({ position, via: [1, Infinity] }), 'points[2].via', 1],
  [last({ position, via: [3, -1] }), 'points[2].via'],
  [last({ position, via: position }), 'points[2].via'],
  [last({ position: [1, 1], via: [2, 2] }), 'points[2].via'],
  [last({ position, via: [2, 1], tolerance: 0 }), 'points[2].via'],
  [{ ...last({ position, via: [2, 1] }), maxPosition: [2.1, 2] }, 'points[2].via', 0],
  [{ maxPosition: [2, 0.9] }, 'points[1]', 1],
  [{ tolerance: undefined }, 'tolerance'],
  [{ tolerance: Infinity }, 'tolerance'],
  [{ maxSpeed: [1, 1] }, 'maxSpeed'],
  [{ maxVelocity: undefined }, 'maxVelocity'],
  [{ maxJerk: [1, -1] }, 'maxJerk', 1],
  [{ maxJerk: [1, 1, 1] }, 'maxJerk'],
  [{ period: [1, 0] }, 'period', 1],
  [{ targetVelocity: 1 }, 'targetVelocity'],
  [{ currentVelocity: [0, NaN] }, 'currentVelocity', 1],
  [{ currentAcceleration: [1] }, 'currentAcceleration'],
  [{ tolerance: [0.1] }, 'tolerance'],
  [{ tolerance: [0.1, NaN] }, 'tolerance', 1],
  [{ tolerance: [0, 0.1] }, 'tolerance', 0],
  [{ tolerance: [1, 1e-40] }, 'tolerance', 1],
  [last({ position, tolerance: [0.1, -1] }), 'points[2].tolerance', 1],
  [{ toleranceAt: 'corner' }, 'toleranceAt'],
  [{ feedAxes: [] }, 'feedAxes'],
  [{ feedAxes: [2] }, 'feedAxes'],
  [{ feedAxes: [0, 0] }, 'feedAxes'],
  [{ feedAxes: [0], maxSpeed: 1, maxVelocity: undefined }, 'maxVelocity'],
  [{ minimumDuration: -1 }, 'minimumDuration'],
  [last({ position, maxVelocity: [1, -1] }), 'points[2].maxVelocity', 1],
  [last({ position, maxJerk: [1, 0] }), 'points[2].maxJerk', 1],
  [last({ position, maxPosition: 3 }), 'points[2].maxPosition'],
  [{ points: [{ position, center: [1, 1] }] }, 'points[0].center'],
  [last({ position, center: [1] }), 'points[2].center'],
  [last({ position, center: [1, NaN] }), 'points[2].center'],
  [last({ position, center: position }), 'points[2].center'],
  [last({ position, center: [1, 0], via: [2, 1] }), 'points[2].center'],
  [last({ position, center: [1, 0], turns: 0.5 }), 'points[2].turns'],
  [last({ position, center: [1, 0], turns: 1e9 }), 'points[2].center'],
  [last({ position, center: [1, 0], plane: [0, 2] }), 'points[2].plane'],
  [last({ position, turns: 2 }), 'points[2].turns'],
  [{ ...last({ position, center: [1, 0] }), minPosition: [0, -0.5] }, 'points[2].center', 1],
  [{ ...last({ position, center: [1, 0] }), period: [Infinity, 9] }, 'points[2].center', 1],
])('bad field %# is named', (change, field, dof) => {
  expect(() => planPath({ ...good, ...change })).toThrow(
    expect.objectContaining({ code: 'invalid-input', field, dof }),
  );
});

test.each([
  [null, 'options'],
  [{ effort: 5 }, 'effort'],
  [{ onProgress: true }, 'onProgress'],
  [{ previous: 1 }, 'options.previous'],
])('the options %o are refused', (options, field) => {
  expect(() => planPath(good, options as object)).toThrow(expect.objectContaining({ code: 'invalid-input', field }));
});

test.each([
  ['minVelocity', 2],
  ['maxVelocity', 1],
  ['maxAcceleration', 1],
  ['minAcceleration', 1],
  ['maxJerk', 1],
])('a %s of 0 names the point that it puts out of reach', (field, point) => {
  const limit = [field.startsWith('max') ? 1 : -1, 0];
  const message = expect.stringContaining(`points[${point}]`);
  expect(() => planPath({ ...good, [field]: limit })).toThrow(
    expect.objectContaining({ code: 'no-solution', field, dof: 1, message }),
  );
});

test('an axis that stays may have limits of 0', () => {
  const still = {
    points: [
      [0, 3],
      [1, 3],
      [0.5, 3],
    ],
    maxVelocity: [2, 0],
    maxAcceleration: [3, 0],
    maxJerk: [15, 0],
  };
  expect(planPath({ ...good, ...still }).duration).toBe(planPath({ ...good, ...still, ...LIMITS }).duration);
});
