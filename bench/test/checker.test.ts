import { profileFromRows } from '@typev/profiles';
import { expect, test } from 'vitest';
import { Checker } from '../soak/checker.js';

/** A one-axis trajectory of [duration, jerk] steps, and the problem whose target is wherever it ends. */
function motion(steps, { v0 = 0, a0 = 0, vMax = 2, aMax = 1, jMax = 1 } = {}) {
  const duration = steps.reduce((sum, [t]) => sum + t, 0);
  let [p, v, a] = [0, v0, a0];
  const rows = [...steps, [0, 0]].map(([t, j]) => {
    const row = { duration: t, position: p, velocity: v, acceleration: a, jerk: j };
    [p, v, a] = [p + v * t + (a * t ** 2) / 2 + (j * t ** 3) / 6, v + a * t + (j * t ** 2) / 2, a + j * t];
    return row;
  });
  return { packed: [0, v0, a0, p, v, a, vMax, aMax, jMax], rows, duration };
}

function faultOf({ packed, rows, duration, profile = profileFromRows(rows, 'GIVEN') }, checker = new Checker()) {
  return checker.axisFault(Float64Array.from(packed), { duration, profiles: [profile] }, 0);
}

const SEVEN_STEPS = [
  [1, 1],
  [1, 0],
  [1, -1],
  [5, 0],
  [1, -1],
  [1, 0],
  [1, 1],
];

test('a motion that touches every limit passes', () => {
  expect(faultOf(motion(SEVEN_STEPS))).toBeUndefined();
});

test('a start beyond the limits passes if it brakes', () => {
  expect(
    faultOf(
      motion(
        [
          [3, -1],
          [2, 0],
          [1, 1],
        ],
        { v0: 3, a0: 2 },
      ),
    ),
  ).toBeUndefined();
});

test('an error within the tolerance passes and is recorded', () => {
  const [subject, checker] = [motion(SEVEN_STEPS), new Checker()];
  subject.packed[0] += 1e-9;
  expect(faultOf(subject, checker)).toBeUndefined();
  expect([...checker.worst]).toEqual([expect.closeTo(1e-9, 13), 0, 0]);
});

test('any wrong number in any segment is caught', () => {
  const errors = { duration: 1e-9, position: 2e-8, velocity: 2e-8, acceleration: 2e-12, jerk: 2e-12 };
  for (let row = 0; row <= SEVEN_STEPS.length; row++) {
    const columns = row < SEVEN_STEPS.length ? Object.keys(errors) : ['position', 'velocity', 'acceleration'];
    for (const column of columns) {
      for (const error of [errors[column], -errors[column], NaN, Infinity]) {
        const subject = motion(SEVEN_STEPS);
        subject.rows[row][column] += error;
        expect(faultOf(subject), `row ${row}, column ${column}, error ${error}`).toBeDefined();
      }
    }
  }
});

test.each([
  ['position', 3, 2e-8],
  ['velocity', 4, 2e-8],
  ['acceleration', 5, 2e-12],
])('a missed target %s is caught though the final state claims it', (name, field, error) => {
  const subject = motion(SEVEN_STEPS);
  subject.packed[field] += error;
  subject.rows.at(-1)[name] += error;
  expect(faultOf(subject)).toBe(`the ${name} jumps or misses the target`);
});

test.each([
  ['the jerk limit is broken', SEVEN_STEPS, { jMax: 1 - 1e-9 }],
  ['the acceleration limit is broken', SEVEN_STEPS, { aMax: 1 - 1e-11 }],
  ['the velocity limit is broken', SEVEN_STEPS, { vMax: 2 - 1e-7 }],
  [
    'a segment has a negative duration',
    [
      [1, 1],
      [-0.5, 1],
    ],
    {},
  ],
  // The peak lies inside the second segment.
  [
    'the velocity limit is broken',
    [
      [1, 1],
      [2, -1],
    ],
    { vMax: 0.9 },
  ],
  // It starts too fast and gets faster still.
  [
    'the velocity limit is broken',
    [
      [0.5, 1],
      [1.5, -1],
      [2, 0],
    ],
    { v0: 3 },
  ],
  // It is back within the limit, and leaves it again.
  [
    'the velocity limit is broken',
    [
      [1, -1],
      [2, 1],
      [1, -1],
    ],
    { v0: 2.5 },
  ],
  [
    'it lingers beyond a limit',
    [
      [4, 0],
      [1, -1],
      [1, 0],
    ],
    { v0: 3 },
  ],
])('%s (%#)', (fault, steps, options) => {
  expect(faultOf(motion(steps, options))).toBe(fault);
  const { v0 = 0 } = options;
  expect(
    faultOf(
      motion(
        steps.map(([t, j]) => [t, -j]),
        { ...options, v0: -v0 },
      ),
    ),
  ).toBe(fault);
});

test('an axis that ends at another time than the trajectory is caught', () => {
  expect(faultOf({ ...motion(SEVEN_STEPS), duration: 11 + 1e-9 })).toBe('it does not end on time');
  for (const duration of [1, NaN, Infinity])
    expect(faultOf({ ...motion([]), duration })).toBe('it does not end on time');
});

test('a profile that is sampled early is caught though its segments are right', () => {
  const subject = motion(SEVEN_STEPS);
  const profile = profileFromRows(subject.rows, 'GIVEN');
  profile.duration += 1e-7;
  expect(faultOf({ ...subject, profile })).toBe('its samples do not follow its segments');
});
