import type { Capsule } from '../../route/capsule.js';

/**
 * A walk along a capsule's segment that never goes back, and stays within the radius of some points in turn.
 * If there is one for the Bézier points of a curve, then by convexity there is one for the whole curve.
 */
export class Walk {
  /** How far it must have come by now. */
  private covered = 0;

  constructor(readonly capsule: Capsule) {}

  /** Goes on to a point, as `Capsule.measure` has found it. False if that is too far back. */
  reaches(along: number, squaredDistance: number): boolean {
    const { radius, length } = this.capsule;
    const beyond = along < 0 ? along : Math.max(0, along - length);
    const leeway = Math.sqrt(radius * radius - squaredDistance + beyond * beyond);
    this.covered = Math.max(this.covered, along - leeway);
    return this.covered <= along + leeway;
  }
}
