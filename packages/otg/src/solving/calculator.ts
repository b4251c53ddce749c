import { AxisSolver, findAxisFault } from '@typev/profiles';
import { RangeKeeper } from '../position-limits/range-keeper.js';
import { Fault } from '../problem/fault.js';
import type { PackedProblem } from '../problem/packed-problem.js';
import { Solution } from '../trajectory/solution.js';
import type { Trajectory } from '../trajectory/trajectory.js';
import { estimateDuration } from './duration-estimate.js';
import { PhaseLine } from './phase-line.js';
import { Shortcut } from './shortcut.js';
import { Synchronizer } from './synchronizer.js';
import { Wrap } from './wrap.js';

/** How often position limits may raise the duration. Each time serves all axes at once. */
const MAX_RANGE_RAISES = 16;

/** Solves a problem of many axes. Never allocates. On false, `fault` says why. */
export class Calculator {
  /** Whether the last problem had position limits. */
  isRanged = false;
  readonly keeper = new RangeKeeper(this.dofs, this.fault);
  /** The result of a successful `calculate`. */
  solution = Solution.withRoom(this.dofs);
  /** An axis that would arrive in motion after `prolongFrom`, and is not synchronized, waits until `prolongTo`. */
  prolongFrom = Infinity;
  prolongTo = NaN;
  /** Whether the synchronized axes wait until then. */
  prolongsAll = false;
  /** If false, phase axes are synchronized in time. */
  allowsLine = true;

  private readonly shortcut = new Shortcut(this.dofs);
  private readonly solver = new AxisSolver();
  private readonly line = new PhaseLine(this.dofs);
  readonly synchronizer = new Synchronizer(this.dofs, this.solver, this.fault);
  private readonly wrap = new Wrap(this.dofs, this.solver, this.fault);
  private wraps = false;

  constructor(
    readonly dofs: number,
    cycleTime: number,
    readonly fault = new Fault(),
  ) {
    this.synchronizer.cycleTime = this.keeper.jog.cycleTime = cycleTime;
    this.fault.axis = this.solver.axis;
  }

  /** Swaps the solution into `trajectory`, which stays as it was on false. */
  calculateInto(problem: PackedProblem, trajectory: Trajectory): boolean {
    return this.calculate(problem, true) && this.handOver(problem, trajectory);
  }

  /** The second half of `calculateInto`. */
  handOver(problem: PackedProblem, trajectory: Trajectory): true {
    const { solution } = this;
    solution.problem.copyFrom(this.wraps ? this.wrap.problem : problem);
    if (problem.isDiscrete || problem.cycleTime > 0) solution.problem.cycleTime = this.synchronizer.cycleTime;
    solution.hasProblem = true;
    solution.limits = undefined;
    solution.follower = undefined;
    // Only a trajectory that was built from segments or JSON has no room for a calculation.
    this.solution = trajectory.solution.reusable ? trajectory.solution : Solution.withRoom(this.dofs);
    trajectory.solution = solution;
    return true;
  }

  /** @param needsProfiles false if the solution's duration is all that counts. */
  calculate(given: PackedProblem, needsProfiles: boolean): boolean {
    this.wraps = given.hasPeriods();
    if (this.wraps && !this.wrap.choose(given)) return false;
    const problem = this.wraps ? this.wrap.problem : given;
    this.synchronizer.floor = this.prolongsAll ? this.prolongTo : problem.minimumDuration;
    this.isRanged = problem.hasPositionLimits();
    return this.isRanged
      ? this.keeper.prepare(problem) && this.solveInRange()
      : this.takeShortcut(problem) || this.solve(problem, needsProfiles);
  }

  private takeShortcut(problem: PackedProblem): boolean {
    const { shortcut, solution, synchronizer } = this;
    shortcut.floor = synchronizer.floor;
    if (!shortcut.solve(problem, solution, this.allowsLine)) return false;
    synchronizer.duration = solution.duration;
    // A straight line between two points of a range needs no confining as a whole.
    this.line.lead = -1;
    this.fault.code = undefined;
    return true;
  }

  private solveInRange(): boolean {
    const { keeper, solution } = this;
    let limitingAxis = -1;
    for (let raises = 0; raises <= MAX_RANGE_RAISES; raises++) {
      if (!(this.takeShortcut(keeper.problem) || this.solve(keeper.problem, true))) return false;
      if (solution.limitingAxis < 0) solution.limitingAxis = limitingAxis;
      if (!keeper.confine(solution, this.line)) return false;
      if (keeper.needed === 0) return this.finish(keeper.problem) && keeper.admitsCoasting(solution);
      this.synchronizer.floor = keeper.needed;
      limitingAxis = keeper.neediest;
    }
    return this.fault.inAxis('position-limit', limitingAxis);
  }

