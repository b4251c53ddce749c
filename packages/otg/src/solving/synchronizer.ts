import type { AxisSolver, Profile } from '@typev/profiles';
import type { Fault } from '../problem/fault.js';
import type { PackedProblem } from '../problem/packed-problem.js';
import type { CycleEnd } from './cycle-end.js';
import type { PhaseLine } from './phase-line.js';

/** Axes whose estimate is above this share of the duration are asked before the rest. */
const CONTENDER = 0.7;
/** How often the duration may go down. Without a bound, two axes could hand it back and forth. */
const MAX_RETREATS = 8;
/** An axis can push the duration up once per end of a blocked interval, and again to the next cycle. */
const CHANGES_PER_AXIS = 16;
/** A duration this share of a cycle past a whole number of cycles first tries to do without the next one. */
const CYCLE_ROUNDING = 1e-6;

/**
 * Finds the least duration that some axes, the members, can all meet. It asks one after another, round and round. One
 * that cannot meet the duration moves it to the next that it can, and it stands once all have accepted it in a row.
 * Most axes thus never need Step 1.
 */
export class Synchronizer {
  /** The least duration allowed. */
  floor = NaN;
  cycleTime = NaN;
  /** How far into a cycle the motion starts. A discrete one ends with a cycle. */
  cycleOffset = NaN;
  /** The candidate, and after `run` the result: NaN without members. */
  duration = NaN;
  /** The member that changed the duration last, or -1. */
  limitingAxis = -1;
  /** Per axis, a guess of its shortest duration. It only orders the work. */
  readonly estimates = new Float64Array(this.dofs);

  private readonly members = new Int32Array(this.dofs);
  private count = 0;
  private cycles = NaN;
  private retreats = 0;
  private lastToRetreat = -1;

  constructor(
    private readonly dofs: number,
    private readonly solver: AxisSolver,
    private readonly fault: Fault,
  ) {
    this.cycleOffset = 0;
  }

  clear(): void {
    this.count = 0;
  }

  add(dof: number): void {
    this.members[this.count++] = dof;
  }

  /** Writes the members' profiles, if given. On false, the fault says why. */
  run(problem: PackedProblem, profiles: Profile[] | undefined): boolean {
    if (this.count > 1) this.putFirst(this.findSlowest());
    return this.agree(problem, profiles, undefined);
  }

  /** The same with one more member: a phase line, which goes by the number of its lead axis and is asked first. */
  runWithLine(problem: PackedProblem, profiles: Profile[], line: PhaseLine): boolean {
    this.add(line.lead);
    this.putFirst(this.count - 1);
    const agreed = this.agree(problem, profiles, line);
    this.members[0] = this.members[--this.count];
    return agreed;
  }

  /**
   * Like `run`, for the end of the cycle in which the least duration lies. A member that cannot meet that end proposes
   * its next duration, which is never above the least of all, and the end moves on with it. False, and `end` is the
   * last one tried, where that takes a closer look: if there is nothing to lengthen, or a member fits only earlier.
   */
  runToCycleEnd(problem: PackedProblem, profiles: Profile[], end: CycleEnd): boolean {
    const { solver, members, count } = this;
    this.putFirst(this.findSlowest());
    this.limitingAxis = this.lastToRetreat = -1;
    this.retreats = 0;
    end.duration = this.floor;
    problem.loadAxis(solver.axis, members[0]);
    for (let index = 0, changes = 0; changes < CHANGES_PER_AXIS * count; changes++) {
      this.duration = end.duration;
      if (!this.ask(members[index], undefined, false) || (changes > 0 && !(solver.duration > end.time))) return false;
      if (solver.duration > end.duration) this.limitingAxis = members[index];
      end.duration = solver.duration;
      if (!end.find()) return false;
      this.duration = end.time;
      if (changes === 0) this.putContendersFirst();
      for (let accepted = 1; ; accepted++) {
        if (!this.ask(members[index], profiles[members[index]], true)) return false;
        if (solver.duration !== this.duration) break;
        if (accepted === count) return true;
        index = index + 1 === count ? 0 : index + 1;
        problem.loadAxis(solver.axis, members[index]);
      }
    }
    return false;
  }

