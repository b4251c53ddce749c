import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { RootFinder } from '../src/index.js';
import { polynomials, runs, sized } from './arbitraries.js';
import { residualWithin, signAt, toIntegers, withRoots } from './exact.js';

const finder = new RootFinder(8);

function load(coefficients, lower = -Infinity, upper = Infinity) {
  // What an earlier polynomial left above the degree must not matter.
  finder.coefficients.fill(NaN).set(coefficients);
  return Object.assign(finder, { degree: coefficients.length - 1, lower, upper });
}

const found = (count) => [...finder.roots.subarray(0, count)];

test('findAll ignores the interval, and findInInterval includes its ends', () => {
  const coefficients = withRoots([-1, 0, 2, 5]);
  expect(found(load(coefficients, 0, 2).findAll())).toEqual([-1, 0, 2, 5]);
  expect(found(finder.findInInterval())).toEqual([0, 2]);
  expect(found(load(coefficients, 5, 5).findInInterval())).toEqual([5]);
  expect([...finder.coefficients.subarray(0, 5)]).toEqual(coefficients);
});

test('bad values give -1 or false', () => {
  for (const coefficients of [
    [NaN, 1],
    [-1, Infinity],
    [0, 1, NaN],
    [-1, 1, 0, 0, 0, -Infinity],
  ]) {
    load(coefficients, 0, 2);
    expect([finder.findAll(), finder.findInInterval(), finder.findBracketed()]).toEqual([-1, -1, false]);
  }
  for (const [lower, upper] of [
    [NaN, 2],
    [0, NaN],
    [2, 0],
  ]) {
    expect([load([-1, 1], lower, upper).findInInterval(), finder.findBracketed()]).toEqual([-1, false]);
  }
  expect(load([-1, 1], 0, Infinity).findBracketed()).toBe(false);
  for (const degree of [-1, 9, NaN]) {
    load([-1, 1], 0, 2).degree = degree;
    expect([finder.findAll(), finder.findBracketed()]).toEqual([-1, false]);
  }
});

test.each([-1, 1.5, NaN, 1e6])('the constructor refuses %d', (maxDegree) => {
  expect(() => new RootFinder(maxDegree)).toThrow(`maxDegree must be an integer from 0 to 100000, but is ${maxDegree}`);
});

describe('findBracketed', () => {
  const end = fc.oneof(sized(-4, 4), sized(-4, 10), sized(-1000, 1000), fc.integer({ min: -3, max: 3 }));

  test.each([...polynomials(4), ...polynomials(7).slice(0, 4)])('agrees with exact signs: %s', (_, kind) => {
    const holds = (coefficients, a, b) => {
      const [lower, upper] = [Math.min(a, b), Math.max(a, b)];
      const p = toIntegers(coefficients);
      // 16 roundings
      const isRoot = (x) => residualWithin(p, x, 49);
      const changesSign = signAt(p, lower) * signAt(p, upper) <= 0;
      const success = load(coefficients, lower, upper).findBracketed();
      if (!isRoot(lower) && !isRoot(upper)) expect(success).toBe(changesSign);
      const root = finder.roots[0];
      if (success) expect(root >= lower && root <= upper && isRoot(root)).toBe(true);
    };
    fc.assert(fc.property(kind, end, end, holds), runs);
  });

  test.each([
    ['a root at the lower end', [-1, 0, 1], 1, 3, 1],
    ['a root at the upper end', [-1, 0, 1], 0, 1, 1],
    ['a root at zero', [0, 1, 0, 1], -1, 2, 0],
    ['zero as an end', [0, 1, 1], 0, 2, 0],
    ['the zero polynomial', [0, 0], 3, 4, 3],
    ['a root below the smallest double', [1e-300, 1e300], -1, 1, 0],
    ['a bracket too wide to halve', [-1, 0, 0, 0, 1], 0, 1e39, 1],
  ])('%s', (_, coefficients, lower, upper, root) => {
    expect(load(coefficients, lower, upper).findBracketed()).toBe(true);
    expect(finder.roots[0]).toBe(root);
  });

  test('two roots are no sign change', () => {
    expect(load([-1, 0, 1], -2, 2).findBracketed()).toBe(false);
    expect(load([-1, 0, 0, 0, 0, 0, 1], -2, 2).findBracketed()).toBe(false);
  });
});