  /** Without position limits. */
  private solve(problem: PackedProblem, needsProfiles: boolean): boolean {
    const { line, solution, synchronizer } = this;
    if (this.dofs === 1 && synchronizer.floor === 0 && !problem.isDiscrete && problem.isInTime(0))
      return this.solveAlone(problem, needsProfiles);
    if (!this.sortAxes(problem, needsProfiles)) return false;
    const isCollinear = line.count > 0 && this.allowsLine && line.find(problem);
    const standsStill = isCollinear && line.lead < 0;
    const isLineSolved = isCollinear && !standsStill && synchronizer.runWithLine(problem, solution.profiles, line);
    const followsLine = isLineSolved && line.keepsVelocityLimits(problem);
    solution.phaseSynchronized = followsLine || standsStill;
    if (followsLine) {
      line.distribute(problem, solution.profiles, false);
    } else {
      for (let member = 0; member < line.count; member++) synchronizer.add(line.members[member]);
      if (!synchronizer.run(problem, needsProfiles ? solution.profiles : undefined)) return false;
    }
    if (synchronizer.duration > solution.duration) {
      solution.duration = synchronizer.duration;
      if (synchronizer.limitingAxis >= 0) solution.limitingAxis = synchronizer.limitingAxis;
    }
    return this.finish(problem);
  }

  /** One axis with no duration to meet needs no synchronizer, which would add a tenth to its time. */
  private solveAlone(problem: PackedProblem, needsProfiles: boolean): boolean {
    const { solver, solution, fault } = this;
    problem.loadAxis(solver.axis, 0);
    const field = findAxisFault(solver.axis);
    if (field !== undefined) return fault.inAxis('invalid-input', 0, field);
    fault.number = solver.duration = 0;
    if (!solver.solveFrom(needsProfiles ? solution.profiles[0] : undefined)) return fault.unsolved(solver, 0);
    solution.duration = this.synchronizer.duration = solver.duration;
    solution.limitingAxis = solver.duration > 0 ? 0 : -1;
    solution.phaseSynchronized = false;
    return this.finish(problem);
  }

  /** Checks every axis, solves those that need not wait, and hands the rest to the line or the synchronizer. */
  private sortAxes(problem: PackedProblem, needsProfiles: boolean): boolean {
    const { solver, solution, line, synchronizer, dofs, fault } = this;
    const { axis } = solver;
    solution.duration = problem.minimumDuration;
    solution.limitingAxis = -1;
    line.count = 0;
    synchronizer.clear();

    for (let dof = 0; dof < dofs; dof++) {
      problem.loadAxis(axis, dof);
      const field = findAxisFault(axis);
      const isEnabled = problem.isEnabled(dof);
      if (field !== undefined && (isEnabled || field.startsWith('current')))
        return fault.inAxis('invalid-input', dof, field);
      const synchronization = problem.synchronization(dof);
      const canWait = axis.af === 0 && axis.vf === 0;
      if (!isEnabled) {
        solution.profiles[dof].coast(axis);
      } else if (synchronization === 'none' || (synchronization === 'timeIfNecessary' && canWait)) {
        // An axis that arrives in motion must not arrive before the minimum duration, as it cannot stay there.
        fault.number = solver.duration = canWait ? 0 : problem.minimumDuration;
        const profile = needsProfiles ? solution.profiles[dof] : undefined;
        if (!solver.solveFrom(profile)) return fault.unsolved(solver, dof);
        if (!canWait && solver.duration > this.prolongFrom) {
          solver.duration = solver.shortestAllowed = this.prolongTo;
          if (!solver.solveNear(profile)) return fault.unsolved(solver, dof);
        }
        if (synchronization !== 'none' && solver.duration > synchronizer.floor) synchronizer.floor = solver.duration;
        if (solver.duration > solution.duration) {
          solution.duration = solver.duration;
          solution.limitingAxis = dof;
        }
      } else {
        if (dofs > 1) estimateDuration(axis, synchronizer.estimates, dof);
        if (synchronization === 'phase') line.members[line.count++] = dof;
        else synchronizer.add(dof);
      }
    }
    return true;
  }

  /** A duration that the synchronized axes did not set is not yet discrete. */
  private finish({ isDiscrete }: PackedProblem): boolean {
    const { solution, synchronizer } = this;
    if (isDiscrete && solution.duration !== synchronizer.duration) {
      synchronizer.duration = solution.duration;
      synchronizer.roundUpToCycles(false);
      solution.duration = synchronizer.duration;
    }
    this.fault.code = undefined;
    return solution.duration < Infinity || this.fault.inAxis('numeric-range', -1);
  }
}
