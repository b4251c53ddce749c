import { AxisSolver, findAxisFault } from '@typev/profiles';
import { RangeKeeper } from '../position-limits/range-keeper.js';
import { Fault } from '../problem/fault.js';
import { HAS_RANGE, WRAPS, type PackedProblem } from '../problem/packed-problem.js';
import { Solution } from '../trajectory/solution.js';
import type { Trajectory } from '../trajectory/trajectory.js';
import type { CycleEnd } from './cycle-end.js';
import { estimateDuration } from './duration-estimate.js';
import { LoneAxis } from './lone-axis.js';
import { PhaseJog } from './phase-jog.js';
import { PhaseLine } from './phase-line.js';
import { Shortcut } from './shortcut.js';
import { Synchronizer } from './synchronizer.js';
import { Wrap } from './wrap.js';

/** How often position limits may raise the duration. Each time serves all axes at once. */
const MAX_RANGE_RAISES = 16;

/** Solves a problem of many axes. Never allocates. On false, `fault` says why. */
export class Calculator {
  private readonly jog = new PhaseJog(this.dofs);
  readonly keeper = new RangeKeeper(this.dofs, this.fault, this.jog);
  /** The result of a successful `calculate`. */
  solution = Solution.withRoom(this.dofs);
  /** An axis that would arrive in motion after `prolongFrom`, and is not synchronized, waits until `prolongTo`. */
  prolongFrom = Infinity;
  prolongTo = NaN;
  /** Whether the synchronized axes wait until then. */
  prolongsAll = false;
  /** If set, the axes end with a cycle, and false may come without a fault. All must be in time, with no range. */
  cycleEnd: CycleEnd | undefined = undefined;
  /** If false, phase axes are synchronized in time. */
  allowsLine = true;

  private readonly shortcut = new Shortcut(this.dofs);
  private readonly solver = new AxisSolver();
  private readonly line = new PhaseLine(this.dofs);
  private followsJog = false;
  readonly synchronizer = new Synchronizer(this.dofs, this.solver, this.fault);
  private readonly wrap = new Wrap(this.dofs, this.solver, this.fault);
  private readonly lone = new LoneAxis(this.solver);
  /** The `survey` of the last problem. */
  private kind = 0;

  constructor(
    readonly dofs: number,
    cycleTime: number,
    readonly fault = new Fault(),
  ) {
    this.synchronizer.cycleTime = this.keeper.jog.cycleTime = this.keeper.jointStop.cycleTime = cycleTime;
    this.fault.axis = this.solver.axis;
  }

  /** Whether the last problem had position limits. */
  get isRanged(): boolean {
    return (this.kind & HAS_RANGE) !== 0;
  }

  /** @param needsProfiles false if the solution's duration is all that counts. */
  calculate(problem: PackedProblem, needsProfiles: boolean): boolean {
    const { solution } = this;
    this.fault.code = undefined;
    this.kind = 0;
    solution.duration = this.prolongsAll ? this.prolongTo : problem.minimumDuration;
    if (this.dofs > 1 || this.lone.solve(problem, solution, needsProfiles, this.allowsLine) !== true)
      return this.solveMany(problem, needsProfiles);
    this.synchronizer.duration = solution.duration;
    return true;
  }

  /** Swaps the solution of a successful `calculate` into `trajectory`. */
  handOver(trajectory: Trajectory): void {
    const { solution } = this;
    const { problem } = solution;
    if (problem.isDiscrete || problem.cycleTime > 0) problem.cycleTime = this.synchronizer.cycleTime;
    solution.hasProblem = true;
    solution.limits = undefined;
    solution.follower = undefined;
    // Only a trajectory that was built from segments or JSON has no room for a calculation.
    this.solution = trajectory.solution.reusable === true ? trajectory.solution : Solution.withRoom(this.dofs);
    trajectory.solution = solution;
  }

