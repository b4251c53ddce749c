import { NEW_ARRAYS } from './workspace.js';

const MAX_ITERATIONS = 300;
const BARRIER_DECAY = 0.2;
/** A step uses up at most this share of any row or multiplier, as predicted. */
export const TO_BOUNDARY = 0.8;
/** A step changes no duration by more than this share. */
const TRUST = 0.5;
/** A trial counts as inside if each row keeps this share of its predicted value. */
export const KEPT = 0.1;
export const CORRECTIONS = 2;
const HALVINGS = 12;
/**
 * While the durations still fall by a share x per step, the barrier stays above this times x. A barrier that falls
 * too early pins the point to curved boundaries, along which it can only creep.
 */
const BARRIER_PER_GAIN = 0.1;

/** The conditions `value > 0` at one point. */
export interface RowValues {
  readonly value: Float64Array;
  readonly multiplier: Float64Array;
}

/** A problem of least total duration, whose point holds one duration per section among its other variables. */
export interface TimedProgram<R> {
  /** 1 for the variables to be chosen. */
  readonly free: ArrayLike<number>;
  readonly sections: number;
  /** Where each cell ends, which is a short run of rows with one weight. */
  readonly rowEnd: Int32Array;
  timeIndex(section: number): number;
  duration(point: Float64Array): number;
  createRows(): R;
}

/**
 * A primal-dual interior-point method whose every iterate keeps all rows positive. It minimises
 * cost − barrier · Σ weight · log(row) while the barrier falls. A row's weight is a duration, so no unit matters.
 * Some rows have a `pull`, which is a part of the barrier that never falls: it keeps them far from 0.
 */
export abstract class BarrierMethod<R extends RowValues, P extends TimedProgram<R>> {
  point = this.arrays.doubles(this.program.free.length);

  protected trialPoint = this.arrays.doubles(this.point.length);
  protected rows = this.program.createRows();
  protected trial = this.program.createRows();
  protected readonly step = this.arrays.doubles(this.point.length);
  protected readonly weight = this.arrays.doubles(this.rows.value.length);
  protected readonly pull = this.arrays.doubles(this.rows.value.length);
  /** By row: how much it changes along the step, to first order. */
  protected readonly change = this.arrays.doubles(this.rows.value.length);
  protected readonly factors = this.arrays.doubles(this.rows.value.length);
  protected barrier!: number;
  /** The stiffness that holds each duration back, times that duration. */
  protected damping!: number;
  protected stepLength!: number;
  /** The share of the duration that the last step saved, and how many trial points it refused. */
  protected gain!: number;
  protected trials!: number;
  private totalWeight!: number;
  private firstBarrier!: number;
  private dualStepLength!: number;
  private iterations!: number;

  constructor(
    protected readonly program: P,
    protected readonly arrays = NEW_ARRAYS,
  ) {}

  /** Takes one Newton step. False when there is no more to gain. */
  iterate(): boolean {
    const { value, multiplier } = this.rows;
    const { pull, weight } = this;
    let gap = 0;
    for (let row = 0; row < value.length; row++)
      gap += pull[row] > 0 ? this.barrier * weight[row] : value[row] * multiplier[row];
    gap /= this.totalWeight;
    if (this.isDone(gap) || this.iterations++ >= MAX_ITERATIONS) return false;

    // After a short step the point is far from the barrier's minimum, so the barrier waits for it.
    const shortfall = 1 - Math.min(this.stepLength, this.dualStepLength);
    const wanted = Math.min(this.firstBarrier, gap * Math.max(BARRIER_DECAY, shortfall * shortfall));
    const undampedGain = (Math.abs(this.gain) / this.stepLength) * (1 + this.damping);
    this.barrier = Math.max(this.leastBarrier(), wanted, Math.min(this.barrier, BARRIER_PER_GAIN * undampedGain));
    if (!this.decompose()) return false;
    this.findStep();
    return this.searchLine();
  }

  /** @param gap the barrier that the rows and multipliers amount to. */
  protected abstract isDone(gap: number): boolean;
  protected abstract leastBarrier(): number;
  protected abstract cost(point: Float64Array): number;
  /** True if all rows hold. They are all evaluated even if not. */
  protected abstract evaluate(point: Float64Array, rows: R): boolean;
  /** Factors the Newton matrix at `point`. */
  protected abstract decompose(): boolean;
  /** Solves for the sum of the rows' gradients, each times its factor, and minus the cost's gradient if asked. */
  protected abstract solve(withCost: boolean): Float64Array;
  /** Sets `change`. Returns how much of the step, at most 1, is safe for all that is known beyond first order. */
  protected abstract project(): number;
  /** May bend the straight step from `point` to `trialPoint`. */
  protected adjustTrial?(): void;

