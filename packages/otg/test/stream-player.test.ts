import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { between, runs, units } from '../../profiles/test/support/arbitraries.js';
import { Output, plan, StreamPlayer, type StreamPlan } from '../src/index.js';
import { errorOf } from './support/expectations.js';
import { limitFaults } from './support/playback.js';
import { planOf, streaming } from './support/streaming.js';

const DT = 0.002;
const LIMITS = { maxVelocity: 1, maxAcceleration: 2, maxJerk: 10 };
const open = (own = {}) => streaming([0, 1], LIMITS, DT, own);
const timed = (firstPoint: number, times: number[], values: unknown[] = []) => ({
  firstPoint,
  pointTimes: Float64Array.from(times),
  values,
});

describe('the end of what is held', () => {
  test('before any plan it waits at its start, at any speed', () => {
    const { player, run, output } = open();
    expect([...run(1, 2), ...run(0, 2), output.time, ...output.position]).toEqual(['waiting', 'waiting', 0, 0, 1]);
    expect(player.answer()).toEqual({
      isTaken: false,
      time: 0,
      earliest: 0,
      passed: 0,
      buffered: 0,
      pausedAt: Float64Array.of(0, 1),
      isFinished: false,
    });
  });

  test('it waits there exactly, goes on at the speed that is set, and finishes with the last plan', () => {
    const { player, send, run, runOut, output, end, expectSound } = open();
    expect(send([2, 0.3])).toMatchObject({ isTaken: true, buffered: end() });
    expect([runOut(), ...run(0, 3), output.time, ...output.position]).toEqual(['waiting', 'waiting', end(), 2, 0.3]);
    send([0, 0], end(), { isLast: true });
    expect(run(0, 3)).toEqual(['paused']);
    expect([...run(0.5, 1), player.actualSpeed]).toEqual(['working', 0.5]);
    expect([runOut(), ...output.position]).toEqual(['finished', 0, 0]);
    expect(send([1, 1])).toMatchObject({ isTaken: false, isFinished: true, buffered: 0 });
    expectSound();
  });

  test('a last plan can be replaced, and one of no duration ends the stream', () => {
    const { send, run, runOut, end } = open();
    send([1, 1], 0, { isLast: true });
    run(1, 10);
    send([2, 1], 0.5);
    expect(runOut()).toBe('waiting');
    send([2, 1], end(), { isLast: true });
    expect(run(0, 1)).toEqual(['finished']);
  });

  test('a change of speed that reaches past it is not trusted there', () => {
    let reachedPast = 0;
    for (let before = 0.1; before < 3; before += 0.1) {
      const { player, send, cycle, run, runOut, end, expectSound } = streaming(
        [0],
        { maxVelocity: 1, maxAcceleration: 1 },
        0.02,
      );
      send([0.3]);
      const rest = end();
      player.speed = 0.5;
      cycle(2 * rest - before * 0.02);
      run(1, 1);
      const { time, earliest } = player.answer();
      if (time < rest && earliest === rest) reachedPast++;
      expect(send([3]).earliest).toBeLessThanOrEqual(rest);
      for (let n = 0; n < 40; n++) cycle(0.002);
      runOut();
      expectSound();
    }
    expect(reachedPast).toBeGreaterThan(0);
  });
});

