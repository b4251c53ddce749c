import { Cubic } from '@typev/profiles';
import { describe, expect, test } from 'vitest';
import { Input, Otg, Output, plan, Player, Trajectory } from '../src/index.js';
import { errorOf } from './support/expectations.js';
import { playback } from './support/playback.js';

const DT = 0.002;
const LIMITS = { maxVelocity: 1, maxAcceleration: 2, maxJerk: 10 };
/** v/a + a/j */
const STOP_TIME = 0.7;
const MOVE = { currentPosition: [0, 1, 0], targetPosition: [6, -2, 0.5], ...LIMITS };

const playing = (fields = {}, limits = LIMITS, options = {}) =>
  playback(plan({ ...MOVE, ...fields }), limits, DT, options);
const motionOf = ({ velocity, acceleration, jerk }) => [...velocity, ...acceleration, ...jerk];

/** One axis, from a start state and pairs of duration and jerk. */
function segmentsOf(start, steps) {
  const state = Cubic.from({ position: 0, velocity: 0, acceleration: 0, jerk: 0, duration: 0, ...start });
  return steps.map(([duration, jerk]) => {
    const segment = { ...Object.assign(state, { duration, jerk }) };
    state.advance();
    return segment;
  });
}

describe('speed', () => {
  test('at 1 the output is the plan, to the last digit, and then rests on its target', () => {
    const trajectory = plan(MOVE);
    const { log, reach, run, output } = playback(trajectory, LIMITS, DT);
    expect(reach(1, true)).toBeCloseTo(6.7, 9);
    for (const [n, state] of log.entries()) {
      const planned = trajectory.at(state.time);
      expect(state.time).toBeCloseTo((n + 1) * DT, 14);
      expect([...state.position, ...motionOf(state)]).toEqual([
        ...planned.position,
        ...motionOf(planned).map((value) => value + 0),
      ]);
    }
    expect(run(1, 5)).toEqual(['finished']);
    expect([output.time, ...output.position]).toEqual([trajectory.duration, 6, -2, 0.5]);
  });

  test('0 gives a true rest, in the time of the fastest stop, and 1 goes on from there', () => {
    const { run, reach, output, expectSound } = playing();
    run(1, 1000);
    const pause = reach(0);
    expect(pause).toBeGreaterThanOrEqual(STOP_TIME);
    expect(pause).toBeLessThan(1.02 * STOP_TIME);
    const { time } = output;
    expect(run(0, 50)).toEqual(['paused']);
    expect([output.time, ...motionOf(output)]).toEqual([time, ...Array(9).fill(0)]);
    expect(reach(1)).toBeLessThan(1.02 * STOP_TIME);
    reach(1, true);
    expect([...output.position]).toEqual(MOVE.targetPosition);
    expectSound();
  });

  test('is met exactly, and never passed on the way', () => {
    const { run, reach, log, player } = playing();
    run(1, 100);
    for (const speed of [0.3, 0.30001, 0.8, 1e-9, 1 - 2 ** -53, 1]) {
      const [from, first] = [player.actualSpeed, log.length];
      reach(speed);
      expect(run(speed, 3)).toEqual(['working']);
      const speeds = log.slice(first).map((state) => state.speed);
      expect(speeds).toEqual(speeds.toSorted((x, y) => Math.sign(speed - from) * (x - y)));
      expect(speeds.at(-1)).toBe(speed);
    }
  });

  test('the velocity, acceleration and jerk are those of the slowed motion', () => {
    const { run, cycle, log } = playing();
    run(1, 60);
    run(0.2, 150);
    const h = 1e-6;
    cycle(h);
    cycle(h);
    const [before, after] = log.slice(-2);
    expect(after.speed).toBeLessThan(0.9);
    for (const [value, rate] of [
      ['position', 'velocity'],
      ['velocity', 'acceleration'],
      ['acceleration', 'jerk'],
    ]) {
      for (const dof of [0, 1, 2])
        expect((after[value][dof] - before[value][dof]) / h).toBeCloseTo(after[rate][dof], 3);
    }
    expect((after.time - before.time) / h).toBeCloseTo(after.speed, 4);
  });

  test('may change in every cycle', () => {
    const { player, cycle, expectSound } = playing();
    for (let n = 1; n < 3000; n++) {
      player.speed = n < 1500 ? Math.sin(n * n) ** 2 : Math.sin(n / 300) ** 2;
      expect(cycle()).toBe('working');
    }
    // It must be able to level off at each speed that it is given, so it lags by slope²/2bend.
    expect(Math.abs(player.actualSpeed - player.speed)).toBeLessThan((1 / 300 / DT) ** 2 / (2 * 10));
    expectSound();
  });

  test('changes sooner under limits above those of the plan', () => {
    const { run, reach, expectSound } = playing({}, { maxVelocity: 1, maxAcceleration: 10, maxJerk: 200 });
    run(1, 1000);
    expect(reach(0)).toBeCloseTo(1 / 10 + 10 / 200, 2);
    expectSound();
  });

  test('keeps a limit that differs by direction', () => {
    const limits = { ...LIMITS, minAcceleration: [-0.5, -2, -2] };
    const { run, reach, expectSound } = playing(limits, limits);
    run(1, 1000);
    expect(reach(0)).toBeCloseTo(1 / 0.5 + 0.5 / 10, 1);
    expectSound();
  });

  test('a plan that is held from both sides by its limits, in many segments a cycle, still pauses', () => {
    const swing = (jerk, duration) =>
      Array.from({ length: 16_000 }, (_, n) => [duration, [jerk, -jerk, -jerk, jerk][n % 4]]);
    const trajectory = Trajectory.fromSegments([
      segmentsOf({ velocity: 0.9 }, swing(10, 5e-4)),
      segmentsOf({ velocity: -0.6 }, swing(-10, 7e-4)),
    ]);
    const { run, reach, cycle, expectSound } = playback(trajectory, LIMITS, DT);
    run(1, 10);
    expect(reach(0)).toBeLessThan(6 * STOP_TIME);
    expect(cycle()).toBe('paused');
    expectSound();
  });
});

