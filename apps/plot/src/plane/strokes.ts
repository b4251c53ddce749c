import { pixel } from '../svg.js';
import { clamp, rangeOf } from '../values.js';

export type Point = readonly [x: number, y: number];

/** Points joined by lines, in pixels. Strokes of one `style`, a width or a colour, are drawn together. */
export interface Stroke {
  style: number;
  points: Point[];
}

interface Line {
  style: number;
  from: Point;
  to: Point;
}

/** How far, in pixels, a line may be from the points that it stands for. */
const ACCURACY = 0.15;
/** The most points that one line stands for, which keeps the work in proportion to their number. */
const LONGEST_RUN = 48;
/** Beyond this many lines, those that others cover are left out. That bounds the size of a file. */
const MOST_LINES = 6000;
/** Along the longer side of the finest grid on which cover is judged. */
const MOST_CELLS = 600;

function isNear([x, y]: Point, [fromX, fromY]: Point, [toX, toY]: Point): boolean {
  const [wayX, wayY] = [toX - fromX, toY - fromY];
  const along = ((x - fromX) * wayX + (y - fromY) * wayY) / (wayX * wayX + wayY * wayY) || 0;
  const share = clamp(along, 0, 1);
  return (x - fromX - share * wayX) ** 2 + (y - fromY - share * wayY) ** 2 <= ACCURACY ** 2;
}

/** A few lines that look the same as the stroke. */
function linesOf({ style, points }: Stroke): Line[] {
  const lines: Line[] = [];
  let [from] = points;
  let passed: Point[] = [];
  for (const point of points) {
    const last = passed.at(-1) ?? from;
    if (isNear(point, last, last)) continue;
    if (passed.length === LONGEST_RUN || !passed.every((between) => isNear(between, from, point))) {
      lines.push({ style, from, to: last });
      [from, passed] = [last, []];
    }
    passed.push(point);
  }
  lines.push({ style, from, to: points[points.length - 1] });
  return lines;
}

/** The lines that cross a cell which no earlier line has crossed, on a grid of `cells` by `cells`. */
function uncovered(lines: readonly Line[], cells: number): Line[] {
  const ends = [...lines.map(({ from }) => from), ...lines.map(({ to }) => to)];
  const [[left, right], [top, bottom]] = [0, 1].map((side) => rangeOf(ends.map((end) => end[side])));
  const cell = Math.max(right - left, bottom - top, 1) / (cells - 1);
  const crossed = new Uint8Array(cells * cells);
  return lines.filter(({ from, to }) => {
    const [x, y] = [(from[0] - left) / cell, (from[1] - top) / cell];
    const [wayX, wayY] = [(to[0] - from[0]) / cell, (to[1] - from[1]) / cell];
    const steps = Math.floor(Math.max(Math.abs(wayX), Math.abs(wayY))) + 1;
    let isNew = false;
    for (let step = 0; step <= steps; step++) {
      const index = Math.round(y + (wayY * step) / steps) * cells + Math.round(x + (wayX * step) / steps);
      isNew ||= crossed[index] === 0;
      crossed[index] = 1;
    }
    return isNew;
  });
}

/** The `d` attribute for each style, from the greatest style to the least. In a tangle the first strokes are kept. */
export function pathsByStyle(strokes: readonly Stroke[]): [style: number, d: string][] {
  let lines = strokes.flatMap(linesOf);
  for (let cells = MOST_CELLS; lines.length > MOST_LINES; cells = Math.ceil(cells / 1.5))
    lines = uncovered(lines, cells);
  lines.sort((a, b) => b.style - a.style);

  const paths = new Map<number, string>();
  const written = ([x, y]: Point): string => `${pixel(x)},${pixel(y)}`;
  lines.forEach(({ style, from, to }, index) => {
    const goesOn = paths.has(style) && lines[index - 1].to === from;
    paths.set(style, `${paths.get(style) ?? ''}${goesOn ? '' : `M${written(from)}`}L${written(to)}`);
  });
  return [...paths];
}
