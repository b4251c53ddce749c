import { describe, expect, test } from 'vitest';
import { BLOCKED_AXIS } from '../../profiles/test/support/expectations.js';
import { rescaled } from '../../profiles/test/support/kinematics.js';
import { plan } from '../src/index.js';
import { problemOf } from './support/check-trajectory.js';
import { about, axisDurations, checkedPlan, controlLoop, errorOf, expectRelative } from './support/expectations.js';
import { axisTaking, besideBlockedAxis, BLOCK_END, restToRest } from './support/problems.js';

describe('time', () => {
  test('is the default: all axes end with the slowest', () => {
    const trajectory = checkedPlan(restToRest([2, -8, 0, 4]));
    expect(axisDurations(trajectory)).toEqual(about([10, 10, 10, 10]));
    expect([trajectory.limitingAxis, trajectory.phaseSynchronized, trajectory.reverses(0)]).toEqual([1, false, false]);
  });

  test('does not take a missing limit as leave to end at different times', () => {
    const trajectory = checkedPlan({
      currentPosition: [0, 0, 0],
      currentVelocity: [-0.8574044674578989, -0.3248564318950826, -1.2789535735334843],
      currentAcceleration: [-2.340257091608586, -0.7954918994976314, -2.3413654637884123],
      targetVelocity: [-1.0064515965947671, -0.4089305469222508, -1.4280007360711264],
      maxJerk: 18.39012612412745,
      controlInterface: 'velocity',
    });
    for (const dof of [0, 1, 2]) {
      const total = trajectory.segments(dof).reduce((sum, { duration }) => sum + duration, 0);
      expect(total).toBeCloseTo(trajectory.duration, 11);
    }
  });

  test.each([
    [1, 1.347186, 0],
    [1.5, 1.5, 1],
    [2, 2, 1],
    [2.000001, BLOCK_END, 0],
    [2.6, BLOCK_END, 0],
    [3, 3, 1],
  ])("beside the paper's blocked axis, one that needs %d gives %d", (needed, duration, limitingAxis) => {
    const trajectory = checkedPlan(besideBlockedAxis(needed));
    expect(trajectory.duration).toBeCloseTo(duration, 6);
    expect(trajectory.limitingAxis).toBe(limitingAxis);
  });

  test('passes a chain of overlapping blocked intervals, in any order of the axes', () => {
    const factors = Array.from({ length: 3 }, (_, n) => 1.2 ** n);
    const axes = [axisTaking(2.1), ...factors.map((factor) => rescaled(BLOCKED_AXIS, 1, factor))];
    for (let turn = 0; turn < axes.length; turn++) {
      const rotated = [...axes.slice(turn), ...axes.slice(0, turn)];
      for (const order of [rotated, [...rotated].reverse()])
        expectRelative(checkedPlan(problemOf(order)).duration, 1.44 * BLOCK_END);
    }
  });

  test('stops in a gap between two blocked intervals', () => {
    expectRelative(
      checkedPlan(problemOf([axisTaking(2.1), BLOCKED_AXIS, rescaled(BLOCKED_AXIS, 1, 1.4)])).duration,
      BLOCK_END,
    );
  });
});

describe('none', () => {
  test('each axis takes its own shortest time, then stays', () => {
    const trajectory = checkedPlan(restToRest([2, 8], { synchronization: 'none' }));
    expect([trajectory.duration, ...axisDurations(trajectory)]).toEqual(about([10, 4, 10]));
    expect(trajectory.at(7).position[0]).toBe(2);
  });

  test("an axis's blocked interval does not hold up the others, and it coasts on", () => {
    const trajectory = checkedPlan(besideBlockedAxis(2.3, { synchronization: ['none', 'time'] }));
    expectRelative(trajectory.duration, 2.3);
    expect(trajectory.at(2.3).position[0]).toBeCloseTo(0.75 + 2.3 - 1.347186, 6);
  });

  test('a slow unsynchronized axis does not slow the synchronized ones', () => {
    const trajectory = checkedPlan(restToRest([2, 4, 8], { synchronization: ['time', 'time', 'none'] }));
    expect([trajectory.duration, ...axisDurations(trajectory)]).toEqual(about([10, 6, 6, 10]));
    expect(trajectory.limitingAxis).toBe(2);
  });
});

