import { SUM_ROUNDING } from '@typev/profiles';

/** A cycle that ends this share of its length from the target counts as ending on it. */
export const ARRIVAL_ROUNDING = 1e-9;

/** The end of the control cycle in which a motion ends. */
export class CycleEnd {
  /** The length of a cycle, and the duration of the motion. */
  step = NaN;
  duration = NaN;
  /** Set by `find`. */
  time = NaN;

  /** False if the motion ends there already, but for rounding. */
  find(): boolean {
    const { step, duration } = this;
    const rounding = ARRIVAL_ROUNDING * step + SUM_ROUNDING * duration;
    this.time = Math.ceil((duration - rounding) / step) * step;
    return this.time > duration + rounding;
  }
}
