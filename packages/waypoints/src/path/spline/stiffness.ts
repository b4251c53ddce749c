// A quantity's part of the Newton matrix.
import type { Skyline } from '../../shared/skyline.js';
import type { Gradient } from './gradients.js';
import { slotOf } from './quantities.js';

/** The stiffness onU·u·uᵀ + onV·v·vᵀ, where v begins at `vAt`. An axis that it touches must have a stiffness too. */
export class Springs {
  onU = NaN;
  onV = NaN;
  vAt = 0;

  constructor(
    public u: Float64Array,
    readonly v: Float64Array,
  ) {}
}

/**
 * Begins to add Jᵀ·M·J to the matrix, where J is the Jacobian at a span or knot of width 2 or 3, and M is the sum of
 * two springs. It adds the entries between control points, and leaves the others to `stiffenAxes`.
 */
export function stiffenAlong(gradient: Gradient, index: number, springs: Springs, matrix: Skyline): void {
  const { width, byControl, byDuration, pending } = gradient;
  const { dofs, stride } = gradient.spans.spline;
  const { entries: e, origin } = matrix;
  const { u, v, vAt, onU, onV } = springs;
  const first = gradient.spans.quantities.startOf(index) * (width + 1);
  for (let k = first; k <= first + width; k++) {
    let alongU = 0;
    let alongV = 0;
    for (let dof = 0, at = k; dof < dofs; dof++, at += width + 1) {
      alongU += u[dof] * byDuration[at];
      alongV += v[vAt + dof] * byDuration[at];
    }
    for (let dof = 0, at = k; dof < dofs; dof++, at += width + 1)
      pending[at] += onU * alongU * u[dof] + onV * alongV * v[vAt + dof];
  }

  const c0 = gradient.startOf(index) + 1;
  const c1 = c0 + stride;
  const c2 = c1 + stride;
  const w0 = byControl[slotOf(index) * width];
  const w1 = byControl[slotOf(index) * width + 1];
  const w2 = width > 2 ? byControl[slotOf(index) * width + 2] : 0;
  for (let i = 0; i < dofs; i++) {
    const row0 = origin[c0 + i];
    const row1 = origin[c1 + i];
    const row2 = width > 2 ? origin[c2 + i] : 0;
    const ofU = onU * u[i];
    const ofV = onV * v[vAt + i];
    for (let j = 0; j < dofs; j++) {
      const M = ofU * u[j] + ofV * v[vAt + j];
      e[(row1 + c0 + j) | 0] += w1 * w0 * M;
      if (width > 2) {
        e[(row2 + c0 + j) | 0] += w2 * w0 * M;
        e[(row2 + c1 + j) | 0] += w2 * w1 * M;
      }
      if (j > i) continue;
      e[(row0 + c0 + j) | 0] += w0 * w0 * M;
      e[(row1 + c1 + j) | 0] += w1 * w1 * M;
      if (width > 2) e[(row2 + c2 + j) | 0] += w2 * w2 * M;
    }
  }
}

/**
 * Adds Jᵀ·M·J at every span or knot, where M has a stiffness S for each axis on its diagonal. An axis depends only on
 * the durations, by the slopes s, and on its own control points, by the weights w. With t = M·s, the entries are
 *
 *     duration k, duration m:  tₖ·sₘ        duration k, control m:  tₖ·wₘ        control k, control m:  wₖ·S·wₘ
 *
 * This is the planner's innermost loop, so their lower half is written out, row by row.
 */
