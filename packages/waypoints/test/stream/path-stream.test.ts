import { PathStream, planPath } from '@typev/waypoints';
import { describe, expect, test } from 'vitest';
import { distance } from '../support/check-path.js';
import { curve, PATH_FAMILY_NAMES, pathProblemsOf } from '../support/path-families.js';
import { Dice, listOf } from '../support/paths.js';
import { DT, Recording, SETTINGS } from '../support/recording.js';

function open(change = {}, options = {}) {
  const stream = new PathStream({ ...SETTINGS, ...change }, DT, options);
  return { stream, log: new Recording(stream) };
}

const ROW = [
  [1, 0],
  [2, 0],
  [3, 0],
  [4, 0],
];

describe('pushing', () => {
  test('waits on the last point, goes on when more come, and finishes once it is ended', () => {
    const { stream, log } = open();
    expect(log.runOut()).toBe('waiting');
    stream.push([{ position: [1, 0], value: 'a' }, [1, 1]]);
    expect([stream.count, stream.passed, stream.value]).toEqual([2, 0, undefined]);
    expect(log.runOut()).toBe('waiting');
    expect([stream.passed, stream.value, stream.buffered, log.positions.at(-1)]).toEqual([2, 'a', 0, [1, 1]]);
    stream.push([]);
    stream.push([[0, 1]]);
    stream.end();
    stream.end();
    expect(log.runOut()).toBe('finished');
    log.expectAlong([
      [0, 0],
      [1, 0],
      [1, 1],
      [0, 1],
    ]);
    expect(() => stream.push([[0, 0]])).toThrow('the stream has been ended');
    expect(() => stream.replace([[0, 0]])).toThrow('the stream has finished');
  });

  test.each(['anywhere', 'corners'])('a curve that comes in time is as fast as a whole one, %s', (toleranceAt) => {
    const [start, ...points] = curve(120, 2, 0.04);
    const { stream, log } = open({ start, toleranceAt });
    while (log.result !== 'waiting') {
      if (stream.settled === 0) stream.push(points.slice(stream.count, stream.count + 7));
      log.cycle();
    }
    log.expectAlong([start, ...points]);
    const { start: _, ...settings } = SETTINGS;
    expect(log.seconds).toBeLessThan(
      1.01 * planPath({ ...settings, toleranceAt, points: [start, ...points] }).duration,
    );
  });

  test.each([0, 0.01])('a line that comes point by point has no stop, with a tolerance of %d', (tolerance) => {
    const { stream, log } = open({ tolerance });
    const points = listOf(40, (k) => [0.1 * (k + 1), 0]);
    for (const point of points) stream.push([point]);
    log.runOut();
    expect(log.seconds).toBeLessThan(1.003 * 4.35);
    log.expectAlong(
      [
        [0, 0],
        [4, 0],
      ],
      { ...SETTINGS, tolerance },
    );
  });

  test('a line that follows a reversal is extended without a stop', () => {
    const dice = new Dice(1);
    for (let n = 0; n < 20; n++) {
      const [start, ...points] = [0, 0.3, -0.2, 0.2, -1.5, -3].map((x) => [x + dice.between(0, 0.1)]);
      const { stream } = open({ start });
      stream.push(points.slice(0, -1));
      stream.push(points.slice(-1));
      const { start: _, ...settings } = SETTINGS;
      expect(stream.buffered).toBeLessThan(1.005 * planPath({ ...settings, points: [start, ...points] }).duration);
    }
  });

  test('points that come while it brakes speed it up again', () => {
    const { stream, log } = open();
    stream.push([[1, 0]]);
    log.run(1.1);
    stream.push([[2, 0.1]]);
    log.runOut();
    expect(log.slowest(1.1, 1.6)).toBeGreaterThan(0.5);
    log.expectAlong([
      [0, 0],
      [1, 0],
      [2, 0.1],
    ]);
  });

  test('what is settled stays as it is', () => {
    const [early, late] = [open(), open()];
    for (const { stream } of [early, late]) stream.push(ROW);
    expect(late.stream.settled).toBeGreaterThan(2);
    while (late.stream.settled > DT) late.log.cycle();
    for (const { stream } of [early, late]) stream.push([[4, 1]]);
    for (const { log } of [early, late]) log.runOut();
    expect(late.log.positions).toEqual(early.log.positions);
  });

  // The soak judges such streams cycle by cycle.
  test.each(PATH_FAMILY_NAMES)('it takes the paths of the family %s, and is about as fast as planPath', (family) => {
    let [streamed, whole] = [0, 0];
    for (const problem of pathProblemsOf(family, 2)) {
      const { points, ...settings } = problem;
      const stream = new PathStream({ ...settings, start: points[0].position ?? points[0] }, DT);
      const batch = Math.ceil(points.length / 4);
      // The first point may ask for a dwell.
      for (let k = 0; k < points.length; k += batch) stream.push(points.slice(k, k + batch));
      stream.end();
      streamed += stream.buffered;
      whole += planPath(problem).duration;
    }
    expect(streamed).toBeLessThanOrEqual(1.05 * whole);
  });

  test('an axis that wraps goes on from the turn that it is on', () => {
    const { stream, log } = open({ start: [0], period: 1 });
    for (const angle of [0.4, 0.8, 0.2, 0.6, 0]) stream.push([[angle]]);
    log.runOut();
    expect(log.positions.at(-1)[0]).toBeCloseTo(2, 12);
    expect(log.slowest(0.4, 1.9)).toBeGreaterThan(0.99);
  });

  test('a limit by stretch is asked with the number of the point in the stream', () => {
    const speed = { name: 'speed', maxLength: (point) => (point === 3 ? 0.5 : 2) };
    const { stream, log } = open({
      constraints: [{ ...speed, evaluate: ({ velocity }, values) => values.set(velocity) }],
    });
    for (const point of ROW) stream.push([point]);
    log.runOut();
    const fastestOn = (x) => Math.max(...log.speeds.filter((_, n) => Math.floor(log.positions[n][0]) === x));
    expect([1, 2, 3].map((x) => fastestOn(x).toFixed(1))).toEqual(['1.0', '0.5', '1.0']);
  });

  test('under a constraint, a pause brakes no harder than the plan does', () => {
    const force = { name: 'force', max: 1, evaluate: ({ acceleration }, values) => values.set(acceleration) };
    const { stream, log } = open({ constraints: [force] });
    stream.push(ROW);
    log.run(2);
    stream.speed = 0;
    expect(log.runOut()).toBe('paused');
    log.expectAlong([[0, 0], log.positions.at(-1)], { ...SETTINGS, maxAcceleration: 1 });
  });

  test('it may start in motion, but has no output before its first points', () => {
    const { stream, log } = open({ currentVelocity: [0.8, 0] });
    expect(stream.update(log.output)).toBe('invalid-input');
    expect(stream.error.message).toContain('needs some before its first update');
    expect(() => stream.push([[0, 1]])).toThrow(/\d+% of its speed/);
    stream.push([[1, 0]]);
    log.runOut();
    expect(log.speeds[0]).toBeCloseTo(0.8, 3);
    log.expectAlong([
      [0, 0],
      [1, 0],
    ]);
  });

  test('it may start outside its range, and waits at its end for a minimumDuration', () => {
    const { stream, log } = open({ start: [-1, 0], minPosition: 0, minimumDuration: 4 });
    stream.push([[1, 0]]);
    stream.end();
    expect(log.runOut()).toBe('finished');
    expect(log.seconds).toBeCloseTo(4, 2);
  });
});

