import { CrossingFinder } from '@typev/polyroot';
import { Axis, ProfileBuilder, type PositionRange, type Profile } from '@typev/profiles';
import { JogLine } from '../solving/jog-line.js';
import type { PhaseJog } from '../solving/phase-jog.js';
import { HORIZON } from './jog-guard.js';

/**
 * What a `JogGuard` does for one axis, for those of a `PhaseJog`: they follow it and coast on, up to the last instant
 * from which they can stop together, in a `JogLine` to rest, before one of them passes the limit that it heads for.
 */
export class JointStop {
  cycleTime = NaN;
  /** Set by `find`. */
  readonly stop = new JogLine(this.jog.axes);
  /** Per member, the limit that its target velocity points to, and whether any has one. */
  private readonly limits = new Float64Array(this.jog.axes.length);
  private isLimited = false;
  /** Its `x` is the time of the cut, and its `value` how far the stop from there passes a limit, in seconds of jog. */
  private readonly finder = new CrossingFinder();
  private readonly builder = new ProfileBuilder();
  private readonly end = new Axis();

  constructor(private readonly jog: PhaseJog) {}

  /** Takes the range of the next member. They must come in their order. */
  limit(member: number, range: PositionRange): void {
    const { vf } = this.jog.axes[member];
    const limit = (this.limits[member] = vf < 0 ? range.min : range.max);
    this.isLimited = (member > 0 && this.isLimited) || (vf !== 0 && Number.isFinite(limit));
  }

  /** After `find`, writes the whole motion of a member. */
  write(member: number, profile: Profile): void {
    const { jog, stop, builder, end } = this;
    builder.clear();
    jog.follow(member, builder);
    stop.follow(member, builder);
    end.pf = stop.state.position;
    end.vf = end.af = 0;
    builder.writeTo(profile, end);
  }

  /** Leaves the cut in the jog's `time`. False if there is no limit in sight, or no such stop. */
  find(): boolean {
    const { jog, finder } = this;
    if (!this.isLimited) return false;
    finder.x = finder.low = 0;
    if (!this.planStop()) return false;
    if (finder.value >= 0) return true;
    finder.lowValue = finder.value;
    finder.x = finder.high = jog.duration;
    if (!this.planStop()) return false;
    if (finder.value <= 0) {
      // While the axes coast, the end of their stop moves along with them.
      if (-finder.value > HORIZON * Math.max(this.cycleTime, jog.duration + this.stop.duration)) return false;
      finder.x -= finder.value;
    } else {
      finder.highValue = finder.value;
      finder.tolerance = Number.EPSILON * (jog.duration + this.stop.duration);
      for (finder.begin(); finder.next();) if (!this.planStop()) return false;
    }
    return this.planStop();
  }

  private planStop(): boolean {
    const { jog, stop, finder, builder } = this;
    jog.time = finder.x;
    for (let member = 0; member < jog.count; member++) {
      builder.clear();
      jog.follow(member, builder);
      stop.start(member, jog.state);
    }
    stop.duration = 0;
    if (!stop.solve()) return false;
    stop.time = stop.duration;
    finder.value = -Infinity;
    for (let member = 0; member < jog.count; member++) {
      const { vf } = jog.axes[member];
      builder.clear();
      stop.follow(member, builder);
      if (vf !== 0) finder.value = Math.max(finder.value, (stop.state.position - this.limits[member]) / vf);
    }
    return true;
  }
}
