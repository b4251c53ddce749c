import { Axis, AxisSolver, internal, Profile } from '@typev/profiles';
import { Draft } from './draft.js';
import type { Fence } from './range-check.js';
import { Turn } from './turn.js';

const { ACCELERATION, DURATION, JERK, POSITION, RECORD, ROUNDING, VELOCITY } = internal;

/** A limit that is this many times farther ahead than the motion and a cycle are long is left to a later plan. */
const HORIZON = 1e8;

/**
 * Keeps an axis under velocity control in its range. The axis follows its profile and coasts on, up to the last
 * instant from which the fastest stop ends at the limit.
 */
export class JogGuard {
  cycleTime = NaN;
  /** The trajectory lasts this long, so a limit that is reached before then is never left for later. */
  until = NaN;
  /** Set by `guard`: up to when the profile is as it was, and by when it must be planned again. */
  keptUntil = NaN;
  validUntil = NaN;
  private readonly solver = new AxisSolver();
  private readonly fastest = new Profile();
  private readonly approach = new Draft();
  private readonly draft = new Draft();
  private readonly stop = new internal.SpeedChange();
  private readonly crossing = new internal.Crossing();
  private readonly end = new Axis();
  private readonly turn: Turn;
  private limit = NaN;
  private excess = NaN;

  constructor(private readonly fence: Fence) {
    this.turn = new Turn(fence);
    this.stop.goal = 0;
  }

  /** Whether the axis is already stopping at the limit that its target velocity points to, or stands there. */
  isBlocked(): boolean {
    const { stop } = this;
    const { axis, range } = this.fence;
    const side = Math.sign(axis.af || axis.vf);
    if (side === 0 || !(axis.jMax > 0)) return false;
    this.planStopAtStart();
    const gap = side > 0 ? range.max - stop.end : stop.end - range.min;
    return gap <= ROUNDING * (Math.abs(axis.p0) + Math.abs(stop.end));
  }

  /** On false `profile` is as it was, and the fence's excursion is that of the best attempt. */
  guard(profile: Profile): boolean {
    const { fence, approach, solver, turn } = this;
    this.keptUntil = this.validUntil = Infinity;
    if (this.confine(profile, profile)) return true;

    // A synchronized change of velocity may be too slow, and even the fastest may need a harder turn first.
    this.keptUntil = 0;
    solver.axis.copyFrom(fence.axis);
    approach.count = turn.elapsed = 0;
    for (let turns = 0; turns <= 2; turns++) {
      solver.prepare();
      solver.duration = 0;
      const { count } = approach;
      if (!solver.advance() || !solver.build(this.fastest) || !this.closeApproach()) return false;
      if (this.confine(approach, profile)) return true;
      approach.count = count;
      if (!(fence.axis.jMax < Infinity && turn.touch(solver.axis, approach, fence.excursion.side))) return false;
    }
    return false;
  }

  private closeApproach(): boolean {
    const { approach, fastest, end } = this;
    approach.brakeCount = approach.count === 0 ? fastest.brakeCount : 0;
    approach.append(fastest, fastest.count, true);
    end.copyFrom(this.fence.axis);
    end.pf = fastest.records[fastest.count * RECORD + POSITION];
    return approach.close(end);
  }

  /** Writes `source`, cut short if it coasts to a limit, into `profile`, provided that it then stays in the range. */
  private confine(source: Profile, profile: Profile): boolean {
    const { fence, draft } = this;
    const last = source.count * RECORD;
    const side = Math.sign(source.records[last + ACCELERATION] || source.records[last + VELOCITY]);
    const isCut = side !== 0 && this.cut(source, side);
    if (!fence.admits(isCut ? draft : source)) return false;
    if (isCut) draft.copyTo(profile);
    else if (source !== profile) this.approach.copyTo(profile);
    return true;
  }

