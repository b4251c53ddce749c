import { gainOnRamp } from '../kinematics/settled-velocity.js';
import { SUM_ROUNDING } from '../tolerance.js';
import type { Extremal } from './extremal.js';
import type { Move } from './move.js';
import type { SevenSteps } from './seven-steps.js';
import { PlateauChange } from './plateau-change.js';

const NEWTON_ITERATIONS = 24;
const MAX_ITERATIONS = NEWTON_ITERATIONS + 64;

/**
 * The paper's Step 2: a seven-step profile of a given duration.
 *
 * All its types lie on one curve from the nearest to the farthest profile. The first hump leads to a velocity
 * vp. If there is time, the axis cruises at vp until the second hump (the VEL types). If not, both humps point
 * the same way and overlap, so that the acceleration only dips to Q between them (the other ↑↓↑↓ types).
 * The distance grows with vp all along, so one bracketed Newton iteration picks the type and solves it.
 */
export class Step2 {
  private time = NaN;
  private plateau = NaN;
  private cruise = NaN;
  /** Q as a magnitude; 0 with a cruise. */
  private dip = NaN;
  private shortfall = NaN;
  private converged = false;
  private slope = NaN;
  /** The way that overlapping humps point, and whether they can overlap past the second one's settled velocity. */
  private direction = 1;
  private alwaysDips = false;
  private readonly departure = new PlateauChange();
  private readonly arrival = new PlateauChange();

  constructor(private readonly move: Move) {}

  /** Fills in `steps`. Needs both extremals evaluated at the duration, with the target strictly between them. */
  solve(up: Extremal, down: Extremal, steps: SevenSteps): boolean {
    const { move, departure, arrival } = this;
    const time = (this.time = up.time);
    this.loadChanges();
    if (up.peak <= 0 || down.trough >= 0) this.direction = -1;
    else if (down.peak <= 0 || up.trough >= 0) this.direction = 1;
    else this.direction = arrival.settled >= departure.settled ? 1 : -1;
    this.alwaysDips = (this.direction > 0 ? up : down).trough > 0;

    // An extremal profile whose first ramp stops short of zero acceleration has no first hump of its own.
    let low = down.peak > 0 ? -down.top : departure.settled;
    let high = up.peak > 0 ? up.top : departure.settled;
    let plateau = move.distance / time;
    if (!(plateau > low && plateau < high)) {
      plateau = low + ((high - low) * down.shortfall) / (down.shortfall + up.shortfall);
    }
    for (let n = 0; n < MAX_ITERATIONS; n++) {
      this.plateau = plateau;
      this.evaluate();
      if (this.converged) return this.cruise >= 0 && this.describe(steps);
      const { shortfall } = this;
      if (shortfall > 0) low = plateau;
      else high = plateau;
      plateau += shortfall / this.slope;
      if (n >= NEWTON_ITERATIONS || !(plateau > low && plateau < high)) plateau = 0.5 * (low + high);
      if (!(plateau > low && plateau < high)) break;
    }
    return false;
  }

  private describe(steps: SevenSteps): true {
    const { departure, arrival } = this;
    steps.firstSign = departure.sign;
    steps.firstPeak = departure.peak;
    steps.firstHold = departure.hold;
    steps.middle = departure.sign * this.dip;
    steps.cruise = this.cruise;
    steps.plateau = this.plateau;
    steps.secondSign = -arrival.sign;
    steps.secondPeak = arrival.peak;
    steps.secondHold = arrival.hold;
    return true;
  }

  private loadChanges(): void {
    const { move, departure, arrival } = this;
    departure.acceleration = move.a0;
    departure.settled = move.v0 + gainOnRamp(move.a0, 1);
    departure.limitUp = arrival.limitDown = move.aMax;
    departure.limitDown = arrival.limitUp = -move.aMin;
    arrival.acceleration = -move.af;
    arrival.settled = move.vf - gainOnRamp(move.af, 1);
  }

  /** The shortfall at `plateau`, and the derivative of the distance. */
  private evaluate(): void {
    const { move, departure, arrival, plateau, time, direction } = this;
    departure.plateau = arrival.plateau = plateau;
    departure.plan();
    arrival.plan();
    const cruise = time - departure.duration - arrival.duration;
    if (cruise < 0 && departure.sign === direction && (arrival.sign !== direction || this.alwaysDips)) {
      this.evaluateOverlap();
    } else {
      this.cruise = cruise;
      this.dip = 0;
      this.shortfall = move.distance - plateau * time - (departure.excess + arrival.excess);
      // Raising vp raises the velocity from the middle of the ramp before the cruise to that of the ramp after it.
      this.slope = cruise + 0.5 * (departure.peak + arrival.peak);
    }
    const changing = time - this.cruise + Math.abs(move.a0) + Math.abs(move.af);
    const size = Math.abs(plateau) * time + changing * (move.speed + Math.abs(plateau));
    this.converged = Math.abs(this.shortfall) <= SUM_ROUNDING * size;
  }

  /**
   * The humps share a triangle of area Q², which the second must gain on top of its own R.
   * Time leaves it s = 2(P − Q) + hold, and velocity asks for R = P² − Q² + P·hold.
   */
  private evaluateOverlap(): void {
    const { move, departure, arrival, plateau, time, direction } = this;
    const af = direction * move.af;
    const limit = direction > 0 ? move.aMax : -move.aMin;
    const R = direction * (move.vf - plateau) + 0.5 * af * af;
    const s = Math.max(0, time - departure.duration + af);
    let rise = 0.5 * s;
    let peak = R / s + 0.5 * rise;
    if (!(peak < departure.peak + rise)) peak = departure.peak + rise;
    if (peak < af) peak = af;
    if (peak > limit) {
      peak = limit;
      rise = Math.min(rise, Math.max(limit - departure.peak, Math.sqrt(Math.max(0, limit * s - R))));
    }
    const dip = peak - rise;
    arrival.sign = -direction;
    arrival.peak = peak;
    arrival.hold = s - 2 * rise;
    arrival.measure();
    this.cruise = 0;
    this.dip = dip;
    // The second hump's excess is counted from vp ∓ Q².
    const lowered = direction * dip * dip * (arrival.duration - dip);
    this.shortfall = move.distance - plateau * time - (departure.excess + arrival.excess - lowered);
    const fall = departure.peak - dip;
    this.slope = (0.5 * fall * (fall + rise)) / departure.peak;
  }
}
