import { Axis, AxisSolver, Cubic, findAxisFault, PositionRange, Profile, SUM_ROUNDING } from '@typev/profiles';
import type { Fault } from '../problem/fault.js';
import { PackedProblem } from '../problem/packed-problem.js';

/** How many equivalents are tried in one direction. Only a brake from far beyond the limits calls for more than two. */
const MAX_TURNS_TRIED = 16;
/**
 * A target that the fastest change of velocity all but meets counts as met, and the miss is left as a step. Where the
 * period is below this share of the way, some equivalent is bound to be that close, so this much is kept clear.
 */
const CLEARANCE = 1e-6;

/**
 * Gives each axis that wraps the equivalent of its target that it reaches first. Never allocates.
 *
 * The positions at which an axis can have its target velocity spread out, as time goes on, from the one where the
 * fastest change to that velocity ends. So the first equivalent is one of the two beside that position.
 */
export class Wrap {
  /** The problem to solve, after `choose`. */
  readonly problem = new PackedProblem(this.dofs);
  private readonly axis = new Axis();
  private readonly range = new PositionRange();
  private readonly change = new Profile();
  private readonly end = new Cubic();

  constructor(
    private readonly dofs: number,
    private readonly solver: AxisSolver,
    private readonly fault: Fault,
  ) {}

  choose(given: PackedProblem): boolean {
    const { problem, axis, fault } = this;
    problem.copyFrom(given);
    for (let dof = 0; dof < this.dofs; dof++) {
      fault.number = problem.period(dof);
      if (fault.number === Infinity || !problem.isEnabled(dof)) continue;
      if (!fault.checkPeriod(dof)) return false;
      problem.loadAxis(axis, dof);
      // The calculator reports an axis that is not valid.
      if (!axis.velocityControl && findAxisFault(axis) === undefined) this.chooseFor(dof);
    }
    return true;
  }

  private chooseFor(dof: number): void {
    const { problem, solver, axis, range, change, end } = this;
    const target = axis.pf;
    solver.axis.copyFrom(axis);
    solver.axis.velocityControl = true;
    solver.duration = 0;
    end.position = axis.p0;
    if (findAxisFault(solver.axis) === undefined && solver.solveFrom(change)) change.read(change.count, end);
    const stride = Math.ceil((CLEARANCE * Math.abs(end.position - axis.p0)) / problem.period(dof));
    const skipped = stride > 1 ? 1 : 0;
    const period = problem.period(dof) * Math.max(1, stride);

    // Equivalents are counted in turns from the target.
    problem.loadRange(range, dof);
    const fewest = Math.ceil((range.min - target - SUM_ROUNDING * Math.abs(range.min)) / period);
    const most = Math.floor((range.max - target + SUM_ROUNDING * Math.abs(range.max)) / period);
    if (!(fewest <= most)) return;
    const below = Math.max(fewest, Math.min(most, Math.floor((end.position - target) / period)));
    // A tie goes to the side of the target as it was given.
    const outward = below < 0 ? -1 : 1;
    const first = below < 0 ? Math.min(most, below + 1 + skipped) : Math.max(fewest, below - skipped);
    let best = first;
    let shortest = Infinity;
    for (let step = outward, pass = 0; pass < 2 && best === first; step = -step, pass++) {
      for (let tried = pass, turns = first + pass * step; tried < MAX_TURNS_TRIED; tried++, turns += step) {
        if (!(turns >= fewest && turns <= most)) break;
        if (skipped > 0 && (turns === below || turns === below + 1) && turns !== first) continue;
        solver.axis.copyFrom(axis);
        solver.axis.pf = target + turns * period;
        solver.duration = 0;
        solver.solveFrom();
        if (tried > 0 && !(solver.duration < shortest * (1 - SUM_ROUNDING))) break;
        shortest = solver.duration;
        best = turns;
      }
    }
    axis.pf = target + best * period;
    problem.setTargetPosition(axis, dof);
  }
}