  /** Writes the motion that ends at rest into the draft. False if there is no limit in sight. */
  private cut(source: Profile, side: number): boolean {
    const { fence, stop, crossing } = this;
    const { axis, range } = fence;
    const { records } = source;
    this.limit = side > 0 ? range.max : range.min;
    if (!Number.isFinite(this.limit)) return false;
    this.planStopAtStart();
    // An axis that is outside stops where it can.
    if (side * (axis.p0 - this.limit) > 0 && side * (stop.end - this.limit) > 0) this.limit = stop.end;

    // Finds the segment in which the stop's end passes the limit. The last is the coasting.
    let offset = 0;
    let elapsed = 0;
    for (; ; offset += RECORD) {
      crossing.x = 0;
      this.stopAtCrossing(records, offset, side);
      crossing.lowValue = this.excess;
      crossing.x = crossing.high = records[offset + DURATION];
      if (offset === source.count * RECORD) break;
      if (!(crossing.high > 0)) continue;
      this.stopAtCrossing(records, offset, side);
      if (this.excess > 0) break;
      elapsed += crossing.high;
    }
    if (offset === source.count * RECORD && crossing.lowValue < 0) {
      const way = Math.abs(this.limit - records[offset + POSITION]);
      const v = Math.abs(records[offset + VELOCITY]);
      const a = Math.abs(records[offset + ACCELERATION]);
      // By then the axis itself is well past the limit.
      crossing.x = crossing.high = a > 0 ? (2 * v) / a + 2 * Math.sqrt(way / a) : (2 * way) / v;
      const near = Math.max(HORIZON * Math.max(this.cycleTime, elapsed + stop.duration), 4 * this.until);
      if (a === 0 && crossing.high > near && stop.duration < Infinity) {
        this.validUntil = 0.25 * near;
        return false;
      }
      this.stopAtCrossing(records, offset, side);
    }

    crossing.x = 0;
    crossing.tolerance = ROUNDING * (Math.abs(this.limit) + Math.abs(records[offset + POSITION])) * 0.25;
    if (crossing.lowValue < -crossing.tolerance) {
      crossing.low = 0;
      crossing.highValue = this.excess;
      for (crossing.begin(); crossing.next(); crossing.value = this.excess) this.stopAtCrossing(records, offset, side);
    }
    this.stopAtCrossing(records, offset, side);
    this.keptUntil = Math.min(this.keptUntil, elapsed + crossing.x);
    return this.writeDraft(source, offset / RECORD);
  }

  private writeDraft(source: Profile, index: number): boolean {
    const { draft, stop, end } = this;
    const { records } = draft;
    const { axis } = this.fence;
    draft.count = 0;
    draft.append(source, index + 1, true);
    draft.brakeCount = Math.min(source.brakeCount, index);
    records[index * RECORD + DURATION] = this.crossing.x;

    // The state at the cut gets a record of its own, since without a jerk limit the stop begins with a jump.
    const offset = draft.count++ * RECORD;
    records[offset + DURATION] = records[offset + JERK] = 0;
    records[offset + POSITION] = stop.p0;
    records[offset + VELOCITY] = stop.v0;
    records[offset + ACCELERATION] = stop.a0;
    const isRounding = Math.abs(this.excess) <= 8 * ROUNDING * (Math.abs(axis.p0) + Math.abs(stop.p0) + Math.abs(this.limit));
    end.pf = isRounding ? this.limit : stop.end;
    end.vf = end.af = 0;
    stop.time = stop.duration;
    stop.appendTo(draft);
    for (let moved = offset + 2 * RECORD; moved < draft.count * RECORD; moved += RECORD) records[moved + POSITION] += end.pf - stop.end;
    draft.close(end);
    return true;
  }

  private planStopAtStart(): void {
    const { stop } = this;
    const { axis } = this.fence;
    stop.limitTo(axis);
    stop.p0 = axis.p0;
    stop.v0 = axis.v0;
    stop.a0 = axis.a0;
    stop.plan();
  }

  private stopAtCrossing(records: Float64Array, offset: number, side: number): void {
    const { stop } = this;
    const t = this.crossing.x;
    const v = records[offset + VELOCITY];
    const a = records[offset + ACCELERATION];
    const gained = t * records[offset + JERK];
    stop.p0 = records[offset + POSITION] + t * (v + t * (0.5 * a + gained * (1 / 6)));
    stop.v0 = v + t * (a + 0.5 * gained);
    stop.a0 = a + gained;
    stop.plan();
    this.excess = side * (stop.end - this.limit);
  }
}
