import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MAX_ITERATIONS, safeNewton } from '../src/index.js';
import { runs, sized } from './arbitraries.js';

function counted(f, derivative, lower, upper, start?) {
  const points = [];
  const watched = (x) => {
    points.push(x);
    return f(x);
  };
  const root = safeNewton(watched, derivative, lower, upper, start);
  expect(points.every((x) => x >= lower && x <= upper)).toBe(true);
  return { root, calls: points.length };
}

test.each([
  ['cos x = x', (x) => Math.cos(x) - x, (x) => -Math.sin(x) - 1, 0, 1, 0.7390851332151607],
  ['a square root', (x) => x * x - 2, (x) => 2 * x, 0, 2, Math.SQRT2],
  ['a function on which Newton alone diverges', (x) => Math.atan(x - 1), (x) => 1 / (1 + (x - 1) ** 2), -20, 9, 1],
  [
    'a function on which Newton alone cycles',
    (x) => x ** 3 - 2 * x + 2,
    (x) => 3 * x * x - 2,
    -3,
    3,
    -1.7692923542386314,
  ],
  ['an infinite value at an end', Math.log, (x) => 1 / x, 0, 5, 1],
])('converges quickly: %s', (_, f, derivative, lower, upper, expected) => {
  const { root, calls } = counted(f, derivative, lower, upper);
  expect(Math.abs(root / expected - 1)).toBeLessThanOrEqual(Number.EPSILON);
  expect(calls).toBeLessThanOrEqual(16);
});

test('finds the very double within the bound, in any bracket and with any derivative', () => {
  const derivatives = [() => 1, () => 0, () => NaN, () => -1, () => Infinity, () => 1.9, () => 1e6, (x) => x];
  const point = fc.oneof(sized(-1073, 1023), sized(-2, 2), fc.constantFrom(0, Number.MAX_VALUE, -Number.MAX_VALUE));
  const holds = (points, derivative) => {
    const [lower, expected, upper] = points.sort((a, b) => (a < b ? -1 : 1));
    const { root, calls } = counted((x) => x - expected, derivative, lower, upper);
    expect(root === expected).toBe(true);
    expect(calls).toBeLessThanOrEqual(MAX_ITERATIONS);
  };
  const property = fc.property(fc.tuple(point, point, point), fc.constantFrom(...derivatives), holds);
  fc.assert(property, { ...runs, numRuns: 10 * runs.numRuns });
});

test('uses the first guess', () => {
  expect(
    counted(
      (x) => x ** 3 - 27,
      (x) => 3 * x * x,
      0,
      1000,
      3,
    ),
  ).toEqual({ root: 3, calls: 3 });
});

test('locates a jump', () => {
  expect(
    safeNewton(
      (x) => (x < 0.3 ? -2 : 1),
      () => 0,
      0,
      1,
    ),
  ).toBe(0.3);
});

test('refuses what is no bracket', () => {
  const line = (x) => x;
  expect(() => safeNewton(line, () => 1, 1, 2)).toThrow('f must change sign, but f(1) is 1 and f(2) is 2');
  expect(() => safeNewton(line, () => 1, 1, -1)).toThrow('upper must be from 1 to Infinity, but is -1');
  expect(() => safeNewton(line, () => 1, -Infinity, 1)).toThrow('lower must be finite');
  expect(() => safeNewton(line, () => 1, -1, 1, 5)).toThrow('start must be from -1 to 1, but is 5');
  expect(() =>
    safeNewton(
      (x) => x / Math.abs(x),
      () => 1,
      -1,
      1,
    ),
  ).toThrow(/f\(0\) must be .* but is NaN/);
});
