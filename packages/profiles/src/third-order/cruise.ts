import { bit } from '../bit.js';
import { displacement } from '../kinematics/cubic.js';
import { gainOnRamp } from '../kinematics/settled-velocity.js';
import { SUM_ROUNDING } from '../tolerance.js';
import type { Move } from './move.js';
import type { SevenSteps } from './seven-steps.js';

export const HALLEY_ITERATIONS = 6;
/** A plateau this close to a velocity limit is left to the extremal profile, which lies exactly on it. */
export const NEAR_LIMIT = 1 - 1e-9;

/**
 * The quick way to the profiles that most axes get: a hump to a plateau vp, a cruise, and a hump to the target. It is
 * Halley's iteration on vp, with no bracket, and gives up once it leaves those profiles. A success is left in `steps`.
 */
export class Cruise {
  time = NaN;

  constructor(
    private readonly move: Move,
    private readonly steps: SevenSteps,
  ) {}

  /**
   * Step 2, from the mean velocity. Success also proves that `time` fits. Each end is a `PlateauChange`, written out:
   * passing through its fields costs a seventh of a whole calculation.
   */
  fit(): boolean {
    const { move, steps, time } = this;
    const { a0, af, aMax, aMin, distance } = move;
    const low = NEAR_LIMIT * move.vMin;
    const high = NEAR_LIMIT * move.vMax;
    const settled0 = move.v0 + gainOnRamp(a0, 1);
    const settled1 = move.vf - gainOnRamp(af, 1);
    const isSymmetric = aMax === -aMin;
    for (let n = 0, plateau = distance / time; n < HALLEY_ITERATIONS && plateau >= low && plateau <= high; n++) {
      const sign0 = 2 * bit(plateau >= settled0) - 1;
      const along0 = sign0 * a0;
      const gain0 = Math.abs(plateau - settled0) + 0.5 * along0 * (along0 + Math.abs(along0));
      const limit0 = isSymmetric || sign0 > 0 ? aMax : -aMin;
      const isHeld0 = gain0 > limit0 * limit0;
      const peak0 = isHeld0 ? limit0 : Math.sqrt(gain0);
      const hold0 = isHeld0 ? (gain0 - limit0 * limit0) / limit0 : 0;
      const ramp0 = peak0 - along0;
      const lag0 =
        peak0 * peak0 * peak0 * (1 / 6) +
        0.5 * peak0 * hold0 * (peak0 + hold0) +
        displacement(ramp0, peak0 * (0.5 * peak0 + hold0), peak0, -ramp0);

      const sign1 = 2 * bit(plateau >= settled1) - 1;
      const along1 = -sign1 * af;
      const gain1 = Math.abs(plateau - settled1) + 0.5 * along1 * (along1 + Math.abs(along1));
      const limit1 = isSymmetric || sign1 < 0 ? aMax : -aMin;
      const isHeld1 = gain1 > limit1 * limit1;
      const peak1 = isHeld1 ? limit1 : Math.sqrt(gain1);
      const hold1 = isHeld1 ? (gain1 - limit1 * limit1) / limit1 : 0;
      const ramp1 = peak1 - along1;
      const lag1 =
        peak1 * peak1 * peak1 * (1 / 6) +
        0.5 * peak1 * hold1 * (peak1 + hold1) +
        displacement(ramp1, peak1 * (0.5 * peak1 + hold1), peak1, -ramp1);

      const inHumps = ramp0 + hold0 + peak0 + (ramp1 + hold1 + peak1);
      const atPlateau = distance + (sign0 * lag0 + sign1 * lag1);
      const cruise = time - inHumps;
      if (!(cruise >= 0)) return false;
      const shortfall = atPlateau - plateau * time;
      const size =
        Math.abs(plateau) * time + (inHumps + Math.abs(a0) + Math.abs(af)) * (move.speed + Math.abs(plateau));
      if (Math.abs(shortfall) <= SUM_ROUNDING * size) {
        steps.firstSign = sign0;
        steps.firstPeak = peak0;
        steps.firstHold = hold0;
        steps.middle = 0;
        steps.cruise = cruise;
        steps.plateau = plateau;
        steps.secondSign = -sign1;
        steps.secondPeak = peak1;
        steps.secondHold = hold1;
        return true;
      }

      // Raising vp raises the velocity from the middle of the ramp before the cruise to that of the ramp after it. It
      // makes a hump longer by 1/peak, and its peak higher by 1/2peak unless that is held.
      const longer0 = sign0 / peak0;
      const longer1 = sign1 / peak1;
      const slope = cruise + 0.5 * (peak0 + peak1);
      const curvature = (0.25 * bit(!isHeld0) - 1) * longer0 + (0.25 * bit(!isHeld1) - 1) * longer1;
      const bend = 0.5 * shortfall * curvature;
      const square = slope * slope;
      // With two holds the distance is quadratic in vp, and this is its root. Otherwise the curvature is unbounded
      // where a hump vanishes, so it may only correct the step a little.
      if (bit(isHeld0) & bit(isHeld1)) plateau += (2 * shortfall) / (slope + Math.sqrt(square + 4 * bend));
      else plateau += (shortfall * slope) / (Math.abs(bend) < 0.5 * square ? square + bend : square);
    }
    return false;
  }
}
