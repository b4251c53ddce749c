import { ROUNDOFF } from './float.js';

const MAX_NEWTON_STEPS = 48;
/** Bisections of a bracket that touches zero before the root is taken to be tiny and sought by exponent. */
const PLAIN_BISECTIONS = 8;

/**
 * The most evaluations that the search for one root takes: 48 Newton steps, 8 plain bisections, one at zero, 11 of
 * the exponent and 55 of the digits, the two ends and the start, rounded up.
 */
export const MAX_ITERATIONS = 128;

/**
 * Safe Newton iteration, driven by its caller so that no double is passed or returned: evaluate the function at `x`,
 * set `step`, call `advance`, and repeat until that returns false.
 */
export class Bracket {
  lower = NaN;
  upper = NaN;
  /** Where to evaluate next; in the end, the root. */
  x = NaN;
  /** The proposed step from `x`, such as −f/f′. Any value is safe, NaN included. */
  step = NaN;
  private lastStep = NaN;
  private newtonSteps = 0;
  private bisections = 0;

  /** Starts a search between `lower` and `upper`: at `x` if that lies between them. */
  start(): void {
    this.newtonSteps = 0;
    this.bisections = 0;
    this.lastStep = Infinity;
    if (!(this.x > this.lower && this.x < this.upper)) this.bisect();
  }

  /** Narrows the bracket to one side of `x` and moves `x`. False once the ends are neighbouring doubles. */
  advance(rootIsAbove: boolean): boolean {
    const x = this.x;
    if (rootIsAbove) this.lower = x;
    else this.upper = x;

    // A step too short to move x is lengthened, so that it crosses the root and the far end closes in too.
    const length = Math.abs(this.step);
    const shortest = 1.5 * ROUNDOFF * Math.abs(x);
    const next = x + (length < shortest ? (rootIsAbove ? shortest : -shortest) : this.step);
    // Close to the root, rounding makes the steps erratic. That is no reason to go back to the middle.
    const converging = length < 0.5 * this.lastStep || length < 64 * shortest;
    if (converging && this.newtonSteps < MAX_NEWTON_STEPS && next > this.lower && next < this.upper) {
      this.newtonSteps++;
      this.lastStep = length;
      this.x = next;
      return true;
    }
    this.bisect();
    return this.x > this.lower && this.x < this.upper;
  }

  /** Halves the bracket: by exponent where its ends differ in size, since halving by length could take 2,100 steps. */
  private bisect(): void {
    const { lower, upper } = this;
    const near = Math.min(Math.abs(lower), Math.abs(upper));
    const far = Math.max(Math.abs(lower), Math.abs(upper));
    if (lower <= 0 && upper >= 0 && this.bisections < PLAIN_BISECTIONS) this.x = 0.5 * (lower + upper);
    else if (lower < 0 && upper > 0) this.x = 0;
    else if (far <= 4 * near) this.x = lower + 0.5 * (upper - lower);
    else this.x = (upper > 0 ? 1 : -1) * Math.sqrt(Math.max(near, Number.MIN_VALUE)) * Math.sqrt(far);
    this.bisections++;
    this.lastStep = upper - lower;
  }
}
