import { filterWaypoints } from '@typev/waypoints';
import { LinkError, type LinkReader, type LinkRows } from '../link.js';
import { numberOf } from '../numbers.js';
import type { Point } from '../plane/viewport.js';

/** The address holds them all, and browsers limit its length. */
export const MAX_POINTS = 10_000;

export const textOfPoints = (points: readonly Point[]): string => points.map((point) => point.join(', ')).join('\n');

/** The points of a text with one on each line, or what is wrong with it. */
export function pointsOfText(text: string): Point[] | string {
  const points: Point[] = [];
  for (const [index, line] of text.split('\n').entries()) {
    if (!line.trim()) continue;
    const values = line
      .trim()
      .split(/\s*[,;\s]\s*/)
      .map(numberOf);
    if (values.length !== 2 || !values.every(Number.isFinite))
      return `Line ${index + 1} must hold two numbers, x and y, but is "${line.slice(0, 60)}".`;
    points.push([values[0], values[1]]);
  }
  return points.length > MAX_POINTS
    ? `There is room for ${MAX_POINTS} points here. Open a longer path as a file.`
    : points;
}

export function linkOfPoints(points: readonly Point[]): LinkRows {
  return ['x', 'y'].map((key, axis) => [key, points.map((point) => String(point[axis]))]);
}

/** Undefined if the link has none. */
export function pointsOfLink(link: LinkReader): Point[] | undefined {
  const count = link.count('x');
  if (count > MAX_POINTS) throw new LinkError(`it has more than ${MAX_POINTS} points`);
  const [xs, ys] = [link.take('x', count), link.take('y', count)];
  if (!xs) return undefined;
  if (!ys) throw new LinkError('it has x, but no y');
  if (count === 1 && xs[0] + ys[0] === '') return [];
  return xs.map((x, index) => {
    const point: Point = [numberOf(x), numberOf(ys[index])];
    if (!point.every(Number.isFinite)) throw new LinkError(`point ${index + 1} is not two numbers`);
    return point;
  });
}

/** The corners of a hand's stroke: the fewest of its points whose lines stay within `distance` of it. */
export function cornersOf(stroke: readonly Point[], distance: number): Point[] {
  const [first, last] = [stroke[0], stroke[stroke.length - 1]];
  const problem = {
    currentPosition: first,
    intermediatePositions: stroke.slice(1, -1),
    targetPosition: last,
    maxVelocity: 1,
  };
  return [first, ...(filterWaypoints(problem, distance).intermediatePositions as Point[]), last];
}
