import { Input, Otg, Trajectory } from '@typev/otg';
import { Arc, PathTrajectory, planPath, WaypointTrajectory } from '@typev/waypoints';
import { describe, expect, test } from 'vitest';
import { distance, planCheckedPath } from '../support/check-path.js';
import { interpolated } from '../support/path-families.js';
import { Dice, LIMITS, listOf, walk } from '../support/paths.js';

const along = (points, more = {}, options = undefined) =>
  planCheckedPath({ points, tolerance: 0.02, ...LIMITS, ...more }, options);
const speedAt = (trajectory: Trajectory, time: number) => Math.hypot(...trajectory.at(time).velocity);
const samplesOf = (trajectory: Trajectory) => listOf(2001, (k) => trajectory.at((k * trajectory.duration) / 2000));

describe('a corner', () => {
  const at = (corner) => along([[0, 0], { position: [1, 0], ...corner }, [2, 0.5]]);

  test('is cut by nearly the whole tolerance, and its time is that of the nearest approach', () => {
    const trajectory = at({});
    const nearest = distance(trajectory.at(trajectory.pointTimes[1]).position, [1, 0]);
    expect(trajectory.pathDeviation().distance).toBeGreaterThan(0.019);
    expect(Math.min(...samplesOf(trajectory).map(({ position }) => distance(position, [1, 0])))).toBeGreaterThanOrEqual(
      nearest - 1e-12,
    );
  });

  test('is passed exactly without a stop, which is slower than cutting it and faster than stopping', () => {
    const [cut, exact, stop] = [{}, { exact: true }, { stop: true }].map(at);
    expect(speedAt(exact, exact.pointTimes[1])).toBeGreaterThan(0.5);
    expect(exact.duration).toBeGreaterThan(cut.duration);
    expect(exact.duration).toBeLessThan(0.8 * stop.duration);
  });

  test('is a stop under a tolerance of 0, but a point on the way is not', () => {
    const corners = [
      [0.1, 0.3],
      [1.7, 0.9],
      [2, 2.3],
    ];
    const trajectory = along(interpolated(corners, 7), { tolerance: 0 });
    expect(trajectory.duration).toBeCloseTo(along(corners, {}, { effort: 0 }).duration, 12);
    expect(speedAt(trajectory, trajectory.pointTimes[7])).toBeLessThan(1e-12);
  });
});

test('dwells add their time, at both ends and on repeated points too', () => {
  const stopping = along([[0], { position: [1], stop: true }, [3]]);
  const dwelling = along([
    { position: [0], dwell: 0.5 },
    { position: [1], dwell: 1 },
    { position: [1], dwell: 2 },
    { position: [3], dwell: 4 },
  ]);
  expect(dwelling.duration).toBeCloseTo(stopping.duration + 7.5, 12);
  expect(dwelling.pointTimes[1]).toBeCloseTo(stopping.pointTimes[1] + 0.5, 12);
  expect(dwelling.pointTimes[3]).toBeCloseTo(dwelling.duration - 4, 12);
});

test('one point, or the same one again, is no motion', () => {
  expect(along([[1, 2]])).toMatchObject({ duration: 0, pointTimes: [0] });
  expect(along([[0.3], [0.1 + 0.2], [0.3]])).toMatchObject({ duration: 0, pointTimes: [0, 0, 0] });
});

test('turns that lie on the line are all travelled', () => {
  const trajectory = along([[0], [7], [3], [10]]);
  expect(trajectory.pointTimes.map((time) => Math.round(trajectory.at(time).position[0]))).toEqual([0, 7, 3, 10]);
});

test('an axis that does not move between two stops stays exactly still', () => {
  const trajectory = along([[0, 0, 5], { position: [0, 0, 0.3], stop: true }, [1, 0, 0.1 + 0.2], [1, 1, 0.3]]);
  expect(new Set(listOf(50, (k) => trajectory.at(trajectory.pointTimes[1] + k / 40).position[2]))).toEqual(
    new Set([0.3]),
  );
});

describe('a feed rate', () => {
  test('bounds the length of the velocity, and needs no maxVelocity', () => {
    const trajectory = along(
      [
        [0, 0],
        [30, 40],
      ],
      { maxVelocity: undefined, maxSpeed: 0.5 },
    );
    expect(speedAt(trajectory, 50)).toBeCloseTo(0.5, 3);
  });

  test('of one stretch holds on all of it, however wide the tolerance', () => {
    const trajectory = along([[0], [3], { position: [3.5], maxSpeed: 0.1 }, [6]], { tolerance: 0.4 });
    const speeds = (from: number, to: number) =>
      samplesOf(trajectory).flatMap(({ position: [x], velocity: [v] }) => (x >= from && x <= to ? v : []));
    expect(Math.max(...speeds(3, 3.5))).toBeLessThanOrEqual(0.1);
    expect(Math.min(...speeds(3, 3.5))).toBeGreaterThan(0.09);
    expect(Math.max(...speeds(0, 3))).toBeGreaterThan(1.9);
  });

  test("of a point replaces the problem's, also upward", () => {
    const trajectory = along([[0], { position: [5], maxSpeed: 1.5 }, [6]], { maxSpeed: 0.5 });
    expect(speedAt(trajectory, trajectory.pointTimes[1] / 2)).toBeGreaterThan(1.45);
  });
});

