import { displacement } from '../kinematics/cubic.js';
import { INHERITED_STOP_ERROR, MAX_INHERITED_ERROR, MAX_LAST_RAMP_ERROR } from '../inherited-error.js';
import { SUM_ROUNDING } from '../tolerance.js';
import { bit } from '../bit.js';
import { Hump } from '../kinematics/hump.js';
import type { Move } from './move.js';
import type { SevenSteps } from './seven-steps.js';

/**
 * The profile that gets farthest in a given time: the acceleration rises to a peak P, falls to a trough Q and
 * rises to af, holding wherever it meets a limit. With `sign` -1 the move is mirrored, which gives the profile
 * that gets least far. All fields are in the mirrored frame. docs/algorithm.md derives the formulas.
 */
export class Extremal {
  distance = NaN;
  v0 = NaN;
  a0 = NaN;
  vf = NaN;
  af = NaN;
  vMax = NaN;
  /** Both as magnitudes. */
  peakLimit = NaN;
  troughLimit = NaN;
  /** The velocities at which the first and the last ramp, extended if need be, have zero acceleration. */
  u0 = NaN;
  uf = NaN;
  /** From this duration on the profile cruises at vMax. */
  cruiseStart = NaN;

  /** The duration that `evaluate` works on. */
  time = NaN;
  peak = NaN;
  peakHold = NaN;
  trough = NaN;
  troughHold = NaN;
  cruise = NaN;
  /** The velocity at which the falling ramp, extended if need be, has zero acceleration. */
  top = NaN;
  /** How far the profile ends before the target. */
  shortfall = NaN;
  /** Beyond rounding only where `time` is too short for the target velocity. */
  velocityMiss = NaN;
  /** The size of the terms summed in `shortfall`. */
  size = NaN;

  private readonly toCruise = new Hump();
  private readonly fromCruise = new Hump();

  constructor(
    readonly move: Move,
    readonly sign: 1 | -1,
  ) {}

  load(): void {
    const { move, sign, toCruise, fromCruise } = this;
    const a0 = (this.a0 = sign * move.a0);
    const af = (this.af = sign * move.af);
    const u0 = (this.u0 = (this.v0 = sign * move.v0) - 0.5 * a0 * a0);
    const uf = (this.uf = (this.vf = sign * move.vf) - 0.5 * af * af);
    const peakLimit = (this.peakLimit = sign > 0 ? move.aMax : -move.aMin);
    const troughLimit = (this.troughLimit = sign > 0 ? -move.aMin : move.aMax);
    this.distance = sign * move.distance;

    // An axis that cannot speed up, or cannot slow down, cruises at the velocity that it starts or ends with.
    let vMax = sign > 0 ? move.vMax : -move.vMin;
    if (peakLimit === 0 && u0 < vMax) vMax = u0;
    if (troughLimit === 0 && uf < vMax) vMax = uf;
    this.vMax = vMax;

    // Rounding may put a state beyond vMax, but no ramp runs backward.
    toCruise.gain = vMax - u0 < a0 * a0 && a0 > 0 ? a0 * a0 : vMax - u0;
    toCruise.limit = peakLimit;
    toCruise.solve();
    fromCruise.gain = vMax - uf < af * af && af < 0 ? af * af : vMax - uf;
    fromCruise.limit = troughLimit;
    fromCruise.solve();
    this.cruiseStart = toCruise.duration + fromCruise.duration - a0 + af;
  }

  /** Finds the profile of duration `time`, and how far it gets. */
  evaluate(): void {
    if (this.time >= this.cruiseStart) this.shapeWithCruise();
    else this.shapeWithoutCruise();
    const { a0, af, vf, peak, peakHold, trough, troughHold, cruise, top } = this;

    // Integrates backward from the target, as the finished profile will. In reversed time accelerations change sign.
    const lastRamp = af - trough;
    let covered = displacement(lastRamp, vf, -af, lastRamp);
    let v = vf - 0.5 * lastRamp * (af + trough);
    covered += troughHold * (v - 0.5 * trough * troughHold);
    v -= trough * troughHold;
    const fall = peak - trough;
    covered += displacement(fall, v, -trough, -fall) + cruise * top;
    v -= 0.5 * fall * (peak + trough);
    covered += peakHold * (v - 0.5 * peak * peakHold);
    v -= peak * peakHold;
    const firstRamp = peak - a0;
    covered += displacement(firstRamp, v, -peak, firstRamp);
    v -= 0.5 * firstRamp * (peak + a0);

    this.shortfall = this.distance - covered;
    this.velocityMiss = Math.abs(v - this.v0);
    const changing = this.time - cruise + Math.abs(a0) + Math.abs(af);
    this.size = Math.abs(this.distance) + changing * (this.move.speed + Math.abs(top));
  }

  /** Whether the evaluated profile gets to the target or past it, within rounding. */
  reaches(): boolean {
    const roundingOnly = this.velocityMiss <= SUM_ROUNDING * (this.move.speed + Math.abs(this.top));
    return (roundingOnly && this.shortfall <= 0) || this.reachesWithinNoise();
  }

  meetsVelocity(): boolean {
    this.move.measureNoise();
    return this.velocityMiss <= this.move.velocityNoise + SUM_ROUNDING * Math.abs(this.top);
  }

