import { CrossingFinder } from '@typev/polyroot';
import { Cubic, gainOnRamp, SUM_ROUNDING, type Axis, type ProfileBuilder } from '@typev/profiles';

/** The share of the speed by which the velocity may leave a straight line. */
const MAX_BEND = 0.1;
/** An axis that reverses holds the plateau to the lower of two limits. That may take this many times as long. */
const MAX_REVERSAL_COST = 1.5;

/**
 * A change to a steady velocity in which all axes share three segments. In the `turn` the acceleration goes straight
 * from a0 to a plateau P, in the `hold` it stays there, and in the `release` it goes straight to zero. So after the
 * turn the velocity heads straight for its target, and no state has to be collinear.
 *
 * The velocity gains a0·turn/2, and P times the span W = turn/2 + hold + release/2. So each axis has the plateau
 * P = R/W, for the remainder R = vf − v0 − a0·turn/2. That leaves two numbers to choose, the turn and the span.
 */
export class JogLine {
  /** How many of the axes take part. */
  count = 0;
  /** Per member: its target velocity, which the caller sets, and its start. */
  readonly targets = new Float64Array(this.axes.length);
  private readonly positions = new Float64Array(this.axes.length);
  private readonly velocities = new Float64Array(this.axes.length);
  private readonly accelerations = new Float64Array(this.axes.length);
  /** The least duration allowed, and after `solve` the result. */
  duration = NaN;
  /** Set by `solve`: whether it takes longer than it must, and the member that needs the most time. */
  waits = false;
  slowest = 0;
  /** `follow` goes up to this time, and leaves the state there in `state`. */
  time = NaN;
  readonly state = new Cubic();

  private turn = NaN;
  private hold = NaN;
  private release = NaN;
  private reversesSlowly = false;
  private readonly plateaus = new Float64Array(this.axes.length);
  private readonly finder = new CrossingFinder();

  /** @param axes hold the members' limits. */
  constructor(private readonly axes: readonly Axis[]) {}

  /** Sets the start of a member, and makes it the last one. */
  start(member: number, { position, velocity, acceleration }: Cubic): void {
    this.count = member + 1;
    this.positions[member] = position;
    this.velocities[member] = velocity;
    this.accelerations[member] = acceleration;
  }

  /** Finds the turn that just lets every axis reach its plateau. False if there is none, or only a slow one. */
  solve(): boolean {
    const { finder } = this;
    let longestRamp = 0;
    let longestChange = 0;
    for (let member = 0; member < this.count; member++) {
      const { jMax } = this.axes[member];
      longestRamp = Math.max(longestRamp, Math.abs(this.accelerations[member]) / jMax);
      longestChange = Math.max(longestChange, Math.abs(this.targets[member] - this.velocities[member]) / jMax);
    }
    // The finder ends where its function is not above zero, and that must rise. So it works on minus the turn.
    finder.x = finder.high = 0;
    this.tryTurn();
    if (finder.value > 0) {
      finder.highValue = finder.value;
      // With W ≥ turn/2, no axis needs longer than 2·(ramp + change/turn). A turn of half this length covers that.
      finder.x = finder.low = -4 * longestRamp - Math.sqrt(8 * longestChange);
      this.tryTurn();
      finder.lowValue = finder.value;
      finder.tolerance = SUM_ROUNDING * longestRamp;
      for (finder.begin(); finder.next();) this.tryTurn();
      this.tryTurn();
    }
    if (!this.waits) this.duration = this.turn + this.hold + this.release;
    for (let member = 0; member < this.count; member++)
      if (!this.arrives(member) || this.crossesTooHard(member)) return false;
    return finder.value <= 0 && !this.reversesSlowly;
  }

  /**
   * Whether the way of the velocity bends only a little. It lies in the triangle of v0, vf and the corner
   * v0 + a0·turn/2, so it is as near a line as that triangle is thin. Each axis counts in units of the velocity that it
   * could gain meanwhile.
   * @param viaRest judges the way through zero velocity instead, which must lie between the two.
   */
  isStraight(viaRest: boolean): boolean {
    const { turn, duration } = this;
    // Squared lengths, and the product of the first two.
    let toCorner = 0;
    let toTarget = 0;
    let product = 0;
    let startSpeed = 0;
    let targetSpeed = 0;
    for (let member = 0; member < this.count; member++) {
      const { aMax, aMin, dMax, jMax } = this.axes[member];
      const unit = duration * Math.min(Math.max(aMax, -aMin, dMax), duration * jMax) || 1 / 0;
      const start = this.velocities[member] / unit;
      const target = this.targets[member] / unit;
      const corner = viaRest ? -start : (0.5 * this.accelerations[member] * turn) / unit;
      toCorner += corner * corner;
      toTarget += (target - start) * (target - start);
      product += corner * (target - start);
      startSpeed += start * start;
      targetSpeed += target * target;
      if (!viaRest && this.isTooFast(member)) return false;
    }
    // The least height of a triangle is twice its area over its longest side.
    const twiceArea = toCorner * toTarget - product * product;
    const longestSide = Math.max(toCorner, toTarget, toCorner + toTarget - 2 * product);
    const isThin = twiceArea <= MAX_BEND * MAX_BEND * longestSide * Math.max(startSpeed, targetSpeed, toCorner);
    return isThin && (!viaRest || product > toCorner);
  }

