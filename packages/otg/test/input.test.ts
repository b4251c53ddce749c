import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { paperAxes, runs } from '../../profiles/test/support/arbitraries.js';
import { Input, MAX_DOFS, Otg, Output, plan, planDurations, State, Trajectory } from '../src/index.js';
import { problemOf } from './support/check-trajectory.js';
import { checkedPlan, controlLoop, errorOf, expectRelative } from './support/expectations.js';
import { mixedProblem, restToRest } from './support/problems.js';

const errorFor = (fields) => errorOf(() => plan(restToRest([2, 4], fields)));

describe('bad input', () => {
  test.each([
    ['currentPosition', NaN, 'must be a finite number'],
    ['currentVelocity', Infinity, 'must be a finite number'],
    ['currentAcceleration', NaN, 'must be a finite number'],
    ['targetPosition', -Infinity, 'must be a finite number'],
    ['targetVelocity', NaN, 'must be a finite number'],
    ['targetAcceleration', NaN, 'must be a finite number'],
    ['targetVelocity', -1.5, 'must be within the velocity limits, from -1 to 1'],
    ['targetAcceleration', 2, 'must be within the acceleration limits, from -1 to 1'],
    ['maxVelocity', -1, 'must be 0 or more'],
    ['maxAcceleration', NaN, 'must be 0 or more'],
    ['maxJerk', -Infinity, 'must be 0 or more'],
    ['minVelocity', 1, 'must be 0 or less'],
    ['minVelocity', Number.MAX_VALUE, 'must be 0 or less'],
    ['minAcceleration', NaN, 'must be 0 or less'],
    ['maxJerk', null, 'must be a number'],
    ['maxJerk', undefined, 'must be a number'],
  ])('%s = %o names the field, axis, value and what is allowed', (field, value, reason) => {
    const error = errorFor({ [field]: [field.startsWith('min') ? -1 : 0.5, value] });
    expect(error).toMatchObject({ name: 'OtgError', code: 'invalid-input', field, dof: 1, value });
    expect(error.message).toBe(`${field} of axis 1 is ${value}, but ${reason}`);
  });

  test('a target that cannot be reached within the velocity limits gets the range that can', () => {
    const error = errorFor({ targetVelocity: [0, 0.875], targetAcceleration: [0, -0.75] });
    expect(error).toMatchObject({ field: 'targetAcceleration', dof: 1, value: -0.75 });
    expect(error.message).toContain('must be from -0.5 to 1 to arrive at targetVelocity 0.875');
    checkedPlan(restToRest([2, 4], { targetVelocity: [0, 0.875], targetAcceleration: [0, -0.5] }));
  });

  test.each([
    ['targetPosition', [1], /a list of 1, but must be a number or a list of 2/],
    ['maxVelocity', [1, 2, 3], /a list of 3/],
    ['maxJerk', '12', /'12'/],
    ['maxJerk', null, /null/],
    ['maxJerk', [1, '2'], /axis 1 is '2'/],
    ['currentPosition', 0, /must be a list/],
    ['enabled', [true], /one entry per axis/],
    ['enabled', [true, 0], /axis 1 is 0, but must be true or false/],
    ['synchronization', 'Phase', /'time', 'timeIfNecessary', 'phase' or 'none'/],
    ['synchronization', ['time'], /one entry per axis/],
    ['controlInterface', ['position', 'torque'], /axis 1 is 'torque'/],
    ['durationDiscretization', true, /'continuous' or 'discrete'/],
    ['minimumDuration', -1, /0 or more/],
    ['minimumDuration', Infinity, /finite/],
    ['minimumDuration', '3', /must be a number/],
    ['cycleTime', 0, /above 0/],
    ['maxjerk', 1, /did you mean maxJerk\?/],
    ['max_jerk', 1, /did you mean maxJerk\?/],
    ['speed', 1, /the fields are currentPosition, /],
  ])('%s = %o', (field, value, message) => {
    expect(errorFor({ [field]: value })).toMatchObject({
      code: 'invalid-input',
      field,
      message: expect.stringMatching(message),
    });
  });

  test.each([
    ['targetPosition', { targetPosition: undefined }],
    ['maxVelocity', { maxVelocity: undefined }],
    ['cycleTime', { durationDiscretization: 'discrete' }],
    ['maxVelocity', { maxVelocity: Infinity, maxAcceleration: undefined, maxJerk: undefined }],
    ['maxAcceleration', { controlInterface: 'velocity', maxAcceleration: undefined, maxJerk: undefined }],
  ])('%s is needed in %o', (field, fields) => {
    expect(errorFor(fields)).toMatchObject({ code: 'invalid-input', field });
  });

  test.each(['targetPosition', 'maxVelocity'])('an omitted %s is called required', (field) => {
    expect(errorFor({ [field]: undefined }).message).toContain('required under position control');
  });

  test.each([undefined, null, 3, 'problem', {}, { currentPosition: [] }])('%o is no problem', (problem) => {
    expect(errorOf(() => plan(problem)).code).toBe('invalid-input');
  });

  test('a motion beyond the range of doubles has a code of its own', () => {
    expect(errorFor({ targetPosition: [2, 1e300], maxVelocity: 1e-300 })).toMatchObject({
      code: 'numeric-range',
      dof: 1,
    });
  });

  test('does not leak into the next plan', () => {
    errorFor({ minimumDuration: 50, synchronization: 'none', maxJerk: -1 });
    expectRelative(checkedPlan(restToRest([2, 4])).duration, 6);
  });
});