describe('the start', () => {
  test('from rest is at any speed at once', () => {
    const { run, reach, output, expectSound } = playing();
    expect(run(0, 10)).toEqual(['paused']);
    expect([output.time, ...output.position]).toEqual([0, ...MOVE.currentPosition]);
    expect(reach(0.5, true)).toBeCloseTo(2 * 6.7, 9);
    expectSound();
  });

  test('in motion slows down from the planned velocity', () => {
    const { reach, log } = playing({ currentVelocity: [1, 0, 0] });
    expect(reach(0)).toBeGreaterThanOrEqual(STOP_TIME);
    expect(log[0].velocity[0]).toBeCloseTo(1, 4);
  });

  test('in motion can be from a standstill, or a lower speed', () => {
    const { run, reach, expectSound } = playing({ currentVelocity: [1, 0, 0] }, LIMITS, { startSpeed: 0 });
    expect(run(0, 3)).toEqual(['paused']);
    expect(reach(1)).toBeGreaterThanOrEqual(STOP_TIME);
    expectSound();
    const slow = playing({ currentVelocity: [1, 0, 0] }, LIMITS, { startSpeed: 0.25 });
    slow.cycle();
    expect([slow.player.speed, slow.output.velocity[0]]).toEqual([0.25, 0.25]);
  });
});

describe('kinds of plan', () => {
  test('past a moving end the axes run on within their limits, and can be paused there', () => {
    const { run, reach, output, expectSound } = playing({
      targetVelocity: [0.5, 0, 0],
      targetAcceleration: [0, -1, 0],
    });
    reach(0.8, true);
    expect(output.velocity[0]).toBeCloseTo(0.4, 9);
    expect(run(1, 1500)).toEqual(['finished']);
    expect([...output.velocity]).toEqual([0.5, -1, 0]);
    expect(run(0, 400)).toEqual(['finished']);
    expect(motionOf(output)).toEqual(Array(9).fill(0));
    expectSound();
  });

  test('a moving end at the end of a cycle is met exactly', () => {
    const { reach, output } = playing({
      targetVelocity: [0.5, 0, 0],
      durationDiscretization: 'discrete',
      cycleTime: DT,
    });
    reach(1, true);
    expect([...output.position, ...output.velocity]).toEqual([6, -2, 0.5, 0.5, 0, 0]);
  });

  test('in a dwell the speed changes at once, and the dwell lengthens with it', () => {
    const hop = [
      [0.1, 10],
      [0.2, -10],
      [0.1, 10],
    ];
    const { run, reach, expectSound } = playback(
      Trajectory.fromSegments([segmentsOf({}, [...hop, [1, 0], ...hop])]),
      LIMITS,
      DT,
    );
    run(1, 300);
    expect(reach(0)).toBe(2 * DT);
    expect(reach(0.5, true)).toBeCloseTo(2 * 1.2, 1);
    expectSound();
  });

  test.each([
    ['no jerk limit', { maxVelocity: 1, maxAcceleration: 2 }, 0.5],
    ['a stand-in for no jerk limit', { ...LIMITS, maxJerk: Number.MAX_VALUE }, 0.5],
    ['no acceleration limit', { maxVelocity: 1, maxJerk: 16 }, 0.5],
    ['only a velocity limit', { maxVelocity: 1 }, 0],
  ])('%s', (_, limits, stopTime) => {
    const { run, reach, output, expectSound } = playing(
      { maxAcceleration: undefined, maxJerk: undefined, ...limits },
      limits,
    );
    expect([...run(0, 3), output.time]).toEqual(['paused', 0]);
    run(1, 1000);
    expect(reach(0)).toBeLessThanOrEqual(stopTime + 4 * DT);
    reach(1, true);
    expectSound();
  });

  test('one of no duration is finished at once', () => {
    const { cycle, output } = playing({ targetPosition: MOVE.currentPosition });
    expect([cycle(), output.time, ...output.position]).toEqual(['finished', 0, ...MOVE.currentPosition]);
  });

  test('one from JSON plays like its original', () => {
    const [own, stored] = [plan(MOVE), Trajectory.fromJSON(JSON.stringify(plan(MOVE)))].map((trajectory) => {
      const { run, log } = playback(trajectory, LIMITS, DT);
      for (const speed of [1, 0.2, 0.9]) run(speed, 200);
      return log.map(({ position }) => position);
    });
    expect(stored).toEqual(own);
  });
});

