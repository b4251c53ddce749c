import {
  Axis,
  Coupling,
  Extrema,
  findAxisFault,
  PositionRange,
  Profile,
  settledVelocity,
  SUM_ROUNDING,
} from '@typev/profiles';
import type { PackedProblem } from '../problem/packed-problem.js';

// What must be proportional across the axes of a line.
const DISTANCE = 0;
const START_VELOCITY = 1;
const END_VELOCITY = 2;
const START_ACCELERATION = 3;
const END_ACCELERATION = 4;
const QUANTITIES = 5;

/** A state that was sampled from a line is off it by up to this share of the limits: 16 times a sum's rounding. */
const SAMPLE_ERROR = 3e-14;
/** The limits may be huge stand-ins for "none", so they count only up to this multiple of the state's own size. */
const MAX_LIMIT_RATIO = 1e6;
/** Leaves room for the lead's rounding, and the ratio's, beside an axis's own. */
const NOISE_MARGIN = 4;
/** A ratio read from samples of the last plan feeds its own error back, so one read from the target is preferred. */
const TARGET_PREFERENCE = 1e-4;

/**
 * Phase synchronization. Collinear axes are multiples of one lead axis, so their motion is a one-axis problem
 * under the tightest of their limits, whichever axis each of those comes from.
 */
export class PhaseLine {
  /** The axes on the line. */
  readonly members = new Int32Array(this.dofs);
  count = 0;
  /** The motion along the line, in the lead's coordinate. */
  readonly profile = new Profile();
  /** Negative if all members stand still. */
  lead = -1;
  private readonly line = new Axis();
  private readonly axis = new Axis();
  private readonly range = new PositionRange();
  private readonly coupling = new Coupling();
  private readonly extrema = new Extrema();
  /** Per member: its multiple of the lead, and its quantities with their rounding. */
  private readonly ratios = new Float64Array(this.dofs);
  private readonly quantities = new Float64Array(this.dofs * QUANTITIES);
  private readonly noises = new Float64Array(this.dofs * QUANTITIES);
  /** Per quantity: the rounding of the whole vector, which a change of frame leaves on an axis that stands still. */
  private readonly floors = new Float64Array(QUANTITIES);

  constructor(private readonly dofs: number) {}

  /** Whether the members are collinear, with a target that the line's limits allow. */
  find(problem: PackedProblem): boolean {
    const lead = this.measureMembers(problem);
    this.lead = lead < 0 ? -1 : this.members[lead];
    if (lead < 0) return true;
    for (let member = 0; member < this.count; member++) if (!this.findRatio(member, lead)) return false;
    problem.loadAxis(this.line, this.lead);
    for (let member = 0; member < this.count; member++) this.couple(problem, member).limitLead(this.line, this.axis);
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
    return !this.profile.brakes || this.brakesInTime(problem);
  }

  private brakesInTime(problem: PackedProblem): boolean {
    const { axis, extrema } = this;
    extrema.measure(this.profile);
    for (let member = 0; member < this.count; member++) {
      problem.loadAxis(axis, this.members[member]);
      const ratio = this.ratios[member];
      const settled = settledVelocity(axis.v0, axis.a0, axis.jMax);
      if (axis.velocityControl || ratio === 0) continue;
      const highest = ratio * (ratio > 0 ? extrema.maxVelocity : extrema.minVelocity);
      const lowest = ratio * (ratio > 0 ? extrema.minVelocity : extrema.maxVelocity);
      const rounding = SAMPLE_ERROR * (Math.abs(highest) + Math.abs(lowest));
      if (highest > Math.max(axis.vMax, axis.v0, settled) + rounding) return false;
      if (lowest < Math.min(axis.vMin, axis.v0, settled) - rounding) return false;
    }
    return true;
  }

