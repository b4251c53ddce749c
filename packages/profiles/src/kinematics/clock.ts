/**
 * A sum of durations whose rounding does not pile up, however many there are (Kahan's compensated summation).
 *
 * @example
 * const clock = new Clock();
 * clock.step = 0.1;
 * for (let n = 0; n < 10; n++) clock.tick();
 * clock.time; // 1, where plain addition gives 0.9999999999999999
 */
export class Clock {
  /** The sum so far, in seconds. */
  time = NaN;
  /** What `tick` adds. A field, because V8 would box an argument. */
  step = NaN;
  /** By how much rounding has made `time` too large. */
  private excess = NaN;

  constructor() {
    this.reset();
  }

  reset(): void {
    this.time = this.excess = 0;
  }

  tick(): void {
    const step = this.step - this.excess;
    const time = this.time + step;
    this.excess = time - this.time - step;
    this.time = time;
  }
}
