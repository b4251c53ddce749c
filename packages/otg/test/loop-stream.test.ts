import { describe, expect, test } from 'vitest';
import { plan, type Problem } from '../src/index.js';
import { drive, DT, LIMITS } from './support/drive.js';
import { about, errorOf, expectRelative } from './support/expectations.js';

const stateOf = ({ position, velocity, acceleration }) => [...position, ...velocity, ...acceleration];
const TINY = [1e-6, 1e-12, Number.EPSILON, 1e-20, 1e-60];

describe('a limit near zero', () => {
  const cases = ['maxVelocity', 'maxAcceleration', 'maxJerk'].flatMap((field) => TINY.map((value) => [field, value]));

  test.each(cases)('%s = %d moves no axis by a jump, and the motion ends once it is back', (field, value) => {
    for (const synchronization of ['time', 'phase', 'none'] as const) {
      for (const cycles of [20, 150, 400]) {
        const loop = drive({ currentPosition: [0, 1], targetPosition: [2, 0], synchronization });
        loop.run(cycles);
        loop.input[field].fill(value);
        expect(loop.run(500)).toEqual(['working']);
        loop.input[field].fill(LIMITS[field]);
        loop.finish();
        expect([...loop.output.position]).toEqual([2, 0]);
        // An axis that may not let go of its acceleration passes its velocity limit.
        loop.expectSmooth({ ...LIMITS, ...(field === 'maxJerk' && { maxVelocity: 3 }) });
      }
    }
  });

  test('as a pause stops the axes on their phase line', () => {
    const { input, output, streams, run } = drive({
      currentPosition: [0, 0],
      targetPosition: [3, -1],
      synchronization: 'phase',
    });
    run(400);
    input.maxVelocity.fill(Number.EPSILON);
    run(400);
    expect(Math.abs(output.velocity[0])).toBeLessThanOrEqual(Number.EPSILON);
    expect(streams[1]).toEqual(about(streams[0].map((position) => -position / 3)));
  });

  test.each([
    [{ maxAcceleration: 1e-16 }, 0.001],
    [{ maxAcceleration: 1e-40 }, 0.001],
    [{ targetPosition: 1e18 }, 0.001],
    [{ maxVelocity: 1e-18 }, 0.001 - (20 * 0.001 ** 3) / 6],
  ])('with %o, a plan from speed 1 begins where the axis is', (change, position) => {
    expectRelative(
      plan({ currentPosition: [0], currentVelocity: 1, targetPosition: 2, ...LIMITS, ...change }).at(0.001).position[0],
      position,
    );
  });

  test('keeps the short first segment of a motion that takes ages', () => {
    const jog = {
      currentPosition: [-0.64],
      targetVelocity: 0.14,
      maxAcceleration: 7,
      maxJerk: 1.8e-16,
      minimumDuration: 2.5e15,
    };
    const { position, acceleration } = plan({ ...jog, controlInterface: 'velocity' }).at(0.02);
    expect(position[0]).toBe(-0.64);
    expectRelative(acceleration[0] / 1.8e-16, 0.02);
  });
});

describe('a moving target', () => {
  test.each(['time', 'phase', 'timeIfNecessary'] as const)(
    "is met exactly, in the cycle that holds the fastest motion's end (%s)",
    (synchronization) => {
      const loop = drive({ currentPosition: [0, 0], targetPosition: 0, synchronization });
      for (const target of [0.5, 1.2345, 1.9, 3.01]) {
        Object.assign(loop.input, { targetPosition: [target, -target / 2], targetVelocity: [0.6, -0.3] });
        const { duration } = plan(loop.input.toProblem());
        expect(loop.finish()).toBe(Math.ceil(duration / DT));
        expect(stateOf(loop.output)).toEqual([target, -target / 2, 0.6, -0.3, 0, 0]);
      }
      loop.expectSmooth();
    },
  );

  test('that is too near to be met a moment later is passed, with no detour', () => {
    const loop = drive({ currentVelocity: 1, targetPosition: 0.0031, targetVelocity: 1 });
    expect(loop.finish()).toBe(2);
    expect(stateOf(loop.output)).toEqual(about([0.004, 1, 0]));
    loop.input.targetPosition[0] = 0.0105;
    expect(loop.finish()).toBe(4);
    loop.expectSmooth();
  });

  test('that cannot wait for the end of the cycle is passed on the fastest motion, whatever was planned before', () => {
    const loop = drive({ currentVelocity: 0.9, targetPosition: 1 });
    loop.cycle();
    loop.input.assign({
      ...LIMITS,
      currentPosition: [0],
      currentVelocity: 0.9,
      targetPosition: 0.0031,
      targetVelocity: 0.9,
      synchronization: 'none',
    });
    const { duration } = plan(loop.input.toProblem());
    loop.cycle();
    expect(loop.output.trajectory.duration).toBe(duration);
  });

  test('of an axis that is not synchronized is passed on the way', () => {
    const loop = drive({
      currentPosition: [0, 0],
      targetPosition: [0.3, 2],
      targetVelocity: 0.5,
      synchronization: 'none',
    });
    loop.finish();
    expect([loop.output.position[0] > 1, loop.output.position[1]]).toEqual([true, 2]);
    loop.expectSmooth();
  });

  test('with an acceleration leads on to the velocity limit, and no further', () => {
    const loop = drive({ targetPosition: 1, targetVelocity: 0.5, targetAcceleration: 1 });
    loop.finish();
    expect(loop.run(1000)).toEqual(['finished']);
    expect(stateOf(loop.output).slice(1)).toEqual([1, 0]);
    loop.expectSmooth();
  });
});