describe('a new plan', () => {
  test('is taken from the present on at a steady speed, and else from the end of the change', () => {
    const { player, send, run, runOut, output, expectSound } = open();
    send([6, 0]);
    run(1, 500);
    expect(player.answer()).toMatchObject({ time: output.time, earliest: output.time });
    expect(send([0, 0], output.time - DT).isTaken).toBe(false);
    expect(send([6, 3], output.time).isTaken).toBe(true);
    run(0.2, 100);
    const { time, earliest } = player.answer();
    expect(earliest).toBeGreaterThan(time + DT);
    expect(send([0, 0], earliest - DT).isTaken).toBe(false);
    expect(send([-1, 0], earliest).isTaken).toBe(true);
    runOut();
    expect([...output.position]).toEqual([-1, 0]);
    expectSound();
  });

  test('drops the plans that start after it', () => {
    const { send, runOut, output, expectSound } = open();
    for (const target of [1, 2, 3]) send([target, 0]);
    send([-1, -1], 0.4);
    runOut();
    expect([...output.position]).toEqual([-1, -1]);
    expectSound();
  });

  test('may start in motion if the player does, and then slows down from full speed', () => {
    const { player, draft, run, runOut, log } = streaming([0, 1], LIMITS, DT, {}, { startsInMotion: true });
    const moving = draft([5, 1], 0, { currentVelocity: [1, 0] }).plan;
    expect(() => open().player.answer(moving)).toThrow('jumps in velocity');
    expect(run(0, 1)).toEqual(['invalid-input']);
    player.answer(moving);
    log.length = 0;
    expect(runOut(0)).toBe('paused');
    expect(log[0].velocity[0]).toBeCloseTo(1, 4);
    expect(limitFaults(log, LIMITS)).toEqual([]);
  });

  test.each([
    [{}, 0.7],
    [{ maxVelocity: 5 }, 0.7],
    [{ maxAcceleration: 10, maxJerk: 200 }, 0.15],
  ])('its limits widen those of the player, here %o', (own, stopTime) => {
    const { send, run, runOut, log } = open(own);
    send([6, 1]);
    run(1, 1000);
    runOut(0);
    expect((log.length - 1000) * DT).toBeCloseTo(stopTime, 1);
  });

  test('may come in every cycle, without the memory growing', () => {
    const { player, send, cycle, expectSound } = open();
    for (let n = 0; n < 3000; n++) {
      if (n % 300 === 0) player.speed = [1, 0.3, 0, 1][(n / 300) % 4];
      const { earliest, passed } = player.answer();
      expect(send([3 * Math.sin(n / 400), n / 1000], earliest, timed(passed + 1, [0])).isTaken).toBe(true);
      cycle();
    }
    expectSound();
    const { motion, points } = player as never as Record<string, Record<string, never>>;
    for (const { timeline } of [motion.envelopes[0], points] as { timeline: { capacity: number } }[])
      expect(timeline.capacity).toBeLessThan(1000);
  });

  test('may be one of very many that wait', () => {
    const { player, run, log } = streaming([0], LIMITS, DT);
    const moves = [0, 1].map((from) =>
      plan({ ...LIMITS, currentPosition: [from * 1e-7], targetPosition: [1e-7 - from * 1e-7] }),
    );
    const plans = moves.map((move) => planOf(move, 0, LIMITS));
    for (let n = 0, start = 0; n < 20_000; start += moves[n++ % 2].duration)
      player.answer({ ...plans[n % 2], start, ...timed(n + 1, [moves[0].duration]) });
    for (const speed of [1, 0, 0.6]) run(speed, 200);
    expect(player.passed).toBe(Math.floor(log.at(-1)!.time / moves[0].duration));
    expect(limitFaults(log, LIMITS)).toEqual([]);
  });

  test('is as smooth after weeks as at first', () => {
    const { player, output, log, send, run, runOut } = open();
    const weeks = 3e6 + 0.1;
    send([0, 1], 0, { duration: weeks });
    player.update(output, weeks - 1);
    send([3, 0], weeks);
    for (const speed of [1, 1, 0.4, 1]) {
      run(speed, 400);
      send([3 * speed, -speed], player.answer().earliest);
    }
    expect(runOut()).toBe('waiting');
    expect(limitFaults(log.slice(500), LIMITS, 10)).toEqual([]);
  });
});

test('points are counted as they are reached, and a value lasts until the next', () => {
  const { player, send, run, runOut } = open();
  const after = (seconds: number) => run(1, Math.round(seconds / DT)) && [player.passed, player.value];
  send([6, 0], 0, timed(0, [0, 0.5, 0.5, 1.5, 2.5, 3.5], ['start', 'a', undefined, null, 'dropped']));
  expect(after(0.2)).toEqual([0, 'start']);
  expect(after(0.8)).toEqual([2, 'a']);
  send([6, 1], 2, timed(4, [1, 99], [undefined, 'end']));
  expect(after(1.8)).toEqual([3, null]);
  expect(after(0.4)).toEqual([4, null]);
  runOut();
  expect([player.passed, player.value]).toEqual([5, 'end']);
  expect(send([0, 0], undefined, timed(5, [0.1, 0.2])).passed).toBe(5);
  expect(after(0.3)).toEqual([6, 'end']);
});

