import { slotOf, type Quantity } from './quantities.js';
import type { Spans } from './spans.js';
import { PADDING } from './spline.js';

/**
 * The gradient of a quantity at each span or knot. It depends on `width` control points c₀, c₁, … and the durations
 * h₀, h₁, … before, between and after them, which together are one run of the spline's values.
 *
 * Each quantity is α·A + β·B, of two that are narrower by one. A has its values but for the last two, and B but for the
 * first two. With H a sum of durations, a derivative has β = (the degree of A's spline)/H and α = −β, and a blend has
 * β = (a part of H)/H and α = 1 − β. By the product rule it changes by α·dA + β·dB + (B − A)·dβ, and a duration of H
 * changes β by (1 − β)/H if it is in that part, and else by −β/H.
 */
export class Gradient {
  /** By span or knot, and control point: the derivative by that, which is the same for every axis. */
  readonly byControl: Float64Array;
  /** By span or knot, axis and duration: the derivative by that. */
  readonly byDuration: Float64Array;
  /** Likewise: what `stiffenAlong` has left for `stiffenAxes` to add, which is M times that derivative. */
  readonly pending: Float64Array;

  /** @param part how many durations of H make up a blend's part, and 0 for a derivative. */
  constructor(
    readonly spans: Spans,
    private readonly quantity: Quantity,
    private readonly part: number,
    private readonly a?: Gradient,
    private readonly b = a,
    readonly width: number = a ? a.width + 1 : 2,
  ) {
    const { arrays, quantities, spline } = spans;
    const { length } = quantities[quantity];
    this.byControl = arrays.doubles((length * width) / spline.dofs);
    this.byDuration = arrays.doubles(length * (width + 1));
    this.pending = arrays.doubles(length * (width + 1));
  }

  /** Where the run of a span or knot begins. */
  startOf(index: number): number {
    return this.spans.spline.durationIndex(index - (this.width === 2 ? 1 : 2));
  }

  /** For the point at which the spans were last evaluated. Call it on A and B first. */
  differentiate(): void {
    const { a, b } = this;
    this.pending.fill(0);
    if (!a || !b) this.ofControlPoints();
    else if (this.width === 3) this.ofSpans(a, b);
    else this.ofKnots(a);
  }

  /** Adds the gradient of force · quantity to `vector[to]` onward. The force begins at `force[from]`. */
  pull(index: number, force: Float64Array, from: number, vector: Float64Array, to: number): void {
    const { width, byControl, byDuration } = this;
    const { dofs, stride } = this.spans.spline;
    const at = this.spans.quantities.startOf(index);
    for (let k = 0, weights = slotOf(index) * width; k <= width; k++, to += stride) {
      const weight = k < width ? byControl[weights + k] : 0;
      let onDuration = 0;
      for (let dof = 0; dof < dofs; dof++) {
        onDuration += force[from + dof] * byDuration[(at + dof) * (width + 1) + k];
        if (k < width) vector[to + 1 + dof] += weight * force[from + dof];
      }
      vector[to] += onDuration;
    }
  }

  /** A and B are a span's control points. They depend on no duration, and are velocity·H/3 apart. */
  private ofControlPoints(): void {
    const { byControl, byDuration, part } = this;
    const { count, spline, quantities, point } = this.spans;
    const { dofs, stride } = spline;
    const { velocity } = quantities;
    for (let span = -PADDING, at = quantities.startOf(span); span <= count; span++) {
      const first = spline.durationIndex(span - 1);
      const g = point[first];
      const h = point[first + stride];
      const beta = (part === 0 ? 3 : part === 1 ? g : g + h) / (g + h + point[first + 2 * stride]);
      byControl[2 * slotOf(span)] = (part > 0 ? 1 : 0) - beta;
      byControl[2 * slotOf(span) + 1] = beta;
      const byG = ((part > 0 ? 1 : 0) - beta) / 3;
      const byH = ((part > 1 ? 1 : 0) - beta) / 3;
      const byK = -beta / 3;
      for (let dof = 0; dof < dofs; dof++, at++) {
        byDuration[3 * at] = byG * velocity[at];
        byDuration[3 * at + 1] = byH * velocity[at];
        byDuration[3 * at + 2] = byK * velocity[at];
      }
    }
  }

