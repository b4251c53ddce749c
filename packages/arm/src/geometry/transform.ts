// Control loops call these, so all but `identity` and `isRigid` allocate nothing. `out` may be one of the inputs.

/** A rotation and a translation as 16 numbers: 4×4, column-major, like the `matrix` of a `Pose`. */
export type Transform = Float64Array;

/** The index of x in a transform. y and z follow it. */
export const TRANSLATION = 12;

/** A new transform that moves nothing. */
export function identity(): Transform {
  return Float64Array.of(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1);
}

const product = /* @__PURE__ */ identity();
const turn = /* @__PURE__ */ identity();
const quaternion = /* @__PURE__ */ new Float64Array(4);

/** out = a·b */
export function multiply(out: Transform, a: Transform, b: Transform): void {
  // prettier-ignore
  const xx = a[0], xy = a[1], xz = a[2], yx = a[4], yy = a[5], yz = a[6], zx = a[8], zy = a[9], zz = a[10];
  for (let column = 0; column < 16; column += 4) {
    const x = b[column],
      y = b[column + 1],
      z = b[column + 2];
    const shifts = column === TRANSLATION;
    out[column] = xx * x + yx * y + zx * z + (shifts ? a[12] : 0);
    out[column + 1] = xy * x + yy * y + zy * z + (shifts ? a[13] : 0);
    out[column + 2] = xz * x + yz * y + zz * z + (shifts ? a[14] : 0);
    out[column + 3] = shifts ? 1 : 0;
  }
}

/** out = m⁻¹ */
export function invert(out: Transform, m: Transform): void {
  for (let row = 0; row < 3; row++) {
    for (let column = 0; column < 3; column++) product[4 * column + row] = m[4 * row + column];
    product[TRANSLATION + row] = -(m[4 * row] * m[12] + m[4 * row + 1] * m[13] + m[4 * row + 2] * m[14]);
  }
  out.set(product);
}

/** Sets the rotation of `out` from a unit quaternion x, y, z, w. */
export function setRotation(out: Transform, unit: Float64Array): void {
  const x = unit[0],
    y = unit[1],
    z = unit[2],
    w = unit[3];
  out[0] = 1 - 2 * (y * y + z * z);
  out[1] = 2 * (x * y + z * w);
  out[2] = 2 * (x * z - y * w);
  out[4] = 2 * (x * y - z * w);
  out[5] = 1 - 2 * (x * x + z * z);
  out[6] = 2 * (y * z + x * w);
  out[8] = 2 * (x * z + y * w);
  out[9] = 2 * (y * z - x * w);
  out[10] = 1 - 2 * (x * x + y * y);
}

/**
 * The rotation of `m` as a unit quaternion x, y, z, w with w ≥ 0. Sums and differences of the entries give the
 * quaternion times four of any one component; taking the largest keeps half turns accurate.
 */
export function getRotation(out: Float64Array, m: Transform): void {
  const trace = m[0] + m[5] + m[10];
  let i = m[5] > m[0] ? 1 : 0;
  if (m[10] > m[5 * i]) i = 2;
  if (trace >= m[5 * i]) {
    out[0] = m[6] - m[9];
    out[1] = m[8] - m[2];
    out[2] = m[1] - m[4];
    out[3] = 1 + trace;
  } else {
    const j = (i + 1) % 3,
      k = (i + 2) % 3;
    out[i] = 1 + 2 * m[5 * i] - trace;
    out[j] = m[4 * i + j] + m[4 * j + i];
    out[k] = m[4 * i + k] + m[4 * k + i];
    out[3] = m[4 * j + k] - m[4 * k + j];
  }
  const length = Math.sqrt(out[0] * out[0] + out[1] * out[1] + out[2] * out[2] + out[3] * out[3]);
  const divisor = out[3] < 0 ? -length : length;
  for (let n = 0; n < 4; n++) out[n] /= divisor;
}

/** The step from one pose to another in base axes: a translation, then a rotation vector of at most half a turn. */
export function displacement(out: Float64Array, from: Transform, to: Transform): void {
  invert(turn, from);
  multiply(turn, to, turn);
  getRotation(quaternion, turn);
  const x = quaternion[0],
    y = quaternion[1],
    z = quaternion[2];
  const sinHalf = Math.sqrt(x * x + y * y + z * z);
  const scale = sinHalf > 0 ? (2 * Math.atan2(sinHalf, quaternion[3])) / sinHalf : 0;
  for (let i = 0; i < 3; i++) {
    out[i] = to[TRANSLATION + i] - from[TRANSLATION + i];
    out[3 + i] = scale * quaternion[i];
  }
}

/** The inverse of `displacement`: shifts `from` and turns it about its own origin, both in base axes. */
export function displace(out: Transform, from: Transform, step: Float64Array): void {
  const angle = Math.sqrt(step[3] * step[3] + step[4] * step[4] + step[5] * step[5]);
  const scale = angle > 0 ? Math.sin(angle / 2) / angle : 0;
  for (let i = 0; i < 3; i++) quaternion[i] = scale * step[3 + i];
  quaternion[3] = Math.cos(angle / 2);
  setRotation(turn, quaternion);
  multiply(turn, turn, from);
  for (let i = 0; i < 3; i++) turn[TRANSLATION + i] = from[TRANSLATION + i] + step[i];
  out.set(turn);
}

/** Turns both halves of a twist or wrench by the rotation of `m`. */
export function rotateTwist(out: Float64Array, m: Transform, twist: Float64Array): void {
  for (let half = 0; half < 6; half += 3) {
    const x = twist[half],
      y = twist[half + 1],
      z = twist[half + 2];
    for (let row = 0; row < 3; row++) out[half + row] = m[row] * x + m[4 + row] * y + m[8 + row] * z;
  }
}

function normalizeColumn(m: Transform, at: number): void {
  const length = Math.sqrt(m[at] * m[at] + m[at + 1] * m[at + 1] + m[at + 2] * m[at + 2]);
  for (let i = 0; i < 3; i++) m[at + i] /= length;
}

function setCrossProduct(m: Transform, at: number, a: number, b: number): void {
  for (let i = 0; i < 3; i++) {
    const j = (i + 1) % 3,
      k = (i + 2) % 3;
    m[at + i] = m[a + j] * m[b + k] - m[a + k] * m[b + j];
  }
}

/** Makes a rounded rotation exact, keeping the x axis and the xy plane. */
export function orthonormalize(m: Transform): void {
  normalizeColumn(m, 0);
  setCrossProduct(m, 8, 0, 4);
  normalizeColumn(m, 8);
  setCrossProduct(m, 4, 8, 0);
  m[3] = m[7] = m[11] = 0;
  m[15] = 1;
}

/** Whether `m` is a rotation and a translation, each entry within `tolerance`. */
export function isRigid(m: ArrayLike<number>, tolerance: number): boolean {
  const exact = Float64Array.from(m);
  orthonormalize(exact);
  return exact.every((value, i) => Math.abs(value - m[i]) <= tolerance);
}
