// The Tracker as hardware runs it: with errors, rounded feedback, extreme limits and axes that wrap.
import { Input, Output, plan, SampledSignal, track, Tracker } from '@typev/otg';
import { describe, expect, test, vi } from 'vitest';
import { follow, sine, stepFault } from './tracker-support.js';

const LIMITS = { maxVelocity: 1, maxAcceleration: 5, maxJerk: 50 };
const DT = 0.002;

function loopOf(problem, options, round = (value) => value) {
  const input = Input.from({ currentPosition: [0], targetPosition: 10, ...LIMITS, ...problem });
  const [tracker, output] = [new Tracker(input.dofs, DT, options), new Output(input.dofs)];
  const rows = [];
  /** Returns the last result. */
  function run(cycles, before) {
    let result;
    for (let cycle = 0; cycle < cycles; cycle++) {
      before?.((rows.length + 1) * DT);
      result = tracker.update(input, output);
      rows.push({ p: output.position[0], v: output.velocity[0], a: output.acceleration[0] });
      output.passToInput(input);
      for (const values of [input.currentPosition, input.currentVelocity, input.currentAcceleration])
        values.set(values.map(round));
    }
    return result;
  }
  return { input, tracker, rows, run };
}

describe('extreme limits', () => {
  test.each([1e9, 1e12, 1e30, 1e150, Number.MAX_VALUE])(
    'an acceleration and a jerk of %d do not stall the axis',
    (huge) => {
      const limits = { maxVelocity: 1, maxAcceleration: huge, maxJerk: huge };
      const rows = follow(limits, () => [0.7, 0, 0], DT, 355);
      expect(stepFault(limits, rows, DT)).toBeUndefined();
      expect(rows.at(-1)).toMatchObject({ p: 0.7, caught: true });
    },
  );

  test.each([1e12, 1e150, Number.MAX_VALUE])('with every limit at %d, the output is the signal', (huge) => {
    const rows = follow({ maxVelocity: huge, maxAcceleration: huge, maxJerk: huge }, sine(1, 3), DT, 100);
    expect(rows.slice(3).every(({ caught }) => caught)).toBe(true);
  });

  test.each([1e160, 1e283, -1e300])(
    'a target velocity of %d, whose acceleration cannot be squared, is refused',
    (targetVelocity) => {
      const limits = { maxAcceleration: Infinity, maxJerk: Number.MAX_VALUE };
      const { rows, run } = loopOf({ controlInterface: 'velocity', targetVelocity, ...limits }, { onError: 'brake' });
      expect(run(10)).toBe('numeric-range');
      expect(rows.at(-1)).toEqual({ p: 0, v: 0, a: 0 });
    },
  );

  test.each([0, Number.MIN_VALUE, 1e-200, Number.EPSILON])(
    'a velocity limit of %d pauses an axis that is speeding up',
    (tiny) => {
      const { input, rows, run } = loopOf();
      run(60);
      input.maxVelocity[0] = tiny;
      expect(run(400)).toBe('working');
      expect(stepFault(LIMITS, rows, DT)).toBeUndefined();
      expect(Math.abs(rows.at(-1).v)).toBeLessThanOrEqual(tiny);
    },
  );
});

describe('errors', () => {
  test.each([
    ['targetPosition', NaN],
    ['maxJerk', -1],
    ['currentVelocity', NaN],
  ])("with onError: 'brake', a %s of %d gives the fastest stop", (field, value) => {
    const { input, tracker, rows, run } = loopOf({}, { onError: 'brake' });
    run(300);
    const { p, v, a } = rows.at(-1);
    const stop = plan({
      ...LIMITS,
      currentPosition: [p],
      currentVelocity: v,
      currentAcceleration: a,
      controlInterface: 'velocity',
    });
    expect(run(200, () => (input[field][0] = value))).toBe('invalid-input');
    expect(tracker.error.message).toContain(field);
    expect(rows.at(-1)).toEqual({ p: expect.closeTo(stop.at(stop.duration).position[0], 12), v: 0, a: 0 });

    Object.assign(input, LIMITS, { targetPosition: [0] });
    expect(run(800)).toBe('working');
    expect(tracker.caught).toBe(true);
    expect(stepFault(LIMITS, rows, DT)).toBeUndefined();
  });

  test.each([{ currentVelocity: [0, 1e308] }, { currentAcceleration: [0, 1.7e308] }])(
    'an axis that overflows from %o does not stop the others dead',
    (state) => {
      const { input, rows, run } = loopOf(
        { currentPosition: [0, 0], enabled: [true, false], ...state },
        { onError: 'brake' },
      );
      expect(run(1000)).toBe('working');
      expect([...input.currentVelocity]).toEqual([expect.closeTo(1, 9), 0]);
      expect(stepFault(LIMITS, rows, DT)).toBeUndefined();
    },
  );

  test('a stop for the very first input does not back up faster than allowed', () => {
    const { input, rows, run } = loopOf(
      { currentVelocity: 1, maxJerk: 1, minVelocity: -0.01, maxPosition: 0.96 },
      { onError: 'brake' },
    );
    input.targetPosition[0] = NaN;
    expect(run(2000)).toBe('invalid-input');
    expect(Math.min(...rows.map(({ v }) => v))).toBeGreaterThanOrEqual(-0.01);
    expect(rows.at(-1).v).toBe(0);
  });

  test('an axis that a lowered limit makes too fast for its range brakes under that limit', () => {
    const { input, rows, run } = loopOf({ maxPosition: 1 }, { onError: 'brake' });
    run(450);
    input.maxJerk[0] = 1;
    expect(run(100)).toBe('position-limit');
    expect(stepFault({ ...LIMITS, maxJerk: 1 }, rows.slice(447), DT)).toBeUndefined();
    expect(rows.at(-1).a).toBeCloseTo(-0.2, 9);
  });
});

