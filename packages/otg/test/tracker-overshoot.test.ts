// A SampledSignal with `overshoot: false`.
import { Input, Otg, Output, plan, SampledSignal, track, Tracker } from '@typev/otg';
import { describe, expect, test } from 'vitest';
import { randomLimits, randomSource, stepFault } from './tracker-support.js';

const LIMITS = { maxVelocity: 2, maxAcceleration: 10, maxJerk: 500 };
const DT = 0.002;
const CASES = 300;

const startAt = ({ position, velocity, acceleration }) => ({
  currentPosition: position,
  currentVelocity: velocity,
  currentAcceleration: acceleration,
});

/** The ends of the range that the fastest stop from a state covers. */
function sweepOf(limits, state) {
  if (limits.maxAcceleration === Infinity && limits.maxJerk === Infinity) return [state.position[0]];
  const stop = plan({ ...limits, ...startAt(state), controlInterface: 'velocity', targetVelocity: 0 });
  const { min, max } = stop.positionExtrema(0);
  return [min, max];
}

/** Fastest moves under `limits`, of which each may give way to the next at any instant. The last one ends at rest. */
function drawHand(random, limits, length) {
  const moves = [];
  let [start, state] = [0, { position: [0], velocity: [0], acceleration: [0] }];
  for (let left = random.pick([1, 1, 2, 6]); left > 0; left--) {
    const targetPosition = state.position[0] + length * random.pick([-1, 1]) * random.spread(0.01, 1);
    const move = plan({ ...limits, ...startAt(state), targetPosition });
    const seconds = move.duration * (left > 1 ? random.pick([1, random.next()]) : 1);
    moves.push({ start, move, seconds });
    [start, state] = [start + seconds, move.at(seconds)];
  }
  const at = (time) => {
    const { start, move, seconds } = moves.findLast((each) => each.start <= time) ?? moves[0];
    return move.at(Math.min(seconds, Math.max(0, time - start)));
  };
  return { at, duration: start };
}

/** Follows a random hand through random sampling. Returns what goes wrong. */
function faultOf(random) {
  const { length, limits } = randomLimits(random);
  const { maxAcceleration, minAcceleration } = limits;
  const braking = random.next() < 0.4 && maxAcceleration < Infinity ? maxAcceleration * random.spread(0.1, 10) : 0;
  if (braking > 0) limits.maxDeceleration = braking;
  const size = length * random.spread(0.1, 10);
  const hand = drawHand(random, limits, size);
  const cycleTime = hand.duration / random.spread(100, 600);
  const interval = cycleTime * random.spread(1, 30);
  const [unevenness, latency] = [random.pick([0, 0.1, 0.9]), interval * random.pick([0, 0, 2])];
  const [losses, varies] = [random.pick([0, 0, 0.3]), random.next() < 0.3];
  const smoothing = random.pick([undefined, undefined, 0, interval * random.spread(0.3, 5)]);
  const timeout = random.pick([undefined, Infinity, 2 * interval]);
  const signal = new SampledSignal(1, cycleTime, { overshoot: false, smoothing, timeout });
  const [tracker, output] = [new Tracker(1, cycleTime), new Output(1)];
  const input = Input.from({ ...limits, currentPosition: [0], targetPosition: 0 });
  const [rows, end, tolerance] = [[], hand.at(Infinity).position[0], 1e-9 * size];
  let [low, high, now, due] = [0, 0, 0, -interval * random.between(0, 4)];
  while (now < hand.duration || Math.abs(output.position[0] - end) > tolerance) {
    for (; due + latency <= now; due += interval * (1 + random.signed(unevenness))) {
      if (random.next() < losses) continue;
      // The range forgets what the axis has left behind, so that a later stop inside it counts too.
      const ahead = random.next() < 0.2 ? [input.targetPosition[0], ...sweepOf(limits, output)] : [low, high];
      const stop = sweepOf(limits, hand.at(due));
      low = Math.min(Math.max(low, Math.min(...ahead)), ...stop);
      high = Math.max(Math.min(high, Math.max(...ahead)), ...stop);
      signal.add(hand.at(due).position, now - due);
    }
    const step = varies ? cycleTime * random.pick([0, 1, 2 * random.next(), 5 * random.next()]) : cycleTime;
    signal.update(input, step);
    if (tracker.update(input, output, step) !== 'working') return tracker.error.message;
    output.passToInput(input);
    now += step;
    const [p, v, a] = [output.position[0], output.velocity[0], output.acceleration[0]];
    if (p > high + tolerance || p < low - tolerance) return `${p} is not from ${low} to ${high} at ${now}`;
    if (rows.push({ p, v, a }) > 20_000) return 'does not settle';
  }
  const widest = {
    maxAcceleration: Math.max(maxAcceleration, braking),
    minAcceleration: Math.min(minAcceleration, -braking),
  };
  return varies ? undefined : stepFault({ ...limits, ...widest }, rows, cycleTime);
}

