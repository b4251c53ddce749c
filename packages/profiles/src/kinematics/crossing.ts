import type { ProfileBuilder } from '../profile/builder.js';
import { Cubic } from './cubic.js';
import { VelocityChange } from './velocity-change.js';

/**
 * The fastest way to pass through zero velocity, where one limit on the acceleration gives way to another. The
 * acceleration cannot jump, so it crosses within both. Set the first five fields, then `measure` and `plan`.
 */
export class Crossing {
  /** The sign of the velocity after it. */
  direction = 1;
  /** As magnitudes: the limits on the acceleration before zero and after it, on the velocity after it, and on jerk. */
  before = NaN;
  after = NaN;
  room = NaN;
  jerk = NaN;

  /**
   * Set by `measure`: the speed against the direction at which a ramp through the start has zero acceleration. It is 0
   * if all of that lies in the past.
   */
  depth = NaN;
  /** Set by `measure`: the speed that is gained on the ramp from the hardest crossing to zero acceleration. */
  margin = NaN;
  /** Set by `plan`. The state at zero velocity, and the seconds until then. */
  readonly end = new Cubic();
  duration = NaN;

  /** The crossing is the beginning of this change, whose three segments it cuts to length. */
  private readonly change = new VelocityChange();
  private readonly first = this.change.firstRamp;
  private readonly hold = this.change.hold;
  private readonly last = this.change.lastRamp;

  measure(start: Cubic): void {
    const { direction, jerk } = this;
    const v = direction * start.velocity;
    const a = direction * start.acceleration;
    const hardest = Math.min(this.before, this.after);
    const hasRamps = jerk > 0 && jerk < Infinity;
    this.margin = hasRamps ? hardest * (hardest / (2 * jerk)) : 0;
    this.depth = v < 0 || a < 0 ? (a !== 0 && jerk < Infinity ? a * (a / (2 * jerk)) : 0) - v : 0;
  }

  /** For a start that was measured, with a depth above 0. */
  plan(start: Cubic): void {
    const { direction, jerk, change, first, hold, last, end } = this;
    // The crossing is on the last ramp of a change to the speed at which it would settle.
    const settles = Math.min(this.margin, this.room, this.depth);
    change.limitUp = change.limitDown = this.before;
    change.jerkUp = change.jerkDown = jerk;
    change.goal = direction * settles;
    change.plan(start);
    const peak = direction * hold.acceleration;
    let crossing = 0;
    if (jerk === Infinity) {
      end.copyFrom(last);
    } else if (change.sign === direction) {
      crossing = Math.min(peak, this.after, Math.sqrt(2 * jerk) * Math.sqrt(settles));
      end.duration = last.duration = (peak - crossing) / jerk;
      end.advance(last);
    } else {
      // Even letting go at once crosses harder. On a ramp the square of the acceleration is linear in the velocity.
      const a = direction * first.acceleration;
      crossing = Math.sqrt(Math.max(0, a * a + 2 * jerk * direction * first.velocity));
      end.duration = first.duration = (-2 * direction * first.velocity) / (a + crossing);
      hold.duration = last.duration = 0;
      end.advance(first);
    }
    end.velocity = 0;
    end.acceleration = direction * crossing + 0;
    this.duration = first.duration + hold.duration + last.duration;
  }

  /** Sets `state` to that at its own `duration`, which lies within the crossing. */
  sample(state: Cubic): void {
    const { first, hold } = this;
    let from = first;
    if (state.duration >= first.duration) {
      state.duration -= first.duration;
      from = state.duration < hold.duration ? hold : this.last;
      if (from !== hold) state.duration -= hold.duration;
    }
    state.advance(from);
  }

  /** Appends three segments at most. */
  appendTo(builder: ProfileBuilder): void {
    if (this.first.duration > 0) builder.append(this.first);
    if (this.hold.duration > 0) builder.append(this.hold);
    if (this.last.duration > 0) builder.append(this.last);
    // Without a jerk limit, what follows may begin with a jump. An empty segment keeps the state before that.
    this.end.duration = this.end.jerk = 0;
    if (this.jerk === Infinity) builder.append(this.end);
  }
}
