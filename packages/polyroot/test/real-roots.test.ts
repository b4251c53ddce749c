import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { MAX_DEGREE, realRoots } from '../src/index.js';
import { polynomials, runs, sized } from './arbitraries.js';
import { product, rootCounter, stepped, withRoots } from './exact.js';

/** The count is exact, and an exact root lies within `places` doubles of each result. */
function expectExact(coefficients, options = {}, places = 2) {
  const { lower = -Number.MAX_VALUE, upper = Number.MAX_VALUE } = options;
  const roots = realRoots(coefficients, options);
  const countIn = rootCounter(coefficients);
  expect(roots.length).toBe(countIn(lower, upper));
  roots.forEach((root, i) => {
    expect(root >= lower && root <= upper && (i === 0 || root > roots[i - 1])).toBe(true);
    expect(countIn(stepped(root, -places), stepped(root, places))).toBeGreaterThan(0);
  });
}

describe('against exact arithmetic', () => {
  test.each(polynomials(7))('all roots: %s', (_, kind) => {
    fc.assert(
      fc.property(kind, (p) => expectExact(p)),
      runs,
    );
  });

  test.each(polynomials(5))('roots in an interval: %s', (_, kind) => {
    const end = fc.oneof(sized(-4, 4), fc.integer({ min: -3, max: 3 }));
    const holds = (p, a, b) => expectExact(p, { lower: Math.min(a, b), upper: Math.max(a, b) }, 1);
    fc.assert(fc.property(kind, end, end, holds), runs);
  });
});

describe('hard cases', () => {
  test('multiple roots are given once', () => {
    expect(realRoots(withRoots([1, 1, 2, 2, 2, -3, 0, 0]))).toEqual([-3, 0, 1, 2]);
    expect(realRoots(withRoots(new Array(40).fill(1)))).toEqual([1]);
    expect(realRoots([4, 0, -4, 0, 1])).toEqual([-Math.SQRT2, Math.SQRT2]);
  });

  test('the last bit decides between two roots, one and none', () => {
    expect(realRoots([1 - 2 ** -52, -2, 1])).toEqual([1 - 2 ** -26, 1 + 2 ** -26]);
    expect(realRoots([1, -2, 1])).toEqual([1]);
    expect(realRoots([1 + 2 ** -52, -2, 1])).toEqual([]);
  });

  test('the quadratic formula does not cancel', () => {
    expect(realRoots([1, -1e9, 1])).toEqual([1e-9, 1e9]);
    expectExact([94906268.375, -189812534, 94906265.625]);
  });

  test("Wilkinson's polynomial", () => {
    const integers = Array.from({ length: 17 }, (_, i) => i + 1);
    expect(realRoots(withRoots(integers))).toEqual(integers);
  });

  test('a Chebyshev polynomial of degree 40', () => {
    let [previous, current] = [[1], [0, 1]];
    for (let n = 2; n <= 40; n++) {
      [previous, current] = [current, product([current, [0, 2]]).map((c, i) => c - (previous[i] ?? 0))];
    }
    const roots = realRoots(current);
    expect(roots).toHaveLength(40);
    roots.forEach((root, k) => expect(root).toBeCloseTo(-Math.cos((Math.PI * (k + 0.5)) / 40), 14));
  });

  test('degrees at which powers and factorials overflow', () => {
    expect(realRoots([-(2 ** 1000), ...new Array(1999).fill(0), 2 ** -1000])).toEqual([-2, 2]);
    const noRealRoots = new Array(301).fill(1);
    expect(realRoots(product([noRealRoots, withRoots([-20, 0.5, 30, 30])]))).toEqual([-20, 0.5, 30]);
  });

  test('the ends of the range of doubles', () => {
    expect(realRoots([-(2 ** 1023), 0, 2 ** -1023])).toEqual([-(2 ** 1023), 2 ** 1023]);
    expect(realRoots([-Number.MAX_VALUE, 1])).toEqual([Number.MAX_VALUE]);
    expect(realRoots([-Number.MIN_VALUE, 1])).toEqual([Number.MIN_VALUE]);
    expect(realRoots([2, -3, 1].map((c) => c * Number.MIN_VALUE))).toEqual([1, 2]);
  });

  test('roots that no double can hold are left out', () => {
    expect(realRoots([1e300, 1e-300])).toEqual([]);
    expect(realRoots([1e-300, 1e300])).toEqual([]);
    expect(realRoots([1, 1, Number.MIN_VALUE])).toEqual([-1]);
  });

  test('zero leading coefficients, constants and the zero polynomial', () => {
    expect(realRoots(new Float64Array([-2, 1, 0, 0]))).toEqual([2]);
    for (const p of [
      [0, 1],
      [0, -1],
      [0, 0, 1],
      [-0, 0, 0, -1],
    ])
      expect(realRoots(p)).toEqual([0]);
    for (const p of [[], [0], [0, 0, 0], [5], [5, 0]]) expect(realRoots(p)).toEqual([]);
  });
});

describe('tolerance', () => {
  test('finds a double root that rounding has split or lifted', () => {
    const holds = (root) => {
      const roots = realRoots(withRoots([root, root, -3 * root]), { tolerance: 1e-15 });
      expect(roots).toHaveLength(2);
      expect(roots[root > 0 ? 1 : 0] / root).toBeCloseTo(1, 13);
    };
    fc.assert(fc.property(sized(-100, 100), holds), runs);
  });

  test('keeps roots apart that it can tell apart', () => {
    expect(realRoots(withRoots([1, 1 + 2 ** -20]), { tolerance: 1e-15 })).toEqual([1, 1 + 2 ** -20]);
  });
});

test.each([
  [[[1, NaN]], 'coefficients[1] must be finite, but is NaN'],
  [[[-Infinity, 1]], 'coefficients[0] must be finite, but is -Infinity'],
  [[[1, '2']], 'coefficients[1] must be a number, but is "2"'],
  [[null], 'coefficients must be an array of numbers, but is null'],
  [[new Float64Array(MAX_DEGREE + 2)], 'The degree must be at most 100000'],
  [[[1, 1], 0], 'options must be an object'],
  [[[1, 1], { min: 0 }], 'Unknown option "min"'],
  [[[1, 1], { lower: NaN }], 'lower must be from -Infinity to Infinity, but is NaN'],
  [[[1, 1], { lower: 2, upper: 1 }], 'upper must be from 2 to Infinity, but is 1'],
  [[[1, 1], { tolerance: -1 }], 'tolerance must be from 0 to 0.1, but is -1'],
])('bad input is refused (%#)', (args, message) => {
  expect(() => realRoots(...args)).toThrow(message);
});
