import { Bracket } from './bracket.js';
import { ROUNDOFF } from './float.js';
import { WidePolynomial } from './wide-polynomial.js';

/**
 * Finds the roots of a polynomial on one side of zero.
 *
 * Between neighbouring roots of p′ the polynomial p is monotonic, so it has a root there exactly if it changes sign,
 * and a root of p′ at which p vanishes is a multiple root. The same holds for p′ and p″, and so on up to the first
 * derivative whose coefficients change sign at most once, which by Descartes' rule has at most one positive root.
 */
export class Isolator {
  /** The range of |x| to search: finite and above 0. */
  lower = NaN;
  upper = NaN;
  /** The relative uncertainty of the coefficients. */
  tolerance = NaN;
  /** The sizes of the roots that `isolate` found, ascending. */
  found = new Float64Array(this.maxDegree + 1);

  private turningPoints = new Float64Array(this.maxDegree + 1);
  private readonly polynomial = new WidePolynomial(this.maxDegree);
  private readonly bracket = new Bracket();

  constructor(private readonly maxDegree: number) {}

  /**
   * Whether the polynomial is negative (-1), zero (0) or positive (1) at `lower`, or at minus `lower` if `negative`.
   * The coefficient `last` is not 0.
   */
  signAtLower(coefficients: Float64Array, last: number, negative: boolean): number {
    const polynomial = this.polynomial;
    if (this.lower === 0) return coefficients[0] === 0 ? 0 : coefficients[0] > 0 ? 1 : -1;
    polynomial.load(coefficients, 0, last, negative);
    polynomial.x = this.lower;
    polynomial.evaluate();
    return polynomial.sign();
  }

  /** Counts the positive or negative roots. The coefficients `first` and `last` are the outermost that are not 0. */
  isolate(coefficients: Float64Array, first: number, last: number, negative: boolean): number {
    if (!(this.lower <= this.upper)) return 0;
    const polynomial = this.polynomial;
    polynomial.load(coefficients, first, last, negative);
    const deepest = polynomial.firstSimpleOrder();
    if (deepest < 0) return 0;
    while (polynomial.order < deepest) polynomial.differentiate();

    let count = this.sweep(0);
    while (polynomial.order > 0) {
      // Loading p again is exact, which integrating is not.
      if (polynomial.order === 1) polynomial.load(coefficients, first, last, negative);
      else polynomial.integrate();
      count = this.sweep(count);
    }
    return count;
  }

  /** Replaces the roots of the derivative, in `found`, by those of the present polynomial. */
  private sweep(turningCount: number): number {
    const { polynomial, bracket, found: turningPoints, turningPoints: found } = this;
    this.found = found;
    this.turningPoints = turningPoints;

    const tolerance = polynomial.order === 0 ? this.tolerance : 0;
    let count = 0;
    let previousX = NaN;
    let previousSign = NaN;
    let previousReach = NaN;
    let firstZero = NaN;
    for (let i = -1; i <= turningCount; i++) {
      const isEnd = i < 0 || i === turningCount;
      const x = isEnd ? (i < 0 ? this.lower : this.upper) : turningPoints[i];
      polynomial.x = x;
      polynomial.evaluate();
      const value = polynomial.value;
      const sign = Math.abs(value) <= tolerance * polynomial.magnitude ? 0 : polynomial.sign();
      // How far away the parabola through a turning point meets zero: a good start, above all in a cluster.
      const reach = isEnd ? NaN : x * Math.sqrt(-value / polynomial.curvature);

      if (sign === 0) {
        // Zeros in a row are one root, since p is monotonic between them.
        if (previousSign !== 0) firstZero = x;
        else count--;
        found[count++] = firstZero + 0.5 * (x - firstZero);
      } else if (sign === -previousSign) {
        bracket.lower = previousX;
        bracket.upper = x;
        bracket.x = reach < previousReach || Number.isNaN(previousReach) ? x - reach : previousX + previousReach;
        this.refine(sign > 0);
        if (count === 0 || bracket.x > found[count - 1]) found[count++] = bracket.x;
      }
      previousX = x;
      previousSign = sign;
      previousReach = reach;
    }
    return count;
  }

  /** Moves `bracket.x` to the root inside the bracket. */
  private refine(rising: boolean): void {
    const { polynomial, bracket } = this;
    bracket.start();
    do {
      const x = bracket.x;
      polynomial.x = x;
      polynomial.evaluate();
      const { value, slope, curvature } = polynomial;
      if (value === 0) return;
      // Newton's step relative to x, and Halley's correction of it for the curvature.
      const newton = -value / slope;
      bracket.step = x * (newton / (1 + (newton * curvature) / slope));
      if (Math.abs(newton) <= 2 * ROUNDOFF) {
        bracket.x = Math.min(Math.max(x + x * newton, bracket.lower), bracket.upper);
        return;
      }
    } while (bracket.advance(polynomial.value < 0 === rising));
  }
}
