import type { RowValues, TimedProgram } from '../../shared/barrier-method.js';
import { Capsule } from '../../shared/capsule.js';
import { Skyline } from '../../shared/skyline.js';
import type { Constraint } from '../constraints/constraint.js';
import { CapsuleRows, type RowGroup } from '../constraints/rows.js';
import { partOf } from '../corridor/corridor.js';
import { gateAt } from '../corridor/gate.js';
import { walkBeside } from '../corridor/walk.js';
import { itemOf } from '../spline/quantity.js';
import { Spans } from '../spline/spans.js';
import { pin, type Traversal } from '../spline/spline.js';

/** A Newton step all but holds a pinned knot, by this multiple of the stiffness that it has anyway. */
const PIN_STIFFNESS = 1e4;
/** A row ties a block of the values to at most this many before it. */
const BAND = 3;

/** The spans of one piece. */
interface Run {
  capsule: Capsule;
  first: number;
  end: number;
  /** Whether its rows keep the order of travel. */
  isConfined: boolean;
}

/**
 * The part of a spline between two vertices as a nonlinear program: least duration such that every row is positive.
 * The states at those two stay as they are. Spans and knots count from the first. The first rows are the durations.
 */
export class SplineProgram implements TimedProgram<RowValues> {
  readonly values: Float64Array;
  readonly free: Uint8Array;
  readonly stride = this.traversal.spline.stride;
  readonly sections: number;
  readonly rowEnd: Int32Array;
  readonly matrix: Skyline;
  readonly runs: Run[];

  private readonly spans: Spans;
  private readonly groups: RowGroup[];
  private readonly pins: { knot: number; position: Float64Array }[] = [];
  private readonly bezierRows: CapsuleRows[];

  constructor(
    private readonly traversal: Traversal,
    constraints: readonly Constraint[],
    from: number,
    to: number,
  ) {
    const { corridor, spline, firstKnot } = traversal;
    const { stride } = this;
    const { pieces, early, late, values, count: spans } = (this.spans = new Spans(traversal, from, to));
    const [first, last] = [firstKnot[from], firstKnot[to]];
    this.values = values;
    this.sections = spans;
    this.runs = corridor.pieces.slice(from, to).map(({ capsule }, k) => {
      return { capsule, first: firstKnot[from + k] - first, end: firstKnot[from + k + 1] - first, isConfined: false };
    });
    this.matrix = new Skyline(
      new Int32Array(this.values.length).map((_, row) => Math.max(0, Math.floor((row - 1) / stride) - BAND) * stride),
    );

    // The state at a knot depends on three control points and, unless it is rest, on two durations on each side.
    this.free = new Uint8Array(this.values.length);
    for (let knot = 2; knot < spans - 1; knot++)
      this.free.fill(1, spline.controlIndex(knot), spline.controlIndex(knot) + spline.dofs);
    for (let span = first > 0 ? 2 : 0; span < (last < spline.spans ? spans - 2 : spans); span++)
      this.free[this.timeIndex(span)] = 1;

    this.bezierRows = [early, late].map(
      (bezier) =>
        new CapsuleRows(
          bezier,
          pieces.map((_, span) => itemOf(bezier, span)),
          pieces.map(({ capsule }) => capsule),
        ),
    );
    const limitRows = constraints.flatMap((constraint) => constraint.rows(this.spans));
    this.groups = [...this.bezierRows, this.junctionRows(from), ...limitRows];

    const rowEnd = pieces.map((_, span) => span + 1);
    for (const group of this.groups) {
      const { items } = group;
      group.first = rowEnd[rowEnd.length - 1];
      for (let k = 0; k < items.length; k++)
        if (k + 1 === items.length || items[k + 1] !== items[k]) rowEnd.push(group.first + k + 1);
    }
    this.rowEnd = Int32Array.from(rowEnd);
  }

  timeIndex(span: number): number {
    return this.traversal.spline.durationIndex(span);
  }

  duration(point: Float64Array): number {
    let sum = 0;
    for (let span = 0; span < this.sections; span++) sum += point[this.timeIndex(span)];
    return sum;
  }

  createRows(): RowValues {
    const value = new Float64Array(this.rowEnd[this.rowEnd.length - 1]);
    return { value, multiplier: value.slice() };
  }