  /** Call it once the rows have their values and weights. */
  protected begin(barrier: number): void {
    const { rows, weight } = this;
    this.firstBarrier = barrier;
    this.totalWeight = this.barrier = this.damping = this.iterations = 0;
    for (let row = 0; row < weight.length; row++) {
      rows.multiplier[row] = (barrier * weight[row] + this.pull[row]) / rows.value[row];
      this.totalWeight += weight[row];
    }
    this.stepLength = this.dualStepLength = 0.5;
    this.gain = Infinity;
  }

  protected predicted(row: number): number {
    return this.rows.value[row] + this.stepLength * this.change[row];
  }

  protected moveToTrial(): void {
    [this.rows, this.trial, this.point, this.trialPoint] = [this.trial, this.rows, this.trialPoint, this.point];
  }

  /** Finds the Newton step, how much of it is predicted to be safe, and the trial's multipliers. */
  private findStep(): void {
    const { program, step, weight, change, factors, barrier } = this;
    const { value, multiplier } = this.rows;
    for (let row = 0; row < value.length; row++) factors[row] = (barrier * weight[row] + this.pull[row]) / value[row];
    step.set(this.solve(true));

    let primal = this.project();
    let dual = 1;
    for (let row = 0; row < value.length; row++) {
      const dualChange = (factors[row] -= multiplier[row] * (1 + change[row] / value[row]));
      if (-change[row] * primal > TO_BOUNDARY * value[row]) primal = (-TO_BOUNDARY * value[row]) / change[row];
      if (-dualChange * dual > TO_BOUNDARY * multiplier[row]) dual = (-TO_BOUNDARY * multiplier[row]) / dualChange;
    }
    for (let section = 0; section < program.sections; section++) {
      const index = program.timeIndex(section);
      primal = Math.min(primal, (TRUST * this.point[index]) / Math.abs(step[index]));
    }
    for (let row = 0; row < value.length; row++) this.trial.multiplier[row] = multiplier[row] + dual * factors[row];
    this.stepLength = primal;
    this.dualStepLength = dual;
  }

  /** Halves the step until the trial point is inside and better, and goes there. */
  private searchLine(): boolean {
    const { point, trialPoint, step } = this;
    for (let halvings = (this.trials = 0); halvings <= HALVINGS; halvings++, this.stepLength /= 2) {
      for (let index = 0; index < point.length; index++)
        trialPoint[index] = point[index] + this.stepLength * step[index];
      this.adjustTrial?.();
      for (let corrections = 0; corrections <= CORRECTIONS; corrections++, this.trials++) {
        if (corrections > 0) this.correct();
        if (this.evaluate(trialPoint, this.trial) && this.isBetter()) return this.accept();
      }
    }
    return false;
  }

  /** Moves the trial point so that the rows come closer to their prediction. */
  private correct(): void {
    const { rows, trial, trialPoint, factors } = this;
    for (let row = 0; row < factors.length; row++)
      factors[row] = (rows.multiplier[row] / rows.value[row]) * (this.predicted(row) - trial.value[row]);
    const correction = this.solve(false);
    for (let index = 0; index < trialPoint.length; index++) trialPoint[index] += correction[index];
  }

  private isBetter(): boolean {
    const { rows, trial } = this;
    const { rowEnd } = this.program;
    let barrierGain = 0;
    for (let cell = 0, row = 0; cell < rowEnd.length; cell++) {
      let ratio = 1;
      for (; row < rowEnd[cell]; row++) {
        if (trial.value[row] < KEPT * this.predicted(row)) return false;
        ratio *= trial.value[row] / rows.value[row];
      }
      barrierGain += (this.weight[row - 1] + this.pull[row - 1] / this.barrier) * Math.log(ratio);
    }
    return this.cost(this.point) - this.cost(this.trialPoint) + this.barrier * barrierGain >= 0;
  }

  private accept(): true {
    const { program, trial } = this;
    for (let row = 0; row < trial.value.length; row++) {
      // A row that came out larger than predicted needs less of a multiplier.
      trial.multiplier[row] *= Math.min(1, this.predicted(row) / trial.value[row]);
    }
    this.gain = 1 - program.duration(this.trialPoint) / program.duration(this.point);
    this.moveToTrial();
    return true;
  }
}
