// A draft is slowed until it keeps the limits, and that slows its start too. The launch speeds the start up again, by
// the barrier method, so the motion is inside at every step. How far it gets is how much of that speed the path allows.
import type { RowValues } from '../../shared/barrier-method.js';
import type { Planning } from '../constraints/constraint.js';
import { PADDING, type Traversal } from '../spline/spline.js';
import { Descent } from './descent.js';
import { SplineProgram } from './program.js';

/**
 * How many times as much it counts to speed the start up by a share as to shorten the motion by it. That rises whenever
 * a step gains little. Urged at once, a start would overshoot the draft's slow corners and come back to them.
 */
const FIRST_URGENCY = 0.03;
const LAST_URGENCY = 10;
const URGING = 4;
const LITTLE_GAIN = 0.1;
/** Beside the search's own, this much damping holds the start back. */
const LEAST_DAMPING = 0.3;
/** Only a search that does not reach its speed goes on to this precision. */
const PRECISION = 1e-3;

/** The control points of the start stay. The four durations that decide its state are one variable: the last. */
class LaunchProgram extends SplineProgram {
  readonly lead = this.timeIndex(1);
  /** Set before each step: what a second of that duration costs, and the stiffness that holds it back. */
  price = NaN;
  stiffness = NaN;
  private readonly tied = [-PADDING - 1, -PADDING, 0].map((span) => this.timeIndex(span));

  constructor(traversal: Traversal, planning: Planning, to: number) {
    super(traversal, planning, 0, to);
    this.free[this.lead] = 1;
  }

  override cost(point: Float64Array): number {
    return this.duration(point) + this.price * point[this.lead];
  }

  override subtractCost(vector: Float64Array): void {
    super.subtractCost(vector);
    // The first span lasts as long.
    vector[this.lead] -= this.price + 1;
  }

  override evaluate(point: Float64Array, value: Float64Array): boolean {
    for (const index of this.tied) point[index] = point[this.lead];
    return super.evaluate(point, value);
  }

  override assemble(rows: RowValues): void {
    super.assemble(rows);
    const { matrix, lead } = this;
    for (const index of this.tied) matrix.merge(index, lead);
    matrix.entries[matrix.indexOf(lead, lead)] += this.stiffness;
  }

  override combine(factors: Float64Array, vector: Float64Array, stepLength?: number): void {
    super.combine(factors, vector, stepLength);
    for (const index of this.tied) vector[this.lead] += vector[index];
  }

  override project(step: Float64Array, change: Float64Array, bend: Float64Array): void {
    for (const index of this.tied) step[index] = step[this.lead];
    super.project(step, change, bend);
  }
}

class LaunchSearch extends Descent<LaunchProgram> {
  private urgency = FIRST_URGENCY;

  /** @param span how long the first spans last at the speed that is wanted. */
  constructor(
    program: LaunchProgram,
    private readonly span: number,
  ) {
    super(program, PRECISION);
  }

  /** The share of that speed which the start has. */
  get share(): number {
    return this.span / this.point[this.program.lead];
  }

  protected override isDone(gap: number): boolean {
    return this.share >= 1 || (this.urgency === LAST_URGENCY && super.isDone(gap));
  }

  protected override decompose(): boolean {
    const { program, point } = this;
    if (this.gain < LITTLE_GAIN) this.urgency = Math.min(LAST_URGENCY, URGING * this.urgency);
    program.price = (this.urgency * program.duration(point)) / point[program.lead];
    program.stiffness = ((LEAST_DAMPING + this.damping) * program.price) / point[program.lead];
    return super.decompose();
  }
}

/**
 * Brings the start of a traversal to the speed at which its first spans last `span`, by changing it up to a vertex.
 * Returns the share of that speed which it has reached, and 1 for all.
 */
export function launch(traversal: Traversal, planning: Planning, span: number, to: number): number {
  const { spline } = traversal;
  const share = planning.workspace.during(() => {
    const program = new LaunchProgram(traversal, planning, to);
    const search = new LaunchSearch(program, span);
    if (!planning.progress.part(0, 0, () => search.run())) return 0;
    program.values.set(search.point);
    return search.share;
  });
  if (share < 1) return share;
  spline.slowDown(share);
  for (let own = -PADDING - 1; own <= 1; own++) spline.values[spline.durationIndex(own)] = span;
  return 1;
}
