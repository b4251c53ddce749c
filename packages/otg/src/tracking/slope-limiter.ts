import type { Cubic } from '@typev/profiles';
import { Parabolas } from './parabolas.js';

/** A prediction may take this multiple of what the samples confirm, so noise and a changing rate do not trim it. */
const HEADROOM = 2;
/** A window closes at this share of the fit's memory. So a longer memory has less noise in its slopes. */
const LEAST_WINDOW = 0.75;
/** The samples at which the last windows closed, newest first. */
const KNOTS = 5;

const rowPerKnot = (dofs: number): Float64Array[] => Array.from({ length: KNOTS }, () => new Float64Array(dofs));

/**
 * Trims a fit to the motion that its samples confirm.
 *
 * A fit takes a step for speed, and rings after it. But a step shows in the slope of only one window of samples, and
 * real motion in every one. So a velocity counts as far as two windows in a row agree on it, and an acceleration as far
 * as three changes of the slope do: the two edges of a short pulse make two. Any parabola passes whole.
 */
export class SlopeLimiter extends Parabolas {
  private readonly ages = new Float64Array(KNOTS);
  /** Per knot and axis: its position, and the band of the samples from it to the next knot or the present. */
  private readonly knots = rowPerKnot(this.dofs);
  private readonly lows = rowPerKnot(this.dofs);
  private readonly highs = rowPerKnot(this.dofs);

  override restAt(position: Float64Array): void {
    super.restAt(position);
    for (let knot = 0; knot < KNOTS; knot++) this.setKnot(knot, position);
  }

  /** Takes a sample, and the fit that has just taken it. */
  add(sample: Float64Array, fit: Parabolas): void {
    const { ages, lows, highs } = this;
    for (let knot = 0; knot < KNOTS; knot++)
      ages[knot] = this.interval + (this.atRest ? knot * this.memory : ages[knot]);
    this.atRest = false;
    for (let dof = 0; dof < sample.length; dof++) {
      lows[0][dof] = Math.min(lows[0][dof], sample[dof]);
      highs[0][dof] = Math.max(highs[0][dof], sample[dof]);
    }
    if (ages[0] >= LEAST_WINDOW * this.memory) this.closeWindow(sample);
    for (let dof = 0; dof < sample.length; dof++) this.trim(sample, fit.states[dof], dof);
  }

  private closeWindow(sample: Float64Array): void {
    const { ages, knots, lows, highs } = this;
    for (let knot = KNOTS - 1; knot > 0; knot--) {
      ages[knot] = ages[knot - 1];
      knots[knot].set(knots[knot - 1]);
      lows[knot].set(lows[knot - 1]);
      highs[knot].set(highs[knot - 1]);
    }
    ages[0] = 0;
    this.setKnot(0, sample);
  }

  private setKnot(knot: number, position: Float64Array): void {
    this.knots[knot].set(position);
    this.lows[knot].set(position);
    this.highs[knot].set(position);
  }

  /** The window that is still open is too short for a slope, so it counts with the one before. */
  private trim(sample: Float64Array, fit: Cubic, dof: number): void {
    const { ages, knots, lows, highs } = this;
    const slope = (sample[dof] - knots[1][dof]) / ages[1];
    const slope1 = (knots[1][dof] - knots[2][dof]) / (ages[2] - ages[1]);
    const slope2 = (knots[2][dof] - knots[3][dof]) / (ages[3] - ages[2]);
    const slope3 = (knots[3][dof] - knots[4][dof]) / (ages[4] - ages[3]);
    const bend = (2 * (slope - slope1)) / ages[2];
    const bend1 = (2 * (slope1 - slope2)) / (ages[3] - ages[1]);
    const bend2 = (2 * (slope2 - slope3)) / (ages[4] - ages[2]);

    const aMax = HEADROOM * Math.max(0, Math.min(bend, bend1, bend2));
    const aMin = HEADROOM * Math.min(0, Math.max(bend, bend1, bend2));
    // A slope is the velocity in the middle of its window, and the older middle is this long ago.
    const delay = 0.5 * (ages[1] + ages[2]);
    const vMax = HEADROOM * Math.max(0, Math.min(slope, slope1)) + aMax * delay;
    const vMin = HEADROOM * Math.min(0, Math.max(slope, slope1)) + aMin * delay;
    const high = Math.max(highs[0][dof], highs[1][dof], highs[2][dof]) + vMax * ages[1];
    const low = Math.min(lows[0][dof], lows[1][dof], lows[2][dof]) + vMin * ages[1];
    const trimmed = this.states[dof];
    trimmed.position = Math.min(high, Math.max(low, fit.position));
    trimmed.velocity = Math.min(vMax, Math.max(vMin, fit.velocity));
    trimmed.acceleration = Math.min(aMax, Math.max(aMin, fit.acceleration));
  }
}
