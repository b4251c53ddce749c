import { Input, Otg, plan, Trajectory } from '@typev/otg';
import { planPath, planWaypoints } from '@typev/waypoints';
import { describe, expect, test } from 'vitest';
import { COLOUR } from '../src/colours.js';
import { exactPath } from '../src/curves.js';
import { darkStyle, plotBlockedIntervals, plotMotion } from '../src/index.js';
import { ValueScale } from '../src/panels/value-scale.js';
import { curvesOf } from '../src/pieces.js';
import {
  deepestIntrusion,
  drawMove,
  elements,
  groups,
  namesFor,
  panelsOf,
  runsOf,
  sizeOf,
  texts,
} from './read-figure.js';

/** Ramps of 0.5 s, holds from 0.5 to 1 s and from 5.5 to 6 s, and a cruise from 1.5 to 5 s. */
const move = { currentPosition: [0], targetPosition: 10, maxVelocity: 2, maxAcceleration: 2, maxJerk: 4 };
const near = (value: number) => expect.closeTo(value, 1);
const heights = ({ curve }) => curve.map(([, y]) => y);

describe('curves', () => {
  test('a segment is drawn as its exact Bézier curve', () => {
    // t³ from 0 to 3 has its inner points at 0 and at 27 − 27.
    const curves = curvesOf([{ duration: 3, position: 0, velocity: 0, acceleration: 0, jerk: 6 }], 3);
    expect(curves.map((curve) => exactPath(curve, Number, Number))).toEqual([
      'M0,0C1,0 2,0 3,27',
      'M0,0C1,0 2,9 3,27',
      'M0,0L3,18',
      'M0,6L3,6',
    ]);
  });

  test('each reads true on its own scale and time area', () => {
    const problem = { ...move, currentPosition: [0, 7], maxAcceleration: [2, 1] };
    const trajectory = plan(problem);
    const panels = panelsOf(drawMove(problem));
    expect(panels.map(({ kind }) => kind).join()).toBe(
      'position,velocity,acceleration,jerk,position,velocity,acceleration,jerk',
    );
    panels.forEach(({ kind, frame, curve, timeAt, valueAt }, index) => {
      expect(frame.end).toBe(6.5);
      if (kind !== 'jerk')
        for (const [x, y] of curve) expect(valueAt(y)).toEqual(near(trajectory.at(timeAt(x))[kind][index >> 2]));
    });
  });

  test('an axis without a jerk limit that arrives early stays at its target', () => {
    const svg = drawMove({ ...move, currentPosition: [9, 0], maxJerk: Infinity, synchronization: 'none' });
    const ends = panelsOf(svg)
      .slice(0, 3)
      .map(({ curve, valueAt }) => valueAt(curve.at(-1)![1]));
    expect(ends).toEqual([near(10), near(0), near(0)]);
  });

  test('very many segments give a small figure that keeps a lone peak', () => {
    const segment = (at: number) => ({
      duration: 0.001,
      position: 0,
      velocity: 0,
      acceleration: 0,
      jerk: at === 31_234 ? 1 : 0,
    });
    const trajectory = Trajectory.fromSegments([Array.from({ length: 50_000 }, (_, at) => segment(at))]);
    const svg = plotMotion({ trajectory, names: ['x'] });
    expect(svg.length).toBeLessThan(50_000);
    const { curve, timeAt, valueAt } = panelsOf(svg)[3];
    const [x, y] = curve.reduce((highest, point) => (point[1] < highest[1] ? point : highest));
    expect([timeAt(x), valueAt(y)]).toEqual([near(31.234), near(1)]);
  });
});

