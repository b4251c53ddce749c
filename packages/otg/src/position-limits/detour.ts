import { Axis, AxisSolver, Profile } from '@typev/profiles';
import { Draft } from './draft.js';
import type { Fence } from './range-check.js';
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
  private readonly reversed = new Axis();
  private readonly middle = new Profile();
  private readonly head = new Draft();
  private readonly tail = new Draft();
  private readonly draft = new Draft();
  private readonly turn: Turn;
  private wanted = NaN;

  constructor(private readonly fence: Fence) {
    this.turn = new Turn(fence);
  }

  /** Replaces `profile`, which the fence has just refused. On false it is as it was. */
  find(profile: Profile): boolean {
    const { axis, excursion } = this.fence;
    if (!(axis.jMax > 0 && axis.jMax < Infinity)) return false;
    const { side } = excursion;
    const { draft } = this;
    this.wanted = this.duration;
    this.duration = Infinity;
    // Where there is just one turn, either end may be the one that has to give.
    for (let attempt = 0; attempt < 2 && this.duration > this.wanted; attempt++) {
      if (!this.attempt(side, attempt === 0) || !(draft.duration < this.duration)) continue;
      this.duration = draft.duration;
      draft.copyTo(profile);
    }
    return this.duration < Infinity;
  }

  private attempt(firstSide: number, headFirst: boolean): boolean {
    const { fence, solver, reversed, turn } = this;
    const { axis } = fence;
    solver.axis.copyFrom(axis);
    reversed.copyFrom(axis);
    reversed.p0 = axis.pf;
    reversed.v0 = 0 - axis.vf;
    reversed.a0 = axis.af;
    reversed.vMax = 0 - axis.vMin;
    reversed.vMin = 0 - axis.vMax;
    this.head.count = this.tail.count = turn.elapsed = 0;
    for (let remedies = 0, side = firstSide; remedies < MAX_REMEDIES; remedies++, side = fence.excursion.side) {
      if (!this.remedy(side, headFirst) || !this.solveMiddle()) return false;
      if (fence.admits(this.draft)) return true;
    }
    return false;
  }

  private remedy(side: number, headFirst: boolean): boolean {
    const { turn, reversed, head, tail } = this;
    const { axis } = this.solver;
    const first = headFirst ? axis : reversed;
    const second = headFirst ? reversed : axis;
    if (turn.touch(first, headFirst ? head : tail, side) || turn.touch(second, headFirst ? tail : head, side)) return true;
    if (axis.softLimits) {
      axis.softLimits = false;
      return true;
    }
    return turn.stop(first, headFirst ? head : tail) || turn.stop(second, headFirst ? tail : head);
  }

  private solveMiddle(): boolean {
    const { solver, reversed, middle, head, draft } = this;
    const { elapsed } = this.turn;
    solver.axis.pf = reversed.p0;
    solver.axis.vf = 0 - reversed.v0;
    solver.axis.af = reversed.a0;
    solver.prepare();
    const left = (solver.duration = Math.max(0, this.wanted - elapsed));
    let onTime = left > 0 && solver.fits();
    if (left > 0 && !onTime) onTime = solver.seek() && Math.abs(solver.duration - left) <= solver.timeTolerance;
    if (!onTime) {
      solver.duration = left;
      if (!solver.advance()) return false;
    }
    // A turn must leave the axis within its limits.
    if (!solver.build(middle) || (head.count > 0 && middle.brakes)) return false;

    draft.count = 0;
    draft.brakeCount = middle.brakeCount;
    draft.append(head, head.count, false);
    draft.append(middle, middle.count, false);
    draft.appendReversed(this.tail);
    if (!draft.close(this.fence.axis)) return false;
    if (onTime || draft.duration < this.wanted) draft.duration = this.wanted;
    return true;
  }
}
