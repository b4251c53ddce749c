/** Coordinates count as equal within this share of the largest on the way: eight sums' rounding in the user's code. */
export const COORDINATE_ROUNDING = 64 * Number.EPSILON;

/** The greatest magnitude of each axis's values between two nodes, times COORDINATE_ROUNDING. */
export function roundingOf(values: Float64Array, dofs: number, from: number, to: number): Float64Array {
  const rounding = new Float64Array(dofs);
  for (let index = from * dofs; index < (to + 1) * dofs; index++) {
    rounding[index % dofs] = Math.max(rounding[index % dofs], COORDINATE_ROUNDING * Math.abs(values[index]));
  }
  return rounding;
}
