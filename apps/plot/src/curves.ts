import type { Segment } from '@typev/otg';
import type { Order } from './quantities.js';
import { pixel } from './svg.js';

export type Scale = (value: number) => number;

/** One segment of one curve: c0 + c1·t + c2·t²/2 + c3·t³/6 for t from 0 to `duration`. */
interface Piece {
  start: number;
  duration: number;
  c: [number, number, number, number];
}

/** Beyond this many pieces a curve is drawn by its outline per pixel, which bounds the size of a file. */
const MOST_EXACT_PIECES = 1500;

/** One derivative of an axis from time 0 to `end`. An axis that arrives early goes on at constant acceleration. */
export function curve(segments: readonly Segment[], order: Order, end: number): Piece[] {
  const pieces: Piece[] = [];
  let start = 0;
  const add = (duration: number, state: number[]): void => {
    const [c0, c1 = 0, c2 = 0, c3 = 0] = state.slice(order);
    if (duration > 0) pieces.push({ start, duration: Math.min(duration, end - start), c: [c0, c1, c2, c3] });
    start += duration;
  };
  for (const { duration, position, velocity, acceleration, jerk } of segments) {
    if (start < end) add(duration, [position, velocity, acceleration, jerk]);
  }
  if (end - start > end * 1e-9) {
    const { duration: t, position: p, velocity: v, acceleration: a, jerk: j } = segments[segments.length - 1];
    add(end - start, [p + t * (v + t * (a / 2 + (t * j) / 6)), v + t * (a + (t * j) / 2), a + t * j, 0]);
  }
  return pieces;
}

function valueAt({ c }: Piece, t: number): number {
  return c[0] + t * (c[1] + t * (c[2] / 2 + (t * c[3]) / 6));
}

function slopeAt({ c }: Piece, t: number): number {
  return c[1] + t * (c[2] + (t * c[3]) / 2);
}

/** Visits points along a curve, closely enough to find its extent to within a pixel. */
function visitPoints(pieces: Piece[], steps: (piece: Piece) => number, visit: (t: number, y: number) => void): void {
  for (const piece of pieces) {
    const count = steps(piece);
    for (let step = 0; step <= count; step++) {
      const t = (piece.duration * step) / count;
      visit(piece.start + t, valueAt(piece, t));
    }
  }
}

export function extent(pieces: Piece[]): [number, number] {
  let least = Infinity;
  let greatest = -Infinity;
  visitPoints(
    pieces,
    () => 16,
    (_, value) => {
      least = Math.min(least, value);
      greatest = Math.max(greatest, value);
    },
  );
  return [least, greatest];
}

/** The `d` attribute of a curve. */
export function pathData(pieces: Piece[], x: Scale, y: Scale): string {
  return pieces.length > MOST_EXACT_PIECES ? outline(pieces, x, y) : exactPath(pieces, x, y);
}

/** A cubic is exactly a Bézier curve whose inner points lie a third of the way along its end tangents. */
function exactPath(pieces: Piece[], x: Scale, y: Scale): string {
  let path = '';
  let pen = '';
  for (const piece of pieces) {
    const { start, duration, c } = piece;
    const point = (t: number, value: number): string => `${pixel(x(start + t))},${pixel(y(value))}`;
    const first = point(0, c[0]);
    if (first !== pen) path += `${path ? 'L' : 'M'}${first}`;
    const last = valueAt(piece, duration);
    const third = duration / 3;
    pen = point(duration, last);
    if (c[2] === 0 && c[3] === 0) path += `L${pen}`;
    else {
      const leaving = point(third, c[0] + third * c[1]);
      const arriving = point(2 * third, last - third * slopeAt(piece, duration));
      path += `C${leaving} ${arriving} ${pen}`;
    }
  }
  return path;
}

/** The first, least, greatest and last value in each column of pixels: no peak is lost. */
function outline(pieces: Piece[], x: Scale, y: Scale): string {
  const columns = new Map<number, number[]>();
  const steps = ({ start, duration }: Piece): number => 4 + Math.ceil(x(start + duration) - x(start));
  visitPoints(pieces, steps, (t, value) => {
    const column = Math.round(x(t));
    const [first, least, greatest] = columns.get(column) ?? [value, value, value];
    columns.set(column, [first, Math.min(least, value), Math.max(greatest, value), value]);
  });
  const strokes = [...columns].map(([column, values]) => `${column},${values.map((v) => pixel(y(v))).join('V')}`);
  return `M${strokes.join('L')}`;
}