describe('time steps', () => {
  test('one of many cycles is those cycles', () => {
    const [single, many] = [playing(), playing()];
    for (const speed of [1, 0, 0.7]) {
      single.run(speed, 160);
      many.run(speed, 5, () => 32 * DT);
      expect([...many.output.position]).toEqual([...single.output.position]);
    }
  });

  test('uneven ones keep the limits, and 0 repeats the output', () => {
    const { run, cycle, log, expectSound } = playing();
    let n = 0;
    for (const speed of [1, 0, 1, 0.4]) run(speed, 40, () => DT * [0.3, 1, 2.5, 0.9, 1.4, 20][n++ % 6]);
    cycle(0);
    expect(log.at(-1)).toEqual({ ...log.at(-2), step: 0 });
    expect(run(0, 1, () => 10)).toEqual(['paused']);
    expectSound();
  });
});

describe('bad input', () => {
  test.each([NaN, -0.1, 1.5, Infinity, '0.5', undefined, null])(
    'a speed of %s pauses on the path, until it is good again',
    (speed) => {
      const { run, reach, player, output, expectSound } = playing();
      run(1, 1000);
      expect(run(speed, 400)).toEqual(['invalid-input']);
      expect(player.error).toMatchObject({
        field: 'speed',
        value: speed,
        message: expect.stringContaining('from 0 to 1'),
      });
      expect(motionOf(output)).toEqual(Array(9).fill(0));
      reach(1, true);
      expect(player.error).toBeUndefined();
      expectSound();
    },
  );

  test('so does a bad time step, a whole cycle at a time', () => {
    const { run, player, expectSound } = playing();
    run(1, 1000);
    expect(run(1, 400, () => NaN)).toEqual(['invalid-input']);
    expect([player.error.field, player.actualSpeed]).toEqual(['timeStep', 0]);
    expectSound();
  });

  test('an output of other axes is left alone', () => {
    const { player } = playing();
    const output = new Output(2);
    expect([player.update(output), output.time, player.error.field]).toEqual(['invalid-input', 0, 'output.dofs']);
  });

  const trapezoid = plan({ ...MOVE, maxJerk: undefined, currentVelocity: [1, 0, 0], targetPosition: [6, 1, 0] });
  const torn = Trajectory.fromSegments([[...segmentsOf({}, [[1, 0]]), ...segmentsOf({ position: 0.5 }, [[1, 0]])]]);
  test.each([
    [
      plan(MOVE),
      { ...LIMITS, maxVelocity: [0.9, 1, 1] },
      'maxVelocity of axis 0 is 0.9, but the trajectory reaches 1 at time 0.7 s',
    ],
    [
      plan(MOVE),
      { ...LIMITS, maxAcceleration: 1.99 },
      'maxAcceleration of axis 0 is 1.99, but the trajectory reaches 2 at time 0.2 s',
    ],
    [
      plan(MOVE),
      { ...LIMITS, minAcceleration: -1 },
      'minAcceleration of axis 0 is -1, but the trajectory reaches -2 at time 6.2 s',
    ],
    [
      plan(MOVE),
      { ...LIMITS, maxJerk: [10, 9, 10] },
      'maxJerk of axis 1 is 9, but the trajectory has a jerk of -10 at time 0 s',
    ],
    [
      Trajectory.fromSegments([segmentsOf({ velocity: 0.95, acceleration: 1 }, [[1, -2]])]),
      LIMITS,
      'reaches 1.2 at time 0.5 s',
    ],
    [trapezoid, LIMITS, 'maxJerk of axis 0 is 10, but the trajectory jumps in acceleration by -2 at time 5.75 s'],
    [
      plan({ ...MOVE, maxJerk: undefined, maxAcceleration: undefined }),
      LIMITS,
      'maxAcceleration of axis 0 is 2, but the trajectory jumps in velocity',
    ],
    [torn, LIMITS, 'of axis 0 is 1, but the trajectory jumps in position by 0.5 at time 1 s'],
    [
      Trajectory.fromSegments([segmentsOf({ velocity: 1 }, [[1, 0]])]),
      { ...LIMITS, maxJerk: 0 },
      'maxJerk of axis 0 is 0, but the axis moves',
    ],
    [plan(MOVE), { ...LIMITS, maxjerk: 1 }, 'did you mean maxJerk?'],
    [plan(MOVE), { ...LIMITS, maxJerk: [1, 2] }, 'must be a number or a list of 3'],
    [plan(MOVE), { ...LIMITS, maxJerk: [10, NaN, 10] }, 'maxJerk of axis 1 is NaN, but must be 0 or more'],
    [plan(MOVE), { ...LIMITS, minVelocity: 1 }, 'minVelocity of axis 0 is 1, but must be 0 or less'],
    [plan(MOVE), {}, 'must hold maxVelocity, maxAcceleration or maxJerk'],
    [plan(MOVE), undefined, 'limits is undefined'],
    [plan(MOVE).toJSON(), LIMITS, 'Trajectory.fromJSON'],
  ])('the constructor refuses (%#)', (trajectory, limits, message) => {
    expect(errorOf(() => new Player(trajectory, limits, DT))).toMatchObject({
      code: 'invalid-input',
      message: expect.stringContaining(message),
    });
  });

  test('the constructor refuses a bad cycle time or option', () => {
    expect(errorOf(() => new Player(plan(MOVE), LIMITS, 0)).field).toBe('cycleTime');
    expect(errorOf(() => new Player(plan(MOVE), LIMITS, DT, { startSpeed: 2 })).field).toBe('startSpeed');
    expect(errorOf(() => new Player(plan(MOVE), LIMITS, DT, { speed: 1 })).field).toBe('speed');
  });
});