describe('Input', () => {
  test('takes numbers, arrays and typed arrays alike, and copies them', () => {
    const targetPosition = Float32Array.of(2, 4);
    const input = Input.from(restToRest([0, 0], { targetPosition, maxJerk: [1, 2] }));
    targetPosition[0] = 9;
    expect([input.targetPosition, input.maxVelocity, input.maxJerk]).toEqual([
      Float64Array.of(2, 4),
      Float64Array.of(1, 1),
      Float64Array.of(1, 2),
    ]);
  });

  test('keeps its arrays when one is assigned to', () => {
    const input = new Input(2);
    const { targetPosition } = input;
    input.targetPosition = [1, 2];
    expect([...targetPosition]).toEqual([1, 2]);
    expect(errorOf(() => (input.targetPosition = [1])).field).toBe('targetPosition');
  });

  test('an unset minimum follows its maximum when that is edited', () => {
    const { input, output, cycle } = controlLoop(restToRest([-8]), 0.01);
    input.maxVelocity[0] = 2;
    cycle();
    expectRelative(output.trajectory.duration, 8 / 2 + 2 + 1);
  });

  test('a new one asks for a velocity limit', () => {
    const otg = new Otg(1, 0.01);
    expect([otg.update(new Input(1), new Output(1)), otg.error.field]).toEqual(['invalid-input', 'maxVelocity']);
  });

  test('assign resets what is omitted, and changes nothing if it throws', () => {
    const input = Input.from(restToRest([2], { targetVelocity: 0.5, minimumDuration: 9, synchronization: 'none' }));
    const before = input.toProblem();
    errorOf(() => input.assign(restToRest([5], { maxJerk: [1, 1] })));
    expect(input.toProblem()).toEqual(before);
    expect(input.assign(restToRest([2])).toProblem()).toEqual(Input.from(restToRest([2])).toProblem());
  });

  test('toProblem gives the same motion', () => {
    const holds = (problem) => {
      expect(plan({ ...Input.from(problem).toProblem(), cycleTime: problem.cycleTime }).toJSON()).toEqual(
        plan(problem).toJSON(),
      );
    };
    fc.assert(fc.property(mixedProblem, holds), runs(100));
  });
});

