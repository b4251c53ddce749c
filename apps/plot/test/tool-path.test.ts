import { planGcode } from '@typev/waypoints';
import { expect, test } from 'vitest';
import { drawPath, plotMotion } from '../src/index.js';
import { elements, groups, runsOf, texts, type Point } from './read-figure.js';

const view = { toPixels: ([x, y]): Point => [10 * x, 10 * y], pixelsPerUnit: 10 };
const machine = { maxVelocity: 200, maxAcceleration: 2000, maxJerk: 100_000, tolerance: [0.2, 0.1, 0.1, 3] };
const { program, problem, trajectory } = planGcode('G0 X30\n\nG2 I-10 Z-2 A90 P2 F600\nG3 X40 R5\nG0 Y20', machine);
const gcode = {
  lines: program.points.map(({ line }) => line),
  rapids: program.points.map(({ kind }) => kind === 'rapid'),
};
const pointsOf = (svg: string, start: string) => elements(svg, start).flatMap(({ d }) => runsOf(d).flat());

test('a helix and an arc are drawn round their centres, and rapid moves apart from them', () => {
  const { markup, topSpeed } = drawPath(problem, trajectory, view, [0, 1], gcode.rapids);
  const offPath = ([x, y]: Point) => Math.abs(x > 300 ? Math.hypot(x - 350, y) - 50 : Math.hypot(x - 200, y) - 100);
  const corridor = pointsOf(markup, 'path class="corridor"');
  expect(Math.max(...corridor.map(offPath))).toBeLessThan(0.1);
  expect(Math.min(...corridor.map(([x]) => x))).toBeCloseTo(100, 0);
  expect(Math.max(...corridor.filter(([x]) => x > 300).map(([, y]) => y))).toBe(0);
  expect(elements(markup, 'path class="corridor"')[0]['stroke-width']).toBe('2');
  expect(Math.max(...pointsOf(groups(markup, 'speed')[0], 'path').map(offPath))).toBeLessThan(2.1);
  expect(pointsOf(markup, 'path class="rapids"')).toEqual(
    expect.arrayContaining([
      [0, 0],
      [400, 200],
    ]),
  );
  // Neither the rapid moves nor the degrees count.
  expect(topSpeed).toBeCloseTo(10, 1);
});

test('the figure labels the points with their lines, and the speed with the unit of the feed axes', () => {
  const svg = plotMotion({ trajectory, names: program.axes, units: ['mm', 'mm', 'mm', 'deg'], path: problem, gcode });
  expect(texts(svg)).toEqual(expect.arrayContaining(['Tool path', 'rapid', 'speed, mm/s', 'X, mm']));
  expect(texts(groups(svg, 'waypoint-labels')[0])).toEqual(['1', '3', '4']);
});
