import type { Point } from '../plane/viewport.js';

/** An example path, in millimetres. */
export interface Shape {
  name: string;
  tolerance: number;
  points(): Point[];
}

const tenths = (value: number): number => Math.round(10 * value) / 10;
const polar = (radius: number, angle: number): Point => [
  tenths(100 + radius * Math.sin(angle)),
  tenths(70 + radius * Math.cos(angle)),
];
const each = <T>(length: number, item: (index: number) => T): T[] => Array.from({ length }, (_, index) => item(index));

/** The cells of a square of side 2^order. It is four of the order before, the first and last mirrored to join up. */
function hilbertCurve(order: number): Point[] {
  if (order === 0) return [[0, 0]];
  const [quarter, half] = [hilbertCurve(order - 1), 2 ** (order - 1)];
  return [
    ...quarter.map(([x, y]): Point => [y, x]),
    ...quarter.map(([x, y]): Point => [x, y + half]),
    ...quarter.map(([x, y]): Point => [x + half, y + half]),
    ...quarter.map(([x, y]): Point => [2 * half - 1 - y, half - 1 - x]),
  ];
}

export const SHAPES: readonly Shape[] = [
  { name: 'A star', tolerance: 4, points: () => each(11, (tip) => polar(tip % 2 ? 34 : 75, (tip * Math.PI) / 5)) },
  {
    name: 'A raster',
    tolerance: 4,
    points: () => each(14, (end) => [(end + 1) % 4 < 2 ? 10 : 190, 10 + 20 * Math.floor(end / 2)]),
  },
  { name: 'A spiral of 300 points', tolerance: 1, points: () => each(300, (step) => polar(5 + step / 4.5, step / 12)) },
  { name: 'A long one: 4,096 points', tolerance: 0.6, points: () => hilbertCurve(6).map(([x, y]) => [3 * x, 3 * y]) },
];
