import { bit } from '../bit.js';
import { Brake } from '../brake/brake.js';
import { gainOnRamp } from '../kinematics/settled-velocity.js';
import type { Axis } from '../problem/axis.js';
import type { Profile } from '../profile/profile.js';
import { Cruise } from '../third-order/cruise.js';
import { Junction } from '../third-order/junction.js';
import { Move } from '../third-order/move.js';
import { SevenSteps } from '../third-order/seven-steps.js';
import { CLEARLY, ClosedForm, endsAtRestElsewhere, hasModerateLimits } from './closed-form.js';

/**
 * A plateau within this share of the start's speed from zero, or from the settled velocity, may be the rest of a stop
 * and its rounding. A way off by MAX_LAST_RAMP_ERROR, 1e-3, takes a plateau of that to the power of 2/3.
 */
const NEAR_STOP = 0.02;

/** A move to rest, from a state that needs no brake, under a jerk limit and limits that are the same both ways. */
export class ToRest extends ClosedForm {
  private readonly move = new Move();
  private readonly noBrake = new Brake();
  private readonly junction = new Junction();
  private readonly steps = new SevenSteps(this.move);
  private readonly cruise = new Cruise(this.move, this.steps);

  applies(axis: Axis): boolean {
    const { v0, a0, vMax, aMax } = axis;
    const settled = v0 + gainOnRamp(a0, axis.jMax);
    if (!endsAtRestElsewhere(axis) || axis.velocityControl || axis.vMin !== -vMax || axis.aMin !== -aMax) return false;
    return hasModerateLimits(axis) && Math.abs(a0) <= aMax && Math.abs(v0) <= vMax && Math.abs(settled) <= vMax;
  }

  /** The time at full speed, and what the two humps lose on it if they hold their limit. */
  estimate(axis: Axis): void {
    const { a0, vMax: V, aMax: A } = axis;
    const distance = axis.pf - axis.p0;
    const perJerk = 1 / axis.jMax;
    const perAcceleration = 1 / A;
    const lacking = V - (2 * bit(distance > 0) - 1) * (axis.v0 + 0.5 * a0 * Math.abs(a0) * perJerk);
    const lost = 0.5 * ((lacking * lacking + V * V) * perAcceleration + (lacking + V) * A * perJerk);
    this.duration = (Math.abs(distance) + lost) / V;
  }

  protected solveFastest(axis: Axis): boolean {
    const { move, cruise, steps } = this;
    this.load(axis);
    // The way of a stop, roughly, tells on which side the target lies.
    const settled = move.v0 + gainOnRamp(move.a0, 1);
    const stop =
      Math.abs(move.a0) * settled + settled * (Math.sqrt(Math.abs(settled)) + (0.4 * Math.abs(settled)) / move.aMax);
    const sign = 2 * bit(move.distance > stop) - 1;
    cruise.plateau = sign * move.vMax;
    if (!cruise.findFastest()) return false;
    this.duration = cruise.time;
    if (steps.cruise > CLEARLY * cruise.time) return true;
    return sign * steps.plateau - Math.max(0, sign * settled) > NEAR_STOP * move.speed;
  }

  protected fit(axis: Axis): boolean {
    this.load(axis);
    this.cruise.time = this.duration;
    return this.cruise.fit();
  }

  write(axis: Axis, profile: Profile): void {
    const { junction, noBrake } = this;
    this.steps.writeTo(profile, axis, junction);
    junction.close(profile, axis, noBrake);
    profile.duration = this.duration;
    noBrake.anchorStart(profile, axis);
  }

  private load(axis: Axis): void {
    this.noBrake.skip(axis);
    this.move.load(axis, this.noBrake);
  }
}
