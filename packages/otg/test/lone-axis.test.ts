import fc from 'fast-check';
import { expect, test } from 'vitest';
import { axisOfAnyKind, runs } from '../../profiles/test/support/arbitraries.js';
import { Input, Otg, plan, Trajectory } from '../src/index.js';
import { problemOf } from './support/check-trajectory.js';
import { errorOf } from './support/expectations.js';
import { restToRest } from './support/problems.js';

test('one axis alone moves as it does beside a disabled one', () => {
  const options = fc.record({
    synchronization: fc.constantFrom('time', 'time', 'timeIfNecessary', 'none'),
    minimumDuration: fc.constantFrom(0, 0, 3),
    softLimits: fc.boolean(),
  });
  const holds = (axis, fields) => {
    const alone = plan(problemOf([axis], fields));
    const beside = plan(problemOf([axis, axis], { ...fields, enabled: [true, false] }));
    expect([alone.duration, alone.limitingAxis]).toEqual([beside.duration, beside.limitingAxis]);
    expect(alone.segments(0)).toEqual(beside.segments(0));
  };
  fc.assert(fc.property(axisOfAnyKind, options, holds), runs(1000));
});

test.each([
  {},
  { synchronization: 'phase' },
  { currentVelocity: 0.5, currentAcceleration: 0.25, targetVelocity: 0.1, targetAcceleration: 0.2, softLimits: true },
  { minVelocity: -2, minAcceleration: -3, minimumDuration: 9, cycleTime: 0.01 },
  { minPosition: -9 },
  { maxPosition: 9 },
  { period: 20 },
])('its trajectory keeps the problem when the input changes, and when the next one is refused (%#)', (fields) => {
  const input = Input.from(restToRest([4], fields));
  const problem = input.toProblem();
  const [otg, trajectory] = [new Otg(1, 0.01), new Trajectory(1)];
  expect(otg.calculate(input, trajectory)).toBe('working');
  const [json, shortest] = [trajectory.toJSON(), trajectory.minimumDuration(0)];
  expect(json.problem).toEqual(problem);

  input.assign(restToRest([7], { maxJerk: -1 }));
  expect(otg.calculate(input, trajectory)).toBe('invalid-input');
  expect(otg.error?.field).toBe('maxJerk');
  expect([trajectory.toJSON(), trajectory.minimumDuration(0)]).toEqual([json, shortest]);
});

test('an axis that cannot move is named', () => {
  expect(errorOf(() => plan(restToRest([4], { maxVelocity: 0 })))).toMatchObject({ code: 'no-solution', dof: 0 });
});