test('a short stretch with a high weight is passed at its feed, though that takes longer', () => {
  const [plain, weighted] = [1, 20_000].map((timeWeight) => {
    const slow = [1.00005, 1.0001].map((x) => ({ position: [x, 0], exact: true, maxSpeed: 0.05, timeWeight }));
    return along([[0, 0], { position: [1, 0], exact: true }, ...slow, [0.5, 1]]);
  });
  expect(speedAt(plain, plain.pointTimes[2])).toBeLessThan(0.047);
  expect(speedAt(weighted, weighted.pointTimes[2])).toBeGreaterThan(0.0495);
  expect(weighted.duration).toBeGreaterThan(plain.duration);
});

describe('factors on the acceleration and the jerk', () => {
  test.each([0, 0.02, 0.3])('hold on their stretches of random paths, at a tolerance of %f', (tolerance) => {
    const dice = new Dice(5);
    for (let n = 0; n < 15; n++) {
      const factor = () => (dice.between(0, 1) < 0.5 ? 1 : 10 ** (-2 * dice.between(0, 1)));
      const points = walk(dice, 6, 3).map((position) => ({
        position,
        exact: true,
        accelerationFactor: factor(),
        jerkFactor: factor(),
      }));
      const trajectory = along(points, { tolerance });
      for (const { time, acceleration, jerk } of samplesOf(trajectory).slice(1, -1)) {
        const { accelerationFactor, jerkFactor } = points[trajectory.pointTimes.findIndex((end) => end >= time)];
        expect(Math.max(...acceleration.map(Math.abs))).toBeLessThan(
          accelerationFactor * LIMITS.maxAcceleration * (1 + 1e-9),
        );
        expect(Math.max(...jerk.map(Math.abs))).toBeLessThan(jerkFactor * LIMITS.maxJerk * (1 + 1e-9));
      }
      expect(trajectory.duration).toBeLessThanOrEqual(along(points, { tolerance }, { effort: 0 }).duration);
    }
  });

  test('leave the other stretches their full limits, and need no stop', () => {
    const trajectory = along([[0], [5], { position: [10], accelerationFactor: 0.25 }]);
    const accelerations = samplesOf(trajectory).map(({ acceleration: [a] }) => a / LIMITS.maxAcceleration);
    expect(Math.max(...accelerations)).toBeGreaterThan(0.99);
    expect(Math.min(...accelerations)).toBeCloseTo(-0.25, 2);
    expect(speedAt(trajectory, trajectory.pointTimes[1])).toBeGreaterThan(0.9 * LIMITS.maxVelocity);
  });
});

describe('arcs', () => {
  test('are open to others as `Arc`', () => {
    const through = (...points) => Arc.through(...points.map((point) => Float64Array.from(point)));
    expect(distance(through([1, 0], [0, 1], [0, -1]).at(2 / 3), [-1, 0])).toBeLessThan(1e-15);
    expect([...through([0, 0], [1, 1], [4, 4]).at(0.5)]).toEqual([expect.closeTo(2, 14), expect.closeTo(2, 14)]);
    expect(through([0, 0], [5, 0], [4, 0])).toBeUndefined();
  });

  test('make a circle that is travelled at the speed that the acceleration limit allows', () => {
    const circle = [[1, 0], { position: [-1, 0], via: [0, 1] }, { position: [1, 0], via: [0, -1] }];
    const trajectory = along(circle, { tolerance: 1e-3, maxVelocity: 10, maxAcceleration: 1, maxJerk: 100 });
    expect(
      Math.max(...samplesOf(trajectory).map(({ position }) => Math.abs(Math.hypot(...position) - 1))),
    ).toBeLessThanOrEqual(1e-3);
    // v²/r is at most 1 where the radius points along an axis, and √2 where it is diagonal.
    expect(speedAt(trajectory, trajectory.pointTimes[1])).toBeGreaterThan(0.99);
    expect(speedAt(trajectory, trajectory.pointTimes[1])).toBeLessThan(2 ** 0.25);
  });

  test('take the long way round if the via point is there, in any plane', () => {
    const [u, w] = [
      [0.6, 0, 0.8, 0],
      [0, 0.8, 0, -0.6],
    ];
    const on = (angle: number) => u.map((x, dof) => x * Math.cos(angle) + w[dof] * Math.sin(angle));
    const trajectory = along([on(0), { position: on(6), via: on(0.5) }]);
    expect(Math.min(...samplesOf(trajectory).map(({ position }) => distance(position, on(4))))).toBeLessThanOrEqual(
      0.021,
    );
  });

  test.each([0, 1e-14, 1e-9])('flatten into the line as the via point comes within %d of it', (height) => {
    const problem = { points: [[0, 0], { position: [2, 0], via: [0.5, height] }], tolerance: 0.02, ...LIMITS };
    expect(planPath(problem).duration).toBeCloseTo(
      along([
        [0, 0],
        [2, 0],
      ]).duration,
      9,
    );
  });

  test('may touch a position limit', () => {
    expect(
      along([[1, 0], { position: [-1, 0], via: [0, 1] }], { minPosition: [-1, 0], maxPosition: 1 }).duration,
    ).toBeLessThan(3);
  });
});

