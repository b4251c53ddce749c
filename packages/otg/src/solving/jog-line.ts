import { CrossingFinder } from '@typev/polyroot';
import { Axis, Cubic, gainOnRamp, ProfileBuilder, SUM_ROUNDING, type Profile } from '@typev/profiles';

/** The share of the speed by which the velocity may leave a straight line while the acceleration turns onto it. */
const MAX_BEND = 0.05;

/**
 * Phase synchronization of a jog whose states are not collinear. All axes share three segments: in the `turn` the
 * acceleration goes straight from a0 to a plateau P, in the `hold` it stays there, and in the `release` it goes
 * straight to zero. So after the turn the velocity heads straight for its target, and no state needs rounding.
 *
 * The velocity gains a0·turn/2, and P times the span W = turn/2 + hold + release/2. So each axis has the plateau
 * P = R/W, for the remainder R = vf − v0 − a0·turn/2. That leaves two numbers to choose, the turn and the span.
 */
export class JogLine {
  readonly axes = Array.from({ length: this.dofs }, () => new Axis());
  /** How many of `axes` take part. */
  count = 0;
  /** The least duration allowed, and after `solve` the result. */
  duration = NaN;
  /** Set by `solve`: the member that needs the most time. */
  slowest = 0;
  /** `follow` goes up to this time, and leaves the state there in `state`. */
  time = NaN;
  readonly state = new Cubic();

  private turn = NaN;
  private hold = NaN;
  private release = NaN;
  private readonly plateaus = new Float64Array(this.dofs);
  /** Whether the span is longer than the limits ask for, to fill `duration`. */
  private waits = false;
  private readonly finder = new CrossingFinder();
  private readonly builder = new ProfileBuilder();
  private readonly end = new Axis();

  constructor(private readonly dofs: number) {}

  /** Adds a member. False unless it heads for a steady velocity, from an acceleration within its limits. */
  add(given: Axis): boolean {
    const axis = this.axes[this.count++];
    axis.copyFrom(given);
    const allowed = Math.min(axis.aMax, Math.max(axis.aMin, axis.a0));
    if (axis.jMax === Infinity) axis.a0 = allowed;
    const isWithin = Math.abs(axis.a0 - allowed) <= SUM_ROUNDING * Math.abs(allowed);
    return axis.velocityControl && axis.af === 0 && axis.jMax > 0 && isWithin;
  }

  /** Finds the turn that just lets every axis reach its plateau. False if the limits or double precision allow none. */
  solve(): boolean {
    const { finder } = this;
    let longestRamp = 0;
    let longestChange = 0;
    for (let member = 0; member < this.count; member++) {
      const { v0, a0, vf, jMax } = this.axes[member];
      longestRamp = Math.max(longestRamp, Math.abs(a0) / jMax);
      longestChange = Math.max(longestChange, Math.abs(vf - v0) / jMax);
    }
    // The finder ends where its function is not above zero, and that must rise. So it works on minus the turn.
    finder.x = finder.high = 0;
    this.tryTurn();
    if (finder.value > 0) {
      finder.highValue = finder.value;
      // With W ≥ turn/2, no axis needs longer than 2·(ramp + change/turn). This turn is twice the root of that.
      finder.x = finder.low = -4 * longestRamp - Math.sqrt(8 * longestChange);
      this.tryTurn();
      finder.lowValue = finder.value;
      finder.tolerance = SUM_ROUNDING * longestRamp;
      for (finder.begin(); finder.next();) this.tryTurn();
      this.tryTurn();
    }
    if (!this.waits) this.duration = this.turn + this.hold + this.release;
    return finder.value <= 0 && this.duration < Infinity && this.arrives();
  }

  /**
   * Whether the turn bends the way of the velocity only a little. That way lies in the triangle of v0, vf and the
   * corner v0 + a0·turn/2, so it is as near a line as the triangle is thin. Each axis counts in units of the velocity
   * that it could gain meanwhile.
   */
  isStraight(): boolean {
    const { turn, duration } = this;
    // Squared lengths, and the product of the first two.
    let toCorner = 0;
    let toTarget = 0;
    let product = 0;
    let startSpeed = 0;
    let targetSpeed = 0;
    for (let member = 0; member < this.count; member++) {
      const { v0, a0, vf, aMax, aMin, jMax } = this.axes[member];
      const unit = duration * Math.min(Math.max(aMax, -aMin), duration * jMax) || 1 / 0;
      const corner = (0.5 * a0 * turn) / unit;
      const change = (vf - v0) / unit;
      toCorner += corner * corner;
      toTarget += change * change;
      product += corner * change;
      startSpeed += (v0 / unit) * (v0 / unit);
      targetSpeed += (vf / unit) * (vf / unit);
      if (this.isTooFast(member)) return false;
    }
    // The least height of a triangle is twice its area over its longest side.
    const twiceArea = toCorner * toTarget - product * product;
    const longestSide = Math.max(toCorner, toTarget, toCorner + toTarget - 2 * product);
    return twiceArea <= MAX_BEND * MAX_BEND * longestSide * Math.max(startSpeed, targetSpeed, toCorner);
  }

