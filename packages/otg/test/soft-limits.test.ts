import { Input, Otg, Output, plan, Trajectory } from '@typev/otg';
import { expect, test } from 'vitest';
import { continuedFrom, trajectoryFault } from './support/check-trajectory.js';
import { randomLimits, randomSource } from './tracker-support.js';

const RUNS = Number(process.env.TYPEV_RUNS ?? 150);
const LOWERED = {
  currentPosition: [0],
  currentVelocity: 2,
  targetPosition: 10,
  maxVelocity: 0.2,
  maxAcceleration: 3,
  maxJerk: 2,
};
const SOFT = { ...LOWERED, softLimits: true };

const velocities = (trajectory, until = trajectory.duration, dof = 0) =>
  Array.from({ length: 201 }, (_, step) => trajectory.at((until * step) / 200).velocity[dof]);
const largestRise = (values) => Math.max(...values.slice(1).map((value, index) => value - values[index]));

test("the paper's brake stays the default, and dips", () => {
  expect(Math.min(...velocities(plan(LOWERED), 5))).toBeLessThan(-0.19);
  expect(plan({ ...LOWERED, softLimits: false }).toJSON()).toEqual(plan(LOWERED).toJSON());
});

test('the velocity settles onto the new limit in the shortest time', () => {
  const trajectory = plan(SOFT);
  const settling = 2 * Math.sqrt(1.8 / 2);
  expect(trajectoryFault(SOFT, trajectory)).toBeUndefined();
  expect(trajectory.at(settling - 0.01).velocity[0]).toBeGreaterThan(0.2);
  expect(trajectory.at(settling + 1e-9).velocity[0]).toBe(0.2);
  expect(Math.min(...velocities(trajectory, 30))).toBe(0.2);
  expect([trajectory.brakes(0), trajectory.reverses(0)]).toEqual([true, false]);
});

test.each([2, 2.01, 2.05, 2.1, 2.15, 2.2])('a target only %s away is not overshot', (targetPosition) => {
  const trajectory = plan({ ...SOFT, targetPosition });
  expect(trajectory.positionExtrema(0).max).toBeCloseTo(targetPosition, 13);
  expect(largestRise(velocities(trajectory))).toBeLessThan(1e-13);
});

test('a line of axes settles together', () => {
  const problem = {
    ...SOFT,
    currentPosition: [0, 0],
    currentVelocity: [2, -1],
    targetPosition: [10, -5],
    synchronization: 'phase',
  };
  const trajectory = plan(problem);
  expect(trajectory.phaseSynchronized).toBe(true);
  expect(Math.max(...velocities(trajectory, 30, 1))).toBeCloseTo(-0.1, 14);
});

test('it gives way to a position limit', () => {
  const problem = { ...SOFT, targetPosition: 1, maxPosition: 1.95 };
  expect(plan(problem).positionExtrema(0).max).toBeLessThanOrEqual(1.95);
});

test('the option is checked, kept in JSON, and noticed by a running loop', () => {
  expect(() => plan({ ...LOWERED, softLimits: 'yes' })).toThrow("softLimits is 'yes', but must be true or false");
  expect(Trajectory.fromJSON(JSON.stringify(plan(SOFT))).minimumDuration(0)).toBe(plan(SOFT).duration);
  const [otg, input, output] = [new Otg(1, 0.01), Input.from(LOWERED), new Output(1)];
  otg.update(input, output);
  output.passToInput(input);
  input.softLimits = true;
  otg.update(input, output);
  expect(output.newCalculation).toBe(true);
});

test('from any state the motion is valid, and replanning continues it', () => {
  for (let seed = 1; seed <= 10 * RUNS; seed++) {
    const random = randomSource(seed);
    const { length, time, limits } = randomLimits(random);
    const slowest = Math.min(limits.maxVelocity, -limits.minVelocity);
    const gentlest = Math.min(
      limits.maxAcceleration,
      -limits.minAcceleration,
      Math.sqrt(slowest * limits.maxJerk),
      (10 * length) / time ** 2,
    );
    const problem = {
      ...limits,
      softLimits: true,
      currentPosition: [random.signed(length)],
      currentVelocity: random.signed(8 * slowest),
      currentAcceleration: random.pick([0, random.signed(3 * gentlest)]),
      targetPosition: random.signed(random.spread(0.3, 100) * length),
      targetVelocity: random.pick([0, random.signed(0.5 * slowest)]),
      targetAcceleration: random.pick([0, 0, random.signed(0.9 * gentlest)]),
    };
    const trajectory = plan(problem);
    expect(trajectoryFault(problem, trajectory), `seed ${seed}`).toBeUndefined();
    const at = random.next() ** 3 * trajectory.duration;
    const rest = plan(continuedFrom(problem, trajectory.at(at)));
    expect((at + rest.duration) / trajectory.duration, `seed ${seed}`).toBeCloseTo(1, 6);
  }
});

test('toward a standing target that it can stop at, the axis only ever slows down', () => {
  for (let seed = 1; seed <= 2 * RUNS; seed++) {
    const random = randomSource(seed);
    const { limits } = randomLimits(random);
    if (limits.maxJerk === Infinity) continue;
    const start = { ...limits, currentPosition: [0], currentVelocity: random.spread(1.01, 50) * limits.maxVelocity };
    const stop = plan({ ...start, controlInterface: 'velocity' });
    const targetPosition = stop.at(stop.duration).position[0] * (1 + random.spread(1e-6, 10));
    const problem = {
      ...start,
      targetPosition,
      softLimits: true,
      minimumDuration: random.pick([0, 3 * stop.duration]),
    };
    const trajectory = plan(problem);
    expect(trajectoryFault(problem, trajectory), `seed ${seed}`).toBeUndefined();
    expect(largestRise(velocities(trajectory)) / start.currentVelocity, `seed ${seed}`).toBeLessThan(1e-9);
  }
});
