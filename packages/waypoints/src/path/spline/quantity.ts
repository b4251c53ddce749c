import type { Skyline } from '../../optimizer/skyline.js';
import { PADDING, type Spline } from './spline.js';

/** The last of an item's durations that its share is measured by. */
const LAST_DURATION = 2;

/**
 * A list of vectors that depend on a spline's values. Item i depends on `width` control points from the i-th on, and on
 * the `width + 1` durations round them, which together are one run of the values.
 *
 * Each quantity is one step of de Boor's algorithm from two of a lower width, A and B. With H the sum of the item's
 * durations `width − 2` to 2, item i is
 *
 *     a derivative:   β·(B[i + 1] − A[i]),          β = degree / H
 *     a blend:        β·(B[i + 1] − A[i]) + A[i],   β = (the first `part` of those durations) / H
 */
export class Quantity {
  readonly count = this.controls - this.width + 1;
  readonly value = new Float64Array(this.count * this.dofs);
  /** By item and control point: its derivative by that, which is the same for every axis. */
  private weight = new Float64Array(0);
  /** By item, duration and axis: its derivative by that duration. */
  private slope = new Float64Array(0);
  private readonly gradient = new Float64Array(this.width * (this.dofs + 1) + 1);

  constructor(
    readonly dofs: number,
    private readonly controls: number,
    readonly width = 1,
    private readonly left?: Quantity,
    private readonly right?: Quantity,
    private readonly part = 0,
  ) {}

  derivative(): Quantity {
    return new Quantity(this.dofs, this.controls, this.width + 1, this, this);
  }

  blend(right: Quantity, part: number): Quantity {
    return new Quantity(this.dofs, this.controls, this.width + 1, this, right, part);
  }

  /** The value for a span or knot; see `itemOf`. */
  at(index: number): Float64Array {
    const start = itemOf(this, index) * this.dofs;
    return this.value.subarray(start, start + this.dofs);
  }

  /** Call it on those that this is made of first. */
  evaluate(point: Float64Array): void {
    const { dofs, count, value, left, right, part } = this;
    const stride = dofs + 1;
    if (!left || !right) {
      for (let item = 0; item < count; item++)
        for (let dof = 0; dof < dofs; dof++) value[item * dofs + dof] = point[item * stride + 1 + dof];
      return;
    }
    const [a, b] = [left.value, right.value];
    const kept = part > 0 ? 1 : 0;
    for (let item = 0; item < count; item++) {
      const share = this.numerator(point, item) / this.whole(point, item);
      for (let at = item * dofs; at < (item + 1) * dofs; at++)
        value[at] = kept * a[at] + share * (b[at + dofs] - a[at]);
    }
  }

  /** Sets `weight` and `slope` by the chain rule, for the point that was last evaluated. */
  differentiate(point: Float64Array): void {
    const { dofs, count, width, left, right, part } = this;
    // Allocated on first use, since the quantities of a whole long spline are only ever evaluated.
    if (this.weight.length === 0)
      [this.weight, this.slope] = [
        new Float64Array(count * width).fill(1),
        new Float64Array(count * (width + 1) * dofs),
      ];
    const { weight, slope } = this;
    if (!left || !right) return;
    const first = width - 2;
    for (let item = 0; item < count; item++) {
      const whole = this.whole(point, item);
      const share = this.numerator(point, item) / whole;
      const ofLeft = (part > 0 ? 1 : 0) - share;
      for (let k = 0; k < width; k++) {
        const fromLeft = k < width - 1 ? ofLeft * left.weight[item * (width - 1) + k] : 0;
        weight[item * width + k] = fromLeft + (k > 0 ? share * right.weight[(item + 1) * (width - 1) + k - 1] : 0);
      }
      const at = item * (width + 1) * dofs;
      const below = item * width * dofs;
      const run = width * dofs;
      for (let k = 0; k < dofs; k++) slope[at + run + k] = 0;
      if (width === 2) for (let k = 0; k < run; k++) slope[at + k] = 0;
      else {
        for (let k = 0; k < run; k++) slope[at + k] = ofLeft * left.slope[below + k];
        for (let k = 0; k < run; k++) slope[at + dofs + k] += share * right.slope[below + run + k];
      }
      for (let duration = first; duration <= LAST_DURATION; duration++) {
        const shareSlope = ((duration < first + part ? 1 : 0) - share) / whole;
        for (let dof = 0; dof < dofs; dof++) {
          slope[at + duration * dofs + dof] +=
            shareSlope * (right.value[(item + 1) * dofs + dof] - left.value[item * dofs + dof]);
        }
      }
    }
  }

  /** Sets `change` to how an item changes along a step of the values, to first order. */
  project(item: number, step: Float64Array, change: Float64Array): void {
    const { dofs, width, weight, slope } = this;
    const stride = dofs + 1;
    let at = item * (width + 1) * dofs;
    let index = item * stride;
    const last = step[index + width * stride];
    for (let dof = 0; dof < dofs; dof++) change[dof] = last * slope[at + width * dofs + dof];
    for (let k = 0; k < width; k++, at += dofs, index += stride) {
      const duration = step[index];
      const own = weight[item * width + k];
      for (let dof = 0; dof < dofs; dof++) change[dof] += duration * slope[at + dof] + own * step[index + 1 + dof];
    }
  }

