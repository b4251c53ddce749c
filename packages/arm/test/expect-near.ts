import { expect } from 'vitest';

export function expectNear(actual: ArrayLike<number>, expected: ArrayLike<number>, tolerance = 1e-12) {
  expect(actual.length).toBe(expected.length);
  const error = Math.max(...Array.from(actual, (value, k) => Math.abs(value - expected[k])));
  expect(error, `${Array.from(actual)} against ${Array.from(expected)}`).toBeLessThanOrEqual(tolerance);
}