test('an axis that is disabled while it gains speed keeps its velocity limit', () => {
  const loop = drive({ currentPosition: [0, 0], targetPosition: 5 });
  loop.run(100);
  loop.input.enabled[1] = false;
  loop.run(1000);
  expect(loop.output.velocity[1]).toBe(1);
  loop.expectSmooth();
});

describe('a minimum duration', () => {
  const timed: Partial<Problem> = { targetPosition: 1, minimumDuration: 3 };

  test.each(['continuous', 'discrete'] as const)(
    'runs on while a slider changes the limits (%s)',
    (durationDiscretization) => {
      const loop = drive({ ...timed, durationDiscretization });
      let n = 0;
      expect(loop.finish(() => void (loop.input.maxVelocity[0] = 0.9 + 0.1 * Math.sin(n++)))).toBe(1500);
      loop.expectSmooth();
    },
  );

  test.each([
    ['the target changes', ({ input }) => (input.targetPosition[0] = 0.9), 1500],
    ['it changes', ({ input }) => (input.minimumDuration = 4), 2000],
    ['the generator is reset', ({ otg }) => otg.reset(), 1500],
  ])('starts again when %s', (_, change, cycles) => {
    const loop = drive(timed);
    loop.run(500);
    change(loop);
    expect(loop.finish()).toBe(cycles);
  });

  test('counts the time spent braking for an error', () => {
    const loop = drive(timed, { onError: 'brake' });
    loop.run(200);
    loop.input.maxVelocity[0] = 0;
    loop.run(100);
    loop.input.maxVelocity[0] = 1;
    expect(loop.finish()).toBe(1200);
  });
});

test('a discrete duration ends although the time step jitters and every cycle plans anew', () => {
  const loop = drive({ targetPosition: 1, durationDiscretization: 'discrete' });
  let n = 0;
  const cycles = loop.finish(() => {
    loop.input.maxVelocity[0] = 1 + 1e-9 * (n % 2);
    return DT * (1 + 0.3 * Math.sin(n++));
  });
  expect(Math.abs(cycles - 1.6 / DT)).toBeLessThanOrEqual(2);
});

describe('an axis that wraps', () => {
  test('moves on across the seam as its target goes round', () => {
    const loop = drive({ targetPosition: 0, period: 1 });
    for (const target of [0.4, 0.8, 0.2, 0.6, 0]) {
      loop.input.targetPosition[0] = target;
      loop.finish();
    }
    expect(loop.output.position[0]).toBe(2);
    loop.expectSmooth();
  });

  test('may report its position within one turn, and is commanded from there', () => {
    const loop = drive({ currentPosition: [0.9], targetPosition: 0.2, period: 1 });
    const cycles = loop.finish(() => void (loop.input.currentPosition[0] %= 1));
    expect(cycles).toBe(drive({ currentPosition: [0.9], targetPosition: 1.2 }).finish());
    expect(loop.output.position[0]).toBe(0.2);
  });
});

test('an axis that can hardly change its speed sets the duration for the others', () => {
  const cruising = {
    currentPosition: [0, 0],
    currentVelocity: [0, 0.25],
    targetPosition: [0.1, 0.75],
    targetVelocity: [0, 0.25],
  };
  expectRelative(plan({ ...LIMITS, ...cruising, maxAcceleration: [2, 1e-18] }).duration, 3);
});

test('a huge jerk limit stays instant beside a tiny velocity limit', () => {
  const state = { currentPosition: [0], currentVelocity: 1, currentAcceleration: 2, targetPosition: 5 };
  expectRelative(
    plan({ ...state, maxVelocity: 1e-120, maxAcceleration: 2, maxJerk: Number.MAX_VALUE }).at(0.25).velocity[0],
    0.5,
  );
});

test('a long creep before a hard turn begins where the axis is', () => {
  const creep = {
    currentPosition: [81],
    targetPosition: 195,
    targetVelocity: -47_000,
    maxVelocity: 86_000,
    maxJerk: 2.5e11,
  };
  const trajectory = plan({ ...creep, maxAcceleration: Number.EPSILON, minAcceleration: -2e7 });
  for (const share of [1e-12, 1e-3, 0.5]) {
    const time = share * trajectory.duration;
    expectRelative(trajectory.at(time).position[0], 81 + 0.5 * Number.EPSILON * time ** 2);
  }
});

test('a turn under a tiny acceleration limit counts for the range', () => {
  const turn = {
    currentPosition: [0],
    currentVelocity: 1,
    targetVelocity: -1,
    maxAcceleration: 1e-200,
    maxPosition: 1,
  };
  expect(errorOf(() => plan({ ...turn, controlInterface: 'velocity' })).code).toBe('position-limit');
});

test('a far target hides no excursion, also where only one direction has an acceleration limit', () => {
  const outward = { currentPosition: [0], currentVelocity: -0.5, targetPosition: 1e16, minPosition: 0, maxVelocity: 1 };
  expect(errorOf(() => plan({ ...outward, maxAcceleration: 8, minAcceleration: -Infinity })).code).toBe(
    'position-limit',
  );
});

test('an acceleration limit that has lost its digits is refused', () => {
  expect(
    errorOf(() => plan({ ...LIMITS, currentPosition: [0], targetPosition: 1, maxAcceleration: Number.MIN_VALUE })).code,
  ).toBe('numeric-range');
});

test('limits too far apart for doubles lead to no jump', () => {
  const loop = drive({ targetPosition: 2 }, { onError: 'brake' });
  loop.run(100);
  Object.assign(loop.input, { minAcceleration: -1e-139, minimumDuration: 1e23, targetPosition: -1 });
  loop.run(1000);
  loop.expectSmooth();
});
