import { plan, planDurations, PositionLimitError, Trajectory } from '@typev/otg';
import { describe, expect, test } from 'vitest';
import { trajectoryFault } from './support/check-trajectory.js';
import { controlLoop, errorOf } from './support/expectations.js';

const LIMITS = { maxVelocity: 2, maxAcceleration: 2, maxJerk: 1 };
/** The fastest stop takes 2 s and ends at 1. The hardest turn comes at √2 s, at 2√2/3 = 0.943. */
const RUNNING = { ...LIMITS, currentPosition: [0], currentVelocity: 1, targetPosition: 0.5 };
const JOG = {
  currentPosition: [0],
  targetVelocity: 0.5,
  maxAcceleration: 2,
  maxJerk: 5,
  controlInterface: 'velocity',
  minPosition: -1,
  maxPosition: 1,
};

const planError = (problem) => errorOf(() => plan(problem));

/** Runs a control loop until it no longer says 'working'. */
function run(cycle, cycles = 10_000) {
  let result = 'working';
  for (let count = 0; count < cycles && result === 'working'; count++) result = cycle();
  return result;
}

describe('position control', () => {
  test('limits that are not reached change nothing', () => {
    const problem = { ...LIMITS, currentPosition: [0, 1], currentVelocity: [0.3, -0.2], targetPosition: [2, -1] };
    expect(plan({ ...problem, minPosition: -5, maxPosition: 5 }).toJSON().axes).toEqual(plan(problem).toJSON().axes);
  });

  test('the error names the axis, the time and the amount', () => {
    const problem = { ...RUNNING, currentPosition: [0, 0], currentVelocity: [0, -1], targetPosition: [0, -0.5] };
    const { min, timeOfMin } = plan(problem).positionExtrema(1);
    const error = planError({ ...problem, minPosition: -0.6 });
    expect(error).toBeInstanceOf(PositionLimitError);
    expect(error).toMatchObject({
      code: 'position-limit',
      dof: 1,
      field: 'minPosition',
      value: -0.6,
      time: timeOfMin,
      amount: -0.6 - min,
    });
    expect(error.message).toMatch(/^axis 1 would be beyond its minPosition of -0.6 by 0.34\d+ at time 1.4\d+ s$/);
  });

  test('an axis with time to spare turns harder to stay inside, in the same time', () => {
    const problem = { ...RUNNING, minimumDuration: 20 };
    expect(plan(problem).positionExtrema(0).max).toBeGreaterThan(0.96);
    const trajectory = plan({ ...problem, maxPosition: 0.95 });
    expect(trajectoryFault(problem, trajectory)).toBeUndefined();
    expect(trajectory.duration).toBe(20);
    expect(trajectory.positionExtrema(0).max).toBeCloseTo(0.95, 13);
    expect(Trajectory.fromJSON(JSON.stringify(trajectory)).segments(0)).toEqual(trajectory.segments(0));
    expect(planError({ ...problem, maxPosition: 0.942 }).code).toBe('position-limit');
  });

  test.each(['time', 'timeIfNecessary', 'phase'])(
    'if staying inside takes longer, %s synchronization waits',
    (synchronization) => {
      const free = {
        ...RUNNING,
        currentPosition: [0, 0],
        currentVelocity: [1, 0.5],
        targetPosition: [0.94, 0.47],
        targetVelocity: 0,
        synchronization,
      };
      const problem = { ...free, maxPosition: [0.9435, 1] };
      const trajectory = plan(problem);
      expect(trajectoryFault(problem, trajectory)).toBeUndefined();
      expect(trajectory.duration).toBeGreaterThan(plan(free).duration + 0.01);
      expect(trajectory.positionExtrema(0).max).toBeCloseTo(0.9435, 13);
      expect([trajectory.limitingAxis, trajectory.phaseSynchronized]).toEqual([0, synchronization === 'phase']);
      if (synchronization !== 'timeIfNecessary') expect(trajectory.axisDuration(1)).toBe(trajectory.duration);
    },
  );

  test('an axis that starts outside may come back, but not go farther out', () => {
    const outside = { ...LIMITS, currentPosition: [1.5], targetPosition: 0, maxPosition: 1 };
    expect(plan(outside).positionExtrema(0).max).toBe(1.5);
    expect(planError({ ...outside, currentVelocity: 0.1 }).code).toBe('position-limit');
  });

  test.each([1e-3, 1e-100, 1e-228])(
    'a far target does not hide a brake beyond the limit, under a maxVelocity of %d',
    (maxVelocity) => {
      const problem = {
        ...LIMITS,
        currentPosition: [0],
        currentVelocity: 1,
        targetPosition: -4e15,
        maxPosition: 0.01,
        maxVelocity,
      };
      expect(planError(problem).code).toBe('position-limit');
    },
  );

  test('an axis that arrives early must not coast out while the others finish', () => {
    const problem = {
      ...LIMITS,
      currentPosition: [0, 0],
      targetPosition: [1, 50],
      targetVelocity: [0.5, 0],
      synchronization: 'none',
    };
    expect(planError({ ...problem, maxPosition: [2, 50] })).toMatchObject({ code: 'position-limit', dof: 0 });
  });

  test('a loop that runs on past a moving target is stopped before it leaves', () => {
    const { cycle, output } = controlLoop(
      { ...LIMITS, currentPosition: [0], targetPosition: 1, targetVelocity: 0.5, maxPosition: 1.2 },
      0.01,
    );
    const results = Array.from({ length: 60 }, () => run(cycle));
    expect([results[0], results.at(-1)]).toEqual(['finished', 'position-limit']);
    expect(output.position[0]).toBeLessThanOrEqual(1.2);
    expect(output.position[0]).toBeGreaterThan(1.19);
  });

  test.each([
    [{ maxPosition: NaN }, 'maxPosition of axis 0 is NaN'],
    [{ minPosition: NaN }, 'minPosition of axis 0 is NaN'],
    [{ minPosition: Infinity }, 'minPosition of axis 0 is Infinity'],
    [{ minPosition: 2, maxPosition: 1 }, 'minPosition of axis 0 is 2, but must not be above maxPosition'],
    [
      { minPosition: -1, maxPosition: 0.4 },
      'targetPosition of axis 0 is 0.5, but must be within the position limits, from -1 to 0.4',
    ],
  ])('%o is invalid', (range, message) => {
    const error = planError({ ...RUNNING, ...range });
    expect([error.code, error.dof]).toEqual(['invalid-input', 0]);
    expect(error.message).toContain(message);
  });

  test('a batch gives Infinity for the moves that cannot stay inside', () => {
    const durations = planDurations({ ...RUNNING, dofs: 1, maxPosition: [2, 0.9, 0.4] });
    expect([...durations]).toEqual([plan(RUNNING).duration, Infinity, Infinity]);
    expect(() => planDurations({ ...RUNNING, dofs: 1, maxPosition: [2, NaN] })).toThrow(/move 1: maxPosition/);
  });
});

