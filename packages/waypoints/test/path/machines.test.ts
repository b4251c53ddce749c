import { Otg, Output, Player, Input } from '@typev/otg';
import { constraintPeaks, PathTrajectory, planPath } from '@typev/waypoints';
import { describe, expect, test } from 'vitest';
import { distance, planCheckedPath } from '../support/check-path.js';
import { Dice, LIMITS, listOf } from '../support/paths.js';

const MACHINE = { maxVelocity: 720, maxAcceleration: 5000, maxJerk: 2e5 };
const restored = (trajectory: PathTrajectory) => PathTrajectory.fromJSON(JSON.stringify(trajectory));
const timesIn = ({ pointTimes }: PathTrajectory, point: number) =>
  listOf(41, (k) => pointTimes[point - 1] + ((pointTimes[point] - pointTimes[point - 1]) * k) / 40);

describe('axes outside the feed', () => {
  test('degrees do not count as millimetres', () => {
    const problem = {
      points: [
        [0, 0],
        [10, 360],
      ],
      tolerance: [0.02, 0.5],
      maxSpeed: 20,
      ...MACHINE,
    };
    expect(planPath(problem).duration).toBeGreaterThan(18);
    const turned = planCheckedPath({ ...problem, feedAxes: [0] });
    expect(turned.duration).toBeLessThan(0.7);
    expect([turned.feedAxes, restored(turned).feedAxes]).toEqual([[0], [0]]);
  });

  test('the deviation counts each axis in its own tolerance', () => {
    const corner = planCheckedPath({
      points: [
        [0, 0],
        [0, 90],
        [0, 0],
      ],
      tolerance: [0.02, 2],
      ...MACHINE,
    });
    expect(corner.positionExtrema(1).max).toBeLessThan(88.1);
    expect(corner.positionExtrema(1).max).toBeGreaterThanOrEqual(88);
    expect(corner.pathDeviation().distance).toBeLessThanOrEqual(0.02);
  });

  test.each(['anywhere', 'corners'] as const)('an extruder never backs up where it goes forward, %s', (toleranceAt) => {
    const dice = new Dice(3);
    let [position, heading] = [[0, 0, 0], 0];
    const move = (length: number, filament: number, maxSpeed: number) => {
      heading += dice.oneOf(0.2, 0.2, 3) * dice.around(1);
      const step = [length * Math.cos(heading), length * Math.sin(heading), filament];
      return { position: (position = position.map((own, dof) => own + step[dof])), maxSpeed };
    };
    const moves = listOf(120, () => 10 ** dice.between(-1, 1)).flatMap((length, k) => {
      if (k % 20 === 19) return [move(0, -0.8, 35), move(length, 0, 150), move(0, 0.8, 35)];
      return k % 7 === 6 ? move(length, 0, 150) : move(length, 0.033 * length, dice.oneOf(30, 60));
    });
    const points = [{ position: [0, 0, 0] }, ...moves];
    const print = planCheckedPath({ points, tolerance: 0.03, toleranceAt, feedAxes: [0, 1], ...MACHINE });
    let stops = 0;
    for (let point = 1; point < points.length; point++) {
      const sense = Math.sign(points[point].position[2] - points[point - 1].position[2]);
      for (const time of timesIn(print, point)) expect(sense * print.at(time).velocity[2]).toBeGreaterThan(-1e-9);
      if (Math.hypot(...print.at(print.pointTimes[point]).velocity) < 1e-9) stops++;
    }
    // Where it reverses, twice for each retraction, and at the end.
    expect(stops).toBe(13);
  });

  test('a rotary axis reverses without a stop while the tool moves on', () => {
    const points = listOf(200, (k) => [k / 2, 20 * Math.sin(k / 10)]);
    const sweep = planCheckedPath({ points, tolerance: [0.02, 0.1], feedAxes: [0], maxSpeed: 20, ...MACHINE });
    for (const time of sweep.pointTimes.slice(5, -5)) expect(sweep.at(time).velocity[0]).toBeGreaterThan(19.9);
  });
});

describe('helices', () => {
  const problem = { tolerance: 0.01, toleranceAt: 'corners', maxSpeed: 10, ...MACHINE } as const;

  test.each([
    [1, [0, 5], 0.25],
    [-1, [0, 5], 0.75],
    [1, [5, 0], 1],
    [-3, [5, 0], 3],
    [2, [-5, 0], 1.5],
  ])('%d turns to %j go round %d times', (turns, [x, y], rounds) => {
    const helix = planCheckedPath({ points: [[5, 0, 0], { position: [x, y, 4], center: [0, 0], turns }], ...problem });
    expect(helix.pointTimes).toHaveLength(2);
    expect(helix.duration / (Math.hypot(10 * Math.PI * rounds, 4) / 10)).toBeCloseTo(1, 1);
    expect(Math.sign(helix.at(0.1).velocity[1])).toBe(Math.sign(turns));
  });

  test('may lie in any plane, round a centre that is outside the position limits', () => {
    const points = [[0, 7, 1], { position: [0, 7, -1], center: [0, -9], plane: [2, 0], turns: 1 }];
    const arc = planCheckedPath({ points, ...problem, minPosition: -1 });
    expect(arc.positionExtrema(0).max).toBeCloseTo(Math.hypot(9, 1) - 9, 2);
    expect(arc.positionExtrema(1)).toMatchObject({ min: 7, max: 7 });
  });

  test('stay round under a tolerance per axis, as arcs through a point do', () => {
    for (const bend of [{ center: [0, 0] }, { via: [0, 5] }]) {
      const half = planPath({ ...problem, points: [[5, 0], { position: [-5, 0], ...bend }], tolerance: [0.01, 0.001] });
      for (const time of timesIn(half, 1)) expect(distance(half.at(time).position, [0, 0])).toBeCloseTo(5, 2);
    }
  });
});

