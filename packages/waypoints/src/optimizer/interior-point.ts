import { NewtonSystem } from './newton-system.js';
import type { Program } from './program.js';
import type { Rows } from './rows.js';
import { Penalty } from './penalty.js';
import { warp } from './time-warp.js';

const MAX_ITERATIONS = 300;
/** The barrier's last weight. Each binding row costs about this share of its section's first duration. */
const FINAL_BARRIER = 1e-6;
const BARRIER_DECAY = 0.2;
/** Done when a step at the last weight gains less than this share of the duration. */
const NEGLIGIBLE_GAIN = 1e-4;
/** A step uses up at most this share of any row or multiplier, to first order. */
const TO_BOUNDARY = 0.8;
/** A step changes no duration by more than this share. */
const TRUST = 0.5;
/** A trial counts as inside if each row keeps this share of its predicted value. */
const KEPT = 0.1;
const CORRECTIONS = 2;
const HALVINGS = 12;
const LEAST_DAMPING = 0.1;
/**
 * Damping the durations makes the system convex as a rule. Where it does not, the whole diagonal is enlarged: after
 * rounding, and beside a section with no jerk limit, which does not balance the other section's curvature in a state.
 */
const DAMPINGS = 8;
const LEAST_ENLARGEMENT = 4e-4;
const ENLARGEMENTS = 12;
/**
 * The factors by which a guessed duration is lengthened until its section is inside. A duration from the core is on the
 * very edge, so some room is tried first, then as little as may be left, and then ever more.
 */
const LENGTHENINGS = [1.1, 1, 1.001, 1 + 1e-6, 1 + 1e-9, ...Array.from({ length: 40 }, (_, n) => 1.1 ** (((n + 2) * (n + 8)) / 8))];
/**
 * While the durations still fall by a share x per step, the barrier stays above this times x. A barrier that falls
 * too early pins the point to curved boundaries, along which it can only creep.
 */
const BARRIER_PER_GAIN = 0.1;
/** The penalty tightens once the barrier is down to about this, so that the motion is fast enough to take it. */
const PENALTY_BARRIER = 1e-4;

/**
 * A primal-dual interior-point method whose every iterate keeps all rows positive. It minimises
 * Σ T − barrier · Σ weight · log(row) while the barrier falls, where a row's weight is its section's first duration.
 */
export class InteriorPoint {
  point = new Float64Array(this.program.free.length);

  private trialPoint = this.point.slice();
  private rows = this.program.createRows();
  private trial = this.program.createRows();
  private readonly system = new NewtonSystem(this.program);
  private readonly penalty = new Penalty(this.program);
  private readonly step = this.point.slice();
  private readonly weight = this.rows.value.slice();
  private readonly change = this.rows.value.slice();
  private readonly factors = this.rows.value.slice();
  private totalWeight = NaN;
  private firstBarrier = NaN;
  private barrier = NaN;
  private damping = NaN;
  private stepLength = NaN;
  private dualStepLength = NaN;
  private gain = NaN;
  private iterations = 0;

  constructor(private readonly program: Program) {}

  /** Whether `point` has the given states, and so is a solution, if perhaps not yet the best. */
  get isValid(): boolean {
    return !this.penalty.isActive;
  }

  /** Starts from the states of a guess, with its durations lengthened as needed. False if that is not enough. */
  start(guess: Float64Array, barrier: number): boolean {
    const { program, point, rows, weight } = this;
    point.set(guess);
    for (let section = 0; section < program.sections; section++) {
      if (!this.lengthen(section)) return false;
      weight.fill(point[program.timeIndex(section)], program.firstRow(section), program.firstRow(section + 1));
    }
    this.firstBarrier = barrier / program.dofs;
    this.totalWeight = 0;
    for (let row = 0; row < weight.length; row++) {
      rows.multiplier[row] = (this.firstBarrier * weight[row]) / rows.value[row];
      this.totalWeight += weight[row];
    }
    this.penalty.attach(point);
    this.barrier = this.damping = this.iterations = 0;
    this.stepLength = this.dualStepLength = 0.5;
    this.gain = Infinity;
    return this.evaluate(point, rows);
  }