describe('velocity control', () => {
  test('the axis jogs at full speed for as long as it can, and rests on the limit', () => {
    const trajectory = plan(JOG);
    expect(trajectory.duration).toBeCloseTo(1 / 0.5 + 2 * Math.sqrt(0.5 / 5), 13);
    expect(trajectory.at(1).velocity[0]).toBe(0.5);
    const { position, velocity } = trajectory.at(100);
    expect([position[0], velocity[0]]).toEqual([1, 0]);
  });

  test('it stays there while pushed, and can be jogged away', () => {
    const { cycle, input, output } = controlLoop(JOG, 0.01);
    for (const [velocity, end] of [
      [0.5, 1],
      [3, 1],
      [-0.7, -1],
      [1e-3, -1 + 0.1],
    ]) {
      input.targetVelocity[0] = velocity;
      run(cycle);
      expect(output.position[0]).toBeCloseTo(end, velocity === 1e-3 ? 3 : 14);
    }
  });

  test('an axis that a limit holds back does not slow the others', () => {
    const trajectory = plan({ ...JOG, currentPosition: [1, 0], targetVelocity: [10, 0.5], maxPosition: [1, Infinity] });
    expect(trajectory.duration).toBeCloseTo(2 * Math.sqrt(0.5 / 5), 14);
  });

  test('a line stops as a whole, also when it is planned on every cycle', () => {
    const line = {
      ...JOG,
      currentPosition: [0, 0],
      targetVelocity: [0.6, -0.3],
      minPosition: -0.2,
      synchronization: 'phase',
    };
    const { otg, cycle, output } = controlLoop(line, 0.01);
    for (let count = 0; count < 200; count++) {
      otg.reset();
      cycle();
      expect(output.position[0] + 2 * output.position[1]).toBeCloseTo(0, 12);
    }
    expect(output.position[1]).toBeCloseTo(-0.2, 14);
    expect([...output.velocity]).toEqual([0, 0]);
  });

  test('a line from rest toward a far limit does not first swing farther out', () => {
    // To pass velocity 0 while it accelerates backward, an axis must first go forward, here by 7e-7.
    const line = {
      currentPosition: [10, 0.001],
      targetAcceleration: -0.01,
      maxAcceleration: 1,
      maxJerk: 1,
      synchronization: 'phase',
    };
    const range = { minPosition: -1e6, maxPosition: 0 };
    expect(() => plan({ ...line, ...range, controlInterface: 'velocity' })).toThrow(
      expect.objectContaining({ code: 'position-limit', dof: 1 }),
    );
  });

  test('an axis outside can be jogged back, but not farther out', () => {
    const endOf = (targetVelocity) => plan({ ...JOG, currentPosition: [1.5], targetVelocity }).at(100).position[0];
    expect([endOf(0.5), endOf(-0.5)]).toEqual([1.5, -1]);
  });

  test('a velocity of rounding noise does not make the trajectory endless', () => {
    const trajectory = plan({ ...JOG, currentPosition: [0, 0], targetVelocity: [0.5, 1e-17] });
    expect(trajectory.duration).toBe(plan(JOG).duration);
  });

  test('a limit that was too far ahead to plan for is still braked for', () => {
    const { otg, cycle, output } = controlLoop({ ...JOG, currentVelocity: 1e-9, targetVelocity: 1e-9 }, 0.001);
    for (let step = 0; step < 25_000; step++) if (cycle(5e4) === 'position-limit') throw otg.error;
    expect([output.position[0], output.velocity[0]]).toEqual([1, 0]);
  });

  test('it stays on its limit although the acceleration limit is huge', () => {
    const trajectory = plan({
      ...JOG,
      currentPosition: [1],
      maxAcceleration: 3e300,
      minAcceleration: -3.4,
      maxJerk: Infinity,
    });
    expect(trajectory.positionExtrema(0)).toMatchObject({ min: 1, max: 1 });
  });

  test('an axis that is too fast to stop is refused', () => {
    expect(planError({ ...JOG, currentVelocity: 3 })).toMatchObject({ code: 'position-limit', field: 'maxPosition' });
  });
});
