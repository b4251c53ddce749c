import type { RowValues, TimedProgram } from '../../shared/barrier-method.js';
import { Capsule } from '../../shared/capsule.js';
import { Skyline } from '../../shared/skyline.js';
import { CapsuleRows } from '../constraints/capsule-rows.js';
import type { Planning } from '../constraints/constraint.js';
import { range, type RowGroup } from '../constraints/rows.js';
import { partOf } from '../corridor/corridor.js';
import { gateAt } from '../corridor/gate.js';
import { canWalkBeside, walkBeside } from '../corridor/walk.js';
import { Gradients } from '../spline/gradients.js';
import { Linearization } from '../spline/linearization.js';
import { Spans } from '../spline/spans.js';
import { pin, type Traversal } from '../spline/spline.js';
import { stiffenAxes } from '../spline/stiffness.js';

/** A Newton step all but holds a pinned knot, by this multiple of the stiffness that it has anyway. */
const PIN_STIFFNESS = 1e4;
/** No row weighs more than this many times the duration round it. Its clearance grows alike, and would dent a feed. */
const MOST_OVERWEIGHT = 5;
/** A row ties a block of the values to at most this many before it. */
const BAND = 3;

/**
 * The part of a spline between two vertices as a nonlinear program: least duration such that every row is positive.
 * The states at those two stay as they are. Spans and knots count from the first. The first rows are the durations.
 */
export class SplineProgram implements TimedProgram<RowValues> {
  readonly values: Float64Array;
  readonly free: Int32Array;
  readonly stride = this.traversal.spline.stride;
  readonly sections: number;
  readonly rowEnd: Int32Array;
  readonly matrix: Skyline;
  readonly spans: Spans;

  private readonly linearization: Linearization;
  private readonly gradients: Gradients;
  private readonly groups: RowGroup[];
  private readonly pins: { knot: number; position: Float64Array }[] = [];
  private readonly bezierRows: CapsuleRows[];
  /** The pieces whose rows keep the order of travel. */
  private readonly confined = new Set<number>();

  constructor(
    private readonly traversal: Traversal,
    readonly planning: Planning,
    private readonly from: number,
    private readonly to: number,
  ) {
    const { spline, firstKnot } = traversal;
    const { stride } = this;
    const { constraints, workspace } = planning;
    const spans = (this.spans = new Spans(traversal, workspace, from, to));
    const { pieces, values, count } = spans;
    [this.values, this.sections] = [values, count];
    [this.linearization, this.gradients] = [new Linearization(spans), new Gradients(spans)];
    const outline = workspace.integers(values.length);
    for (let row = BAND * stride + 1; row < outline.length; row += stride)
      outline.fill(row - 1 - BAND * stride, row, row + stride);
    this.matrix = new Skyline(outline, workspace);

    // The state at a knot depends on three control points and, unless it is rest, on two durations on each side.
    this.free = workspace.integers(values.length);
    for (let at = spline.controlIndex(2); at < spline.durationIndex(count - 2); at++) this.free[at] = 1;
    const [first, end] = [from > 0 || traversal.launch ? 2 : 0, firstKnot[to] < spline.spans ? count - 2 : count];
    for (let span = 0; span < count; span++) this.free[this.timeIndex(span)] = span >= first && span < end ? 1 : 0;

    this.bezierRows = (['early', 'late'] as const).map((quantity) => {
      const capsules = pieces.map(({ capsule }) => capsule);
      return new CapsuleRows(spans, this.gradients, quantity, range(spans, 0, count), capsules);
    });
    const limitRows = constraints.flatMap((constraint) => constraint.rows(spans, this.gradients));
    this.groups = [...this.bezierRows, this.junctionRows(), ...limitRows].filter(({ places }) => places.length > 0);

    const rowEnd = workspace.integers(this.groups.reduce((rows, { places }) => rows + places.length, count));
    for (let span = 0; span < count; span++) rowEnd[span] = span + 1;
    let cells = count;
    for (const group of this.groups) {
      const { places } = group;
      group.first = rowEnd[cells - 1];
      for (let k = 1; k <= places.length; k++)
        if (k === places.length || places[k] !== places[k - 1]) rowEnd[cells++] = group.first + k;
    }
    this.rowEnd = rowEnd.subarray(0, cells);
  }

