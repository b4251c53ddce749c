import { Axis, Extrema, internal, type Profile } from '@typev/profiles';
import { Excursion } from './excursion.js';
import { Range } from './range.js';

const { POSITION, RECORD, ROUNDING } = internal;

/** Error of a position, relative to the distance that the motion covers or, having been replanned, once covered. */
const TRAVEL_NOISE = 2e-12;
/** The limits may be huge stand-ins for "none", so they tell of an earlier motion up to this multiple of the present. */
const INHERITED_CAP = 1e6;

/** Judges the motions of one axis against its range. An axis that starts outside may come back, but go no farther out. */
export class Fence {
  readonly axis = new Axis();
  readonly range = new Range();
  /** Set by `admits`: the worst excursion, negative if there is none, and the rounding in it. */
  readonly excursion = new Excursion();
  tolerance = NaN;
  /** If later than a profile's end, `admits` counts its coasting up to this time. */
  until = NaN;
  private readonly extrema = new Extrema();

  admits(profile: Profile): boolean {
    const { axis, range, extrema } = this;
    const { p0 } = axis;
    extrema.until = this.until;
    extrema.firstSegment = 0;
    extrema.measure(profile);
    const travel = extrema.maxPosition - extrema.minPosition;
    const speed = Math.max(axis.vMax, -axis.vMin);
    const stoppingDistance = speed * (speed / Math.max(axis.aMax, -axis.aMin) + Math.sqrt(speed / axis.jMax));
    const inherited = Math.min(axis.velocityControl ? Infinity : stoppingDistance || 0, range.max - range.min, INHERITED_CAP * travel);
    // A start that rounding has put outside may well have a velocity of rounding too.
    const outside = Math.max(0, p0 - range.max, range.min - p0);
    this.tolerance = ROUNDING * Math.abs(p0) + TRAVEL_NOISE * (travel + inherited + INHERITED_CAP * outside);
    if (!this.isWithin(true)) return false;
    if (p0 <= range.max && p0 >= range.min) return true;

    // Once it is back, the range itself holds.
    const { records } = profile;
    let back = 1;
    while (back <= profile.count && !(records[back * RECORD + POSITION] <= range.max && records[back * RECORD + POSITION] >= range.min)) back++;
    if (back > profile.count) return true;
    extrema.firstSegment = back;
    extrema.measure(profile);
    return this.isWithin(false);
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
