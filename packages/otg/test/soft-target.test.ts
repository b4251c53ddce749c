import { Input, Otg, Output, plan, Trajectory } from '@typev/otg';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { axisOfAnyKind, between, powerOfTen, runs } from '../../profiles/test/support/arbitraries.js';
import { coastingVelocity } from '../../profiles/test/support/kinematics.js';
import { continuedFrom, problemOf } from './support/check-trajectory.js';
import { checkedPlan, errorOf, expectRelative } from './support/expectations.js';

const LIMITS = { maxVelocity: 1, maxAcceleration: 2, maxJerk: Infinity, softTargetVelocity: true };
const move = (targetPosition, targetVelocity, fields = {}) => ({
  ...LIMITS,
  currentPosition: [0],
  targetPosition,
  targetVelocity,
  ...fields,
});
const endOf = (trajectory, dof = 0) => trajectory.at(trajectory.axisDuration(dof)).velocity[dof];
const arrival = (...args: Parameters<typeof move>) => endOf(checkedPlan(move(...args)));

describe.each([1, -1])('going the way %i, the axis arrives', (side) => {
  test('at the velocity that its way allows', () => {
    expectRelative(arrival(0.01 * side, side), side * Math.sqrt(2 * 2 * 0.01));
    // Two ramps of t gain j·t², and cover that times t.
    expectRelative(arrival(0.001 * side, side, { maxJerk: 1 }), 0.01 * side);
    expect(plan(move(0.001 * side, side, { maxJerk: 1, softTargetVelocity: false })).reverses(0)).toBe(true);
  });

  test('at the given one if it can, and at most at its limit', () => {
    expect(arrival(5 * side, 0.7 * side)).toBe(0.7 * side);
    expect(arrival(5 * side, 30 * side)).toBe(side);
  });

  test('more slowly if it must slow down to take longer', () => {
    // From 0.4 it needs 0.04 to stop and wait.
    const fields = { currentVelocity: 0.4 * side };
    expectRelative(arrival(0.05 * side, side, fields), side * Math.sqrt(0.16 + 4 * 0.05));
    expectRelative(arrival(0.05 * side, side, { ...fields, minimumDuration: 2 }), side * Math.sqrt(4 * 0.01));
  });

  test('from where it turns, if it starts the other way', () => {
    const problem = move(0, side, { currentVelocity: -0.4 * side, maxDeceleration: 8 });
    expectRelative(endOf(checkedPlan(problem)), side * Math.sqrt(4 * 0.01));
    const { min, max } = checkedPlan({ ...problem, minimumDuration: 3 }).positionExtrema(0);
    expectRelative(max - min, 0.01);
  });

  test('at rest, if the target is behind it or it cannot slow down enough', () => {
    expect(arrival(-side, side)).toBe(0);
    expect(arrival(0.01 * side, 0.1 * side, { currentVelocity: side })).toBe(0);
  });
});

test('axes on a line give way together', () => {
  const line = { currentPosition: [0, 0], synchronization: 'phase', maxJerk: 30 } as const;
  const trajectory = checkedPlan(move([0.01, -0.02], [0.5, -1], line));
  expect(trajectory.phaseSynchronized).toBe(true);
  expectRelative(endOf(trajectory, 1), arrival(-0.02, -1, { maxJerk: 30 }));
  expectRelative(endOf(trajectory, 0), -0.5 * endOf(trajectory, 1));
});

test('a turn before a position limit keeps the velocity that was found', () => {
  const problem = move(0, 1, { currentVelocity: 1, maxJerk: 5, targetPosition: 0.1, minimumDuration: 30 });
  const { max } = plan(problem).positionExtrema(0);
  expectRelative(checkedPlan({ ...problem, maxPosition: max - 1e-3 }).positionExtrema(0).max, max - 1e-3, 1e-9);
});

