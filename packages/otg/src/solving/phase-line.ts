import { Axis, Coupling, Cubic, Extrema, findAxisFault, gainOnRamp, PositionRange, Profile } from '@typev/profiles';
import type { PackedProblem } from '../problem/packed-problem.js';
import { Collinearity } from './collinearity.js';
import { SAMPLE_ERROR } from './sample-noise.js';
import { startsWithinLimit } from './start-acceleration.js';

/** A line that was planned to reverse as hard as allowed misses that by up to this share. */
const CROSSING_ROUNDING = 1e-9;

/**
 * Phase synchronization. A member that moves k times as far as the lead holds that to its own limits divided by k. So
 * collinear axes are a one-axis problem under the tightest of these, whichever axis each of them comes from.
 */
export class PhaseLine extends Collinearity {
  /** The motion along the line, in the lead's coordinate. */
  readonly profile = new Profile();
  private readonly line = new Axis();
  private readonly range = new PositionRange();
  private readonly coupling = new Coupling();
  private readonly extrema = new Extrema();
  private readonly end = new Cubic();

  /** Whether the members are collinear, with a target that the line's limits allow. */
  override find(problem: PackedProblem): boolean {
    if (!super.find(problem)) return false;
    if (this.lead < 0) return true;
    problem.loadAxis(this.line, this.lead);
    const givesWay = this.line.softTargetVelocity && !this.line.velocityControl && this.line.vf !== 0;
    for (let member = 0; member < this.count; member++) {
      this.couple(problem, member).limitLead(this.line, this.axis);
      // Under velocity control a target velocity does not give way.
      if (givesWay && this.axis.velocityControl && this.axis.vf !== 0) return false;
    }
    for (let member = 0; this.line.hasBrakingLimit && member < this.count; member++)
      if (this.letsGoTooSlowly(problem, member) || this.reversesApart(problem, member)) return false;
    return findAxisFault(this.line) === undefined;
  }

  /** Fills in the problem along the line. */
  load(axis: Axis): void {
    axis.copyFrom(this.line);
  }

  /** Fills in the narrowest range along the line that any member leaves. */
  loadRange(problem: PackedProblem, range: PositionRange): void {
    range.min = -Infinity;
    range.max = Infinity;
    for (let member = 0; member < this.count; member++) {
      problem.loadRange(this.range, this.members[member]);
      this.couple(problem, member).limitLeadRange(range, this.range);
    }
  }

  /** Braking along the line is gentler than an axis alone could. It must not cost any axis a limit. */
  keepsVelocityLimits(problem: PackedProblem): boolean {
    if (!this.profile.brakes) return true;
    this.extrema.measure(this.profile);
    for (let member = 0; member < this.count; member++) if (this.isTooFast(problem, member)) return false;
    return true;
  }

  /** Gives each member its multiple of `profile`. If that `stops` at a position limit, they all end at rest. */
  distribute(problem: PackedProblem, profiles: Profile[], stops: boolean): void {
    const { axis, profile, end } = this;
    const hasGivenWay = this.line.softTargetVelocity && profile.read(profile.count, end).velocity !== this.line.vf;
    for (let member = 0; member < this.count; member++) {
      const coupling = this.couple(problem, member);
      if (hasGivenWay) axis.vf = coupling.ratio * end.velocity + 0;
      if (stops) axis.vf = axis.af = 0;
      // Measured from the target, positions keep their precision as the axis arrives.
      if (!axis.velocityControl) {
        coupling.origin = axis.pf;
        coupling.leadOrigin = this.line.pf;
      }
      coupling.scaleProfile(this.profile, axis, profiles[this.members[member]]);
    }
  }

  /** Whether the line's jerk would take an axis through zero velocity harder than it may speed up, and than it must. */
  private letsGoTooSlowly(problem: PackedProblem, member: number): boolean {
    const { axis } = this;
    const jerk = Math.abs(this.couple(problem, member).ratio) * this.line.jMax;
    const { v0, a0, jMax } = axis;
    if (!(axis.hasBrakingLimit && jerk < jMax * (1 - CROSSING_ROUNDING))) return false;
    if (jMax === Infinity && !startsWithinLimit(axis)) return true;
    // On a ramp the square of the acceleration is linear in the velocity.
    const after = a0 > 0 ? axis.aMax : axis.aMin;
    return a0 * v0 < 0 && a0 * a0 * (1 - CROSSING_ROUNDING) - 2 * jerk * Math.abs(v0) > after * after;
  }

  /** The rounding of a huge target velocity can hide that an axis would pass zero at another time than the line. */
  private reversesApart(problem: PackedProblem, member: number): boolean {
    const { ratio } = this.couple(problem, member);
    const { v0, aMax, dMax, jMax, hasBrakingLimit } = this.axis;
    // Near zero, a velocity has the rounding of the ramp that it is on.
    const onRamp = gainOnRamp(Math.min(aMax, dMax), jMax) || 0;
    const rounding = CROSSING_ROUNDING * (Math.abs(v0) + onRamp) + SAMPLE_ERROR * Math.abs(this.line.v0);
    return hasBrakingLimit && Math.abs(v0 - ratio * this.line.v0) > rounding;
  }

  /** Alone, an axis passes a velocity limit only as far as its start velocity or its settled velocity does. */
  private isTooFast(problem: PackedProblem, member: number): boolean {
    const { axis, extrema } = this;
    const { ratio } = this.couple(problem, member);
    const settled = axis.v0 + gainOnRamp(axis.a0, axis.jMax);
    if (axis.velocityControl || ratio === 0) return false;
    const highest = ratio * (ratio > 0 ? extrema.maxVelocity : extrema.minVelocity);
    const lowest = ratio * (ratio > 0 ? extrema.minVelocity : extrema.maxVelocity);
    const rounding = SAMPLE_ERROR * (Math.abs(highest) + Math.abs(lowest));
    if (highest > Math.max(axis.vMax, axis.v0, settled) + rounding) return true;
    return lowest < Math.min(axis.vMin, axis.v0, settled) - rounding;
  }

  /** Loads a member into `axis`, and ties its start to the line's. */
  private couple(problem: PackedProblem, member: number): Coupling {
    const { coupling, axis } = this;
    problem.loadAxis(axis, this.members[member]);
    coupling.ratio = this.ratios[member];
    coupling.origin = axis.p0;
    coupling.leadOrigin = this.line.p0;
    return coupling;
  }
}
