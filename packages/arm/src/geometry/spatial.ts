// Spatial vectors, as in Featherstone's "Rigid Body Dynamics Algorithms", but with the linear part first.
// A motion is (v, ω), where v is the velocity of the body's point that is at the origin. A force is (f, n), where n is
// the moment about the origin. `out` is never one of the inputs.

export type Spatial = Float64Array;

export const spatial = (): Spatial => new Float64Array(6);

/** Adds a × b = (ω × v_b + v × ω_b, ω × ω_b): how a motion b changes while a carries it. */
export function addMotionCross(out: Spatial, a: Spatial, b: Spatial): void {
  const x = a[3],
    y = a[4],
    z = a[5];
  out[0] += y * b[2] - z * b[1] + a[1] * b[5] - a[2] * b[4];
  out[1] += z * b[0] - x * b[2] + a[2] * b[3] - a[0] * b[5];
  out[2] += x * b[1] - y * b[0] + a[0] * b[4] - a[1] * b[3];
  out[3] += y * b[5] - z * b[4];
  out[4] += z * b[3] - x * b[5];
  out[5] += x * b[4] - y * b[3];
}

/** Adds a ×* b = (ω × f, ω × n + v × f): the same for a force b. */
export function addForceCross(out: Spatial, a: Spatial, b: Spatial): void {
  const x = a[3],
    y = a[4],
    z = a[5];
  out[0] += y * b[2] - z * b[1];
  out[1] += z * b[0] - x * b[2];
  out[2] += x * b[1] - y * b[0];
  out[3] += y * b[5] - z * b[4] + a[1] * b[2] - a[2] * b[1];
  out[4] += z * b[3] - x * b[5] + a[2] * b[0] - a[0] * b[2];
  out[5] += x * b[4] - y * b[3] + a[0] * b[1] - a[1] * b[0];
}

/** The power of a force along a motion. */
export const dot = (a: Spatial, b: Spatial): number =>
  a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3] + a[4] * b[4] + a[5] * b[5];

/** For so few numbers, a loop is several times as fast as `fill` and `set`. */
export function clear(out: Float64Array): void {
  for (let k = 0; k < out.length; k++) out[k] = 0;
}

export function add(out: Float64Array, more: Float64Array): void {
  for (let k = 0; k < out.length; k++) out[k] += more[k];
}