test('a loop passes a chain of near targets, each at the end of a cycle, without backing up', () => {
  const [input, output] = [Input.from(move(0, 1, { maxJerk: 2000 })), new Output(1)];
  const otg = new Otg(1, 0.001);
  for (const target of [0.001, 0.003, 0.01, 0.05, 1]) {
    input.targetPosition[0] = target;
    for (let result = ''; result !== 'finished'; output.passToInput(input)) {
      otg.reset();
      result = otg.update(input, output);
      expect(result).toMatch(/working|finished/);
      expect(output.velocity[0]).toBeGreaterThan(0);
    }
    expect(output.position[0]).toBe(target);
  }
  expect(output.velocity[0]).toBe(1);
});

test('the option is part of the JSON, and means nothing under velocity control', () => {
  const trajectory = plan(move(0.01, 1));
  expect(Trajectory.fromJSON(JSON.stringify(trajectory)).minimumDuration(0)).toBe(trajectory.duration);
  expect(arrival(0, 3, { controlInterface: 'velocity' })).toBe(3);
});

test('a target acceleration, and an option that is no boolean, are refused', () => {
  expect(errorOf(() => plan(move(1, 1, { targetAcceleration: 1 }))).message).toContain('must be 0 with softTarget');
  expect(errorOf(() => plan(move(1, 1, { softTargetVelocity: 1 }))).field).toBe('softTargetVelocity');
});

describe('any axis', () => {
  const isFree = (axis) =>
    Math.min(axis.maxAcceleration, -axis.minAcceleration, axis.maxJerk, axis.maxVelocity, -axis.minVelocity) > 0;
  const axes = axisOfAnyKind.filter((axis) => isFree(axis) && axis.controlInterface === 'position');
  const problems = fc
    .tuple(axes, powerOfTen(-3, 0), fc.option(powerOfTen(-1, 1), { nil: undefined }), fc.constantFrom(0, 0, 1, 5))
    .map(([axis, scale, maxDeceleration, minimumDuration]) => {
      const targetPosition = axis.currentPosition + scale * (axis.targetPosition - axis.currentPosition);
      const fields = { maxDeceleration, minimumDuration, softTargetVelocity: true };
      return problemOf([{ ...axis, targetPosition, targetAcceleration: 0 }], fields);
    });

  test('that is on its way does not reverse, and could not arrive faster in its time', () => {
    const holds = (problem) => {
      const trajectory = checkedPlan(problem);
      const [reached, [wanted], [v0]] = [endOf(trajectory), problem.targetVelocity, problem.currentVelocity];
      fc.pre(reached !== 0 && wanted * v0 >= 0);
      fc.pre(wanted * coastingVelocity(v0, problem.currentAcceleration[0], problem.maxJerk[0]) >= 0);
      expect(trajectory.reverses(0)).toBe(false);
      if (Math.abs(reached) > 0.99 * Math.abs(wanted)) return;
      const minimumDuration = trajectory.duration;
      const faster = plan({ ...problem, softTargetVelocity: false, targetVelocity: 1.001 * reached, minimumDuration });
      expect(faster.reverses(0) || faster.duration > minimumDuration).toBe(true);
    };
    fc.assert(fc.property(problems, holds), runs(150));
  });

  test('arrives as fast and as soon when it is planned again on the way', () => {
    const holds = (problem, share) => {
      const trajectory = plan(problem);
      const time = share * trajectory.duration;
      const minimumDuration = Math.max(0, problem.minimumDuration - time);
      const again = checkedPlan(continuedFrom({ ...problem, minimumDuration }, trajectory.at(time)));
      expect(again.duration).toBeLessThanOrEqual((1 - share + 1e-6) * trajectory.duration);
      expect(Math.abs(endOf(again))).toBeGreaterThanOrEqual(Math.abs(endOf(trajectory)) - 1e-6);
    };
    fc.assert(fc.property(problems, between(0.01, 0.99), holds), runs(400));
  });
});
