import { findAxisFault, internal, type Profile } from '@typev/profiles';
import type { Fault } from '../problem/fault.js';
import {
  DISABLED,
  loadAxis,
  MINIMUM_DURATION,
  MODE_ROW,
  newValues,
  NONE,
  OPTION_ROW,
  PHASE,
  SYNCHRONIZATION_BITS,
  TARGET_ACCELERATION_ROW,
  TARGET_VELOCITY_ROW,
  TIME_IF_NECESSARY,
} from '../problem/packed-problem.js';
import type { PhaseLine } from '../solving/phase-line.js';
import type { Solution } from '../trajectory/solution.js';
import { Detour } from './detour.js';
import { Fence } from './range-check.js';
import { JogGuard } from './jog-guard.js';
import { Range } from './range.js';

const { ACCELERATION, POSITION, RECORD, ROUNDING, VELOCITY } = internal;

/** A pass may lengthen the trajectory, and so call for another. What is still outside after the last is refused. */
const MAX_PASSES = 64;

/** Makes the profiles of a solved problem keep their position limits. Never allocates. */
export class RangeKeeper {
  /** The problem to solve: the given one, in which an axis that a limit holds back does not ask the others to wait. */
  readonly values: Float64Array;
  /** Set by `confine`: the duration that the synchronized axes need, or 0 if theirs will do. */
  needed = NaN;
  neediest = -1;
  /** Set by `confine`: the time by which a control loop must plan again. */
  validUntil = NaN;
  /** What the last pass needed. */
  private granted = NaN;
  private readonly fence = new Fence();
  private readonly detour = new Detour(this.fence);
  readonly jog = new JogGuard(this.fence);
  private readonly member = new Range();

  constructor(
    private readonly dofs: number,
    private readonly fault: Fault,
  ) {
    this.values = newValues(dofs);
  }

  /** Checks the limits and the targets, and sets `values`. */
  prepare(given: Float64Array): boolean {
    const { values, dofs, fault } = this;
    const { axis, range } = this.fence;
    this.needed = 0;
    for (let index = 0; index < given.length; index++) values[index] = given[index];
    for (let dof = 0; dof < dofs; dof++) {
      const mode = loadAxis(axis, values, dofs, dof);
      range.load(values, dofs, dof);
      // The calculator reports an axis that is not valid.
      if (mode & DISABLED || !range.isLimited || findAxisFault(axis) !== undefined) continue;
      if (!range.check(fault, dof)) return false;
      if (!axis.velocityControl) {
        const rounding = ROUNDING * Math.abs(axis.pf);
        if (axis.pf > range.max + rounding || axis.pf < range.min - rounding) return fault.outsideRange(dof, axis, range);
      } else if ((mode & SYNCHRONIZATION_BITS) !== PHASE) {
        internal.tidyLimits(axis);
        if (this.jog.isBlocked()) values[MODE_ROW * dofs + dof] = mode | NONE;
      }
    }
    return true;
  }

  /** Replaces the profiles that leave their range. If it sets `needed`, the problem must be solved again. */
  confine(solution: Solution, line: PhaseLine): boolean {
    const { dofs, fence } = this;
    this.granted = this.needed;
    this.needed = 0;
    this.validUntil = Infinity;
    fence.until = NaN;
    this.jog.until = 0;
    if (solution.phaseSynchronized && line.lead >= 0) this.confineLine(solution, line);
    if (this.needed > 0) return true;
    for (let dof = 0; dof < dofs; dof++) {
      const mode = this.load(dof);
      if (mode & DISABLED || !fence.range.isLimited) continue;
      const profile = solution.profiles[dof];
      const { duration } = profile;
      if (fence.axis.velocityControl) {
        if (!this.guard(profile)) return this.fail(dof);
        if (!(this.jog.keptUntil >= duration) && (mode & SYNCHRONIZATION_BITS) === PHASE) solution.phaseSynchronized = false;
      } else if (!fence.admits(profile)) {
        this.fault.excursion.copyFrom(fence.excursion);
        this.detour.duration = duration;
        if (!this.detour.find(profile)) return this.fault.inAxis('position-limit', dof);
        if ((mode & SYNCHRONIZATION_BITS) === PHASE) solution.phaseSynchronized = false;
        if (profile.duration > Math.max(duration, this.needed) && this.delaysOthers(solution, mode, dof)) {
          this.needed = profile.duration;
          this.neediest = dof;
        }
      }
    }
    this.measureDuration(solution);
    return this.needed > 0 || this.validUntil === Infinity || this.guardCreeping(solution);
  }