  timeIndex(span: number): number {
    return this.traversal.spline.durationIndex(span);
  }

  /** With each span times its weight. */
  duration(point: Float64Array): number {
    const { pieces } = this.spans;
    let sum = 0;
    for (let span = 0; span < this.sections; span++) sum += pieces[span].timeWeight * point[this.timeIndex(span)];
    return sum;
  }

  cost(point: Float64Array): number {
    return this.duration(point);
  }

  /** Takes the gradient of the cost from a vector. */
  subtractCost(vector: Float64Array): void {
    for (let span = 0; span < this.sections; span++) vector[this.timeIndex(span)] -= this.spans.pieces[span].timeWeight;
  }

  createRows(): RowValues {
    const [value, multiplier] = [0, 1].map(() => this.spans.arrays.doubles(this.rowEnd[this.rowEnd.length - 1]));
    return { value, multiplier };
  }

  /**
   * Gives each row a share of the duration as its weight. That grows only with the root of the durations round it,
   * since a brief corner costs little however roughly it is solved, and would else hold back every step.
   */
  weigh(point: Float64Array, weight: Float64Array, pull: Float64Array): void {
    const { stride, sections } = this;
    let roots = 0;
    for (let span = 0; span < sections; span++) {
      // The geometric mean of the span's own and the local average.
      const at = this.timeIndex(span);
      weight[span] = Math.sqrt((point[at] * (point[at - stride] + point[at] + point[at + stride])) / 3);
      roots += Math.sqrt(weight[span]);
    }
    const scale = this.duration(point) / roots;
    for (let span = 0; span < sections; span++)
      weight[span] = Math.min(MOST_OVERWEIGHT * weight[span], scale * Math.sqrt(weight[span]));
    for (const { places, first } of this.groups)
      for (let k = 0; k < places.length; k++)
        weight[first + k] = (weight[(places[k] - 1) >> 1] + weight[places[k] >> 1]) / 2;
    for (const { first } of this.bezierRows)
      for (let span = 0; span < sections; span++)
        pull[first + span] = this.spans.pieces[span].pull * point[this.timeIndex(span)];
  }

  /** Puts the exact points in place and sets the rows. True if all hold. */
  evaluate(point: Float64Array, value: Float64Array): boolean {
    for (const { knot, position } of this.pins)
      pin(point, this.traversal.spline.controlIndex(knot), this.stride, position);
    this.spans.evaluate(point);
    let holds = true;
    for (let span = 0; span < this.sections; span++) holds = (value[span] = point[this.timeIndex(span)]) > 0 && holds;
    for (const group of this.groups) holds = group.evaluate(value) && holds;
    this.planning.progress.tick();
    return holds;
  }

  /** Sets the matrix to Σ (multiplier / value)·gradient·gradientᵀ plus the capsules' curvature. Evaluate first. */
  assemble({ value, multiplier }: RowValues): void {
    const { matrix, linearization, gradients } = this;
    const { scratch: stiffness } = linearization;
    const { tick } = this.planning.progress;
    linearization.hold();
    for (const gradient of gradients.known.values()) gradient.differentiate();
    matrix.entries.fill(0);
    stiffness.all.fill(0);
    for (const group of this.groups) {
      group.stiffen(value, multiplier, stiffness.all, matrix);
      tick();
    }
    for (const [quantity, gradient] of gradients.known) {
      stiffenAxes(gradient, stiffness[quantity], matrix);
      tick();
    }
    for (let span = 0; span < this.sections; span++) {
      const index = this.timeIndex(span);
      matrix.entries[matrix.origin[index] + index] += multiplier[span] / value[span];
    }
    if (this.pins.length > 0) this.stiffenPins();
  }

