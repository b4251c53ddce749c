import type { Segment } from '@typev/otg';
import { Cubic } from '@typev/profiles';
import type { Piece } from '../corridor/corridor.js';
import type { Frame } from '../problem/polyline.js';
import { itemOf, Quantity } from './quantity.js';
import { PADDING, type Traversal } from './spline.js';

/**
 * The spans of a spline between two vertices, in the quantities that constraints are stated in. Spans and knots count
 * from the first. Over a span the velocity lies within its control point and its values at the two knots, the
 * acceleration between those at its knots, and the position within its four Bézier points: knot, early, late and knot.
 */
export class Spans {
  readonly frame: Frame = this.traversal.corridor;
  readonly count = this.traversal.firstKnot[this.to] - this.traversal.firstKnot[this.from];
  /** By span. */
  readonly pieces: Piece[] = [];
  /** The spline's own values, from PADDING knots before the first span to as many after the last. */
  readonly values: Float64Array;

  private readonly control = new Quantity(this.traversal.spline.dofs, this.count + 1 + 2 * PADDING);
  readonly velocity = this.control.derivative();
  readonly acceleration = this.velocity.derivative();
  readonly jerk = this.acceleration.derivative();
  readonly early = this.control.blend(this.control, 1);
  readonly late = this.control.blend(this.control, 2);
  readonly knot = this.late.blend(this.early, 1);
  /** Each after those that it is made of. */
  private readonly all = [this.control, this.velocity, this.acceleration, this.jerk, this.early, this.late, this.knot];
  private atKnots: Quantity | undefined;
  /** The values that were last evaluated. */
  private point: Float64Array;

  constructor(
    private readonly traversal: Traversal,
    private readonly from = 0,
    private readonly to = traversal.corridor.pieces.length,
  ) {
    const { corridor, spline, firstKnot } = traversal;
    for (let piece = from; piece < to; piece++)
      while (this.pieces.length < firstKnot[piece + 1] - firstKnot[from]) this.pieces.push(corridor.pieces[piece]);
    const start = firstKnot[from] * spline.stride;
    this.point = this.values = spline.values.subarray(start, start + this.control.count * spline.stride + 1);
  }

  /** At a knot the velocity lies between the control points beside it. It costs nothing until it is asked for. */
  get knotVelocity(): Quantity {
    if (this.atKnots) return this.atKnots;
    this.all.push((this.atKnots = this.velocity.blend(this.velocity, 1)));
    this.atKnots.evaluate(this.point);
    return this.atKnots;
  }

  /** Whether a span is neither the first nor the last, where the states at the ends fix the position and velocity. */
  isInner(span: number): boolean {
    return span > 0 && span < this.count - 1;
  }

  /** The inner knots at which something about the pieces changes. */
  knotsWhere(differ: (before: Piece, after: Piece) => boolean): number[] {
    const { pieces } = this;
    const knots: number[] = [];
    for (let knot = 1; knot < this.count; knot++) if (differ(pieces[knot - 1], pieces[knot])) knots.push(knot);
    return knots;
  }

  durationOf(span: number): number {
    return this.point[this.traversal.spline.durationIndex(span)];
  }

  evaluate(point = this.values): this {
    this.point = point;
    for (const quantity of this.all) quantity.evaluate(point);
    return this;
  }

  differentiate(point: Float64Array): void {
    for (const quantity of this.all) quantity.differentiate(point);
  }

  /** The early and late points of the spans from `first` up to `end`, in turn. */
  innerPoints(first: number, end: number): Float64Array[] {
    const points: Float64Array[] = [];
    for (let span = first; span < end; span++) points.push(this.early.at(span), this.late.at(span));
    return points;
  }

  /** The motion of one axis of the frame in a span. Its values are the very ones that the rows hold to the limits. */
  segment(span: number, dof: number): Segment {
    const read = (quantity: Quantity): number => quantity.value[itemOf(quantity, span) * quantity.dofs + dof];
    return {
      duration: this.durationOf(span),
      position: read(this.knot),
      velocity: read(this.knotVelocity),
      acceleration: read(this.acceleration),
      jerk: read(this.jerk),
    };
  }

  /** That of every axis. */
  motionIn(span: number): Cubic[] {
    return this.frame.axes.map((_, dof) => Cubic.from(this.segment(span, dof)));
  }
}
