import { Cubic } from '@typev/profiles';
import type { Arrays, Workspace } from '../../shared/workspace.js';
import type { Piece } from '../corridor/corridor.js';
import type { Frame } from '../problem/polyline.js';
import { Quantities } from './quantities.js';
import { PADDING, type Spline, type Traversal } from './spline.js';

/** About how many spans of a long spline are looked at together. */
const SPANS_AT_ONCE = 1024;

/**
 * The spans of a spline between two vertices, in the quantities that constraints are stated in. Spans and knots count
 * from the first. Over a span the velocity lies within its control point and its values at the two knots, the
 * acceleration between those at its knots, and the position within its four Bézier points: knot, early, late and knot.
 */
export class Spans {
  readonly frame: Frame;
  /** Tells where the durations and control points are in `values`. */
  readonly spline: Spline;
  /** The spline's own number of the first span, and how many there are. */
  readonly first: number;
  readonly count: number;
  /** By span. */
  readonly pieces: Piece[];
  /** The spline's own values, from PADDING knots before the first span to as many after the last. */
  readonly values: Float64Array;
  /** The values that were last evaluated, and their quantities. */
  point: Float64Array;
  readonly quantities: Quantities;

  constructor(
    { corridor, spline, firstKnot }: Traversal,
    readonly arrays: Arrays,
    from = 0,
    to = corridor.pieces.length,
  ) {
    const first = (this.first = firstKnot[from]);
    [this.frame, this.spline, this.count] = [corridor, spline, firstKnot[to] - first];
    this.pieces = new Array<Piece>(this.count);
    for (let piece = from; piece < to; piece++)
      for (let span = firstKnot[piece]; span < firstKnot[piece + 1]; span++)
        this.pieces[span - first] = corridor.pieces[piece];
    this.point = this.values = spline.values.subarray(
      first * spline.stride,
      spline.durationIndex(firstKnot[to] + PADDING) + 1,
    );
    this.quantities = new Quantities(this.count, spline.dofs, arrays);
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
    return this.point[this.spline.durationIndex(span)];
  }

  /**
   * De Boor's algorithm. A span of duration h, between spans of g and k, divides the way between its two control points
   * in these proportions. Its first knot divides the way from the span before in the proportion of g and h.
   */
  evaluate(point = this.values): this {
    const { spline, quantities, count } = this;
    const { dofs, stride } = spline;
    const { velocity, early, late, jerk, knot, knotVelocity, acceleration } = quantities;
    this.point = point;
    for (let span = -PADDING, at = quantities.startOf(span); span <= count; span++) {
      const first = spline.durationIndex(span - 1);
      const g = point[first];
      const h = point[first + stride];
      const H = g + h + point[first + 2 * stride];
      const toVelocity = 3 / H;
      const toEarly = g / H;
      const toLate = (g + h) / H;
      const toKnot = g / (g + h);
      const toAcceleration = 2 / (g + h);
      const toJerk = 1 / g;
      for (let control = first + 1; control < first + stride; control++, at++) {
        const before = at - dofs;
        const way = point[control + stride] - point[control];
        const gain = (velocity[at] = toVelocity * way) - velocity[before];
        late[at] = point[control] + toLate * way;
        knot[at] = late[before] + toKnot * ((early[at] = point[control] + toEarly * way) - late[before]);
        knotVelocity[at] = velocity[before] + toKnot * gain;
        jerk[before] = toJerk * ((acceleration[at] = toAcceleration * gain) - acceleration[before]);
      }
    }
    return this;
  }

  /** The motion of one axis of the frame in a span. Its values are the very ones that the rows hold to the limits. */
  segment(span: number, dof: number, segment = new Cubic()): Cubic {
    const { quantities } = this;
    const at = quantities.startOf(span) + dof;
    segment.duration = this.durationOf(span);
    segment.position = quantities.knot[at];
    segment.velocity = quantities.knotVelocity[at];
    segment.acceleration = quantities.acceleration[at];
    segment.jerk = quantities.jerk[at];
    return segment;
  }

  /** That of every axis. */
  motionIn(span: number): Cubic[] {
    return this.frame.axes.map((_, dof) => this.segment(span, dof));
  }
}

/**
 * Goes through a whole spline, some pieces at a time. Their spans are evaluated, with those of one more piece on each
 * side, so that only the spline's own ends count as ends.
 */
export function forSpansOf(
  traversal: Traversal,
  workspace: Workspace,
  visit: (spans: Spans, from: number, to: number) => void,
): void {
  const { firstKnot } = traversal;
  const end = firstKnot.length - 1;
  const visitPart = (from: number, to: number): void =>
    workspace.during(() => {
      visit(new Spans(traversal, workspace, Math.max(0, from - 1), Math.min(end, to + 1)).evaluate(), from, to);
    });
  for (let from = 0, to = 1; to <= end; to++) {
    if (to < end && firstKnot[to] - firstKnot[from] < SPANS_AT_ONCE) continue;
    visitPart(from, to);
    from = to;
  }
}