test('any replanning, in any units, keeps the limits under any slider', () => {
  const event = fc.record({
    target: fc.array(between(-1, 1), { minLength: 3, maxLength: 3 }),
    where: fc.oneof(fc.constantFrom(0, 0, 1), between(0, 1)),
    speed: fc.oneof(fc.constantFrom(0, 1, 1, NaN), between(0, 1)),
    cycles: fc.constantFrom(0, 1, 5, 30, 100),
  });
  const holds = (events, { length, time }, acceleration, jerk, isUneven) => {
    const limits = {
      maxVelocity: length / time,
      maxAcceleration: (acceleration * length) / time ** 2,
      minAcceleration: (-0.7 * acceleration * length) / time ** 2,
      maxJerk: (jerk * length) / time ** 3,
    };
    const { player, send, cycle, runOut, end, expectSound } = streaming([0, 0, length], limits, 0.02 * time);
    for (const { target, where, speed, cycles } of events) {
      const { earliest } = player.answer();
      const start = where === 1 ? end() : Math.min(end(), earliest + where * (end() - earliest));
      const scaled = target.map((share) => share * length);
      expect(send(scaled, start).isTaken).toBe(true);
      player.speed = speed;
      for (let n = 0; n < cycles; n++) cycle(isUneven ? player.cycleTime * [1, 0.5, 1.3, 3][n % 4] : undefined);
    }
    expect(runOut()).toBe('waiting');
    expectSound();
  };
  const events = fc.array(event, { minLength: 4, maxLength: 12 });
  const [acceleration, jerk] = [fc.constantFrom(1, 5, Infinity), fc.constantFrom(2, 30, 1000, Infinity)];
  fc.assert(fc.property(events, units, acceleration, jerk, fc.boolean(), holds), runs(150));
});

describe('bad input', () => {
  const edited = (index: number, value: number) => (good: StreamPlan) => ({
    segments: [good.segments[0].with(index, value), good.segments[1]],
  });
  test.each<[(good: StreamPlan) => object, string]>([
    [() => ({ start: NaN }), 'plan.start is NaN'],
    [() => ({ start: 7 }), 'plan.start is 7, but must be at most 6.'],
    [() => ({ start: 1.001 }), 'of axis 0 is 1, but the trajectory jumps in position by -0.001'],
    [() => ({ duration: 1 }), 'plan.duration of axis 0 is 1, but the axis comes to rest only after'],
    [({ segments }) => ({ segments: [segments[0]] }), 'plan.segments is a list of 1, but must be a list of 2'],
    [({ segments }) => ({ segments: segments.map((rows) => rows.slice(1)) }), 'rows of 5 numbers'],
    [({ segments }) => ({ segments: segments.map((rows) => rows.slice(0, 5)) }), 'must end at rest'],
    [edited(0, -1), 'plan.segments[0][0] of axis 0 is -1'],
    [edited(6, Infinity), 'plan.segments[0][6] of axis 0 is Infinity'],
    [edited(2, 0.9), 'maxAcceleration of axis 0 is 2, but the trajectory jumps in velocity by -0.1'],
    [edited(3, 0.5), 'maxJerk of axis 0 is 10, but the trajectory jumps in acceleration by 0.5'],
    [edited(6, 9), 'jumps in position'],
    [() => ({ limits: { maxJerk: -1 } }), 'maxJerk of axis 0 is -1'],
    [() => timed(2, []), 'plan.firstPoint is 2, but must be at most 1'],
    [() => timed(1, [2, 1]), 'plan.pointTimes[1] is 1'],
    [() => timed(1, [], ['a']), 'plan.values is a list of 1'],
    [() => ({ isLast: undefined }), 'plan.isLast is undefined'],
  ])('a malformed plan is refused, and changes nothing (%#)', (change, message) => {
    const { player, send, draft, run, runOut, output, expectSound } = open();
    send([6, 0]);
    run(1, 100);
    const [before, good] = [player.answer(), draft([-3, 0], 1).plan];
    expect(errorOf(() => player.answer({ ...good, ...change(good) })).message).toContain(message);
    expect(player.answer()).toEqual(before);
    expect([runOut(), ...output.position]).toEqual(['waiting', 6, 0]);
    expectSound();
  });

  test('a bad speed pauses it, and an output of other axes is left alone', () => {
    const { player, send, run, expectSound } = open();
    send([6, 0]);
    run(1, 500);
    expect([...run(1.5, 400), player.error?.field, player.actualSpeed]).toEqual(['invalid-input', 'speed', 0]);
    expect([player.update(new Output(3)), player.error?.field]).toEqual(['invalid-input', 'output.dofs']);
    expectSound();
  });

  test('the constructor names what is wrong', () => {
    expect(errorOf(() => new StreamPlayer([0, NaN], {}, DT))).toMatchObject({ field: 'start', dof: 1 });
    expect(errorOf(() => new StreamPlayer([], {}, DT)).field).toBe('start.length');
    expect(errorOf(() => new StreamPlayer([0], { maxjerk: 1 } as object, DT)).message).toContain(
      'did you mean maxJerk',
    );
    expect(errorOf(() => new StreamPlayer([0], {}, 0)).field).toBe('cycleTime');
  });
});
