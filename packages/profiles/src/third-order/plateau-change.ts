import { displacement } from '../kinematics/cubic.js';

/**
 * Step 2's change from a state to a plateau of constant velocity: a `Hump` whose first ramp starts at the state's
 * acceleration, with its derivatives. Run backward, it also leads from the plateau to the target.
 */
export class PlateauChange {
  acceleration = NaN;
  /** The velocity at which the acceleration can first be back at zero. */
  settled = NaN;
  /** Both as magnitudes. */
  limitUp = NaN;
  limitDown = NaN;

  plateau = NaN;
  sign = 1;
  peak = NaN;
  hold = NaN;
  duration = NaN;
  /** The distance covered beyond what the plateau's velocity would cover in `duration`. */
  excess = NaN;
  /** The second derivative of `excess` by `plateau`. */
  curvature = NaN;

  plan(): void {
    const change = this.plateau - this.settled;
    const upward = change >= 0;
    const along = upward ? this.acceleration : -this.acceleration;
    const sign = (this.sign = upward ? 1 : -1);
    // A hump that ends at `settled` has the peak `along`, or none.
    const gain = Math.abs(change) + (along > 0 ? along * along : 0);
    const limit = upward ? this.limitUp : this.limitDown;
    // Not by a `Hump`: in this innermost loop, passing through its fields costs a twentieth of a whole calculation.
    const isHeld = gain > limit * limit;
    const peak = (this.peak = isHeld ? limit : Math.sqrt(gain));
    this.hold = isHeld ? (gain - limit * limit) / limit : 0;
    // The first derivative is -(duration - peak/2); the peak grows by 1/2peak per gain, the hold by 1/peak.
    this.curvature = ((isHeld ? -1 : -0.75) * sign) / peak;
    this.measure();
  }

  /** Finds `duration` and `excess` from `sign`, `peak` and `hold`. */
  measure(): void {
    const { sign, peak, hold } = this;
    const firstRamp = peak - sign * this.acceleration;
    // Integrates the velocity still lacking, backward from the plateau.
    const inLastRamp = peak * peak * peak * (1 / 6);
    const inHold = 0.5 * peak * hold * (peak + hold);
    const lacking = peak * (0.5 * peak + hold);
    const inFirstRamp = displacement(firstRamp, lacking, peak, -firstRamp);
    this.excess = -sign * (inLastRamp + inHold + inFirstRamp);
    this.duration = firstRamp + hold + peak;
  }
}
