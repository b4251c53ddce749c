import { COLOUR } from '../colours.js';
import { element, HALO, SMALL_FONT, textWidth, withoutCollisions, type Box, type Markup } from '../svg.js';
import { clamp } from '../values.js';
import type { Waypoints } from '../waypoints.js';
import type { Point } from './strokes.js';

/** With more points than this, only those with a label get a dot. */
const MOST_DOTS = 60;
const MOST_LABELS = 20;
const LONGEST_LABEL = 90;
/** From a point to the edge of its label, and the height of that, in pixels. */
const DISTANCE = 6;
const HEIGHT = 12;

interface Label {
  index: number;
  text: string;
  x: number;
  y: number;
  half: number;
}

/** The direction that leads away from both neighbours of a point: the outside of its corner. */
function outward(points: readonly Point[], index: number): Point {
  const [x, y] = points[index];
  const ways = [points[index - 1], points[index + 1]].filter(Boolean).map(([otherX, otherY]): Point => {
    const length = Math.hypot(x - otherX, y - otherY) || 1;
    return [(x - otherX) / length, (y - otherY) / length];
  });
  const [sumX, sumY] = ways.reduce(([a, b], [c, d]) => [a + c, b + d], [0, 0]);
  const length = Math.hypot(sumX, sumY);
  if (length > 1e-6) return [sumX / length, sumY / length];
  return ways.length > 0 && Math.hypot(...ways[0]) > 0 ? [ways[0][1], -ways[0][0]] : [0, -1];
}

/** A label outside the corner of its point; or, where the frame is in the way, above or below the point. */
function labelFor(points: readonly Point[], index: number, text: string, { left, top, width, height }: Box): Label {
  const [[pointX, pointY], [wayX, wayY]] = [points[index], outward(points, index)];
  const half = textWidth(text, SMALL_FONT) / 2;
  const rise = HEIGHT / 2 + DISTANCE;
  const reach = Math.min((half + DISTANCE) / Math.abs(wayX), rise / Math.abs(wayY));
  const wanted = pointX + reach * wayX;
  const x = clamp(wanted, left + half + 1, left + width - half - 1);
  const y = pointY + (x === wanted ? reach * wayY : wayY > 0 ? rise : -rise);
  return { index, text, half, x, y: clamp(y, top + HEIGHT / 2, top + height - HEIGHT / 2) };
}

/** The given points, in pixels, as dots. The two ends are named, and the others have the labels of the time axes. */
export function pointMarks(points: readonly Point[], waypoints: Waypoints, frame: Box): Markup {
  const last = points.length - 1;
  const isClosed = Math.hypot(points[0][0] - points[last][0], points[0][1] - points[last][1]) < HEIGHT;
  const ends: [number, string][] = isClosed
    ? [[0, 'start, end']]
    : [
        [0, 'start'],
        [last, 'end'],
      ];
  const between = waypoints
    .some(MOST_LABELS, Math.max(0, last - 1))
    .map((index): [number, string] => [index + 1, waypoints.labelOf(index, LONGEST_LABEL)]);
  const candidates = [...ends, ...between].map(([index, text]) => labelFor(points, index, text, frame));
  const labels = withoutCollisions(
    candidates,
    (a, b) => Math.abs(a.x - b.x) < a.half + b.half + 3 && Math.abs(a.y - b.y) < HEIGHT,
  );
  const dotted = points.length <= MOST_DOTS ? points : labels.map(({ index }) => points[index]);
  const texts = labels.map(({ text, x, y }) => element('text', { x, y: y + 4 }, text));
  return element(
    'g',
    { class: 'points' },
    element(
      'g',
      { 'fill': COLOUR.paper, 'stroke': COLOUR.ink, 'stroke-width': 1.2 },
      dotted.map(([cx, cy]) => element('circle', { cx, cy, r: 2.5 })),
    ),
    element('g', { 'text-anchor': 'middle', 'font-size': SMALL_FONT, ...HALO }, texts),
  );
}
