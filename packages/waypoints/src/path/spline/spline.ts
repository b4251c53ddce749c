import type { Corridor } from '../corridor/corridor.js';
import type { PathProgress } from '../problem/progress.js';

/** Control points before the first knot and after the last, so that every span has all its neighbours. */
export const PADDING = 1;

/**
 * A cubic B-spline in time, which ends at rest. Span k lasts from knot k to k + 1, and each knot has a control point.
 * `values` holds one block per knot: the duration of the span before it, and then its control point.
 */
export class Spline {
  readonly stride = this.dofs + 1;
  readonly values = new Float64Array((this.spans + 1 + 2 * PADDING) * this.stride + 1);

  private constructor(
    readonly dofs: number,
    readonly spans: number,
  ) {}

  /** With all control points at 0. The spans of the padding repeat the first and the last. */
  static withDurations(dofs: number, durations: readonly number[], progress: PathProgress): Spline {
    const spline = new Spline(dofs, durations.length);
    const last = durations.length - 1;
    for (let span = -PADDING - 1; span <= last + 1 + PADDING; span++) {
      spline.values[spline.durationIndex(span)] = durations[Math.max(0, Math.min(last, span))];
      progress.tick();
    }
    return spline;
  }

  durationOf(span: number): number {
    return this.values[this.durationIndex(span)];
  }

  durationIndex(span: number): number {
    return (span + 1 + PADDING) * this.stride;
  }

  controlIndex(knot: number): number {
    return (knot + PADDING) * this.stride + 1;
  }

  /** The same curve, taking `factor` times as long. */
  slowDown(factor: number): void {
    for (let index = 0; index < this.values.length; index += this.stride) this.values[index] *= factor;
  }
}

/**
 * The weight, at a knot, of a control point beside its own at `values[at]`: that in the Bézier point on that side,
 * times that point's in the knot. `step` is the stride for the next one, and minus that for the one before.
 */
export function neighbourWeight(values: Float64Array, at: number, step: number): number {
  const near = step > 0 ? at - 1 + step : at - 1;
  const away = values[near - step];
  return (away / (away + values[near])) * (away / (away + values[near] + values[near + step]));
}

/** Moves the control point at `values[at]` so that the spline is at `target` at its knot. */
export function pin(values: Float64Array, at: number, stride: number, target: ArrayLike<number>): void {
  const ofPrevious = neighbourWeight(values, at, -stride);
  const ofNext = neighbourWeight(values, at, stride);
  for (let dof = 0; dof < stride - 1; dof++) {
    const own = values[at + dof];
    const miss =
      target[dof] - own - ofPrevious * (values[at + dof - stride] - own) - ofNext * (values[at + dof + stride] - own);
    values[at + dof] += miss / (1 - ofPrevious - ofNext);
  }
}

/** The control point of a knot that has the state p, v, a, and spans of g before and h after it. */
export const stateControl = (p: number, v: number, a: number, g: number, h: number): number =>
  p + (v * (h - g)) / 3 - (a * g * h) / 6;

/** A spline in its corridor. Each span belongs to one piece. */
export interface Traversal {
  corridor: Corridor;
  spline: Spline;
  /** By piece, and one more for the end: the knot at which it starts. */
  firstKnot: Int32Array;
  /** A guess at how many times as long as a stop it will last, once it is fast. */
  stops: number;
  launch?: Launch;
}

/** About a moving start. The first two spans of its spline last equally long, as do those of the padding. */
export interface Launch {
  /** How long that is, when the start has its speed. */
  span: number;
  /** About how long a stop from there takes. */
  stop: number;
  /** The last piece in which the draft is shaped by the start. */
  lastPiece: number;
}
