import { Clock } from '@typev/profiles';
import type { PackedProblem } from '../problem/packed-problem.js';
import { ARRIVAL_ROUNDING } from '../solving/cycle-end.js';

/** What a new plan for the same target must not start over: the minimum duration, and the count of whole cycles. */
export class Deadline {
  /** For a discrete duration, how far into a cycle the next plan starts. It is 0 unless the time step varies. */
  cycleOffset = NaN;
  /** Set by the loop: the time that has passed on its present trajectory, and whether its last plan has ended. */
  elapsed = NaN;
  hasArrived = false;
  /**
   * What was left of the minimum duration when that trajectory began. Counted down like the trajectory's own time to
   * go, the two agree to the last digits when the end is near.
   */
  private readonly left = new Clock();
  /** The same for the plan at hand, until `accept`. */
  private restarts = false;
  private offset = NaN;

  constructor(private readonly cycleTime: number) {
    this.elapsed = this.offset = 0;
  }

  /** Lowers the minimum duration of `problem` to what is left of it, unless it `restarts`. Sets `cycleOffset`. */
  apply(problem: PackedProblem, restarts: boolean): void {
    const { cycleTime } = this;
    const rounding = ARRIVAL_ROUNDING * cycleTime;
    this.restarts = restarts;
    this.cycleOffset = 0;
    if (restarts) return;
    // Rounding must not round a discrete duration up by a whole cycle.
    problem.minimumDuration = Math.max(0, this.left.time - this.elapsed - (problem.isDiscrete ? rounding : 0));
    if (!problem.isDiscrete || this.hasArrived) return;
    const offset = (this.offset + this.elapsed) % cycleTime;
    if (offset > rounding && offset < cycleTime - rounding) this.cycleOffset = offset;
  }

  /** Begins the trajectory that `problem` has led to. */
  accept(problem: PackedProblem): void {
    this.carryOver();
    this.offset = this.cycleOffset;
    this.hasArrived = false;
    if (!this.restarts) return;
    this.left.reset();
    this.left.time = problem.minimumDuration;
  }

  /** Begins another trajectory, while the time runs on. */
  carryOver(): void {
    this.left.step = -this.elapsed;
    this.left.tick();
    this.offset += this.elapsed;
    this.elapsed = 0;
  }
}
