// The inertia of a rigid body about the origin of a frame, in ten numbers: the mass m, the first moment h = m·centre,
// and the tensor J as xx, yy, zz, xy, xz, yz. The inertias of several bodies add up. `out` is never one of the inputs.
import type { Spatial } from './spatial.js';
import { TRANSLATION, type Transform } from './transform.js';

export type Inertia = Float64Array;

const [XX, YY, ZZ, XY, XZ, YZ] = [4, 5, 6, 7, 8, 9];

export const noInertia = (): Inertia => new Float64Array(10);

/** About the centre of mass, from the nine numbers of a symmetric tensor. */
export const centralInertia = (mass: number, J: ArrayLike<number>): Inertia =>
  Float64Array.of(mass, 0, 0, 0, J[0], J[4], J[8], J[1], J[2], J[5]);

/**
 * Sets `out` to an inertia as seen from outside its frame, which is turned by R and shifted by p. By the parallel axis
 * theorem, with e = R·h + m·p/2:   h′ = R·h + m·p,   J′ = R·J·Rᵀ + 2(p·e)·1 − p·eᵀ − e·pᵀ.
 */
export function placeInertia(out: Inertia, R: Transform, own: Inertia): void {
  const m = (out[0] = own[0]);
  const px = R[TRANSLATION],
    py = R[TRANSLATION + 1],
    pz = R[TRANSLATION + 2];
  const ex = R[0] * own[1] + R[4] * own[2] + R[8] * own[3] + 0.5 * m * px,
    ey = R[1] * own[1] + R[5] * own[2] + R[9] * own[3] + 0.5 * m * py,
    ez = R[2] * own[1] + R[6] * own[2] + R[10] * own[3] + 0.5 * m * pz;
  out[1] = ex + 0.5 * m * px;
  out[2] = ey + 0.5 * m * py;
  out[3] = ez + 0.5 * m * pz;
  // The first two rows of R·J.
  const a = R[0] * own[XX] + R[4] * own[XY] + R[8] * own[XZ],
    b = R[0] * own[XY] + R[4] * own[YY] + R[8] * own[YZ],
    c = R[0] * own[XZ] + R[4] * own[YZ] + R[8] * own[ZZ],
    d = R[1] * own[XX] + R[5] * own[XY] + R[9] * own[XZ],
    e = R[1] * own[XY] + R[5] * own[YY] + R[9] * own[YZ],
    f = R[1] * own[XZ] + R[5] * own[YZ] + R[9] * own[ZZ];
  const xx = a * R[0] + b * R[4] + c * R[8],
    yy = d * R[1] + e * R[5] + f * R[9];
  out[XX] = xx + 2 * (py * ey + pz * ez);
  out[YY] = yy + 2 * (px * ex + pz * ez);
  // A rotation keeps the trace.
  out[ZZ] = own[XX] + own[YY] + own[ZZ] - xx - yy + 2 * (px * ex + py * ey);
  out[XY] = a * R[1] + b * R[5] + c * R[9] - px * ey - ex * py;
  out[XZ] = a * R[2] + b * R[6] + c * R[10] - px * ez - ex * pz;
  out[YZ] = d * R[2] + e * R[6] + f * R[10] - py * ez - ey * pz;
}

/** Sets `out` to I·(v, ω) = (m·v + ω × h, J·ω + h × v), which for a velocity is the momentum. */
export function applyInertia(out: Spatial, I: Inertia, motion: Spatial): void {
  const u = motion[0],
    v = motion[1],
    w = motion[2],
    x = motion[3],
    y = motion[4],
    z = motion[5];
  out[0] = I[0] * u + y * I[3] - z * I[2];
  out[1] = I[0] * v + z * I[1] - x * I[3];
  out[2] = I[0] * w + x * I[2] - y * I[1];
  out[3] = I[XX] * x + I[XY] * y + I[XZ] * z + I[2] * w - I[3] * v;
  out[4] = I[XY] * x + I[YY] * y + I[YZ] * z + I[3] * u - I[1] * w;
  out[5] = I[XZ] * x + I[YZ] * y + I[ZZ] * z + I[1] * v - I[2] * u;
}

/**
 * Sets `out` to the rate at which the inertia of a moving body changes. It is `placeInertia` over a short time:
 * ṁ = 0,   ḣ = m·v + ω × h,   J̇ = [ω×]·J − J·[ω×] + 2(v·h)·1 − v·hᵀ − h·vᵀ.
 */
export function inertiaRate(out: Inertia, I: Inertia, velocity: Spatial): void {
  const u = velocity[0],
    v = velocity[1],
    w = velocity[2],
    x = velocity[3],
    y = velocity[4],
    z = velocity[5];
  out[0] = 0;
  out[1] = I[0] * u + y * I[3] - z * I[2];
  out[2] = I[0] * v + z * I[1] - x * I[3];
  out[3] = I[0] * w + x * I[2] - y * I[1];
  out[XX] = 2 * (y * I[XZ] - z * I[XY] + v * I[2] + w * I[3]);
  out[YY] = 2 * (z * I[XY] - x * I[YZ] + u * I[1] + w * I[3]);
  out[ZZ] = 2 * (x * I[YZ] - y * I[XZ] + u * I[1] + v * I[2]);
  out[XY] = z * (I[XX] - I[YY]) + y * I[YZ] - x * I[XZ] - u * I[2] - v * I[1];
  out[XZ] = y * (I[ZZ] - I[XX]) + x * I[XY] - z * I[YZ] - u * I[3] - w * I[1];
  out[YZ] = x * (I[YY] - I[ZZ]) + z * I[XZ] - y * I[XY] - v * I[3] - w * I[2];
}
