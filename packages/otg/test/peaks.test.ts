import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { axisLimits, Input, Otg, Output, plan, Player, Trajectory } from '../src/index.js';

const move = { currentPosition: [0], targetPosition: 4, maxVelocity: 1, maxAcceleration: 1, maxJerk: 1 };
const always = (min, max) => [{ from: 0, to: Infinity, min, max }];
const NONE = always(-Infinity, Infinity);
/** Its velocity turns in the middle, at 1.5, and is 1 at both ends. */
const bump = [{ duration: 2, position: 0, velocity: 1, acceleration: 1, jerk: -1 }];

describe('limits', () => {
  test('are those of the problem, also after JSON', () => {
    const trajectory = plan({ ...move, currentPosition: [0, 0], minVelocity: [-1, -0.5], maxPosition: 5 });
    const limits = {
      position: always(-Infinity, 5),
      velocity: always(-0.5, 1),
      acceleration: always(-1, 1),
      jerk: always(-1, 1),
    };
    expect(trajectory.limits(1)).toEqual(limits);
    expect(Trajectory.fromJSON(JSON.stringify(trajectory)).limits(1)).toEqual(limits);
    expect(() => trajectory.limits(2)).toThrow('dof is 2');
  });

  test('leave out what does not hold', () => {
    const modes = { enabled: [false, true], controlInterface: 'velocity' };
    const trajectory = plan({ ...move, ...modes, currentPosition: [0, 0], targetVelocity: 3 });
    expect(Object.values(trajectory.limits(0))).toEqual([NONE, NONE, NONE, NONE]);
    expect(trajectory.limits(1)).toMatchObject({ velocity: NONE, jerk: always(-1, 1) });
    expect(trajectory.peaks(1).velocity).toEqual({ min: 0, max: 3, size: 3 });
  });

  test('can be set, are stored, and last until the next calculation', () => {
    const trajectory = plan(move);
    const changeTo = (from, maxVelocity) => ({ from, axes: [axisLimits({ maxVelocity }, 0, 1)] });
    trajectory.setLimits([changeTo(0, 2), changeTo(2, 4), changeTo(3, 4)]);
    const stored = Trajectory.fromJSON(JSON.stringify(trajectory));
    expect(stored.limits(0).velocity).toEqual([
      { from: 0, to: 2, min: -2, max: 2 },
      { from: 2, to: Infinity, min: -4, max: 4 },
    ]);
    expect(stored.peaks(0).velocity.nearest).toEqual({ share: 0.5, value: 1, limit: 2, field: 'maxVelocity', time: 2 });
    const otg = new Otg(1, 0.001);
    for (let round = 0; round < 3; round++) {
      otg.calculate(Input.from(move), trajectory);
      expect(trajectory.limits(0).velocity).toEqual(always(-1, 1));
    }
  });

  test.each([
    [5, 'limits is 5, but must be a list'],
    [[], 'must be a list that starts from 0'],
    [[null], 'limits[0] is null'],
    [[{ from: 0 }, { from: 2 }, { from: 1 }], 'limits[2].from is 1'],
    [[{ from: 0, maxJerk: [1, 2] }], 'limits[0].maxJerk is a list of 2'],
    [[{ from: 0, max_jerk: 1 }], 'did you mean maxJerk?'],
  ])('stored as %j are refused', (limits, message) => {
    expect(() => Trajectory.fromJSON({ ...plan(move).toJSON(), limits })).toThrow(message);
  });
});

