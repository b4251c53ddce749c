import { BarrierMethod, CORRECTIONS, type RowValues } from '../../shared/barrier-method.js';
import type { SplineProgram } from './program.js';

/** The barrier at the start, as the share of the duration that it costs. */
const FIRST_BARRIER = 0.15;
/** Done when a whole step at the last barrier would gain less than this share of what that costs. */
const NEGLIGIBLE_GAIN = 0.5;
const REACH = { ofRow: 0.9, ofMultiplier: 0.99, ofDuration: 0.3 };
/** Knots can slide at almost no cost. With less damping they do so far that only a short step is possible. */
const FIRST_DAMPING = 0.3;
const LEAST_DAMPING = 0.2;
/** A spline that has been shortened before has little else to gain but by sliding them. */
const LEAST_DAMPING_AGAIN = 0.02;
/** A search has stalled if it ends with more damping than this, or with that many times the last barrier. */
const MOST_DAMPING = 100;
const STALLED = 10;
/** The rows are weighed afresh whenever the motion has become this many times faster. */
const REWEIGHING = 2;
/** How often a search is repeated because its result goes back. */
const REPEATS = 3;
/** The trend of a step is its mean over about this many spans on each side. */
const TREND_SPANS = 30;
/** For reporting progress: about what share of the work is left after each step. */
const STILL_TO_DO = 0.9;
/** A matrix that rounding has made indefinite gets its diagonal enlarged by each of these shares in turn. */
const ENLARGEMENTS = [1e-15, 1e-12, 1e-9, 1e-6, 1e-3];

/** Adds to each number those beside it, with weights that fade. */
function blur(values: Float64Array): void {
  const kept = 1 - 1 / TREND_SPANS;
  for (let k = 1; k < values.length; k++) values[k] += kept * values[k - 1];
  for (let k = values.length - 2; k >= 0; k--) values[k] += kept * values[k + 1];
}

/**
 * The barrier method on a spline. Its Newton matrix leaves out how the rows curve with the durations, which keeps it
 * definite. Damping the durations stands in for that, as much as the last steps showed to be needed.
 */
export class Descent<P extends SplineProgram = SplineProgram> extends BarrierMethod<RowValues, P> {
  private readonly vector = this.arrays.doubles(this.point.length);
  /** By span: the share by which the step changes the durations round it, and their weighted sum. */
  private readonly trend = this.arrays.doubles(this.program.sections);
  private readonly around = this.arrays.doubles(this.program.sections);
  /** About as many rows bind in a span as it has variables, and they share the barrier's cost. */
  private readonly perRow = 1 / (this.program.stride + 1);

  /** @param precision the share of the duration that the last barrier may cost. */
  constructor(
    program: P,
    private readonly precision: number,
    private readonly startBarrier = FIRST_BARRIER,
  ) {
    super(program, REACH, program.planning.workspace);
  }

  /** Whether the search ended far from an optimum, as it does where the room differs by many orders of magnitude. */
  get hasStalled(): boolean {
    return this.barrier > STALLED * this.leastBarrier() || this.damping > MOST_DAMPING;
  }

  /** Shortens a copy of the program's values, `point`. False if those are not strictly inside. */
  run(): boolean {
    const { program } = this;
    // Going back within a piece is hardly ever of use, so at first no row forbids it. Where the result does, the search
    // is repeated with rows that do, in the end for all pieces.
    for (let attempt = 0; attempt <= REPEATS && this.descend(); attempt++) {
      const disordered = program.disorderedPieces(this.point);
      if (disordered.length === 0) return true;
      program.confine(attempt < REPEATS - 1 ? disordered : undefined);
    }
    return false;
  }

  protected isDone(gap: number): boolean {
    return gap < 2 * this.leastBarrier() && this.gain < NEGLIGIBLE_GAIN * this.stepLength * this.precision;
  }

  protected leastBarrier(): number {
    return this.precision * this.perRow;
  }

  protected cost(point: Float64Array): number {
    return this.program.cost(point);
  }

  protected evaluate(point: Float64Array, { value }: RowValues): boolean {
    return this.program.evaluate(point, value);
  }

  protected decompose(): boolean {
    const { program, point, weight, damping } = this;
    const { matrix, free, planning } = program;
    const { entries, origin } = matrix;
    program.assemble(this.rows);
    for (let span = 0; span < program.sections; span++) {
      // The first rows are the durations. A short one among long ones holds those back, and so counts as longer.
      const index = program.timeIndex(span);
      const { timeWeight } = program.spans.pieces[span];
      entries[origin[index] + index] += (timeWeight * damping * Math.sqrt(weight[span] / point[index])) / point[index];
    }
    for (const share of ENLARGEMENTS) {
      // Infinity takes a variable out of the system.
      for (let index = 0; index < point.length; index++)
        entries[origin[index] + index] = free[index] ? entries[origin[index] + index] * (1 + share) : 1 / 0;
      if (matrix.decompose(planning.progress.tick)) return true;
    }
    return false;
  }

  protected solve(withCost: boolean): Float64Array {
    const { program, vector } = this;
    program.combine(this.factors, vector, withCost ? 0 : this.stepLength);
    if (withCost) program.subtractCost(vector);
    program.matrix.solve(vector);
    return vector;
  }

  protected project(): void {
    const { program, point, step, trend, around } = this;
    program.project(step, this.change, this.bend);
    for (let span = 0; span < trend.length; span++) {
      trend[span] = step[program.timeIndex(span)];
      around[span] = point[program.timeIndex(span)];
    }
    blur(trend);
    blur(around);
    for (let span = 0; span < trend.length; span++) trend[span] /= around[span];
  }

  /**
   * A step both speeds the motion up, by its trend σ, and moves single knots. Added, the two would disturb each other,
   * by far more than the limits where spans are short. So they are done in turn, which makes a duration h into
   * (h + x·(dh − σ·h))·(1 + x·σ).
   */
  protected override adjustTrial(): void {
    const { program, point, trialPoint, step, trend, stepLength: x } = this;
    for (let span = 0; span < trend.length; span++) {
      const index = program.timeIndex(span);
      if (program.free[index]) trialPoint[index] += x * x * trend[span] * (step[index] - trend[span] * point[index]);
    }
  }

  private descend(): boolean {
    this.point.set(this.program.values);
    if (!this.evaluate(this.point, this.rows)) return false;
    const leastDamping = this.startBarrier < FIRST_BARRIER ? LEAST_DAMPING_AGAIN : LEAST_DAMPING;
    let weighed = this.weigh(this.startBarrier * this.perRow, FIRST_DAMPING);
    for (let left = STILL_TO_DO; this.iterate(); left *= STILL_TO_DO) {
      this.program.planning.progress.reach(1 - left);
      // Weights from a slower motion would make the barrier cost more than it should.
      const speedUp = weighed / this.program.duration(this.point);
      if (speedUp > REWEIGHING) weighed = this.weigh(this.barrier * speedUp, this.damping);
      if (this.trials > CORRECTIONS) this.damping *= 2;
      else if (this.trials < CORRECTIONS) this.damping = Math.max(leastDamping, this.damping / 3);
    }
    return true;
  }

  /** Begins afresh with weights from the present durations, and returns their sum. */
  private weigh(barrier: number, damping: number): number {
    this.program.weigh(this.point, this.weight, this.pull);
    this.begin(Math.min(barrier, FIRST_BARRIER * this.perRow));
    this.damping = damping;
    return this.program.duration(this.point);
  }
}
