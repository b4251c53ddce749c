import { NEW_ARRAYS } from './workspace.js';

const MAX_ITERATIONS = 300;
const BARRIER_DECAY = 0.2;
/** A trial counts as inside if each row keeps this share of its predicted value. */
export const KEPT = 0.1;
export const CORRECTIONS = 2;
const HALVINGS = 12;
/**
 * While the durations still fall by a share x per step, the barrier stays above this times x. A barrier that falls
 * too early pins the point to curved boundaries, along which it can only creep.
 */
const BARRIER_PER_GAIN = 0.1;

/** How far a step may go. */
export interface Reach {
  /** It uses up at most these shares of any row, as predicted, and of any multiplier. */
  ofRow: number;
  ofMultiplier: number;
  /** It changes no duration by more than this share. */
  ofDuration: number;
}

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
  /** By row: along x times the step it changes by about x·change − x²·bend, which leaves `predicted` at the trial. */
  protected readonly change = this.arrays.doubles(this.rows.value.length);
  protected readonly bend = this.arrays.doubles(this.rows.value.length);
  protected readonly predicted = this.arrays.doubles(this.rows.value.length);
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
    private readonly reach: Reach,
    protected readonly arrays = NEW_ARRAYS,
  ) {}

  /** Takes one Newton step. False when there is no more to gain. */
  iterate(): boolean {
    const { value, multiplier } = this.rows;
    const { pull, weight, barrier } = this;
    let gap = 0;
    for (let row = 0; row < value.length; row++)
      gap += pull[row] > 0 ? barrier * weight[row] : value[row] * multiplier[row];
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
  /** Sets `change`, and `bend` where that is known. */
  protected abstract project(): void;
  /** May bend the straight step from `point` to `trialPoint`. */
  protected adjustTrial?(): void;
  /** May change the multipliers of a trial that is taken. */
  protected adjustMultipliers?(): void;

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

  protected moveToTrial(): void {
    [this.rows, this.trial, this.point, this.trialPoint] = [this.trial, this.rows, this.trialPoint, this.point];
  }

  /** Finds the Newton step, how much of it is predicted to be safe, and the trial's multipliers. */
  private findStep(): void {
    const { program, point, step, weight, pull, change, bend, factors, barrier } = this;
    const { ofRow, ofMultiplier, ofDuration } = this.reach;
    const { value, multiplier } = this.rows;
    for (let row = 0; row < value.length; row++) factors[row] = (barrier * weight[row] + pull[row]) / value[row];
    step.set(this.solve(true));
    this.project();

    let primal = 1;
    let dual = 1;
    for (let row = 0; row < value.length; row++) {
      const room = ofRow * value[row];
      // The positive root of x²·bend − x·change = room.
      if (primal * (primal * bend[row] - change[row]) > room)
        primal = (2 * room) / (Math.sqrt(change[row] ** 2 + 4 * bend[row] * room) - change[row]);
      const dualChange = (factors[row] -= multiplier[row] * (1 + change[row] / value[row]));
      if (-dualChange * dual > ofMultiplier * multiplier[row]) dual = (-ofMultiplier * multiplier[row]) / dualChange;
    }
    for (let section = 0; section < program.sections; section++) {
      const index = program.timeIndex(section);
      primal = Math.min(primal, (ofDuration * point[index]) / Math.abs(step[index]));
    }
    const next = this.trial.multiplier;
    for (let row = 0; row < value.length; row++) next[row] = multiplier[row] + dual * factors[row];
    this.stepLength = primal;
    this.dualStepLength = dual;
  }

  /** Halves the step until the trial point is inside and better, and goes there. */
  private searchLine(): boolean {
    for (let halvings = (this.trials = 0); halvings <= HALVINGS; halvings++, this.stepLength /= 2) {
      this.takeStep();
      this.adjustTrial?.();
      for (let corrections = 0; corrections <= CORRECTIONS; corrections++, this.trials++) {
        if (corrections > 0) this.correct();
        if (this.evaluate(this.trialPoint, this.trial) && this.isBetter()) return this.accept();
      }
    }
    return false;
  }

  private takeStep(): void {
    const { point, trialPoint, step, predicted, change, bend, stepLength: x } = this;
    const { value } = this.rows;
    for (let index = 0; index < point.length; index++) trialPoint[index] = point[index] + x * step[index];
    for (let row = 0; row < value.length; row++) predicted[row] = value[row] + x * (change[row] - x * bend[row]);
  }

  /** Moves the trial point so that the rows come closer to their prediction. */
  private correct(): void {
    const { trialPoint, factors, predicted } = this;
    const { value, multiplier } = this.rows;
    const reached = this.trial.value;
    for (let row = 0; row < factors.length; row++)
      factors[row] = (multiplier[row] / value[row]) * (predicted[row] - reached[row]);
    const correction = this.solve(false);
    for (let index = 0; index < trialPoint.length; index++) trialPoint[index] += correction[index];
  }

  private isBetter(): boolean {
    const { predicted, weight, pull, barrier } = this;
    const { rowEnd } = this.program;
    const { value } = this.rows;
    const reached = this.trial.value;
    for (let row = 0; row < reached.length; row++) if (reached[row] < KEPT * predicted[row]) return false;
    let gain = this.cost(this.point) - this.cost(this.trialPoint);
    for (let cell = 0, row = 0; cell < rowEnd.length; cell++) {
      let ratio = 1;
      for (; row < rowEnd[cell]; row++) ratio *= reached[row] / value[row];
      gain += (barrier * weight[row - 1] + pull[row - 1]) * Math.log(ratio);
    }
    return gain >= 0;
  }

  private accept(): true {
    const { program } = this;
    this.adjustMultipliers?.();
    this.gain = 1 - program.duration(this.trialPoint) / program.duration(this.point);
    this.moveToTrial();
    return true;
  }
}