test('the axis only goes where the signal was, or would get if it stopped at its newest sample', () => {
  for (let seed = 1; seed <= CASES; seed++) expect.soft(faultOf(randomSource(seed)), `seed ${seed}`).toBeUndefined();
});

const ease = (x) => (x <= 0 ? 0 : x >= 1 ? 1 : x ** 3 * (10 - 15 * x + 6 * x * x));
/** From 0.3 s on, with a peak acceleration of 10/√3 times length over time squared. */
const reach = (length, peak) => (t) => length * ease((t - 0.3) / Math.sqrt((10 * length) / (Math.sqrt(3) * peak)));

/** Follows `hand(t)`, a number or a list, which is seen `every` so many cycles. Returns the output of each cycle. */
function watch(hand, { problem = {}, options = {}, every = 17, seconds = 3, chases = false } = {}) {
  const at = (t) => [hand(t)].flat();
  const input = Input.from({ ...LIMITS, currentPosition: at(0), targetPosition: at(0), ...problem });
  const signal = new SampledSignal(input.dofs, DT, { overshoot: false, ...options });
  const [generator, output] = [new (chases ? Otg : Tracker)(input.dofs, DT), new Output(input.dofs)];
  return Array.from({ length: seconds / DT }, (_, cycle) => {
    if (cycle % every === 0) signal.add((input.targetPosition = at(cycle * DT)));
    if (!chases) signal.update(input);
    generator.update(input, output);
    if (generator.error) throw generator.error;
    output.passToInput(input);
    const [p, v, a] = [output.position[0], output.velocity[0], output.acceleration[0]];
    return { t: (cycle + 1) * DT, p, v, a, all: [...output.position], targets: [...input.targetPosition] };
  });
}
const peak = (rows, value = ({ p }) => p) => Math.max(...rows.map(value));

describe('lag and calm', () => {
  test.each([1, 5, 17, 50])('a steady signal, seen every %d cycles, is followed at a steady speed', (every) => {
    for (const speed of [0.01, -0.5, 1.5]) {
      const late = watch((t) => speed * t, { every, seconds: 6 }).slice(-300);
      expect(peak(late, ({ v }) => Math.abs(v / speed - 1))).toBeLessThan(1e-3);
      // One interval to see the signal, one at most for what it may have done unseen, and the axis's own ramp.
      expect(peak(late, ({ t, p }) => t - p / speed)).toBeLessThan(2 * every * DT + 0.01);
    }
  });

  test.each([5, 17, 25])('a reach that is seen every %d cycles lags less than with an Otg', (every) => {
    const problem = { maxAcceleration: 5, maxJerk: 300 };
    for (const effort of [0.4, 0.98]) {
      const hand = reach(0.2, 5 * effort);
      const error = (chases) => Math.hypot(...watch(hand, { problem, every, chases }).map(({ t, p }) => p - hand(t)));
      expect(error(false) / error(true)).toBeLessThan(0.8);
    }
  });

  test('noise is not amplified, and smoothing calms it', () => {
    const unrest = [undefined, 0.1].map((smoothing) => {
      const random = randomSource(1);
      const hand = reach(1, 2);
      const rows = watch((t) => hand(t) + random.signed(0.001), { options: { smoothing } });
      expect(peak(rows)).toBeLessThan(1.001);
      return Math.hypot(...rows.map(({ a }) => a));
    });
    expect(unrest[1]).toBeLessThan(0.7 * unrest[0]);
  });
});

