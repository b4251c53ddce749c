import { ClosedForms, findAxisFault, NO_BRAKING_LIMIT, type AxisSolver, type Profile } from '@typev/profiles';
import { PHASE, SYNCHRONIZATION_BITS, type PackedProblem } from '../problem/packed-problem.js';
import type { Solution } from '../trajectory/solution.js';

/**
 * Solves a problem of one axis, which has no other to wait for. Sorting and synchronizing it would take longer than a
 * closed form does. Never allocates.
 */
export class LoneAxis {
  private readonly forms = new ClosedForms();

  constructor(private readonly solver: AxisSolver) {}

  /**
   * Raises the solution's duration from the least allowed, and copies the problem into it. False for a problem with
   * more to it, or with a fault, which is left for the general way to name: the solution may be half written.
   */
  solve(problem: PackedProblem, solution: Solution, needsProfile: boolean, allowsLine: boolean): boolean {
    const { axis } = this.solver;
    const mode = solution.problem.takeLoneAxis(problem, axis);
    if (mode < 0) return false;
    const synchronization = mode & SYNCHRONIZATION_BITS;
    const { duration: least, profiles } = solution;
    const profile = profiles[0];
    profile.duration = least;
    solution.isClosedForm = true;
    if (synchronization !== 0) {
      if (!(synchronization === PHASE && allowsLine && this.forms.restToRest.plan(axis, profile))) return false;
    } else if (axis.af !== 0 || this.forms.plan(axis, profile) !== true) {
      solution.isClosedForm = false;
      if (!this.solveInGeneral(profile, needsProfile)) return false;
    }
    const { duration } = profile;
    solution.duration = duration;
    solution.limitingAxis = duration > least ? 0 : -1;
    solution.phaseSynchronized = synchronization === PHASE;
    return true;
  }

  /** Raises the duration of `profile`, whether or not the rest of it is needed. */
  private solveInGeneral(profile: Profile, needsProfile: boolean): boolean {
    const { solver } = this;
    // An earlier problem may have left these, which the closed forms do not read.
    solver.axis.dMax = NO_BRAKING_LIMIT;
    solver.axis.softTargetVelocity = false;
    if (findAxisFault(solver.axis) !== undefined) return false;
    const { duration: least } = profile;
    const written = needsProfile ? profile : undefined;
    solver.duration = solver.shortestAllowed = least;
    const isSolved = least === 0 ? solver.solveFrom(written) : solver.solveNear(written);
    profile.duration = solver.duration;
    return isSolved && solver.duration < Infinity;
  }
}
