import { Trajectory } from '@typev/otg';
import { planPath } from '@typev/waypoints';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { drawPath, drawSpeedKey, plotMotion } from '../src/index.js';
import {
  deepestIntrusion,
  elements,
  groups,
  namesFor,
  panelsOf,
  runsOf,
  sizeOf,
  texts,
  type Point,
} from './read-figure.js';

const limits = { maxSpeed: 100, maxAcceleration: 800, maxJerk: 12_000 };
const corner = {
  points: [
    [0, 0],
    [40, 0],
    [40, 30],
  ],
  tolerance: 2,
  ...limits,
};
const view = { toPixels: ([x, y]): Point => [10 * x, 10 * y], pixelsPerUnit: 10 };

function draw(path, options = {}, planning = {}) {
  const trajectory = planPath(path, planning);
  return plotMotion({ trajectory, names: namesFor(trajectory.dofs), path }, options);
}

const corridorsOf = (svg: string) =>
  elements(svg, 'path class="corridor"').map((path) => ({
    width: Number(path['stroke-width']),
    points: runsOf(path.d).flat(),
  }));
const motionOf = (svg: string) =>
  elements(groups(svg, 'speed')[0], 'path').map(({ d, stroke }) => ({ stroke, points: runsOf(d).flat() }));

describe('drawPath', () => {
  const drawn = (path, dofs?) => drawPath(path, planPath(path), view, dofs);

  test('gives each stretch the width of its tolerance', () => {
    const { markup } = drawn({ ...corner, points: [[0, 0], [40, 0], { position: [40, 30], tolerance: 0.5 }] });
    expect(corridorsOf(markup)).toEqual([
      {
        width: 40,
        points: [
          [0, 0],
          [400, 0],
        ],
      },
      {
        width: 10,
        points: [
          [400, 0],
          [400, 300],
        ],
      },
    ]);
  });

  test('projects an arc from all its axes', () => {
    // A half circle of radius 10, which is tilted so that the plane sees 0.6 of its height.
    const { markup } = drawn({ ...corner, points: [[-10, 0, 0], { position: [10, 0, 0], via: [0, 6, 8] }] });
    const [{ points }] = corridorsOf(markup);
    expect(points.length).toBeGreaterThan(15);
    for (const [x, y] of points) expect(Math.hypot(x / 100, y / 60)).toBeCloseTo(1, 2);
  });

  test('follows an axis that wraps the way that it went', () => {
    const path = {
      ...corner,
      points: [
        [350, 0],
        [10, 5],
      ],
      period: [360, Infinity],
    };
    expect(corridorsOf(drawn(path).markup)[0].points.at(-1)).toEqual([3700, 50]);
    expect(corridorsOf(drawn({ ...path, maxPosition: 355 }).markup)[0].points.at(-1)).toEqual([100, 50]);
    const plain = Trajectory.fromJSON(planPath(path).toJSON());
    expect(corridorsOf(drawPath(path, plain, view).markup)[0].points.at(-1)).toEqual([3700, 50]);
  });

  test('keeps the motion in the corridor, in the colours of the key', () => {
    const { markup, topSpeed } = drawn(corner);
    expect(topSpeed).toBeCloseTo(100, 0);
    const motion = motionOf(markup);
    for (const [x, y] of motion.flatMap(({ points }) => points))
      expect(Math.min(Math.abs(y), Math.abs(x - 400))).toBeLessThanOrEqual(20.05);
    const key = elements(drawSpeedKey(topSpeed, 0, 0), 'rect').map(({ fill }) => fill);
    expect(motion[0].stroke).toBe(key.at(-1));
    expect(key.indexOf(motion.find(({ points }) => points.some(([x, y]) => x === 0 && y === 0))!.stroke)).toBeLessThan(
      8,
    );
  });

  test('has a key without ids', () => {
    const key = drawSpeedKey(12.34, 5, 7, '<m>');
    expect(texts(key)).toEqual(['0', 'speed, &lt;m&gt;/s', '12.3']);
    expect(elements(key, 'rect')[0]).toMatchObject({ x: '5', width: '150' });
    expect(key).not.toContain('id=');
  });
});