describe('the number of axes', () => {
  test('10,000 work', () => {
    const trajectory = checkedPlan(problemOf(paperAxes(10_000)));
    expectRelative(trajectory.minimumDuration(trajectory.limitingAxis), trajectory.duration);
  });

  test('10,000 work on one line', () => {
    const trajectory = plan(
      restToRest(
        Array.from({ length: 10_000 }, (_, dof) => (dof + 1) / 1000),
        { synchronization: 'phase' },
      ),
    );
    expect(trajectory.phaseSynchronized).toBe(true);
    expectRelative(trajectory.duration, 12);
  });

  test.each([MAX_DOFS + 1, 2 ** 40, 0, -1, 1.5, NaN])('%d is refused before anything is allocated', (dofs) => {
    const actions = [
      () => new Otg(dofs, 0.01),
      ...[Input, Output, State, Trajectory].map((Class) => () => new Class(dofs)),
      () => plan({ currentPosition: { length: dofs } }),
      () => planDurations({ dofs, currentPosition: 0 }),
    ];
    for (const action of actions) expect(errorOf(action).message).toContain(`from 1 to ${MAX_DOFS}`);
  });
});

test.each([0, -1, NaN, Infinity, undefined])('a generator refuses the cycle time %o', (cycleTime) => {
  expect(errorOf(() => new Otg(1, cycleTime)).field).toBe('cycleTime');
});

describe('assigning to an unknown field of an Input', () => {
  test.each([
    ['max_jerk', 'did you mean maxJerk?'],
    ['maxJerks', 'did you mean maxJerk?'],
    ['intermediatePositions', 'the fields are'],
    ['maxJrek', 'the fields are'],
    ['maxVel', 'the fields are'],
    ['maxAceleraton', 'the fields are'],
    ['enable', 'the fields are'],
  ])('throws for %s, also outside strict mode', (field, hint) => {
    const input = new Input(1);
    const error = errorOf(() => new Function('input', `input.${field} = 1`)(input));
    expect([error.field, error.message, field in input]).toEqual([field, expect.stringContaining(hint), false]);
  });

  test.each(['label', 'id', 'target', 'max', 'periodic', 'targetPose', 'lastPosition', '_period', 'targetPosition2'])(
    'keeps %s, a name of the caller',
    (name) => {
      const input = Input.from(restToRest([1]));
      input[name] = 'left arm';
      expect([input[name], new Otg(1, 0.01).calculate(input, new Trajectory(1))]).toEqual(['left arm', 'working']);
    },
  );

  test('is allowed to a subclass, unless it misspells a field', () => {
    const input = new (class extends Input {})(1);
    input.label = 'pan';
    expect(input.label).toBe('pan');
    expect(errorOf(() => (input.MaxJerk = 1)).field).toBe('MaxJerk');
  });
});

test('a discrete problem can be planned again from an input, and from any trajectory', () => {
  const problem = restToRest([2.01], { durationDiscretization: 'discrete', cycleTime: 0.3 });
  const calculated = new Trajectory(1);
  new Otg(1, 0.3).calculate(Input.from({ ...problem, cycleTime: undefined }), calculated);
  const stored = [plan(problem), calculated, Trajectory.fromJSON(JSON.stringify(calculated))].map(
    (trajectory) => trajectory.toJSON().problem,
  );
  for (const again of [Input.from(problem).toProblem(), ...stored]) expect(plan(again).duration).toBe(14 * 0.3);
  expect(plan(restToRest([2])).toJSON().problem).not.toHaveProperty('cycleTime');
});

test('a state turns into JSON with lists', () => {
  const lists = { position: [2, 8], velocity: [0, 0], acceleration: [0, 0], jerk: [0, 0] };
  expect(JSON.parse(JSON.stringify(plan(restToRest([2, 8])).at(10)))).toEqual({ time: 10, ...lists });
  expect(JSON.parse(JSON.stringify(new Output(1)))).toMatchObject({
    position: [0],
    newCalculation: false,
    trajectory: { duration: 0 },
  });
});
