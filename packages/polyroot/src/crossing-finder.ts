/** Every third step at least halves the bracket, so this many leave less than one rounding of it. */
const MAX_STEPS = 192;

/**
 * Finds where a function rises through zero, by false position with the Illinois rule and bisection, in at most 192
 * steps and without allocating. The caller evaluates the function, as V8 would box a callback's doubles.
 *
 * @example
 * const finder = Object.assign(new CrossingFinder(), { low: 0, lowValue: -2, high: 2, highValue: 2 });
 * finder.tolerance = 1e-12;
 * for (finder.begin(); finder.next(); ) finder.value = finder.x * finder.x - 2;
 * finder.x; // just below the square root of 2
 */
export class CrossingFinder {
  /** The bracket: the function is below zero at `low` and above at `high`. */
  low = NaN;
  high = NaN;
  lowValue = NaN;
  highValue = NaN;
  /** A value from minus this up to zero is good enough. */
  tolerance = NaN;
  /** Where to evaluate next; at the end the answer, at which the function is not above zero. */
  x = NaN;
  /** The function at `x`, from the caller. */
  value = NaN;
  private steps = 0;
  private lastMoved = 0;
  private earlierWidth = NaN;

  /** Starts a search in the bracket. */
  begin(): void {
    this.steps = this.lastMoved = 0;
    this.earlierWidth = Infinity;
  }

  /** Chooses the next `x`. False if it is the answer. */
  next(): boolean {
    if (this.steps > 0) {
      if (this.value <= 0 && this.value >= -this.tolerance) return false;
      this.narrow();
    }
    const { low, high } = this;
    const width = high - low;
    // Aims at the middle of what is good enough.
    let x = low - (width * (this.lowValue + 0.5 * this.tolerance)) / (this.highValue - this.lowValue);
    let stalls = false;
    if (++this.steps % 3 === 0) {
      stalls = width > 0.5 * this.earlierWidth;
      this.earlierWidth = width;
    }
    if (stalls || !(x > low && x < high)) x = low + 0.5 * width;
    const goesOn = x > low && x < high && this.steps <= MAX_STEPS;
    this.x = goesOn ? x : low;
    return goesOn;
  }

  private narrow(): void {
    if (this.value <= 0) {
      if (this.lastMoved < 0) this.highValue *= 0.5;
      this.low = this.x;
      this.lowValue = this.value;
      this.lastMoved = -1;
    } else {
      if (this.lastMoved > 0) this.lowValue *= 0.5;
      this.high = this.x;
      this.highValue = this.value;
      this.lastMoved = 1;
    }
  }
}