describe('the figure of a path', () => {
  test('has a plane at equal scale, with its points and its tolerance', () => {
    const svg = draw(corner);
    const [{ width, points }] = corridorsOf(svg);
    const scale = (points[1][0] - points[0][0]) / 40;
    expect([(points[1][1] - points[2][1]) / 30, width / 4]).toEqual([
      expect.closeTo(scale, 1),
      expect.closeTo(scale, 1),
    ]);
    expect(elements(groups(svg, 'points')[0], 'circle').map(({ cx, cy }) => [Number(cx), Number(cy)])).toEqual(points);
    expect(texts(svg)).toEqual(expect.arrayContaining(['Path', 'start', 'end', 'tolerance 2', 'drawn to scale']));
    expect(texts(draw({ ...corner, tolerance: 0.001 }))).toEqual(
      expect.arrayContaining(['tolerance 0.001', 'too narrow to see']),
    );
  });

  test('projects on the first two axes that move, and fits seven on a screen', () => {
    const svg = draw({ ...corner, points: corner.points.map(([x, y]) => [1, x, 1, y, x, y, x]) });
    const plane = texts(svg.slice(0, svg.indexOf('Along the path')));
    expect(plane.filter((text) => /^a\d|^Path/.test(text))).toEqual(['Path, projected on two axes', 'a1', 'a3']);
    const [width, height] = sizeOf(svg);
    expect(width <= 1280 && height <= 720).toBe(true);
  });

  test('keeps the feed rate where there is no plane', () => {
    for (const options of [{ plane: false }, { dofs: [1] }]) {
      const svg = draw(corner, options);
      expect(corridorsOf(svg)).toEqual([]);
      const [speed] = panelsOf(svg);
      expect([speed.kind, speed.limitLabels, speed.reached.length > 0]).toEqual(['path-speed', [100], true]);
    }
    expect(panelsOf(draw({ ...corner, maxSpeed: undefined, maxVelocity: 100 }, { plane: false }))).toHaveLength(8);
  });

  test("scales the limits by a stretch's factors", () => {
    const points = [
      [0, 0],
      { position: [40, 0], stop: true },
      { position: [40, 30], accelerationFactor: 0.5, jerkFactor: 0.25 },
    ];
    const [acceleration, jerk] = panelsOf(draw({ ...corner, points }, { plane: false, dofs: [1] })).slice(3);
    const stop = planPath({ ...corner, points }).pointTimes[1];
    for (const [{ limits, timeAt, valueAt }, limit] of [
      [acceleration, 400],
      [jerk, 3000],
    ] as const) {
      expect([timeAt(limits[1].from), valueAt(limits[1].level) / limit]).toEqual([
        expect.closeTo(stop, 2),
        expect.closeTo(1, 2),
      ]);
    }
  });

  test('never shows a planned motion beyond a limit', () => {
    const coordinate = fc.integer({ min: 0, max: 40 });
    const factor = fc.constantFrom(1, 0.5, 0.2);
    const point = fc.record({
      position: fc.tuple(coordinate, coordinate),
      accelerationFactor: factor,
      jerkFactor: factor,
      maxSpeed: fc.constantFrom(100, 60, 25),
      tolerance: fc.constantFrom(0.5, 2, 6),
    });
    const isLegal = (points) =>
      expect(deepestIntrusion(draw({ ...corner, points }, { plane: false }))).toBeLessThan(0.5);
    fc.assert(
      fc.property(fc.array(point, { minLength: 3, maxLength: 7 }), (points) => void isLegal(points)),
      { seed: 1, numRuns: 40 },
    );
  });

  test.each([
    { points: [[1, 2]], tolerance: 0 },
    {
      points: [
        [0, 0],
        [0, 5],
      ],
      tolerance: 0,
    },
    { points: [[0], [5], [2]] },
    {
      points: [
        [0, 0],
        [1e-9, 0],
        [1e-9, 1e-9],
      ],
      tolerance: 1e-10,
    },
    {
      points: [
        [1e9, 0],
        [1e9 + 1, 0],
        [1e9, 1],
      ],
      tolerance: 1e3,
    },
  ])('holds only numbers for %j', (changes) => {
    for (const width of [320, 1000])
      expect(draw({ ...corner, ...changes }, { width })).not.toMatch(/NaN|Infinity|undefined|width="-/);
  });

  test('stays small for 100,000 points on a spiral', () => {
    const points = Array.from({ length: 100_000 }, (_, index) =>
      [Math.cos, Math.sin].map((f) => (index / 1e4) * f(index / 5e3)),
    );
    expect(draw({ ...corner, points, tolerance: 0.01 }).length).toBeLessThan(150_000);
  });

  test('stays small for a tangle, and keeps a line that leaves it', () => {
    const points = Array.from({ length: 20_000 }, (_, index) => [Math.sin(index * index), Math.sin(index ** 3)]);
    points[12_345] = [3, 0];
    const path = { ...corner, points, tolerance: 0.001 };
    const { markup } = drawPath(path, planPath(path, { effort: 0 }), {
      toPixels: ([x, y]) => [200 * x, 200 * y],
      pixelsPerUnit: 200,
    });
    expect(markup.length).toBeLessThan(450_000);
    for (const strokes of [corridorsOf(markup), motionOf(markup)]) {
      expect(Math.max(...strokes.flatMap((stroke) => stroke.points.map(([x]) => x)))).toBeGreaterThan(597);
    }
  });
});