describe('beside an Otg', () => {
  test('a trajectory that is calculated anew does not change what is played', () => {
    const [otg, trajectory] = [new Otg(3, DT), new Trajectory(3)];
    otg.calculate(Input.from(MOVE), trajectory);
    const { reach, output } = playback(trajectory, LIMITS, DT);
    for (const targetPosition of [1, 2, 3]) otg.calculate(Input.from({ ...MOVE, targetPosition }), trajectory);
    reach(1, true);
    expect([...output.position]).toEqual(MOVE.targetPosition);
  });

  test('it takes over from the slowed state, with the limits of its input', () => {
    const input = Input.from(MOVE);
    const { maxVelocity, maxAcceleration, maxJerk, minVelocity } = input;
    const { run, output, log } = playback(plan(MOVE), { maxVelocity, maxAcceleration, maxJerk, minVelocity }, DT);
    run(1, 500);
    run(0, 150);
    output.passToInput(input);
    expect(new Otg(3, DT).update(input, output)).toBe('working');
    const [a, b, c] = log.slice(-3).map(({ position }) => position[0]);
    expect(Math.abs(output.position[0] - 3 * c + 3 * b - a) / DT ** 3).toBeLessThan(10.0001);
  });

  test('one that shares the output does not go on from the time of the player', () => {
    const [otg, input, output] = [new Otg(3, DT), Input.from(MOVE), new Output(3)];
    while (otg.update(input, output) === 'working') output.passToInput(input);
    output.passToInput(input);
    new Player(plan({ ...MOVE, currentPosition: MOVE.targetPosition }), LIMITS, DT).update(output);
    expect([otg.update(input, output), ...output.position]).toEqual(['finished', ...MOVE.targetPosition]);
  });
});
