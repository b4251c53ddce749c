import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyAxis, runs } from '../../profiles/test/support/arbitraries.js';
import { plan, planDurations } from '../src/index.js';
import { problemOf } from './support/check-trajectory.js';
import { about, errorOf } from './support/expectations.js';
import { mixedProblem } from './support/problems.js';

const shared = { dofs: 2, currentPosition: 0, maxVelocity: [1, 1], maxAcceleration: 1, maxJerk: 1 };

test('fields are shared or given per move', () => {
  const durations = planDurations({ ...shared, targetPosition: Float64Array.of(2, 3, -8, 0, 0, 0) });
  expect(durations).toBeInstanceOf(Float64Array);
  expect([...durations]).toEqual(about([5, 10, 0]));
});

test('fills a given array, and changes no input', () => {
  const [targetPosition, out] = [Float32Array.of(2, 3, 4, 0), new Float64Array(2)];
  expect(planDurations({ ...shared, targetPosition }, out)).toBe(out);
  expect([[...out], [...targetPosition]]).toEqual(
    about([
      [5, 6],
      [2, 3, 4, 0],
    ]),
  );
});

test('no moves give no durations', () => {
  expect(planDurations({ ...shared, targetPosition: new Float64Array(0) })).toHaveLength(0);
});

test('gives exactly the duration of plan, in any mix of modes', () => {
  const holds = (problem) => {
    expect([...planDurations({ ...problem, dofs: problem.currentPosition.length })]).toEqual([plan(problem).duration]);
  };
  fc.assert(fc.property(mixedProblem, holds), runs(150));
});

test.each(['time', 'phase', 'none'])('no move affects the next, under %s synchronization', (synchronization) => {
  const moves = fc.sample(fc.tuple(anyAxis, anyAxis, anyAxis), runs(150));
  const options = { synchronization, controlInterface: 'position' };
  const durations = planDurations({ ...problemOf(moves.flat(), options), dofs: 3 });
  expect([...durations]).toEqual(moves.map((axes) => plan(problemOf(axes, options)).duration));
});

test('a move that does not exist costs Infinity', () => {
  const batch = {
    ...shared,
    minVelocity: 0,
    targetPosition: [2, 2, 2, -2, 2, 2, 2, 3],
    targetVelocity: [0, 0, 0, 0, 0, 5, 0, 0],
  };
  expect([...planDurations(batch)]).toEqual([about(4), Infinity, Infinity, about(5)]);
});

test.each([
  [{ targetPosition: [1, 1, 1, NaN] }, /^move 1: targetPosition of axis 1 is NaN/],
  [{ targetPosition: 1, targetVelocity: [0, 0, NaN, 0] }, /^move 1: targetVelocity of axis 0 is NaN/],
  [{ targetPosition: 1, maxJerk: [1, 1, -1, 1] }, /^move 1: maxJerk of axis 0 is -1/],
  [{ targetPosition: [1, 1, 1] }, /^targetPosition is a list of 3/],
  [{ targetPosition: [1, 1, 1, 1], maxJerk: [1, 1, 1, 1, 1, 1] }, /^maxJerk is a list of 6/],
  [{ targetPosition: 1, currentPosition: undefined }, /^currentPosition /],
  [{ targetPosition: 1, maxjerk: 1 }, /did you mean maxJerk/],
  [{ targetPosition: 1, synchronization: 'all' }, /^synchronization /],
])('%o throws', (fields, message) => {
  expect(errorOf(() => planDurations({ ...shared, ...fields })).message).toMatch(message);
});

test('an output of the wrong length throws', () => {
  expect(errorOf(() => planDurations({ ...shared, targetPosition: 1 }, new Float64Array(2))).field).toBe('out');
});
