const WINDOWS = 3;
/** Samples that are closer than this share of a window are thinned out, so that a few knots span all windows. */
const KNOT_SPACING = 1 / 4;
const KNOTS = 16;

/**
 * Three windows of time, one after the other, that end at the newest sample. Each reaches from one sample to another,
 * and is long enough that noise and samples which come in a burst do not show as speed.
 */
export class SampleWindows {
  /** For `add`: the time since the last sample, and the least length of a window. */
  interval = NaN;
  least = NaN;
  /** Newest first: the length of each window, and the slope in it of the axis that was last measured. Else NaN. */
  readonly lengths = new Float64Array(WINDOWS);
  readonly slopes = new Float64Array(WINDOWS);

  /** The samples that are kept, newest first, and how much older than the newest they are. */
  private readonly knots = new Float64Array(KNOTS * this.dofs);
  private readonly ages = new Float64Array(KNOTS);
  /** The knots between which the windows lie. */
  private readonly edges = new Int32Array(WINDOWS + 1);

  constructor(private readonly dofs: number) {}

  /** Forgets all samples but this one. */
  restart(sample: Float64Array): void {
    this.knots.set(sample);
    this.ages.fill(NaN);
    this.ages[0] = 0;
  }

  add(sample: Float64Array): void {
    const { knots, ages, edges, lengths, least } = this;
    const replacesNewest = ages[1] < KNOT_SPACING * least;
    if (!replacesNewest) {
      knots.copyWithin(this.dofs, 0);
      ages.copyWithin(1, 0);
    }
    knots.set(sample);
    for (let knot = 1; knot < KNOTS; knot++) ages[knot] += this.interval;

    lengths.fill(NaN);
    for (let knot = 1, window = 0; knot < KNOTS && window < WINDOWS; knot++) {
      const length = ages[knot] - ages[edges[window]];
      if (!(length >= least)) continue;
      lengths[window++] = length;
      edges[window] = knot;
    }
  }

  /** Sets `slopes`. */
  measure(dof: number): void {
    const { knots, edges, dofs } = this;
    for (let window = 0; window < WINDOWS; window++) {
      const rise = knots[edges[window] * dofs + dof] - knots[edges[window + 1] * dofs + dof];
      this.slopes[window] = rise / this.lengths[window];
    }
  }
}
