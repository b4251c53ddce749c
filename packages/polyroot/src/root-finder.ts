import { BracketFinder } from './bracket-finder.js';
import { closedFormRoots } from './closed-form.js';
import { Isolator } from './isolator.js';

/** The highest degree accepted. */
export const MAX_DEGREE = 100_000;

/** Outside the bounds on its roots |p| is at least a third of Σ|cᵢxⁱ|. A tolerance must stay well below that. */
export const MAX_TOLERANCE = 0.1;
const LOG_3 = 1.0986122886681098;

/**
 * Real roots without allocation. Set the fields, call a method, read `roots`. No method throws, and none takes or
 * returns a double, which V8 would box.
 *
 * @example
 * const finder = new RootFinder(2);
 * finder.coefficients.set([-4, 0, 1]);
 * finder.degree = 2;
 * finder.findAll(); // 2, with -2 and 2 in finder.roots
 */
export class RootFinder extends BracketFinder {
  /**
   * The relative uncertainty of the coefficients, for `findAll` and `findInInterval`: 0 (exact) to 0.1.
   * A turning point or an end of the interval where |p(x)| ≤ tolerance · Σ|cᵢxⁱ| counts as one root.
   */
  tolerance = NaN;

  private readonly isolator: Isolator;
  /** The outermost coefficients that are not zero; -1 for the zero polynomial. */
  private first = 0;
  private last = 0;

  constructor(maxDegree: number) {
    if (!Number.isInteger(maxDegree) || maxDegree < 0 || maxDegree > MAX_DEGREE) {
      throw new RangeError(`maxDegree must be an integer from 0 to ${MAX_DEGREE}, but is ${String(maxDegree)}`);
    }
    super(maxDegree);
    this.tolerance = 0;
    this.isolator = new Isolator(maxDegree);
  }

  /**
   * Finds the distinct real roots and returns their number: 0 for a constant, the zero polynomial included, and -1 if
   * a coefficient is not finite or `degree` or `tolerance` is out of range.
   */
  findAll(): number {
    return this.search(false);
  }

  /** Like `findAll`, for the roots in [lower, upper]. The ends may be infinite; -1 unless lower ≤ upper. */
  findInInterval(): number {
    return this.search(true);
  }

  /** `findBracketed` for any degree and scale. */
  protected override searchBracketed(): boolean {
    const { coefficients, isolator, lower, upper } = this;
    if (!(lower <= upper && lower > -Infinity && upper < Infinity && this.trim())) return false;
    let signs = 1;
    for (let end = 0; end < 2; end++) {
      const x = end === 0 ? lower : upper;
      isolator.lower = Math.abs(x);
      signs *= this.last < 0 ? 0 : isolator.signAtLower(coefficients, this.last, x < 0);
      if (signs === 0) {
        this.roots[0] = x;
        return true;
      }
    }
    if (signs > 0) return false;
    isolator.tolerance = 0;
    // A sign change without a root is one nearer to zero than any double.
    if (this.isolate(true) === 0) this.roots[0] = 0;
    return true;
  }

  private search(inInterval: boolean): number {
    if (!(this.tolerance >= 0 && this.tolerance <= MAX_TOLERANCE && this.trim())) return -1;
    if (inInterval && !(this.lower <= this.upper)) return -1;
    if (this.last < 1) return 0;
    // A closed form could round a root across an end of an interval.
    if (this.last <= 2 && !inInterval && this.tolerance === 0) {
      const count = closedFormRoots(this.coefficients, this.last, this.roots);
      if (count >= 0) return count;
    }
    this.isolator.tolerance = this.tolerance;
    return this.isolate(inInterval);
  }

  /** Sets `first` and `last`. False if the polynomial is not valid. */
  private trim(): boolean {
    const { coefficients, degree } = this;
    if (!(Number.isInteger(degree) && degree >= 0 && degree < coefficients.length)) return false;
    this.first = -1;
    this.last = -1;
    for (let i = 0; i <= degree; i++) {
      if (!(Math.abs(coefficients[i]) < Infinity)) return false;
      if (coefficients[i] === 0) continue;
      if (this.first < 0) this.first = i;
      this.last = i;
    }
    return true;
  }

  /** Collects the negative roots, zero, and the positive roots. */
  private isolate(inInterval: boolean): number {
    const { coefficients, first, last, roots, isolator } = this;
    const lower = inInterval ? this.lower : -Infinity;
    const upper = inInterval ? this.upper : Infinity;

    // Let r be the greatest |cᵢ/cₙ|^(1/(n−i)). From |x| = 3r on, the other terms add up to less than 1/3 + 1/9 + …
    // = 1/2 of the leading one, so there is no root. The same argument with the lowest term bounds |x| from below.
    const logFirst = Math.log(Math.abs(coefficients[first]));
    const logLast = Math.log(Math.abs(coefficients[last]));
    let logLargest = last > first ? (logFirst - logLast) / (last - first) : 0;
    let logSmallest = logLargest;
    for (let i = first + 1; i < last; i++) {
      const log = Math.log(Math.abs(coefficients[i]));
      logLargest = Math.max(logLargest, (log - logLast) / (last - i));
      logSmallest = Math.min(logSmallest, (logFirst - log) / (i - first));
    }
    const smallest = Math.max(Math.exp(logSmallest - LOG_3), Number.MIN_VALUE);
    const largest = Math.min(Math.exp(logLargest + LOG_3), Number.MAX_VALUE);

    let count = 0;
    isolator.lower = Math.max(smallest, -upper);
    isolator.upper = Math.min(largest, -lower);
    const negative = isolator.isolate(coefficients, first, last, true);
    for (let i = negative - 1; i >= 0; i--) roots[count++] = -isolator.found[i];
    if (first > 0 && lower <= 0 && upper >= 0) roots[count++] = 0;
    isolator.lower = Math.max(smallest, lower);
    isolator.upper = Math.min(largest, upper);
    const positive = isolator.isolate(coefficients, first, last, false);
    for (let i = 0; i < positive; i++) roots[count++] = isolator.found[i];
    return count;
  }
}
