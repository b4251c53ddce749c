import { Cubic } from '../kinematics/cubic.js';
import { gainOnRamp } from '../kinematics/settled-velocity.js';
import { SteeredChange } from '../kinematics/steered-change.js';
import { NO_BRAKING_LIMIT } from '../problem/axis.js';
import type { Profile } from '../profile/profile.js';
import { DURATION_AGREEMENT } from '../tolerance.js';
import { Restatement } from './restatement.js';

/** Enough to find a speed to its last digit, if it is 1e-40 of the one that was asked for. */
const MAX_BISECTIONS = 192;

/**
 * Solves an axis whose target velocity gives way: it arrives at the highest speed that needs no backing up. Speeds and
 * distances count in the direction of that velocity. See docs/algorithm.md.
 */
export class SoftTarget extends Restatement {
  private side = 1;
  /** The speed at the target that is being tried, the most that is allowed, and one at which the start can settle. */
  private speed = NaN;
  private most = NaN;
  private settled = NaN;
  /** The bracket of a bisection. */
  private low = NaN;
  private high = NaN;
  /** Its position counts from the target. */
  private readonly start = new Cubic();
  private readonly change = new SteeredChange();

  protected search(profile: Profile | undefined): boolean {
    const { given, solver } = this;
    if (given.velocityControl || given.vf === 0) {
      solver.axis.softTargetVelocity = false;
      return this.solveLoaded(profile);
    }
    const isOnItsWay = this.readStart();
    if (isOnItsWay ? this.solveForward(profile) : this.solveTurning(profile)) return true;
    this.loadAfterStop();
    return this.solveLoaded(profile);
  }

  protected forEachProblem(visit: () => void): void {
    this.solver.axis.softTargetVelocity = false;
    if (!this.given.velocityControl) {
      this.readStart();
      this.loadAfterStop();
    }
    visit();
  }

  /** Returns whether the axis can keep from going backward. */
  private readStart(): boolean {
    const { given, start } = this;
    const side = (this.side = given.vf < 0 ? -1 : 1);
    const settled = side * (given.v0 + (gainOnRamp(given.a0, given.jMax) || 0));
    this.most = Math.min(side * given.vf, side > 0 ? given.vMax : -given.vMin);
    this.settled = Math.min(this.most, Math.max(0, settled));
    this.change.limitTo(given);
    start.startAt(given);
    start.position = given.p0 - given.pf;
    return side * given.v0 >= 0 && settled >= 0;
  }

  /** The longer the motion is to take, the more of its way the axis spends slowly, and the less is left for a run-up. */
  private solveForward(profile: Profile | undefined): boolean {
    this.speed = this.most;
    if (this.tryForward(profile)) return true;
    // On the last ramp, only the solver can tell a miss from rounding.
    this.speed = this.settled;
    if (this.overshoots() && this.tryForward(profile)) return true;
    this.findHighest();
    if (this.speed < this.most && this.tryForward(profile)) return true;
    this.low = 0;
    this.high = this.speed;
    this.bisect(true);
    return this.tryForward(profile);
  }

  /** An axis that must turn round first. Any time to spare would go into backing up further. */
  private solveTurning(profile: Profile | undefined): boolean {
    const { solver } = this;
    this.findHighest();
    this.load(false);
    solver.duration = 0;
    const hasTimeToSpare = solver.solveFrom() && solver.duration < this.wanted * (1 - DURATION_AGREEMENT);
    return !hasTimeToSpare && this.solveLoaded(profile) && !(solver.duration < this.wanted);
  }

  /** The speed that leaves room to stop and wait. It is 0 if the stop passes the target. */
  private loadAfterStop(): void {
    const { start, change } = this;
    change.goal = 0;
    change.plan(start);
    start.position = change.end;
    start.velocity = start.acceleration = this.settled = 0;
    this.findHighest();
    this.load(false);
  }

  private tryForward(profile: Profile | undefined): boolean {
    this.load(true);
    return this.solveLoaded(profile);
  }

  private load(isForward: boolean): void {
    const { given, side } = this;
    const { axis } = this.solver;
    axis.copyFrom(given);
    axis.softTargetVelocity = false;
    axis.vf = side * this.speed + 0;
    if (!isForward) return;
    // An axis that goes one way has signed limits.
    const braking = given.hasBrakingLimit ? given.dMax : side > 0 ? -given.aMin : given.aMax;
    axis.dMax = NO_BRAKING_LIMIT;
    if (side > 0) axis.aMin = 0 - braking;
    else axis.aMax = braking;
    if (side > 0) axis.vMin = -0;
    else axis.vMax = 0;
  }

  /**
   * Sets `speed` to the highest to which the fastest change does not pass the target, or to 0. The way of that change
   * grows with the speed above the settled one. Below that it first grows and then falls, as braking gets shorter.
   */
  private findHighest(): void {
    this.speed = this.high = this.most;
    if (!this.overshoots()) return;
    this.speed = this.low = this.settled;
    if (this.overshoots()) {
      this.high = this.low;
      this.speed = this.low = 0;
      if (this.overshoots()) return;
    }
    this.bisect(false);
  }

  private overshoots(): boolean {
    const { change, side } = this;
    change.goal = side * this.speed;
    change.plan(this.start);
    return !(side * change.end <= 0);
  }

  /** Whether even the shortest way to that speed, in the wanted duration, passes the target. */
  private overshootsInTime(): boolean {
    const { solver, given } = this;
    this.load(true);
    solver.duration = this.wanted;
    if (!solver.measureReach()) return this.speed > this.settled;
    return this.side > 0 ? solver.least > given.pf - given.p0 : solver.greatest < given.pf - given.p0;
  }

  /** Sets `speed` to the highest in the bracket that does not overshoot. */
  private bisect(isInTime: boolean): void {
    for (let n = 0; n < MAX_BISECTIONS; n++) {
      this.speed = 0.5 * this.low + 0.5 * this.high;
      if (!(this.speed > this.low && this.speed < this.high)) break;
      if (isInTime ? this.overshootsInTime() : this.overshoots()) this.high = this.speed;
      else this.low = this.speed;
    }
    this.speed = this.low;
  }
}
