import { SUM_ROUNDING } from '../tolerance.js';
import { bit } from '../bit.js';
import type { Extremal } from './extremal.js';
import { Hump } from '../kinematics/hump.js';
import { TypeEquations } from './type-equations.js';

/** Quadrupling crosses the whole range of doubles in this many steps. */
const MAX_EXPANSIONS = 1100;
const NEWTON_ITERATIONS = 8;
/** Bisection needs at most 108 steps to leave zero, 11 for the exponent and 54 for the digits. */
const MAX_ITERATIONS = NEWTON_ITERATIONS + 173;

/**
 * The paper's Step 1: the first duration at which an extremal profile, short of the target so far, gets there.
 *
 * Its distance G(T) has the slope top − P·Q/2, is concave at first (only while P and Q have the same sign),
 * and then convex. Past its one local maximum it therefore rises through the target at most once. The search
 * narrows that crossing down to one profile type by the sign of the shortfall, so no root is lost on a border.
 */
export class Step1 {
  /** The durations to search. The profile falls short at `start`. */
  start = NaN;
  end = NaN;
  /** Set by `findSummit`. */
  summit = NaN;
  /** The durations at which a hold ends or begins: peak ends, peak begins, trough ends, trough begins. */
  private readonly typeChanges = new Float64Array(4);
  private readonly hump = new Hump();
  private readonly equations = new TypeEquations();

  /** On success `side` is evaluated at the answer; otherwise at `end`, if that is finite. */
  solve(side: Extremal): boolean {
    let bracketed = false;
    this.findSummit(side);
    if (this.summit > this.start && this.summit < this.end) {
      side.time = this.summit;
      bracketed = this.narrow(side);
      if (!bracketed && side.reaches()) return true;
    }
    if (!bracketed) {
      if (this.end < Infinity) {
        side.time = this.end;
        if (!this.narrow(side)) return side.reaches();
      } else if (side.cruiseStart < Infinity) {
        side.time = Math.max(this.start, side.cruiseStart);
        if (!this.narrow(side)) return this.solveCruise(side);
      } else if (!this.expand(side)) {
        return false;
      }
    }
    this.solveType(side);
    this.polish(side);
    return true;
  }

  /**
   * The duration of G's local maximum, if it has one; else NaN, or a value that only costs an evaluation.
   * With P ≥ Q > 0 the slope is uf + Q² − P·Q/2, where P is the lesser of the limit and sqrt(W + Q²). Q falls
   * with time, so the slope first vanishes at the lesser of the two cases' larger roots. With Q ≤ P < 0 the
   * same holds for the profile run backward.
   */
  findSummit(side: Extremal): void {
    // P and Q can both be positive only if W > 0 and af > 0, and both negative only if W < 0 and a0 < 0.
    // Then a summit needs uf + Q² − P·Q/2 ≤ 0 for some Q, that is uf ≤ P²/16, and P² ≤ W + af².
    const gain = side.uf - side.u0;
    const forward = bit(gain > 0) & bit(side.af > 0) & bit(16 * side.uf <= gain + side.af * side.af);
    const backward = bit(gain <= 0) & bit(side.a0 < 0) & bit(16 * side.u0 <= side.a0 * side.a0 - gain);
    this.summit = NaN;
    if (!(forward | backward)) return;
    const u = forward ? side.uf : side.u0;
    const W = Math.abs(gain);
    const A = forward ? side.peakLimit : side.troughLimit;
    // Q² − A·Q/2 + u = 0
    const whenHeld = 0.25 * A + Math.sqrt(0.0625 * A * A - u);
    // (u + Q²)² = Q²(W + Q²)/4, that is 3Q⁴ − (W − 8u)Q² + 4u² = 0
    const b = W - 8 * u;
    const whenFree = Math.sqrt((b + Math.sqrt(b * b - 48 * u * u)) / 6);
    const Q = Math.min(whenHeld, whenFree);
    if (!(Q > 0)) return;
    const hump = this.hump;
    hump.gain = W + Q * Q;
    hump.limit = A;
    hump.solve();
    this.summit = hump.duration - 2 * Q - side.a0 + side.af;
  }

  /** Evaluates at `side.time` and moves one end of the search there. True if the target is passed. */
  private narrow(side: Extremal): boolean {
    side.evaluate();
    const passed = side.shortfall <= 0;
    if (passed) this.end = side.time;
    else this.start = side.time;
    return passed;
  }

  /** The four VEL types: the cruise makes up the shortfall. */
  private solveCruise(side: Extremal): boolean {
    if (!(side.vMax > 0)) return side.reaches();
    const longer = side.shortfall / side.vMax;
    side.time += longer;
    side.cruise += longer;
    side.shortfall = 0;
    return side.time < Infinity;
  }

  /** Finds an end for the search where there is no velocity limit. */
  private expand(side: Extremal): boolean {
    side.time = Math.max(this.start, Math.cbrt(Math.abs(side.distance)), Math.sqrt(side.move.speed));
    for (let n = 0; n < MAX_EXPANSIONS && side.time < Infinity; n++) {
      side.time *= 4;
      if (this.narrow(side)) return true;
    }
    return false;
  }

  /** Narrows the search to one type, and leaves the root of its equation in `side.time`. */
  private solveType(side: Extremal): void {
    const { typeChanges, equations } = this;
    this.findTypeChanges(side, true);
    this.findTypeChanges(side, false);
    for (let index = 3; index >= 0; index--) {
      side.time = typeChanges[index];
      if (bit(side.time > this.start) & bit(side.time < this.end)) this.narrow(side);
    }
    const { start, end } = this;
    equations.start = start;
    equations.end = end;
    const holdsPeak = end <= typeChanges[0] || start >= typeChanges[1];
    const holdsTrough = end <= typeChanges[2] || start >= typeChanges[3];
    equations.solve(side, holdsPeak, holdsTrough);
    side.time = equations.time;
  }

  /** A hump just touches its limit A when the other one gains A² ∓ W, with its extreme on either side of zero. */
  private findTypeChanges(side: Extremal, atPeak: boolean): void {
    const { hump, typeChanges } = this;
    const A = atPeak ? side.peakLimit : side.troughLimit;
    const index = atPeak ? 0 : 2;
    hump.gain = A * A + (atPeak ? side.u0 - side.uf : side.uf - side.u0);
    hump.limit = atPeak ? side.troughLimit : side.peakLimit;
    hump.solve();
    const ramps = 2 * A - side.a0 + side.af;
    const everFree = hump.gain > 0;
    typeChanges[index] = everFree ? ramps - 2 * Math.sqrt(hump.gain) : -1 / 0;
    typeChanges[index + 1] = everFree ? ramps + hump.duration : -1 / 0;
  }

  /** Safe Newton on G itself, since the polynomials cancel where the limits differ by many magnitudes. */
  private polish(side: Extremal): void {
    for (let n = 0; n < MAX_ITERATIONS; n++) {
      const { start, end } = this;
      if (n >= NEWTON_ITERATIONS || !(side.time >= start && side.time <= end)) {
        side.time =
          start === 0 ? end / 1024 : end > 4 * start ? Math.sqrt(start) * Math.sqrt(end) : 0.5 * (start + end);
        if (!(side.time > start && side.time < end)) break;
      }
      this.narrow(side);
      if (Math.abs(side.shortfall) <= 0.5 * SUM_ROUNDING * side.size) return;
      side.time += side.shortfall / (side.top - 0.5 * side.peak * side.trough);
    }
    side.time = this.end;
    side.evaluate();
  }
}
