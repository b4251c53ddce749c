import { Axis, Extrema, findAxisFault, internal, Profile } from '@typev/profiles';
import { loadAxis } from '../problem/packed-problem.js';

const { ACCELERATION, DURATION, JERK, POSITION, RECORD, ROUNDING, TO_GO, VELOCITY } = internal;

// What must be proportional across the axes of a line.
const DISTANCE = 0;
const START_VELOCITY = 1;
const END_VELOCITY = 2;
const START_ACCELERATION = 3;
const END_ACCELERATION = 4;
const QUANTITIES = 5;

/** A sampled state is on the line up to this share of the limits, or of LIMIT_CAP times its own size if less. */
const COLLINEAR = 3e-14;
const LIMIT_CAP = 1e6;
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
  readonly members: Int32Array;
  count = 0;
  /** The motion along the line, in the lead's coordinate. */
  readonly profile = new Profile();
  /** Negative if all members stand still. */
  lead = -1;
  private readonly line = new Axis();
  private readonly axis = new Axis();
  private readonly extrema = new Extrema();
  /** Per member: its multiple of the lead, and its quantities with their rounding. */
  readonly ratios: Float64Array;
  private readonly quantities: Float64Array;
  private readonly noises: Float64Array;
  /** Per quantity: the rounding of the whole vector, which a change of frame leaves on an axis that stands still. */
  private readonly floors = new Float64Array(QUANTITIES);

  constructor(private readonly dofs: number) {
    this.members = new Int32Array(dofs);
    this.ratios = new Float64Array(dofs);
    this.quantities = new Float64Array(dofs * QUANTITIES);
    this.noises = new Float64Array(dofs * QUANTITIES);
  }

  /** Whether the members are collinear, with a target that the line's limits allow. */
  find(values: Float64Array): boolean {
    const lead = this.measureMembers(values);
    this.lead = lead < 0 ? -1 : this.members[lead];
    if (lead < 0) return true;
    for (let member = 0; member < this.count; member++) if (!this.findRatio(member, lead)) return false;
    this.findLimits(values);
    return findAxisFault(this.line) === undefined;
  }

  /** Fills in the problem along the line. */
  load(axis: Axis): void {
    axis.copyFrom(this.line);
  }

  /** Braking along the line is gentler than an axis alone could. It must not cost any axis a limit. */
  keepsVelocityLimits(values: Float64Array): boolean {
    const { axis, extrema } = this;
    if (!this.profile.brakes) return true;
    extrema.measure(this.profile);
    for (let member = 0; member < this.count; member++) {
      loadAxis(axis, values, this.dofs, this.members[member]);
      const ratio = this.ratios[member];
      if (axis.velocityControl || ratio === 0) continue;
      const settled = axis.v0 + (axis.a0 * Math.abs(axis.a0)) / (2 * axis.jMax);
      const highest = ratio * (ratio > 0 ? extrema.maxVelocity : extrema.minVelocity);
      const lowest = ratio * (ratio > 0 ? extrema.minVelocity : extrema.maxVelocity);
      const rounding = COLLINEAR * (Math.abs(highest) + Math.abs(lowest));
      if (highest > Math.max(axis.vMax, axis.v0, settled) + rounding) return false;
      if (lowest < Math.min(axis.vMin, axis.v0, settled) - rounding) return false;
    }
    return true;
  }

  /** Gives each member its multiple of `profile`. */
  distribute(values: Float64Array, profiles: Profile[]): void {
    const { axis, line, profile: source } = this;
    const from = source.records;
    const end = source.count * RECORD;
    for (let member = 0; member < this.count; member++) {
      const dof = this.members[member];
      const ratio = this.ratios[member];
      const profile = profiles[dof];
      const to = profile.records;
      loadAxis(axis, values, this.dofs, dof);
      const origin = axis.velocityControl ? axis.p0 : axis.pf;
      const lineOrigin = axis.velocityControl ? line.p0 : line.pf;
      for (let offset = 0; offset <= end; offset += RECORD) {
        to[offset + DURATION] = from[offset + DURATION];
        to[offset + POSITION] = origin + ratio * (from[offset + POSITION] - lineOrigin);
        for (let column = VELOCITY; column <= JERK; column++) to[offset + column] = ratio * from[offset + column] + 0;
        to[offset + TO_GO] = from[offset + TO_GO];
      }
      // The given states stay exact, where the profile is continuous in them.
      let first = 0;
      while (first < end && to[first + DURATION] === 0) first += RECORD;
      for (let offset = 0; offset <= first; offset += RECORD) {
        to[offset + POSITION] = axis.p0;
        if (to[first + JERK] !== 0) to[offset + ACCELERATION] = axis.a0;
        if (to[first + JERK] !== 0 || to[first + ACCELERATION] !== 0) to[offset + VELOCITY] = axis.v0;
      }
      if (!axis.velocityControl) to[end + POSITION] = axis.pf;
      to[end + VELOCITY] = axis.vf;
      to[end + ACCELERATION] = axis.af;
      profile.takeShapeOf(source, ratio < 0);
    }
  }

  /**
   * Returns the member that gives the direction most precisely. The distance counts first, since its rounding
   * differs most between the axes, and then having a target position at all.
   */
  private measureMembers(values: Float64Array): number {
    const { axis, quantities, noises, floors } = this;
    // A quantity that can jump on every axis does not bind the line.
    let continuous = DISTANCE;
    for (let quantity = 0; quantity < QUANTITIES; quantity++) floors[quantity] = 0;
    for (let member = 0; member < this.count; member++) {
      loadAxis(axis, values, this.dofs, this.members[member]);
      this.measure(member * QUANTITIES);
      for (let quantity = 0; quantity < QUANTITIES; quantity++) {
        floors[quantity] = Math.max(floors[quantity], ROUNDING * Math.abs(quantities[member * QUANTITIES + quantity]));
      }
      if (axis.jMax < Infinity) continuous = END_ACCELERATION;
      else if (continuous === DISTANCE && (axis.aMax < Infinity || axis.aMin > -Infinity)) continuous = END_VELOCITY;
    }
    let lead = -1;
    let leadRank = 0;
    let clearest = 0;
    for (let member = 0; member < this.count; member++) {
      loadAxis(axis, values, this.dofs, this.members[member]);
      const offset = member * QUANTITIES;
      for (let quantity = 0; quantity < QUANTITIES; quantity++) {
        if (quantity > continuous || Math.abs(quantities[offset + quantity]) <= floors[quantity]) quantities[offset + quantity] = 0;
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
    const vMax = axis.velocityControl ? Infinity : Math.max(axis.vMax, -axis.vMin);
    const aMax = Math.max(axis.aMax, -axis.aMin);
    const { jMax } = axis;
    const time = p / vMax + Math.sqrt(p / aMax) + v / aMax + Math.cbrt(p / jMax) + Math.sqrt(v / jMax) + a / jMax;
    const moves = time > 0 && time < Infinity;
    const speed = moves ? p / time + v + a * time : v;
    const velocityNoise = COLLINEAR * Math.min(Math.max(vMax < Infinity ? vMax : speed, v), LIMIT_CAP * speed);
    const acceleration = moves ? speed / time : a;
    const accelerationNoise = COLLINEAR * Math.min(Math.max(aMax < Infinity ? aMax : acceleration, a), LIMIT_CAP * acceleration);
    const positionRounding = 0.5 * ROUNDING * (Math.abs(axis.p0) + Math.abs(axis.pf));
    noises[offset + DISTANCE] = axis.velocityControl ? Infinity : positionRounding + (moves ? velocityNoise * time : 0);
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

  private findLimits(values: Float64Array): void {
    const { axis, line } = this;
    loadAxis(line, values, this.dofs, this.lead);
    for (let member = 0; member < this.count; member++) {
      const ratio = this.ratios[member];
      if (ratio === 0) continue;
      loadAxis(axis, values, this.dofs, this.members[member]);
      const size = Math.abs(ratio);
      line.jMax = Math.min(line.jMax, axis.jMax / size);
      line.aMax = Math.min(line.aMax, Math.abs(ratio > 0 ? axis.aMax : axis.aMin) / size);
      line.aMin = Math.max(line.aMin, 0 - Math.abs(ratio > 0 ? axis.aMin : axis.aMax) / size);
      if (axis.velocityControl) continue;
      line.vMax = Math.min(line.vMax, Math.abs(ratio > 0 ? axis.vMax : axis.vMin) / size);
      line.vMin = Math.max(line.vMin, 0 - Math.abs(ratio > 0 ? axis.vMin : axis.vMax) / size);
    }
  }
}
