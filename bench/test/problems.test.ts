import { expect, test } from 'vitest';
import { drawProblems, toProblem } from '../problems.js';
import { EXPONENTIAL, NORMAL, Random } from '../random.js';

const COUNT = 2_000_000;

test.each([
  [
    'normal',
    NORMAL,
    [
      [-4, 0.99996833],
      [-1, 0.84134475],
      [0, 0.5],
      [0.1, 0.46017216],
      [2, 0.02275013],
      [3.8, 7.2348e-5],
    ],
  ],
  ['exponential', EXPONENTIAL, [0, 0.02, 1, 4, 7, 9].map((x) => [x, Math.exp(-x)])],
])('%s numbers have the right shares above given values, also in the tails', (_, distribution, shares) => {
  const values = new Random(1).fill(new Float64Array(COUNT), distribution);
  for (const [x, share] of shares) {
    const above = values.reduce((sum, value) => sum + (value > x ? 1 : 0), 0);
    expect(Math.abs(above - COUNT * share)).toBeLessThanOrEqual(4 * Math.sqrt(COUNT * share * (1 - share)));
  }
});

test('a sequence depends on its seed and stream, and on nothing else', () => {
  const words = [
    [1, 0],
    [1, 1],
    [2, 0],
    [0, 1],
    [1, 0],
  ].map(([seed, stream]) => new Random(seed, stream).word());
  expect(new Set(words).size).toBe(4);
  expect(words[4]).toBe(words[0]);
});

test("problems follow the paper's distribution", () => {
  const axes = 100_000;
  const problem = toProblem(drawProblems(1, axes), axes);
  const deviation = (values) => Math.sqrt(values.reduce((sum, x) => sum + x * x, 0) / axes);
  expect(deviation(problem.currentPosition)).toBeCloseTo(4, 1);
  expect(deviation(problem.targetPosition)).toBeCloseTo(4, 1);
  expect(deviation(problem.currentVelocity)).toBeCloseTo(0.8, 2);
  expect(deviation(problem.currentAcceleration)).toBeCloseTo(0.8, 2);
  for (const limits of [problem.maxVelocity, problem.maxAcceleration, problem.maxJerk]) {
    // The mean is 4.05 before small limits are drawn again more often than large ones.
    const mean = limits.reduce((sum, x) => sum + x) / axes;
    expect(mean).toBeGreaterThan(4.05);
    expect(mean).toBeLessThan(4.4);
    expect(limits.every((limit) => limit > 0.05)).toBe(true);
  }
});