describe('replacing', () => {
  test('is as smooth after a year as on the first day', () => {
    const { stream, log } = open();
    stream.push([{ position: [0, 0], dwell: 3e7 }]);
    while (stream.update(log.output, 1e6) !== 'waiting');
    stream.push(ROW);
    log.run(1);
    const first = stream.replace([[3, 1]]);
    log.run(1);
    stream.speed = 0;
    log.runOut();
    const second = stream.replace([[0, 1]]);
    stream.speed = 1;
    log.runOut();
    log.expectAlong([[0, 0], first.position, [3, 1], second.position, [0, 1]]);
  });

  test('after a point that is kept turns there without a stop', () => {
    const { stream, log } = open();
    stream.push(ROW);
    stream.end();
    log.run(0.5);
    expect(stream.replace([[3, 0.2]], 2)).toEqual({ point: 2, position: Float64Array.of(2, 0) });
    expect(log.runOut()).toBe('waiting');
    expect([stream.count, stream.passed]).toEqual([3, 3]);
    expect(log.slowest(0.5, 2.8)).toBeGreaterThan(0.9);
    log.expectAlong([
      [0, 0],
      [2, 0],
      [3, 0.2],
    ]);
  });

  test.each([0, 0.01])(
    'with nothing stops on the path, about as soon as it can, with a tolerance of %d',
    (tolerance) => {
      const { stream, log } = open({ tolerance });
      stream.push(ROW);
      log.run(1.5);
      const [x] = log.positions.at(-1);
      const { point, position } = stream.replace([]);
      log.runOut();
      // A stop from full speed takes 0.175.
      expect(position[0] - x).toBeLessThan(1.2 * 0.175);
      expect([point, stream.count, stream.passed]).toEqual([1, 1, 1]);
      log.expectAlong([[0, 0], position], { ...SETTINGS, tolerance });
    },
  );

  test('leaves an arc on the arc, and without a stop', () => {
    const { stream, log } = open();
    stream.push([{ position: [0, 2], center: [0, 1] }]);
    log.run(1);
    const { point, position } = stream.replace([[3, 3]]);
    expect([point, distance(position, [0, 1]).toFixed(3)]).toEqual([0, '1.000']);
    log.runOut();
    expect(log.slowest(1, 2)).toBeGreaterThan(0.7);
    const sweep = Math.atan2(position[0], 1 - position[1]);
    const arc = listOf(100, (k) => [Math.sin((sweep * k) / 100), 1 - Math.cos((sweep * k) / 100)]);
    log.expectAlong([...arc, position, [3, 3]]);
  });

  test('in a pause goes on from right there', () => {
    const { stream, log } = open();
    stream.push(ROW);
    log.run(1.5);
    stream.speed = 0;
    expect(log.runOut()).toBe('paused');
    const { position } = stream.replace([[0, 1]]);
    expect(distance(position, log.positions.at(-1))).toBeLessThan(1e-12);
    expect(log.runOut()).toBe('paused');
    stream.speed = 1;
    log.runOut();
    log.expectAlong([[0, 0], position, [0, 1]]);
  });
});

