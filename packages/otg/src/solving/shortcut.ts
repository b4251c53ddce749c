import { Axis, ClosedForms } from '@typev/profiles';
import {
  DISABLED,
  HAS_BRAKING_LIMIT,
  MIXED_MODES,
  PHASE,
  SOFT_TARGET,
  SYNCHRONIZATION_BITS,
  type PackedProblem,
} from '../problem/packed-problem.js';
import type { Solution } from '../trajectory/solution.js';

/** Each raise wastes the profiles written so far. A `Synchronizer` copes better with many. */
const MAX_RAISES = 4;

/**
 * Solves the most common problems in closed form: all axes to rest, all from rest to rest in phase, or all to a steady
 * velocity. None of these has a blocked duration, so the slowest axis sets the time. Never allocates.
 */
export class Shortcut {
  /** Each axis is needed twice, and loading it is a tenth of its cost. */
  private readonly axes: Axis[];
  private readonly line = new Axis();
  private readonly forms = new ClosedForms();

  constructor(dofs: number) {
    this.axes = Array.from({ length: dofs }, () => new Axis());
  }

  /**
   * Raises the solution's duration from the least allowed, and ignores position limits. False for another kind of
   * problem, or near a tie: the solution may be half written.
   * @param kind the problem's `survey`.
   */
  solve(problem: PackedProblem, kind: number, solution: Solution, allowsLine: boolean): boolean {
    if (kind & (MIXED_MODES | DISABLED | HAS_BRAKING_LIMIT | SOFT_TARGET)) return false;
    if (!problem.endsSteady(0) || problem.isDiscrete) return false;
    const synchronization = kind & SYNCHRONIZATION_BITS;
    solution.limitingAxis = -1;
    solution.phaseSynchronized = synchronization === PHASE;
    if (synchronization === 0) return this.inTime(problem, kind, solution);
    return synchronization === PHASE && allowsLine && this.inPhase(problem, kind, solution);
  }

  /** Goes round the axes, from the probably slowest, until all have taken the same duration in a row. */
  private inTime(problem: PackedProblem, mode: number, solution: Solution): boolean {
    const { axes, forms } = this;
    const { dofs } = problem;
    let first = 0;
    for (let dof = 0, longest = 0; dof < dofs; dof++) {
      const axis = axes[dof];
      problem.loadPlainAxis(axis, dof, mode);
      const form = forms.of(axis);
      form.estimate(axis);
      // Arithmetic, as a branch on a running maximum could not be predicted.
      const excess = form.duration - longest;
      first += (dof - first) * +(excess > 0);
      longest += 0.5 * (excess + Math.abs(excess));
    }
    const { profiles } = solution;
    let { duration } = solution;
    for (let dof = first, accepted = 0, raises = 0; accepted < dofs; dof = dof + 1 === dofs ? 0 : dof + 1) {
      const profile = profiles[dof];
      profile.duration = duration;
      if (forms.plan(axes[dof], profile) !== true) return false;
      accepted++;
      if (profile.duration === duration) continue;
      if (++raises > MAX_RAISES) return false;
      solution.duration = duration = profile.duration;
      solution.limitingAxis = dof;
      accepted = 1;
    }
    return true;
  }

  /** Any two moves from rest to rest are collinear. */
  private inPhase(problem: PackedProblem, mode: number, solution: Solution): boolean {
    const { axes, line } = this;
    const { restToRest } = this.forms;
    const lead = this.findLine(problem, mode);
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
  private findLine(problem: PackedProblem, mode: number): number {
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
      problem.loadPlainAxis(axis, dof, mode);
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
    problem.loadPlainAxis(line, lead, mode);
    line.aMax = acceleration / (accelerationDistance / velocityDistance);
    line.aMin = -line.aMax;
    line.jMax = jerk / (jerkDistance / velocityDistance);
    return lead;
  }
}
