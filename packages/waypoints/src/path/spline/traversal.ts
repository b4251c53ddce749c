import type { Corridor } from '../corridor/corridor.js';
import type { Spline } from './spline.js';

/** A spline in its corridor. Each span belongs to one piece. */
export interface Traversal {
  corridor: Corridor;
  spline: Spline;
  /** By piece, and one more for the end: the knot at which it starts. */
  firstKnot: Int32Array;
}
