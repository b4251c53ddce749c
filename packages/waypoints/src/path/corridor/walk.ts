import type { Piece } from './corridor.js';

/** The inner Bézier points of spans. Each list has one position after another. */
export interface InnerPoints {
  early: Float64Array;
  late: Float64Array;
}

/**
 * Whether a walk along a piece's segment that never goes back can be within the radius of the points between two
 * indices, in turn. By convexity, one for a curve's Bézier points is one for the curve.
 * @param offset any vector to write to.
 * @param ranges is given the least and the greatest way at each point, as far as the points up to it tell.
 */
export function canWalkBeside(
  { capsule, walked }: Piece,
  { early, late }: InnerPoints,
  from: number,
  to: number,
  offset: Float64Array,
  ranges?: [least: number, most: number][],
): boolean {
  const { length, radius } = capsule;
  let least = walked;
  for (let k = 0, at = from; at < to; at += (k++ % 2) * offset.length) {
    const squared = capsule.measure(k % 2 === 0 ? early : late, at, offset, 0);
    const { along, foot } = capsule;
    const leeway = Math.sqrt(radius * radius - squared + (along - foot) ** 2);
    const most = Math.min(length, along + leeway);
    least = Math.max(least, along - leeway);
    if (!(least <= most)) return false;
    ranges?.push([least, most]);
  }
  return true;
}

/** Such a walk: how far it has come at each point. */
export function walkBeside(piece: Piece, points: InnerPoints, from: number, to: number): number[] | undefined {
  const ranges: [number, number][] = [];
  if (!canWalkBeside(piece, points, from, to, piece.capsule.start.slice(), ranges)) return undefined;
  for (let k = ranges.length - 2; k >= 0; k--) ranges[k][1] = Math.min(ranges[k][1], ranges[k + 1][1]);
  return ranges.map(([least, most]) => (least + most) / 2);
}
