import { Axis, Cubic, ProfileBuilder, type Profile } from '@typev/profiles';
import { JogLine } from './jog-line.js';
import { startsWithinLimit } from './start-acceleration.js';

/**
 * Phase synchronization of a jog, from states that need not be collinear. It is one `JogLine`. But where the velocity
 * reverses, that must keep the lower of the limits on braking and on speeding up, so a stop and a start may be faster.
 */
export class PhaseJog {
  readonly axes: Axis[];
  /** How many of `axes` take part. */
  count = 0;
  /** The least duration allowed, and after `solve` the result. */
  duration = NaN;
  /** Set by `solve`: the member that needs the most time. */
  slowest = 0;
  /** `follow` goes up to this time, and leaves the state there in `state`. */
  time = NaN;
  readonly state = new Cubic();

  private readonly direct: JogLine;
  private readonly stop: JogLine;
  private readonly restart: JogLine;
  private stopsFirst = false;
  private readonly builder = new ProfileBuilder();
  private readonly end = new Axis();

  constructor(dofs: number) {
    this.axes = Array.from({ length: dofs }, () => new Axis());
    this.direct = new JogLine(this.axes);
    this.stop = new JogLine(this.axes);
    this.restart = new JogLine(this.axes);
  }

  /** Adds a member. False unless it heads for a steady velocity, from an acceleration within its limits. */
  add(given: Axis): boolean {
    const axis = this.axes[this.count++];
    axis.copyFrom(given);
    // Without a jerk limit the acceleration may jump.
    if (axis.jMax === Infinity && !startsWithinLimit(axis)) axis.a0 = 0;
    return axis.velocityControl && axis.af === 0 && axis.jMax > 0 && startsWithinLimit(axis);
  }

  /** False if the members cannot keep near a line. */
  solve(): boolean {
    const { direct, stop, restart, state, duration: least } = this;
    let reverses = false;
    for (let member = 0; member < this.count; member++) {
      const axis = this.axes[member];
      state.startAt(axis);
      direct.start(member, state);
      stop.start(member, state);
      direct.targets[member] = restart.targets[member] = axis.vf;
      reverses ||= axis.hasBrakingLimit && axis.v0 * axis.vf < 0;
    }
    direct.duration = least;
    const isDirect = direct.solve() && direct.isStraight(false);
    const mayStop = reverses && direct.isStraight(true) && this.solveViaRest();
    const viaRest = restart.waits ? least : stop.duration + restart.duration;
    this.stopsFirst = mayStop && !(isDirect && direct.duration <= viaRest);
    this.duration = this.stopsFirst ? viaRest : direct.duration;
    this.slowest = direct.slowest;
    return isDirect || mayStop;
  }

  /** Appends the segments of a member up to `time`. After its last one, it keeps its velocity. */
  follow(member: number, builder: ProfileBuilder): void {
    const { restart, time } = this;
    let line = this.stopsFirst ? this.stop : this.direct;
    const restarts = this.stopsFirst && time > line.duration;
    line.time = restarts ? line.duration : time;
    line.follow(member, builder);
    if (restarts) {
      restart.time = time < this.duration ? time - line.duration : restart.duration + (time - this.duration);
      line = restart;
      line.follow(member, builder);
    }
    this.state.copyFrom(line.state);
  }

  /** Writes the whole motion of a member. */
  write(member: number, profile: Profile): void {
    const { builder, end } = this;
    this.time = this.duration;
    builder.clear();
    this.follow(member, builder);
    end.copyFrom(this.axes[member]);
    end.pf = this.state.position;
    builder.writeTo(profile, end);
    profile.duration = this.duration;
  }

  private solveViaRest(): boolean {
    const { stop, restart, builder } = this;
    stop.duration = 0;
    if (!(stop.solve() && stop.isStraight(false))) return false;
    stop.time = stop.duration;
    for (let member = 0; member < this.count; member++) {
      builder.clear();
      stop.follow(member, builder);
      restart.start(member, stop.state);
    }
    restart.duration = Math.max(0, this.duration - stop.duration);
    return restart.solve();
  }
}
