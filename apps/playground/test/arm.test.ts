import { planPath } from '@typev/waypoints';
import { expect, test } from 'vitest';
import { Errand } from '../src/arm/errand.js';
import {
  GRIP_TIME,
  JOINT_NAMES,
  jointsAt,
  kinematics,
  limitsOf,
  PADS,
  pickAndPlace,
  reachable,
} from '../src/arm/tasks.js';
import { runCode } from './run-code.js';

const distance = (from, to) => Math.hypot(...from.map((value, at) => value - to[at]));
const steps = (from: number, to: number, count: number) =>
  Array.from({ length: count + 1 }, (_, at) => from + ((to - from) * at) / count);
const everywhere = steps(-0.9, 0.9, 12).flatMap((x) =>
  steps(-0.9, 0.9, 12).flatMap((y) => steps(-0.1, 1, 8).map((z) => [x, y, z])),
);

test('the hand reaches whatever target it is given, with joints that change little for a small step', () => {
  for (const place of everywhere.map(reachable)) {
    const joints = jointsAt(place);
    expect(distance(kinematics.forward(joints).position, place), `${place}`).toBeLessThan(1e-9);
    expect(distance(jointsAt(reachable(place.map((value) => value + 0.002))), joints), `${place}`).toBeLessThan(0.1);
  }
  expect(distance(reachable([0.45, 0.1, 0.3]), [0.45, 0.1, 0.3])).toBeLessThan(1e-15);
});

test.each([
  [[0.45, 0, 0.45], 0, 0.06],
  [reachable([-1, 1, 0]), 0, 0.15],
  [reachable([0.1, -0.1, 0]), 1, 0.15],
  [reachable([1, 0, 0]), 1, 0.005],
])('a pick and place from %j holds the cube where it lies, and stays above the table', (home, pad, tolerance) => {
  const pads = [PADS[pad], PADS[1 - pad]];
  const path = pickAndPlace(home, pads, tolerance, limitsOf([0.6, 0.3, 0.006]));
  const trajectory = planPath(path);
  const errand = new Errand({ trajectory, names: JOINT_NAMES, path, waypointTimes: trajectory.waypointTimes }, pad);
  const handAt = (time: number) => kinematics.forward(trajectory.at(time).position).position;

  const [pick, place] = errand.plan.waypointTimes;
  for (const [at, time] of [pick, place].entries())
    for (const wait of [0, GRIP_TIME]) expect(distance(handAt(time + wait), pads[at])).toBeLessThan(1e-9);
  expect([0, pick + 2 * GRIP_TIME, trajectory.duration].map((time) => errand.at(time))).toEqual([
    { pad, closure: 0 },
    { pad: undefined, closure: 1 },
    { pad: 1 - pad, closure: 0 },
  ]);
  expect(Math.min(...steps(0, trajectory.duration, 500).map((time) => handAt(time)[2]))).toBeGreaterThan(0.018);
  expect(distance(handAt(trajectory.duration), home)).toBeLessThan(1e-9);
  expect(runCode(errand.plan)).toEqual([trajectory.duration]);
});
