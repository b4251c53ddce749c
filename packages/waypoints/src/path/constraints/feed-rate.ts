import type { Skyline } from '../../shared/skyline.js';
import type { Frame } from '../problem/polyline.js';
import { itemOf, type Quantity } from '../spline/quantity.js';
import type { Constraint } from './constraint.js';
import type { RowGroup } from './rows.js';

const feedOf = ({ feedWeights }: Frame, velocity: Float64Array): number =>
  Math.hypot(...velocity.map((own, dof) => own * feedWeights[dof]));

/** Keeps speed² − Σ s·v² > 0 for some velocities v, where s is the square of an axis's weight. */
class FeedRows implements RowGroup {
  first = 0;
  private readonly squares: Float64Array;
  /** By row: s·v, which is minus half its gradient, at the point of the Newton step. */
  private readonly normals = new Float64Array(this.items.length * this.quantity.dofs);
  private readonly byAxis = new Float64Array(this.quantity.dofs);

  constructor(
    readonly quantity: Quantity,
    readonly items: readonly number[],
    private readonly speeds: readonly number[],
    weights: Float64Array,
  ) {
    this.squares = weights.map((weight) => weight * weight);
  }

  evaluate(value: Float64Array): boolean {
    const { items, speeds, squares, first } = this;
    const { value: velocity, dofs } = this.quantity;
    let holds = true;
    for (let k = 0; k < items.length; k++) {
      let squared = 0;
      for (let dof = 0, at = items[k] * dofs; dof < dofs; dof++, at++)
        squared += squares[dof] * velocity[at] * velocity[at];
      if (!((value[first + k] = speeds[k] * speeds[k] - squared) > 0)) holds = false;
    }
    return holds;
  }

  stiffen(value: Float64Array, multiplier: Float64Array, matrix: Skyline): void {
    const { items, quantity, squares, first, byAxis, normals } = this;
    const { dofs } = quantity;
    for (let k = 0; k < items.length; k++) {
      const curvature = 2 * multiplier[first + k];
      for (let dof = 0; dof < dofs; dof++) {
        byAxis[dof] = curvature * squares[dof];
        normals[k * dofs + dof] = squares[dof] * quantity.value[items[k] * dofs + dof];
      }
      quantity.stiffenAxes(items[k], byAxis, matrix);
      quantity.stiffenAlong(items[k], normals, k * dofs, (2 * curvature) / value[first + k], matrix);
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
    const { items, squares, byAxis, normals, first } = this;
    const dofs = byAxis.length;
    for (let k = 0; k < items.length; k++) {
      this.quantity.project(items[k], step, byAxis);
      let [outward, squared] = [0, 0];
      for (let dof = 0; dof < dofs; dof++) {
        outward += byAxis[dof] * normals[k * dofs + dof];
        squared += squares[dof] * byAxis[dof] * byAxis[dof];
      }
      change[first + k] = -2 * outward;
      bend[first + k] = squared;
    }
  }
}

/**
 * Each stretch's limit on the length of the velocity of the feed axes. The velocity at a knot lies between the control
 * points beside it, so it needs a row only where the limit changes.
 */
export const feedRate: Constraint = {
  limitLine(lead, { frame, direction, gentleness: { maxSpeed } }) {
    const most = maxSpeed / feedOf(frame, direction);
    lead.vMax = Math.min(lead.vMax, most);
    lead.vMin = Math.max(lead.vMin, -most);
  },

  slowDown: (spans) => (span) => {
    const [before, own] = [spans.pieces[span - 1]?.maxSpeed, spans.pieces[span].maxSpeed];
    const inside = spans.isInner(span) && own < Infinity ? feedOf(spans.frame, spans.velocity.at(span)) / own : 0;
    if (span === 0 || before === own) return inside;
    return Math.max(inside, feedOf(spans.frame, spans.knotVelocity.at(span)) / Math.min(before, own));
  },

  rows(spans) {
    const { pieces, frame } = spans;
    const rowsOn = (quantity: Quantity, indices: number[], speedAt: (index: number) => number): RowGroup =>
      new FeedRows(
        quantity,
        indices.map((index) => itemOf(quantity, index)),
        indices.map(speedAt),
        frame.feedWeights,
      );
    const limited = [...pieces.keys()].filter((span) => spans.isInner(span) && pieces[span].maxSpeed < Infinity);
    const changes = spans.knotsWhere((before, after) => before.maxSpeed !== after.maxSpeed);
    const lower = (knot: number): number => Math.min(pieces[knot - 1].maxSpeed, pieces[knot].maxSpeed);
    const inside = rowsOn(spans.velocity, limited, (span) => pieces[span].maxSpeed);
    return changes.length > 0 ? [inside, rowsOn(spans.knotVelocity, changes, lower)] : [inside];
  },
};