  /** Whether the evaluated profile itself is the answer, because it gets no farther than the target. */
  isTight(): boolean {
    return this.shortfall >= -SUM_ROUNDING * this.size;
  }

  describe(steps: SevenSteps): void {
    const { sign, trough, cruise } = this;
    steps.firstSign = sign;
    steps.firstPeak = this.peak;
    steps.firstHold = this.peakHold;
    // Without a cruise the fall is one step.
    steps.middle = sign * trough * bit(!(cruise > 0));
    steps.cruise = cruise;
    steps.plateau = sign * this.top;
    steps.secondSign = -sign;
    steps.secondPeak = -trough;
    steps.secondHold = this.troughHold;
  }

  private shapeWithCruise(): void {
    this.peak = this.toCruise.peak;
    this.peakHold = this.toCruise.hold;
    this.trough = -this.fromCruise.peak;
    this.troughHold = this.fromCruise.hold;
    this.cruise = this.time - this.cruiseStart;
    this.top = this.vMax;
  }

  /**
   * Solves S = 2(P − Q) + h1 + h2 for the time and W = P² − Q² + P·h1 + Q·h2 for the velocity.
   * Each clamp keeps S and gives up W, so a time that is too short yields the nearest velocity.
   */
  private shapeWithoutCruise(): void {
    const { a0, af, peakLimit: A, troughLimit: B } = this;
    const W = this.uf - this.u0;
    const S = Math.max(0, this.time + a0 - af);
    let fall = 0.5 * S;
    let peakHold = 0;
    let troughHold = 0;

    // No hold: W = (P − Q)(P + Q).
    let peak = W / S + 0.5 * fall;
    if (!(peak > a0)) peak = a0;
    else if (peak > af + fall) peak = af + fall;
    let trough = peak - fall;

    // One hold: the fall cuts a triangle of area fall² out of holding that limit throughout.
    if (peak > A) {
      fall = Math.min(0.5 * S, Math.max(A - af, Math.sqrt(Math.max(0, A * S - W))));
      peak = A;
      trough = A - fall;
      peakHold = S - 2 * fall;
    }
    if (trough < -B) {
      fall = Math.min(0.5 * S, Math.max(a0 + B, Math.sqrt(Math.max(0, W + B * S))));
      peak = fall - B;
      trough = -B;
      peakHold = 0;
      troughHold = S - 2 * fall;
      if (peak > A) {
        // Both holds: W is linear in how they share the time that the ramps leave.
        const holds = S - 2 * (A + B);
        peak = A;
        // Taking one from the other would lose the shorter hold, which belongs to the greater limit.
        peakHold = Math.min(holds, Math.max(0, (W + B * holds) / (A + B) - A + B));
        troughHold = Math.min(holds, Math.max(0, (A * holds - W) / (A + B) + A - B));
      }
    }
    this.peak = peak;
    this.peakHold = peakHold;
    this.trough = trough;
    this.troughHold = troughHold;
    this.cruise = 0;
    this.top = this.u0 + peak * (peak + peakHold);
  }

  /** Whether rounding explains the shortfall: that of the input, of this evaluation, or of an earlier trajectory. */
  private reachesWithinNoise(): boolean {
    if (!this.meetsVelocity()) return false;
    const { move } = this;
    const { inherited } = move;
    // A bound on the way covered while the velocity changes. It sets the size of this move.
    const travel = (inherited.own =
      Math.abs(this.distance) + (this.time - this.cruise) * (move.speed + Math.abs(this.top)));

    // An axis that has only just passed its target has no size but that of a stop: its speed times its stopping time.
    const stopRounding = SUM_ROUNDING * move.speed * move.stopTime;
    const hasJustPassed = travel <= stopRounding && this.v0 <= 0;
    const rounding = move.distanceRounding + SUM_ROUNDING * this.size + (hasJustPassed ? stopRounding : 0);

    // The earlier trajectory is judged by the distance of a stop from full speed.
    inherited.byLimits = INHERITED_STOP_ERROR * move.limitSpeed * move.limitStopTime;
    inherited.measure();
    if (this.isOneRamp()) this.inheritFromRamp();
    return this.shortfall <= rounding + inherited.value;
  }

  /** Whether there is only the time to ramp from a0 to af, as at the end of a trajectory. */
  private isOneRamp(): boolean {
    return this.time <= Math.abs(this.af - this.a0) * (1 + MAX_INHERITED_ERROR);
  }

  /** On the last ramp the distance left shrinks so fast that the rounding of the whole ramp can be much of it. */
  private inheritFromRamp(): void {
    const { inherited, limitSpeed } = this.move;
    // A ramp ends at the acceleration limit or at full speed, t²/2. The terms of its distance are of the size t³.
    const longestRamp = Math.min(Math.max(this.peakLimit, this.troughLimit), Math.sqrt(2 * limitSpeed));
    const rampRounding = SUM_ROUNDING * longestRamp * longestRamp * longestRamp;
    const limitsAreStandIns = !(MAX_LAST_RAMP_ERROR * rampRounding <= inherited.own);
    if (!limitsAreStandIns)
      inherited.value = Math.max(inherited.value, Math.min(rampRounding, MAX_LAST_RAMP_ERROR * inherited.own));
  }
}
