import { ROUNDOFF, SPLITTER } from './float.js';

// A number is held as mantissa · BLOCK^exponent, with the mantissa between SMALL and LARGE. A product of two
// mantissas, and its rounding error, then neither overflows nor underflows. In ordinary input all exponents are 0.
const BLOCK = 1.157920892373162e77; // 2^256
const LARGE = 3.402823669209385e38; // 2^128
const SMALL = 2.938735877055719e-39; // 2^-128

/**
 * A polynomial and its derivatives in twice the precision of a double, with no limit on the exponent.
 * Derivatives are taken in place: entry i holds the coefficient of x^(i − order).
 */
export class WidePolynomial {
  /** The first and last entries in use. `order` is the number of derivatives taken. */
  order = 0;
  last = 0;

  /** The argument of `evaluate`, above 0. */
  x = NaN;
  /** The results of `evaluate`, up to one common positive factor: p, x·p′, x²·p″/2, and the sum of the terms' sizes. */
  value = NaN;
  slope = NaN;
  curvature = NaN;
  magnitude = NaN;

  private readonly high = new Float64Array(this.maxDegree + 1);
  private readonly low = new Float64Array(this.maxDegree + 1);
  private readonly exponent = new Int32Array(this.maxDegree + 1);

  constructor(private readonly maxDegree: number) {}

  /** Takes the coefficients from `first` to `last` as p, or as p(−x) if `mirrored`. */
  load(coefficients: Float64Array, first: number, last: number, mirrored: boolean): void {
    this.order = 0;
    this.last = last - first;
    for (let i = 0; i <= this.last; i++) {
      this.high[i] = mirrored && i & 1 ? -coefficients[first + i] : coefficients[first + i];
      this.low[i] = 0;
      this.exponent[i] = 0;
      this.normalize(i);
    }
  }

  /** The lowest order of derivative whose coefficients change sign at most once; -1 if those of p never do. */
  firstSimpleOrder(): number {
    let positive = this.high[this.last] > 0;
    let changes = 0;
    for (let i = this.last - 1; i >= 0; i--) {
      if (this.high[i] === 0 || this.high[i] > 0 === positive) continue;
      if (++changes === 2) return i + 1;
      positive = !positive;
    }
    return changes - 1;
  }

  differentiate(): void {
    this.scaleByPowers(false);
    this.order++;
  }

  /** Undoes `differentiate`. The constant term is still in its entry. */
  integrate(): void {
    this.order--;
    this.scaleByPowers(true);
  }

  /** Horner's rule, with the rounding error of each product and sum carried along and added at the end. */
  evaluate(): void {
    const { high, low, exponent, order, last } = this;
    let x = this.x;
    let xExponent = 0;
    for (; x > LARGE; xExponent++) x /= BLOCK;
    for (; x < SMALL; xExponent--) x *= BLOCK;
    const xHead = SPLITTER * x - (SPLITTER * x - x);
    const xTail = x - xHead;

    let value = high[last];
    let error = low[last];
    let slope = 0;
    let curvature = 0;
    let magnitude = Math.abs(value);
    let sumExponent = exponent[last];
    for (let i = last - 1; i >= order; i--) {
      curvature = (curvature + slope) * x;
      slope = (slope + value) * x;
      magnitude *= x;
      const head = SPLITTER * value - (SPLITTER * value - value);
      const tail = value - head;
      value *= x;
      error = error * x + (head * xHead - value + head * xTail + tail * xHead + tail * xTail);
      sumExponent += xExponent;

      let term = high[i];
      let termLow = low[i];
      if (sumExponent !== exponent[i] || magnitude > LARGE || magnitude < SMALL) {
        // Bring the sum and the term to the exponent of the larger one. Three blocks down, the smaller is negligible.
        const own = sumExponent + (magnitude > LARGE ? 1 : magnitude < SMALL ? -1 : 0);
        const common = term === 0 ? own : Math.max(own, exponent[i]);
        let factor = common < sumExponent ? BLOCK : 1;
        for (let k = Math.min(common - sumExponent, 3); k > 0; k--) factor /= BLOCK;
        value *= factor;
        error *= factor;
        slope *= factor;
        curvature *= factor;
        magnitude *= factor;
        for (let k = Math.min(common - exponent[i], 3); k > 0; k--) {
          term /= BLOCK;
          termLow /= BLOCK;
        }
        sumExponent = common;
      }

      const sum = value + term;
      const added = sum - value;
      error += value - (sum - added) + (term - added) + termLow;
      value = sum;
      magnitude += Math.abs(term);
    }
    this.value = value + error;
    this.slope = slope;
    this.curvature = curvature;
    this.magnitude = magnitude;
  }

  /**
   * The sign of `value`, or 0 if it cannot be told from zero. Compensated Horner errs by at most (2n·u)² of the terms'
   * sizes, and a turning point that is off by one unit in the last place, 2u, adds half as much.
   */
  sign(): number {
    const noise = 6 * (this.last * ROUNDOFF) * (this.last * ROUNDOFF) * this.magnitude;
    return this.value > noise ? 1 : this.value < -noise ? -1 : 0;
  }

  /** Multiplies or divides each coefficient by its power of x. A power has at most 26 bits and needs no splitting. */
  private scaleByPowers(divide: boolean): void {
    const { high, low, order } = this;
    for (let i = order + 2; i <= this.last; i++) {
      const power = i - order;
      const factor = divide ? high[i] / power : high[i];
      const head = SPLITTER * factor - (SPLITTER * factor - factor);
      const product = factor * power;
      const productError = head * power - product + (factor - head) * power;
      const rounded = divide ? factor : product;
      const rest = divide ? (high[i] - product - productError + low[i]) / power : productError + low[i] * power;
      high[i] = rounded + rest;
      low[i] = rest - (high[i] - rounded);
      this.normalize(i);
    }
  }

  private normalize(i: number): void {
    const { high, low, exponent } = this;
    for (; Math.abs(high[i]) > LARGE; exponent[i]++) {
      high[i] /= BLOCK;
      low[i] /= BLOCK;
    }
    for (; Math.abs(high[i]) < SMALL && high[i] !== 0; exponent[i]--) {
      high[i] *= BLOCK;
      low[i] *= BLOCK;
    }
  }
}