  /** Adds the gradient of `force[from]` · item to `vector[to]` onward. */
  pull(item: number, force: Float64Array, from: number, vector: Float64Array, to: number): void {
    const { dofs, width, weight, slope } = this;
    let at = item * (width + 1) * dofs;
    for (let k = 0; k < width; k++, at += dofs, to += dofs + 1) {
      const own = weight[item * width + k];
      let sum = 0;
      for (let dof = 0; dof < dofs; dof++) {
        sum += force[from + dof] * slope[at + dof];
        vector[to + 1 + dof] += own * force[from + dof];
      }
      vector[to] += sum;
    }
    let sum = 0;
    for (let dof = 0; dof < dofs; dof++) sum += force[from + dof] * slope[at + dof];
    vector[to] += sum;
  }

  /** Adds Jᵀ·S·J to the matrix, where J is the item's Jacobian and S has `stiffness` on its diagonal. */
  stiffenAxes(item: number, stiffness: Float64Array, matrix: Skyline): void {
    const { dofs, width, weight, slope } = this;
    const { entries, origin } = matrix;
    const stride = dofs + 1;
    const [start, weights, slopes] = [item * stride, item * width, item * (width + 1) * dofs];
    for (let k = 0; k <= width; k++) {
      const row = origin[start + k * stride] + start;
      const own = slopes + k * dofs;
      for (let other = 0; other <= k; other++) {
        const ofControl = other < k ? weight[weights + other] : 0;
        const column = row + other * stride;
        let sum = 0;
        for (let dof = 0; dof < dofs; dof++) {
          const force = stiffness[dof] * slope[own + dof];
          sum += force * slope[slopes + other * dofs + dof];
          if (other < k) entries[column + 1 + dof] += force * ofControl;
        }
        entries[column] += sum;
      }
      if (k === width) return;
      for (let dof = 0; dof < dofs; dof++) {
        const force = stiffness[dof] * weight[weights + k];
        for (
          let other = 0, column = origin[start + k * stride + 1 + dof] + start;
          other <= k;
          other++, column += stride
        ) {
          entries[column] += force * slope[slopes + other * dofs + dof];
          entries[column + 1 + dof] += force * weight[weights + other];
        }
      }
    }
  }

  /** The same for S = stiffness · u·uᵀ, where u is at `directions[from]`. */
  stiffenAlong(item: number, directions: Float64Array, from: number, stiffness: number, matrix: Skyline): void {
    const { gradient } = this;
    const { entries, origin } = matrix;
    for (let k = 0; k < gradient.length; k++) gradient[k] = 0;
    this.pull(item, directions, from, gradient, 0);
    const start = item * (this.dofs + 1);
    for (let k = 0; k < gradient.length; k++) {
      const force = stiffness * gradient[k];
      const row = origin[start + k] + start;
      for (let other = 0; other <= k; other++) entries[row + other] += force * gradient[other];
    }
  }

  private whole(point: Float64Array, item: number): number {
    const stride = this.dofs + 1;
    let sum = 0;
    for (let duration = this.width - 2; duration <= LAST_DURATION; duration++) sum += point[(item + duration) * stride];
    return sum;
  }

  private numerator(point: Float64Array, item: number): number {
    const { width, part } = this;
    if (part === 0) return 5 - width;
    const at = (item + width - 2) * (this.dofs + 1);
    return part === 1 ? point[at] : point[at] + point[at + this.dofs + 1];
  }
}

/** The item that is central to a span or, for an odd width, to a knot. */
export const itemOf = ({ width }: Quantity, index: number): number => index + PADDING - ((width - 1) >> 1);

/**
 * What the limits and the corridor are stated in.
 * Over a span the velocity lies within the control points of that span and its neighbours, the acceleration between
 * those of its knots, and the position within its four Bézier points: knot, early, late and knot.
 */
export class SplineQuantities {
  readonly control = new Quantity(this.dofs, this.controls);
  readonly velocity = this.control.derivative();
  readonly acceleration = this.velocity.derivative();
  readonly jerk = this.acceleration.derivative();
  readonly early = this.control.blend(this.control, 1);
  readonly late = this.control.blend(this.control, 2);
  readonly knot = this.late.blend(this.early, 1);
  private readonly all = [this.control, this.velocity, this.acceleration, this.jerk, this.early, this.late, this.knot];

  constructor(
    private readonly dofs: number,
    private readonly controls: number,
  ) {}

  /** Those of a whole spline, evaluated. */
  static of({ dofs, spans, values }: Spline): SplineQuantities {
    const quantities = new SplineQuantities(dofs, spans + 1 + 2 * PADDING);
    quantities.evaluate(values);
    return quantities;
  }

  evaluate(point: Float64Array): void {
    for (const quantity of this.all) quantity.evaluate(point);
  }

  /** The early and late points of the spans from `first` up to `end`, in turn. */
  innerPoints(first: number, end: number): Float64Array[] {
    const points: Float64Array[] = [];
    for (let span = first; span < end; span++) points.push(this.early.at(span), this.late.at(span));
    return points;
  }

  differentiate(point: Float64Array): void {
    for (const quantity of this.all) quantity.differentiate(point);
  }
}
