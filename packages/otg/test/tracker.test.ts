import { Input, Output, Tracker } from '@typev/otg';
import { describe, expect, test } from 'vitest';
import { follow, randomSource, sine, stepFault } from './tracker-support.js';

const LIMITS = { maxVelocity: 0.8, maxAcceleration: 2, maxJerk: 5 };
const DT = 0.01;
const largest = (rows, key) => Math.max(...rows.map((row) => Math.abs(row[key])));
const between = (rows, from, to = Infinity) => rows.filter(({ t }) => t >= from - 1e-9 && t < to - 1e-9);

describe('a signal within the limits', () => {
  test('a ramp is caught at the optimum after its start and its stop', () => {
    const rows = follow(LIMITS, (t) => (t < 2 ? [0.5 * t, 0.5, 0] : [1, 0, 0]), DT, 500);
    expect(stepFault(LIMITS, rows, DT)).toBeUndefined();
    expect(largest(between(rows, 1.32, 2), 'error')).toBe(0);
    expect(largest(between(rows, 3.31), 'error')).toBe(0);
  });

  test.each([0.01, 0.001, 0.0001])('sin(0.4 t) is reproduced exactly at a cycle of %s s', (dt) => {
    const signal = sine(1, 0.4);
    const rows = between(follow(LIMITS, signal, dt, Math.min(40 / dt, 60_000)), 1.3);
    expect(rows.every(({ t, error, a, caught }) => caught && error === 0 && a === signal(t)[2])).toBe(true);
  });

  test.each([1, 2, 2.6, 4, 10])('a sine of %s rad/s that takes 90% of a limit is caught', (rate) => {
    const amplitude = 0.9 * Math.min(0.8 / rate, 2 / rate ** 2, 5 / rate ** 3);
    for (const phase of [0, 1, 2])
      expect(largest(between(follow(LIMITS, sine(amplitude, rate, phase), DT, 1000), 5), 'error')).toBe(0);
  });

  test('a signal without its acceleration is still followed closely', () => {
    const rows = follow(LIMITS, (t) => [Math.sin(0.4 * t), 0.4 * Math.cos(0.4 * t), 0], DT, 3000);
    expect(largest(between(rows, 3), 'error')).toBeLessThan(2e-4);
  });

  test('noise in every derivative does not drive the axis away', () => {
    const random = randomSource(1);
    const noisy = (t) => sine(1, 0.4)(t).map((value, order) => value + random.signed([1e-3, 0.14, 24][order]));
    expect(largest(between(follow(LIMITS, noisy, DT, 4000), 5), 'error')).toBeLessThan(0.05);
  });
});

describe('a signal beyond the limits', () => {
  test('a ramp that is too fast is followed at full speed, and caught when it stands', () => {
    const rows = follow(LIMITS, (t) => (t < 2 ? [2 * t, 2, 0] : [4, 0, 0]), DT, 600);
    expect(between(rows, 0.81, 4.9).every(({ v }) => v === 0.8)).toBe(true);
    expect(largest(rows, 'p')).toBeCloseTo(4, 12);
    expect(largest(between(rows, 5.81), 'error')).toBe(0);
  });

  test.each([1, 2, 2.6, 4, 10, 60])('a sine of %s rad/s does not swing the axis out', (rate) => {
    for (const overload of [1.05, 1.2, 1.5, 2, 4, 30, 1000]) {
      const amplitude = overload * Math.min(0.8 / rate, 2 / rate ** 2, 5 / rate ** 3);
      const rows = follow(LIMITS, sine(amplitude, rate), DT, 4000);
      // The second term is what the jerk limit moves the axis in five cycles.
      expect(largest(between(rows, 20), 'p'), `overload ${overload}`).toBeLessThan(
        1.75 * amplitude + (5 * (5 * DT) ** 3) / 6,
      );
    }
  });

  test('a lowered velocity limit is settled onto', () => {
    const rows = follow({ ...LIMITS, currentVelocity: 2 }, (t) => [100 + t, 1, 0], DT, 300);
    expect(Math.min(...rows.map(({ v }) => v))).toBeCloseTo(0.8, 14);
    expect(rows.at(-1).v).toBe(0.8);
  });
});