  /** Gives each member its multiple of `profile`. If that `stops` at a position limit, they end at rest instead of on target. */
  distribute(problem: PackedProblem, profiles: Profile[], stops: boolean): void {
    const { axis } = this;
    for (let member = 0; member < this.count; member++) {
      const coupling = this.couple(problem, member);
      if (stops) axis.vf = axis.af = 0;
      // Measured from the target, positions keep their precision as the axis arrives.
      if (!axis.velocityControl) {
        coupling.origin = axis.pf;
        coupling.leadOrigin = this.line.pf;
      }
      coupling.scaleProfile(this.profile, axis, profiles[this.members[member]]);
    }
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

  /**
   * Returns the member that gives the direction most precisely. The distance counts first, since its rounding
   * differs most between the axes, and then having a target position at all.
   */
  private measureMembers(problem: PackedProblem): number {
    const { axis, quantities, noises, floors } = this;
    // A quantity that can jump on every axis does not bind the line.
    let continuous = DISTANCE;
    for (let quantity = 0; quantity < QUANTITIES; quantity++) floors[quantity] = 0;
    for (let member = 0; member < this.count; member++) {
      problem.loadAxis(axis, this.members[member]);
      this.measure(member * QUANTITIES);
      for (let quantity = 0; quantity < QUANTITIES; quantity++) {
        floors[quantity] = Math.max(
          floors[quantity],
          SUM_ROUNDING * Math.abs(quantities[member * QUANTITIES + quantity]),
        );
      }
      if (axis.jMax < Infinity) continuous = END_ACCELERATION;
      else if (continuous === DISTANCE && (axis.aMax < Infinity || axis.aMin > -Infinity)) continuous = END_VELOCITY;
    }
    let lead = -1;
    let leadRank = 0;
    let clearest = 0;
    for (let member = 0; member < this.count; member++) {
      problem.loadAxis(axis, this.members[member]);
      const offset = member * QUANTITIES;
      for (let quantity = 0; quantity < QUANTITIES; quantity++) {
        if (quantity > continuous || Math.abs(quantities[offset + quantity]) <= floors[quantity])
          quantities[offset + quantity] = 0;
        noises[offset + quantity] += floors[quantity];
        const clarity = Math.abs(quantities[offset + quantity]) / noises[offset + quantity];
        const rank = axis.velocityControl ? 0 : quantity === DISTANCE && clarity > 1 ? 2 : 1;
        if (!(clarity > 0 && (rank > leadRank || (rank === leadRank && clarity > clearest)))) continue;
        lead = member;
        leadRank = rank;
        clearest = clarity;
      }
    }
    return lead;
  }

  /** The quantities of `axis`. A free distance has infinite noise. */
  private measure(offset: number): void {
    const { axis, quantities, noises } = this;
    const distance = axis.velocityControl ? 0 : axis.pf - axis.p0;
    quantities[offset + DISTANCE] = distance;
    quantities[offset + START_VELOCITY] = axis.v0;
    quantities[offset + END_VELOCITY] = axis.vf;
    quantities[offset + START_ACCELERATION] = axis.a0;
    quantities[offset + END_ACCELERATION] = axis.af;

    // A quantity that passes through zero keeps the rounding of the motion, so sizes come from its time scale.
    const p = Math.abs(distance);
    const v = Math.abs(axis.v0) + Math.abs(axis.vf);
    const a = Math.abs(axis.a0) + Math.abs(axis.af);
    const vMax = axis.velocityControl ? 1 / 0 : Math.max(axis.vMax, -axis.vMin);
    const aMax = Math.max(axis.aMax, -axis.aMin);
    const { jMax } = axis;
    const time = p / vMax + Math.sqrt(p / aMax) + v / aMax + Math.cbrt(p / jMax) + Math.sqrt(v / jMax) + a / jMax;
    const moves = time > 0 && time < Infinity;
    // A peak of speed must be both gained and lost, so the tighter acceleration limit bounds it.
    const peak = Math.min(p / time, Math.sqrt(2 * p * Math.min(axis.aMax, -axis.aMin)) || 0);
    // Where a limit near zero makes the motion long, the present acceleration does not last.
    const speed = moves ? peak + v + Math.min(a, aMax) * time + a * (a / jMax || 0) : v;
    const velocityNoise = SAMPLE_ERROR * Math.min(Math.max(vMax < Infinity ? vMax : speed, v), MAX_LIMIT_RATIO * speed);
    const acceleration = moves ? speed / time : a;
    const accelerationNoise =
      SAMPLE_ERROR * Math.min(Math.max(aMax < Infinity ? aMax : acceleration, a), MAX_LIMIT_RATIO * acceleration);
    const positionRounding = 0.5 * SUM_ROUNDING * (Math.abs(axis.p0) + Math.abs(axis.pf));
    noises[offset + DISTANCE] = axis.velocityControl ? 1 / 0 : positionRounding + (moves ? velocityNoise * time : 0);
    noises[offset + START_VELOCITY] = noises[offset + END_VELOCITY] = velocityNoise;
    noises[offset + START_ACCELERATION] = noises[offset + END_ACCELERATION] = accelerationNoise;
  }

  /** Takes the ratio from the quantity that gives it most precisely, and checks it on the others. */
  private findRatio(member: number, lead: number): boolean {
    const { quantities, noises } = this;
    const own = member * QUANTITIES;
    const led = lead * QUANTITIES;
    let ratio = 0;
    let ratioError = Infinity;
    for (let quantity = 0; quantity < QUANTITIES; quantity++) {
      const candidate = quantities[own + quantity] / quantities[led + quantity];
      const noise = noises[own + quantity] + Math.abs(candidate) * noises[led + quantity];
      const isTarget = quantity === END_VELOCITY || quantity === END_ACCELERATION;
      const error = ((isTarget ? TARGET_PREFERENCE : 1) * noise) / Math.abs(quantities[led + quantity]);
      if (!(error < ratioError)) continue;
      ratio = candidate;
      ratioError = error;
    }
    this.ratios[member] = ratio;
    for (let quantity = 0; quantity < QUANTITIES; quantity++) {
      const miss = Math.abs(quantities[own + quantity] - ratio * quantities[led + quantity]);
      // The miss becomes a jump of this axis, so only its own rounding can excuse it.
      if (!(miss <= NOISE_MARGIN * noises[own + quantity])) return false;
    }
    return true;
  }
}
