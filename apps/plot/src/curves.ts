import type { Curve, Piece } from './pieces.js';
import { pixel } from './svg.js';
import type { TimeAxis } from './time-axis.js';

export type Scale = (value: number) => number;

/** What a curve does within one column of pixels. */
export interface Swing {
  first: number;
  least: number;
  greatest: number;
  last: number;
}

/** Beyond this many pieces per pixel a curve is drawn by its outline, which bounds the size of a file. */
const MOST_EXACT_PIECES = 2;
/** The steps in which a curved piece is searched for its peak. Where pieces are many, each is short and needs few. */
const STEPS = 16;
const FEWEST_STEPS = 2;
const MANY_PIECES = 20_000;

function valueAt({ c }: Piece, t: number): number {
  return c[0] + t * (c[1] + t * (c[2] / 2 + (t * c[3]) / 6));
}

function slopeAt({ c }: Piece, t: number): number {
  return c[1] + t * (c[2] + (t * c[3]) / 2);
}

const isStraight = ({ c }: Piece): boolean => c[2] === 0 && c[3] === 0;

/** Visits points along a curve, at least `fewest` on each piece, and enough to find its peaks to a pixel. */
function visitPoints(curve: Curve, fewest: (piece: Piece) => number, visit: (t: number, y: number) => void): void {
  for (let index = 0; index < curve.count; index++) {
    const piece = curve.pieceAt(index);
    const count = Math.max(fewest(piece), isStraight(piece) ? 1 : curve.count > MANY_PIECES ? FEWEST_STEPS : STEPS);
    for (let step = 0; step <= count; step++) {
      const t = (piece.duration * step) / count;
      visit(piece.start + t, valueAt(piece, t));
    }
  }
}

export function extent(curve: Curve): [least: number, greatest: number] {
  let [least, greatest] = [Infinity, -Infinity];
  const widen = (_: number, value: number): void => {
    least = Math.min(least, value);
    greatest = Math.max(greatest, value);
  };
  visitPoints(curve, () => 1, widen);
  return [least, greatest];
}

/** One for each column of pixels of the time axis. No peak is lost, however short it is. */
export function swingsOf(curve: Curve, time: TimeAxis): Swing[] {
  const swings: Swing[] = [];
  const steps = ({ duration }: Piece): number => Math.ceil(4 * time.width * (duration / time.end));
  visitPoints(curve, steps, (t, value) => {
    const swing = (swings[time.columnOf(t)] ??= { first: value, least: value, greatest: value, last: value });
    swing.least = Math.min(swing.least, value);
    swing.greatest = Math.max(swing.greatest, value);
    swing.last = value;
  });
  return swings;
}

/** The `d` attribute of a curve. */
export function pathData(curve: Curve, swings: readonly Swing[], time: TimeAxis, y: Scale): string {
  return curve.count > MOST_EXACT_PIECES * time.width ? outline(swings, time.left, y) : exactPath(curve, time.x, y);
}

/** A cubic is exactly a Bézier curve whose inner points lie a third of the way along its end tangents. */
export function exactPath(curve: Curve, x: Scale, y: Scale): string {
  let path = '';
  let pen = '';
  for (let index = 0; index < curve.count; index++) {
    const piece = curve.pieceAt(index);
    const { start, duration, c } = piece;
    const point = (t: number, value: number): string => `${pixel(x(start + t))},${pixel(y(value))}`;
    const first = point(0, c[0]);
    if (first !== pen) path += `${path ? 'L' : 'M'}${first}`;
    const last = valueAt(piece, duration);
    const third = duration / 3;
    pen = point(duration, last);
    if (isStraight(piece)) path += `L${pen}`;
    else {
      const leaving = point(third, c[0] + third * c[1]);
      const arriving = point(2 * third, last - third * slopeAt(piece, duration));
      path += `C${leaving} ${arriving} ${pen}`;
    }
  }
  return path;
}

/** A line through the columns, which goes up and down in those where the curve turns. */
function outline(swings: readonly Swing[], left: number, y: Scale): string {
  const strokes = swings.map(({ first, least, greatest, last }, column) => {
    const [from, low, high, to] = [first, least, greatest, last].map((value) => pixel(y(value)));
    const isSmooth = low === Math.max(from, to) && high === Math.min(from, to);
    const extremes = from > to ? `${low}V${high}` : `${high}V${low}`;
    return `${isSmooth ? '' : `L${left + column + 0.5},${extremes}`}L${left + column + 1},${to}`;
  });
  return `M${left},${pixel(y(swings[0].first))}${strokes.join('')}`;
}