test('a path that lies on a position limit is followed without a stop', () => {
  const points = [
    [0, 0, 1],
    [0.5, 0, 0],
    [1, 0.2, 0],
    [1.5, 0, 0],
    [2, 0, 1],
  ];
  expect(along(points, { minPosition: [-1, -1, 0] }).duration).toBeLessThan(1.1 * along(points).duration);
});

test('exact points on a position limit stop only where the path comes to it and leaves it', () => {
  const points = [[0, 0, 1], ...listOf(6, (k) => ({ position: [k / 2, (k % 2) / 20, 0], exact: true })), [3, 0, 1]];
  const trajectory = along(points, { minPosition: [-1, -1, 0] });
  expect(trajectory.pointTimes.map((time) => speedAt(trajectory, time) > 0.1)).toEqual([
    false,
    false,
    true,
    true,
    true,
    true,
    false,
    false,
  ]);
});

test('an axis that wraps takes the shorter way', () => {
  const trajectory = planPath({
    points: [
      [0, 350],
      [1, 10],
      [2, 30],
    ],
    period: [Infinity, 360],
    tolerance: 0.1,
    maxVelocity: 20,
  });
  expect([...trajectory.at(trajectory.duration).position]).toEqual([2, 390]);
});

describe('the trajectory', () => {
  const planned = () =>
    along([
      [0, 0],
      [1, 0],
      [1, 0],
      [1, 1],
    ]);

  test('counts its inner points as waypoints', () => {
    const trajectory = planned();
    expect(trajectory.pointTimes).toEqual([0, ...trajectory.waypointTimes, trajectory.duration]);
    expect([0, trajectory.duration].map((time) => trajectory.sectionAt(time))).toEqual([0, 2]);
  });

  test('comes back whole from JSON, which the other classes read too', () => {
    const trajectory = planned();
    const text = JSON.stringify(trajectory);
    const restored = PathTrajectory.fromJSON(text);
    expect(restored.toJSON()).toEqual(trajectory.toJSON());
    expect(restored.pathDeviation()).toEqual(trajectory.pathDeviation());
    for (const Class of [Trajectory, WaypointTrajectory])
      expect(Class.fromJSON(text).at(0.7)).toEqual(trajectory.at(0.7));
  });

  test.each([
    [{ pointTimes: undefined }, 'pointTimes'],
    [{ pointTimes: [0, 1, 0.5] }, 'pointTimes[2]'],
    [{ pathDeviation: null }, 'pathDeviation'],
    [{ pathDeviation: { distance: -1, time: 0 } }, 'pathDeviation.distance'],
  ])('refuses JSON with %o', (change, field) => {
    expect(() => PathTrajectory.fromJSON({ ...planned().toJSON(), ...change })).toThrow(
      expect.objectContaining({ field }),
    );
  });

  test('forgets its path when an Otg calculates into it', () => {
    const trajectory = planned();
    new Otg(2, 0.01).calculate(Input.from({ currentPosition: [0, 0], targetPosition: [5, 0], ...LIMITS }), trajectory);
    expect(trajectory.pointTimes).toEqual([]);
    expect(trajectory.pathDeviation().distance).toBeLessThan(1e-12);
  });
});

test('a point in the middle of a line has its time, however the speed changes along that', () => {
  for (let maxSpeed = 0.4; maxSpeed < 0.55; maxSpeed += 0.01) {
    for (const x of [1.4, 1.5]) {
      const trajectory = along([
        [0, 0],
        { position: [1, 0], maxSpeed },
        [x, 0],
        [2, 0],
        { position: [3, 0], maxSpeed },
      ]);
      expect(trajectory.at(trajectory.pointTimes[2]).position[0]).toBeCloseTo(x, 12);
    }
  }
});