  /** Takes one Newton step. False when there is no more to gain. */
  iterate(): boolean {
    const { value, multiplier } = this.rows;
    let gap = 0;
    for (let row = 0; row < value.length; row++) gap += value[row] * multiplier[row];
    gap /= this.totalWeight;
    const converged = this.isValid && gap < 2 * FINAL_BARRIER && this.gain < NEGLIGIBLE_GAIN;
    if (converged || this.iterations++ >= MAX_ITERATIONS) return false;

    this.lowerBarrier(gap);
    if (!this.decompose()) return false;
    this.findStep();
    if (!this.searchLine()) return false;
    this.accept();
    return this.isValid || this.tighten();
  }

  private lowerBarrier(gap: number): void {
    // After a short step the point is far from the barrier's minimum, so the barrier waits for it.
    const shortfall = 1 - Math.min(this.stepLength, this.dualStepLength);
    const wanted = Math.min(this.firstBarrier, gap * Math.max(BARRIER_DECAY, shortfall * shortfall));
    const undampedGain = (Math.abs(this.gain) / this.stepLength) * (1 + this.damping);
    const held = Math.min(this.barrier, BARRIER_PER_GAIN * undampedGain);
    this.barrier = Math.max(FINAL_BARRIER, wanted, held, this.isValid ? 0 : PENALTY_BARRIER * this.penalty.softness);
  }

  private lengthen(section: number): boolean {
    const { program, point, rows } = this;
    const index = program.timeIndex(section);
    const guessed = point[index];
    for (const factor of LENGTHENINGS) {
      point[index] = guessed * factor;
      if (program.evaluate(point, section, rows)) return true;
    }
    return false;
  }

  /** True if all rows hold. They are all evaluated even if not. */
  private evaluate(point: Float64Array, rows: Rows): boolean {
    let inside = true;
    for (let section = 0; section < this.program.sections; section++) {
      if (!this.program.evaluate(point, section, rows)) inside = false;
    }
    return inside;
  }

  /** A matrix that is only just definite gives a huge, useless step, so each remedy goes one step further than needed. */
  private decompose(): boolean {
    this.system.assemble(this.rows);
    const firstDamping = (this.damping = this.damping < LEAST_DAMPING / 4 ? 0 : this.damping / 4);
    for (let failures = 0, hasMargin = true; failures <= DAMPINGS; ) {
      const isDefinite = this.decomposeWith(0);
      if (isDefinite && hasMargin) return true;
      this.damping = isDefinite ? 2 * this.damping : Math.max(LEAST_DAMPING, 4 * this.damping);
      hasMargin = isDefinite;
      if (!isDefinite) failures++;
    }
    // The states are at fault, then. Keeping that much damping would freeze the durations, and pass for convergence.
    this.damping = Math.max(LEAST_DAMPING, firstDamping);
    for (let attempt = 0; attempt < ENLARGEMENTS; attempt++) {
      const enlargement = LEAST_ENLARGEMENT * 4 ** attempt;
      if (this.decomposeWith(enlargement)) return this.decomposeWith(4 * enlargement);
    }
    return false;
  }

  private decomposeWith(enlargement: number): boolean {
    const { program, system, point } = this;
    system.stiffness.set(this.penalty.stiffness);
    for (let section = 0; section < program.sections; section++) {
      const index = program.timeIndex(section);
      system.stiffness[index] += this.damping / point[index];
    }
    return system.decompose(enlargement);
  }

