/** Enough to find a speed to its last digit, if it is 1e-40 of the highest. */
const MAX_BISECTIONS = 192;

/**
 * Bisects for the highest speed that is not too high, where only that can be told and not by how much.
 *
 * @example
 * for (bracket.begin(); bracket.next(); ) bracket.narrow(isTooHigh(bracket.middle)); // the answer is `low`
 */
export class SpeedBracket {
  low = NaN;
  high = NaN;
  middle = NaN;
  private steps = 0;

  begin(): void {
    this.steps = 0;
  }

  next(): boolean {
    this.middle = 0.5 * this.low + 0.5 * this.high;
    return this.middle > this.low && this.middle < this.high && this.steps++ < MAX_BISECTIONS;
  }

  narrow(isTooHigh: boolean): void {
    if (isTooHigh) this.high = this.middle;
    else this.low = this.middle;
  }
}
