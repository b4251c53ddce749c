import { MoveSolver } from '../move-solver.js';
import type { Profile } from '../profile/profile.js';
import { INHERITED_STOP_ERROR, MAX_INHERITED_ERROR, MAX_LAST_RAMP_ERROR } from '../inherited-error.js';
import { MAX_START_MISMATCH, SUM_ROUNDING } from '../tolerance.js';
import { Blend } from './blend.js';
import { Cruise } from './cruise.js';
import { Extremal } from './extremal.js';
import { Junction } from './junction.js';
import { MAX_SIZE, Move } from './move.js';
import { SevenSteps } from './seven-steps.js';
import { Step1 } from './step1.js';
import { Step2 } from './step2.js';
import { VelocityWindows } from './velocity-windows.js';

/** Step 2 gives way to the blend if its velocities do not join up to this many roundings. */
const STEP2_ROUNDINGS = 8;
const BISECTIONS = 64;
/** A share of the move's size that is well above every tolerance. */
const CLEAR_MISS = 8 * MAX_LAST_RAMP_ERROR;

/** Position control under a jerk limit. A duration fits if the target lies between the two extremal profiles. */
export class ThirdOrderSolver extends MoveSolver {
  /** Rules out the durations in which the acceleration has time to pass through zero. */
  keepsSign = false;
  /** Rejects Step 2's profiles, so that the blend can be tested and warmed up. */
  forceBlend = false;

  private earliest = NaN;
  private readonly move = new Move();
  private readonly up = new Extremal(this.move, 1);
  private readonly down = new Extremal(this.move, -1);
  /** The extremal profile that Step 1 has put on the target. */
  private solved: Extremal | undefined = undefined;
  /** Whether `fits` has solved Step 2 on its way. */
  private cruises = false;
  private sidesLoaded = false;
  private readonly windows = new VelocityWindows();
  private readonly step1 = new Step1();
  private readonly step2 = new Step2(this.move);
  private readonly steps = new SevenSteps(this.move);
  private readonly cruise = new Cruise(this.move, this.steps);
  private readonly blend = new Blend(this.up, this.down, this.steps);
  private readonly junction = new Junction();

  load(): void {
    this.move.load(this.axis, this.brake);
    this.sidesLoaded = false;
  }

  fits(isNearEdge: boolean): boolean {
    this.cruise.time = this.time;
    this.cruises = !isNearEdge && !this.keepsSign && this.cruise.fit();
    return this.cruises || this.isWithinReach();
  }

  advance(): boolean {
    const { windows, step1, move } = this;
    const earliest = (this.earliest = this.time);
    windows.find(move);
    this.cruises = false;

    // On the last ramp, rounding may leave no exact solution but a long detour.
    const rampTime = Math.abs(move.af - move.a0);
    if (earliest <= rampTime && windows.surplus <= 2 * MAX_INHERITED_ERROR * move.speed) {
      this.time = rampTime;
      if (this.isWithinReach()) return true;
    }
    step1.start = Math.max(earliest, windows.first);
    step1.end = windows.gapStart;
    if (this.keepsSign && !(step1.end < Infinity)) return false;
    if (this.searchWindow()) return true;
    step1.start = Math.max(earliest, windows.gapEnd);
    step1.end = Infinity;
    return !this.keepsSign && this.searchWindow();
  }

  build(profile: Profile): boolean {
    const { axis, steps, junction, up, down } = this;
    if (this.cruises) {
      if (this.buildStep2(profile)) return true;
      if (!this.isWithinReach()) return false;
    }
    const extremal = this.solved ?? (up.isTight() ? up : down.isTight() ? down : undefined);
    if (extremal !== undefined) {
      extremal.describe(steps);
      steps.writeTo(profile, axis, junction);
    } else {
      if (this.step2.solve(up, down, steps) && this.buildStep2(profile)) return true;
      this.blend.writeTo(profile, axis, junction);
    }
    junction.close(profile, axis, this.brake);
    return this.joinsUp(extremal ?? up);
  }

  measureTimeNoise(): void {
    const { move } = this;
    move.measureNoise();
    const { inherited } = move;
    inherited.byLimits = INHERITED_STOP_ERROR * move.limitStopTime;
    inherited.own = this.time;
    inherited.measure();
    // A miss in time moves the start. Under a limit near zero the stop takes ages, so the positions must bound it too.
    const { pf, v0 } = this.axis;
    const unnoticed = MAX_INHERITED_ERROR * this.time + (INHERITED_STOP_ERROR * Math.abs(pf)) / Math.abs(v0);
    const rounding = SUM_ROUNDING * move.stopTime;
    this.timeNoise = (unnoticed < rounding ? unnoticed : rounding) + inherited.value;
  }

  measureReach(): boolean {
    const { up, down, move } = this;
    up.time = NaN;
    this.isWithinReach();
    if (up.time !== this.time || !up.meetsVelocity() || !down.meetsVelocity()) return false;
    const { jMax } = this.axis;
    this.least = (move.distance + down.shortfall) * jMax;
    this.greatest = (move.distance - up.shortfall) * jMax;
    return true;
  }

  gapProbes(): number[] {
    const { windows, up, down } = this;
    this.loadSides();
    windows.find(this.move);
    const { first, gapStart, gapEnd } = windows;
    const inGap = gapEnd < Infinity ? 0.5 * (gapStart + gapEnd) : 2 * Math.abs(up.a0 + up.af);
    const valleys = (side: Extremal) => [this.valley(side, first, gapStart), this.valley(side, gapEnd, Infinity)];
    const afterRamp = 0.5 * (Math.abs(up.af - up.a0) + first);
    return [afterRamp, first, gapStart, inGap, gapEnd, ...valleys(up), ...valleys(down)].filter(Number.isFinite);
  }

