import { Axis, Cubic, Extrema, PositionRange, SUM_ROUNDING, type Profile } from '@typev/profiles';
import { Excursion } from './excursion.js';

/**
 * Error of a position, relative to the distance that the motion covers or, having been replanned, once covered.
 * It is twice what the solver allows for in a sampled state, since a profile may use up that much.
 */
const TRAVEL_ERROR = 2e-12;
/** The limits may be huge stand-ins for "none", so an earlier motion counts up to this multiple of the present one. */
const MAX_EARLIER_TRAVEL = 1e6;

/** Judges the motions of one axis against its range. One that starts outside may come back, but go no farther out. */
export class RangeCheck {
  readonly axis = new Axis();
  readonly range = new PositionRange();
  /** Set by `admits`: the worst excursion, negative if there is none, and the rounding in it. */
  readonly excursion = new Excursion();
  tolerance = NaN;
  /** If later than a profile's end, `admits` counts its coasting up to this time. */
  until = NaN;
  private readonly extrema = new Extrema();
  private readonly segment = new Cubic();

  admits(profile: Profile): boolean {
    const { axis, range, extrema } = this;
    const { p0 } = axis;
    extrema.until = this.until;
    extrema.measure(profile);
    const { v0, a0, vf, af, jMax, velocityControl } = axis;
    const speed = velocityControl
      ? Math.abs(v0) + Math.abs(vf) + (a0 * a0 + af * af) / jMax
      : Math.max(axis.vMax, -axis.vMin);
    const stoppingDistance = speed * (speed / Math.max(axis.aMax, -axis.aMin) + Math.sqrt(speed / jMax)) || 0;
    // The way to a far target adds nothing to the rounding near a limit.
    const weakest = Math.min(axis.aMax, -axis.aMin);
    let slowerStop = stoppingDistance || (speed * speed) / weakest;
    // A stop that underflows is a short one, not one that the limits leave open.
    if (slowerStop === 0 && Math.min(weakest, jMax) < Infinity) slowerStop = Number.MIN_VALUE;
    const nearby = Math.abs(p0) + Math.min(Math.abs(range.min), Math.abs(range.max)) + (slowerStop || 1 / 0);
    const travel = Math.min(extrema.maxPosition - extrema.minPosition, nearby);
    // A jog may once have been any faster.
    const earlier = velocityControl ? MAX_EARLIER_TRAVEL * (stoppingDistance || 1 / 0) : stoppingDistance;
    const inherited = Math.min(earlier, range.max - range.min, MAX_EARLIER_TRAVEL * travel);
    // A start that rounding has put outside may well have a velocity of rounding too.
    const outside = Math.max(0, p0 - range.max, range.min - p0);
    this.tolerance = SUM_ROUNDING * Math.abs(p0) + TRAVEL_ERROR * (travel + inherited + MAX_EARLIER_TRAVEL * outside);
    if (!this.isWithin(true)) return false;
    if (p0 <= range.max && p0 >= range.min) return true;

    // Once it is back, the range itself holds.
    for (let index = 1; index <= profile.count; index++) {
      const { position } = profile.read(index, this.segment);
      if (!(position <= range.max && position >= range.min)) continue;
      extrema.measure(profile, index);
      return this.isWithin(false);
    }
    return true;
  }

  private isWithin(allowsStart: boolean): boolean {
    const { range, extrema, excursion } = this;
    const { p0 } = this.axis;
    const above = extrema.maxPosition - (allowsStart && p0 > range.max ? p0 : range.max);
    const below = (allowsStart && p0 < range.min ? p0 : range.min) - extrema.minPosition;
    const upper = !(below > above);
    excursion.side = upper ? 1 : -1;
    excursion.limit = upper ? range.max : range.min;
    excursion.amount = upper ? extrema.maxPosition - range.max : range.min - extrema.minPosition;
    excursion.time = upper ? extrema.timeOfMax : extrema.timeOfMin;
    return Math.max(above, below) <= this.tolerance && this.tolerance < Infinity;
  }
}
