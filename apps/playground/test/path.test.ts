import { planPath } from '@typev/waypoints';
import { expect, test } from 'vitest';
import { explain } from '../src/bench/explain.js';
import { Playback } from '../src/bench/playback.js';
import { LinkReader, writeLink } from '../src/link.js';
import { cornersOf, linkOfPoints, pointsOfLink, pointsOfText, textOfPoints } from '../src/path/points.js';
import { SHAPES } from '../src/path/shapes.js';
import { Undo } from '../src/path/undo.js';
import { runCode } from './run-code.js';

const LIMITS = { maxAcceleration: 700, maxJerk: 5000 };
const path = {
  points: [
    [0, 0],
    [400, 0],
    [400, 300],
  ],
  tolerance: 2,
  maxSpeed: 100,
  ...LIMITS,
};
const trajectory = planPath(path);
const plan = { trajectory, names: ['x', 'y'], path, waypointTimes: trajectory.waypointTimes };

test.each([[[]], [[[1e-7, -2]]], [SHAPES[0].points()]])(
  'the points %j come back from a link and from their text',
  (points) => {
    expect(pointsOfLink(new LinkReader(writeLink(linkOfPoints(points))))).toEqual(points);
    expect(pointsOfText(textOfPoints(points))).toEqual(points);
  },
);

test('points may be pasted from a spreadsheet, but a decimal comma is no guess', () => {
  expect(pointsOfText('1\t2\r\n\n 3.5 ; −4 \n')).toEqual([
    [1, 2],
    [3.5, -4],
  ]);
  expect(pointsOfText('1 2\n1,5;2,5')).toBe('Line 2 must hold two numbers, x and y, but is "1,5;2,5".');
});

test.each([
  ['x=1,2&y=1', /y has 1 values, not 2/],
  ['x=1,2', /no y/],
  ['y=1,2', /y has 2 values, not 0/],
  ['x=1,a&y=1,2', /point 2 is not two numbers/],
])('the points %s of a link are refused', (rows, message) => {
  expect(() => pointsOfLink(new LinkReader(`v=1&${rows}`))).toThrow(message);
});

test('a trembling stroke round a corner becomes its three corners', () => {
  const stroke = Array.from({ length: 101 }, (_, at) =>
    at <= 50 ? [at, 0.1 * (at % 2)] : [50 + 0.1 * (at % 2), at - 50],
  );
  const corners = cornersOf(stroke, 0.5);
  expect(corners).toHaveLength(3);
  expect([corners[0], corners[2]]).toEqual([
    [0, 0],
    [50, 50],
  ]);
  expect(Math.hypot(corners[1][0] - 50, corners[1][1])).toBeLessThan(1);
});

test('the long example visits each cell once, from neighbour to neighbour', () => {
  const points = SHAPES.at(-1).points();
  expect(new Set(points.map(String)).size).toBe(4096);
  expect(new Set(points.slice(1).map(([x, y], at) => Math.hypot(x - points[at][0], y - points[at][1])))).toEqual(
    new Set([3]),
  );
});

test('the headline names the feed rate, and the copied code plans the same path', () => {
  expect(explain(plan)).toMatch(/^Limited by the feed rate for 9\d% of the time/);
  expect(runCode(plan)).toEqual([plan.trajectory.duration]);
});

test('a pause brakes within the limits, and playing goes on from a time that was sought', () => {
  const playback = new Playback(trajectory, path);
  playback.seek(2);
  playback.advance(0.01);
  expect(playback.state.time).toBeCloseTo(2.01, 9);
  playback.paused = true;
  let frames = 0;
  for (let [before] = playback.state.velocity; playback.advance(0.016); [before] = playback.state.velocity, frames++)
    expect(Math.abs(playback.state.velocity[0] - before)).toBeLessThan(700.001 * 0.016);
  expect(frames).toBeGreaterThan(100 / 700 / 0.016);
  expect(Math.hypot(...playback.state.velocity)).toBe(0);

  Object.assign(playback, { paused: false, speed: 0.5 });
  for (let frame = 0; frame < 10; frame++) playback.advance(0.1);
  expect(Math.hypot(...playback.state.velocity)).toBeCloseTo(50, 0);
  while (playback.advance(0.1));
  expect(playback.finished).toBe(true);
  expect([...playback.state.position]).toEqual([expect.closeTo(400, 9), expect.closeTo(300, 9)]);
});

test.each([{}, { maxAcceleration: 700 }, { maxJerk: 5000 }])(
  'a path with a feed rate and only %j is played to its end',
  (limits) => {
    const bare = { points: path.points, tolerance: 2, maxSpeed: 100, ...limits };
    const playback = new Playback(planPath(bare), bare);
    playback.speed = 0.5;
    while (playback.advance(0.1));
    expect([...playback.state.position]).toEqual([expect.closeTo(400, 9), expect.closeTo(300, 9)]);
  },
);

test('a time that is sought has the state in which the axes pass it at the speed that is set', () => {
  const [played, sought] = [0, 1].map(() => Object.assign(new Playback(trajectory, path), { speed: 0.5 }));
  played.seek(0);
  played.advance(0.1);
  sought.seek(played.state.time);
  const [atHalf, planned] = [sought.state, trajectory.at(0.05)];
  expect(atHalf.time).toBeCloseTo(0.05, 12);
  ['position', 'velocity', 'acceleration', 'jerk'].forEach((quantity, order) => {
    expect(planned[quantity][0]).toBeGreaterThan(0);
    expect(atHalf[quantity][0]).toBeCloseTo(planned[quantity][0] / 2 ** order, 6);
    expect(atHalf[quantity][0]).toBeCloseTo(played.state[quantity][0], 6);
  });
});

test('one gesture is one step of Undo, and a new step ends what could be redone', () => {
  const undo = new Undo<string>();
  expect([undo.remember('a', 'drag'), undo.remember('b', 'drag'), undo.remember('c')]).toEqual([true, false, true]);
  expect([undo.trade('d', 'undo'), undo.trade('c', 'undo'), undo.trade('a', 'undo')]).toEqual(['c', 'a', undefined]);
  expect(undo.trade('a', 'redo')).toBe('c');
  undo.remember('c');
  expect([undo.canUndo, undo.canRedo]).toEqual([true, false]);
});
