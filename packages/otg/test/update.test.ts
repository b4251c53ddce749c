import { describe, expect, test } from 'vitest';
import { Input, Otg, Output, plan, Trajectory, warmUp } from '../src/index.js';
import { continuedFrom } from './support/check-trajectory.js';
import { about, controlLoop, expectRelative } from './support/expectations.js';
import { restToRest } from './support/problems.js';

const stateOf = ({ position, velocity, acceleration }) => [[...position], [...velocity], [...acceleration]];

test('each cycle gives the next sample of the plan, which is calculated once', () => {
  const problem = restToRest([2, -1], { currentVelocity: [0.3, 0.2] });
  const trajectory = plan(problem);
  const { output, cycle } = controlLoop(problem, 0.125);
  for (let n = 1; n * 0.125 < trajectory.duration; n++) {
    expect(cycle()).toBe('working');
    expect([output.time, output.newCalculation]).toEqual([n * 0.125, n === 1]);
    expect(stateOf(output)).toEqual(stateOf(trajectory.at(n * 0.125)));
  }
});

describe("'finished'", () => {
  test.each([
    [0.001, 4000],
    [0.01, 400],
    [0.1, 40],
    [0.3, 14],
    [10, 1],
  ])('comes in the cycle of %d that reaches a target at 4', (cycleTime, cycles) => {
    const { output, finish } = controlLoop(restToRest([2, -1]), cycleTime);
    expect(finish()).toBe(cycles);
    expect(stateOf(output)).toEqual([
      [2, -1],
      [0, 0],
      [0, 0],
    ]);
  });

  test('comes with exactly a moving target, after which the axes coast', () => {
    const { output, cycle, finish } = controlLoop(
      restToRest([2], { targetVelocity: 0.5, targetAcceleration: 0.25 }),
      0.5,
    );
    expect(finish()).toBe(Math.ceil(output.trajectory.duration / 0.5));
    expect(stateOf(output)).toEqual([[2], [0.5], [0.25]]);
    expect([cycle(), output.newCalculation]).toEqual(['finished', false]);
    expect(stateOf(output)).toEqual(about([[2.28125], [0.625], [0.25]]));
  });

  test('under velocity control comes after a whole cycle, so that the position does not stutter', () => {
    const { output, finish } = controlLoop(restToRest([0], { controlInterface: 'velocity', targetVelocity: 1 }), 0.3);
    expect(finish()).toBe(7);
    expect(stateOf(output)).toEqual(about([[1.1], [1], [0]]));
  });

  test('comes at once at the target, and stays', () => {
    const { output, cycle } = controlLoop(restToRest([0]), 0.01);
    expect([cycle(), cycle(), output.position[0]]).toEqual(['finished', 'finished', 0]);
  });

  test('is not late after a million cycles', () => {
    expect(controlLoop(restToRest([998]), 0.001).finish(undefined, 2e6)).toBe(1e6);
  });

  test('chains discrete motions through a moving state without a jump', () => {
    const { input, output, cycle } = controlLoop(
      restToRest([2], { targetVelocity: 0.5, durationDiscretization: 'discrete' }),
      0.07,
    );
    for (const target of [2, 3.3, 5]) {
      input.targetPosition[0] = target;
      for (let result = 'working'; result === 'working';) {
        const [[position], [velocity]] = stateOf(output);
        result = cycle();
        expect((output.position[0] - position) / 0.07).toBeCloseTo((velocity + output.velocity[0]) / 2, 2);
      }
      expect(output.position[0]).toBe(target);
    }
  });
});

describe('plans anew', () => {
  const running = () => {
    const loop = controlLoop(restToRest([2, 8]), 0.01);
    for (let n = 0; n < 50; n++) loop.cycle();
    return loop;
  };

  test.each([
    ['currentPosition', 0.1],
    ['currentVelocity', 0.1],
    ['currentAcceleration', 0.1],
    ['targetPosition', 9],
    ['targetVelocity', 0.1],
    ['targetAcceleration', 0.1],
    ['maxVelocity', 2],
    ['minVelocity', -2],
    ['maxAcceleration', 2],
    ['minAcceleration', -2],
    ['maxJerk', 2],
    ['enabled', false],
  ])('once, when %s is edited in place', (field, value) => {
    const { input, output, cycle } = running();
    input[field][1] = value;
    // A moving target is met at the end of a cycle.
    const movesOn = field === 'targetVelocity' || field === 'targetAcceleration';
    const expected = plan({
      ...input.toProblem(),
      ...(movesOn && { durationDiscretization: 'discrete', cycleTime: 0.01 }),
    });
    expect([cycle(), output.newCalculation, output.time]).toEqual(['working', true, 0.01]);
    expect(stateOf(output)).toEqual(stateOf(expected.at(0.01)));
    expect([cycle(), output.newCalculation]).toEqual(['working', false]);
  });

  test.each([
    { synchronization: 'none' },
    { controlInterface: ['position', 'velocity'] },
    { minimumDuration: 20 },
    { durationDiscretization: 'discrete' },
  ])('for %o', (option) => {
    const { input, output, cycle } = running();
    Object.assign(input, option);
    expect([cycle(), output.newCalculation]).toEqual(['working', true]);
  });

  test('not when the same values are written again, or an ignored field holds NaN', () => {
    const { input, output, cycle } = controlLoop(
      { currentPosition: [0], targetVelocity: 1, maxJerk: 1, controlInterface: 'velocity' },
      0.01,
    );
    cycle();
    input.targetVelocity = [1];
    input.synchronization = ['time'];
    expect([cycle(), output.newCalculation, input.targetPosition[0]]).toEqual(['working', false, NaN]);
  });

  test('after reset, and for another output', () => {
    const { otg, input, output, cycle } = running();
    otg.reset();
    expect([cycle(), output.newCalculation]).toEqual(['working', true]);
    const other = new Output(2);
    expect([otg.update(input, other), other.newCalculation]).toEqual(['working', true]);
  });

  test("when something else has been calculated into the output's trajectory", () => {
    const { otg, output, cycle, finish } = running();
    // Twice, since the second calculation reuses the storage that the loop was following.
    for (const target of [5, 6]) otg.calculate(Input.from(restToRest([target, target])), output.trajectory);
    expect([cycle(), output.newCalculation]).toEqual(['working', true]);
    finish();
    expect([...output.position]).toEqual([2, 8]);
  });

  test('not after a calculation on the side', () => {
    const { otg, output, cycle, finish } = running();
    for (const target of [5, 6]) otg.calculate(Input.from(restToRest([target, target])), new Trajectory(2));
    expect([cycle(), output.newCalculation, finish()]).toEqual(['working', false, 949]);
  });

  test('from the state that the loop has reached, even after it finished', () => {
    const { input, output, cycle, finish } = running();
    finish();
    input.targetPosition.set([0, 8]);
    const expected = plan(continuedFrom(restToRest([0, 8]), output));
    expect(cycle()).toBe('working');
    expectRelative(output.trajectory.duration, expected.duration);
  });
});

