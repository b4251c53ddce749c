import { describe, expect, test } from 'vitest';
import { Output, plan, Player, type PlayerLimits, type PlayerOptions } from '../src/index.js';
import { errorOf } from './support/expectations.js';
import { playback } from './support/playback.js';

const DT = 0.002;
const LIMITS = { maxVelocity: 1, maxAcceleration: 2, maxJerk: 10 };
/** v/a + a/j */
const STOP_TIME = 0.7;
const MOVE = { currentPosition: [0, 1], targetPosition: [6, -2], ...LIMITS };

const playing = (options: PlayerOptions, limits: PlayerLimits = {}, fields = {}) =>
  playback(plan({ ...MOVE, ...fields }), { ...LIMITS, ...limits }, DT, { speedRange: [-2, 2], ...options });

describe('a start in the middle', () => {
  test('is from rest, and speeds up within the limits', () => {
    const { player, reach, log, expectSound } = playback(plan(MOVE), LIMITS, DT, { startTime: 3 });
    expect([player.speed, player.actualSpeed]).toEqual([1, 0]);
    expect(reach(1)).toBeCloseTo(STOP_TIME, 1);
    expect(log[0].position[0] - plan(MOVE).at(3).position[0]).toBeLessThan(LIMITS.maxJerk * DT ** 3);
    reach(1, true);
    expectSound();
  });

  test('is in motion with a startSpeed', () => {
    const { cycle, output } = playing({ startTime: 3, startSpeed: 0.5 });
    cycle();
    expect([output.time, output.velocity[0]]).toEqual([3 + 0.5 * DT, 0.5]);
  });

  test.each([
    [{}, 1, plan(MOVE).duration],
    [{ waypointTimes: [2, 3] }, 0, 0],
    [{ waypointTimes: [2, 3] }, 2, 3],
    [{ waypointTimes: [2, 3] }, 3, plan(MOVE).duration],
    [{ waypointTimes: [2], pointTimes: [0.5, 2, 6] }, 0, 0.5],
  ])('with %o, point %d is at the time %d', (times, startPoint, time) => {
    const output = new Output(2);
    new Player(Object.assign(plan(MOVE), times), LIMITS, DT, { startPoint }).update(output, 0);
    expect([output.time, ...output.velocity]).toEqual([time, 0, 0]);
  });
});

describe('backward', () => {
  test('from the finished end it takes as long as forward, and rests on the start', () => {
    const { run, runOut, log, output, player, expectSound } = playing({});
    expect(runOut(1)).toBe('finished');
    const cycles = log.length;
    expect([...run(-1, 1000), player.actualSpeed, output.velocity[0]]).toEqual(['working', -1, -1]);
    expect([runOut(-1), output.time, ...output.position, player.actualSpeed]).toEqual(['paused', 0, 0, 1, 0]);
    expect(Math.abs(log.length - 2 * cycles)).toBeLessThanOrEqual(1);
    expect(runOut(1)).toBe('finished');
    expectSound();
  });

  test('it turns round by way of a rest, which is not a pause', () => {
    const { run, player, expectSound } = playing({});
    run(1, 1500);
    expect([...run(-1, (2.05 * STOP_TIME) / DT), player.actualSpeed]).toEqual(['working', -1]);
    expectSound();
  });

  test('the velocity, acceleration and jerk are those of the reversed motion', () => {
    const { run, cycle, log } = playing({ startTime: 0.65 });
    run(-1, 100);
    const h = 1e-6;
    cycle(h);
    cycle(h);
    const [before, after] = log.slice(-2);
    for (const [value, rate] of [
      ['position', 'velocity'],
      ['velocity', 'acceleration'],
      ['acceleration', 'jerk'],
    ])
      expect((after[value][0] - before[value][0]) / h).toBeCloseTo(after[rate][0], 3);
  });

  test('it keeps minVelocity, and stays where that is 0', () => {
    const slow = playing({ startTime: 4 }, { minVelocity: [-0.4, -1] });
    slow.run(-1, 1000);
    expect(slow.output.velocity[0]).toBeCloseTo(-0.4, 8);
    expect([slow.runOut(-1), slow.output.time]).toEqual(['paused', 0]);
    slow.expectSound();
    const oneWay = playing({ startTime: 4 }, { minVelocity: [0, -1] });
    expect([...oneWay.run(-1, 3), oneWay.output.time]).toEqual(['paused', 4]);
  });

  test('it brakes in time for a start that is in motion', () => {
    const { run, runOut, log, output, expectSound } = playing({ startTime: 3 }, {}, { currentVelocity: [1, 0] });
    expect([runOut(-1), output.time, ...output.position, ...output.velocity]).toEqual(['paused', 0, 0, 1, 0, 0]);
    expect(log.length * DT).toBeLessThan(3 + 2 * STOP_TIME);
    run(1, 100);
    expectSound();
  });

  test('it comes back from beyond an end that is in motion', () => {
    const { run, runOut, output, expectSound } = playing({}, {}, { targetVelocity: [0.5, 0] });
    runOut(1);
    expect(run(1, 200)).toEqual(['finished']);
    expect([runOut(-1), output.time]).toEqual(['paused', 0]);
    expectSound();
  });
});

describe('above 1', () => {
  test('with room for twice the speed it takes half the time', () => {
    const { reach, log, expectSound } = playing({}, { maxVelocity: 2, maxAcceleration: 8, maxJerk: 80 });
    expect(reach(2, true)).toBeCloseTo(6.7 / 2, 2);
    expect(log.every(({ speed }) => speed === 2)).toBe(true);
    expectSound();
  });

  test('with no room it plays as planned', () => {
    const { reach, expectSound } = playing({});
    expect(reach(2, true)).toBeCloseTo(6.7, 2);
    expectSound();
  });

  test('it cruises at its velocity limit, and is back at 1 where the plan brakes at the other limits', () => {
    const { reach, log, expectSound } = playing({}, { maxVelocity: 1.5 });
    reach(2, true);
    const speedAt = (time: number) => log.find((command) => command.time >= time)!.speed;
    expect([2, 5, 6.01].map(speedAt)).toEqual([1.5, 1.5, 1].map((speed) => expect.closeTo(speed, 8)));
    expect(Math.min(...log.map(({ speed }) => speed))).toBeGreaterThanOrEqual(1);
    expectSound();
  });

  test('a speed beyond the range pauses it', () => {
    const { run, player, expectSound } = playing({}, { maxVelocity: 3 });
    run(2, 1200);
    expect([...run(2.1, 700), player.actualSpeed]).toEqual(['invalid-input', 0]);
    expect(player.error?.message).toBe('speed is 2.1, but must be a number from -2 to 2');
    expectSound();
  });
});

test.each([
  [{ startTime: -1 }, 'startTime is -1, but must be a number from 0 to 6.'],
  [{ startTime: 7 }, 'startTime is 7'],
  [{ startPoint: 2 }, 'startPoint is 2, but must be a whole number from 0 to 1'],
  [{ startPoint: 0, startTime: 0 }, 'must be left out if startPoint is given'],
  [{ startSpeed: -1 }, 'startSpeed is -1'],
  [{ speedRange: 2 }, 'speedRange is 2, but must be a list'],
  [{ speedRange: [0.5, 2] }, 'speedRange[0] is 0.5'],
  [{ speedRange: [0, Infinity] }, 'speedRange[1] is Infinity'],
])('the option %o is refused', (options, message) => {
  expect(errorOf(() => playing(options as PlayerOptions)).message).toContain(message);
});
