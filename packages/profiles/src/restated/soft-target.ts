import { CrossingFinder } from '@typev/polyroot';
import { Crossing } from '../kinematics/crossing.js';
import { Cubic } from '../kinematics/cubic.js';
import { gainOnRamp } from '../kinematics/settled-velocity.js';
import { Axis, NO_BRAKING_LIMIT } from '../problem/axis.js';
import { ProfileBuilder } from '../profile/builder.js';
import { Profile } from '../profile/profile.js';
import { SUM_ROUNDING } from '../tolerance.js';
import { Restatement } from './restatement.js';
import { RunUp } from './run-up.js';
import { startsBeyondLimits } from './start-excess.js';

/** A motion that takes this share longer than a change of velocity is still that change. */
const SAME_CHANGE = 1e-3;

/**
 * Solves an axis whose target velocity gives way: it arrives at the highest speed that needs no backing up. Forward
 * is the direction of that velocity. See docs/algorithm.md.
 */
export class SoftTarget extends Restatement {
  /** The problem with a velocity limit of zero backward, from where the head leaves the axis. */
  private readonly forward = new Axis();
  /** The speed at the target that is being tried. */
  private speed = NaN;
  private readonly runUp = new RunUp();
  private readonly finder = new CrossingFinder();
  /** It turns round a start that goes backward, or is bound to. */
  private readonly head = new Crossing();
  private hasHead = false;
  private readonly start = new Cubic();
  private readonly rest = new Profile();
  private readonly whole = new ProfileBuilder();

  protected search(profile: Profile | undefined): boolean {
    const { given } = this;
    if (!given.velocityControl && given.vf !== 0) {
      this.restate();
      if (this.hasHead ? this.solveTurning(profile) : this.solveForward(profile)) return true;
    }
    this.loadFixed();
    return this.solveLoaded(profile);
  }

  protected forEachProblem(visit: () => void): void {
    this.loadFixed();
    visit();
    if (this.given.velocityControl || this.given.vf === 0) return;
    this.restate();
    this.head.room = 0;
    if (this.hasHead && !this.turn()) return;
    this.runUp.find(this.forward);
    this.speed = this.runUp.speed;
    this.loadForward();
    visit();
  }

  /** An axis that cannot keep from passing its target comes back to rest on it. */
  private loadFixed(): void {
    const { axis } = this.solver;
    axis.copyFrom(this.given);
    axis.softTargetVelocity = false;
    if (!axis.velocityControl) axis.vf = 0;
    this.overhead = 0;
  }

  private restate(): void {
    const { given, forward, head, start, runUp } = this;
    const side = (runUp.side = head.direction = given.vf < 0 ? -1 : 1);
    head.room = side > 0 ? given.vMax : -given.vMin;
    head.after = side > 0 ? given.aMax : -given.aMin;
    head.before = given.hasBrakingLimit ? given.dMax : head.after;
    head.jerk = given.jMax;
    runUp.most = Math.min(side * given.vf, head.room);
    start.startAt(given);
    head.measure(start);
    this.hasHead = side * given.v0 < 0 || side * (given.v0 + gainOnRamp(given.a0, given.jMax)) < 0;

    forward.copyFrom(given);
    forward.softTargetVelocity = false;
    if (side > 0) forward.vMin = -0;
    else forward.vMax = 0;
    // An axis that goes one way has signed limits.
    if (given.hasBrakingLimit && side > 0) forward.aMin = -given.dMax;
    if (given.hasBrakingLimit && side < 0) forward.aMax = given.dMax;
    forward.dMax = NO_BRAKING_LIMIT;
  }

  /** The harder the axis turns, the more speed it is bound to gain. That may be too much for a near target. */
  private solveTurning(profile: Profile | undefined): boolean {
    const { head, runUp } = this;
    runUp.find(this.given);
    this.speed = runUp.speed;
    if (this.speed === 0) return false;
    if (this.speed === runUp.most && this.turn() && this.trySpeed(profile)) return true;
    head.room = this.speed;
    if (this.turn() && this.trySpeed(profile)) return true;
    head.room = 0;
    return this.turn() && this.solveForward(profile);
  }

  private turn(): boolean {
    const { head, forward } = this;
    head.plan(this.start);
    this.overhead = head.duration;
    forward.p0 = head.end.position;
    forward.v0 = 0;
    forward.a0 = head.end.acceleration;
    return head.duration < Infinity && Number.isFinite(forward.p0);
  }

  /** The longer the motion is to take, the more of its way goes into slowing down, and the less into a run-up. */
  private solveForward(profile: Profile | undefined): boolean {
    const { runUp, solver, wanted } = this;
    runUp.find(this.forward);
    // Shortly before the end, only the solver can tell a miss from the rounding of a velocity.
    this.speed = runUp.most;
    const direct = Math.max(wanted, this.overhead + runUp.durationToMost * (1 + SAME_CHANGE));
    if (runUp.speed < runUp.most && this.trySpeed(profile) && solver.duration <= direct) return true;
    this.speed = runUp.speed;
    const isSolved = this.trySpeed(profile);
    if (isSolved && solver.duration === wanted && this.speed === runUp.most) return true;
    if (!(wanted > this.overhead + runUp.duration)) return isSolved;
    this.findSpeedInTime();
    if (this.trySpeed(profile) && solver.duration === wanted) return true;
    this.speed = runUp.speed;
    return isSolved && this.trySpeed(profile);
  }

  /** The shortest way to a speed, in the wanted duration, grows with that speed. */
  private findSpeedInTime(): void {
    const { finder, forward } = this;
    finder.x = finder.high = this.runUp.most;
    this.measureMiss();
    if (finder.value <= 0) return;
    finder.highValue = finder.value;
    finder.x = finder.low = 0;
    this.measureMiss();
    if (finder.value > 0) return;
    finder.lowValue = finder.value;
    finder.tolerance = SUM_ROUNDING * Math.abs(forward.pf - forward.p0);
    for (finder.begin(); finder.next();) this.measureMiss();
    this.speed = finder.x;
  }

  /** How far that way passes the target. A speed that is out of reach counts as infinitely high or low. */
  private measureMiss(): void {
    const { solver, forward, runUp, finder } = this;
    const distance = forward.pf - forward.p0;
    this.speed = finder.x;
    this.loadForward();
    solver.duration = this.wanted - this.overhead;
    if (!solver.measureReach()) finder.value = this.speed > runUp.settled ? 1 / 0 : -1 / 0;
    else finder.value = runUp.side > 0 ? solver.least - distance : distance - solver.greatest;
  }

  private loadForward(): void {
    this.forward.vf = this.runUp.side * this.speed + 0;
    this.solver.axis.copyFrom(this.forward);
  }

  private trySpeed(profile: Profile | undefined): boolean {
    const { given, whole, rest } = this;
    this.loadForward();
    if (!this.hasHead || profile === undefined) return this.solveLoaded(profile);
    if (!this.solveLoaded(rest)) return false;
    whole.clear();
    this.head.appendTo(whole);
    whole.appendAll(rest, given.jMax === Infinity);
    whole.brakeCount = startsBeyondLimits(given) ? Math.min(1, whole.count) : 0;
    if (!whole.writeTo(profile, this.forward)) return false;
    profile.duration = this.solver.duration;
    return true;
  }
}
