import { describe, requireNumber } from './arguments.js';
import { MAX_DEGREE, MAX_TOLERANCE, RootFinder } from './root-finder.js';

/** Where `realRoots` looks, and how exact it takes the coefficients to be. */
export interface RootOptions {
  /** Only roots in the closed interval [lower, upper] are returned. By default it is the whole line. */
  lower?: number;
  upper?: number;
  /**
   * The relative uncertainty of the coefficients, from 0 (the default: they are exact) to 0.1. A turning point or an
   * end of the interval where |p(x)| ≤ tolerance · Σ|cᵢxⁱ| counts as one root. Use about 1e-15 to find a double root
   * that rounded coefficients have split or lifted off the axis.
   */
  tolerance?: number;
}

/** Polynomials up to this degree share one finder, since making one costs more than using it. */
const SHARED_DEGREE = 32;
let shared: RootFinder | undefined;

/**
 * The distinct real roots of c₀ + c₁x + c₂x² + …, ascending. Leading coefficients may be zero. A constant has none,
 * and neither has the zero polynomial, whose roots are not isolated.
 * @param coefficients From the constant term up.
 * @throws TypeError or RangeError for a coefficient that is not a finite number, or a bad option.
 *
 * @example
 * realRoots([6, -5, -2, 1]); // [-2, 1, 3]
 */
export function realRoots(coefficients: ArrayLike<number>, options: RootOptions = {}): number[] {
  if (typeof coefficients !== 'object' || !Number.isInteger(coefficients?.length)) {
    throw new TypeError(`coefficients must be an array of numbers, but is ${describe(coefficients)}`);
  }
  const degree = coefficients.length - 1;
  if (degree > MAX_DEGREE) throw new RangeError(`The degree must be at most ${MAX_DEGREE}, but is ${degree}`);
  for (let i = 0; i <= degree; i++) {
    if (!Number.isFinite(coefficients[i])) requireNumber(`coefficients[${i}]`, coefficients[i]);
  }

  if (typeof options !== 'object' || options === null) {
    throw new TypeError(`options must be an object such as { lower, upper }, but is ${describe(options)}`);
  }
  for (const key in options) {
    if (key !== 'lower' && key !== 'upper' && key !== 'tolerance') {
      throw new TypeError(`Unknown option ${describe(key)}; the options are lower, upper and tolerance`);
    }
  }
  const { lower = -Infinity, upper = Infinity, tolerance = 0 } = options;
  requireNumber('lower', lower, -Infinity, Infinity);
  requireNumber('upper', upper, lower, Infinity);
  requireNumber('tolerance', tolerance, 0, MAX_TOLERANCE);
  if (degree < 1) return [];

  const finder = degree > SHARED_DEGREE ? new RootFinder(degree) : (shared ??= new RootFinder(SHARED_DEGREE));
  for (let i = 0; i <= degree; i++) finder.coefficients[i] = coefficients[i];
  finder.degree = degree;
  finder.lower = lower;
  finder.upper = upper;
  finder.tolerance = tolerance;
  const count = lower === -Infinity && upper === Infinity ? finder.findAll() : finder.findInInterval();
  const roots: number[] = [];
  for (let i = 0; i < count; i++) roots.push(finder.roots[i]);
  return roots;
}
