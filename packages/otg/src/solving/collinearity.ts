import { Axis, SUM_ROUNDING } from '@typev/profiles';
import type { PackedProblem } from '../problem/packed-problem.js';
import { SampleNoise } from './sample-noise.js';

// What must be proportional across the axes of a line.
const DISTANCE = 0;
const START_VELOCITY = 1;
const END_VELOCITY = 2;
const START_ACCELERATION = 3;
const END_ACCELERATION = 4;
const QUANTITIES = 5;

/** Leaves room for the lead's rounding, and the ratio's, beside an axis's own. */
const NOISE_MARGIN = 4;
/** A ratio read from samples of the last plan feeds its own error back, so one read from the target is preferred. */
const TARGET_PREFERENCE = 1e-4;

/**
 * Decides whether some axes, the members, lie on a straight line. They do if each has one ratio k to a lead member,
 * such that each of its quantities x is k times the lead's, y, within the noise of x.
 */
export class Collinearity {
  readonly members = new Int32Array(this.dofs);
  count = 0;
  /** Set by `find`: the axis that leads, or -1 if all members stand still, and each member's ratio to it. */
  lead = -1;
  readonly ratios = new Float64Array(this.dofs);
  protected readonly axis = new Axis();
  private readonly noise = new SampleNoise();
  /** A row for each member. */
  private readonly quantities = new Float64Array(this.dofs * QUANTITIES);
  private readonly noises = new Float64Array(this.dofs * QUANTITIES);

  constructor(private readonly dofs: number) {}

  find(problem: PackedProblem): boolean {
    const lastBinding = this.measure(problem);
    for (let quantity = 0; quantity < QUANTITIES; quantity++) this.clean(quantity, quantity <= lastBinding);
    const lead = this.chooseLead(problem);
    this.lead = lead < 0 ? -1 : this.members[lead];
    for (let member = 0; lead >= 0 && member < this.count; member++) if (!this.findRatio(member, lead)) return false;
    return true;
  }

  /** Fills in the rows. Returns the last quantity that binds the line: those after it can jump on every member. */
  private measure(problem: PackedProblem): number {
    const { axis, noise, quantities, noises } = this;
    let lastBinding = DISTANCE;
    for (let member = 0, row = 0; member < this.count; member++, row += QUANTITIES) {
      problem.loadAxis(axis, this.members[member]);
      noise.measure(axis);
      quantities[row + DISTANCE] = axis.velocityControl ? 0 : axis.pf - axis.p0;
      quantities[row + START_VELOCITY] = axis.v0;
      quantities[row + END_VELOCITY] = axis.vf;
      quantities[row + START_ACCELERATION] = axis.a0;
      quantities[row + END_ACCELERATION] = axis.af;
      noises[row + DISTANCE] = noise.distance;
      noises[row + START_VELOCITY] = noises[row + END_VELOCITY] = noise.velocity;
      noises[row + START_ACCELERATION] = noises[row + END_ACCELERATION] = noise.acceleration;
      const mayJump = Math.min(axis.aMax, -axis.aMin, axis.hasBrakingLimit ? axis.dMax : 1 / 0) === Infinity;
      if (axis.jMax < Infinity) lastBinding = END_ACCELERATION;
      else if (lastBinding === DISTANCE && !mayJump) lastBinding = END_VELOCITY;
    }
    return lastBinding;
  }

  /** A change of frame leaves the rounding of the whole vector on each member, even on one that stands still. */
  private clean(quantity: number, binds: boolean): void {
    const { quantities, noises } = this;
    const end = this.count * QUANTITIES;
    let largest = 0;
    for (let at = quantity; at < end; at += QUANTITIES) largest = Math.max(largest, Math.abs(quantities[at]));
    const rounding = SUM_ROUNDING * largest;
    for (let at = quantity; at < end; at += QUANTITIES) {
      if (!binds || Math.abs(quantities[at]) <= rounding) quantities[at] = 0;
      noises[at] += rounding;
    }
  }

  /**
   * The member with the clearest quantity, |x| / noise, in the highest rank. A distance above its noise ranks first,
   * since its rounding differs most between the axes. Then comes anything of an axis that has a target position.
   */
  private chooseLead(problem: PackedProblem): number {
    let lead = -1;
    for (let member = 0, leadRank = 0, clearest = 0; member < this.count; member++) {
      const hasPosition = !problem.isVelocityControlled(this.members[member]);
      for (let quantity = 0, at = member * QUANTITIES; quantity < QUANTITIES; quantity++, at++) {
        const clarity = Math.abs(this.quantities[at]) / this.noises[at];
        const rank = quantity === DISTANCE && clarity > 1 ? 2 : hasPosition ? 1 : 0;
        if (!(clarity > 0 && (rank > leadRank || (rank === leadRank && clarity > clearest)))) continue;
        lead = member;
        leadRank = rank;
        clearest = clarity;
      }
    }
    return lead;
  }

  /** Takes the ratio from the quantity that gives it most precisely, and checks it on the others. */
  private findRatio(member: number, lead: number): boolean {
    const { quantities, noises } = this;
    const own = member * QUANTITIES;
    const led = lead * QUANTITIES;
    let ratio = 0;
    for (let quantity = 0, leastError = 1 / 0; quantity < QUANTITIES; quantity++) {
      // With the noises δx and δy, the ratio k = x/y is off by (δx + |k|·δy) / |y|.
      const candidate = quantities[own + quantity] / quantities[led + quantity];
      const noise = noises[own + quantity] + Math.abs(candidate) * noises[led + quantity];
      const weight = quantity === END_VELOCITY || quantity === END_ACCELERATION ? TARGET_PREFERENCE : 1;
      const error = (weight * noise) / Math.abs(quantities[led + quantity]);
      if (!(error < leastError)) continue;
      ratio = candidate;
      leastError = error;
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
