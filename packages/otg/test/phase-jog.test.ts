import { describe, expect, test } from 'vitest';
import { Otg, plan, Tracker, type Problem } from '../src/index.js';
import { about, axisDurations, checkedPlan } from './support/expectations.js';
import { checkedRun, CYCLE_TIME, offLine, randomMachine, stickAt } from './support/lines.js';

const SEEDS = [1, 2, 3, 4, 5, 6];
const inSteps = (steps: number) => (value: number) => Math.round(value * steps) / steps;

const jog = (fields: Partial<Problem>): Problem => ({
  currentPosition: [0, 0],
  controlInterface: 'velocity',
  synchronization: 'phase',
  maxAcceleration: [1, 4],
  maxJerk: [20, 5],
  ...fields,
});
/** Its acceleration is 2% off the line. */
const slightlyOff = jog({ currentVelocity: [0.2, 0.1], currentAcceleration: [0.5, 0.255], targetVelocity: [1, 0.5] });

describe.each([Otg, Tracker])('a joystick in %o', (Loop) => {
  function play(seed: number, round: (value: number) => number, options = {}) {
    const { problem, direction, start } = randomMachine(seed, options);
    const interval = CYCLE_TIME * [1, 3, 8][seed % 3];
    const fields = { ...problem, controlInterface: 'velocity', maxVelocity: undefined } as const;
    const rows = checkedRun(new Loop(start.length, CYCLE_TIME), fields, 1600, (input, time) => {
      const level = stickAt(interval * Math.floor(time / interval));
      input.targetVelocity = direction.map((entry) => round(level * entry));
    });
    expect(rows.filter(({ result }) => result !== 'working' && result !== 'finished')).toEqual([]);
    expect(rows.at(-1)?.v.map(Math.abs)).toEqual(start.map(() => 0));
    const plans = rows.filter(({ isNew }) => isNew);
    const lost = Loop === Otg ? plans.filter(({ isInPhase }) => !isInPhase).length / plans.length : 0;
    return { lost, miss: Math.max(...rows.map(({ v }) => offLine(v, direction))) };
  }

  test.each([
    ['2 decimals', inSteps(100), 0.03, 0.02],
    ['8 bits', inSteps(127), 0.03, 0.02],
    ['3 decimals', inSteps(1000), 0.007, 0],
    ['16 bits', inSteps(32767), 3e-4, 0],
    ['Float32', Math.fround, 4e-7, 0],
  ])('keeps its direction when rounded to %s', (_, round, mostMiss, mostLost) => {
    for (const seed of SEEDS) {
      const { lost, miss } = play(seed, round);
      expect(miss).toBeLessThan(mostMiss);
      expect(lost).toBeLessThanOrEqual(mostLost);
    }
  });

  test.each([{ range: true }, { brakingLimit: true }, { range: true, brakingLimit: true }])(
    'and with %o',
    (options) => {
      for (const seed of SEEDS) {
        const { lost, miss } = play(seed, inSteps(1000), options);
        expect(miss).toBeLessThan(0.007);
        expect(lost).toBeLessThan(0.01);
      }
    },
  );

  test('stops on its line at a position limit', () => {
    const rows = checkedRun(new Loop(2, CYCLE_TIME), { ...slightlyOff, maxPosition: [9, 1] }, 1000, () => {});
    expect(rows.at(-1)?.v).toEqual([0, 0]);
    expect(rows.at(-1)?.p[0]).toBeCloseTo(2, 2);
    expect(rows.at(-1)?.p[1]).toBeCloseTo(1, 14);
  });
});

test('the velocity goes straight to its target, from a start that is no multiple of it', () => {
  const trajectory = checkedPlan(jog({ currentVelocity: [1, 0], targetVelocity: [0, 1] }));
  expect(trajectory.phaseSynchronized).toBe(true);
  // The line has the first axis's acceleration and the second one's jerk.
  expect(trajectory.duration).toBeCloseTo(1 / 1 + 1 / 5, 12);
  for (const time of [0.1, 0.5, 1.1]) {
    const [x, y] = trajectory.at(time).velocity;
    expect(x + y).toBeCloseTo(1, 14);
  }
});

test('an acceleration that is slightly off turns onto the line, and hardly costs time', () => {
  const trajectory = checkedPlan(slightlyOff);
  const onLine = plan({ ...slightlyOff, currentAcceleration: [0.5, 0.25] });
  expect([trajectory.phaseSynchronized, trajectory.limitingAxis]).toEqual([true, 0]);
  expect(trajectory.duration / onLine.duration).toBeCloseTo(1, 2);
  const { velocity, acceleration } = trajectory.at(0.3);
  expect((0.5 - velocity[1]) / (1 - velocity[0])).toBeCloseTo(acceleration[1] / acceleration[0], 14);
  expect([...trajectory.at(trajectory.duration).velocity]).toEqual([1, 0.5]);
});

