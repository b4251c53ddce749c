import { AxisSolver, findAxisFault, type Profile } from '@typev/profiles';
import { estimateDuration } from './duration-estimate.js';
import { Fault } from '../problem/fault.js';
import {
  DISABLED,
  hasPositionLimits,
  IS_DISCRETE,
  loadAxis,
  MINIMUM_DURATION,
  NONE,
  OPTION_ROW,
  PHASE,
  SYNCHRONIZATION_BITS,
  TIME_IF_NECESSARY,
} from '../problem/packed-problem.js';
import { PhaseLine } from './phase-line.js';
import { RangeKeeper } from '../position-limits/range-keeper.js';
import { Solution } from '../trajectory/solution.js';

/** Stands for the phase line among the synchronized axes. */
const LINE = -1;
/** Axes whose estimate is above this share of the duration are tried before the rest. */
const CONTENDER = 0.7;
const MAX_RETREATS = 8;
/** An axis can push the duration up once per end of a blocked interval, and again to the next cycle. */
const RAISES_PER_AXIS = 16;
/** A duration this far past a whole number of cycles first tries to do without the next one. */
const CYCLE_ROUNDING = 1e-6;
/** How often position limits may raise the duration. Each time serves all axes at once. */
const MAX_RANGE_RAISES = 16;

/** Finds the shortest duration that all axes can meet, and their profiles. Never allocates. */
export class Calculator {
  readonly fault = new Fault();
  /** The result of a successful `calculate`. The caller may take it and leave another reusable one. */
  solution: Solution;
  /** Whether to skip the profiles. */
  durationOnly = false;
  cycleTime = NaN;
  /** Whether the last problem had position limits. */
  isRanged = false;
  readonly keeper: RangeKeeper;

  private readonly solver = new AxisSolver();
  private readonly line: PhaseLine;
  /** The axes that end together. */
  private readonly members: Int32Array;
  private memberCount = 0;
  private readonly estimates: Float64Array;
  private discrete = false;
  /** The duration of the members: its least allowed value, and the present candidate. */
  private floor = NaN;
  private common = NaN;
  private cycles = NaN;

  constructor(private readonly dofs: number) {
    this.solution = Solution.withRoom(dofs);
    this.line = new PhaseLine(dofs);
    this.keeper = new RangeKeeper(dofs, this.fault);
    this.members = new Int32Array(dofs);
    this.estimates = new Float64Array(dofs);
    this.fault.axis = this.solver.axis;
  }

  /** Solves packed input values. On false, `fault` says why. */
  calculate(values: Float64Array): boolean {
    this.floor = values[OPTION_ROW * this.dofs + MINIMUM_DURATION];
    this.isRanged = hasPositionLimits(values, this.dofs);
    if (!this.isRanged) return this.solve(values);
    // Only a profile shows whether it stays in its range.
    const { durationOnly } = this;
    this.durationOnly = false;
    const solved = this.keeper.prepare(values) && this.solveInRange();
    this.durationOnly = durationOnly;
    return solved;
  }

  private solveInRange(): boolean {
    const { keeper, solution, fault } = this;
    keeper.jog.cycleTime = this.cycleTime;
    let limitingAxis = -1;
    for (let raises = 0; raises <= MAX_RANGE_RAISES; raises++) {
      if (!this.solve(keeper.values)) return false;
      if (solution.limitingAxis < 0) solution.limitingAxis = limitingAxis;
      if (!keeper.confine(solution, this.line)) return false;
      if (keeper.needed === 0) {
        // A duration that the members no longer set must be made discrete anew.
        if (solution.duration !== this.common) this.memberCount = 0;
        return this.finish() && keeper.admitsCoasting(solution);
      }
      this.floor = keeper.needed;
      limitingAxis = keeper.neediest;
    }
    return fault.inAxis('position-limit', limitingAxis);
  }

