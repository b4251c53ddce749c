import fc from 'fast-check';
import { expect, test } from 'vitest';
import { AxisSolver, Profile, profileWithDuration } from '../src/index.js';
import { between, genericAxis, runs } from './support/arbitraries.js';
import { motionFault } from './support/check-motion.js';
import { load } from './support/expectations.js';
import { totalDuration } from './support/kinematics.js';

test('a duration that is set after advance is the one that is built', () => {
  const [solver, profile] = [new AxisSolver(), new Profile()];
  load(solver, { currentPosition: 0, targetPosition: 1, maxVelocity: 1, maxAcceleration: 1, maxJerk: 1 }, 0);
  expect([solver.advance(), solver.duration]).toEqual([true, expect.closeTo(Math.cbrt(32), 14)]);
  solver.duration = 10;
  expect([solver.build(profile), totalDuration(profile.segments())]).toEqual([true, expect.closeTo(10, 13)]);
});

test('after any calls, build answers for the present axis and duration', () => {
  const call = fc.constantFrom('prepare', 'fits', 'advance', 'solveFrom', 'solveNear', 'reach', 'blockedIntervals');
  const edit = fc.oneof(genericAxis, between(0, 12));
  const holds = (problem, steps) => {
    const [solver, profile] = [new AxisSolver(), new Profile()];
    load(solver, problem, 0);
    for (const step of steps) {
      if (typeof step === 'string') solver[step]();
      else if (typeof step === 'number') solver.duration = step;
      else load(solver, (problem = step), solver.duration);
    }
    if (solver.build(profile)) expect(motionFault(problem, profile.segments(), solver.duration)).toBeUndefined();
    else expect(profileWithDuration(problem, solver.duration)).toBeUndefined();
  };
  fc.assert(fc.property(genericAxis, fc.array(fc.oneof(call, edit), { maxLength: 6 }), holds), runs(3000));
});
