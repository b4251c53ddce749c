import { internal, type Axis } from '@typev/profiles';
import type { Fence } from './range-check.js';

/**
 * Ways to begin a motion that keep an axis off a position limit. Each appends its segments to a list, and moves
 * the start state of the axis to where they end.
 */
export class Turn {
  /** The sum of their durations. The caller resets it. */
  elapsed = NaN;
  private readonly change = new internal.SpeedChange();
  private readonly crossing = new internal.Crossing();
  private limit = NaN;
  private excess = NaN;

  constructor(private readonly fence: Fence) {}

  /** The fastest stop. False if the axis is at rest already. */
  stop(axis: Axis, list: internal.SegmentList): boolean {
    const { change } = this;
    this.planStop(axis);
    if (!(change.duration > 0 && change.duration < Infinity)) return false;
    change.time = change.duration;
    change.sample();
    this.take(axis, list);
    return true;
  }

  /**
   * A stop lets go of the brake before the velocity is zero, so braking on into reverse turns sooner. This is the
   * gentlest such turn that just touches the limit on `side`. False if a stop does not pass it, or every turn does.
   */
  touch(axis: Axis, list: internal.SegmentList, side: number): boolean {
    const { change, crossing } = this;
    const { range, tolerance } = this.fence;
    const { p0 } = this.fence.axis;
    this.limit = side > 0 ? Math.max(range.max, p0) : Math.min(range.min, p0);
    this.planStop(axis);
    const settled = axis.v0 + (0.5 * axis.a0 * Math.abs(axis.a0)) / axis.jMax;
    if (!(side * axis.v0 > 0 || side * settled > 0)) return false;

    // The unknown is the velocity headed for. From this one on, the turn comes before the brake is let go.
    const backward = axis.velocityControl ? Infinity : side > 0 ? -axis.vMin : axis.vMax;
    crossing.low = -Math.min(backward, Math.abs(axis.v0) + (axis.a0 * axis.a0) / axis.jMax);
    crossing.x = crossing.high = 0;
    this.turnAtCrossing(side);
    if (!(this.excess > 0)) return false;
    crossing.highValue = this.excess;
    crossing.x = crossing.low;
    this.turnAtCrossing(side);
    if (!(this.excess <= tolerance)) return false;
    if (this.excess < 0) {
      crossing.lowValue = this.excess;
      crossing.tolerance = internal.ROUNDING * Math.abs(change.position - axis.p0);
      for (crossing.begin(); crossing.next(); crossing.value = this.excess) this.turnAtCrossing(side);
      this.turnAtCrossing(side);
    }
    change.velocity = 0;
    this.take(axis, list);
    return true;
  }

  private planStop(axis: Axis): void {
    const { change } = this;
    change.limitTo(axis);
    change.p0 = axis.p0;
    change.v0 = axis.v0;
    change.a0 = axis.a0;
    change.goal = change.level = 0;
    change.plan();
  }

  private turnAtCrossing(side: number): void {
    const { change } = this;
    change.goal = side * this.crossing.x;
    change.plan();
    change.findPassage(-side);
    change.sample();
    this.excess = side * (change.position - this.limit);
  }

  private take(axis: Axis, list: internal.SegmentList): void {
    const { change } = this;
    change.appendTo(list);
    this.elapsed += change.time;
    axis.p0 = change.position;
    axis.v0 = change.velocity;
    axis.a0 = change.acceleration;
  }
}
