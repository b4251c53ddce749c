import type { Capsule } from '../../shared/capsule.js';
import type { Skyline } from '../../shared/skyline.js';
import type { Gradient, Gradients } from '../spline/gradients.js';
import { isAtKnots, type Quantity } from '../spline/quantities.js';
import type { Spans } from '../spline/spans.js';
import { Springs, stiffenAlong } from '../spline/stiffness.js';
import type { RowGroup } from './rows.js';

/** Keeps a quantity in a capsule at some spans or knots: radius² − distance² > 0. Weights make a ball an ellipsoid. */
export class CapsuleRows implements RowGroup {
  first = 0;
  readonly places: Int32Array;
  private readonly values: Float64Array;
  private readonly gradient: Gradient;
  /** By row: where its axes begin in `values`. */
  private readonly startOf: Int32Array;
  /** By row, at the point that was last evaluated: the way along the segment, and the offset from it. */
  private readonly along: Float64Array;
  private readonly offsets: Float64Array;
  /** By row, at the point of the Newton step: the offset, how the step changes it, and its product with `squares`. */
  private readonly held: Float64Array;
  private readonly moves: Float64Array;
  private readonly normals: Float64Array;
  /** Likewise: 1 where the nearest point is free to slide, and the stiffness in all directions and along the normal. */
  private readonly slides: Int32Array;
  private readonly curvatures: Float64Array;
  private readonly onNormals: Float64Array;
  /** By axis: how much the square of its offset counts. */
  private readonly squares: Float64Array;
  private readonly isWeighted: boolean;

  constructor(
    { quantities, arrays }: Spans,
    gradients: Gradients,
    quantity: Quantity,
    indices: ArrayLike<number>,
    readonly capsules: Capsule[],
    weights?: Float64Array,
  ) {
    const [{ length }, { dofs }] = [indices, quantities];
    [this.values, this.gradient] = [quantities.all, gradients.of(quantity)];
    [this.places, this.startOf, this.slides] = [0, 1, 2].map(() => arrays.integers(length));
    [this.along, this.curvatures, this.onNormals] = [0, 1, 2].map(() => arrays.doubles(length));
    [this.offsets, this.held, this.moves, this.normals] = [0, 1, 2, 3].map(() => arrays.doubles(length * dofs));
    this.squares = weights?.map((weight) => weight ** 2) ?? arrays.doubles(dofs).fill(1);
    this.isWeighted = this.squares.some((square) => square !== 1);
    const [offset, half] = [quantities.offsetOf(quantity), isAtKnots(quantity) ? 0 : 1];
    for (let k = 0; k < length; k++) {
      this.places[k] = 2 * indices[k] + half;
      this.startOf[k] = offset + quantities.startOf(indices[k]);
    }
  }

  evaluate(value: Float64Array): boolean {
    const { startOf, capsules, first, offsets, squares, values, along } = this;
    const dofs = squares.length;
    let holds = true;
    for (let k = 0; k < startOf.length; k++) {
      const capsule = capsules[k];
      let squared = capsule.measure(values, startOf[k], offsets, k * dofs);
      if (this.isWeighted) {
        squared = 0;
        for (let dof = 0; dof < dofs; dof++) squared += squares[dof] * offsets[k * dofs + dof] ** 2;
      }
      along[k] = capsule.along;
      if (!((value[first + k] = capsule.radius * capsule.radius - squared) > 0)) holds = false;
    }
    return holds;
  }

  /** The gradient is −2·normal. The curvature is −2 in every direction but that in which the nearest point slides. */
  stiffen(value: Float64Array, multiplier: Float64Array, stiffness: Float64Array, matrix: Skyline): void {
    const { places, startOf, gradient, first, squares, held, normals, slides, along } = this;
    const dofs = squares.length;
    const springs = new Springs(squares, normals);
    held.set(this.offsets);
    for (let k = 0; k < places.length; k++) {
      const { length, direction } = this.capsules[k];
      const curvature = (this.curvatures[k] = 2 * multiplier[first + k]);
      for (let dof = 0; dof < dofs; dof++) {
        stiffness[startOf[k] + dof] += curvature * squares[dof];
        normals[k * dofs + dof] = squares[dof] * held[k * dofs + dof];
      }
      slides[k] = along[k] > 0 && along[k] < length ? 1 : 0;
      springs.u = direction;
      springs.onU = -slides[k] * curvature;
      springs.vAt = k * dofs;
      springs.onV = this.onNormals[k] = (2 * curvature) / value[first + k];
      stiffenAlong(gradient, places[k] >> 1, springs, matrix);
    }
  }

  combine(factors: Float64Array, force: Float64Array): void {
    const { startOf, normals, first } = this;
    const dofs = this.squares.length;
    for (let k = 0, at = 0; k < startOf.length; k++) {
      const factor = 2 * factors[first + k];
      for (let dof = startOf[k], end = dof + dofs; dof < end; dof++) force[dof] -= factor * normals[at++];
    }
  }

  project(change: Float64Array, bend: Float64Array, changes: Float64Array): void {
    const { startOf, normals, moves, first, squares, slides } = this;
    const dofs = squares.length;
    for (let k = 0; k < startOf.length; k++) {
      const { direction } = this.capsules[k];
      let along = 0;
      if (slides[k]) for (let dof = 0; dof < dofs; dof++) along += changes[startOf[k] + dof] * direction[dof];
      let outward = 0;
      let squared = 0;
      for (let dof = 0; dof < dofs; dof++) {
        const move = (moves[k * dofs + dof] = changes[startOf[k] + dof] - along * direction[dof]);
        outward += move * normals[k * dofs + dof];
        squared += squares[dof] * move * move;
      }
      change[first + k] = -2 * outward;
      bend[first + k] = squared;
    }
  }

  restore(x: number, force: Float64Array): void {
    const { startOf, held, moves, offsets, normals, squares, curvatures, onNormals } = this;
    const dofs = squares.length;
    for (let k = 0; k < startOf.length; k++) {
      let outward = 0;
      for (let dof = 0, at = k * dofs; dof < dofs; dof++, at++) {
        const miss = held[at] + x * moves[at] - offsets[at];
        force[startOf[k] + dof] += curvatures[k] * squares[dof] * miss;
        outward += miss * normals[at];
      }
      for (let dof = 0; dof < dofs; dof++) force[startOf[k] + dof] += onNormals[k] * outward * normals[k * dofs + dof];
    }
  }
}