  /** Finds the Newton step, how much of it is safe to first order, and the trial's multipliers. */
  private findStep(): void {
    const { program, system, rows, step, weight, change, factors, barrier } = this;
    const { value, multiplier } = rows;
    for (let row = 0; row < value.length; row++) factors[row] = (barrier * weight[row]) / value[row];
    system.combine(rows, factors);
    for (let section = 0; section < program.sections; section++) system.vector[program.timeIndex(section)] -= 1;
    this.penalty.addPull(this.point, system.vector);
    this.solve();
    step.set(system.vector);
    system.project(rows, step, change);

    let primal = 1;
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

  private solve(): void {
    this.system.solve();
    this.penalty.holdFast(this.system.vector);
  }

  /** Halves the step until the trial point is inside and better. */
  private searchLine(): boolean {
    const { point, trialPoint, step } = this;
    for (let halvings = 0; halvings <= HALVINGS; halvings++, this.stepLength /= 2) {
      const { stepLength } = this;
      for (let index = 0; index < point.length; index++) trialPoint[index] = point[index] + stepLength * step[index];
      warp(this.program, point, trialPoint, this.penalty);
      for (let corrections = 0; corrections <= CORRECTIONS; corrections++) {
        if (corrections > 0) this.correct();
        if (this.evaluate(trialPoint, this.trial) && this.isBetter()) return true;
      }
    }
    return false;
  }

  /** Moves the trial point so that the rows come closer to their first-order prediction. */
  private correct(): void {
    const { system, trialPoint, factors, change, stepLength } = this;
    const { value, multiplier } = this.rows;
    const reached = this.trial.value;
    for (let row = 0; row < value.length; row++) {
      factors[row] = (multiplier[row] / value[row]) * (value[row] + stepLength * change[row] - reached[row]);
    }
    system.combine(this.rows, factors);
    this.solve();
    for (let index = 0; index < trialPoint.length; index++) trialPoint[index] += system.vector[index];
  }

  private isBetter(): boolean {
    const { point, trialPoint, change, stepLength, weight, penalty } = this;
    const { rowEnd } = this.program;
    const { value } = this.rows;
    const reached = this.trial.value;
    let barrierGain = 0;
    for (let cell = 0, row = 0; cell < rowEnd.length; cell++) {
      let ratio = 1;
      for (; row < rowEnd[cell]; row++) {
        if (reached[row] < KEPT * (value[row] + stepLength * change[row])) return false;
        ratio *= reached[row] / value[row];
      }
      barrierGain += weight[row - 1] * Math.log(ratio);
    }
    const saved = this.program.duration(point) - this.program.duration(trialPoint);
    return saved + this.barrier * barrierGain + penalty.energy(point) - penalty.energy(trialPoint) >= 0;
  }

  private accept(): void {
    const { rows, trial, point, trialPoint, change, stepLength } = this;
    for (let row = 0; row < change.length; row++) {
      // A row that came out larger than predicted needs less of a multiplier.
      const predicted = rows.value[row] + stepLength * change[row];
      if (trial.value[row] > predicted) trial.multiplier[row] *= predicted / trial.value[row];
    }
    this.gain = 1 - this.program.duration(trialPoint) / this.program.duration(point);
    [this.rows, this.trial, this.point, this.trialPoint] = [trial, rows, trialPoint, point];
  }

  /** Puts the given states in place if they fit by now, or else pulls harder. False if that is hopeless. */
  private tighten(): boolean {
    const { rows, trial, point, trialPoint, penalty } = this;
    trialPoint.set(point);
    penalty.place(trialPoint);
    trial.multiplier.set(rows.multiplier);
    if (!this.evaluate(trialPoint, trial) || trial.value.some((value, row) => value < KEPT * rows.value[row])) {
      return this.barrier > 3 * PENALTY_BARRIER || penalty.tighten(this.stepLength);
    }
    [this.rows, this.trial, this.point, this.trialPoint] = [trial, rows, trialPoint, point];
    penalty.attach(trialPoint);
    this.gain = Infinity;
    return true;
  }
}
