import type { Skyline } from '../../shared/skyline.js';
import { PADDING } from './spline.js';

const DEGREE = 3;

/**
 * A list of vectors that depend on a spline's values. Item i depends on `width` control points from the i-th on, and on
 * the `width + 1` durations h₀, h₁, … round them, which together are one run of the values.
 *
 * The control points have a width of 1. Any other quantity is one step of de Boor's algorithm from two, A and B, that
 * are narrower by one. With H the sum of the durations from h[width − 2] to h₂, item i is
 *
 *     a derivative:   β·(B[i + 1] − A[i]),          β = (the degree of A's spline) / H
 *     a blend:        β·(B[i + 1] − A[i]) + A[i],   β = (the first `part` durations of H) / H
 *
 * which is α·A[i] + β·B[i + 1], with α = −β or 1 − β.
 */
export class Quantity {
  readonly count = this.controls - this.width + 1;
  /** How many of the values an item depends on. */
  readonly run = this.width * (this.dofs + 1) + 1;
  readonly value = new Float64Array(this.count * this.dofs);
  /** The Jacobian. By item and control point: the derivative by that, which is the same for every axis. */
  private byControl = new Float64Array(0);
  /** By item, duration and axis: the derivative by that duration. */
  private byDuration = new Float64Array(0);
  private readonly gradient = new Float64Array(this.run);

  constructor(
    readonly dofs: number,
    private readonly controls: number,
    readonly width = 1,
    private readonly a?: Quantity,
    private readonly b?: Quantity,
    private readonly part = 0,
  ) {}

  derivative(): Quantity {
    return new Quantity(this.dofs, this.controls, this.width + 1, this, this);
  }

  blend(next: Quantity, part: 1 | 2): Quantity {
    return new Quantity(this.dofs, this.controls, this.width + 1, this, next, part);
  }

  /** The value for a span or knot; see `itemOf`. */
  at(index: number): Float64Array {
    const start = itemOf(this, index) * this.dofs;
    return this.value.subarray(start, start + this.dofs);
  }

  /** Call it on A and B first. */
  evaluate(point: Float64Array): void {
    const { dofs, count, value, a, b } = this;
    if (!a || !b) {
      for (let item = 0; item < count; item++)
        for (let dof = 0; dof < dofs; dof++) value[item * dofs + dof] = point[item * (dofs + 1) + 1 + dof];
      return;
    }
    const [A, B, kept] = [a.value, b.value, this.part > 0 ? 1 : 0];
    for (let item = 0; item < count; item++) {
      const beta = this.numerator(point, item) / this.denominator(point, item);
      for (let at = item * dofs; at < (item + 1) * dofs; at++) value[at] = kept * A[at] + beta * (B[at + dofs] - A[at]);
    }
  }

  /**
   * Sets the Jacobian, for the point that was last evaluated. By the product rule, an item changes by
   *
   *     α·dA[i] + β·dB[i + 1] + (B[i + 1] − A[i])·dβ.
   *
   * A[i] has the item's control points and durations but for the last, and B[i + 1] those but for the first.
   */
  differentiate(point: Float64Array): void {
    const { dofs, count, width, a, b, part } = this;
    // Allocated on first use, since the quantities of a whole long spline are only ever evaluated.
    if (this.byControl.length === 0) {
      this.byControl = new Float64Array(count * width).fill(1);
      this.byDuration = new Float64Array(count * (width + 1) * dofs);
    }
    if (!a || !b) return;
    const { byControl, byDuration } = this;
    // The length of an item in the `byDuration` of A and B.
    const shorter = width * dofs;
    for (let item = 0; item < count; item++) {
      const H = this.denominator(point, item);
      const beta = this.numerator(point, item) / H;
      const alpha = (part > 0 ? 1 : 0) - beta;
      for (let k = 0; k < width; k++) {
        const ofA = k < width - 1 ? alpha * a.byControl[item * (width - 1) + k] : 0;
        const ofB = k > 0 ? beta * b.byControl[(item + 1) * (width - 1) + k - 1] : 0;
        byControl[item * width + k] = ofA + ofB;
      }

      const at = item * (shorter + dofs);
      for (let k = 0; k < dofs; k++) byDuration[at + shorter + k] = 0;
      // Control points do not depend on the durations.
      if (width === 2) for (let k = 0; k < shorter; k++) byDuration[at + k] = 0;
      else {
        for (let k = 0; k < shorter; k++) byDuration[at + k] = alpha * a.byDuration[item * shorter + k];
        for (let k = 0; k < shorter; k++) byDuration[at + dofs + k] += beta * b.byDuration[(item + 1) * shorter + k];
      }

      // With β = N/H, a duration of H changes β by (dN − β)/H, where dN is 1 if it is in the numerator too.
      for (let duration = width - 2; duration < DEGREE; duration++) {
        const dBeta = ((duration < width - 2 + part ? 1 : 0) - beta) / H;
        for (let dof = 0; dof < dofs; dof++)
          byDuration[at + duration * dofs + dof] +=
            dBeta * (b.value[(item + 1) * dofs + dof] - a.value[item * dofs + dof]);
      }
    }
  }

