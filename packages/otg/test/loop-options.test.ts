import { describe, expect, test } from 'vitest';
import { Input, Otg, Output, plan, Tracker } from '../src/index.js';
import { drive, DT, LIMITS } from './support/drive.js';
import { about, errorOf } from './support/expectations.js';

describe('feedback', () => {
  const toSteps = (steps) => (value) => Math.round(value * steps) / steps;

  describe.each([
    ['in Float32', Math.fround, {}],
    ['with six decimals', toSteps(1e6), { feedbackTolerance: 1e-6 }],
    [
      'from an encoder',
      toSteps(8192),
      { feedbackTolerance: { position: [1 / 8192], velocity: 1 / 8192, acceleration: 1 / 8192 } },
    ],
  ])('%s gives the stream of exact feedback', (_, round, options) => {
    test.each([
      ['to rest', { targetPosition: 1.1 }],
      ['to a moving target', { targetPosition: 1.1, targetVelocity: 0.7 }],
      ['to the end of the range', { targetPosition: 1.1, maxPosition: 1.1 }],
    ])('%s, also while a limit changes', (_, problem) => {
      const [exact, rounded] = [drive(problem), drive(problem, options, round)];
      for (const loop of [exact, rounded]) {
        let n = 0;
        loop.finish(() => void (loop.input.maxVelocity[0] = ++n % 100 < 50 ? 1 : 0.9));
      }
      expect(rounded.streams).toEqual(exact.streams);
    });
  });

  test('beyond the tolerance is a new state', () => {
    const { input, output, run, cycle } = drive({ targetPosition: 2 }, { feedbackTolerance: 1e-4 });
    run(100);
    input.currentPosition[0] += 0.9e-4;
    expect([cycle(), output.newCalculation]).toEqual(['working', false]);
    input.currentPosition[0] += 1.1e-4;
    const expected = plan(input.toProblem()).at(DT).position[0];
    expect([cycle(), output.newCalculation, output.position[0]]).toEqual(['working', true, expected]);
  });
});

describe("onError: 'brake'", () => {
  const braking = (fields = {}) => drive({ targetPosition: 5, ...fields }, { onError: 'brake' });

  test.each([
    ['no-solution', { maxVelocity: 0 }],
    ['invalid-input', { maxAcceleration: -1 }],
    ['invalid-input', { targetPosition: NaN }],
    ['invalid-input', { currentVelocity: NaN, maxJerk: NaN }],
    ['invalid-input', { synchronization: 'wrong' }],
    ['position-limit', { maxPosition: 0.8, targetPosition: 0.75 }],
  ])('returns %s for %o, stops as fast as it may, and then goes on', (code, fault) => {
    const loop = braking();
    loop.run(500);
    const good = loop.input.toProblem();
    Object.assign(loop.input, fault);
    // From full speed a stop takes 1/2 + 2/20 seconds, at a mean speed of 1/2.
    expect(loop.cycle()).toBe(code);
    expect(loop.otg.error?.code).toBe(code);
    expect(loop.output.trajectory.duration).toBeCloseTo(0.6, 12);
    if (code === 'position-limit') loop.input.targetPosition[0] = NaN;
    loop.run(400);
    expect([loop.output.position[0], loop.output.velocity[0]]).toEqual(about([1, 0]));

    loop.input.assign({ ...good, currentPosition: loop.output.position, currentVelocity: 0 });
    loop.finish();
    loop.expectSmooth();
  });

  test('stays on a phase line', () => {
    const { input, output, streams, run } = braking({
      currentPosition: [0, 0],
      targetPosition: [4, 1],
      synchronization: 'phase',
    });
    run(200);
    input.maxVelocity[1] = NaN;
    expect(run(500)).toEqual(['invalid-input']);
    expect([...output.velocity]).toEqual([0, 0]);
    expect(streams[1]).toEqual(about(streams[0].map((position) => position / 4)));
  });

  test('stops within the range after a moving target', () => {
    const loop = braking({ targetPosition: 1, targetVelocity: 0.8, maxPosition: 2 });
    loop.finish();
    expect(loop.run(2000)).toEqual(['finished', 'position-limit']);
    expect(loop.output.velocity[0]).toBe(0);
    expect(loop.output.position[0]).toBeGreaterThan(1.99);
    expect(loop.output.position[0]).toBeLessThanOrEqual(2);
    loop.expectSmooth();
  });

  // A plain stop from speed 1 under a jerk of 1 takes a way of 1. Braking on into reverse turns at 0.943.
  test.each([
    [-1, 'time', 0.96],
    [-0.01, 'time', 1],
    [-0.01, 'phase', 1],
  ])(
    'turns within its range only as far as a minVelocity of %d allows (%s)',
    (minVelocity, synchronization, farthest) => {
      const limits = { maxJerk: 1, minVelocity: [-1, minVelocity], maxPosition: 0.96 };
      const { input, streams, run } = braking({
        currentPosition: [0, 0],
        currentVelocity: 1,
        ...limits,
        synchronization,
      });
      input.targetPosition[0] = NaN;
      run(2000);
      expect(Math.max(...streams[1])).toBeCloseTo(farthest, 5);
      expect(streams[1].every((position, n) => n === 0 || position - streams[1][n - 1] >= minVelocity * DT)).toBe(true);
    },
  );

  test('in the first cycle uses the limits that it is given', () => {
    const loop = braking({ currentVelocity: 1 });
    loop.input.targetPosition[0] = NaN;
    expect(loop.run(400)).toEqual(['invalid-input']);
    expect([loop.output.position[0], loop.output.velocity[0]]).toEqual(about([0.3, 0]));
  });

  test('drops no velocity under a huge acceleration limit', () => {
    const loop = braking({ currentVelocity: 0.1 + 5e-9, currentAcceleration: -2, maxAcceleration: 1e6 });
    loop.input.targetPosition[0] = NaN;
    loop.cycle();
    expect(loop.output.velocity[0]).toBeCloseTo(0.1 + 5e-9 - 2 * DT + 10 * DT * DT, 9);
  });

  test.each([{ currentVelocity: [0, 1e308] }, { currentAcceleration: [0, 1.7e308] }])(
    'stops an axis that overflows from %o, and brakes the others',
    (state) => {
      const loop = braking({ currentPosition: [0, 0], enabled: [true, false], ...state });
      loop.run(1000);
      loop.input.targetPosition[0] = NaN;
      expect(loop.run(400)).toEqual(['invalid-input']);
      expect([...loop.output.velocity]).toEqual([0, 0]);
      expect(loop.streams.pop().every(Number.isFinite)).toBe(true);
      loop.expectSmooth();
    },
  );

  test('brakes for a bad time step too', () => {
    const loop = braking();
    loop.run(500);
    for (let n = 0; n < 400; n++) expect(loop.cycle(NaN)).toBe('invalid-input');
    expect(loop.output.velocity[0]).toBe(0);
    loop.expectSmooth(LIMITS);
  });
});

