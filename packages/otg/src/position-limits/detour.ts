import { Axis, AxisSolver, Cubic, NO_BRAKING_LIMIT, Profile, ProfileBuilder } from '@typev/profiles';
import type { RangeCheck } from './range-check.js';
import { Turn } from './turn.js';

/** Each remedy adds at most three segments to one end. */
const MAX_REMEDIES = 5;

/**
 * Finds another profile for an axis under position control whose own leaves the range.
 *
 * Between its ends a solved profile moves one way, so it can leave the range only where it turns round: after
 * the start, or before the target. Such a turn is replaced by one that just touches the limit, or else by a full
 * stop, and the middle is solved again. The end is the start of the same problem played backward.
 */
export class Detour {
  /** In: the duration wanted. Out: that of the profile found, which is longer if need be. */
  duration = NaN;
  private readonly solver = new AxisSolver();
  /** The check's axis, with the target velocity that its profile has. */
  private readonly axis = new Axis();
  private readonly end = new Cubic();
  private readonly reversed = new Axis();
  private readonly middle = new Profile();
  private readonly head = new ProfileBuilder();
  private readonly tail = new ProfileBuilder();
  private readonly whole = new ProfileBuilder();
  private readonly candidate = new Profile();
  private readonly turn = new Turn(this.check);
  private wanted = NaN;

  constructor(private readonly check: RangeCheck) {}

  /** Replaces `profile`, which the check has just refused. On false it is as it was. */
  find(profile: Profile): boolean {
    const { axis, candidate } = this;
    const { side } = this.check.excursion;
    axis.copyFrom(this.check.axis);
    if (!(axis.jMax > 0 && axis.jMax < Infinity)) return false;
    if (axis.softTargetVelocity) axis.vf = profile.read(profile.count, this.end).velocity;
    axis.softTargetVelocity = false;
    this.wanted = this.duration;
    this.duration = Infinity;
    // Where there is just one turn, either end may be the one that has to give.
    for (let attempt = 0; attempt < 2 && this.duration > this.wanted; attempt++) {
      if (!this.attempt(side, attempt === 0) || !(candidate.duration < this.duration)) continue;
      this.duration = candidate.duration;
      profile.copyFrom(candidate);
    }
    return this.duration < Infinity;
  }

  private attempt(firstSide: number, headFirst: boolean): boolean {
    const { axis, check, solver, reversed, turn } = this;
    solver.axis.copyFrom(axis);
    reversed.copyFrom(axis);
    reversed.p0 = axis.pf;
    reversed.v0 = 0 - axis.vf;
    reversed.a0 = axis.af;
    reversed.vMax = 0 - axis.vMin;
    reversed.vMin = 0 - axis.vMax;
    // Played backward, speeding up is a stop.
    reversed.dMax = NO_BRAKING_LIMIT;
    this.head.clear();
    this.tail.clear();
    turn.elapsed = 0;
    for (let remedies = 0, side = firstSide; remedies < MAX_REMEDIES; remedies++, side = check.excursion.side) {
      if (!this.remedy(side, headFirst) || !this.solveMiddle()) return false;
      if (check.admits(this.candidate)) return true;
    }
    return false;
  }

  private remedy(side: number, headFirst: boolean): boolean {
    const { turn, reversed, head, tail } = this;
    const { axis } = this.solver;
    const first = headFirst ? axis : reversed;
    const second = headFirst ? reversed : axis;
    if (turn.touch(first, headFirst ? head : tail, side) || turn.touch(second, headFirst ? tail : head, side))
      return true;
    if (axis.softLimits) {
      axis.softLimits = false;
      return true;
    }
    return turn.stop(first, headFirst ? head : tail) || turn.stop(second, headFirst ? tail : head);
  }

  private solveMiddle(): boolean {
    const { solver, reversed, middle, head, whole, candidate } = this;
    const { elapsed } = this.turn;
    solver.axis.pf = reversed.p0;
    solver.axis.vf = 0 - reversed.v0;
    solver.axis.af = reversed.a0;
    const left = (solver.duration = Math.max(0, this.wanted - elapsed));
    if (!(left > 0 ? solver.solveNear(middle) : solver.solveFrom(middle))) return false;
    // A turn must leave the axis within its limits.
    if (head.count > 0 && middle.brakes) return false;

    whole.clear();
    whole.appendAll(head);
    whole.appendAll(middle, false);
    whole.appendReversed(this.tail);
    if (!whole.writeTo(candidate, this.axis)) return false;
    const isOnTime = left > 0 && solver.duration === left;
    if (isOnTime || candidate.duration < this.wanted) candidate.duration = this.wanted;
    return true;
  }
}