describe('limits', () => {
  test.each([1, 2, 3])('derivative %i lies on the line of its limit, and never beyond', (order) => {
    const svg = drawMove({ ...move, maxJerk: 5000 });
    const panel = panelsOf(svg)[order];
    expect(Math.min(...heights(panel))).toBeCloseTo(panel.limits[0].level, 6);
    expect(panel.valueAt(panel.limits[0].level)).toBeCloseTo([0, 2, 2, 5000][order], 6);
    expect(deepestIntrusion(svg)).toBeLessThan(0.11);
  });

  test('the times at a limit are marked, and no others', () => {
    const [, , acceleration] = panelsOf(drawMove(move));
    const { reached, timeAt, valueAt } = acceleration;
    expect(reached.map(({ from, to, level }) => [timeAt(from), timeAt(to), valueAt(level)])).toEqual([
      [near(0.5), near(1), near(2)],
      [near(5.5), near(6), near(-2)],
    ]);
    expect(panelsOf(drawMove({ ...move, targetPosition: 2 }))[1].reached).toEqual([]);
  });

  test('each axis has its own, also where they are not symmetric', () => {
    const problem = {
      ...move,
      currentPosition: [0, 1],
      maxVelocity: [2, 3],
      minVelocity: [-0.5, -3],
      minPosition: [-1, 0],
      maxPosition: 11,
    };
    const labels = panelsOf(drawMove(problem)).map(({ limitLabels }) => limitLabels.sort((a, b) => a - b));
    expect([0, 1, 4, 5].map((index) => labels[index])).toEqual([
      [-1, 11],
      [-0.5, 2],
      [0, 11],
      [-3, 3],
    ]);
  });

  test("a section's limit holds between its waypoints", () => {
    const problem = { ...move, intermediatePositions: [[3], [6]], sectionLimits: [null, { maxVelocity: 0.5 }, null] };
    const trajectory = planWaypoints(problem);
    const svg = plotMotion({ trajectory, names: ['x'] });
    const { limits, timeAt, valueAt } = panelsOf(svg)[1];
    const { from, to, level } = limits[1];
    expect([timeAt(from), timeAt(to), valueAt(level)]).toEqual([...trajectory.waypointTimes, 0.5].map(near));
    expect(deepestIntrusion(svg)).toBeLessThan(0.11);
  });

  test('a start beyond a limit is shown as one', () => {
    expect(deepestIntrusion(drawMove({ ...move, currentVelocity: 3 }))).toBeGreaterThan(10);
  });

  test.each([
    [{ maxVelocity: 500 }, 1, 'limit ±500'],
    [{ minVelocity: -500 }, 1, 'limits −500 to 2'],
    [{ minPosition: -100 }, 0, 'lower limit −100'],
    [{ maxAcceleration: Infinity }, 2, 'no limit'],
    [{ maxJerk: Infinity }, 3, 'no limit: the acceleration jumps'],
    [{ controlInterface: 'velocity', targetVelocity: 5 }, 1, 'no limit'],
    [{ currentPosition: [0, 0], enabled: [false, true], currentVelocity: [5, 0] }, 1, 'no limit'],
  ])('%j is written down', (changes, order, note) => {
    expect(panelsOf(drawMove({ ...move, ...changes }))[order].texts).toContain(note);
  });

  test("an Input's minimums mirror its maximums", () => {
    const trajectory = new Trajectory(1);
    new Otg(1, 0.001).calculate(Input.from(move), trajectory);
    const svg = plotMotion({ trajectory, names: ['x'] });
    expect(panelsOf(svg)[1].limitLabels).toEqual([-2, 2]);
  });
});

describe('waypoints', () => {
  const draw = (count: number, waypointLabels?: string[]) => {
    const waypointTimes = Array.from({ length: count }, (_, index) => (6.5 * (index + 1)) / (count + 1));
    const svg = plotMotion({ trajectory: plan(move), names: ['x'], waypointTimes, waypointLabels });
    const lines = runsOf(elements(svg, 'path class="waypoints"')[0].d).map(([[x]]) => x);
    return {
      labels: texts(groups(svg, 'waypoint-labels')[0]),
      times: [...new Set(lines)].map(panelsOf(svg)[0].timeAt),
    };
  };

  test('are numbered from 1, unless they have labels', () => {
    expect(draw(3)).toEqual({ labels: ['1', '2', '3'], times: [1.625, 3.25, 4.875].map(near) });
    expect(draw(2, ['<lift>']).labels).toEqual(['&lt;lift&gt;', '2']);
  });

  test('are thinned to round numbers', () => {
    const { labels, times } = draw(99_999);
    expect(labels).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9].map((digit) => `${digit}0000`));
    expect(times).toEqual(labels.map((number) => near(6.5e-5 * Number(number))));
  });
});