describe('timeIfNecessary', () => {
  test.each([
    [{}, 4],
    [{ targetVelocity: [0.5, 0] }, 10],
    [{ targetAcceleration: [0.5, 0] }, 10],
  ])('with %o the faster axis takes %d', (target, duration) => {
    expect(axisDurations(checkedPlan(restToRest([2, 8], { ...target, synchronization: 'timeIfNecessary' })))).toEqual(
      about([duration, 10]),
    );
  });

  test('synchronized axes wait for it', () => {
    expect(axisDurations(checkedPlan(restToRest([2, 8], { synchronization: ['time', 'timeIfNecessary'] })))).toEqual(
      about([10, 10]),
    );
  });
});

test('position and velocity control end together', () => {
  const problem = restToRest([2, NaN], { controlInterface: ['position', 'velocity'], targetVelocity: [0, 5] });
  const trajectory = checkedPlan(problem);
  expect(axisDurations(trajectory)).toEqual(about([6, 6]));
  expect([...trajectory.at(6).position]).toEqual(about([2, 15]));
});

describe('a disabled axis', () => {
  const fields = { enabled: [true, false], currentVelocity: [0, 3], currentAcceleration: [0, 2] };

  test('keeps its acceleration, and neither its target nor its limits count', () => {
    const trajectory = checkedPlan(restToRest([2, NaN], { ...fields, maxVelocity: [1, -1] }));
    expectRelative(trajectory.duration, 4);
    expect([trajectory.at(2).position[1], trajectory.at(2).velocity[1]]).toEqual([10, 7]);
    expect(trajectory.segments(1)).toEqual([
      about({ duration: 4, position: 0, velocity: 3, acceleration: 2, jerk: 0 }),
    ]);
  });

  test('still needs a finite state', () => {
    expect(errorOf(() => plan(restToRest([2, 2], { ...fields, currentVelocity: [0, NaN] })))).toMatchObject({
      dof: 1,
      field: 'currentVelocity',
    });
  });

  test('with no axis enabled, the duration is 0', () => {
    const trajectory = plan(restToRest([2, 2], { enabled: [false, false] }));
    expect([trajectory.duration, trajectory.limitingAxis]).toEqual([0, undefined]);
  });
});

describe('a minimum duration', () => {
  test.each([
    [1, 1.5, 1],
    [1.75, 1.75, undefined],
    [2.3, BLOCK_END, 0],
    [1e6, 1e6, undefined],
  ])('of %d gives %d', (minimumDuration, duration, axis) => {
    const trajectory = checkedPlan(besideBlockedAxis(1.5, { minimumDuration }));
    expectRelative(trajectory.duration, duration);
    expect(trajectory.limitingAxis).toBe(axis);
  });

  test('is met exactly, also by axes that stand still', () => {
    expect(checkedPlan(restToRest([0, 0], { minimumDuration: 0.1 })).duration).toBe(0.1);
  });

  test('lets an unsynchronized axis come to rest early, but not arrive in motion early', () => {
    const trajectory = checkedPlan(
      restToRest([2, 2], { synchronization: 'none', targetVelocity: [0, 0.5], minimumDuration: 9 }),
    );
    expect([trajectory.duration, ...axisDurations(trajectory)]).toEqual(about([9, 4, 9]));
  });
});

