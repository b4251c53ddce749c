import { Input, Output, SampledSignal, Tracker } from '@typev/otg';
import { describe, expect, test } from 'vitest';
import { randomLimits, randomSource, SIGNALS, sine } from './tracker-support.js';

const RUNS = Number(process.env.TYPEV_RUNS ?? 60);
const LIMITS = { maxVelocity: 0.8, maxAcceleration: 2, maxJerk: 5 };
const SLACKS = [1, 1 + 1e-9, 1 + 1e-9, 1 + 1e-9];

/** Steps in cycles. */
const STEPS = {
  jitter: (random) => random.between(0.5, 1.5),
  stalls: (random) => random.pick([1, 1, 1, 1, 0, random.spread(2, 300)]),
  bursts: (random) => random.pick([1, 0, random.spread(1e-18, 1), random.spread(1e-6, 1), 1e-200, Number.MIN_VALUE]),
  any: (random) => random.spread(1e-5, 1e4),
};

const stateOf = (output) => [output.position[0], output.velocity[0], output.acceleration[0]];

/** One axis. `advance` gives it the state that `signal` has at the end of the step. */
function rig(problem, signal, cycleTime, options = {}) {
  const input = Input.from({ currentPosition: [0], ...problem });
  const output = new Output(1);
  const tracker = new Tracker(1, cycleTime, options);
  const start = [input.currentPosition[0], input.currentVelocity[0], input.currentAcceleration[0]];
  const rows = [{ step: 0, state: start, jerk: 0 }];
  function advance(step?) {
    const seconds = Number.isFinite(step) && step >= 0 ? step : cycleTime;
    [input.targetPosition[0], input.targetVelocity[0], input.targetAcceleration[0]] = signal(output.time + seconds);
    const result = tracker.update(input, output, step);
    output.passToInput(input);
    rows.push({ step: seconds, state: stateOf(output), jerk: output.jerk[0] });
    return result;
  }
  return { input, output, tracker, rows, advance };
}

/**
 * The first limit that unevenly spaced states break. By the mean value theorem, n! times the nth divided difference of
 * a quantity is its nth derivative at some instant, and so within that one's limits.
 */
function unevenFault(problem, rows) {
  const { maxVelocity, maxAcceleration, maxJerk, minPosition = -Infinity, maxPosition = Infinity } = problem;
  const { minVelocity = -maxVelocity, minAcceleration = -maxAcceleration } = problem;
  const lows = [minPosition, minVelocity, minAcceleration, -maxJerk];
  const highs = [maxPosition, maxVelocity, maxAcceleration, maxJerk];
  const isWithin = (order, value, noise) =>
    value >= lows[order] * SLACKS[order] - noise && value <= highs[order] * SLACKS[order] + noise;
  const jerky = rows.findIndex(({ jerk }) => !isWithin(3, jerk, 0));
  if (jerky >= 0) return `the jerk in step ${jerky}`;
  for (let quantity = 0; quantity < 3; quantity++) {
    let values = rows.map(({ state }) => state[quantity]);
    const size = Math.max(...values.map(Math.abs));
    let noises = values.map(() => (quantity === 0 ? 1e-13 : 1e-11) * size);
    for (let n = 0; quantity + n <= 3; n++) {
      // Over no time at all, the noise is infinite and the difference may be NaN.
      const broken = values.findIndex((value, k) => noises[k] < Infinity && !isWithin(quantity + n, value, noises[k]));
      if (broken >= 0)
        return `difference ${n} of quantity ${quantity}: ${JSON.stringify(rows.slice(broken, broken + n + 1))}`;
      const meanStep = (k) => rows.slice(k + 1, k + n + 2).reduce((sum, { step }) => sum + step, 0) / (n + 1);
      noises = noises.slice(1).map((noise, k) => (noise + noises[k]) / meanStep(k));
      values = values.slice(1).map((value, k) => (value - values[k]) / meanStep(k));
    }
  }
  return undefined;
}

test('the check finds a tracker that is not told of the steps', () => {
  const { rows, advance } = rig(LIMITS, () => [1, 0, 0], 0.01);
  for (let cycle = 0; cycle < 100; cycle++) advance();
  expect(unevenFault(LIMITS, rows)).toBeUndefined();
  rows[10].step *= 0.999;
  expect(unevenFault(LIMITS, rows)).toBeDefined();
});

describe.each(Object.keys(STEPS))('with steps of the kind %s', (steps) => {
  test.each(Object.keys(SIGNALS))('a %s signal breaks no limit, and nor does braking for its gaps', (kind) => {
    for (let seed = 1; seed <= RUNS; seed++) {
      const random = randomSource(seed);
      const { length, time, limits } = randomLimits(random);
      const origin = random.pick([0, 0, 100]) * length;
      const edge = () => random.pick([Infinity, Infinity, 0, random.spread(0.001, 2)]) * length;
      const range = { minPosition: origin - edge(), maxPosition: origin + edge() };
      const problem = {
        ...limits,
        ...range,
        currentPosition: [origin],
        period: random.pick([Infinity, Infinity, length]),
      };
      if (limits.maxAcceleration < Infinity && random.next() < 0.2)
        Object.assign(problem, { controlInterface: 'velocity', maxVelocity: Infinity, minVelocity: -Infinity });
      const unit = SIGNALS[kind](random);
      let isLost = false;
      const signal = (t) =>
        unit(t / time).map(
          (value, order) => (isLost ? NaN : order === 0 ? origin : 0) + (value * length) / time ** order,
        );
      const cycleTime = random.pick([0.001, 0.01, 0.1]) * time;
      const { rows, advance } = rig(problem, signal, cycleTime, { onError: 'brake' });
      for (let cycle = 0; cycle < 300; cycle++) {
        isLost = cycle % 100 >= 80;
        const result = advance(cycleTime * STEPS[steps](random));
        if (result !== (isLost ? 'invalid-input' : 'working')) expect.fail(`seed ${seed}, step ${cycle}: ${result}`);
      }
      expect(unevenFault(problem, rows), `seed ${seed}`).toBeUndefined();
    }
  });

  test('a wave within the limits is caught, and then reproduced', () => {
    const random = randomSource(1);
    const wave = sine(0.3, 1, 1);
    const { output, advance } = rig(LIMITS, wave, 0.001);
    while (output.time < 10) advance(0.001 * Math.min(500, STEPS[steps](random)));
    for (let cycle = 0; cycle < 300; cycle++) {
      advance(0.001 * Math.min(500, STEPS[steps](random)));
      expect(Math.abs(output.position[0] - wave(output.time)[0])).toBeLessThan(1e-12);
    }
  });
});

