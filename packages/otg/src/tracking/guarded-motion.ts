import { CrossingFinder } from '@typev/polyroot';
import { Cubic, SteeredChange, SUM_ROUNDING, VelocityChange, type Axis, type PositionRange } from '@typev/profiles';

/**
 * An axis that can only be steered within its limits. Each move heads for a velocity that the limits allow, and
 * gives way to the fastest stop at the last instant from which that stays in the range.
 * Positions count from the start of the cycle.
 */
export class GuardedMotion {
  /** The present state, and the next move from there. */
  readonly now = new Cubic();
  readonly change = new SteeredChange();
  /** How long `move` follows it. */
  time = NaN;
  /** What is left of the cycle. */
  left = NaN;
  /** Set by `measureStop`: how far `stop` gets beyond the range, and on which side. */
  excess = NaN;
  side = 1;
  /** The rounding in `excess`. */
  noise = NaN;
  readonly stop = new VelocityChange();

  private limited = false;
  private floor = NaN;
  private ceiling = NaN;
  private readonly finder = new CrossingFinder();

  constructor(private readonly axis: Axis) {}

  begin(range: PositionRange): void {
    const { axis, now } = this;
    now.startAt(axis);
    now.position = 0;
    this.limited = range.isLimited;
    if (!this.limited) return;
    this.floor = range.min - axis.p0;
    this.ceiling = range.max - axis.p0;
    this.stop.limitToStop(axis);
  }

  /** Plans the hardest move in a direction: to the velocity limit. */
  push(direction: number): void {
    const { axis, change } = this;
    change.limitTo(axis);
    change.goal = direction > 0 ? axis.vMax : axis.vMin;
    change.plan(this.now);
  }

  /** Follows the planned `change` for `time`, or to the end of the cycle. */
  move(): void {
    const { change } = this;
    const time = Math.min(this.time, this.left);
    if (!(time > 0)) return;
    this.left -= time;
    change.time = time;
    change.sample();
    if (this.limited) {
      this.measureStop(change.state);
      if (this.excess > this.noise) this.brakeInTime();
    }
    this.now.copyFrom(change.state);
  }

  /** Follows the planned `change` to the end of the cycle. */
  finish(): void {
    this.time = this.left;
    this.move();
  }

  /** Plans `stop` from a state. */
  measureStop(start: Cubic): void {
    const { stop } = this;
    stop.plan(start);
    stop.measureSweep();
    // A stop that never ends is not beyond a limit that is missing.
    const above = Math.min(stop.highest, Number.MAX_VALUE) - this.ceiling;
    const below = this.floor - Math.max(stop.lowest, -Number.MAX_VALUE);
    this.side = below > above ? -1 : 1;
    this.excess = below > above ? below : above;
    // A turn on the way has none of the rounding of what comes after it.
    const farthest = below > above ? stop.lowest : stop.highest;
    const way = farthest === stop.end ? Math.abs(stop.lowest) + Math.abs(stop.highest) : Math.abs(farthest);
    const size = 0.25 * Math.abs(this.axis.p0) + way;
    this.noise = size < Infinity ? SUM_ROUNDING * size : 0;
  }

  /** Cuts the move short. An axis that was bound to be outside anyway may go on if that makes it no worse. */
  private brakeInTime(): void {
    const { change, stop, finder, side, excess } = this;
    const { time } = change;
    this.measureStop(this.now);
    const before = side > 0 ? stop.highest - this.ceiling : this.floor - stop.lowest;
    if (excess < before - this.noise) return;
    let cut = 0;
    if (before < -this.noise) {
      finder.low = 0;
      finder.high = time;
      finder.lowValue = before;
      finder.highValue = excess;
      finder.tolerance = this.noise;
      for (finder.begin(); finder.next(); finder.value = this.excess) this.stopFromCut();
      this.stopFromCut();
      cut = finder.x;
    }
    stop.time = time - cut;
    stop.sample();
    change.state.copyFrom(stop.state);
  }

  private stopFromCut(): void {
    const { change } = this;
    change.time = this.finder.x;
    change.sample();
    this.measureStop(change.state);
  }
}
