import { SUM_ROUNDING, type Axis } from '@typev/profiles';
import { LIMIT_ROUNDING } from '../trajectory/peaks.js';
import type { Envelope } from './envelope.js';
import { Ranges } from './ranges.js';

/** What a level of an envelope's tree costs, beside an axis that stays within one segment. */
const WORK_PER_LEVEL = 0.5;

/**
 * A stretch of the plan, as seen in the direction of travel. Going back along x(s) is going forward along x(−s), so
 * times here are `direction` × s, and no speed is negative.
 */
export class Outlook {
  /** 1 or −1. */
  direction = 1;
  /** The greatest speed that may be asked for in this direction. */
  topSpeed = NaN;
  /** Set before `look`. The times count from `origin`, as in an `Instant`. */
  origin = NaN;
  from = NaN;
  to = NaN;
  /** Set by `look`: what each axis does on the stretch. */
  readonly ranges: readonly Ranges[];
  /** Set by `look`: the greatest steady speed that keeps the limits there, and the same with room for rounding. */
  ceiling = NaN;
  maxSpeed = NaN;
  /** For a caller that bounds its work. A `look` adds 1, or more where it spans many segments. */
  work = NaN;

  constructor(
    private readonly envelopes: readonly Envelope[],
    readonly limits: readonly Axis[],
  ) {
    this.ranges = envelopes.map(() => new Ranges());
    this.origin = this.work = 0;
    this.topSpeed = 1;
  }

  look(): void {
    const { envelopes, direction, from } = this;
    const to = this.to * (1 + direction * SUM_ROUNDING);
    let levels = 0;
    for (let dof = 0; dof < envelopes.length; dof++) {
      const ranges = this.ranges[dof];
      ranges.origin = this.origin;
      ranges.from = Math.min(direction * from, direction * to);
      ranges.to = Math.max(direction * from, direction * to);
      levels += envelopes[dof].measure(ranges);
      if (direction < 0) ranges.mirror();
    }
    this.work += 1 + (WORK_PER_LEVEL * levels) / envelopes.length;
    this.ceiling = this.maxSpeed = 1;
    if (direction < 0 || this.topSpeed > 1) this.findCeiling();
  }

  /** At a steady speed σ, the velocity is x′σ, the acceleration x″σ² and the jerk x‴σ³. */
  private findCeiling(): void {
    let linear = 1 / 0;
    let square = 1 / 0;
    let cube = 1 / 0;
    for (let dof = 0; dof < this.ranges.length; dof++) {
      const { minVelocity, maxVelocity, minAcceleration, maxAcceleration, minJerk, maxJerk } = this.ranges[dof];
      const { vMin, vMax, aMin, aMax, dMax, jMax, hasBrakingLimit } = this.limits[dof];
      const jerk = Math.max(maxJerk, -minJerk);
      if (maxVelocity > 0) linear = Math.min(linear, vMax / maxVelocity);
      if (minVelocity < 0) linear = Math.min(linear, Math.abs(vMin / minVelocity));
      // Where an axis may go either way on the stretch, its limits on braking and on speeding up both hold.
      const forward = !hasBrakingLimit || maxVelocity >= 0;
      const backward = !hasBrakingLimit || minVelocity <= 0;
      const up = Math.min(forward ? aMax : 1 / 0, hasBrakingLimit && backward ? dMax : 1 / 0);
      const down = Math.min(backward ? -aMin : 1 / 0, hasBrakingLimit && forward ? dMax : 1 / 0);
      // Going back turns the plan's braking into speeding up.
      const least = hasBrakingLimit && this.direction < 0 ? 0 : 1;
      if (maxAcceleration > 0) square = Math.min(square, Math.max(least, up / maxAcceleration));
      if (minAcceleration < 0) square = Math.min(square, Math.max(least, down / -minAcceleration));
      if (jerk > 0) cube = Math.min(cube, jMax / jerk);
    }
    // The plan was checked at the speed 1. Going back changes which limit the velocity meets.
    if (this.direction > 0) linear = Math.max(linear, 1);
    const ceiling = Math.min(linear, Math.sqrt(square), Math.max(1, Math.cbrt(cube)));
    this.ceiling = Math.min(this.topSpeed, ceiling);
    this.maxSpeed = Math.min(this.topSpeed, ceiling * (1 + LIMIT_ROUNDING));
  }
}
