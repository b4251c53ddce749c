import { Cubic, findAxisFault, ProfileBuilder, SUM_ROUNDING, tidyLimits, type Profile } from '@typev/profiles';
import type { Fault } from '../problem/fault.js';
import { modeOf, PackedProblem } from '../problem/packed-problem.js';
import type { PhaseJog } from '../solving/phase-jog.js';
import type { PhaseLine } from '../solving/phase-line.js';
import type { Solution } from '../trajectory/solution.js';
import { Detour } from './detour.js';
import { JogGuard } from './jog-guard.js';
import { JointStop } from './joint-stop.js';
import { RangeCheck } from './range-check.js';

/** A pass may lengthen the trajectory, and so call for another. What is still outside after the last is refused. */
const MAX_PASSES = 64;

/** Makes the profiles of a solved problem keep their position limits. Never allocates. */
export class RangeKeeper {
  /** The problem to solve: the given one, in which an axis that a limit holds back does not ask the others to wait. */
  readonly problem = new PackedProblem(this.dofs);
  /** Set by `confine`: the duration that the synchronized axes need, or 0 if theirs will do. */
  needed = NaN;
  neediest = -1;
  /** Set by `confine`: the time by which a control loop must plan again. */
  validUntil = NaN;
  /** What the last pass needed. */
  private granted = NaN;
  private readonly check = new RangeCheck();
  private readonly detour = new Detour(this.check);
  readonly jog = new JogGuard(this.check);
  readonly jointStop = new JointStop(this.phaseJog);
  private readonly builder = new ProfileBuilder();
  private readonly segment = new Cubic();

  constructor(
    private readonly dofs: number,
    private readonly fault: Fault,
    private readonly phaseJog: PhaseJog,
  ) {}

  /** Checks the limits and the targets, and sets `problem`. */
  prepare(given: PackedProblem): boolean {
    const { problem, fault } = this;
    const { axis, range } = this.check;
    this.needed = 0;
    problem.copyFrom(given);
    for (let dof = 0; dof < this.dofs; dof++) {
      problem.loadAxis(axis, dof);
      problem.loadRange(range, dof);
      // The calculator reports an axis that is not valid.
      if (!problem.isEnabled(dof) || !range.isLimited || findAxisFault(axis) !== undefined) continue;
      if (!fault.checkRange(range, dof)) return false;
      if (!axis.velocityControl) {
        const rounding = SUM_ROUNDING * Math.abs(axis.pf);
        if (axis.pf > range.max + rounding || axis.pf < range.min - rounding)
          return fault.outsideRange(dof, axis, range);
      } else if (problem.synchronization(dof) !== 'phase') {
        tidyLimits(axis);
        if (this.jog.isBlocked()) problem.setMode(dof, modeOf('none', true, axis.softLimits), true);
      }
    }
    return true;
  }

  /** Replaces the profiles that leave their range. If it sets `needed`, the problem must be solved again. */
  confine(solution: Solution, line: PhaseLine, followsJog: boolean): boolean {
    const { dofs, check } = this;
    this.granted = this.needed;
    this.needed = 0;
    this.validUntil = Infinity;
    check.until = NaN;
    this.jog.until = 0;
    if (followsJog) this.confineJog(solution, line.members);
    else if (solution.phaseSynchronized && line.lead >= 0) this.confineLine(solution, line);
    if (this.needed > 0) return true;
    for (let dof = 0; dof < dofs; dof++) {
      if (!this.loadLimited(dof)) continue;
      const isOnLine = this.problem.synchronization(dof) === 'phase';
      const profile = solution.profiles[dof];
      const { duration } = profile;
      if (check.axis.velocityControl) {
        if (!this.guard(profile)) return this.fail(dof);
        if (!(this.jog.keptUntil >= duration) && isOnLine) solution.phaseSynchronized = false;
      } else if (!check.admits(profile)) {
        this.fault.excursion.copyFrom(check.excursion);
        this.detour.duration = duration;
        if (!this.detour.find(profile)) return this.fault.inAxis('position-limit', dof);
        if (isOnLine) solution.phaseSynchronized = false;
        if (profile.duration > Math.max(duration, this.needed) && this.delaysOthers(solution, dof)) {
          this.needed = profile.duration;
          this.neediest = dof;
        }
      }
    }
    this.measureDuration(solution);
    return this.needed > 0 || this.validUntil === Infinity || this.guardCreeping(solution);
  }

  /** A limit too far ahead for a creeping axis counts after all if another axis makes the trajectory that long. */
  private guardCreeping(solution: Solution): boolean {
    const { jog, check } = this;
    for (let pass = 0; pass < MAX_PASSES && Math.max(jog.until, this.validUntil) < solution.duration; pass++) {
      jog.until = solution.duration;
      for (let dof = 0; dof < this.dofs; dof++) {
        if (!this.loadLimited(dof) || !check.axis.velocityControl) continue;
        if (!this.guard(solution.profiles[dof])) return this.fail(dof);
      }
      this.measureDuration(solution);
    }
    return true;
  }

