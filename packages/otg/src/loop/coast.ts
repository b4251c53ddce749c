import { Cubic, gainOnRamp, type Axis } from '@typev/profiles';

/** An axis that nothing steers. It keeps its acceleration, until it must let go of it to keep a limit. */
export class Coast {
  /** `run` sets `state` to that at `time`. */
  time = NaN;
  readonly state = new Cubic();
  /** Set by `run`: how long the acceleration is kept, which may be for ever, and how long letting go of it takes. */
  hold = NaN;
  ramp = NaN;

  /** From the start state of an axis, whose limits need not be valid. */
  run(axis: Axis): void {
    const { state, time } = this;
    const { v0, a0, jMax } = axis;
    let limit = a0 > 0 ? axis.vMax : axis.vMin;
    // Braking turns into speeding up at zero velocity. If it is too hard for that, the axis comes to rest instead.
    if (axis.hasBrakingLimit && a0 * v0 <= 0 && (a0 > axis.aMax || a0 < axis.aMin)) limit = 0;
    const levelsOff =
      a0 !== 0 && !axis.velocityControl && Math.sign(a0) * limit >= 0 && Math.abs(limit) < Infinity && jMax > 0;
    const ramp = (this.ramp = Math.abs(a0) / jMax);
    const settled = v0 + gainOnRamp(a0, jMax);
    // From beyond the limit it lets go at once.
    const hold = (this.hold = levelsOff ? Math.max(0, (limit - settled) / a0) : 1 / 0);
    state.startAt(axis);
    state.duration = Math.min(time, hold);
    state.advance();
    if (time <= hold) return;
    state.duration = Math.min(time - hold, ramp);
    state.jerk = ramp > 0 ? -Math.sign(a0) * jMax : 0;
    state.advance();
    if (time - hold < ramp) return;
    state.velocity = hold > 0 ? limit : settled;
    state.acceleration = state.jerk = 0;
    state.duration = time - hold - ramp;
    state.advance();
  }
}
