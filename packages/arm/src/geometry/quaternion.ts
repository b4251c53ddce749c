// Unit quaternions x, y, z, w, for planning. Unlike a matrix, a product of them changes smoothly past a half turn.

export type Vector = readonly number[];

export const dotOf = (a: Vector, b: Vector): number => a.reduce((sum, value, k) => sum + value * b[k], 0);

export const crossOf = (a: Vector, b: Vector): number[] =>
  [1, 2, 0].map((j) => a[j] * b[(j + 1) % 3] - a[(j + 1) % 3] * b[j]);

/** The turn b, and then a. */
export function product(a: Vector, b: Vector): number[] {
  const cross = crossOf(a, b);
  return [...cross.map((value, k) => value + a[3] * b[k] + b[3] * a[k]), 2 * a[3] * b[3] - dotOf(a, b)];
}

export const inverseOf = ([x, y, z, w]: Vector): number[] => [-x, -y, -z, w];

/** A turn by an angle about an axis of any length. */
export interface Turn {
  axis: Vector;
  angle: number;
}

/** A share of a turn. */
export function quaternionOf({ axis, angle }: Turn, share = 1): number[] {
  const scale = Math.sin((share * angle) / 2) / Math.hypot(...axis);
  return Number.isFinite(scale) ? [...axis.map((value) => scale * value), Math.cos((share * angle) / 2)] : [0, 0, 0, 1];
}

/** The shorter way round. */
export function turnOf([x, y, z, w]: Vector): Turn {
  return { axis: w < 0 ? [-x, -y, -z] : [x, y, z], angle: 2 * Math.atan2(Math.hypot(x, y, z), Math.abs(w)) };
}

/** Where a quaternion takes a vector. */
export const turned = (quaternion: Vector, vector: Vector): number[] =>
  product(product(quaternion, [...vector, 0]), inverseOf(quaternion)).slice(0, 3);