  /** Raises `duration` to a whole number of cycles: on a retry, to more than were tried before. */
  roundUpToCycles(isRetry: boolean): void {
    const cycles = (this.duration + this.cycleOffset) / this.cycleTime;
    const atLeast = isRetry ? this.cycles + 1 : 0;
    this.cycles = Math.max(atLeast, Math.ceil(cycles - (isRetry ? CYCLE_ROUNDING : Number.EPSILON * cycles)));
    this.duration = this.cycles * this.cycleTime - this.cycleOffset;
  }

  private agree(problem: PackedProblem, profiles: Profile[] | undefined, line: PhaseLine | undefined): boolean {
    const { solver, members, count } = this;
    this.duration = this.floor;
    if (count === 0) this.duration = NaN;
    else if (problem.isDiscrete) this.roundUpToCycles(false);
    this.limitingAxis = this.lastToRetreat = -1;
    this.retreats = 0;

    for (let index = 0, accepted = 0, changes = 0; accepted < count; index = index + 1 === count ? 0 : index + 1) {
      const dof = members[index];
      const isLine = line !== undefined && index === 0;
      if (isLine) line.load(solver.axis);
      else if (this.dofs > 1) problem.loadAxis(solver.axis, dof); // A lone axis is still there from being checked.
      if (!this.ask(dof, isLine ? line.profile : profiles?.[dof], problem.isDiscrete)) return false;
      if (solver.duration === this.duration) {
        accepted++;
        continue;
      }
      if (++changes > CHANGES_PER_AXIS * (count + MAX_RETREATS)) return this.fault.inAxis('numeric-range', dof);
      this.duration = solver.duration;
      this.limitingAxis = dof;
      // The member has accepted its own duration, but not yet one that is rounded up from it.
      accepted = problem.isDiscrete ? 0 : 1;
      if (problem.isDiscrete) this.roundUpToCycles(true);
      else if (changes === 1 && index === 0) this.putContendersFirst();
    }
    return true;
  }

  /**
   * Solves the loaded member for the candidate, or else for the duration that it proposes. That is a longer one, with
   * one exception, the retreat: if the member just misses the candidate from below, rounding may have set that too
   * high. The others then get one chance to accept the member's before it jumps across its blocked interval.
   */
  private ask(dof: number, profile: Profile | undefined, endsCycle: boolean): boolean {
    const { solver, fault, duration } = this;
    const mayRetreat = !endsCycle && this.retreats < MAX_RETREATS && this.lastToRetreat !== dof;
    solver.shortestAllowed = mayRetreat ? this.floor : duration;
    solver.duration = fault.number = duration;
    if (!(duration === 0 ? solver.solveFrom(profile) : solver.solveNear(profile))) return fault.unsolved(solver, dof);
    if (solver.duration < duration) {
      this.retreats++;
      this.lastToRetreat = dof;
    }
    return true;
  }

  private findSlowest(): number {
    const { members, estimates } = this;
    let slowest = 0;
    for (let index = 0, longest = 0; index < this.count; index++) {
      // An estimate may be NaN.
      if (!(estimates[members[index]] > longest)) continue;
      longest = estimates[members[index]];
      slowest = index;
    }
    return slowest;
  }

  private putFirst(index: number): void {
    const { members } = this;
    const first = members[0];
    members[0] = members[index];
    members[index] = first;
  }

  /** Raising the duration wastes the profiles built so far, so the axes that might raise it go next. */
  private putContendersFirst(): void {
    const { members, estimates } = this;
    const threshold = CONTENDER * this.duration;
    for (let index = 1, next = 1; index < this.count; index++) {
      const dof = members[index];
      if (!(estimates[dof] > threshold)) continue;
      members[index] = members[next];
      members[next++] = dof;
    }
  }
}