describe('position limits', () => {
  test('the axis rests at the limit while the signal is beyond it, and follows it back', () => {
    const limits = { ...LIMITS, minPosition: -0.5, maxPosition: 0.7 };
    const rows = follow(limits, sine(1, 0.4), DT, 1600);
    expect(stepFault(limits, rows, DT)).toBeUndefined();
    expect(between(rows, 2.4, 5.9).every(({ p, v, a }) => Math.abs(p - 0.7) < 1e-14 && v === 0 && a === 0)).toBe(true);
    expect(largest(between(rows, 7.2, 8.7), 'error')).toBe(0);
    expect(between(rows, 10, 14).every(({ p }) => Math.abs(p + 0.5) < 1e-14)).toBe(true);
  });

  test('an axis that can speed up at once, but not slow down, still gets to the limit', () => {
    const limits = { maxVelocity: 1, minAcceleration: -3, maxPosition: 0.1 };
    const rows = follow(limits, (t) => [t, 1, 0], DT, 100);
    expect(stepFault({ ...limits, maxAcceleration: Infinity }, rows, DT)).toBeUndefined();
    expect(rows.at(-1).p).toBeCloseTo(0.1, 14);
  });

  test('an axis that starts outside comes back and goes no farther out', () => {
    const rows = follow({ ...LIMITS, currentPosition: [2], maxPosition: 1 }, (t) => [3 + t, 1, 0], DT, 300);
    expect(largest(rows, 'p')).toBe(2);
    expect(rows.at(-1).p).toBeCloseTo(1, 14);
  });

  test('an axis that comes in too fast is reported, and braked', () => {
    const input = Input.from({
      ...LIMITS,
      currentPosition: [0, 0.9],
      currentVelocity: [0, 0.8],
      targetPosition: 0.9,
      maxPosition: 1,
    });
    const [tracker, output] = [new Tracker(2, DT), new Output(2)];
    expect(tracker.update(input, output)).toBe('position-limit');
    const { dof, amount, time } = tracker.error;
    let [farthest, when] = [0, 0];
    for (let cycle = 0; cycle < 400; cycle++) {
      if (output.position[1] > farthest) [farthest, when] = [output.position[1], output.time];
      output.passToInput(input);
      tracker.update(input, output);
    }
    expect(dof).toBe(1);
    expect(farthest - 1).toBeCloseTo(amount, 4);
    expect(when).toBeCloseTo(time, 1);
    expect([tracker.error, output.position[1]]).toEqual([undefined, 0.9]);
  });
});

describe('the interface', () => {
  test('disabled, locked and velocity-controlled axes run beside tracking ones', () => {
    const input = Input.from({
      ...LIMITS,
      currentPosition: [0, 0, 0, 0, 0],
      targetPosition: [1, NaN, 1, NaN, -1],
      targetVelocity: [0, 0, 0, 1.5, 0],
      maxJerk: [5, 5, 0, 5, 5],
      minVelocity: [-1, -1, -1, -1, 0],
      enabled: [true, false, true, true, true],
      controlInterface: ['position', 'position', 'position', 'velocity', 'position'],
    });
    const [tracker, output] = [new Tracker(5, DT), new Output(5)];
    for (let cycle = 0; cycle < 300; cycle++) {
      expect(tracker.update(input, output)).toBe('working');
      output.passToInput(input);
    }
    expect([0, 1, 2, 4].map((dof) => output.position[dof])).toEqual([1, 0, 0, 0]);
    expect(output.velocity[3]).toBe(1.5);
    expect(tracker.caught).toBe(false);
  });

  test.each([
    ['targetPosition', NaN],
    ['targetVelocity', Infinity],
    ['targetAcceleration', NaN],
    ['currentVelocity', NaN],
    ['maxJerk', -1],
    ['maxPosition', NaN],
    ['minPosition', 7],
  ])('%s of %s is named, and leaves the output as it was', (field, value) => {
    const input = Input.from({ ...LIMITS, currentPosition: [0, 0], targetPosition: 1, maxPosition: 5 });
    const [tracker, output] = [new Tracker(2, DT), new Output(2)];
    tracker.update(input, output);
    output.passToInput(input);
    const before = [...output.position];
    input[field][1] = value;
    expect(tracker.update(input, output)).toBe('invalid-input');
    expect(tracker.error).toMatchObject({ field, dof: 1, value });
    expect([...output.position]).toEqual(before);
  });

  test('sizes must agree', () => {
    expect(new Tracker(2, DT).update(new Input(3), new Output(2))).toBe('invalid-input');
    expect(() => new Tracker(2, 0)).toThrow(/cycleTime/);
  });
});
