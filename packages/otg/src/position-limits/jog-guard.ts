import { CrossingFinder } from '@typev/polyroot';
import { Axis, AxisSolver, Cubic, Profile, ProfileBuilder, SUM_ROUNDING, VelocityChange } from '@typev/profiles';
import type { RangeCheck } from './range-check.js';
import { Turn } from './turn.js';

/** A limit that is this many times farther ahead than the motion and a cycle are long is left to a later plan. */
export const HORIZON = 1e8;
/** A stop's end is a sum over the profile and its own three segments, so it has this many times a sum's rounding. */
const STOP_ROUNDINGS = 8;

/**
 * Keeps an axis under velocity control in its range. The axis follows its profile and coasts on, up to the cut: the
 * last instant from which the fastest stop ends at the limit.
 */
export class JogGuard {
  cycleTime = NaN;
  /** The trajectory lasts this long, so a limit that is reached before then is never left for later. */
  until = NaN;
  /** Set by `guard`: up to when the profile is as it was, and by when it must be planned again. */
  keptUntil = NaN;
  validUntil = NaN;

  private readonly solver = new AxisSolver();
  private readonly turn = new Turn(this.check);
  private readonly turns = new ProfileBuilder();
  private readonly builder = new ProfileBuilder();
  private readonly approach = new Profile();
  private readonly stopping = new Profile();
  private readonly end = new Axis();
  /** The limit that the axis heads for, and its side: 1 for the maximum, -1 for the minimum. */
  private limit = NaN;
  private side = 1;
  /** The segment that holds the cut, and the time at which it starts. */
  private readonly segment = new Cubic();
  private segmentStart = NaN;
  /** Its `x` is the time into that segment, and its `value` how far `stop` from there ends beyond the limit. */
  private readonly finder = new CrossingFinder();
  private readonly atCut = new Cubic();
  private readonly stop = new VelocityChange();

  constructor(private readonly check: RangeCheck) {}

  /** Whether the axis is already stopping at the limit that its target velocity points to, or stands there. */
  isBlocked(): boolean {
    const { stop } = this;
    const { axis, range } = this.check;
    const side = Math.sign(axis.af || axis.vf);
    if (side === 0 || !(axis.jMax > 0)) return false;
    stop.planStop(axis);
    const gap = side > 0 ? range.max - stop.end : stop.end - range.min;
    return gap <= SUM_ROUNDING * (Math.abs(axis.p0) + Math.abs(stop.end));
  }

  /** On false `profile` is as it was, and the check's excursion is that of the best attempt. */
  guard(profile: Profile): boolean {
    const { check, solver, turn, turns } = this;
    this.keptUntil = this.validUntil = Infinity;
    if (this.confine(profile, profile)) return true;

    // A synchronized change of velocity may be too slow, and even the fastest may need a harder turn first.
    this.keptUntil = 0;
    solver.axis.copyFrom(check.axis);
    turns.clear();
    for (let attempt = 0; attempt <= 2; attempt++) {
      if (!this.planApproach()) return false;
      if (this.confine(this.approach, profile)) return true;
      if (!(check.axis.jMax < Infinity && turn.touch(solver.axis, turns, check.excursion.side))) return false;
    }
    return false;
  }

  /** The turns so far, and then the fastest way to the target velocity. */
  private planApproach(): boolean {
    const { solver, approach, builder, end } = this;
    solver.duration = 0;
    if (!solver.solveFrom(approach)) return false;
    builder.clear();
    builder.appendAll(this.turns);
    builder.appendAll(approach);
    end.copyFrom(this.check.axis);
    end.pf = approach.read(approach.count, this.segment).position;
    return builder.writeTo(approach, end);
  }

  /** Writes `source`, cut short if it coasts to a limit, into `profile`, provided that it then stays in the range. */
  private confine(source: Profile, profile: Profile): boolean {
    const { velocity, acceleration } = source.read(source.count, this.segment);
    const heading = acceleration || velocity;
    this.side = heading > 0 ? 1 : -1;
    const result = heading !== 0 && this.cut(source) ? this.stopping : source;
    if (!this.check.admits(result)) return false;
    if (result !== profile) profile.copyFrom(result);
    return true;
  }

