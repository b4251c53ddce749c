import { SUM_ROUNDING } from '@typev/profiles';
import type { PackedProblem } from '../problem/packed-problem.js';
import type { Calculator } from '../solving/calculator.js';
import type { Trajectory } from '../trajectory/trajectory.js';

/** A cycle that ends this share of its length from the target counts as ending on it. */
export const ARRIVAL_ROUNDING = 1e-9;

/**
 * Plans for a control loop, so that a moving target is met at the end of a cycle. The motion is slowed to the end of the
 * cycle in which it would arrive. If the axes cannot take exactly that long, it stays as it is.
 */
export class WholeCycles {
  /** The length of a cycle. */
  step = NaN;

  constructor(private readonly calculator: Calculator) {}

  calculateInto(problem: PackedProblem, trajectory: Trajectory): boolean {
    const { calculator } = this;
    if (!problem.isDiscrete && problem.hasMovingTarget()) {
      if (!calculator.calculate(problem, false)) return false;
      if (this.stretch(problem)) return calculator.handOver(problem, trajectory);
    }
    return calculator.calculateInto(problem, trajectory);
  }

  /** Solves the problem that has just been solved again, for the end of its last cycle. */
  private stretch(problem: PackedProblem): boolean {
    const { calculator, step } = this;
    const { solution } = calculator;
    const { duration, limitingAxis, phaseSynchronized } = solution;
    const rounding = ARRIVAL_ROUNDING * step + SUM_ROUNDING * duration;
    const end = Math.ceil((duration - rounding) / step) * step;
    if (!(end > duration + rounding)) return false;

    calculator.stretchFrom = end - step;
    calculator.stretchTo = end;
    calculator.stretchesAll = calculator.synchronizer.duration > end - step;
    const isSolved = calculator.calculate(problem, true);
    calculator.stretchFrom = Infinity;
    calculator.stretchesAll = false;
    solution.limitingAxis = limitingAxis;
    return isSolved && solution.duration <= end && solution.phaseSynchronized === phaseSynchronized;
  }
}
