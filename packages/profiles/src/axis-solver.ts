import { Axis } from './problem/axis.js';
import { Brake } from './brake/brake.js';
import { hasOrdinaryLimits, tidyLimits } from './problem/limits.js';
import type { MoveSolver } from './move-solver.js';
import type { Profile } from './profile/profile.js';
import { ThirdOrderSolver } from './third-order/third-order-solver.js';
import { ROUNDING, SAME_DURATION } from './tolerance.js';
import { TrapezoidSolver } from './trapezoid-solver.js';

/** `seek` looks this share of the duration back for one that fits. */
const LOOK_BACK = 1e-3;
const EDGE_BISECTIONS = 48;
const INTERVAL_BISECTIONS = 128;
/** Stands for "for ever", as a multiple of the shortest duration. */
const FAR_FUTURE = 2 ** 40;

/**
 * Solves one axis after another, without allocating. Fill in `axis` with valid values (see `findAxisFault`),
 * call `prepare`, find a `duration` with `fits` or `advance`, then `build` the profile.
 */
export class AxisSolver {
  readonly axis = new Axis();
  /** The duration in question, brake included. */
  duration = NaN;
  /** @internal Set by `seek`: durations this close count as the same. */
  timeTolerance = NaN;

  private readonly brake = new Brake();
  private readonly noBrake = new Brake();
  private readonly thirdOrder = new ThirdOrderSolver();
  private readonly trapezoid = new TrapezoidSolver();
  /** For an axis that is bound to break its velocity limit, but may be at its target before it does. */
  private readonly unbraked = new ThirdOrderSolver();
  private move: MoveSolver = this.thirdOrder;
  private canBrake = true;
  private mayArriveFirst = false;
  private arrivesFirst = false;

  constructor() {
    this.unbraked.keepsSign = true;
  }

  /** Call after every change to `axis`. */
  prepare(): void {
    const { axis, brake } = this;
    if (!hasOrdinaryLimits(axis)) tidyLimits(axis);
    this.canBrake = brake.plan(axis);
    const steerable = axis.jMax > 0 && axis.jMax < Infinity && axis.aMax > axis.aMin;
    const isThirdOrder = steerable && !axis.velocityControl;
    this.move = isThirdOrder ? this.thirdOrder : this.trapezoid;
    this.move.load(axis, brake);
    this.mayArriveFirst = isThirdOrder && brake.duration > 0 && axis.a0 * axis.af > 0 && this.prepareUnbraked();
  }

  /** Whether the target can be met in exactly `duration`, within rounding. */
  fits(): boolean {
    this.unbraked.time = this.duration;
    this.arrivesFirst = this.mayArriveFirst && this.unbraked.fits();
    if (this.arrivesFirst) return true;
    this.move.time = this.duration - this.brake.duration;
    return this.canBrake && this.move.fits();
  }

  /** Moves `duration` up to the first one that fits: from 0, the time-optimal one. False if there is none. */
  advance(): boolean {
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

  /**
   * @internal After `fits` failed: moves `duration` to one that fits just below it, or else like `advance`.
   * Axes that planned together and were sampled on the way agree on the time left only up to rounding.
   */
  seek(): boolean {
    const wanted = this.duration;
    const { move } = this;
    move.time = wanted;
    move.measureTimeNoise();
    const tolerance = (this.timeTolerance = SAME_DURATION * wanted + move.timeNoise);
    this.duration = Math.max(0, wanted * (1 - LOOK_BACK) - tolerance);
    if (!this.advance()) return false;
    if (this.duration >= wanted - tolerance) return true;

    let fitting = this.duration;
    let blocked = wanted;
    for (let n = 0; n < EDGE_BISECTIONS; n++) {
      this.duration = 0.5 * (fitting + blocked);
      if (this.fits()) fitting = this.duration;
      else blocked = this.duration;
    }
    this.duration = fitting;
    return this.advance();
  }

  /** Writes the profile, right after `fits` or `advance` succeeded. False if its values overflow. */
  build(profile: Profile): boolean {
    const built = (this.arrivesFirst ? this.unbraked : this.move).build(profile);
    profile.duration = this.duration;
    return built;
  }

  /** The least and greatest displacement in `duration`, or undefined if the target velocity is out of reach. */
  reach(): [least: number, greatest: number] | undefined {
    const { move, unbraked, brake, axis } = this;
    unbraked.time = this.duration;
    move.time = this.duration - brake.duration;
    const direct = this.mayArriveFirst ? unbraked.reach() : undefined;
    if (direct || !this.canBrake) return direct;
    const reach = move.reach();
    const onBrake = axis.velocityControl ? brake.velocity - axis.v0 : brake.displacement;
    return reach && [reach[0] + onBrake, reach[1] + onBrake];
  }

  /** The open intervals of durations, above the shortest, that do not fit. The last may end at Infinity. */
  blockedIntervals(): [start: number, end: number][] {
    const firstFrom = (duration: number): number => {
      this.duration = duration;
      return this.fits() || this.advance() ? this.duration : Infinity;
    };
    const afterBrake = [0, ...this.move.gapProbes()].map((time) => time + this.brake.duration);
    const probes = this.mayArriveFirst ? [...afterBrake, ...this.unbraked.gapProbes()] : afterBrake;
    let fitting = firstFrom(0);
    probes.push(FAR_FUTURE * (Math.max(fitting, ...probes) || 1));

    const intervals: [number, number][] = [];
    for (const probe of probes.sort((x, y) => x - y)) {
      if (!(probe > fitting && probe < Infinity)) continue;
      const end = firstFrom(probe);
      if (!(end > probe * (1 + SAME_DURATION))) continue;
      let blocked = probe;
      for (let n = 0; n < INTERVAL_BISECTIONS; n++) {
        this.duration = 0.5 * (fitting + blocked);
        if (this.fits()) fitting = this.duration;
        else blocked = this.duration;
      }
      intervals.push([fitting, end]);
      fitting = end;
    }
    return intervals;
  }

  /** @internal Makes `build` use the blend wherever it would use Step 2. */
  forceBlend(forced: boolean): void {
    this.thirdOrder.forceBlend = forced;
  }

  private prepareUnbraked(): boolean {
    const { axis } = this;
    const { v0, a0 } = axis;
    this.noBrake.skip(axis);
    // The brake has already put an acceleration that is beyond its limit by rounding back on it.
    const clamped = Math.min(axis.aMax, Math.max(axis.aMin, a0));
    if (Math.abs(a0 - clamped) > ROUNDING * Math.abs(clamped)) return false;
    if (a0 > 0 ? v0 < axis.vMin : v0 > axis.vMax) return false;
    this.noBrake.acceleration = clamped;
    this.unbraked.load(axis, this.noBrake);
    return true;
  }
}
