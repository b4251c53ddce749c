import { CrossingFinder } from '@typev/polyroot';
import {
  Axis,
  Coupling,
  NO_BRAKING_LIMIT,
  PositionRange,
  SUM_ROUNDING,
  tidyLimits,
  VelocityChange,
} from '@typev/profiles';
import { startsWithinLimit } from '../solving/start-acceleration.js';
import type { AxisCycle } from './axis-cycle.js';
import type { AxisTracker } from './axis-tracker.js';
import { SignalDirection } from './signal-direction.js';
import { TrackedJog } from './tracked-jog.js';

/** An axis in phase. */
class Member {
  dof = 0;
  /** As they were given, and its share of the line's. */
  readonly given = new Axis();
  readonly givenRange = new PositionRange();
  readonly axis = new Axis();
  readonly range = new PositionRange();
  /** Its motion for one unit of the lead's, or 0 if it goes its own way. */
  ratio = NaN;
  /** Whether only its velocity is held to that, to bring it onto the line. */
  isJoining = false;
  /** Its part of the direction that a position limit blocks. */
  heading = NaN;
}

/**
 * Phase synchronization in tracking. As in a `PhaseLine`, the lead gets the tightest limits of all members. But each
 * member then tracks its own signal, under its share of those limits. Problems that are in proportion have answers in
 * proportion, so the axes keep to a line as closely as their signal does, and each step is checked like any other.
 */
export class TrackedLine {
  private readonly members = Array.from({ length: this.dofs }, () => new Member());
  private count = 0;
  /** The next member to take its step. */
  private next = 0;
  /** Whether the members follow their signal, and do not brake for an error. */
  private follows = false;
  /** Whether all ratios hold up to rounding, and whether the signal is too close to a position limit to stop. */
  private isExact = false;
  private isBlocked = false;

  private readonly direction: SignalDirection;
  private readonly jog = new TrackedJog(this.dofs, this.cycle, this.tracker);
  private isJog = false;
  private readonly line = new Axis();
  private readonly lineRange = new PositionRange();
  private readonly pace = new Axis();
  private readonly coupling = new Coupling();
  private readonly finder = new CrossingFinder();
  private readonly stop = new VelocityChange();

  constructor(
    private readonly dofs: number,
    cycleTime: number,
    private readonly cycle: AxisCycle,
    private readonly tracker: AxisTracker,
  ) {
    this.direction = new SignalDirection(cycleTime);
  }

  clear(): void {
    this.count = this.next = 0;
    this.jog.clear();
  }

  /** Adds the axis of the cycle. Axes must come in their order, here and in `step`. */
  add(dof: number): void {
    const member = this.members[this.count++];
    member.dof = dof;
    member.given.copyFrom(this.cycle.axis);
    copyRange(member.givenRange, this.cycle.range);
    this.jog.add();
  }

  /** Gives each member its share. With `follows`, they keep their own limits if all can simply take their signal. */
  share(follows: boolean): void {
    const { members, count, coupling } = this;
    this.follows = follows;
    this.isJog = follows && count > 1 && this.jog.plan();
    if (this.isJog) return;
    const lead = this.chooseLead();
    if (lead === undefined) return this.clear();
    this.line.copyFrom(lead.given);
    this.lineRange.min = -Infinity;
    this.lineRange.max = Infinity;
    this.isExact = true;
    this.isBlocked = false;
    for (let index = 0; index < count; index++) this.join(members[index], lead);
    for (let index = 0; index < count; index++) {
      const member = members[index];
      this.shareLimits(member);
      this.shareRange(member);
      coupling.ratio = member.ratio;
      if (member.ratio !== 0 && !member.isJoining) this.tracker.forecast.couple(member.dof, lead.dof, coupling);
    }
    if (follows && !this.isExact && !this.isBlocked && this.takeSignals()) this.clear();
  }

  /** Follows the signal, or else brakes, under the axis's share. On false it must do so alone, from the same cycle. */
  step(dof: number): boolean {
    const { tracker, cycle } = this;
    if (this.next === this.count || this.members[this.next].dof !== dof) return false;
    if (this.isJog) return this.jog.step(this.next++, dof);
    const member = this.members[this.next++];
    cycle.axis.copyFrom(member.axis);
    copyRange(cycle.range, member.range);
    if ((this.follows ? tracker.follow(dof) : tracker.brake(dof)) && !tracker.overruns) return true;
    this.loadGiven(member);
    return false;
  }

  /** The member that needs the most time. There is no line of one axis, or of axes that stand still. */
  private chooseLead(): Member | undefined {
    const { members, direction } = this;
    let lead: Member | undefined;
    for (let index = 0, longest = 0; index < this.count && this.count > 1; index++) {
      direction.leadWith(members[index].given);
      if (!(direction.time > longest)) continue;
      longest = direction.time;
      lead = members[index];
    }
    if (lead !== undefined) direction.leadWith(lead.given);
    return lead;
  }

  /** Finds a member's ratio and heading, and holds the line to its limits. */
  private join(member: Member, lead: Member): void {
    const { direction, coupling } = this;
    const { given } = member;
    const isAlike = given.velocityControl === lead.given.velocityControl;
    direction.fit(given);
    const isOnLine = isAlike && direction.isOnLine;
    this.isExact &&= isOnLine && direction.isExact;
    member.ratio = isOnLine ? direction.ratio : 0;
    member.heading = isAlike && direction.isNear ? direction.ratio : 0;
    const mayJoin = isAlike && !isOnLine && !given.velocityControl;
    member.isJoining = mayJoin && direction.stands(given) && direction.stands(lead.given);
    if (member.isJoining) this.aim(member, lead);
    coupling.ratio = member.ratio;
    coupling.limitLead(this.line, member.isJoining ? this.velocityLimitsOf(given) : given);
    coupling.ratio = member.heading;
    coupling.origin = given.p0;
    coupling.leadOrigin = 0;
    coupling.limitLeadRange(this.lineRange, member.givenRange);
  }

