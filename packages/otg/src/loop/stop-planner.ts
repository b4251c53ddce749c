import { Axis, Extrema, gainOnRamp, type Profile } from '@typev/profiles';
import type { Trajectory } from '../trajectory/trajectory.js';
import { CyclePlanner } from './cycle-planner.js';
import type { Feedback } from './feedback.js';
import type { JumpFinder } from './jump-finder.js';
import type { Output } from './output.js';
import { dropRange } from './packed-edits.js';
import { StopProblem } from './stop-problem.js';

/** The share of the velocities at hand by which rounding may take a turn beyond a limit. */
const VELOCITY_ROUNDING = 1e-12;

/** Plans the stop that an `Otg` follows in place of a bad input. Never allocates. */
export class StopPlanner {
  private readonly stop = new StopProblem(this.feedback);
  /** With a fault of its own, which leaves the loop's error to be read. */
  private readonly planner: CyclePlanner;
  private readonly axis = new Axis();
  private readonly extrema = new Extrema();

  constructor(
    private readonly feedback: Feedback,
    jumps: JumpFinder,
  ) {
    this.planner = new CyclePlanner(jumps);
  }

  /** From the state that `feedback` has read, or else `fromOutput`. False if some axis has no state to go on from. */
  planInto(output: Output, fromOutput: boolean): boolean {
    const { stop, planner } = this;
    const { trajectory } = output;
    stop.load(output, fromOutput, trajectory.phaseSynchronized);
    // Each pass gives something up, so there are at most three for an axis.
    do {
      while (!planner.calculateInto(stop.problem, trajectory, this.feedback.hasLast))
        if (!stop.relax(planner.calculator.fault.dof)) return false;
    } while (planner.isRanged && this.givesUpFastTurn(trajectory));
    return true;
  }

  /** Under velocity control, a stop's turn at the end of a range knows no velocity limit. That limit comes first. */
  private givesUpFastTurn({ solution }: Trajectory): boolean {
    const { problem } = this.stop;
    for (let dof = 0; dof < problem.dofs; dof++) {
      if (!this.isTooFast(solution.profiles[dof], dof)) continue;
      if (dropRange(problem, dof)) return true;
      // A line turns for the range of any of its axes.
      for (let other = 0; solution.phaseSynchronized && other < problem.dofs; other++)
        if (dropRange(problem, other)) return true;
    }
    return false;
  }

  private isTooFast(profile: Profile, dof: number): boolean {
    const { axis, extrema, stop } = this;
    stop.problem.loadAxis(axis, dof);
    const { v0 } = axis;
    const settled = v0 + gainOnRamp(axis.a0, axis.jMax);
    if (!stop.problem.isEnabled(dof) || this.feedback.lastGood().isVelocityControlled(dof)) return false;
    extrema.measure(profile);
    const rounding = VELOCITY_ROUNDING * (extrema.maxVelocity - extrema.minVelocity);
    if (extrema.maxVelocity > Math.max(axis.vMax, v0, settled) + rounding) return true;
    return extrema.minVelocity < Math.min(axis.vMin, v0, settled) - rounding;
  }
}
