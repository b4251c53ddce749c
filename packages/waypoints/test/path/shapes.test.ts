import { planPath } from '@typev/waypoints';
import { describe, expect, test } from 'vitest';
import { planCheckedPath } from '../support/check-path.js';
import { listOf } from '../support/paths.js';

const tolerance = 0.05;
const MACHINE = { tolerance, maxVelocity: 300, maxAcceleration: 1000, maxJerk: 50_000 };
const cut = (points, maxSpeed: number) => planCheckedPath({ points, maxSpeed, toleranceAt: 'corners', ...MACHINE });

/** States from one share of a time to another. */
const samples = (trajectory, from: number, to: number, margin = 0) =>
  listOf(501, (k) => trajectory.at(from + (to - from) * (margin + ((1 - 2 * margin) * k) / 500)));
const radiiOf = (states) => states.map(({ position: [x, y] }) => Math.hypot(x, y));
const slowest = (states) => Math.min(...states.map(({ velocity }) => Math.hypot(...velocity)));
const polygon = (radius: number, sides: number, grid = 1e-12) =>
  listOf(sides + 1, (k) =>
    [Math.cos, Math.sin].map((of) => grid * Math.round((radius * of((2 * Math.PI * k) / sides)) / grid)),
  );

describe.each([10, 100])('at a feed of %d', (feed) => {
  test('the edges of a square are straight, and its corners need no stop', () => {
    const points = [
      [0, 0],
      [20, 0],
      [20, 20],
      [0, 20],
      [0, 0],
    ];
    const square = cut(points, feed);
    const edge = samples(square, square.pointTimes[1], square.pointTimes[2]);
    const middle = edge.filter(({ position: [, y] }) => y > 1 && y < 19);
    expect(Math.max(...middle.map(({ position: [x] }) => Math.abs(x - 20)))).toBeLessThan(0.05 * tolerance);
    expect(slowest(edge)).toBeGreaterThan(5);
    expect(square.duration).toBeLessThan(1.02 * planPath({ points, maxSpeed: feed, ...MACHINE }).duration);
  });

  // The smallest lies wholly where its corners are rounded, so only the pull holds it.
  test.each([
    [0.15, 0.2],
    [0.5, 0.1],
    [2.5, 0.1],
    [20, 0.1],
  ])('a hole of radius %d keeps it to %d of the tolerance', (radius, share) => {
    const hole = cut([[0, 0], [radius, 0], { position: [radius, 0], center: [0, 0] }, [0, 0]], feed);
    for (const own of radiiOf(samples(hole, hole.pointTimes[1], hole.pointTimes[2], 0.25)))
      expect(Math.abs(own - radius)).toBeLessThan(share * tolerance);
  });

  test.each([
    [100, 1e-12],
    [400, 0.001],
    [400, 0.01],
    [1500, 0.01],
  ])('%d lines on a grid of %d run at the feed, and their circle does not shrink', (sides, grid) => {
    const circle = cut(polygon(10, sides, grid), feed);
    const states = samples(circle, 0, circle.duration, 0.25);
    const mean = radiiOf(states).reduce((sum, own) => sum + own) / states.length;
    const inscribed = 10 * Math.cos(Math.PI / sides);
    expect(Math.abs(mean - inscribed)).toBeLessThan(0.06 * tolerance);
    expect(slowest(states)).toBeGreaterThan(0.99 * feed);
  });
});

test('with the tolerance anywhere, the same hole is too small', () => {
  const hole = planPath({ points: [[2.5, 0], { position: [2.5, 0], center: [0, 0] }], maxSpeed: 10, ...MACHINE });
  expect(Math.max(...radiiOf(samples(hole, 0, hole.duration, 0.25)))).toBeLessThan(2.5 - 0.5 * tolerance);
});

test('the motion swings at most a quarter of the tolerance wide for an exact corner', () => {
  const corner = cut([[0, 0], { position: [20, 0], exact: true }, [20, 20]], 100);
  expect(corner.pathDeviation().distance).toBeLessThan(0.25 * tolerance);
});

test('a single line is exactly straight, though a bow would be faster', () => {
  const problem = {
    points: [
      [0, 0],
      [3, 1],
    ],
    ...MACHINE,
    tolerance: 0.5,
    maxJerk: [50_000, 500],
  };
  expect(planPath({ ...problem, toleranceAt: 'corners' }).pathDeviation().distance).toBeLessThan(1e-14);
});

test('a jerk limit of acceleration × frequency calms a frame that rings', () => {
  const [frequency, damping, step] = [40, 0.05, 2e-5];
  const omega = 2 * Math.PI * frequency;
  /** How far the tool swings on its frame, after the axes have stopped. */
  const ringing = (maxJerk: number) => {
    const limits = { tolerance: 0.02, maxSpeed: 150, maxAcceleration: 3000, maxJerk };
    const trajectory = planPath({
      points: [
        [0, 0],
        [50, 0],
        [50, 50],
      ],
      toleranceAt: 'corners',
      ...limits,
    });
    let [offset, rate, swing] = [0, 0, 0];
    for (let time = 0; time < trajectory.duration + 0.1; time += step) {
      const push = time < trajectory.duration ? trajectory.at(time).acceleration[1] : 0;
      rate -= step * (push + 2 * damping * omega * rate + omega * omega * offset);
      offset += step * rate;
      if (time > trajectory.duration) swing = Math.max(swing, Math.abs(offset));
    }
    return swing;
  };
  const tuned = ringing(3000 * frequency);
  expect(tuned).toBeLessThan(ringing(Infinity) / 10);
  expect(tuned).toBeLessThan(ringing(0.8 * 3000 * frequency) / 2);
});

test('a brief arc keeps its feed beside a line that takes 2,000 times as long', () => {
  const points = [[0, 0], [600, 0], { position: [600.2, 0.2], center: [600, 0.2] }, [600.2, 5]];
  const limits = { maxSpeed: 2, maxAcceleration: 1000, maxJerk: 1e5 };
  const trajectory = planPath({ points, tolerance: 0.01, toleranceAt: 'corners', ...limits });
  for (let time = trajectory.pointTimes[1]; time < trajectory.pointTimes[2]; time += 1e-3)
    expect(Math.hypot(...trajectory.at(time).velocity)).toBeGreaterThan(0.99 * 2);
});
