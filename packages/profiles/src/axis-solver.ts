import { Brake } from './brake/brake.js';
import type { ClosedForm } from './closed-form/closed-form.js';
import { ClosedForms } from './closed-form/closed-forms.js';
import type { MoveSolver } from './move-solver.js';
import { Axis } from './problem/axis.js';
import { hasOrdinaryLimits, tidyLimits } from './problem/limits.js';
import type { Profile } from './profile/profile.js';
import { BrakingLimit } from './restated/braking-limit.js';
import type { Restatement } from './restated/restatement.js';
import { SoftTarget } from './restated/soft-target.js';
import { ThirdOrderSolver } from './third-order/third-order-solver.js';
import { DURATION_AGREEMENT, SUM_ROUNDING } from './tolerance.js';
import { TrapezoidSolver } from './trapezoid-solver.js';

/** `solveNear` looks this share of the duration back for one that fits. */
const LOOK_BACK = 1e-3;
/** Enough to narrow LOOK_BACK, and the longest blocked interval, down to rounding. */
const EDGE_BISECTIONS = 48;
const INTERVAL_BISECTIONS = 128;
/** Stands for "for ever", as a multiple of the shortest duration. */
const FAR_FUTURE = 2 ** 40;

/**
 * Solves one axis after another, without allocating. Fill in `axis` with valid values (see `findAxisFault`) and set
 * `duration`. Every method answers for the values that those two have when it is called, in any order of calls.
 *
 * @example
 * const solver = new AxisSolver();
 * Object.assign(solver.axis, { p0: 0, v0: 0, a0: 0, pf: 4, vf: 0, af: 0 });
 * Object.assign(solver.axis, { vMax: 1, vMin: -1, aMax: 1, aMin: -1, jMax: 1 });
 * solver.duration = 0;
 * if (solver.solveFrom(profile)) profile.duration; // 6
 */
export class AxisSolver {
  readonly axis = new Axis();
  /** The duration in question, in seconds, brake included. */
  duration = NaN;
  /** `solveNear` may shorten `duration` down to this. At first Infinity: never. */
  shortestAllowed = Infinity;
  /** @internal Set by `measureReach`. */
  least = NaN;
  /** @internal */
  greatest = NaN;

  private readonly forms = new ClosedForms();
  /** The form that has solved the axis, if one has. */
  private form: ClosedForm | undefined = undefined;
  private readonly brake = new Brake();
  private readonly noBrake = new Brake();
  private readonly thirdOrder = new ThirdOrderSolver(this.axis, this.brake);
  private readonly trapezoid = new TrapezoidSolver(this.axis, this.brake);
  /** For an axis that is bound to break its velocity limit, but may be at its target before it does. */
  private readonly unbraked = Object.assign(new ThirdOrderSolver(this.axis, this.noBrake), { keepsSign: true });
  private readonly brakingLimit: Restatement = new BrakingLimit(this, this.brake);
  private readonly softTarget: Restatement = new SoftTarget(this);
  private move: MoveSolver = this.thirdOrder;
  private canBrake = true;
  private mayArriveFirst = false;
  private arrivesFirst = false;
  /** What `fits` or `advance` has just solved, so that `build` need not do it again. */
  private readonly solvedAxis = new Axis();
  private solvedDuration = NaN;
  /** For `findEdge`. */
  private blocked = NaN;

  /** Reads `axis`. Every other method does that itself, so there is no need to call it. */
  prepare(): void {
    const { axis, brake } = this;
    this.solvedDuration = NaN;
    this.form = undefined;
    if (!hasOrdinaryLimits(axis)) tidyLimits(axis);
    this.canBrake = brake.plan(axis);
    const steerable = axis.jMax > 0 && axis.jMax < Infinity && axis.aMax > axis.aMin;
    const isThirdOrder = steerable && !axis.velocityControl;
    this.move = isThirdOrder ? this.thirdOrder : this.trapezoid;
    this.move.load();
    this.mayArriveFirst = isThirdOrder && brake.duration > 0 && axis.a0 * axis.af > 0 && this.prepareUnbraked();
  }

  /** Whether the target can be met in exactly `duration`, within rounding. */
  fits(): boolean {
    if (this.axis.isPlain !== true) return this.restatement().fit(undefined);
    this.prepare();
    return this.isPossible() && this.remember();
  }

