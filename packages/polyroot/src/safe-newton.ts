import { requireNumber } from './arguments.js';
import { Bracket } from './bracket.js';

/**
 * A root of `f` in [lower, upper], by Newton steps while they converge inside the bracket and by bisection otherwise.
 * The result is a point where `f` is zero, or the better of two neighbouring doubles between which it changes sign.
 * `f` is called at most MAX_ITERATIONS times, and never outside the interval.
 * @param f Must be zero at an end or differ in sign between them. It may be infinite, but not NaN.
 * @param derivative Only speeds the search up: the guarantee holds whatever it returns.
 * @param start A first guess; by default the middle.
 * @throws RangeError if the ends are not finite and in order, `f` does not change sign, or `f` returns NaN.
 *
 * @example
 * safeNewton((x) => x * x - 2, (x) => 2 * x, 0, 2); // 1.414…
 */
export function safeNewton(
  f: (x: number) => number,
  derivative: (x: number) => number,
  lower: number,
  upper: number,
  start?: number,
): number {
  requireNumber('lower', lower);
  requireNumber('upper', upper);
  requireNumber('upper', upper, lower, Infinity);
  if (start !== undefined) requireNumber('start', start, lower, upper);
  const valueAt = (x: number): number => {
    const value = f(x);
    if (typeof value !== 'number' || Number.isNaN(value)) requireNumber(`f(${x})`, value, -Infinity, Infinity);
    return value;
  };

  let atLower = valueAt(lower);
  if (atLower === 0) return lower;
  let atUpper = valueAt(upper);
  if (atUpper === 0) return upper;
  const rising = atLower < 0;
  if (rising === atUpper < 0) {
    throw new RangeError(`f must change sign, but f(${lower}) is ${atLower} and f(${upper}) is ${atUpper}`);
  }

  const bracket = new Bracket();
  bracket.lower = lower;
  bracket.upper = upper;
  bracket.x = start ?? NaN;
  bracket.start();
  for (;;) {
    const value = valueAt(bracket.x);
    if (value === 0) return bracket.x;
    const rootIsAbove = value < 0 === rising;
    if (rootIsAbove) atLower = value;
    else atUpper = value;
    bracket.step = -value / derivative(bracket.x);
    if (!bracket.advance(rootIsAbove)) return Math.abs(atLower) <= Math.abs(atUpper) ? bracket.lower : bracket.upper;
  }
}
