import type { Capsule } from '../../shared/capsule.js';
import type { Skyline } from '../../shared/skyline.js';
import type { Quantity } from '../spline/quantity.js';

/** Conditions `value > 0` on one quantity. Their entries in the arrays of all rows start at `first`. */
export interface RowGroup {
  first: number;
  readonly quantity: Quantity;
  /** By row: the item that it is about. */
  readonly items: ArrayLike<number>;
  /** True if all hold. */
  evaluate(value: Float64Array): boolean;
  /** Adds the rows' part of the Newton matrix, at the point that was last evaluated. */
  stiffen(value: Float64Array, multiplier: Float64Array, matrix: Skyline): void;
  /** Adds the rows' gradients, each times its factor. */
  combine(factors: Float64Array, vector: Float64Array): void;
  /** Along x times the step, a row changes by x·change − x²·bend. */
  project(step: Float64Array, change: Float64Array, bend: Float64Array): void;
}

/** A limit on one side of one axis: sign · (limit − value) > 0. */
export interface Bound {
  dof: number;
  sign: number;
  limit: number;
}

/** The same bounds on a run of items. */
export class BoundRows implements RowGroup {
  first = 0;
  readonly items: Int32Array;
  private readonly dofOf: Int32Array;
  private readonly signOf: Float64Array;
  private readonly limitOf: Float64Array;
  private readonly byAxis = new Float64Array(this.quantity.dofs);

  constructor(
    readonly quantity: Quantity,
    private readonly from: number,
    private readonly to: number,
    bounds: readonly Bound[],
  ) {
    this.dofOf = Int32Array.from(bounds, ({ dof }) => dof);
    this.signOf = Float64Array.from(bounds, ({ sign }) => sign);
    this.limitOf = Float64Array.from(bounds, ({ limit }) => limit);
    this.items = new Int32Array((to - from) * bounds.length);
    for (let item = from; item < to; item++)
      this.items.fill(item, (item - from) * bounds.length, (item + 1 - from) * bounds.length);
  }

  evaluate(value: Float64Array): boolean {
    const { dofOf, signOf, limitOf } = this;
    const { value: vectors, dofs } = this.quantity;
    let holds = true;
    for (let item = this.from, row = this.first; item < this.to; item++) {
      for (let k = 0; k < dofOf.length; k++, row++) {
        const room = (value[row] = signOf[k] * (limitOf[k] - vectors[item * dofs + dofOf[k]]));
        if (!(room > 0)) holds = false;
      }
    }
    return holds;
  }

  stiffen(value: Float64Array, multiplier: Float64Array, matrix: Skyline): void {
    const { dofOf, byAxis } = this;
    for (let item = this.from, row = this.first; item < this.to; item++) {
      for (let dof = 0; dof < byAxis.length; dof++) byAxis[dof] = 0;
      for (let k = 0; k < dofOf.length; k++, row++) byAxis[dofOf[k]] += multiplier[row] / value[row];
      this.quantity.stiffenAxes(item, byAxis, matrix);
    }
  }

  combine(factors: Float64Array, vector: Float64Array): void {
    const { dofOf, signOf, byAxis } = this;
    for (let item = this.from, row = this.first; item < this.to; item++) {
      for (let dof = 0; dof < byAxis.length; dof++) byAxis[dof] = 0;
      for (let k = 0; k < dofOf.length; k++, row++) byAxis[dofOf[k]] -= signOf[k] * factors[row];
      this.quantity.pull(item, byAxis, 0, vector, item * (byAxis.length + 1));
    }
  }

  project(step: Float64Array, change: Float64Array): void {
    const { dofOf, signOf, byAxis } = this;
    for (let item = this.from, row = this.first; item < this.to; item++) {
      this.quantity.project(item, step, byAxis);
      for (let k = 0; k < dofOf.length; k++, row++) change[row] = -signOf[k] * byAxis[dofOf[k]];
    }
  }
}