  /** Axes whose velocities are in the ratio of their distances head straight for a signal that stands. */
  private aim(member: Member, { given: lead, givenRange: leadRange }: Member): void {
    const { given, givenRange } = member;
    const distance = Math.min(givenRange.max, Math.max(givenRange.min, given.pf)) - given.p0;
    const ratio = distance / (Math.min(leadRange.max, Math.max(leadRange.min, lead.pf)) - lead.p0);
    member.ratio = Number.isFinite(ratio) ? ratio : 0;
  }

  private velocityLimitsOf(axis: Axis): Axis {
    const { pace } = this;
    pace.copyFrom(axis);
    pace.aMax = pace.jMax = Infinity;
    pace.aMin = -Infinity;
    pace.dMax = NO_BRAKING_LIMIT;
    return pace;
  }

  /**
   * Braking under a share is gentler than the axis alone could, and must not cost it a limit. So the share is raised
   * as far as that takes, and no further: the axis would use the room to speed up again, and leave the line.
   */
  private shareLimits(member: Member): void {
    const { finder } = this;
    finder.x = finder.high = 1;
    this.tryShare(member);
    if (finder.value > 0) {
      finder.highValue = finder.value;
      finder.x = finder.low = 0;
      this.tryShare(member);
      finder.lowValue = finder.value;
      if (finder.value < 0) for (finder.begin(); finder.next();) this.tryShare(member);
      this.tryShare(member);
    }
    const { axis, given } = member;
    const mustJump = given.jMax === Infinity && axis.jMax < Infinity && !startsWithinLimit(given);
    if (mustJump || !(axis.jMax > 0 && finder.value <= 0)) axis.copyFrom(given);
  }

  /**
   * Gives a member its share, divided by the finder's `x`. The value is how far its stop then leaves its range. Unless
   * the line is exact, it must not pass a signal at rest either, which it would do alone.
   */
  private tryShare({ axis, given, givenRange, ratio, isJoining }: Member): void {
    const { coupling, finder, stop } = this;
    const { p0, v0, a0, pf } = given;
    axis.copyFrom(given);
    // Seen from the member, the line is a follower with the inverse ratio.
    coupling.ratio = ratio === 0 ? 0 : finder.x / ratio;
    coupling.limitLead(axis, isJoining ? this.velocityLimitsOf(this.line) : this.line);
    // The ramp to zero acceleration gains a0²/2j, which must fit below the velocity limit.
    const room = Math.max(0, a0 > 0 ? given.vMax - v0 : v0 - given.vMin) + Number.EPSILON * Math.abs(v0);
    // Likewise, an axis that brakes must be down to its limit on speeding up by the time that it reverses.
    const after = a0 > 0 ? given.aMax : given.aMin;
    const toCross = given.hasBrakingLimit && a0 * v0 < 0 ? (a0 * a0 - after * after) / Math.abs(v0) : 0;
    axis.jMax = Math.min(given.jMax, Math.max(axis.jMax, 0.5 * Math.max((a0 * a0) / room || 0, toCross)));
    tidyLimits(axis);
    finder.value = 0;
    const rests = this.follows && !this.isExact && !given.velocityControl && given.vf === 0 && given.af === 0;
    if (!givenRange.isLimited && !rests) return;
    stop.planStop(axis);
    stop.measureSweep();
    finder.tolerance = SUM_ROUNDING * (Math.abs(p0) + Math.abs(stop.end - p0));
    const max = Math.min(Math.max(givenRange.max, p0), rests && pf >= p0 ? pf : 1 / 0);
    const min = Math.max(Math.min(givenRange.min, p0), rests && pf <= p0 ? pf : -1 / 0);
    finder.value = Math.max(stop.highest - max, min - stop.lowest) - finder.tolerance;
  }

  /** A member's range ends where the line meets any limit, but never before the member can stop. */
  private shareRange({ axis, range, givenRange, heading }: Member): void {
    const { coupling, stop, lineRange } = this;
    const { p0 } = axis;
    copyRange(range, givenRange);
    if (heading === 0 || !lineRange.isLimited || p0 > range.max || p0 < range.min) return;
    coupling.ratio = 1 / heading;
    coupling.origin = 0;
    coupling.leadOrigin = p0;
    coupling.limitLeadRange(range, lineRange);
    stop.planStop(axis);
    stop.measureSweep();
    range.max = Math.min(givenRange.max, Math.max(range.max, p0, stop.highest));
    range.min = Math.max(givenRange.min, Math.min(range.min, p0, stop.lowest));
    if (!(range.min <= range.max)) copyRange(range, givenRange);

    const { state: signal } = stop;
    signal.position = axis.velocityControl ? p0 + this.cycle.step * axis.vf : axis.pf;
    signal.velocity = axis.vf;
    signal.acceleration = axis.af;
    stop.plan(signal);
    this.isBlocked ||= stop.end > range.max || stop.end < range.min;
  }

  private takeSignals(): boolean {
    for (let index = 0; index < this.count; index++) {
      this.loadGiven(this.members[index]);
      if (!this.tracker.reachesSignal(this.members[index].dof)) return false;
    }
    return true;
  }

  private loadGiven({ given, givenRange }: Member): void {
    this.cycle.axis.copyFrom(given);
    copyRange(this.cycle.range, givenRange);
  }
}

function copyRange(to: PositionRange, from: PositionRange): void {
  to.min = from.min;
  to.max = from.max;
}