describe('a discrete duration', () => {
  const discrete = (cycleTime) => ({ durationDiscretization: 'discrete', cycleTime }) as const;

  test.each([
    [0.3, 4.2],
    [0.1, 4],
    [0.001, 4],
    [0.004, 4],
    [100, 100],
  ])('in cycles of %d turns 4 into %d', (cycleTime, duration) => {
    expect(axisDurations(checkedPlan(restToRest([2, 1], discrete(cycleTime))))).toEqual(about([duration, duration]));
  });

  test('adds no cycle to a minimum duration that is whole up to rounding', () => {
    for (let cycles = 1; cycles < 200; cycles++) {
      expectRelative(
        plan(restToRest([0], { ...discrete(0.01), minimumDuration: cycles / 100 })).duration,
        cycles / 100,
      );
    }
  });

  test('passes a blocked interval that rounding up would end in', () => {
    expectRelative(checkedPlan(besideBlockedAxis(1.9, discrete(0.3))).duration, 2.7);
  });

  test('does not synchronize unsynchronized axes', () => {
    const trajectory = checkedPlan(restToRest([2, 8], { ...discrete(0.3), synchronization: 'none' }));
    expect([trajectory.duration, ...axisDurations(trajectory)]).toEqual(about([10.2, 4, 10]));
  });

  test('is 0 at the target', () => {
    expect(checkedPlan(restToRest([0], discrete(0.1))).duration).toBe(0);
  });

  test('a cycle time alone changes nothing', () => {
    expectRelative(plan(restToRest([2], { cycleTime: 0.3 })).duration, 4);
  });
});

describe('limits of zero', () => {
  test('a locked axis and a forward-only axis wait for the others', () => {
    const trajectory = checkedPlan(
      restToRest([0, 2, 8], { maxVelocity: [0, 1, 1], minVelocity: 0, maxAcceleration: [0, 1, 1], maxJerk: [0, 1, 1] }),
    );
    expect(axisDurations(trajectory)).toEqual(about([10, 10, 10]));
  });

  test('an axis that cannot decelerate can be planned anew on every cycle', () => {
    const problem = restToRest([1], {
      targetVelocity: 1,
      targetAcceleration: 0.5,
      maxVelocity: 2,
      maxAcceleration: 2,
      minAcceleration: 0,
      maxJerk: 2,
    });
    const { otg, finish } = controlLoop(problem, 0.01);
    expect(finish(() => otg.reset())).toBe(Math.ceil(plan(problem).duration / 0.01));
  });

  test('the error names the axis and the limit', () => {
    const error = errorOf(() => plan(restToRest([2, -2], { minVelocity: 0 })));
    expect(error).toMatchObject({ code: 'no-solution', dof: 1, field: 'minVelocity', value: 0 });
    expect(error.message).toBe('minVelocity of axis 1 is 0, but the target cannot be reached with that limit');
  });

  test('an axis that cannot go slowly enough for the others says so', () => {
    const problem = restToRest([1, 8], { currentVelocity: [1, 0], targetVelocity: [1, 0], minVelocity: 0 });
    const error = errorOf(() => plan(problem));
    expect(error).toMatchObject({ code: 'no-solution', dof: 0, field: 'minVelocity' });
    expect(error.message).toContain('cannot take the 10 s');
    checkedPlan({ ...problem, synchronization: 'none' });
  });
});

test('an axis whose rounding sets the duration too high does not make another one loop', () => {
  // Both are 0.418 µs before their targets at full speed, where neither can take any longer.
  const start = {
    currentPosition: [-0.5000004179607487, -4.1796071847954863e-7],
    currentVelocity: [1, 0.9999997910196188],
  };
  const target = {
    targetPosition: [-0.5, 0],
    targetVelocity: 1,
    currentAcceleration: [0, 0.5],
    targetAcceleration: [0, 0.5],
  };
  expectRelative(
    checkedPlan({ ...start, ...target, maxVelocity: 1, maxAcceleration: [10, 0.5], maxJerk: [1, 3] }).duration,
    4.179608e-7,
    1e-6,
  );
});
