import { plan } from '@typev/otg';
import { expect, test } from 'vitest';
import { follow, randomLimits, randomSource, SIGNALS, stepFault } from './tracker-support.js';

const RUNS = Number(process.env.TYPEV_RUNS ?? 120);

test.each(Object.keys(SIGNALS))('a %s signal never breaks a limit', (kind) => {
  for (let seed = 1; seed <= RUNS; seed++) {
    const random = randomSource(seed);
    const { length, time, limits } = randomLimits(random);
    const origin = random.pick([0, 0, 100]) * length;
    const edge = () => random.pick([Infinity, 0, random.spread(0.001, 2), random.spread(0.1, 2)]) * length;
    const problem = {
      ...limits,
      currentPosition: [origin],
      minPosition: origin - edge(),
      maxPosition: origin + edge(),
    };
    const unit = SIGNALS[kind](random);
    const signal = (t) =>
      unit(t / time).map((value, order) => (order === 0 ? origin : 0) + (value * length) / time ** order);
    const dt = random.pick([0.001, 0.004, 0.01, 0.1]) * time;
    expect(stepFault(problem, follow(problem, signal, dt, 600), dt), `seed ${seed}`).toBeUndefined();
  }
});

test('from any start, with odd limits and under velocity control, the axis gets within its limits and stays', () => {
  for (let seed = 1; seed <= RUNS; seed++) {
    const random = randomSource(seed);
    const odd = random.pick([
      {},
      { minVelocity: 0 },
      { maxVelocity: Infinity, minVelocity: -Infinity },
      { maxJerk: Number.MAX_VALUE },
      { maxAcceleration: 1e300, minAcceleration: -1e300 },
      { maxAcceleration: Infinity, maxJerk: Infinity },
      { maxVelocity: Infinity, minVelocity: -Infinity, controlInterface: 'velocity' },
    ]);
    const limits = {
      maxVelocity: 1,
      minVelocity: -0.7,
      maxAcceleration: 4,
      minAcceleration: -3,
      maxJerk: 30,
      minPosition: -6,
      maxPosition: 6,
      ...odd,
    };
    const start = {
      currentPosition: [random.signed()],
      currentVelocity: random.signed(2),
      currentAcceleration: random.signed(6),
    };
    const unit = SIGNALS[random.pick(Object.keys(SIGNALS))](random);
    const rows = follow({ ...limits, ...start }, (t) => unit(t).map((value) => 4 * value), 0.01, 600);
    expect(stepFault(limits, rows.slice(150), 0.01, 1), `seed ${seed}`).toBeUndefined();
  }
});

test('a ramp is caught within a cycle of the optimum, in any units', () => {
  for (let seed = 1; seed <= RUNS; seed++) {
    const random = randomSource(seed);
    const { length, time, limits } = randomLimits(random);
    const speed = random.pick([0, 0.3, 0.7, 0.98]) * random.pick([limits.maxVelocity, limits.minVelocity]);
    const start = random.signed(0.5) * length;
    const shifted = { maxVelocity: limits.maxVelocity - speed, minVelocity: limits.minVelocity - speed };
    const best = plan({
      ...limits,
      ...shifted,
      currentPosition: [-start],
      currentVelocity: -speed,
      targetPosition: 0,
    }).duration;
    const dt = Math.max(0.002 * time, best / 500.5);
    const rows = follow(limits, (t) => [start + speed * t, speed, 0], dt, Math.ceil(best / dt) + 20);
    expect(stepFault(limits, rows, dt), `seed ${seed}`).toBeUndefined();
    expect(rows.findLast((row) => !row.caught).t, `seed ${seed}`).toBeLessThan(best + dt);
  }
});

test('after any signal, a ramp is caught within a second of the optimum', () => {
  const limits = { maxVelocity: 0.8, maxAcceleration: 2, maxJerk: 5 };
  for (let seed = 1; seed <= RUNS; seed++) {
    const random = randomSource(seed);
    const wild = SIGNALS[random.pick(Object.keys(SIGNALS))](random);
    const [start, speed] = [random.signed(), random.signed(0.6)];
    const rows = follow(limits, (t) => (t < 3.005 ? wild(t) : [start + speed * (t - 3), speed, 0]), 0.01, 2500);
    const { p, v, a } = rows[300];
    const relative = {
      currentPosition: [p - start],
      currentVelocity: v - speed,
      currentAcceleration: a,
      targetPosition: 0,
    };
    const best = plan({ ...limits, ...relative, maxVelocity: 0.8 - speed, minVelocity: -0.8 - speed }).duration;
    expect(rows.findLast((row) => !row.caught).t - 3 - best, `seed ${seed}`).toBeLessThan(1);
  }
});

test('a motion planned on the same limits is reproduced', () => {
  for (let seed = 1; seed <= RUNS; seed++) {
    const random = randomSource(seed);
    const { length, limits } = randomLimits(random);
    const trajectory = plan({ ...limits, currentPosition: [0], targetPosition: random.signed(3) * length });
    const signal = (t) => {
      const { position, velocity, acceleration } = trajectory.at(t);
      return [position[0], velocity[0], acceleration[0]];
    };
    const dt = trajectory.duration / random.between(20, 500);
    const rows = follow(limits, signal, dt, 520);
    expect(stepFault(limits, rows, dt), `seed ${seed}`).toBeUndefined();
    expect(Math.max(...rows.slice(1).map((row) => Math.abs(row.error))) / length, `seed ${seed}`).toBeLessThan(1e-10);
  }
});
