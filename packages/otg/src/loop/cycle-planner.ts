import type { Fault } from '../problem/fault.js';
import {
  DISABLED,
  HAS_RANGE,
  MIXED_MODES,
  SYNCHRONIZATION_BITS,
  type PackedProblem,
} from '../problem/packed-problem.js';
import { Calculator } from '../solving/calculator.js';
import { CycleEnd } from '../solving/cycle-end.js';
import type { Trajectory } from '../trajectory/trajectory.js';
import type { JumpFinder } from './jump-finder.js';
import { hasMovingTarget } from './packed-edits.js';

/** A phase line is given up for a step of this share of the way so far. It is 10,000 times a sample's rounding. */
const MAX_STEP_ON_LINE = 1e-11;
/** Any motion is refused for a step of this share: the most that the solver takes for inherited rounding. */
const MAX_STEP = 1e-7;

/** Plans motions that can be emitted cycle by cycle: they meet a moving target at the end of one, and never jump. */
export class CyclePlanner {
  readonly calculator: Calculator;
  /** The loop sets its `step`. */
  readonly end = new CycleEnd();
  /** Whether the last plan has position limits, and for how long it then keeps them. */
  isRanged = false;
  validUntil = NaN;

  constructor(
    private readonly jumps: JumpFinder,
    fault?: Fault,
  ) {
    this.calculator = new Calculator(jumps.dofs, jumps.cycleTime, fault);
  }

  /** @param continues whether the start is the last output. */
  calculateInto(problem: PackedProblem, trajectory: Trajectory, continues: boolean): boolean {
    const { calculator } = this;
    if (!this.calculateSmooth(problem, continues)) return false;
    this.isRanged = calculator.isRanged;
    this.validUntil = this.isRanged ? calculator.keeper.validUntil : 1 / 0;
    calculator.handOver(trajectory);
    return true;
  }

  private calculateSmooth(problem: PackedProblem, continues: boolean): boolean {
    const { calculator, jumps } = this;
    if (!this.calculate(problem)) return false;
    if (continues && calculator.solution.phaseSynchronized) {
      jumps.tolerance = MAX_STEP_ON_LINE;
      if (jumps.find(problem, calculator.solution, continues) < 0) return true;
      calculator.allowsLine = false;
      const isSolved = this.calculate(problem);
      calculator.allowsLine = true;
      if (!isSolved) return false;
    }
    jumps.tolerance = MAX_STEP;
    const dof = jumps.find(problem, calculator.solution, continues);
    return dof < 0 || calculator.fault.inAxis('numeric-range', dof);
  }

  private calculate(problem: PackedProblem): boolean {
    const { calculator } = this;
    if (!problem.isDiscrete && hasMovingTarget(problem)) {
      if (this.endsWithCycle(problem)) return true;
      if (!calculator.calculate(problem, false)) return false;
      if (this.prolong(problem)) return true;
    }
    return calculator.calculate(problem, true);
  }

  /** Solves for the end of a cycle at once, where many axes are all in time. False unless that is simple. */
  private endsWithCycle(problem: PackedProblem): boolean {
    const { calculator, end } = this;
    end.time = 0;
    if (problem.dofs === 1 || problem.survey() & (HAS_RANGE | MIXED_MODES | DISABLED | SYNCHRONIZATION_BITS))
      return false;
    calculator.cycleEnd = end;
    const isSolved = calculator.calculate(problem, true);
    calculator.cycleEnd = undefined;
    return isSolved;
  }

  /** Solves a problem once more, for the end of its last cycle. False if it cannot take that long. */
  private prolong(problem: PackedProblem): boolean {
    const { calculator, end } = this;
    const { solution } = calculator;
    const { duration, limitingAxis, phaseSynchronized } = solution;
    const refused = end.time;
    end.duration = duration;
    if (!end.find() || end.time === refused) return false;

    calculator.prolongFrom = end.time - end.step;
    calculator.prolongTo = end.time;
    calculator.prolongsAll = calculator.synchronizer.duration > calculator.prolongFrom;
    const isSolved = calculator.calculate(problem, true);
    calculator.prolongFrom = Infinity;
    calculator.prolongsAll = false;
    solution.limitingAxis = limitingAxis;
    return isSolved && solution.duration <= end.time && solution.phaseSynchronized === phaseSynchronized;
  }
}
