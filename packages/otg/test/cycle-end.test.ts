import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runs } from '../../profiles/test/support/arbitraries.js';
import { BLOCKED_AXIS } from '../../profiles/test/support/expectations.js';
import { plan } from '../src/index.js';
import { problemOf, trajectoryFault } from './support/check-trajectory.js';
import { controlLoop } from './support/expectations.js';
import { axesOf, axisTaking, besideBlockedAxis, BLOCK_END } from './support/problems.js';

function firstPlan(problem, cycleTime) {
  const { cycle, output } = controlLoop(problem, cycleTime);
  expect(['working', 'finished']).toContain(cycle());
  expect(trajectoryFault(problem, output.trajectory)).toBeUndefined();
  return output.trajectory;
}

test('axes in time get the duration of a second calculation for the end of the last cycle', () => {
  const holds = (axes, minimumDuration, cycleTime) => {
    const problem = problemOf(axes, { minimumDuration });
    // A disabled axis makes the loop calculate twice.
    const enabled = [...axes.map(() => true), false];
    const expected = firstPlan(problemOf([...axes, axes[0]], { minimumDuration, enabled }), cycleTime).duration;
    expect(Math.abs(firstPlan(problem, cycleTime).duration - expected)).toBeLessThanOrEqual(
      1e-9 * (expected + cycleTime),
    );
  };
  fc.assert(fc.property(axesOf(), fc.constantFrom(0, 0, 3.01), fc.constantFrom(0.001, 0.07, 0.6), holds), runs(2000));
});

test.each([
  ['is lengthened', 1.81, 0.15, 1.95, 1],
  ['ends with a cycle already', 1.8, 0.15, 1.8, 1],
  ['is not lengthened into a blocked interval, nor across it', 1.96, 0.15, 1.96, 1],
  ['is lengthened from the end of a blocked interval', 2.2, 0.15, 2.7, 0],
  ['is lengthened across a blocked interval that ends within its last cycle', 1.96, 1.5, 3, 1],
])('a motion that %s', (_, needed, cycleTime, duration, limitingAxis) => {
  const trajectory = firstPlan(besideBlockedAxis(needed), cycleTime);
  expect(trajectory.duration).toBeCloseTo(duration, 12);
  expect(trajectory.limitingAxis).toBe(limitingAxis);
});

test('an axis that cannot take the longer time does not hide one that needs more', () => {
  for (const needs of [
    [1.96, 1.97, 2.3],
    [2.3, 1.97, 1.96],
  ]) {
    const problem = problemOf([BLOCKED_AXIS, ...needs.map(axisTaking)]);
    expect(plan(problem).duration).toBeCloseTo(BLOCK_END, 12);
    expect(firstPlan(problem, 0.15).duration).toBeCloseTo(2.7, 12);
  }
});