  /** A limit that was too far ahead for a creeping axis counts after all if another axis makes the trajectory that long. */
  private guardCreeping(solution: Solution): boolean {
    const { jog, fence } = this;
    for (let pass = 0; pass < MAX_PASSES && jog.until < solution.duration && this.validUntil < solution.duration; pass++) {
      jog.until = solution.duration;
      for (let dof = 0; dof < this.dofs; dof++) {
        if (this.load(dof) & DISABLED || !fence.axis.velocityControl || !fence.range.isLimited) continue;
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
    const minimum = this.values[OPTION_ROW * this.dofs + MINIMUM_DURATION];
    const duration = Math.max(minimum, profiles[longest].duration);
    if (duration !== solution.duration) solution.limitingAxis = duration > minimum ? longest : -1;
    solution.duration = duration;
  }

  /** An axis that may wait for the others has its own duration, which is also their least. */
  private delaysOthers({ profiles }: Solution, mode: number, dof: number): boolean {
    const { axis } = this.fence;
    const synchronization = mode & SYNCHRONIZATION_BITS;
    const waits = synchronization === TIME_IF_NECESSARY && axis.vf === 0 && axis.af === 0;
    return waits ? profiles[dof].duration > this.granted : synchronization !== NONE;
  }

  /** An axis that arrives in motion before the trajectory ends coasts on until then. */
  admitsCoasting(solution: Solution): boolean {
    const { fence } = this;
    fence.until = solution.duration;
    for (let dof = 0; dof < this.dofs; dof++) {
      const profile = solution.profiles[dof];
      const end = profile.count * RECORD;
      const rests = profile.records[end + VELOCITY] === 0 && profile.records[end + ACCELERATION] === 0;
      if (rests || !(profile.duration < solution.duration) || this.load(dof) & DISABLED) continue;
      if (fence.range.isLimited && !fence.admits(profile)) return this.fail(dof);
    }
    return true;
  }

  /** A line keeps the limits of all its axes. If it cannot, they are left to find their own ways. */
  private confineLine(solution: Solution, line: PhaseLine): void {
    const { fence, values } = this;
    const { profile } = line;
    const { duration } = profile;
    this.loadLine(line);
    if (fence.axis.velocityControl) {
      if (!this.guard(profile) || this.jog.keptUntil === Infinity) return;
    } else {
      this.detour.duration = duration;
      if (fence.admits(profile) || !this.detour.find(profile) || !line.keepsVelocityLimits(values)) return;
      if (profile.duration > duration) {
        this.needed = profile.duration;
        this.neediest = line.lead;
        return;
      }
    }
    const end = profile.count * RECORD;
    const stops = fence.axis.velocityControl && profile.records[end + VELOCITY] === 0 && profile.records[end + ACCELERATION] === 0;
    for (let member = 0; stops && member < line.count; member++) {
      values[TARGET_VELOCITY_ROW * this.dofs + line.members[member]] = 0;
      values[TARGET_ACCELERATION_ROW * this.dofs + line.members[member]] = 0;
    }
    line.distribute(values, solution.profiles);
    for (let member = 0; stops && member < line.count; member++) {
      const dof = line.members[member];
      const { records } = solution.profiles[dof];
      this.load(dof);
      // Scaling may have put the end just beyond the limit.
      const inside = Math.min(fence.range.max, Math.max(fence.range.min, records[end + POSITION]));
      if (Math.abs(inside - records[end + POSITION]) <= ROUNDING * (Math.abs(inside) + Math.abs(records[POSITION]))) records[end + POSITION] = inside;
    }
  }

  /** The problem along the line, with the narrowest range that any of its axes leaves. */
  private loadLine(line: PhaseLine): void {
    const { member: own, values, dofs } = this;
    const { axis, range } = this.fence;
    line.load(axis);
    internal.tidyLimits(axis);
    range.min = -Infinity;
    range.max = Infinity;
    for (let member = 0; member < line.count; member++) {
      const ratio = line.ratios[member];
      const dof = line.members[member];
      if (ratio === 0) continue;
      own.load(values, dofs, dof);
      range.min = Math.max(range.min, axis.p0 + ((ratio > 0 ? own.min : own.max) - values[dof]) / ratio);
      range.max = Math.min(range.max, axis.p0 + ((ratio > 0 ? own.max : own.min) - values[dof]) / ratio);
    }
  }

  private load(dof: number): number {
    const { axis, range } = this.fence;
    range.load(this.values, this.dofs, dof);
    const mode = loadAxis(axis, this.values, this.dofs, dof);
    internal.tidyLimits(axis);
    return mode;
  }

  private guard(profile: Profile): boolean {
    const { jog } = this;
    if (!jog.guard(profile)) return false;
    if (jog.validUntil < this.validUntil) this.validUntil = jog.validUntil;
    return true;
  }

  private fail(dof: number): false {
    this.fault.excursion.copyFrom(this.fence.excursion);
    return this.fault.inAxis('position-limit', dof);
  }
}
