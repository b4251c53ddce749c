import { CrossingFinder } from '@typev/polyroot';

/** The search may leave this share of the range of accelerations unused, on the safe side. */
const TOLERANCE = 1e-9;

/**
 * The lowest velocity and acceleration that a signal within the limits can have at the last of three samples.
 *
 * The samples fix a weighted mean of its acceleration, the bend. The signal that ends slowest spends that mean as early
 * as it can: it holds the highest acceleration, ramps down at full jerk, and holds the lowest. Any other with the same
 * bend has less acceleration before some instant and more after it, and so ends with more of both.
 */
export class SlowestState {
  /** The times from the middle sample to the last, and from the first to the middle one. */
  newer = NaN;
  older = NaN;
  /** The mean velocity between the last two samples, and the acceleration of the parabola through all three. */
  slope = NaN;
  bend = NaN;
  /** The limits. `lowest` is signed. */
  highest = NaN;
  lowest = NaN;
  jerk = NaN;
  /** Set by `solve`. */
  velocity = NaN;
  acceleration = NaN;

  /** The search is for the end of the ramp, as a time from the last sample. The later, the higher the bend. */
  private readonly finder = new CrossingFinder();
  private ramp = NaN;
  /** At each sample, newest first: what the acceleration above the lowest adds to the position, per unit of it. */
  private readonly extras = new Float64Array(3);

  solve(): void {
    const { finder, extras, newer, older, bend, jerk } = this;
    // The jerk limit keeps the acceleration near the bend, also where that has no limit of its own.
    const span = newer + older;
    const low = Math.max(this.lowest, bend - jerk * span);
    const drop = Math.min(this.highest, bend + jerk * span) - low;
    this.velocity = this.slope + 0.5 * newer * low;
    this.acceleration = low;
    const share = (bend - low) / drop;
    if (!(share > 0)) return;

    const ramp = (this.ramp = drop / jerk);
    finder.low = -span;
    finder.high = ramp;
    finder.lowValue = -share;
    finder.highValue = 1 - share;
    finder.tolerance = TOLERANCE;
    for (finder.begin(); finder.next();) {
      this.integrate();
      finder.value = (2 * ((extras[2] - extras[1]) / older - (extras[1] - extras[0]) / newer)) / span - share;
    }
    this.integrate();
    const rampLeft = Math.max(0, finder.x);
    const shareLeft = rampLeft > 0 ? rampLeft / ramp : 0;
    // The extra velocity at the last sample, less its mean since the middle one.
    this.velocity += drop * ((extras[1] - extras[0]) / newer - 0.5 * rampLeft * shareLeft);
    this.acceleration += drop * shareLeft;
  }

  /** Back in time from the end of the ramp, the extra acceleration rises from 0 to 1 and stays. Integrates it twice. */
  private integrate(): void {
    const { ramp } = this;
    for (let sample = 0, before = this.finder.x; sample < 3; sample++) {
      const t = Math.max(0, before);
      this.extras[sample] = t < ramp ? (t * t * t) / (6 * ramp) : (ramp * ramp) / 6 + 0.5 * t * (t - ramp);
      before += sample === 0 ? this.newer : this.older;
    }
  }
}