describe('the layout', () => {
  const axes = (dofs: number) => ({
    ...move,
    currentPosition: Array.from({ length: dofs }, (_, dof) => -dof),
    maxVelocity: 2.175,
  });

  test.each([1, 2, 3, 7])('puts %i axes side by side on one screen', (dofs) => {
    const svg = drawMove(axes(dofs));
    const [width, height] = sizeOf(svg);
    expect(width).toBeLessThanOrEqual(1280);
    expect(height).toBeLessThanOrEqual(720);
    expect(new Set(panelsOf(svg).map(({ frame }) => frame.y)).size).toBe(4);
  });

  test.each([1, 2, 3, 7, 64].flatMap((dofs) => [320, 700, 1400].map((width) => [dofs, width])))(
    'keeps %i axes apart at %i pixels',
    (dofs, width) => {
      const svg = drawMove(axes(dofs), { width });
      const frames = panelsOf(svg).map(({ frame }) => frame);
      expect(frames).toHaveLength(4 * dofs);
      for (const a of frames) {
        expect(a.width >= 98 && a.height >= 62 && a.x + a.width < width && a.y + a.height < sizeOf(svg)[1]).toBe(true);
        expect(frames.filter((b) => Math.abs(a.x - b.x) < a.width && Math.abs(a.y - b.y) < a.height)).toEqual([a]);
      }
    },
  );

  test.each([
    { targetPosition: 0 },
    { targetPosition: 0, currentVelocity: 1, targetVelocity: 1, maxPosition: 0.5 },
    { maxJerk: Infinity, maxAcceleration: Infinity },
    { currentPosition: [1e9, 0], targetPosition: [1e9 + 1e-3, 0] },
    { minimumDuration: 1e308 },
    { maxVelocity: 1e308, maxJerk: 1e308 },
    { targetPosition: 1e-9, maxVelocity: 1e-12 },
    { targetPosition: 1e9, maxVelocity: 1e9, maxAcceleration: 1e9, maxJerk: 1e9 },
    { currentPosition: [0, 10], maxVelocity: [1, 0], minPosition: [0, 10], maxPosition: 10 },
    { currentPosition: [0, 9], synchronization: 'none', targetVelocity: 0.5, minPosition: -1 },
  ])('keeps %j within its frames and limits', (changes) => {
    const svg = drawMove({ ...move, ...changes }, { width: 320 });
    expect(svg).not.toMatch(/NaN|Infinity|undefined/);
    for (const panel of panelsOf(svg)) {
      for (const y of heights(panel)) expect(y > panel.frame.y && y < panel.frame.y + panel.frame.height).toBe(true);
    }
    expect(deepestIntrusion(svg)).toBeLessThan(0.11);
  });

  test('gives each of seven axes a row where they have no room side by side, and each caption once', () => {
    const trajectory = plan(axes(7));
    const units = [...Array(6).fill('rad'), 'm'];
    const motion = { trajectory, names: namesFor(7), units, waypointTimes: [3, 5], waypointLabels: ['pick', 'place'] };
    const svg = plotMotion(motion, { width: 810, height: 540 });
    const panels = panelsOf(svg);
    expect(sizeOf(svg)[1]).toBeLessThanOrEqual(540);
    expect([
      new Set(panels.map(({ frame }) => frame.x)).size,
      new Set(panels.map(({ frame }) => frame.y)).size,
    ]).toEqual([4, 7]);
    panels.forEach(({ kind, frame, curve, timeAt, valueAt }, index) => {
      expect(frame.width).toBeGreaterThan(120);
      const [x, y] = curve.at(-1)!;
      if (kind === 'position') expect(valueAt(y)).toBeCloseTo(trajectory.at(timeAt(x)).position[index >> 2], 0);
    });
    expect(groups(svg, 'waypoint-labels').map(texts)).toEqual(Array(4).fill(['pick', 'place']));
    expect(texts(svg).filter((text) => /^(velocity|m$)/.test(text))).toEqual(['velocity, rad/s or m/s', 'm']);
  });

  test('gives the lowest scale two labels', () => {
    expect(new ValueScale([-0.17, 0.19], [], true).ticks(24).map(({ text }) => text)).toEqual(['−0.15', '0.15']);
  });

  test('writes the units, and keeps all that it is given as text', () => {
    const motion = { trajectory: plan(axes(3)), names: ['<b>', ...namesFor(2)], units: ['mm', undefined, '<i>'] };
    const svg = plotMotion(motion, { title: '<u>' });
    expect(texts(svg)).toEqual(
      expect.arrayContaining(['&lt;b&gt;', '&lt;u&gt;', 'jerk, mm/s³', 'velocity, units/s', 'position, &lt;i&gt;']),
    );
  });
});

test('the dark style has one rule for each colour of a figure', () => {
  const path = {
    points: [
      [0, 0],
      [4, 0],
      [4, 3],
    ],
    tolerance: 0.1,
    maxSpeed: 1,
    maxAcceleration: 2,
  };
  const names = ['x', 'y'];
  const figures = plotMotion({ trajectory: planPath(path), names, path }) + plotBlockedIntervals(plan(move), ['x']);
  const paints = new Set(figures.match(/(fill|stroke)="(?!none)[^"]*"/g));
  expect(paints.size).toBeGreaterThan(Object.keys(COLOUR).length);
  for (const paint of paints) expect(darkStyle('.dark').split(`.dark [${paint}]`), paint).toHaveLength(2);
});
