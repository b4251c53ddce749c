import { BarrierMethod, KEPT } from '../../shared/barrier-method.js';
import { NewtonSystem } from './newton-system.js';
import { Penalty } from './penalty.js';
import type { RouteProgram } from './program.js';
import type { Rows } from './rows.js';
import { warp } from './time-warp.js';

/** The barrier's last weight. Each binding row costs about this share of its section's first duration. */
const FINAL_BARRIER = 1e-6;
/** Done when a step at the last weight gains less than this share of the duration. */
const NEGLIGIBLE_GAIN = 1e-4;
const REACH = { ofRow: 0.8, ofMultiplier: 0.8, ofDuration: 0.5 };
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
const LENGTHENINGS = [
  1.1,
  1,
  1.001,
  1 + 1e-6,
  1 + 1e-9,
  ...Array.from({ length: 40 }, (_, n) => 1.1 ** (((n + 2) * (n + 8)) / 8)),
];
/** The penalty tightens once the barrier is down to about this, so that the motion is fast enough to take it. */
const PENALTY_BARRIER = 1e-4;

/** The barrier method on a route. A row's weight is its section's first duration. */
export class InteriorPoint extends BarrierMethod<Rows, RouteProgram> {
  private readonly system = new NewtonSystem(this.program);
  private readonly penalty = new Penalty(this.program);

  constructor(program: RouteProgram) {
    super(program, REACH);
  }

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
    this.begin(barrier / program.dofs);
    this.penalty.attach(point);
    return this.evaluate(point, rows);
  }

  override iterate(): boolean {
    return super.iterate() && (this.isValid || this.tighten());
  }

  protected isDone(gap: number): boolean {
    return this.isValid && gap < 2 * FINAL_BARRIER && this.gain < NEGLIGIBLE_GAIN;
  }

  protected leastBarrier(): number {
    return Math.max(FINAL_BARRIER, this.isValid ? 0 : PENALTY_BARRIER * this.penalty.softness);
  }

  protected cost(point: Float64Array): number {
    return this.program.duration(point) + this.penalty.energy(point);
  }

  protected evaluate(point: Float64Array, rows: Rows): boolean {
    let inside = true;
    for (let section = 0; section < this.program.sections; section++) {
      if (!this.program.evaluate(point, section, rows)) inside = false;
    }
    return inside;
  }

  /** A matrix that is only just definite gives a huge, useless step, so each remedy goes one step beyond need. */
  protected decompose(): boolean {
    this.system.assemble(this.rows);
    const firstDamping = (this.damping = this.damping < LEAST_DAMPING / 4 ? 0 : this.damping / 4);
    for (let failures = 0, hasMargin = true; failures <= DAMPINGS;) {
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

  protected solve(withCost: boolean): Float64Array {
    const { program, system, penalty } = this;
    system.combine(this.rows, this.factors);
    if (withCost) {
      for (let section = 0; section < program.sections; section++) system.vector[program.timeIndex(section)] -= 1;
      penalty.addPull(this.point, system.vector);
    }
    system.solve();
    penalty.holdFast(system.vector);
    return system.vector;
  }

  protected project(): void {
    this.system.project(this.rows, this.step, this.change);
  }

  /** A row that came out larger than predicted needs less of a multiplier. */
  protected override adjustMultipliers(): void {
    const { value, multiplier } = this.trial;
    for (let row = 0; row < value.length; row++) multiplier[row] *= Math.min(1, this.predicted[row] / value[row]);
  }

  protected override adjustTrial(): void {
    warp(this.program, this.point, this.trialPoint, this.penalty);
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

  private decomposeWith(enlargement: number): boolean {
    const { program, system, point } = this;
    system.stiffness.set(this.penalty.stiffness);
    for (let section = 0; section < program.sections; section++) {
      const index = program.timeIndex(section);
      system.stiffness[index] += this.damping / point[index];
    }
    return system.decompose(enlargement);
  }

  /** Puts the given states in place if they fit by now, or else pulls harder. False if that is hopeless. */
  private tighten(): boolean {
    const { rows, trial, trialPoint, penalty } = this;
    trialPoint.set(this.point);
    penalty.place(trialPoint);
    trial.multiplier.set(rows.multiplier);
    if (!this.evaluate(trialPoint, trial) || trial.value.some((value, row) => value < KEPT * rows.value[row])) {
      return this.barrier > 3 * PENALTY_BARRIER || penalty.tighten(this.stepLength);
    }
    this.moveToTrial();
    penalty.attach(trialPoint);
    this.gain = Infinity;
    return true;
  }
}