test('a ramp is caught in the step in which the fastest motion meets it', () => {
  const random = randomSource(2);
  const { output, tracker, advance } = rig(LIMITS, (t) => [0.5 * t, 0.5, 0], 0.01);
  while (output.time < 1.28) advance(0.01 * STEPS.jitter(random));
  advance(1.311 - output.time);
  expect(tracker.caught).toBe(false);
  advance(0.002);
  expect(tracker.caught).toBe(true);
});

test('a step of the cycle time is the default', () => {
  const [given, omitted] = [0.01, undefined].map((step) => {
    const { rows, advance } = rig(LIMITS, sine(2, 3), 0.01);
    for (let cycle = 0; cycle < 200; cycle++) advance(step);
    return rows;
  });
  expect(given).toEqual(omitted);
});

test.each([LIMITS, { maxVelocity: 0.8 }])(
  'a step of 0 moves nothing, and says whether that is the signal',
  (limits) => {
    let offset = 0;
    const { output, tracker, advance } = rig(limits, (t) => [0.5 * t + offset, 0.5, 0], 0.01);
    for (let cycle = 0; cycle < 200; cycle++) advance();
    const before = [output.time, ...stateOf(output)];
    for (offset of [0, 1]) {
      expect(advance(0)).toBe('working');
      expect([output.time, ...stateOf(output), output.jerk[0]]).toEqual([...before, 0]);
      expect(tracker.caught).toBe(offset === 0);
    }
  },
);

test('a step of 0 still reports an axis that is too fast for its range', () => {
  const { advance } = rig({ ...LIMITS, currentVelocity: 0.8, maxPosition: 0.1 }, () => [0, 0, 0], 0.01);
  expect(advance(0)).toBe('position-limit');
});

test.each([
  ['by rounding', [0.5, -0.1, -0.2], 0.5, 4],
  ['on its way back', [0, -0.5, -0.2], 0.2, 10],
])('a step that holds a whole move does not end beyond the range %s', (_, target, maxPosition, step) => {
  const problem = { maxVelocity: 1, maxAcceleration: 1, maxJerk: 1, minPosition: -1, maxPosition };
  const { output, advance } = rig(problem, () => target, 0.01);
  expect(advance(step)).toBe('working');
  expect(output.position[0]).toBeLessThanOrEqual(maxPosition);
});

test.each([-1, NaN, Infinity, '1'])('the step %s is an error, which keeps the output or brakes for a cycle', (step) => {
  for (const onError of ['keep', 'brake']) {
    const { output, tracker, rows, advance } = rig(LIMITS, (t) => [0.5 * t, 0.5, 0], 0.01, { onError });
    for (let cycle = 0; cycle < 200; cycle++) advance();
    expect(advance(step)).toBe('invalid-input');
    expect(tracker.error).toMatchObject({ field: 'timeStep', value: step });
    expect(output.time).toBeCloseTo(onError === 'keep' ? 2 : 2.01, 12);
    expect(rows.at(-1).state[2]).toBeCloseTo(onError === 'keep' ? 0 : -0.05, 12);
    expect(advance()).toBe('working');
  }
});

describe('a SampledSignal', () => {
  const input = Input.from({ currentPosition: [0], maxVelocity: 2, maxAcceleration: 10, maxJerk: 500 });

  /** Follows the ramp t / 2 for three seconds. Returns the time. */
  function feed(signal, nextStep) {
    let time = 0;
    for (let cycle = 0; time < 3; cycle++) {
      if (cycle % 10 === 0) signal.add([0.5 * time]);
      const step = nextStep();
      signal.update(input, step);
      time += step;
    }
    return time;
  }

  test('has no lag behind a ramp, however the steps vary', () => {
    const random = randomSource(3);
    const time = feed(new SampledSignal(1, 0.001), () => random.pick([0, 0.001, random.between(0, 0.004)]));
    expect(input.targetPosition[0]).toBeCloseTo(0.5 * time, 9);
    expect(input.targetVelocity[0]).toBeCloseTo(0.5, 7);
  });

  test('stands at its last sample after a step beyond the timeout, unless that sample is from the end of it', () => {
    for (const age of [0, -1]) {
      const signal = new SampledSignal(1, 0.001);
      const position = 0.5 * (feed(signal, () => 0.001) - age);
      signal.add([position], age);
      signal.update(input, 1);
      expect(signal.stale).toBe(age === 0);
      expect(input.targetPosition[0]).toBeCloseTo(position, 6);
    }
  });

  test('takes a bad step for a cycle, as a braking tracker does', () => {
    const signal = new SampledSignal(1, 0.001);
    const time = feed(signal, () => 0.001);
    signal.update(input, NaN);
    expect(input.targetPosition[0]).toBeCloseTo(0.5 * (time + 0.001), 9);
  });
});