describe('peaks', () => {
  test('include a turn of the velocity inside a segment', () => {
    expect(Trajectory.fromSegments([bump]).peaks(0)).toEqual({
      velocity: { min: 1, max: 1.5, size: 1.5 },
      acceleration: { min: -1, max: 1, size: 1 },
      jerk: { min: -1, max: 0, size: 1 },
    });
  });

  test('name the side that comes nearest to its limit', () => {
    const { acceleration } = plan({ ...move, maxAcceleration: 2, minAcceleration: -0.5 }).peaks(0);
    expect(acceleration).toMatchObject({ max: 1, nearest: { field: 'minAcceleration', limit: -0.5, share: 1 } });
  });

  test('tell of a start beyond a limit, but not of rounding beside a limit of zero', () => {
    expect(plan({ ...move, currentVelocity: 1.5 }).peaks(0).velocity.nearest).toMatchObject({ share: 1.5, time: 0 });
    expect(plan({ ...move, currentVelocity: -0.1, minVelocity: 0 }).peaks(0).velocity.nearest.share).toBe(Infinity);
    for (let target = 0.1; target < 3; target += 0.1)
      expect(plan({ ...move, targetPosition: target, minVelocity: 0 }).peaks(0).velocity.nearest.field).toBe(
        'maxVelocity',
      );
  });

  test('are unbounded where the quantity below jumps', () => {
    const sizes = (changes) => Object.values(plan({ ...move, ...changes }).peaks(0)).map(({ size }) => size);
    expect(sizes({ maxJerk: Infinity })).toEqual([1, 1, Infinity]);
    expect(sizes({ maxJerk: Infinity, maxAcceleration: Infinity })).toEqual([1, Infinity, Infinity]);
    expect(sizes({ maxAcceleration: Infinity })).toEqual([1, 1, 1]);
    expect(sizes({ maxJerk: Infinity, targetPosition: 0 })).toEqual([0, 0, 0]);
  });

  test('bound every sample, closely', () => {
    const value = fc.double({ min: -1, max: 1, noNaN: true }).map((x) => Math.round(100 * x) / 100);
    fc.assert(
      fc.property(value, value, value, value, (p, currentVelocity, currentAcceleration, targetVelocity) => {
        const trajectory = plan({
          ...move,
          targetPosition: 3 * p,
          currentVelocity,
          currentAcceleration,
          targetVelocity,
        });
        const states = Array.from({ length: 1001 }, (_, step) => trajectory.at((trajectory.duration * step) / 1000));
        for (const rate of ['velocity', 'acceleration']) {
          const [values, { min, max }] = [states.map((state) => state[rate][0]), trajectory.peaks(0)[rate]];
          for (const gap of [Math.min(...values) - min, max - Math.max(...values)]) {
            expect(gap).toBeGreaterThan(-1e-12);
            expect(gap).toBeLessThanOrEqual(trajectory.duration / 500 + 1e-12);
          }
        }
      }),
      { seed: 1, numRuns: 100 },
    );
  });
});

test('segmentEnds lists each change of jerk once', () => {
  expect([...plan({ ...move, currentPosition: [0, 0] }).segmentEnds()]).toEqual([0, 1, 2, 4, 5, 6]);
});

describe('a Player that is given the problem', () => {
  const pausedAt = (trajectory, limits) => {
    const [player, output] = [new Player(trajectory, limits, 0.01), new Output(trajectory.dofs)];
    player.update(output, 2.5);
    player.speed = 0;
    while (player.update(output) === 'working');
    return output.time;
  };

  test('keeps its limits, from a plain object or an Input', () => {
    const problem = { ...move, maxPosition: 9, synchronization: 'phase' };
    const bare = pausedAt(plan(problem), { maxVelocity: 1, maxAcceleration: 1, maxJerk: 1 });
    expect(pausedAt(plan(problem), problem)).toBe(bare);
    expect(pausedAt(plan(problem), Object.assign(Input.from(problem), { label: 'x' }))).toBe(bare);
    expect(pausedAt(plan(problem), { ...problem, maxJerk: 10 })).toBeLessThan(bare - 0.1);
    expect(() => pausedAt(plan(problem), { ...problem, maxJerk: 0.5 })).toThrow('maxJerk of axis 0 is 0.5');
  });

  test('ignores the limits that the planner ignored', () => {
    const jog = { ...move, controlInterface: 'velocity', targetVelocity: 3 };
    expect(pausedAt(plan(jog), jog)).toBeGreaterThan(2.5);
    const idle = { ...move, currentPosition: [0, 0], currentVelocity: [0, 2], enabled: [true, false] };
    expect(pausedAt(plan(idle), idle)).toBeGreaterThan(2.5);
  });

  test('refuses section limits that are no list', () => {
    expect(() => pausedAt(plan(move), { ...move, sectionLimits: 5 })).toThrow('sectionLimits is 5, but must be a list');
  });

  test.each(['max_jerk', 'maxJerc', 'maxAcc'])('refuses the misspelt %s', (key) => {
    expect(() => pausedAt(plan(move), { ...move, [key]: 1 })).toThrow(`${key} is 1, but no field has that name`);
  });
});