  /** Writes the motion that ends at rest into `stopping`. False if there is no limit in sight. */
  private cut(source: Profile): boolean {
    const { stop, finder, side } = this;
    const { axis, range } = this.check;
    this.limit = side > 0 ? range.max : range.min;
    if (!Number.isFinite(this.limit)) return false;
    stop.planStop(axis);
    // An axis that is outside stops where it can.
    if (side * (axis.p0 - this.limit) > 0 && side * (stop.end - this.limit) > 0) this.limit = stop.end;

    const index = this.bracketSegment(source);
    if (index === source.count && finder.lowValue < 0 && !this.bracketCoasting()) return false;
    this.findCut();
    this.keptUntil = Math.min(this.keptUntil, this.segmentStart + finder.x);
    return this.writeStopping(source, index);
  }

  /** Loads the first segment from whose end a stop passes the limit, or else the final state. Returns its index. */
  private bracketSegment(source: Profile): number {
    const { finder, segment } = this;
    this.segmentStart = 0;
    let index = 0;
    for (; index < source.count; index++) {
      if (!(source.read(index, segment).duration > 0)) continue;
      finder.x = finder.high = segment.duration;
      this.planStop();
      finder.highValue = finder.value;
      if (finder.value > 0) break;
      this.segmentStart += segment.duration;
    }
    source.read(index, segment);
    finder.x = finder.low = 0;
    this.planStop();
    finder.lowValue = finder.value;
    return index;
  }

  /** Coasting has no end, so the bracket ends where the axis is well past the limit. False beyond the horizon. */
  private bracketCoasting(): boolean {
    const { finder, segment, stop } = this;
    const way = Math.abs(this.limit - segment.position);
    const v = Math.abs(segment.velocity);
    const a = Math.abs(segment.acceleration);
    finder.x = finder.high = a > 0 ? (2 * v) / a + 2 * Math.sqrt(way / a) : (2 * way) / v;
    // The cut would come after about half of that time, so a quarter of the horizon is safe.
    const horizon = Math.max(HORIZON * Math.max(this.cycleTime, this.segmentStart + stop.duration), 4 * this.until);
    if (a === 0 && finder.high > horizon && stop.duration < Infinity) {
      this.validUntil = 0.25 * horizon;
      return false;
    }
    this.planStop();
    finder.highValue = finder.value;
    return true;
  }

  /** Narrows the bracket down to the cut, and plans the stop from there. */
  private findCut(): void {
    const { finder } = this;
    finder.x = 0;
    finder.tolerance = 0.25 * SUM_ROUNDING * (Math.abs(this.limit) + Math.abs(this.segment.position));
    if (finder.lowValue < -finder.tolerance) for (finder.begin(); finder.next();) this.planStop();
    this.planStop();
  }

  private planStop(): void {
    const { stop, finder, atCut } = this;
    atCut.duration = finder.x;
    stop.plan(atCut.advance(this.segment));
    finder.value = this.side * (stop.end - this.limit);
  }

  private writeStopping(source: Profile, index: number): boolean {
    const { builder, segment, atCut, stop, finder, end } = this;
    builder.clear();
    builder.appendAll(source);
    builder.count = index;
    builder.brakeCount = Math.min(source.brakeCount, index);
    segment.duration = finder.x;
    builder.append(segment);
    // The state at the cut gets an empty segment, since without a jerk limit the stop begins with a jump.
    atCut.duration = atCut.jerk = 0;
    builder.append(atCut);

    // A stop that misses the limit only by rounding is moved onto it, from its second segment on.
    const size = Math.abs(this.check.axis.p0) + Math.abs(atCut.position) + Math.abs(this.limit);
    end.pf = Math.abs(finder.value) <= STOP_ROUNDINGS * SUM_ROUNDING * size ? this.limit : stop.end;
    end.vf = end.af = 0;
    if (stop.firstRamp.duration > 0) stop.hold.position += end.pf - stop.end;
    if (stop.firstRamp.duration + stop.hold.duration > 0) stop.lastRamp.position += end.pf - stop.end;
    stop.time = stop.duration;
    stop.appendTo(builder);
    return builder.writeTo(this.stopping, end);
  }
}