describe('a signal beyond the limits', () => {
  test.each([1.05, 1.3, 2, 10])('a reach at %d times the acceleration limit is passed by less than 2%', (effort) => {
    for (const length of [0.1, 0.3, 1]) {
      const rows = watch(reach(length, 10 * effort));
      expect(peak(rows)).toBeLessThan(1.02 * length);
      expect(rows.at(-1).p).toBeCloseTo(length, 12);
    }
  });

  test('one that stops dead is passed by less than the way that the axis needs to stop', () => {
    const rows = watch((t) => Math.min(2, t), { seconds: 4 });
    expect(peak(rows)).toBeLessThan(2 + 1 / (2 * LIMITS.maxAcceleration));
    expect(rows.at(-1).p).toBeCloseTo(2, 12);
  });

  test.each([undefined, 0, 0.1])('a step of any size is not passed, and is on a line (smoothing %s)', (smoothing) => {
    for (let height = 1e-4; height < 2; height *= 3) {
      const hand = (t) => (t > 0.3 ? [height, -0.3 * height] : [0, 0]);
      const rows = watch(hand, { options: { smoothing }, every: 25, problem: { maxAcceleration: [10, 2] } });
      expect(peak(rows) / height).toBeCloseTo(1, 9);
      expect(peak(rows, ({ targets: [x, y] }) => Math.abs(y + 0.3 * x)) / height).toBeLessThan(1e-14);
    }
  });

  test('samples that come in bursts are not taken for speed', () => {
    const hand = reach(0.5, 3);
    const times = Array.from({ length: 90 }, (_, index) => index / 30);
    const samples = times.map((time, index) => ({ time: time + (index % 2 ? 0 : 0.031), position: [hand(time)] }));
    const states = track({ ...LIMITS, currentPosition: [0], cycleTime: DT, overshoot: false }, samples);
    expect(peak(states, ({ position }) => position[0])).toBeCloseTo(0.5, 9);
  });
});

describe('other fields and options', () => {
  test.each([1, 30])('a braking limit of %d holds either way, and adds little lag', (maxDeceleration) => {
    for (const targetPosition of [-2, 2]) {
      const problem = { maxVelocity: 1, maxDeceleration };
      const move = plan({ ...LIMITS, ...problem, currentPosition: [0], targetPosition });
      const hand = (t) => move.at(Math.min(move.duration, Math.max(0, t - 0.1))).position[0];
      const rows = watch(hand, { problem: { ...problem, maxVelocity: 2 } });
      expect(peak(rows, ({ p }) => p / targetPosition)).toBeCloseTo(1, 9);
      expect(peak(rows, ({ v, a }) => -Math.sign(v) * a)).toBeLessThan(maxDeceleration * (1 + 1e-9));
      expect(Math.abs(rows[700].p - hand(rows[700].t))).toBeLessThan(2 * 17 * DT);
    }
  });

  test('each axis goes by its own limits, range and period', () => {
    const hand = reach(1, 3);
    const problem = {
      maxAcceleration: [3, 30, 3, 3],
      maxPosition: [Infinity, Infinity, 0.6, Infinity],
      period: [Infinity, Infinity, Infinity, 0.4],
    };
    const rows = watch((t) => [hand(t), hand(t), hand(t), hand(t) % 0.4], { problem });
    for (const [dof, end] of [1, 1, 0.6, 1].entries()) {
      expect(peak(rows, ({ all }) => all[dof])).toBeCloseTo(end, 9);
      expect(rows.at(-1).all[dof]).toBeCloseTo(end, 9);
    }
  });

  test('an axis under velocity control takes the speed of the samples', () => {
    expect(watch((t) => 0.5 * t, { problem: { controlInterface: 'velocity' } }).at(-1).v).toBeCloseTo(0.5, 9);
  });

  test('when samples stop coming, it rests at the last one', () => {
    const rows = watch((t) => (t < 1.01 ? t : NaN), { every: 10 });
    expect(peak(rows)).toBeLessThan(1 + 1 / (2 * LIMITS.maxAcceleration));
    expect(rows.at(-1)).toMatchObject({ p: 1, v: 0, a: 0 });
  });

  test.each([0, NaN, -1, Infinity, 1e-300, 1e300])('a limit of %d leaves the target finite, and no trace', (value) => {
    for (const field of Object.keys(LIMITS)) {
      const targets = [value, LIMITS[field]].map((limit) => {
        const input = Input.from({ ...LIMITS, currentPosition: [0] });
        const signal = new SampledSignal(1, 0.01, { overshoot: false });
        for (let cycle = 0; cycle < 1000; cycle++) {
          input[field][0] = cycle < 20 ? limit : LIMITS[field];
          signal.add([Math.sin(0.01 * cycle)]);
          signal.update(input);
          expect(Number.isFinite(input.targetPosition[0])).toBe(true);
        }
        return input.targetPosition[0];
      });
      expect(targets[0]).toBe(targets[1]);
    }
  });

  test('the option is a boolean', () => {
    const message = 'overshoot is 0, but must be true or false';
    expect(() => new SampledSignal(1, DT, { overshoot: 0 })).toThrow(message);
    expect(() => track({ ...LIMITS, currentPosition: [0], cycleTime: DT, overshoot: 0 }, [])).toThrow(message);
  });
});