describe('a time step', () => {
  test('replaces the cycle time for one cycle, without a new calculation', () => {
    const { output, cycle } = controlLoop(restToRest([2]), 0.01);
    const times = [0.25, 0, undefined, 0.5].map((step) => (cycle(step), output.time));
    expect(times).toEqual(about([0.25, 0.25, 0.26, 0.76]));
    expect(output.newCalculation).toBe(false);
    expectRelative(output.position[0], 0.76 ** 3 / 6);
    expect(cycle(100)).toBe('finished');
  });

  test.each([-0.001, NaN, Infinity, '1'])('of %o is an error', (step) => {
    const { otg, cycle } = controlLoop(restToRest([2]), 0.01);
    expect(cycle(step)).toBe('invalid-input');
    expect(otg.error).toMatchObject({ field: 'timeStep', value: step });
  });
});

describe('an error in the loop', () => {
  const snapshot = (output) => JSON.stringify(output);

  test.each([
    ['invalid-input', 'targetPosition', NaN],
    ['invalid-input', 'maxJerk', -1],
    ['invalid-input', 'targetVelocity', 2],
    ['invalid-input', 'enabled', 'yes'],
    ['no-solution', 'maxJerk', 0],
  ])(
    '(%s for %s = %o) leaves the output and its trajectory untouched, and the motion can go on',
    (code, field, value) => {
      const { otg, input, output, cycle, finish } = controlLoop(restToRest([2, 8]), 0.01);
      for (let n = 0; n < 50; n++) cycle();
      const [before, good] = [snapshot(output), input[field][1]];
      input[field][1] = value;
      expect([cycle(), cycle()]).toEqual([code, code]);
      expect(otg.error).toMatchObject({ code, field, value, dof: 1 });
      expect(snapshot(output)).toBe(before);

      input[field][1] = good;
      expect([cycle(), output.newCalculation, otg.error]).toEqual(['working', false, undefined]);
      expect(finish()).toBe(949);
    },
  );

  test('leaves the trajectory of calculate untouched', () => {
    const [otg, trajectory] = [new Otg(2, 0.01), new Trajectory(2)];
    expect(otg.calculate(Input.from(restToRest([2, 8])), trajectory)).toBe('working');
    const before = trajectory.toJSON();
    expect(otg.calculate(Input.from(restToRest([9, -1], { minVelocity: 0 })), trajectory)).toBe('no-solution');
    expect(trajectory.toJSON()).toEqual(before);
  });

  test('is returned for another number of axes', () => {
    const otg = new Otg(2, 0.01);
    expect([otg.update(Input.from(restToRest([1])), new Output(2)), otg.error.field]).toEqual([
      'invalid-input',
      'input.dofs',
    ]);
    expect(otg.update(Input.from(restToRest([1, 1])), new Output(3))).toBe('invalid-input');
    expect(otg.calculate(Input.from(restToRest([1, 1])), new Trajectory(1))).toBe('invalid-input');
  });
});

test('trajectories stay as they are when others are planned', () => {
  const otg = new Otg(1, 0.01);
  const calculate = (problem) => {
    const trajectory = new Trajectory(1);
    otg.calculate(Input.from(problem), trajectory);
    return trajectory;
  };
  for (const solve of [plan, calculate]) {
    expect([2, 3, 4, 5].map((distance) => solve(restToRest([distance]))).map(({ duration }) => duration)).toEqual(
      about([4, 5, 6, 7]),
    );
  }
});

test('a warm-up changes no result, and does not disturb a running loop', () => {
  const problem = restToRest([2, 8], { currentVelocity: [3, -1] });
  const before = plan(problem).toJSON();
  const { output, cycle } = controlLoop(problem, 0.01);
  cycle();
  warmUp();
  expect([cycle(), output.newCalculation]).toEqual(['working', false]);
  expect([plan(problem).toJSON(), output.trajectory.toJSON()]).toEqual([before, before]);
});