test.each([
  ['is far off the line', { currentVelocity: 0, currentAcceleration: [0, 3], targetVelocity: [1, 0] }],
  ['is beyond its limit', { currentAcceleration: [1.5, 0.76] }],
  ['is to last', { targetAcceleration: [0.1, 0.05] }],
])('an acceleration that %s gets time synchronization', (_, fields) => {
  const trajectory = checkedPlan({ ...slightlyOff, ...fields });
  expect(trajectory.phaseSynchronized).toBe(false);
  expect(trajectory.toJSON().axes).toEqual(plan({ ...slightlyOff, ...fields, synchronization: 'time' }).toJSON().axes);
});

test('the turn does not carry an axis past a velocity limit that was given', () => {
  const problem = jog({ currentVelocity: [0.95, 0.95], currentAcceleration: [1, 1.01], targetVelocity: 0 });
  expect(checkedPlan(problem).phaseSynchronized).toBe(true);
  expect(checkedPlan({ ...problem, maxVelocity: [1, 2] }).phaseSynchronized).toBe(false);
});

test.each([
  [{ minimumDuration: 3 }, 3],
  [{ durationDiscretization: 'discrete', cycleTime: 0.25 }, 1],
] as const)('the line fills %o', (fields, duration) => {
  const trajectory = checkedPlan({ ...slightlyOff, ...fields });
  expect([trajectory.phaseSynchronized, ...axisDurations(trajectory)]).toEqual([true, duration, duration]);
});

test('the line waits for an axis that is synchronized in time', () => {
  const trajectory = checkedPlan({
    ...jog({ currentVelocity: [1, 0, 0], targetVelocity: [0, 1, 3], maxAcceleration: 1, maxJerk: 1 }),
    currentPosition: [0, 0, 0],
    synchronization: ['phase', 'phase', 'time'],
  });
  expect([trajectory.phaseSynchronized, trajectory.limitingAxis]).toEqual([true, 2]);
  expect(axisDurations(trajectory)).toEqual(about([4, 4, 4]));
});

describe('under a braking limit', () => {
  const thrown = jog({ maxDeceleration: 4, maxJerk: 20, currentVelocity: [1, 0.33], targetVelocity: [-1, -0.34] });

  test('a stick that is thrown back brakes as hard as one that is released', () => {
    const trajectory = checkedPlan(thrown);
    const inTwo = plan({ ...thrown, targetVelocity: 0 }).duration + plan({ ...thrown, currentVelocity: 0 }).duration;
    expect(trajectory.phaseSynchronized).toBe(true);
    expect(trajectory.duration).toBeCloseTo(inTwo, 12);
  });

  test('an axis that reverses on the line keeps the lower limit', () => {
    const trajectory = checkedPlan({ ...thrown, currentVelocity: [-0.1, 1], targetVelocity: [1, 1.2] });
    expect([trajectory.phaseSynchronized, trajectory.at(0.06).acceleration[0]]).toEqual([true, about(1)]);
  });

  test('collinear states leave a line whose jerk would reverse an axis too hard', () => {
    const problem = { ...thrown, currentVelocity: [0.3, 0.3], currentAcceleration: [-3, -3], targetVelocity: -1 };
    expect(checkedPlan(problem).phaseSynchronized).toBe(true);
    expect(checkedPlan({ ...problem, maxJerk: [20, 5] }).phaseSynchronized).toBe(false);
  });

  test('a huge target velocity does not hide that only one axis brakes', () => {
    const trajectory = plan({ ...thrown, maxDeceleration: 0.5, currentVelocity: [1, -1], targetVelocity: 1e18 });
    expect(trajectory.at(1).acceleration[1]).toBeLessThanOrEqual(0.5);
  });

  test('the line is given up where that would take much longer', () => {
    const problem = { ...thrown, currentVelocity: [-1, 1], targetVelocity: [0.1, 1.2] };
    expect(checkedPlan(problem).phaseSynchronized).toBe(false);
  });
});

test('any jog near a line keeps every limit, without a jump', () => {
  for (let seed = 1; seed <= 400; seed++) {
    const { random, problem, direction } = randomMachine(seed, { brakingLimit: seed % 4 > 1 });
    const error = random.pick([1e-7, 1e-3, 0.01]);
    const near = (size: number) => direction.map((entry) => size * entry + random.signed(error));
    const [currentVelocity, currentAcceleration, targetVelocity] = [1, 0.45, 1].map((x) => near(random.signed(x)));
    const fields = { currentVelocity, currentAcceleration, targetVelocity, maxVelocity: undefined };
    const trajectory = checkedPlan({ ...problem, ...fields, controlInterface: 'velocity' });
    if (error < 0.01 && problem.maxDeceleration === undefined) expect(trajectory.phaseSynchronized).toBe(true);
  }
});
