import type { Skyline } from '../../shared/skyline.js';
import type { Frame } from '../problem/polyline.js';
import { itemOf, type Quantity } from '../spline/quantity.js';
import type { Spans } from '../spline/spans.js';
import type { Constraint } from './constraint.js';
import type { RowGroup } from './rows.js';

/** A control point of the velocity has a say in three spans, so it keeps the lowest of their speeds. */
const speedAt = ({ pieces }: Spans, span: number): number =>
  Math.min(pieces[span - 1].maxSpeed, pieces[span].maxSpeed, pieces[span + 1].maxSpeed);

const feedOf = ({ feedWeights }: Frame, velocity: Float64Array): number =>
  Math.hypot(...velocity.map((own, dof) => own * feedWeights[dof]));

/** Keeps speed² − Σ s·v² > 0 for some control points v of the velocity, where s is the square of an axis's weight. */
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

/** Each stretch's limit on the length of the velocity of the feed axes. */
export const feedRate: Constraint = {
  limitLine(lead, { frame, direction, gentleness: { maxSpeed } }) {
    const most = maxSpeed / feedOf(frame, direction);
    lead.vMax = Math.min(lead.vMax, most);
    lead.vMin = Math.max(lead.vMin, -most);
  },

  slowDown: (spans) => (span) => {
    const speed = spans.isInner(span) ? speedAt(spans, span) : Infinity;
    return speed < Infinity ? feedOf(spans.frame, spans.velocity.at(span)) / speed : 0;
  },

  rows(spans) {
    const limited = [...spans.pieces.keys()].filter((span) => spans.isInner(span) && speedAt(spans, span) < Infinity);
    const items = limited.map((span) => itemOf(spans.velocity, span));
    const speeds = limited.map((span) => speedAt(spans, span));
    return [new FeedRows(spans.velocity, items, speeds, spans.frame.feedWeights)];
  },
};
