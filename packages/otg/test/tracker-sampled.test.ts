import { Input, Output, SampledSignal, track, Tracker } from '@typev/otg';
import { describe, expect, test } from 'vitest';
import { follow, randomSource, sine, stepFault } from './tracker-support.js';

const LIMITS = { maxVelocity: 2, maxAcceleration: 10, maxJerk: 500 };
const DT = 0.001;
const rms = (values) => Math.sqrt(values.reduce((sum, value) => sum + value * value, 0) / values.length);

/** A camera of about 30 Hz that sees `truth(t)` until `until`, with its latency known. */
function film(truth, options, { seconds = 8, until = Infinity, noise = 0, latency = 0 } = {}) {
  const random = randomSource(3);
  const input = Input.from({ ...LIMITS, currentPosition: [0] });
  const [signal, tracker, output] = [new SampledSignal(1, DT, options), new Tracker(1, DT), new Output(1)];
  const rows = [];
  let [due, seen] = [0, 0];
  for (let cycle = 0; cycle < seconds / DT; cycle++) {
    const now = cycle * DT;
    if (now >= due && now < until) {
      seen = truth(now - latency) + random.signed(noise);
      signal.add([seen], latency);
      due = now + random.between(0.015, 0.05);
    }
    signal.update(input);
    if (tracker.update(input, output) !== 'working') throw tracker.error;
    output.passToInput(input);
    const p = output.position[0];
    rows.push({ t: now + DT, p, v: output.velocity[0], a: output.acceleration[0], error: p - truth(now + DT) });
  }
  expect(stepFault(LIMITS, rows, DT)).toBeUndefined();
  return { rows, late: rows.slice(rows.length / 2), seen, signal };
}

describe('positions alone', () => {
  test.each([undefined, 0, 0.1])('a conveyor is followed without lag at a smoothing of %s', (smoothing) => {
    const { late } = film((t) => 0.5 * t, { smoothing }, { latency: 0.04 });
    expect(rms(late.map(({ error }) => error))).toBeLessThan(1e-9);
    expect(rms(late.map(({ a }) => a))).toBeLessThan(1e-6);
  });

  test('more smoothing gives a calmer motion and more lag', () => {
    const settings = [0, 0.03, 0.1, 0.3].map((smoothing) => ({ smoothing }));
    const unrest = settings.map((options) =>
      rms(film((t) => 0.2 * t, options, { noise: 0.001 }).late.map(({ a }) => a)),
    );
    const lag = settings.map((options) =>
      rms(film((t) => 0.3 * Math.sin(2 * t), options).late.map(({ error }) => error)),
    );
    expect(unrest).toEqual(unrest.toSorted((x, y) => y - x));
    expect(lag).toEqual(lag.toSorted((x, y) => x - y));
    expect(unrest[3]).toBeLessThan(0.05 * unrest[0]);
    expect(lag[1]).toBeLessThan(0.002);
  });

  test.each([undefined, 0.5])('when samples stop coming, it rests at the last one (timeout %s)', (timeout) => {
    const { rows, seen, signal } = film((t) => 0.5 * t, { timeout }, { seconds: 4, until: 2 });
    expect(signal.stale).toBe(true);
    expect(rows.at(-1)).toMatchObject({ p: seen, v: 0, a: 0 });
    expect(Math.max(...rows.map(({ p }) => p))).toBeLessThan(seen + 0.5 * (timeout ?? 0.15) + 0.03);
  });

  test('before the first sample it stays, and bad samples are ignored', () => {
    const input = Input.from({ ...LIMITS, currentPosition: [3] });
    const signal = new SampledSignal(1, DT);
    expect(signal.add([NaN])).toBe(false);
    signal.update(input);
    expect([input.targetPosition[0], input.targetVelocity[0], signal.stale]).toEqual([3, 0, true]);
    expect(signal.add([4])).toBe(true);
    signal.update(input);
    expect(signal.add([5], 0.1)).toBe(false);
    signal.update(input);
    expect([input.targetPosition[0], signal.stale]).toEqual([4, false]);
    expect(() => signal.add([1, 2])).toThrow(/one per axis/);
    expect(() => new SampledSignal(1, DT, { smoothing: -1 })).toThrow(/smoothing/);
    expect(() => new SampledSignal(1, DT, { smothing: 1 })).toThrow(/no field/);
  });
});

describe('the prediction is bounded', () => {
  const positionsOf = (options, values, interval) => {
    const samples = values.map((value, index) => ({ time: index * interval, position: [value] }));
    return track({ ...LIMITS, currentPosition: [0], cycleTime: 0.002, ...options }, samples).map(
      ({ position }) => position[0],
    );
  };
  const beyond = (positions, height) => Math.max(Math.max(...positions) / height - 1, -Math.min(...positions) / height);

  test.each([undefined, 0, 0.1])('a step is not overshot at a smoothing of %s', (smoothing) => {
    for (const height of [0.001, 0.03, 1]) {
      const positions = positionsOf(
        { smoothing },
        Array.from({ length: 100 }, (_, index) => (index < 10 ? 0 : height)),
        0.03,
      );
      expect(beyond(positions, height)).toBeLessThan(0.03);
      expect(positions.at(-1)).toBeCloseTo(height, 9);
    }
  });

  test('samples that come only when the value changes stay between their values', () => {
    expect(beyond(positionsOf({}, [0, 0.1, 0, 0, 0.1, 0, 0.1, 0.1], 1), 0.1)).toBeLessThan(1e-6);
  });

  test('a parabola has no lag, also where it turns round', () => {
    const { late } = film((t) => 0.1 * (t - 6) ** 2 - 3.6);
    expect(rms(late.map(({ error }) => error))).toBeLessThan(1e-9);
  });
});

describe('a recorded signal', () => {
  const problem = { ...LIMITS, currentPosition: [0], cycleTime: 0.01 };

  test('full states give what the control loop gives', () => {
    const signal = sine(1, 3);
    const rows = follow(LIMITS, signal, 0.01, 300).slice(1);
    const samples = rows
      .map(({ t }) => signal(t))
      .map(([p, v, a]) => ({ position: [p], velocity: [v], acceleration: [a] }));
    expect(track(problem, samples).map(({ time, position }) => [time, position[0]])).toEqual(
      rows.map(({ t, p }) => [t, p]),
    );
  });

  test('positions may come at any times', () => {
    const times = Array.from({ length: 101 }, (_, index) => index / 25 + 0.01 * Math.sin(index * Math.PI * 0.3));
    const states = track(
      problem,
      times.map((time) => ({ time: 50 + time, position: [0.5 * time] })),
    );
    expect(states).toHaveLength(401);
    expect(states.at(-1).position[0]).toBeCloseTo(2, 9);
  });

  test('bad samples are named', () => {
    expect(track(problem, [])).toEqual([]);
    expect(() => track(problem, [{ position: [0] }, { position: [NaN] }])).toThrow(
      'signal[1].position of axis 0 is NaN',
    );
    expect(() =>
      track(problem, [
        { position: [0], time: 1 },
        { position: [0], time: 1 },
      ]),
    ).toThrow(/signal\[1\].time/);
    expect(() => track(problem, [{ position: [0], velocity: [0] }, { position: [0] }])).toThrow(/signal\[1\].velocity/);
    expect(() =>
      track(problem, [
        { position: [0], time: 0 },
        { position: [0], time: 1e9 },
      ]),
    ).toThrow(/need a Tracker/);
    expect(() => track({ ...problem, maxJerk: -1 }, [{ position: [0] }])).toThrow(/maxJerk of axis 0/);
  });
});