  private solveMany(given: PackedProblem, needsProfiles: boolean): boolean {
    const kind = (this.kind = given.survey());
    this.synchronizer.floor = this.solution.duration;
    if (kind & WRAPS && !this.wrap.choose(given)) return false;
    const problem = kind & WRAPS ? this.wrap.problem : given;
    const isClosedForm = (this.solution.isClosedForm = !(kind & HAS_RANGE) && this.takeShortcut(problem, kind));
    const isSolved =
      kind & HAS_RANGE
        ? this.keeper.prepare(problem) && this.solveInRange()
        : isClosedForm || this.solve(problem, needsProfiles);
    if (needsProfiles) this.solution.problem.copyFrom(problem);
    return isSolved;
  }

  private takeShortcut(problem: PackedProblem, kind: number): boolean {
    const { shortcut, solution, synchronizer } = this;
    solution.duration = synchronizer.floor;
    if (!shortcut.solve(problem, kind, solution, this.allowsLine)) return false;
    synchronizer.duration = solution.duration;
    // A straight line between two points of a range needs no confining as a whole.
    this.line.lead = -1;
    this.followsJog = false;
    this.fault.code = undefined;
    return true;
  }

  private solveInRange(): boolean {
    const { keeper, solution } = this;
    const kind = keeper.problem.survey();
    let limitingAxis = -1;
    for (let raises = 0; raises <= MAX_RANGE_RAISES; raises++) {
      if (!(this.takeShortcut(keeper.problem, kind) || this.solve(keeper.problem, true))) return false;
      if (solution.limitingAxis < 0) solution.limitingAxis = limitingAxis;
      if (!keeper.confine(solution, this.line, this.followsJog)) return false;
      if (keeper.needed === 0) return this.finish(keeper.problem) && keeper.admitsCoasting(solution);
      this.synchronizer.floor = keeper.needed;
      limitingAxis = keeper.neediest;
    }
    return this.fault.inAxis('position-limit', limitingAxis);
  }

  /** Without position limits. */
  private solve(problem: PackedProblem, needsProfiles: boolean): boolean {
    const { line, solution, synchronizer } = this;
    if (!this.sortAxes(problem, needsProfiles)) return false;
    const isCollinear = line.count > 0 && this.allowsLine && line.find(problem);
    const standsStill = isCollinear && line.lead < 0;
    const isLineSolved = isCollinear && !standsStill && synchronizer.runWithLine(problem, solution.profiles, line);
    const followsLine = isLineSolved && line.keepsVelocityLimits(problem);
    this.followsJog = line.count > 1 && this.allowsLine && !isCollinear && this.solveJog(problem);
    solution.phaseSynchronized = followsLine || standsStill || this.followsJog;
    if (followsLine) {
      line.distribute(problem, solution.profiles, false);
    } else if (this.followsJog) {
      for (let member = 0; member < line.count; member++)
        this.jog.write(member, solution.profiles[line.members[member]]);
    } else if (this.cycleEnd !== undefined) {
      if (!synchronizer.runToCycleEnd(problem, solution.profiles, this.cycleEnd)) return false;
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

  /** Any longer duration suits a jog. So it is only the least that the synchronizer may choose. */
  private solveJog(problem: PackedProblem): boolean {
    const { line, jog, synchronizer } = this;
    const { floor } = synchronizer;
    jog.count = 0;
    for (let member = 0; member < line.count; member++) {
      problem.loadAxis(this.solver.axis, line.members[member]);
      if (!jog.add(this.solver.axis)) return false;
    }
    jog.duration = floor;
    if (!jog.solve()) return false;
    const least = (synchronizer.floor = jog.duration);
    const isAgreed = synchronizer.run(problem, this.solution.profiles);
    synchronizer.floor = floor;
    if (!isAgreed) return false;
    // Without members of its own, the synchronizer has no duration.
    if (Number.isNaN(synchronizer.duration)) {
      synchronizer.duration = least;
      if (problem.isDiscrete) synchronizer.roundUpToCycles(false);
    }
    if (synchronizer.limitingAxis < 0 && least > floor) synchronizer.limitingAxis = line.members[jog.slowest];
    jog.duration = synchronizer.duration;
    return jog.duration === least || (jog.solve() && jog.duration === synchronizer.duration);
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