export function stiffenAxes(gradient: Gradient, stiffness: Float64Array, matrix: Skyline): void {
  const { width, byControl, byDuration, pending } = gradient;
  const { count, spline, quantities } = gradient.spans;
  const { dofs, stride } = spline;
  const { entries: e, origin } = matrix;
  for (let index = 0, at = quantities.startOf(index); index < count; index++) {
    const h0 = gradient.startOf(index);
    const h1 = h0 + stride;
    const h2 = h1 + stride;
    const h3 = h2 + stride;
    const h4 = h3 + stride;
    const weights = slotOf(index) * width;
    for (let dof = 0; dof < dofs; dof++, at++) {
      const S = stiffness[at];
      if (S === 0) continue;
      const slopes = at * (width + 1);
      const c0 = h0 + 1 + dof;
      const c1 = c0 + stride;
      const w0 = byControl[weights];
      const w1 = byControl[weights + 1];
      const s0 = byDuration[slopes];
      const t0 = S * s0 + pending[slopes];
      const s1 = byDuration[slopes + 1];
      const t1 = S * s1 + pending[slopes + 1];
      const s2 = byDuration[slopes + 2];
      const t2 = S * s2 + pending[slopes + 2];
      let row = origin[h0];
      e[(row + h0) | 0] += t0 * s0;
      row = origin[c0];
      e[(row + h0) | 0] += w0 * t0;
      e[(row + c0) | 0] += w0 * S * w0;
      row = origin[h1];
      e[(row + h0) | 0] += t1 * s0;
      e[(row + c0) | 0] += t1 * w0;
      e[(row + h1) | 0] += t1 * s1;
      row = origin[c1];
      e[(row + h0) | 0] += w1 * t0;
      e[(row + c0) | 0] += w1 * S * w0;
      e[(row + h1) | 0] += w1 * t1;
      e[(row + c1) | 0] += w1 * S * w1;
      row = origin[h2];
      e[(row + h0) | 0] += t2 * s0;
      e[(row + c0) | 0] += t2 * w0;
      e[(row + h1) | 0] += t2 * s1;
      e[(row + c1) | 0] += t2 * w1;
      e[(row + h2) | 0] += t2 * s2;
      if (width === 2) continue;
      const c2 = c1 + stride;
      const w2 = byControl[weights + 2];
      const s3 = byDuration[slopes + 3];
      const t3 = S * s3 + pending[slopes + 3];
      row = origin[c2];
      e[(row + h0) | 0] += w2 * t0;
      e[(row + c0) | 0] += w2 * S * w0;
      e[(row + h1) | 0] += w2 * t1;
      e[(row + c1) | 0] += w2 * S * w1;
      e[(row + h2) | 0] += w2 * t2;
      e[(row + c2) | 0] += w2 * S * w2;
      row = origin[h3];
      e[(row + h0) | 0] += t3 * s0;
      e[(row + c0) | 0] += t3 * w0;
      e[(row + h1) | 0] += t3 * s1;
      e[(row + c1) | 0] += t3 * w1;
      e[(row + h2) | 0] += t3 * s2;
      e[(row + c2) | 0] += t3 * w2;
      e[(row + h3) | 0] += t3 * s3;
      if (width === 3) continue;
      const c3 = c2 + stride;
      const w3 = byControl[weights + 3];
      const s4 = byDuration[slopes + 4];
      const t4 = S * s4 + pending[slopes + 4];
      row = origin[c3];
      e[(row + h0) | 0] += w3 * t0;
      e[(row + c0) | 0] += w3 * S * w0;
      e[(row + h1) | 0] += w3 * t1;
      e[(row + c1) | 0] += w3 * S * w1;
      e[(row + h2) | 0] += w3 * t2;
      e[(row + c2) | 0] += w3 * S * w2;
      e[(row + h3) | 0] += w3 * t3;
      e[(row + c3) | 0] += w3 * S * w3;
      row = origin[h4];
      e[(row + h0) | 0] += t4 * s0;
      e[(row + c0) | 0] += t4 * w0;
      e[(row + h1) | 0] += t4 * s1;
      e[(row + c1) | 0] += t4 * w1;
      e[(row + h2) | 0] += t4 * s2;
      e[(row + c2) | 0] += t4 * w2;
      e[(row + h3) | 0] += t4 * s3;
      e[(row + c3) | 0] += t4 * w3;
      e[(row + h4) | 0] += t4 * s4;
    }
  }
}