/** Keeps each of some items in a capsule: radius² − distance² > 0. With weights, a ball becomes an ellipsoid. */
export class CapsuleRows implements RowGroup {
  first = 0;
  /** By row, at the point that was last evaluated. */
  private readonly along = new Float64Array(this.items.length);
  private readonly offsets = new Float64Array(this.items.length * this.quantity.dofs);
  /** The offsets at the point of the Newton step, and whether the nearest point of the segment is free to slide. */
  private readonly normals = this.offsets.slice();
  private readonly slides = new Uint8Array(this.items.length);
  private readonly byAxis = new Float64Array(this.quantity.dofs);
  /** By axis: how much the square of its offset counts. `offsets` and `normals` are multiplied by it. */
  private readonly squares = this.byAxis.map((_, dof) => (this.weights?.[dof] ?? 1) ** 2);

  constructor(
    readonly quantity: Quantity,
    readonly items: readonly number[],
    readonly capsules: Capsule[],
    private readonly weights?: Float64Array,
  ) {}

  evaluate(value: Float64Array): boolean {
    const { items, capsules, first, offsets, squares } = this;
    const { value: vectors, dofs } = this.quantity;
    let holds = true;
    for (let k = 0; k < items.length; k++) {
      const capsule = capsules[k];
      let squared = capsule.measure(vectors, items[k] * dofs, offsets, k * dofs);
      if (this.weights) {
        squared = 0;
        for (let dof = 0, at = k * dofs; dof < dofs; dof++, at++)
          squared += offsets[at] * (offsets[at] *= squares[dof]);
      }
      const room = (value[first + k] = capsule.radius * capsule.radius - squared);
      this.along[k] = capsule.along;
      if (!(room > 0)) holds = false;
    }
    return holds;
  }

  /** The gradient is −2·offset. The curvature is −2 in every direction but that in which the nearest point slides. */
  stiffen(value: Float64Array, multiplier: Float64Array, matrix: Skyline): void {
    const { items, quantity, first, byAxis, normals } = this;
    normals.set(this.offsets);
    for (let k = 0; k < items.length; k++) {
      const capsule = this.capsules[k];
      const curvature = 2 * multiplier[first + k];
      for (let dof = 0; dof < byAxis.length; dof++) byAxis[dof] = curvature * this.squares[dof];
      quantity.stiffenAxes(items[k], byAxis, matrix);
      this.slides[k] = this.along[k] > 0 && this.along[k] < capsule.length ? 1 : 0;
      if (this.slides[k]) quantity.stiffenAlong(items[k], capsule.direction, 0, -curvature, matrix);
      quantity.stiffenAlong(items[k], normals, k * byAxis.length, (2 * curvature) / value[first + k], matrix);
    }
  }

  combine(factors: Float64Array, vector: Float64Array): void {
    const { items, byAxis, normals } = this;
    const dofs = byAxis.length;
    for (let k = 0; k < items.length; k++) {
      for (let dof = 0; dof < dofs; dof++) byAxis[dof] = -2 * factors[this.first + k] * normals[k * dofs + dof];
      this.quantity.pull(items[k], byAxis, 0, vector, items[k] * (dofs + 1));
    }
  }

  project(step: Float64Array, change: Float64Array, bend: Float64Array): void {
    const { items, byAxis, normals, first } = this;
    const dofs = byAxis.length;
    for (let k = 0; k < items.length; k++) {
      this.quantity.project(items[k], step, byAxis);
      const { direction } = this.capsules[k];
      let [outward, squared, along] = [0, 0, 0];
      for (let dof = 0; dof < dofs; dof++) {
        outward += byAxis[dof] * normals[k * dofs + dof];
        squared += this.squares[dof] * byAxis[dof] * byAxis[dof];
        along += byAxis[dof] * direction[dof];
      }
      change[first + k] = -2 * outward;
      bend[first + k] = Math.max(0, squared - this.slides[k] * along * along);
    }
  }
}
