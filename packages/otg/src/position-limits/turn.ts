import { CrossingFinder } from '@typev/polyroot';
import { gainOnRamp, SUM_ROUNDING, VelocityChange, type Axis, type ProfileBuilder } from '@typev/profiles';
import type { RangeCheck } from './range-check.js';

/**
 * Ways to begin a motion that keep an axis off a position limit. Each appends its segments to a builder, and moves
 * the start state of the axis to where they end.
 */
export class Turn {
  /** The sum of their durations. The caller resets it. */
  elapsed = NaN;
  private readonly change = new VelocityChange();
  /** Its `x` is the velocity headed for, and its `value` how far the turn is beyond the limit. */
  private readonly finder = new CrossingFinder();
  private limit = NaN;

  constructor(private readonly check: RangeCheck) {}

  /** The fastest stop. False if the axis is at rest already. */
  stop(axis: Axis, builder: ProfileBuilder): boolean {
    const { change } = this;
    change.planStop(axis);
    if (!(change.duration > 0 && change.duration < Infinity)) return false;
    change.time = change.duration;
    this.take(axis, builder);
    return true;
  }

  /**
   * A stop lets go of the brake before the velocity is zero, so braking on into reverse turns sooner. This is the
   * gentlest such turn that just touches the limit on `side`. False if a stop does not pass it, or every turn does.
   */
  touch(axis: Axis, builder: ProfileBuilder, side: number): boolean {
    const { change, finder } = this;
    const { range, tolerance } = this.check;
    const { p0, aMax, aMin, dMax, hasBrakingLimit } = this.check.axis;
    this.limit = side > 0 ? Math.max(range.max, p0) : Math.min(range.min, p0);
    change.planStop(axis);
    const settled = axis.v0 + gainOnRamp(axis.a0, axis.jMax);
    if (!(side * axis.v0 > 0 || side * settled > 0)) return false;

    // From this velocity on, the turn comes before the brake is let go.
    const backward = axis.velocityControl ? 1 / 0 : side > 0 ? -axis.vMin : axis.vMax;
    // Under a braking limit it must be let go so far that the axis leaves within its other limit.
    const hardest = hasBrakingLimit ? Math.min(dMax, side > 0 ? -aMin : aMax) : 1 / 0;
    finder.low = -Math.min(
      backward,
      gainOnRamp(hardest, axis.jMax),
      Math.abs(axis.v0) + (axis.a0 * axis.a0) / axis.jMax,
    );
    finder.x = finder.high = 0;
    this.planTurn(side);
    if (!(finder.value > 0)) return false;
    finder.highValue = finder.value;
    finder.x = finder.low;
    this.planTurn(side);
    if (!(finder.value <= tolerance)) return false;
    if (finder.value < 0) {
      finder.lowValue = finder.value;
      finder.tolerance = SUM_ROUNDING * Math.abs(change.state.position - axis.p0);
      for (finder.begin(); finder.next();) this.planTurn(side);
      this.planTurn(side);
    }
    this.take(axis, builder);
    axis.v0 = 0;
    return true;
  }

  private planTurn(side: number): void {
    const { change, finder } = this;
    change.goal = side * finder.x;
    change.plan(change.firstRamp);
    change.findPassage(-side);
    change.sample();
    finder.value = side * (change.state.position - this.limit);
  }

  private take(axis: Axis, builder: ProfileBuilder): void {
    const { change } = this;
    change.appendTo(builder);
    this.elapsed += change.time;
    axis.p0 = change.state.position;
    axis.v0 = change.state.velocity;
    axis.a0 = change.state.acceleration;
  }
}