  /** Gives each row the duration round it as its weight: the geometric mean of its span's and the local average. */
  weigh(point: Float64Array, weight: Float64Array, pull: Float64Array): void {
    const { stride } = this;
    const local = (block: number): number => {
      const own = point[block * stride];
      return Math.sqrt((own * (point[(block - 1) * stride] + own + point[(block + 1) * stride])) / 3);
    };
    for (let span = 0; span < this.sections; span++) weight[span] = local(this.timeIndex(span) / stride);
    for (const { items, first, quantity } of this.groups) {
      for (let k = 0; k < items.length; k++) {
        const middle = items[k] + quantity.width / 2;
        weight[first + k] =
          k > 0 && items[k] === items[k - 1]
            ? weight[first + k - 1]
            : (local(Math.floor(middle)) + local(Math.ceil(middle))) / 2;
      }
    }
    for (const { first } of this.bezierRows)
      this.spans.pieces.forEach((piece, span) => (pull[first + span] = piece.pull * point[this.timeIndex(span)]));
  }

  /** Puts the exact points in place and sets the rows. True if all hold. */
  evaluate(point: Float64Array, value: Float64Array): boolean {
    for (const { knot, position } of this.pins)
      pin(point, this.traversal.spline.controlIndex(knot), this.stride, position);
    this.spans.evaluate(point);
    let holds = true;
    for (let span = 0; span < this.sections; span++) holds = (value[span] = point[this.timeIndex(span)]) > 0 && holds;
    for (const group of this.groups) holds = group.evaluate(value) && holds;
    return holds;
  }

  /** Sets the matrix to Σ (multiplier / value)·gradient·gradientᵀ plus the capsules' curvature. Evaluate first. */
  assemble(point: Float64Array, { value, multiplier }: RowValues): void {
    const { matrix, spans } = this;
    spans.differentiate(point);
    matrix.entries.fill(0);
    for (const group of this.groups) group.stiffen(value, multiplier, matrix);
    for (let span = 0; span < this.sections; span++) {
      const index = this.timeIndex(span);
      matrix.entries[matrix.indexOf(index, index)] += multiplier[span] / value[span];
    }
    for (const { knot, position } of this.pins) {
      const at = this.traversal.spline.controlIndex(knot);
      const stiffness = position.map((_, dof) => PIN_STIFFNESS * matrix.entries[matrix.indexOf(at + dof, at + dof)]);
      spans.knot.stiffenAxes(itemOf(spans.knot, knot), stiffness, matrix);
    }
  }

  /** Sets `vector` to the sum of the rows' gradients, each times its factor. */
  combine(factors: Float64Array, vector: Float64Array): void {
    vector.fill(0);
    for (let span = 0; span < this.sections; span++) vector[this.timeIndex(span)] = factors[span];
    for (const group of this.groups) group.combine(factors, vector);
  }

  project(step: Float64Array, change: Float64Array, bend: Float64Array): void {
    for (let span = 0; span < this.sections; span++) change[span] = step[this.timeIndex(span)];
    for (const group of this.groups) group.project(step, change, bend);
  }

  /** The pieces in which a point whose rows all hold goes back too far. */
  disorderedRuns(point: Float64Array): Run[] {
    this.spans.evaluate(point);
    return this.runs.filter((run) => !run.isConfined && !this.walkIn(run));
  }

  /** Gives each inner Bézier point of some pieces its own part of the capsule, round where `values` has it. */
  confine(runs: readonly Run[]): void {
    this.spans.evaluate(this.values);
    for (const run of runs) {
      const ways = this.walkIn(run);
      if (!ways) continue;
      const { capsule, first } = run;
      const borders = [0, ...ways.slice(1).map((way, k) => (ways[k] + way) / 2), capsule.length];
      for (let k = 0; k < ways.length; k++)
        this.bezierRows[k % 2].capsules[first + (k >> 1)] = partOf(capsule, borders[k], borders[k + 1]);
      run.isConfined = true;
    }
  }

  private walkIn({ capsule, first, end }: Run): number[] | undefined {
    return walkBeside(capsule, this.spans.innerPoints(first, end));
  }

  /** Keeps the knot between two pieces in a ball round their vertex and behind its gate, or pins it there. */
  private junctionRows(from: number): CapsuleRows {
    const { pieces } = this.traversal.corridor;
    const knots = this.spans.knot;
    const items: number[] = [];
    const balls: Capsule[] = [];
    this.runs.forEach(({ capsule: { start }, first: knot }, k) => {
      if (k === 0) return;
      const [{ reach }, gate] = [pieces[from + k], gateAt(pieces, from + k)];
      if (reach === 0) this.pins.push({ knot, position: start });
      else balls.push(new Capsule(start, start, reach));
      if (gate) balls.push(gate);
      while (items.length < balls.length) items.push(itemOf(knots, knot));
    });
    return new CapsuleRows(knots, items, balls);
  }
}