  /** Sets `vector` to the sum of the rows' gradients, each times its factor. To correct a trial, give its step. */
  combine(factors: Float64Array, vector: Float64Array, stepLength = 0): void {
    const forces = this.linearization.scratch.all.fill(0);
    vector.fill(0);
    for (let span = 0; span < this.sections; span++) vector[this.timeIndex(span)] = factors[span];
    for (const group of this.groups) {
      if (stepLength > 0 && group.restore) group.restore(stepLength, forces);
      else group.combine(factors, forces, vector);
    }
    this.linearization.pull(vector);
  }

  project(step: Float64Array, change: Float64Array, bend: Float64Array): void {
    this.linearization.project(step);
    for (let span = 0; span < this.sections; span++) change[span] = step[this.timeIndex(span)];
    for (const group of this.groups) group.project(change, bend, this.linearization.scratch.all, step);
  }

  /** The pieces in which a point whose rows all hold goes back too far. */
  disorderedPieces(point: Float64Array): number[] {
    const { quantities } = this.spans.evaluate(point);
    const offset = new Float64Array(quantities.dofs);
    const disordered: number[] = [];
    for (let piece = this.from; piece < this.to; piece++) {
      const own = this.traversal.corridor.pieces[piece];
      const isInOrder = canWalkBeside(own, quantities, this.startOf(piece), this.startOf(piece + 1), offset);
      if (!isInOrder && !this.confined.has(piece)) disordered.push(piece);
    }
    return disordered;
  }

  /** Gives each inner Bézier point of some pieces, or all, its own part of the capsule, round where `values` has it. */
  confine(pieces: Iterable<number> = range(this.spans, this.from, this.to)): void {
    const { quantities } = this.spans.evaluate(this.values);
    for (const piece of pieces) {
      const own = this.traversal.corridor.pieces[piece];
      const { capsule, walked } = own;
      const ways = walkBeside(own, quantities, this.startOf(piece), this.startOf(piece + 1));
      if (!ways) continue;
      const borders = [walked, ...ways.slice(1).map((way, k) => (ways[k] + way) / 2), capsule.length];
      for (let k = 0; k < ways.length; k++)
        this.bezierRows[k % 2].capsules[this.knotOf(piece) + (k >> 1)] = partOf(capsule, borders[k], borders[k + 1]);
      this.confined.add(piece);
    }
  }

  private knotOf(vertex: number): number {
    return this.traversal.firstKnot[vertex] - this.traversal.firstKnot[this.from];
  }

  private startOf(piece: number): number {
    return this.spans.quantities.startOf(this.knotOf(piece));
  }

  private stiffenPins(): void {
    const { matrix, linearization } = this;
    const stiffness = linearization.scratch.knot.fill(0);
    for (const { knot, position } of this.pins) {
      const [control, at] = [this.traversal.spline.controlIndex(knot), linearization.scratch.startOf(knot)];
      for (let dof = 0; dof < position.length; dof++)
        stiffness[at + dof] = PIN_STIFFNESS * matrix.entries[matrix.indexOf(control + dof, control + dof)];
    }
    stiffenAxes(this.gradients.of('knot'), stiffness, matrix);
  }

  /** Keeps the knot between two pieces in a ball round their vertex and behind its gate, or pins it there. */
  private junctionRows(): CapsuleRows {
    const { pieces } = this.traversal.corridor;
    const nowhere = new Float64Array(this.traversal.spline.dofs);
    const knots: number[] = [];
    const balls: Capsule[] = [];
    for (let vertex = this.from + 1; vertex < this.to; vertex++) {
      const { capsule, reach } = pieces[vertex];
      const gate = gateAt(pieces, vertex);
      if (reach === 0) this.pins.push({ knot: this.knotOf(vertex), position: capsule.start });
      else balls.push(new Capsule(capsule.start, nowhere, 0, reach));
      if (gate) balls.push(gate);
      while (knots.length < balls.length) knots.push(this.knotOf(vertex));
    }
    return new CapsuleRows(this.spans, this.gradients, 'knot', knots, balls);
  }
}