describe('feedback', () => {
  test.each([
    ['Float32', {}, Math.fround],
    ['an encoder', { feedbackTolerance: 1 / 8192 }, (value) => Math.round(value * 8192) / 8192],
  ])('the rounding of %s changes nothing', (_, options, round) => {
    const [exact, rounded] = [loopOf(), loopOf({}, options, round)].map(({ input, rows, run }) => {
      run(
        600,
        (t) => ([input.targetPosition[0], input.targetVelocity[0], input.targetAcceleration[0]] = sine(0.3, 2, 1)(t)),
      );
      return rows;
    });
    expect(rounded).toEqual(exact);
  });

  test('a state beyond the tolerance is taken as it is', () => {
    const { input, rows, run } = loopOf({}, { feedbackTolerance: 1e-3 });
    run(10);
    input.currentPosition[0] = 5;
    run(1);
    expect(rows.at(-1).p).toBeCloseTo(5, 3);
  });
});

describe('an axis that wraps', () => {
  const turntable = (t) => (0.9 + 0.5 * t) % 1;

  test('catches the nearest equivalent, and goes on through every turn', () => {
    const { input, rows, run } = loopOf({ period: 1, targetVelocity: 0.5 });
    run(2000, (t) => (input.targetPosition[0] = turntable(t)));
    expect(stepFault(LIMITS, rows, DT)).toBeUndefined();
    expect(rows.at(-1).p).toBeCloseTo(1.9, 12);
  });

  test('follows samples through every turn, live and recorded', () => {
    const { input, rows, run } = loopOf({ period: 1 });
    const signal = new SampledSignal(1, DT);
    run(2000, (t) => {
      if (rows.length % 10 === 0) signal.add([turntable(t - DT)]);
      signal.update(input);
    });
    expect(Math.max(...rows.slice(1000).map(({ v }) => Math.abs(v - 0.5)))).toBeLessThan(1e-6);
    expect(rows.at(-1).p).toBeCloseTo(1.9, 9);

    const samples = Array.from({ length: 201 }, (_, index) => ({
      time: 0.02 * index,
      position: [turntable(0.02 * index)],
    }));
    expect(
      track({ ...LIMITS, currentPosition: [0], period: 1, cycleTime: DT }, samples).at(-1).position[0],
    ).toBeCloseTo(1.9, 9);
  });
});

describe('a field that tracking cannot honour', () => {
  const warningsOf = (action) => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    action();
    const messages = warn.mock.calls.map(([message]) => message);
    warn.mockRestore();
    return messages;
  };

  test.each([{ minimumDuration: 1 }, { synchronization: ['none', 'timeIfNecessary'] }])(
    '%o is named once, and the loop goes on',
    (fields) => {
      const { run } = loopOf({ currentPosition: [0, 0], ...fields });
      expect(warningsOf(() => expect(run(3)).toBe('working'))).toEqual([
        expect.stringContaining(Object.keys(fields)[0]),
      ]);
    },
  );

  test.each([{ targetPosition: 1 }, { targetVelocity: 1 }, { smoothing: 0.1 }, { timeout: 1 }])(
    '%o is named beside recorded states',
    (fields) => {
      const problem = { ...LIMITS, currentPosition: [0], cycleTime: DT, ...fields };
      expect(warningsOf(() => track(problem, [{ position: [0], velocity: [0] }]))).toEqual([
        expect.stringContaining(Object.keys(fields)[0]),
      ]);
    },
  );

  test('a period of 0 is refused', () => {
    const { tracker, run } = loopOf({ currentPosition: [0, 0], period: 0 });
    expect([run(1), tracker.error.field]).toEqual(['invalid-input', 'period']);
  });

  test('an unknown option', () => expect(() => new Tracker(1, DT, { onErorr: 'brake' })).toThrow(/onErorr/));
});