test("a stretch's own limits replace the problem's", () => {
  const points = [
    [0, 0],
    { position: [4, 1], maxVelocity: [0.5, 9] },
    { position: [20, 1], maxVelocity: 4, maxJerk: 3 },
  ];
  const trajectory = planPath({ points, tolerance: 0.01, ...LIMITS });
  expect(trajectory.at(trajectory.pointTimes[1] / 2).velocity[0]).toBeCloseTo(0.5, 2);
  const peaks = restored(trajectory).peaks(0);
  expect(peaks.velocity.size).toBeCloseTo(4, 1);
  for (const { nearest } of Object.values(peaks)) expect(nearest.share).toBeLessThan(1 + 1e-12);
});

describe('a least duration', () => {
  const problem = { points: [[0, 0], { position: [1, 0], dwell: 0.5 }, [1, 1], [2, 1]], tolerance: 0.05, ...LIMITS };

  test('slows the motion evenly, but not its dwells', () => {
    const [fast, slow] = [planPath(problem), planCheckedPath({ ...problem, minimumDuration: 10 })];
    expect(slow.duration).toBeGreaterThanOrEqual(10);
    expect(slow.duration).toBeCloseTo(10, 12);
    expect(slow.pointTimes[1] / fast.pointTimes[1]).toBeCloseTo(9.5 / (fast.duration - 0.5), 12);
    expect(slow.pathDeviation().distance).toBeCloseTo(fast.pathDeviation().distance, 6);
    expect(planPath({ ...problem, minimumDuration: 1 }).toJSON()).toEqual(fast.toJSON());
    expect(planPath({ ...problem, points: [[1, 1]], minimumDuration: 2 }).duration).toBe(2);
  });

  test('waits at the end where a slower motion would break a constraint', () => {
    // Holding the load up in the middle takes less force at speed, as on a wing, but most at half of it.
    const lift = {
      name: 'drag',
      size: 1,
      max: 1,
      evaluate: ({ position: [x], velocity: [v] }, values) => {
        values[0] = 1.5 * Math.exp(-20 * (x - 5) ** 2) * v * (2 - v);
      },
    };
    const path = { points: [[0], [10]], tolerance: 0, ...LIMITS, constraints: [lift] };
    const [fast, late] = [planPath(path), planPath({ ...path, minimumDuration: 12 })];
    expect([late.duration, late.pointTimes[1]]).toEqual([12, fast.duration]);
    expect(constraintPeaks(late, lift).values[0].max).toBeLessThanOrEqual(1);
  });
});

describe('values and dwells', () => {
  const points = [
    [0, 0],
    { position: [1, 0], dwell: 0.2, value: 'up' },
    { position: [1, 0], dwell: 0.3, value: { pen: 'down' } },
    [1, 0],
    { position: [1, 1], value: null },
  ];
  const plot = () => planCheckedPath({ points, tolerance: 0.01, ...LIMITS });

  test('each dwell at one spot begins at its own time', () => {
    const [, up, down, leaving] = plot().pointTimes;
    expect(down - up).toBeCloseTo(0.2, 12);
    expect(leaving - down).toBeCloseTo(0.3, 12);
  });

  test('the trajectory tells its point and value, also from its JSON', () => {
    for (const trajectory of [plot(), restored(plot())]) {
      const times = [-1, ...trajectory.pointTimes.map((time) => time + 0.01)];
      expect(times.map((time) => trajectory.pointAt(time))).toEqual([0, 0, 1, 2, 3, 4]);
      const down = { pen: 'down' };
      expect(times.map((time) => trajectory.valueAt(time))).toEqual([undefined, undefined, 'up', down, down, null]);
      trajectory.keepPoints([0, 2, 4]);
      expect(trajectory.pointValues).toEqual([undefined, down, null]);
    }
  });

  test("a player's time finds them in order", () => {
    const trajectory = plot();
    const [player, output, seen] = [new Player(trajectory, LIMITS, 0.01), new Output(2), new Set()];
    player.speed = 0.5;
    while (player.update(output) !== 'finished') seen.add(trajectory.valueAt(output.time));
    expect([...seen]).toEqual([undefined, 'up', { pen: 'down' }]);
  });

  test('are forgotten with the motion', () => {
    const trajectory = plot();
    new Otg(2, 0.01).calculate(Input.from({ currentPosition: [0, 0], targetPosition: 1, ...LIMITS }), trajectory);
    expect([trajectory.pointValues, trajectory.valueAt(1), trajectory.pointAt(1)]).toEqual([[], undefined, 0]);
  });
});