  /** Without position limits, and from the duration `floor` on. */
  private solve(values: Float64Array): boolean {
    const { line, solution, dofs } = this;
    this.discrete = values[OPTION_ROW * dofs + IS_DISCRETE] === 1;
    solution.phaseSynchronized = false;
    if (!this.solveIndependentAxes(values)) return false;

    if (line.count > 0) {
      if (line.find(values)) {
        solution.phaseSynchronized = line.lead < 0 || this.synchronizeWithLine(values);
        if (solution.phaseSynchronized && line.lead >= 0) return this.finish();
      }
      for (let member = 0; member < line.count; member++) this.members[this.memberCount++] = line.members[member];
    }
    return this.synchronize(values) && this.finish();
  }

  /** Checks every axis, solves those that need not wait for others, and lists the rest. */
  private solveIndependentAxes(values: Float64Array): boolean {
    const { solver, solution, line, dofs, fault } = this;
    const { axis } = solver;
    const minimumDuration = values[OPTION_ROW * dofs + MINIMUM_DURATION];
    solution.duration = minimumDuration;
    solution.limitingAxis = -1;
    this.memberCount = line.count = 0;

    for (let dof = 0; dof < dofs; dof++) {
      const mode = loadAxis(axis, values, dofs, dof);
      const field = findAxisFault(axis);
      if (mode & DISABLED) {
        if (!Number.isFinite(axis.p0) || !Number.isFinite(axis.v0) || !Number.isFinite(axis.a0)) {
          return fault.inAxis('invalid-input', dof, field);
        }
        solution.profiles[dof].coast(axis);
        continue;
      }
      if (field !== undefined) return fault.inAxis('invalid-input', dof, field);

      const synchronization = mode & SYNCHRONIZATION_BITS;
      const canWait = axis.af === 0 && axis.vf === 0;
      if (synchronization === NONE || (synchronization === TIME_IF_NECESSARY && canWait)) {
        // An axis that arrives in motion must not arrive before the minimum duration, as it cannot stay there.
        fault.number = solver.duration = canWait ? 0 : minimumDuration;
        solver.prepare();
        if (!solver.advance()) return this.hasNoMotion(dof);
        if (!this.build(solution.profiles[dof], dof)) return false;
        if (synchronization === TIME_IF_NECESSARY && solver.duration > this.floor) this.floor = solver.duration;
        if (solver.duration > solution.duration) {
          solution.duration = solver.duration;
          solution.limitingAxis = dof;
        }
        continue;
      }
      if (dofs > 1) estimateDuration(axis, this.estimates, dof);
      if (synchronization === PHASE) line.members[line.count++] = dof;
      else this.members[this.memberCount++] = dof;
    }
    return true;
  }

  /** On false the members are as they were, and the line's axes can join them one by one. */
  private synchronizeWithLine(values: Float64Array): boolean {
    const { line, members, solution, durationOnly } = this;
    const { duration, limitingAxis } = solution;
    members[this.memberCount++] = LINE;
    this.durationOnly = false;
    const solved = this.synchronize(values) && line.keepsVelocityLimits(values);
    this.durationOnly = durationOnly;
    if (solved) {
      line.distribute(values, solution.profiles);
      return true;
    }
    members[members.indexOf(LINE)] = members[--this.memberCount];
    solution.duration = duration;
    solution.limitingAxis = limitingAxis;
    return false;
  }

