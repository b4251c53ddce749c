import { CrossingFinder } from '@typev/polyroot';
import { Cubic } from '../kinematics/cubic.js';
import { gainOnRamp } from '../kinematics/settled-velocity.js';
import { SteeredChange } from '../kinematics/steered-change.js';
import type { Axis } from '../problem/axis.js';
import { INPUT_ROUNDING } from '../tolerance.js';

/** A change from a sampled state misses by this share of its size at most. The solver forgives several times that. */
const SAMPLE_ROUNDING = 2e-13;

/** The highest speed to which an axis can change, as fast as it can, without passing its target. */
export class RunUp {
  /** Set before `find`: the sign of the velocity at the target, and the most that its size may be. */
  side = 1;
  most = NaN;
  /** Set by `find`. The speed is 0 if even a stop passes the target. */
  speed = NaN;
  /** Set by `find`: the allowed speed that is nearest to the start's settled one. */
  settled = NaN;
  /** Set by `find`: how long the change takes to that speed, and to the most. */
  duration = NaN;
  durationToMost = NaN;

  /** Its position counts from the target. */
  private readonly start = new Cubic();
  private readonly ramp = new Cubic();
  private readonly change = new SteeredChange();
  private readonly finder = new CrossingFinder();
  /** Set by `overshoots`: how far past the target the change to `speed` ends, and the rounding in that. */
  private miss = NaN;
  private rounding = NaN;

  /**
   * Above the settled speed, the way of the change grows with the speed. Below it, it first grows and then falls, as
   * the braking gets shorter.
   */
  find(axis: Axis): void {
    const { start, finder } = this;
    const settled = this.side * (axis.v0 + (gainOnRamp(axis.a0, axis.jMax) || 0));
    this.settled = settled > SAMPLE_ROUNDING * Math.abs(axis.v0) ? Math.min(this.most, settled) : 0;
    this.change.limitTo(axis);
    start.startAt(axis);
    start.position = axis.p0 - axis.pf;

    this.speed = finder.high = this.most;
    const mayBeMet = !this.overshoots(axis);
    this.durationToMost = this.duration;
    if (mayBeMet) return;
    finder.highValue = this.miss;
    this.speed = finder.low = this.settled;
    if (this.overshoots(axis)) {
      finder.high = this.settled;
      finder.highValue = this.miss;
      this.speed = finder.low = 0;
      if (this.overshoots(axis)) return;
    }
    // A way of mere rounding would be good for a speed of its root.
    if (this.miss >= -this.rounding) return;
    finder.lowValue = this.miss;
    finder.tolerance = INPUT_ROUNDING * Math.abs(start.position);
    for (finder.begin(); finder.next(); finder.value = this.miss) {
      this.speed = finder.x;
      this.overshoots(axis);
    }
    this.speed = finder.x;
    this.overshoots(axis);
  }

  private overshoots({ p0, v0, a0, pf, jMax }: Axis): boolean {
    const { change, ramp, side, speed } = this;
    change.goal = side * speed;
    change.plan(this.start);
    this.duration = change.duration;
    this.miss = side * change.end;
    // To make up a velocity of mere rounding takes its root in time. So the settled speed is reached by the ramp alone.
    const onRamp = gainOnRamp(a0, jMax);
    if (jMax < Infinity && Math.abs(v0 + onRamp - change.goal) <= SAMPLE_ROUNDING * (speed + Math.abs(onRamp))) {
      ramp.copyFrom(this.start);
      ramp.duration = Math.abs(a0) / jMax;
      ramp.jerk = -Math.sign(a0) * jMax;
      this.miss = side * ramp.advance().position;
    }
    const way = Math.abs(p0 - pf) + (Math.abs(v0) + speed) * change.duration;
    this.rounding = INPUT_ROUNDING * (Math.abs(p0) + Math.abs(pf)) + (way < Infinity ? SAMPLE_ROUNDING * way : 0);
    return !(this.miss <= this.rounding);
  }
}