  /** A stop at a limit may come after the other axes have arrived, or before this one would have. */
  private measureDuration(solution: Solution): void {
    const { profiles } = solution;
    let longest = 0;
    for (let dof = 1; dof < this.dofs; dof++) if (profiles[dof].duration > profiles[longest].duration) longest = dof;
    const minimum = this.problem.minimumDuration;
    const duration = Math.max(minimum, profiles[longest].duration);
    if (duration !== solution.duration) solution.limitingAxis = duration > minimum ? longest : -1;
    solution.duration = duration;
  }

  /** An axis that may wait for the others has its own duration, which is also their least. */
  private delaysOthers({ profiles }: Solution, dof: number): boolean {
    const { axis } = this.check;
    const synchronization = this.problem.synchronization(dof);
    const waits = synchronization === 'timeIfNecessary' && axis.vf === 0 && axis.af === 0;
    return waits ? profiles[dof].duration > this.granted : synchronization !== 'none';
  }

  /** An axis that arrives in motion before the trajectory ends coasts on until then. */
  admitsCoasting(solution: Solution): boolean {
    const { check } = this;
    check.until = solution.duration;
    for (let dof = 0; dof < this.dofs; dof++) {
      const profile = solution.profiles[dof];
      const coasts = profile.duration < solution.duration && !this.endsAtRest(profile);
      if (coasts && this.loadLimited(dof) && !check.admits(profile)) return this.fail(dof);
    }
    return true;
  }

  /** A line keeps the limits of all its axes. If it cannot, they are left to find their own ways. */
  private confineLine(solution: Solution, line: PhaseLine): void {
    const { check, problem } = this;
    const { profile } = line;
    const { duration } = profile;
    line.load(check.axis);
    line.loadRange(problem, check.range);
    tidyLimits(check.axis);
    if (check.axis.velocityControl) {
      if (!this.guard(profile) || this.jog.keptUntil === Infinity) return;
    } else {
      this.detour.duration = duration;
      if (check.admits(profile) || !this.detour.find(profile) || !line.keepsVelocityLimits(problem)) return;
      if (profile.duration > duration) {
        this.needed = profile.duration;
        this.neediest = line.lead;
        return;
      }
    }
    const stops = check.axis.velocityControl && this.endsAtRest(profile);
    line.distribute(problem, solution.profiles, stops);
    for (let member = 0; stops && member < line.count; member++)
      this.roundStopIntoRange(solution, line.members[member]);
  }

  /** The same for a jog that turns onto its line. */
  private confineJog(solution: Solution, members: Int32Array): void {
    const { jointStop, phaseJog } = this;
    const { range } = this.check;
    for (let member = 0; member < phaseJog.count; member++) {
      this.problem.loadRange(range, members[member]);
      jointStop.limit(member, range);
    }
    if (!jointStop.find()) return;
    for (let member = 0; member < phaseJog.count; member++) {
      jointStop.write(member, solution.profiles[members[member]]);
      this.roundStopIntoRange(solution, members[member]);
    }
  }

  /** Scaling the line's stop may have put an axis's end just beyond its limit. */
  private roundStopIntoRange({ profiles }: Solution, dof: number): void {
    const { builder } = this;
    const { axis, range } = this.check;
    const profile = profiles[dof];
    if (!this.loadLimited(dof)) return;
    const end = profile.read(profile.count, this.segment).position;
    axis.pf = Math.min(range.max, Math.max(range.min, end));
    if (!(Math.abs(axis.pf - end) <= SUM_ROUNDING * (Math.abs(axis.pf) + Math.abs(axis.p0)))) return;
    axis.vf = axis.af = 0;
    builder.clear();
    builder.appendAll(profile);
    builder.writeTo(profile, axis);
  }

  private endsAtRest(profile: Profile): boolean {
    const { velocity, acceleration } = profile.read(profile.count, this.segment);
    return velocity === 0 && acceleration === 0;
  }

  /** Loads an axis into the check. False if it has no range to keep. */
  private loadLimited(dof: number): boolean {
    const { problem } = this;
    const { axis, range } = this.check;
    problem.loadRange(range, dof);
    problem.loadAxis(axis, dof);
    tidyLimits(axis);
    return problem.isEnabled(dof) && range.isLimited;
  }

  private guard(profile: Profile): boolean {
    const { jog } = this;
    if (!jog.guard(profile)) return false;
    if (jog.validUntil < this.validUntil) this.validUntil = jog.validUntil;
    return true;
  }

  private fail(dof: number): false {
    return this.fault.leavesRange(dof, this.check.excursion);
  }
}