  /** Moves `duration` up to the first one that fits: from 0, the time-optimal one. False if there is none. */
  advance(): boolean {
    if (this.axis.isPlain !== true) return this.solveFrom();
    if (this.solveInClosedForm(undefined)) return this.remember();
    this.prepare();
    return this.findNext() && this.remember();
  }

  /** Writes a profile of `duration`. False if that does not fit, or if its values overflow. */
  build(profile: Profile): boolean {
    if (this.axis.isPlain !== true) return this.restatement().fit(profile);
    const isSolved = this.duration === this.solvedDuration && this.axis.equals(this.solvedAxis);
    return (isSolved || this.fits()) && this.write(profile);
  }

  /**
   * `advance` and, if a profile is given, `build`, in one faster call. On false, `duration` is Infinity if no duration
   * fits; otherwise the profile's values overflow.
   */
  solveFrom(profile?: Profile): boolean {
    if (this.axis.isPlain !== true) return this.restatement().solve(false, profile);
    if (this.solveInClosedForm(profile)) return true;
    this.prepare();
    return this.finish(this.findNext(), profile);
  }

  /**
   * Like `solveFrom`, for a duration that another axis has set. Axes that planned together and were sampled on the
   * way agree on the time left only up to rounding, so `duration` stays as it is if one that close fits. Otherwise it
   * becomes the last that fits just below it, if `shortestAllowed` permits, or else the first above it.
   */
  solveNear(profile?: Profile): boolean {
    if (this.axis.isPlain !== true) return this.restatement().solve(true, profile);
    if (this.solveInClosedForm(profile)) return true;
    this.prepare();
    return this.finish(this.isPossible() || this.findNearest(), profile);
  }

  /**
   * The least and greatest displacement in `duration`, or undefined if the target velocity is out of reach.
   * It goes by the signed limits and by `vf`, whatever `dMax` and `softTargetVelocity` say.
   */
  reach(): [least: number, greatest: number] | undefined {
    return this.measureReach() ? [this.least, this.greatest] : undefined;
  }

  /** @internal `reach`, without allocating. */
  measureReach(): boolean {
    this.prepare();
    const { unbraked, brake, axis } = this;
    unbraked.time = this.duration;
    this.move.time = this.duration - brake.duration;
    const isDirect = this.mayArriveFirst && unbraked.measureReach();
    if (!isDirect && !(this.canBrake && this.move.measureReach())) return false;
    const { least, greatest } = isDirect ? unbraked : this.move;
    const onBrake = isDirect ? 0 : axis.velocityControl ? brake.end.velocity - axis.v0 : brake.end.position;
    this.least = least + onBrake;
    this.greatest = greatest + onBrake;
    return true;
  }

  /** The open intervals of durations, above the shortest, that do not fit. The last may end at Infinity. */
  blockedIntervals(): [start: number, end: number][] {
    const { duration } = this;
    const { isPlain } = this.axis;
    const probes = isPlain ? this.gapProbes() : this.restatement().gapProbes();
    const firstFrom = (start: number): number => {
      this.duration = start;
      const isFound = isPlain ? this.isPossible() || this.findNext() : this.solveFrom();
      return isFound ? this.duration : Infinity;
    };
    let fitting = firstFrom(0);
    probes.push(FAR_FUTURE * (Math.max(fitting, ...probes) || 1));

    const intervals: [number, number][] = [];
    for (const probe of probes.sort((x, y) => x - y)) {
      if (!(probe > fitting && probe < Infinity)) continue;
      const end = firstFrom(probe);
      if (!(end > probe * (1 + DURATION_AGREEMENT))) continue;
      this.duration = fitting;
      this.blocked = probe;
      this.findEdge(INTERVAL_BISECTIONS);
      intervals.push([this.duration, end]);
      fitting = end;
    }
    this.duration = duration;
    return intervals;
  }

  /** Makes profiles a blend wherever Step 2 would do. No ordinary problem needs one, so warm-ups and tests force it. */
  forceBlend(forced: boolean): void {
    this.thirdOrder.forceBlend = forced;
  }

  /** A soft target hands back problems that still have their braking limit. */
  private restatement(): Restatement {
    return this.axis.softTargetVelocity ? this.softTarget : this.brakingLimit;
  }

