import type { Axis } from '../problem/axis.js';
import { Crossing } from './crossing.js';
import type { Cubic } from './cubic.js';
import { gainOnRamp } from './settled-velocity.js';
import { VelocityChange } from './velocity-change.js';

/**
 * A `VelocityChange` that also keeps a braking limit: where the axis turns round, it brakes under the one limit and
 * leaves under the other. Never allocates.
 *
 * @example
 * change.limitTo(axis);
 * change.goal = -1;
 * change.plan(state);
 * change.time = 0.001;
 * change.sample(); // sets change.state
 */
export class SteeredChange {
  /** The velocity to reach. */
  goal = NaN;
  /** As magnitudes: the limits on acceleration in each direction, and on jerk. */
  limitUp = NaN;
  limitDown = NaN;
  jerk = NaN;
  /** The `dMax` of an axis. */
  limitBraking = NaN;
  /** Set by `plan`: the seconds that the change takes, and the position after them. */
  duration = NaN;
  end = NaN;
  /** Set by `plan`: whether it ends upward (1) or downward (-1), and the seconds of its last ramp. */
  sign = 1;
  release = NaN;

  private readonly crossing = new Crossing();
  /** The seconds until the crossing, or 0 without one, and the change from there. */
  private turnTime = NaN;
  private readonly rest = new VelocityChange();

  /** `sample` sets `state` to that at `time`. */
  time = NaN;
  readonly state = this.rest.state;

  /** Takes the limits on acceleration, braking and jerk of an axis. */
  limitTo(axis: Axis): void {
    this.limitUp = axis.aMax;
    this.limitDown = 0 - axis.aMin;
    this.limitBraking = axis.dMax;
    this.jerk = axis.jMax;
  }

  /** Plans from the state of `start`. */
  plan(start: Cubic): void {
    const { rest } = this;
    rest.goal = this.goal;
    rest.limitUp = this.limitUp;
    rest.limitDown = this.limitDown;
    rest.jerkUp = rest.jerkDown = this.jerk;
    this.turnTime = 0;
    rest.plan(this.limitBraking >= 0 ? this.planBraking(start) : start);
    this.duration = this.turnTime + rest.duration;
    this.end = rest.end;
    this.sign = rest.sign;
    this.release = rest.lastRamp.duration;
  }

  /** Past the end the axis keeps its velocity. */
  sample(): void {
    const { rest, state, time, turnTime } = this;
    state.duration = time;
    if (time < turnTime) return this.crossing.sample(state);
    rest.time = time - turnTime;
    rest.sample();
  }

  /** Sets `time` to when the velocity passes zero, upward for a `direction` of 1, downward for -1. It must do so. */
  findTurn(direction: number): void {
    const { rest } = this;
    rest.time = 0;
    if (this.turnTime === 0) rest.findPassage(direction);
    this.time = this.turnTime + rest.time;
  }

  /** Returns the state from which one limit holds. */
  private planBraking(start: Cubic): Cubic {
    const { crossing, rest, goal, jerk } = this;
    const settled = start.velocity + gainOnRamp(jerk < Infinity ? start.acceleration : 0, jerk);
    const direction = (crossing.direction = goal >= settled ? 1 : -1);
    crossing.before = this.limitBraking;
    crossing.after = direction > 0 ? this.limitUp : this.limitDown;
    crossing.room = 1 / 0;
    crossing.jerk = jerk;
    crossing.measure(start);
    // If it passes zero at all, it does so on its last ramp, and gently enough.
    if (direction * goal <= crossing.margin) {
      rest.limitUp = rest.limitDown = this.limitBraking;
    } else if (crossing.depth > crossing.margin) {
      crossing.plan(start);
      this.turnTime = crossing.duration;
      return crossing.end;
    }
    return start;
  }
}