  /** Appends the segments of a member up to `time`. After its last one, it keeps its velocity. */
  follow(member: number, builder: ProfileBuilder): void {
    const { state, turn, hold, release } = this;
    const { jMax } = this.axes[member];
    const vf = this.targets[member];
    const plateau = this.plateaus[member];
    state.position = this.positions[member];
    state.velocity = this.velocities[member];
    state.acceleration = this.accelerations[member];
    let left = this.time < this.duration ? this.time : 1 / 0;
    for (let step = 0; step < 3; step++) {
      const length = step === 0 ? turn : step === 1 ? hold : release;
      const reached = step === 2 ? 0 : plateau;
      state.duration = Math.min(length, left);
      if (state.duration > 0) {
        state.jerk = Math.max(-jMax, Math.min(jMax, (reached - state.acceleration) / length));
        builder.append(state);
        state.advance();
      }
      if (left < length) return;
      left -= length;
      // Counted from the target, velocities keep their precision as the axis arrives.
      state.velocity = vf - reached * (0.5 * release + (step === 0 ? hold : 0)) + 0;
      state.acceleration = reached;
    }
    state.duration = this.time - this.duration;
    state.jerk = 0;
    if (state.duration > 0) builder.append(state);
    state.advance();
  }

  /** Takes the least span for the finder's turn. Its value is how much longer the turn would then have to be. */
  private tryTurn(): void {
    const { axes, plateaus, accelerations, finder } = this;
    const turn = (this.turn = 0 - finder.x);
    // The least span under the acceleration limits, and the least product of span and release under those on jerk.
    let byAcceleration = 0;
    let byJerk = 0;
    // The first of these, if each axis could change its limit where it reverses.
    let ideal = 0;
    for (let member = 0, longest = 0; member < this.count; member++) {
      const { aMax, aMin, dMax, jMax, hasBrakingLimit } = axes[member];
      const v0 = this.velocities[member];
      const vf = this.targets[member];
      const a0 = accelerations[member];
      const remainder = (plateaus[member] = vf - v0 - 0.5 * a0 * turn);
      const sign = remainder > 0 ? 1 : -1;
      // The plateau brakes all the way if it ends before zero velocity, and at first if only the start lies there.
      // A turn that dips through zero comes back no harder than it went, which was within the braking limit.
      const limit = hasBrakingLimit && sign * vf <= 0 ? dMax : sign > 0 ? aMax : aMin;
      const reverses = hasBrakingLimit && sign * vf > 0 && sign * (v0 || a0) < 0;
      let span = Math.abs(remainder / limit) || 0;
      ideal = Math.max(ideal, reverses ? Math.abs(v0 / dMax) + Math.abs(vf / limit) : span);
      if (reverses) span = Math.max(span, Math.abs(remainder / dMax) || 0);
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
    // One rounding more keeps each plateau within its limit.
    const least = Math.max(byAcceleration * (1 + Number.EPSILON), withoutHold);
    this.waits = toFill >= least;
    const span = this.waits ? toFill : least;
    this.reversesSlowly = !this.waits && span > MAX_REVERSAL_COST * Math.max(ideal, withoutHold);
    this.release = byJerk / span || 0;
    this.hold = Math.max(0, span - 0.5 * (turn + this.release));
    let needed = 0;
    for (let member = 0; member < this.count; member++) {
      const plateau = (plateaus[member] = plateaus[member] / span || 0);
      needed = Math.max(needed, Math.abs(plateau - accelerations[member]) / axes[member].jMax);
    }
    finder.value = needed - turn;
  }

  /** Under extreme limits a time or a jerk underflows, or a position overflows. */
  private arrives(member: number): boolean {
    const { turn, hold, release } = this;
    const { jMax } = this.axes[member];
    const v0 = this.velocities[member];
    const a0 = this.accelerations[member];
    const vf = this.targets[member];
    const plateau = this.plateaus[member];
    const speed = Math.abs(v0) + Math.abs(vf) + Math.abs(a0) * turn;
    const onTurn = turn > 0 ? turn * (a0 + 0.5 * turn * ((plateau - a0) / turn)) : 0;
    const onRelease = release > 0 ? 0.5 * release * (release * (plateau / release)) : 0;
    const joins = Math.abs(v0 + onTurn + plateau * hold + onRelease - vf) <= SUM_ROUNDING * speed;
    const ramps = jMax === Infinity || Math.abs(plateau) <= jMax * release * (1 + SUM_ROUNDING);
    return joins && ramps && Math.abs(this.positions[member]) + speed * this.duration < Infinity;
  }

  /** An axis that brakes harder than it may speed up must have let go enough if the turn takes it through zero. */
  private crossesTooHard(member: number): boolean {
    const { aMax, aMin, hasBrakingLimit } = this.axes[member];
    const v0 = this.velocities[member];
    const a0 = this.accelerations[member];
    const after = Math.max(a0 > 0 ? aMax : -aMin, Math.sign(a0) * this.plateaus[member]);
    if (!(hasBrakingLimit && a0 * v0 < 0 && Math.abs(a0) > after)) return false;
    // On a ramp the square of the acceleration is linear in the velocity.
    const shed = 2 * Math.abs((this.plateaus[member] - a0) * v0);
    return (a0 * a0 * (1 - SUM_ROUNDING) - after * after) * this.turn > shed;
  }

  /** A gentle turn carries an axis further than it must go. A jog needs no velocity limit, but keeps a given one. */
  private isTooFast(member: number): boolean {
    const { vMax, vMin, jMax } = this.axes[member];
    const v0 = this.velocities[member];
    const a0 = this.accelerations[member];
    const vf = this.targets[member];
    const plateau = this.plateaus[member];
    const settled = v0 + gainOnRamp(a0, jMax);
    const peak = a0 * plateau < 0 ? v0 + 0.5 * a0 * this.turn * (a0 / (a0 - plateau)) : v0;
    const rounding = SUM_ROUNDING * (Math.abs(v0) + Math.abs(peak));
    return peak > Math.max(vMax, v0, vf, settled) + rounding || peak < Math.min(vMin, v0, vf, settled) - rounding;
  }
}