  /** A and B belong to the spans before and after a knot, whose durations make H. */
  private ofSpans(a: Gradient, b: Gradient): void {
    const { byControl, byDuration, part } = this;
    const { count, spline, quantities, point } = this.spans;
    const { dofs, stride } = spline;
    const A = quantities[a.quantity];
    const B = quantities[b.quantity];
    const dA = a.byDuration;
    const dB = b.byDuration;
    for (let knot = 0, at = quantities.startOf(knot); knot <= count; knot++) {
      const first = spline.durationIndex(knot - 1);
      const perH = 1 / (point[first] + point[first + stride]);
      const beta = (part === 0 ? 2 : point[first]) * perH;
      const alpha = part - beta;
      const own = slotOf(knot);
      byControl[3 * own] = alpha * a.byControl[2 * own - 2];
      byControl[3 * own + 1] = alpha * a.byControl[2 * own - 1] + beta * b.byControl[2 * own];
      byControl[3 * own + 2] = beta * b.byControl[2 * own + 1];
      for (let dof = 0; dof < dofs; dof++, at++) {
        const ofA = 3 * (at - dofs);
        const apart = (B[at] - A[at - dofs]) * perH;
        byDuration[4 * at] = alpha * dA[ofA];
        byDuration[4 * at + 1] = alpha * (dA[ofA + 1] + apart) + beta * dB[3 * at];
        byDuration[4 * at + 2] = alpha * dA[ofA + 2] + beta * (dB[3 * at + 1] - apart);
        byDuration[4 * at + 3] = beta * dB[3 * at + 2];
      }
    }
  }

  /** The jerk. A and B are the accelerations at the knots of a span, whose duration is H. */
  private ofKnots({ byControl: w, byDuration: s }: Gradient): void {
    const { byControl, byDuration } = this;
    const { count, spline, quantities, point } = this.spans;
    const { dofs } = spline;
    const { jerk } = quantities;
    for (let span = 0, at = quantities.startOf(span); span < count; span++) {
      const beta = 1 / point[spline.durationIndex(span)];
      const own = slotOf(span);
      byControl[4 * own] = -beta * w[3 * own];
      byControl[4 * own + 1] = beta * (w[3 * own + 3] - w[3 * own + 1]);
      byControl[4 * own + 2] = beta * (w[3 * own + 4] - w[3 * own + 2]);
      byControl[4 * own + 3] = beta * w[3 * own + 5];
      for (let dof = 0; dof < dofs; dof++, at++) {
        const ofA = 4 * at;
        const ofB = 4 * (at + dofs);
        byDuration[5 * at] = -beta * s[ofA];
        byDuration[5 * at + 1] = beta * (s[ofB] - s[ofA + 1]);
        byDuration[5 * at + 2] = beta * (s[ofB + 1] - s[ofA + 2] - jerk[at]);
        byDuration[5 * at + 3] = beta * (s[ofB + 2] - s[ofA + 3]);
        byDuration[5 * at + 4] = beta * s[ofB + 3];
      }
    }
  }
}

/** The gradients of those quantities that have been asked for. */
export class Gradients {
  /** Each after those that it is made of. */
  readonly known = new Map<Quantity, Gradient>();

  constructor(private readonly spans: Spans) {}

  of(quantity: Quantity): Gradient {
    const gradient = this.known.get(quantity) ?? this.create(quantity);
    this.known.set(quantity, gradient);
    return gradient;
  }

  private create(quantity: Quantity): Gradient {
    const { spans } = this;
    switch (quantity) {
      case 'velocity':
        return new Gradient(spans, quantity, 0);
      case 'early':
        return new Gradient(spans, quantity, 1);
      case 'late':
        return new Gradient(spans, quantity, 2);
      case 'acceleration':
        return new Gradient(spans, quantity, 0, this.of('velocity'));
      case 'knotVelocity':
        return new Gradient(spans, quantity, 1, this.of('velocity'));
      case 'knot':
        return new Gradient(spans, quantity, 1, this.of('late'), this.of('early'));
      case 'jerk':
        return new Gradient(spans, quantity, 0, this.of('acceleration'));
    }
  }
}