  private loadSides(): void {
    if (this.sidesLoaded) return;
    this.up.load();
    this.down.load();
    this.sidesLoaded = true;
  }

  /** Evaluates both extremal profiles at `time`. */
  private isWithinReach(): boolean {
    const { up, down, move, time } = this;
    if (!(time >= Math.abs(move.af - move.a0))) return false;
    if (this.keepsSign && time > Math.abs(move.af + move.a0)) return false;
    this.loadSides();
    this.solved = undefined;
    up.time = down.time = time;
    up.evaluate();
    down.evaluate();
    return up.reaches() && down.reaches();
  }

  /** The last guard against overflow and underflow: the written profile must begin at the start state. */
  private joinsUp(side: Extremal): boolean {
    const { move, junction, time } = this;
    const { jMax } = this.axis;
    const speed = move.speed + Math.abs(side.top);
    const size = side.size + side.cruise * Math.abs(side.top);
    if (!(size + move.distanceRounding < MAX_SIZE && size * jMax < Infinity)) return false;
    if (!(junction.velocityMismatch <= MAX_START_MISMATCH * speed * jMax)) return false;
    const onLastRamp = time <= 2 * Math.abs(move.af - move.a0);
    const travel = Math.abs(move.distance) + time * speed;
    const allowed = (onLastRamp ? 2 * MAX_LAST_RAMP_ERROR : MAX_START_MISMATCH) * travel + move.distanceRounding;
    if (junction.positionMismatch <= allowed * jMax) return true;
    move.measureNoise();
    return junction.positionMismatch <= (allowed + 2 * SUM_ROUNDING * move.speed * move.stopTime) * jMax;
  }

  private buildStep2(profile: Profile): boolean {
    const { axis, move, steps, junction } = this;
    steps.writeTo(profile, axis, junction);
    junction.close(profile, axis, this.brake);
    const speed = move.speed + Math.abs(steps.plateau);
    const travel = speed * this.time;
    const joinsUp =
      junction.velocityMismatch <= STEP2_ROUNDINGS * SUM_ROUNDING * speed * axis.jMax &&
      junction.positionMismatch <= (MAX_START_MISMATCH * travel + move.distanceRounding) * axis.jMax;
    return joinsUp && !this.forceBlend && travel < MAX_SIZE && (travel + move.distanceRounding) * axis.jMax < Infinity;
  }

  /** Whether the one profile at the start of the first window misses the target by more than any tolerance. */
  private missesClearly(): boolean {
    const { speed, distance, distanceRounding, aMax, aMin } = this.move;
    const miss = (Math.abs(this.windows.shortfall) - 2 * distanceRounding) * (1 / CLEAR_MISS);
    // The sizes are the move's own, and that of a stop under the jerk limit and under the acceleration limit.
    const exceedsStop = miss * miss > speed * speed * speed && miss * (aMax - aMin) > speed * speed;
    return exceedsStop && miss > Math.abs(distance) + speed * this.windows.first;
  }

  /** Where an extremal profile gets least far after its summit, found by the sign of the slope. */
  private valley(side: Extremal, from: number, to: number): number {
    if (!(from < Infinity)) return NaN;
    this.step1.findSummit(side);
    const { summit } = this.step1;
    let falling = summit > from && summit < to ? summit : from;
    // The slope is at least top + P·|Q|/2, which is positive once the humps outgrow the velocities.
    const { speed } = this.move;
    const slowestStop = Math.sqrt(speed) + speed / Math.min(side.peakLimit, side.troughLimit);
    let rising = Math.min(to, Math.max(from, Math.min(side.cruiseStart, from + 8 * slowestStop)));
    for (let n = 0; n < BISECTIONS; n++) {
      side.time = 0.5 * (falling + rising);
      side.evaluate();
      if (side.top < 0.5 * side.peak * side.trough) falling = side.time;
      else rising = side.time;
    }
    return rising;
  }

  /** Searches from `step1.start` to `step1.end`, in which the target velocity is within reach. */
  private searchWindow(): boolean {
    const { step1, windows, up, down } = this;
    const { start, end } = step1;
    if (!(start <= end && start < Infinity)) return false;
    let side: Extremal;
    if (start === windows.first && this.missesClearly()) {
      side = windows.shortfall > 0 ? up : down;
      side.load();
    } else {
      this.time = start;
      if (this.isWithinReach()) return true;
      side = up.shortfall > down.shortfall ? up : down;
      if (start > this.earliest && this.fitsJustOutside(side, -1)) return true;
    }
    if (step1.solve(side)) {
      this.solved = side;
      this.time = side.time;
      return true;
    }
    return end < Infinity && this.fitsJustOutside(side, 1);
  }

  /**
   * At the edge of a velocity window only one profile is left, and where its acceleration turns near zero, the
   * least error in velocity shifts that edge a lot. One Newton step outward finds the duration that is right
   * for the position; it fits if the velocity is then still right within rounding.
   */
  private fitsJustOutside(side: Extremal, outward: number): boolean {
    const edge = side.time;
    const risesFirst = side.peak - side.a0 + side.peakHold > side.af - side.trough + side.troughHold;
    const turn = risesFirst ? side.peak : side.trough;
    const lastRamp = turn - side.af;
    const shift = side.shortfall / (side.vf + (risesFirst ? 0.5 : -0.5) * lastRamp * lastRamp);
    const velocityShift = Math.abs(shift) * (Math.abs(turn) + 0.25 * Math.abs(shift));
    if (!(shift * outward > 0 && velocityShift <= 8 * MAX_INHERITED_ERROR * this.move.speed)) return false;
    this.time = Math.max(this.earliest, edge + shift);
    return this.isWithinReach();
  }
}
