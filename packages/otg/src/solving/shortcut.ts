import { Axis, ClosedForms } from '@typev/profiles';
import type { PackedProblem } from '../problem/packed-problem.js';
import type { Solution } from '../trajectory/solution.js';

/** Each raise wastes the profiles written so far. A `Synchronizer` copes better with many. */
const MAX_RAISES = 4;

/**
 * Solves the most common problems in closed form: all axes to rest, all from rest to rest in phase, or all to a steady
 * velocity. None of these has a blocked duration, so the slowest axis sets the time. Never allocates.
 */
export class Shortcut {
  /** The least duration allowed. */
  floor = NaN;
  /** Each axis is needed twice, and loading it is a tenth of its cost. */
  private readonly axes: Axis[];
  private readonly line = new Axis();
  private readonly forms = new ClosedForms();

  constructor(dofs: number) {
    this.axes = Array.from({ length: dofs }, () => new Axis());
  }

  /** Ignores position limits. False for another kind of problem, or near a tie: the solution may be half written. */
  solve(problem: PackedProblem, solution: Solution, allowsLine: boolean): boolean {
    if (!problem.endsSteady(0) || problem.isDiscrete || !problem.hasOneMode()) return false;
    solution.duration = this.floor;
    solution.limitingAxis = -1;
    solution.phaseSynchronized = !problem.isInTime(0);
    if (!solution.phaseSynchronized) return this.inTime(problem, solution);
    const isLine = allowsLine && problem.isEnabled(0) && problem.synchronization(0) === 'phase';
    return isLine && this.inPhase(problem, solution);
  }

  /** Goes round the axes, from the probably slowest, until all have taken the same duration in a row. */
  private inTime(problem: PackedProblem, solution: Solution): boolean {
    const { axes, forms } = this;
    const { dofs } = problem;
    let first = 0;
    for (let dof = 0, longest = 0; dof < dofs; dof++) {
      const axis = axes[dof];
      problem.loadAxis(axis, dof);
      const form = forms.of(axis);
      if (!form.applies(axis)) return false;
      if (dofs === 1) break;
      form.estimate(axis);
      if (!(form.duration > longest)) continue;
      longest = form.duration;
      first = dof;
    }
    for (let dof = first, accepted = 0, raises = 0; accepted < dofs; dof = dof + 1 === dofs ? 0 : dof + 1) {
      const axis = axes[dof];
      const form = forms.of(axis);
      form.duration = solution.duration;
      if (!form.solve(axis)) return false;
      form.write(axis, solution.profiles[dof]);
      accepted++;
      if (form.duration === solution.duration) continue;
      if (++raises > MAX_RAISES) return false;
      solution.duration = form.duration;
      solution.limitingAxis = dof;
      accepted = 1;
    }
    return true;
  }

  /** Any two moves from rest to rest are collinear. */
  private inPhase(problem: PackedProblem, solution: Solution): boolean {
    const { axes, line } = this;
    const { restToRest } = this.forms;
    const lead = this.findLine(problem);
    restToRest.duration = solution.duration;
    if (!(lead >= 0 && restToRest.applies(line) && restToRest.solve(line))) return false;
    if (restToRest.duration > solution.duration) solution.limitingAxis = lead;
    solution.duration = restToRest.duration;
    for (let dof = 0; dof < axes.length; dof++) restToRest.write(axes[dof], solution.profiles[dof]);
    return true;
  }

  /**
   * Makes `line` the move of the lead, under the tightest limits of all axes: those that are least for their distance.
   * Returns the lead, which is the axis that its velocity limit holds back most; -1 if there is none.
   */
  private findLine(problem: PackedProblem): number {
    const { axes, line } = this;
    const { restToRest } = this.forms;
    let lead = -1;
    // For each limit the tightest so far, and the distance of its axis.
    let velocity = 1;
    let acceleration = 1;
    let jerk = 1;
    let velocityDistance = 0;
    let accelerationDistance = 0;
    let jerkDistance = 0;
    for (let dof = 0; dof < axes.length; dof++) {
      const axis = axes[dof];
      problem.loadAxis(axis, dof);
      if (!restToRest.applies(axis)) return -1;
      const distance = Math.abs(axis.pf - axis.p0);
      const own = axis.vMax === -axis.vMin || axis.pf > axis.p0 ? axis.vMax : -axis.vMin;
      if (distance * velocity > velocityDistance * own) {
        lead = dof;
        velocity = own;
        velocityDistance = distance;
      }
      if (distance * acceleration > accelerationDistance * axis.aMax) {
        acceleration = axis.aMax;
        accelerationDistance = distance;
      }
      if (distance * jerk > jerkDistance * axis.jMax) {
        jerk = axis.jMax;
        jerkDistance = distance;
      }
    }
    if (lead < 0) return -1;
    problem.loadAxis(line, lead);
    line.aMax = acceleration / (accelerationDistance / velocityDistance);
    line.aMin = -line.aMax;
    line.jMax = jerk / (jerkDistance / velocityDistance);
    return lead;
  }
}