  /**
   * Goes round the members until all accept the same duration. Each one that does not raises it to the next
   * that it can meet, so the result is the least common one, and most axes never need Step 1.
   */
  private synchronize(values: Float64Array): boolean {
    const { solver, solution, members, memberCount, line } = this;
    if (memberCount === 0) return true;
    if (memberCount > 1) this.putSlowestFirst();
    this.common = this.floor;
    this.cycles = -1;
    if (this.discrete) this.roundUpToCycles();
    let limitingAxis = -1;
    let raises = 0;
    let retreats = 0;
    let retreated = -1;

    for (let accepted = 0, index = 0; accepted < memberCount; index = index + 1 === memberCount ? 0 : index + 1) {
      const member = members[index];
      const dof = member === LINE ? line.lead : member;
      if (member === LINE) line.load(solver.axis);
      else if (this.dofs > 1 || line.count > 0) loadAxis(solver.axis, values, this.dofs, dof); // A lone axis is still there.
      solver.prepare();
      const common = (solver.duration = this.common);

      if (common === 0 || !solver.fits()) {
        this.fault.number = common;
        if (!(common === 0 ? solver.advance() : solver.seek())) return this.hasNoMotion(dof);
        const tolerance = common === 0 ? 0 : solver.timeTolerance;
        if (solver.duration < common - tolerance) {
          // The axis just misses the duration from below. Rounding may have set that too high, so the others
          // get one chance to accept this axis's duration before it jumps across a blocked interval.
          if (!this.discrete && solver.duration >= this.floor && retreats < MAX_RETREATS && retreated !== index) {
            retreats++;
            retreated = index;
          } else {
            solver.duration = common;
            if (!solver.advance()) return this.hasNoMotion(dof);
          }
        }
        if (Math.abs(solver.duration - common) > tolerance) {
          if (++raises > RAISES_PER_AXIS * (memberCount + MAX_RETREATS)) return this.fault.inAxis('numeric-range', dof);
          this.common = solver.duration;
          limitingAxis = dof;
          accepted = 0;
          if (this.discrete) {
            this.roundUpToCycles();
            continue;
          }
          if (raises === 1 && index === 0) this.putContendersFirst();
        }
      }
      solver.duration = this.common;
      if (!this.build(member === LINE ? line.profile : solution.profiles[dof], dof)) return false;
      accepted++;
    }

    if (this.common > solution.duration) {
      solution.duration = this.common;
      if (limitingAxis >= 0) solution.limitingAxis = limitingAxis;
    }
    return true;
  }

  private putSlowestFirst(): void {
    const { members, estimates } = this;
    let slowest = 0;
    for (let index = 1; index < this.memberCount && members[slowest] !== LINE; index++) {
      if (members[index] === LINE || !(estimates[members[slowest]] >= Math.max(estimates[members[index]] || 0, 0))) slowest = index;
    }
    const first = members[0];
    members[0] = members[slowest];
    members[slowest] = first;
  }

  /** Raising the duration wastes the profiles built so far, so the axes that might raise it go first. */
  private putContendersFirst(): void {
    const { members, estimates } = this;
    const threshold = CONTENDER * this.common;
    for (let index = 1, next = 1; index < this.memberCount; index++) {
      const dof = members[index];
      if (!(estimates[dof] > threshold)) continue;
      members[index] = members[next];
      members[next++] = dof;
    }
  }

  /** Raises `common` to a whole number of cycles, more than were tried before. */
  private roundUpToCycles(): void {
    const cycles = this.common / this.cycleTime;
    const allowance = this.cycles < 0 ? Number.EPSILON * cycles : CYCLE_ROUNDING;
    this.cycles = Math.max(this.cycles + 1, Math.ceil(cycles - allowance));
    this.common = this.cycles * this.cycleTime;
  }

  /** Unsynchronized axes may outlast the members. */
  private finish(): boolean {
    const { solution } = this;
    if (this.discrete && (this.memberCount === 0 || solution.duration > this.common)) {
      this.common = solution.duration;
      this.cycles = -1;
      this.roundUpToCycles();
      solution.duration = this.common;
    }
    this.fault.code = undefined;
    return solution.duration < Infinity || this.fault.inAxis('numeric-range', -1);
  }

  private build(profile: Profile, dof: number): boolean {
    return this.durationOnly || this.solver.build(profile) || this.fault.inAxis('numeric-range', dof);
  }

  /** Without a limit of zero a motion always exists, and only overflow can hide it. */
  private hasNoMotion(dof: number): false {
    const { axis } = this.solver;
    const confined = !axis.velocityControl && (axis.vMax === 0 || axis.vMin === 0);
    const hasZeroLimit = confined || axis.aMax === 0 || axis.aMin === 0 || axis.jMax === 0;
    return this.fault.inAxis(hasZeroLimit ? 'no-solution' : 'numeric-range', dof);
  }
}