  private gapProbes(): number[] {
    this.prepare();
    const afterBrake = [0, ...this.move.gapProbes()].map((time) => time + this.brake.duration);
    return this.mayArriveFirst ? [...afterBrake, ...this.unbraked.gapProbes()] : afterBrake;
  }

  private solveInClosedForm(profile: Profile | undefined): boolean {
    const { axis } = this;
    if (axis.af !== 0 || this.thirdOrder.forceBlend) return false;
    const form = this.forms.of(axis);
    form.duration = this.duration;
    if (!(form.applies(axis) && form.solve(axis))) return false;
    this.form = form;
    this.solvedDuration = NaN;
    this.duration = form.duration;
    if (profile !== undefined) form.write(axis, profile);
    return true;
  }

  private isPossible(isNearEdge = false): boolean {
    this.unbraked.time = this.duration;
    this.arrivesFirst = this.mayArriveFirst && this.unbraked.fits(isNearEdge);
    if (this.arrivesFirst) return true;
    this.move.time = this.duration - this.brake.duration;
    return this.canBrake && this.move.fits(isNearEdge);
  }

  private findNext(): boolean {
    const { move, unbraked, brake } = this;
    unbraked.time = this.duration;
    this.arrivesFirst = this.mayArriveFirst && unbraked.advance();
    if (this.arrivesFirst) {
      this.duration = unbraked.time;
      return true;
    }
    const earliest = (move.time = Math.max(0, this.duration - brake.duration));
    if (!this.canBrake || !move.advance()) return false;
    if (move.time > earliest || earliest === 0) this.duration = Math.max(this.duration, brake.duration + move.time);
    return true;
  }

  /** For a `duration` that does not fit. */
  private findNearest(): boolean {
    const { move } = this;
    const wanted = (this.blocked = move.time = this.duration);
    move.measureTimeNoise();
    const tolerance = DURATION_AGREEMENT * wanted + move.timeNoise;
    // Further back than it may shorten the duration, it need not look.
    const shortest = Math.min(wanted - tolerance, this.shortestAllowed);
    this.duration = Math.max(0, Math.max(wanted * (1 - LOOK_BACK), shortest) - tolerance);
    if (!this.findNext()) return false;
    if (this.duration < wanted - tolerance) {
      this.findEdge(EDGE_BISECTIONS);
      if (this.duration < shortest) this.duration = wanted;
      if (!this.findNext()) return false;
    }
    if (Math.abs(this.duration - wanted) <= tolerance) this.duration = wanted;
    return true;
  }

  /** Moves `duration`, which fits, toward `blocked`, which does not, up to the edge between them. */
  private findEdge(bisections: number): void {
    let fitting = this.duration;
    for (let n = 0; n < bisections; n++) {
      this.duration = 0.5 * (fitting + this.blocked);
      if (this.axis.isPlain ? this.isPossible(true) : this.fits()) fitting = this.duration;
      else this.blocked = this.duration;
    }
    this.duration = fitting;
  }

  private remember(): true {
    this.solvedAxis.copyFrom(this.axis);
    this.solvedDuration = this.duration;
    return true;
  }

  private finish(found: boolean, profile: Profile | undefined): boolean {
    if (!found) this.duration = Infinity;
    return found && (profile === undefined || this.write(profile));
  }

  private write(profile: Profile): boolean {
    if (this.form !== undefined) {
      this.form.write(this.axis, profile);
      return true;
    }
    const built = (this.arrivesFirst ? this.unbraked : this.move).build(profile);
    profile.duration = this.duration;
    this.brake.anchorStart(profile, this.axis);
    return built && !profile.underflows();
  }

  private prepareUnbraked(): boolean {
    const { axis } = this;
    const { v0, a0 } = axis;
    this.noBrake.skip(axis);
    // The brake has already put an acceleration that is beyond its limit by rounding back on it.
    const clamped = Math.min(axis.aMax, Math.max(axis.aMin, a0));
    if (Math.abs(a0 - clamped) > SUM_ROUNDING * Math.abs(clamped)) return false;
    if (a0 > 0 ? v0 < axis.vMin : v0 > axis.vMax) return false;
    this.noBrake.end.acceleration = clamped;
    this.unbraked.load();
    return true;
  }
}