  /** Sets `change` to J·step, where J is the item's Jacobian: how it changes along a step of the values. */
  project(item: number, step: Float64Array, change: Float64Array): void {
    const { dofs, width, byControl, byDuration } = this;
    const stride = dofs + 1;
    let at = item * (width + 1) * dofs;
    let index = item * stride;
    const last = step[index + width * stride];
    for (let dof = 0; dof < dofs; dof++) change[dof] = last * byDuration[at + width * dofs + dof];
    for (let k = 0; k < width; k++, at += dofs, index += stride) {
      const duration = step[index];
      const weight = byControl[item * width + k];
      for (let dof = 0; dof < dofs; dof++)
        change[dof] += duration * byDuration[at + dof] + weight * step[index + 1 + dof];
    }
  }

  /** Adds Jᵀ·force, the gradient of force · item, to `vector[to]` onward. The force begins at `force[from]`. */
  pull(item: number, force: Float64Array, from: number, vector: Float64Array, to: number): void {
    const { dofs, width, byControl, byDuration } = this;
    let at = item * (width + 1) * dofs;
    for (let k = 0; k < width; k++, at += dofs, to += dofs + 1) {
      const weight = byControl[item * width + k];
      let onDuration = 0;
      for (let dof = 0; dof < dofs; dof++) {
        onDuration += force[from + dof] * byDuration[at + dof];
        vector[to + 1 + dof] += weight * force[from + dof];
      }
      vector[to] += onDuration;
    }
    let onLast = 0;
    for (let dof = 0; dof < dofs; dof++) onLast += force[from + dof] * byDuration[at + dof];
    vector[to] += onLast;
  }

  /**
   * Adds the lower half of Jᵀ·S·J to the matrix, where S has `stiffness` on its diagonal. With wₖ the derivative by
   * control point k and sₖ that by duration k, and products taken axis by axis, the entries are
   *
   *     duration k, duration m:   Σ S·sₖ·sₘ        duration k, control m:   S·sₖ·wₘ
   *     control k,  duration m:   S·wₖ·sₘ          control k,  control m:   S·wₖ·wₘ, within the same axis
   */
  stiffenAxes(item: number, stiffness: Float64Array, matrix: Skyline): void {
    const { dofs, width, byControl: w, byDuration: s } = this;
    const { entries, origin } = matrix;
    const stride = dofs + 1;
    const [start, w0, s0] = [item * stride, item * width, item * (width + 1) * dofs];
    for (let k = 0; k <= width; k++) {
      // The row of duration k, which comes before control point k.
      for (let m = 0, column = origin[start + k * stride] + start; m <= k; m++, column += stride) {
        const wm = m < k ? w[w0 + m] : 0;
        let sum = 0;
        for (let dof = 0; dof < dofs; dof++) {
          const Ssk = stiffness[dof] * s[s0 + k * dofs + dof];
          sum += Ssk * s[s0 + m * dofs + dof];
          if (m < k) entries[column + 1 + dof] += Ssk * wm;
        }
        entries[column] += sum;
      }
      if (k === width) return;
      // The rows of control point k.
      for (let dof = 0; dof < dofs; dof++) {
        const Swk = stiffness[dof] * w[w0 + k];
        for (let m = 0, column = origin[start + k * stride + 1 + dof] + start; m <= k; m++, column += stride) {
          entries[column] += Swk * s[s0 + m * dofs + dof];
          entries[column + 1 + dof] += Swk * w[w0 + m];
        }
      }
    }
  }

  /** The same for S = stiffness · u·uᵀ, where u is at `directions[from]`. That is stiffness · (Jᵀu)·(Jᵀu)ᵀ. */
  stiffenAlong(item: number, directions: Float64Array, from: number, stiffness: number, matrix: Skyline): void {
    const { gradient } = this;
    for (let k = 0; k < gradient.length; k++) gradient[k] = 0;
    this.pull(item, directions, from, gradient, 0);
    matrix.addOuterProduct(item * (this.dofs + 1), gradient, stiffness);
  }

  /** H. */
  private denominator(point: Float64Array, item: number): number {
    let sum = 0;
    for (let duration = this.width - 2; duration < DEGREE; duration++)
      sum += point[(item + duration) * (this.dofs + 1)];
    return sum;
  }

  private numerator(point: Float64Array, item: number): number {
    const { width, part } = this;
    // Each derivative is wider by one, and has a degree less. The first has a width of 2.
    if (part === 0) return DEGREE - (width - 2);
    const first = (item + width - 2) * (this.dofs + 1);
    return part === 1 ? point[first] : point[first] + point[first + this.dofs + 1];
  }
}

/** The item that is central to a span or, for an odd width, to a knot. */
export const itemOf = ({ width }: Quantity, index: number): number => index + PADDING - ((width - 1) >> 1);