test.each([
  [{ onError: 'stop' }, 'onError', undefined],
  [{ onerror: 'brake' }, 'onerror', undefined],
  [{ feedbackTolerance: -1 }, 'feedbackTolerance', undefined],
  [{ feedbackTolerance: [1] }, 'feedbackTolerance', undefined],
  [{ feedbackTolerance: { velocity: [0, NaN] } }, 'feedbackTolerance.velocity', 1],
  [{ feedbackTolerance: { speed: 1 } }, 'speed', undefined],
])('the options %o are refused', (options, field, dof) => {
  expect(errorOf(() => new Otg(2, DT, options))).toMatchObject({ code: 'invalid-input', field, dof });
});

describe.each([Otg, Tracker])('wrapped feedback while $name brakes', (Loop) => {
  const turntable = {
    currentPosition: [350, 0],
    currentVelocity: [100, 0],
    targetPosition: [90, 50],
    period: [360, Infinity],
    maxVelocity: 100,
    maxAcceleration: 200,
    maxJerk: 2000,
  };

  /** The outputs, and the greatest step from a position that was passed back. */
  function run(problem, spoil, wrap, options = {}) {
    const [loop, input, output] = [
      new Loop(2, 0.01, { onError: 'brake', ...options }),
      Input.from(problem),
      new Output(2),
    ];
    let step = 0;
    const positions = Array.from({ length: 150 }, (_, cycle) => {
      spoil(input, cycle);
      loop.update(input, output);
      step = Math.max(step, Math.abs(output.position[0] - input.currentPosition[0]));
      output.passToInput(input);
      input.currentPosition[0] = wrap(input.currentPosition[0]);
      return [...output.position];
    });
    return { positions, step };
  }

  const badTarget = (input, cycle) => cycle === 3 && (input.targetPosition[0] = NaN);
  test.each([
    ['after a bad target', turntable, badTarget, (p) => p % 360],
    ['after a bad mode', turntable, (input, cycle) => cycle === 3 && (input.synchronization = 'x'), (p) => p % 360],
    ['from the first input on', { ...turntable, targetPosition: NaN }, () => {}, (p) => p % 360],
    [
      'through sine and cosine',
      { ...turntable, currentPosition: [170, 0], targetPosition: [270, 50] },
      badTarget,
      (p) => (Math.atan2(Math.sin((p * Math.PI) / 180), Math.cos((p * Math.PI) / 180)) * 180) / Math.PI,
    ],
    ['in Float32', turntable, badTarget, (p) => Math.fround(p % 360)],
    [
      'for the range of another axis',
      {
        ...turntable,
        currentPosition: [325, 0],
        currentVelocity: 100,
        targetPosition: [345, 20],
        targetVelocity: 100,
        maxPosition: [Infinity, 52],
      },
      () => {},
      (p) => p % 360,
    ],
  ])('gives the same stop in the turn that was passed back: %s', (_, problem, spoil, wrap) => {
    const [plain, wrapped] = [run(problem, spoil, (p) => p), run(problem, spoil, wrap)];
    expect(wrapped.step).toBeLessThan(1.001);
    expect(wrapped.positions.at(-1)).toEqual([
      expect.closeTo(wrap(plain.positions.at(-1)[0]), 4),
      expect.closeTo(plain.positions.at(-1)[1], 6),
    ]);
  });

  test.each([Infinity, -Infinity, NaN, 360 * 2 ** 900])('is not what a position of %d is', (glitch) => {
    const spoil = (input, cycle) => {
      badTarget(input, cycle);
      if (cycle === 10) input.currentPosition[0] = glitch;
    };
    expect(run(turntable, spoil, (p) => p).positions).toEqual(run(turntable, badTarget, (p) => p).positions);
  });
});
