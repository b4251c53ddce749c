import { SUM_ROUNDING, type Samples } from '@typev/profiles';
import { PackedProblem, STATE_FIELDS } from '../problem/packed-problem.js';

/** What a control loop remembers of its last cycle, and by which it knows its own output when that comes back. */
export class Feedback {
  /** The last good input, with the last output as its state. Before the first cycle that state is NaN. */
  readonly last = new PackedProblem(this.dofs);
  /** Whether there has been a good input. */
  hasLast = false;
  /** Set by `read`: the input, with the exact last output wherever its state counts as that. */
  readonly problem = new PackedProblem(this.dofs);
  /** Set by `read`: whether its whole state does. */
  isLastOutput = false;
  /** Set by `read`: whether `problem` differs from the input. */
  hasRestored = false;

  /** The positions, velocities and accelerations of `problem`. */
  readonly returned = STATE_FIELDS.map((field) => this.problem.row(field));
  /** In the order of the state's values, with which a packed problem begins. */
  private readonly tolerances: Float64Array;

  /** @param tolerances of position, velocity and acceleration, per axis. */
  constructor(
    private readonly dofs: number,
    tolerances: readonly Float64Array[],
  ) {
    this.tolerances = Float64Array.from(tolerances.flatMap((row) => [...row]));
    for (const field of STATE_FIELDS) this.last.row(field).fill(NaN);
  }

  read(input: PackedProblem): void {
    const { problem, last, dofs } = this;
    problem.copyFrom(input);
    this.isLastOutput = true;
    this.hasRestored = false;
    for (let at = 0, { length } = this.tolerances; at < length; at++) {
      if (problem.values[at] === last.values[at] || this.restore(at, false)) continue;
      if (!(at < dofs && this.lastGood().period(at) !== Infinity && this.restore(at, true))) this.isLastOutput = false;
    }
  }

  /** The input whose limits and periods hold. Before the first good one, it is the one that was read. */
  lastGood(): PackedProblem {
    return this.hasLast ? this.last : this.problem;
  }

  /** Whether the state that was read for an axis is that of `output`, but whole turns away. */
  isWrapped(output: Samples, dof: number): boolean {
    const { returned } = this;
    const period = this.lastGood().period(dof);
    const turns = Math.round((returned[0][dof] - output.position[dof]) / period);
    // More turns than a double can count would match any position, Infinity too.
    const isCounted = turns !== 0 && Math.abs(turns) <= Number.MAX_SAFE_INTEGER;
    const isTurned = isCounted && returned[0][dof] === output.position[dof] + period * turns;
    return isTurned && returned[1][dof] === output.velocity[dof] && returned[2][dof] === output.acceleration[dof];
  }

  /** Takes `problem` as the last good input. */
  accept(): void {
    this.last.copyFrom(this.problem);
    this.hasLast = true;
  }

  /** The position of an axis that wraps may come back whole `turns` away. The output goes on from there. */
  private restore(at: number, turns: boolean): boolean {
    const value = this.problem.values[at];
    let exact = this.last.values[at];
    let tolerance = this.tolerances[at];
    if (turns) {
      const period = this.lastGood().period(at);
      // Ways to wrap differ in their rounding.
      tolerance += SUM_ROUNDING * (Math.abs(exact) + period);
      exact += period * Math.round((value - exact) / period);
    }
    // A value that is off by exactly the tolerance must not fail on the rounding of the difference.
    const isNear = tolerance > 0 && Math.abs(value - exact) <= tolerance + SUM_ROUNDING * Math.abs(exact);
    if (!(isNear || value === exact || value === Math.fround(exact))) return false;
    this.problem.values[at] = exact;
    return (this.hasRestored = true);
  }
}
