import { expect, test } from 'vitest';
import { Envelope } from '../src/playing/envelope.js';
import { Ranges } from '../src/playing/ranges.js';

/** The velocity rises from 1 to 1.5 and falls back, all in one segment. */
const bump = { duration: 2, position: 0, velocity: 1, acceleration: 1, jerk: -1 };

test.each([
  [0.5, 1.5, 1.375, 1.5],
  [0, 0.5, 1, 1.375],
  [0, 9, 1, 1.5],
])('from %d to %d s the velocity ranges from %d to %d', (from, to, minVelocity, maxVelocity) => {
  const steady = { start: 2, duration: Infinity, position: 0, velocity: 1, acceleration: 0, jerk: 0 };
  const ranges = Object.assign(new Ranges(), { origin: 0, from, to });
  new Envelope([{ ...bump, start: 0 }, steady]).measure(ranges);
  expect(ranges).toMatchObject({ minVelocity, maxVelocity });
});
