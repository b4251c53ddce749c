import type { Brake } from '../brake/brake.js';
import { Crossing } from '../kinematics/crossing.js';
import { Cubic } from '../kinematics/cubic.js';
import { gainOnRamp } from '../kinematics/settled-velocity.js';
import { Axis, NO_BRAKING_LIMIT } from '../problem/axis.js';
import { findAxisFault } from '../problem/axis-fault.js';
import { ProfileBuilder } from '../profile/builder.js';
import { Profile } from '../profile/profile.js';
import { Restatement, type Solver } from './restatement.js';
import { ON_BORDER, startsBeyondLimits, startsTooFast } from './start-excess.js';

/** The side of a problem that may go either way, under the lower of the limits. The others are 1 and -1. */
const BOTH_WAYS = 0;
/** Two sides often find the same motion. The second wins only if it is this share shorter. */
const CLEAR_GAIN = 1e-13;

/**
 * Solves an axis with a braking limit. While it goes one way, its limits are signed ones. It may also dip the other way
 * by a margin, in which the jerk limit alone keeps the acceleration within both limits. So each side is a problem of
 * the paper. A start beyond the margin is brought to that side by a `Crossing`, the head. The tail does the same for
 * the target, backward in time. The best of the two sides and of BOTH_WAYS wins. See docs/algorithm.md.
 */
export class BrakingLimit extends Restatement {
  /** The best duration so far, and whether a side has failed for an overflow. */
  private best = NaN;
  private overflows = false;
  private readonly start = new Cubic();
  /** The target, as the start of the motion played backward. */
  private readonly target = new Cubic();
  private readonly head = new Crossing();
  private readonly tail = new Crossing();
  private hasHead = false;
  private hasTail = false;
  /** Whether the head crosses as gently as it can. */
  private stopsFirst = false;
  private readonly middle = new Profile();
  private readonly reversed = new ProfileBuilder();
  private readonly whole = new ProfileBuilder();
  private readonly reached = new Cubic();
  private readonly final = new Axis();

  constructor(
    solver: Solver,
    private readonly brake: Brake,
  ) {
    super(solver);
  }

  protected search(profile: Profile | undefined): boolean {
    const { solver, given, wanted, brake } = this;
    brake.skip(given);
    brake.givenSpeedScale = brake.speedScale;
    const ahead = (given.velocityControl ? given.vf : given.pf - given.p0) < 0 ? -1 : 1;
    this.best = Infinity;
    this.overflows = false;
    // A crossing is at full effort, so what needs none is tried first.
    for (let round = 0; round < 2; round++) {
      const isFirst = round === 0;
      this.trySide(ahead, isFirst, profile);
      this.trySide(-ahead, isFirst, profile);
      // Under the lower limit, an axis that is too fast would gain time by staying so for longer.
      if (this.best === Infinity || !startsTooFast(given)) this.trySide(BOTH_WAYS, isFirst, profile);
    }
    // A gentle crossing is a dip of the other side, which brakes under its own limit on speeding up. That may be lower.
    if (given.aMax !== -given.aMin) {
      this.stopsFirst = true;
      this.trySide(given.aMax > -given.aMin ? 1 : -1, false, profile);
      this.stopsFirst = false;
    }
    brake.givenSpeedScale = NaN;
    solver.duration = this.best === Infinity && this.overflows ? wanted : this.best;
    return this.best < Infinity;
  }

  protected forEachProblem(visit: () => void): void {
    for (const side of [1, -1, BOTH_WAYS]) {
      this.restate(side);
      if (this.cutEnds()) visit();
    }
  }

  private trySide(side: number, isFirstRound: boolean, profile: Profile | undefined): void {
    const { wanted, best } = this;
    if (best === wanted || this.restate(side) !== isFirstRound || !this.cutEnds()) return;
    const isSolved = this.solveLoaded(profile === undefined ? undefined : this.middle);
    const { duration } = this.solver;
    this.overflows ||= !isSolved && duration < Infinity;
    const isBetter = isSolved && (duration === wanted || duration < best * (1 - CLEAR_GAIN));
    if (isBetter && (profile === undefined || this.write(profile))) this.best = duration;
  }