describe('what is refused changes nothing', () => {
  test.each([
    [
      (stream) =>
        stream.push([
          [5, 0],
          [5, NaN],
        ]),
      { code: 'invalid-input', field: 'points[6]', dof: 1 },
    ],
    [(stream) => stream.push([[5, 0, 0]]), { field: 'points[5]' }],
    [(stream) => stream.push([{ position: [5, 0], feed: 1 }]), { field: 'points[5].feed' }],
    [(stream) => stream.push([{ position: [6, 0], via: [7, 0] }]), { field: 'points[5].via' }],
    [(stream) => stream.push([[11, 0]]), { field: 'points[5]', dof: 0 }],
    [(stream) => stream.push([null]), { field: 'points[5]' }],
    [(stream) => stream.push([5, 0]), { field: 'points' }],
    [(stream) => stream.replace([[5, NaN]]), { field: 'points[2]' }],
    [(stream) => stream.replace([], 5), { code: 'invalid-input', field: 'keep' }],
    [(stream) => stream.replace([], 0), { code: 'no-solution', field: 'keep' }],
    [
      (stream) => stream.replace([[1, 1]], 1),
      { field: 'keep', message: expect.stringMatching(/at \d+% of its speed/) },
    ],
  ])('call %#', (call, error) => {
    const [plain, disturbed] = [open({ maxPosition: 10 }), open({ maxPosition: 10 })];
    for (const { stream, log } of [plain, disturbed]) {
      stream.push(ROW);
      log.run(1.1);
    }
    expect(() => call(disturbed.stream)).toThrow(expect.objectContaining(error));
    for (const { stream, log } of [plain, disturbed]) {
      stream.push([[4, 1]]);
      log.runOut();
    }
    expect(disturbed.log.positions).toEqual(plain.log.positions);
  });

  test('nor does changing a point or the settings afterwards', () => {
    const [settings, point] = [{ ...SETTINGS, maxVelocity: [1, 1] }, { position: [0.2, 0] }];
    const stream = new PathStream(settings, DT);
    stream.push([point]);
    [settings.maxVelocity[1], point.position[1]] = [9, 5];
    stream.push([[0.2, 2]]);
    const log = new Recording(stream);
    log.runOut();
    log.expectAlong([
      [0, 0],
      [0.2, 0],
      [0.2, 2],
    ]);
  });

  test.each([
    [{ start: [0, NaN] }, 'start'],
    [{ start: undefined }, 'start'],
    [{ points: [] }, 'points'],
    [{ tolerance: -1 }, 'tolerance'],
    [{ maxJerk: [1] }, 'maxJerk'],
    [{ currentVelocity: 'fast' }, 'currentVelocity'],
  ])('the settings %j are refused at once', (change, field) => {
    expect(() => open(change)).toThrow(expect.objectContaining({ code: 'invalid-input', field }));
  });
});