  /** Appends the segments of a member up to `time`. After its last one, it keeps its velocity. */
  follow(member: number, builder: ProfileBuilder): void {
    const { state, turn, hold, release } = this;
    const { a0, vf, jMax } = this.axes[member];
    const plateau = this.plateaus[member];
    state.startAt(this.axes[member]);
    let left = this.time < this.duration ? this.time : 1 / 0;
    for (let step = 0; step < 3; step++) {
      const length = step === 0 ? turn : step === 1 ? hold : release;
      const gain = step === 0 ? plateau - a0 : step === 1 ? 0 : 0 - plateau;
      state.duration = Math.min(length, left);
      if (state.duration > 0) {
        state.jerk = Math.max(-jMax, Math.min(jMax, gain / length));
        builder.append(state);
        state.advance();
      }
      if (left < length) return;
      left -= length;
      // Counted from the target, velocities keep their precision as the axis arrives.
      state.velocity = step === 2 ? vf : vf - plateau * (0.5 * release + (step === 0 ? hold : 0)) + 0;
      state.acceleration = step === 2 ? 0 : plateau;
    }
    state.duration = this.time - this.duration;
    state.jerk = 0;
    if (state.duration > 0) builder.append(state);
    state.advance();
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

  /** Takes the least span for the finder's turn. Its value is how much longer the turn would then have to be. */
  private tryTurn(): void {
    const { axes, plateaus, finder } = this;
    const turn = (this.turn = 0 - finder.x);
    // The least span under the acceleration limits, and the least product of span and release under those on jerk.
    let byAcceleration = 0;
    let byJerk = 0;
    for (let member = 0, longest = 0; member < this.count; member++) {
      const { v0, a0, vf, aMax, aMin, jMax } = axes[member];
      const remainder = (plateaus[member] = vf - v0 - 0.5 * a0 * turn);
      const span = Math.abs(remainder) / Math.abs(remainder > 0 ? aMax : aMin) || 0;
      const product = Math.abs(remainder) / jMax;
      byAcceleration = Math.max(byAcceleration, span);
      byJerk = Math.max(byJerk, product);
      if (!(span + Math.sqrt(product) > longest)) continue;
      longest = span + Math.sqrt(product);
      this.slowest = member;
    }
    // With release = byJerk/W, a hold of zero is a quadratic equation in W. So is the duration, W + (turn + release)/2.
    const withoutHold = 0.25 * turn + Math.sqrt(0.0625 * turn * turn + 0.5 * byJerk);
    const left = this.duration - 0.5 * turn;
    const toFill = 0.5 * left * (1 + Math.sqrt(1 - (2 * byJerk) / left / left));
    const least = Math.max(byAcceleration, withoutHold);
    this.waits = toFill >= least;
    const span = this.waits ? toFill : least;
    this.release = byJerk / span || 0;
    this.hold = Math.max(0, span - 0.5 * (turn + this.release));
    let needed = 0;
    for (let member = 0; member < this.count; member++) {
      const { a0, aMax, aMin, jMax } = axes[member];
      const plateau = (plateaus[member] = Math.min(aMax, Math.max(aMin, plateaus[member] / span || 0)));
      needed = Math.max(needed, Math.abs(plateau - a0) / jMax);
    }
    finder.value = needed - turn;
  }

  /** Under extreme limits a time or a jerk underflows, or a position overflows. */
  private arrives(): boolean {
    const { turn, hold, release, duration } = this;
    for (let member = 0; member < this.count; member++) {
      const { p0, v0, a0, vf, jMax } = this.axes[member];
      const plateau = this.plateaus[member];
      const speed = Math.abs(v0) + Math.abs(vf) + Math.abs(a0) * turn;
      const onTurn = turn > 0 ? turn * (a0 + 0.5 * turn * ((plateau - a0) / turn)) : 0;
      const onRelease = release > 0 ? 0.5 * release * (release * (plateau / release)) : 0;
      const joins = Math.abs(v0 + onTurn + plateau * hold + onRelease - vf) <= SUM_ROUNDING * speed;
      const ramps = jMax === Infinity || Math.abs(plateau) <= jMax * release * (1 + SUM_ROUNDING);
      if (!(joins && ramps && Math.abs(p0) + speed * duration < Infinity)) return false;
    }
    return true;
  }

  /** A gentle turn carries an axis further than it must go. A jog needs no velocity limit, but one that it has holds. */
  private isTooFast(member: number): boolean {
    const { v0, a0, vf, vMax, vMin, jMax } = this.axes[member];
    const plateau = this.plateaus[member];
    const settled = v0 + gainOnRamp(a0, jMax);
    const peak = a0 * plateau < 0 ? v0 + 0.5 * a0 * this.turn * (a0 / (a0 - plateau)) : v0;
    const rounding = SUM_ROUNDING * (Math.abs(v0) + Math.abs(peak));
    return peak > Math.max(vMax, v0, vf, settled) + rounding || peak < Math.min(vMin, v0, vf, settled) - rounding;
  }
}
