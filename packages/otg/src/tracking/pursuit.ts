import { CrossingFinder } from '@typev/polyroot';
import { SUM_ROUNDING, type Cubic } from '@typev/profiles';
import type { AxisCycle } from './axis-cycle.js';
import type { Forecast } from './forecast.js';
import type { GuardedMotion } from './guarded-motion.js';
import { Merge } from './merge.js';

/** A miss below this share of what one cycle can steer is left to a later step. Chasing it would cost its cube root. */
const NEGLIGIBLE = 1e-8;

/**
 * One cycle of the time-optimal way to a signal. Seen from the signal, that is a move to rest at the origin: push
 * toward it as hard as the limits allow, until the fastest stop in that frame, the merge, ends on it.
 */
export class Pursuit {
  private readonly axis = this.cycle.axis;
  private readonly merge = new Merge();
  private readonly finder = new CrossingFinder();
  /** The rounding in the merge's end. */
  private noise = NaN;

  constructor(
    private readonly cycle: AxisCycle,
    private readonly forecast: Forecast,
    private readonly motion: GuardedMotion,
  ) {}

  /** Moves `motion` to the end of the cycle. */
  run(): void {
    const { axis, merge, motion } = this;
    merge.limitTo(axis, this.forecast);
    motion.change.time = 0;
    this.planMerge(motion.now);
    const aims = Math.abs(merge.end) <= this.noise + NEGLIGIBLE * this.cycle.steerable;
    if (!axis.velocityControl && !aims) this.approach(merge.end < 0 ? 1 : -1);
    if (motion.left > 0) this.followMerge();
    if (motion.left > 0) this.keepPace();
  }

  private approach(direction: number): void {
    const { merge, motion, finder } = this;
    finder.lowValue = direction * merge.end;
    motion.push(direction);
    finder.x = finder.high = motion.left;
    this.mergeAfterPush();
    if (direction * merge.end > 0) {
      finder.low = 0;
      finder.highValue = direction * merge.end;
      finder.tolerance = this.noise;
      for (finder.begin(); finder.next(); finder.value = direction * merge.end) this.mergeAfterPush();
      if (motion.change.time !== finder.x) this.mergeAfterPush();
    }
    motion.time = finder.x;
    motion.move();
  }

  private mergeAfterPush(): void {
    const { change } = this.motion;
    change.time = this.finder.x;
    change.sample();
    this.planMerge(change.state);
  }

  /** From the state that the axis has at the `time` of the motion's change. */
  private planMerge(state: Cubic): void {
    const { merge, motion } = this;
    const { start } = merge;
    const { signal } = this.forecast;
    // The signal at that time, and the axis as seen from it.
    start.duration = motion.change.time - motion.left;
    start.advance(signal);
    merge.signalVelocity = start.velocity;
    start.position = state.position - start.position;
    start.velocity = state.velocity - start.velocity;
    start.acceleration = state.acceleration - start.acceleration;
    merge.plan();
    const travel = (Math.abs(signal.velocity) + Math.abs(state.velocity)) * (merge.duration + motion.left);
    this.noise =
      SUM_ROUNDING * (0.5 * Math.abs(this.axis.p0) + Math.abs(signal.position) + (travel < Infinity ? travel : 0));
  }

  /** The merge as two pushes, which keep the real limits however wrong the forecast is. */
  private followMerge(): void {
    const { merge, motion } = this;
    motion.time = merge.push;
    motion.push(merge.sign);
    motion.move();
    if (!(motion.left > 0)) return;
    motion.time = merge.release;
    motion.push(-merge.sign);
    motion.move();
  }

  /** The merge is over, but the signal's own state was not allowed or not quite in reach. */
  private keepPace(): void {
    const { axis, motion } = this;
    const { change } = motion;
    const { velocity, acceleration } = this.forecast.signal;
    change.limitTo(axis);
    change.goal = velocity;
    if (acceleration > 0) change.limitUp = Math.min(change.limitUp, acceleration);
    if (acceleration < 0) change.limitDown = Math.min(change.limitDown, -acceleration);
    if (acceleration !== 0) change.limitBraking = Math.min(change.limitBraking, Math.abs(acceleration));
    if (acceleration !== 0 && axis.jMax < Infinity) change.goal = acceleration > 0 ? axis.vMax : axis.vMin;
    change.plan(motion.now);
    motion.finish();
  }
}