  /** Loads the limits of a side. Returns whether it belongs to the first round. */
  private restate(side: number): boolean {
    const { given, head, tail, start, target } = this;
    const { axis } = this.solver;
    const { aMax, aMin, dMax } = given;
    axis.copyFrom(given);
    axis.dMax = NO_BRAKING_LIMIT;
    axis.aMax = side > 0 ? aMax : side < 0 ? dMax : Math.min(aMax, dMax);
    axis.aMin = side < 0 ? aMin : side > 0 ? -dMax : Math.max(aMin, -dMax);
    this.hasHead = this.hasTail = false;
    // With time to spare, a change of velocity is even. A move to a position brakes at full effort in any case.
    if (side === BOTH_WAYS) return given.velocityControl && given.a0 <= axis.aMax && given.a0 >= axis.aMin;

    start.startAt(given);
    target.position = given.velocityControl ? 0 : given.pf;
    target.velocity = 0 - given.vf;
    target.acceleration = given.af;
    head.direction = side;
    tail.direction = -side;
    head.before = tail.after = dMax;
    head.after = side > 0 ? aMax : -aMin;
    tail.before = side > 0 ? -aMin : aMax;
    head.room = tail.room = side > 0 ? given.vMax : -given.vMin;
    if (given.velocityControl) {
      // There is no use in gaining more speed than the other end has, with its ramp.
      head.room = Math.max(0, side * given.vf) + (gainOnRamp(Math.abs(given.af), given.jMax) || 0);
      tail.room = Math.max(0, side * given.v0) + (gainOnRamp(Math.abs(given.a0), given.jMax) || 0);
    }
    if (this.stopsFirst) head.room = 0;
    head.jerk = tail.jerk = given.jMax;
    head.measure(start);
    tail.measure(target);

    // A dip leaves this side as the tail does, and so has its margin. A start that goes the other way has a head
    // wherever that brakes harder.
    const margin = side * given.v0 < 0 ? Math.min(head.margin, tail.margin) : tail.margin;
    this.hasHead = head.depth > margin * (1 + ON_BORDER);
    this.hasTail = tail.depth > tail.margin * (1 + ON_BORDER);
    const dip = Math.max(tail.margin, this.hasHead ? 0 : head.depth, this.hasTail ? 0 : tail.depth);
    if (side > 0) axis.vMin = Math.max(axis.vMin, -dip);
    else axis.vMax = Math.min(axis.vMax, dip);
    return !(this.hasHead || this.hasTail);
  }

  /** Moves the start of the loaded problem past the head, and its target before the tail. False if it is not valid. */
  private cutEnds(): boolean {
    const { head, tail } = this;
    const { axis } = this.solver;
    this.overhead = 0;
    if (this.hasHead) {
      head.plan(this.start);
      this.overhead += head.duration;
      axis.p0 = head.end.position;
      axis.v0 = 0;
      axis.a0 = head.end.acceleration;
    }
    if (this.hasTail) {
      tail.plan(this.target);
      this.overhead += tail.duration;
      axis.pf = tail.end.position;
      axis.vf = 0;
      axis.af = tail.end.acceleration;
    }
    return this.overhead < Infinity && findAxisFault(axis) === undefined;
  }

  private write(profile: Profile): boolean {
    const { given, middle } = this;
    if (!(this.hasHead || this.hasTail)) profile.copyFrom(middle);
    else if (!this.join(profile)) return false;
    profile.duration = this.solver.duration;
    // What only the loaded limits call a brake is none, and a head may be one.
    if (!startsBeyondLimits(given)) profile.brakeCount = 0;
    else if (this.hasHead) profile.brakeCount = Math.min(1, profile.count);
    return true;
  }

  private join(profile: Profile): boolean {
    const { given, whole, reversed, middle, tail, target, final } = this;
    final.copyFrom(given);
    whole.clear();
    if (this.hasHead) this.head.appendTo(whole);
    whole.appendAll(middle, given.jMax === Infinity);
    if (given.velocityControl) {
      // The positions follow from the start.
      final.pf = middle.read(middle.count, this.reached).position - (this.hasTail ? tail.end.position : 0);
      target.position = final.pf;
      if (this.hasTail) tail.plan(target);
    }
    reversed.clear();
    if (this.hasTail) tail.appendTo(reversed);
    whole.appendReversed(reversed);
    return Number.isFinite(final.pf) && whole.writeTo(profile, final);
  }
}
