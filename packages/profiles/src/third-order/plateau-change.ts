import { bit } from '../bit.js';
import { displacement } from '../kinematics/cubic.js';
import { Hump } from '../kinematics/hump.js';

/**
 * Step 2's change from a state to a plateau of constant velocity: a `Hump` whose first ramp starts at the state's
 * acceleration. Run backward, it also leads from the plateau to the target.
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
  private readonly hump = new Hump();

  plan(): void {
    const { hump } = this;
    const change = this.plateau - this.settled;
    const sign = (this.sign = 2 * bit(change >= 0) - 1);
    const along = sign * this.acceleration;
    // A hump that ends at `settled` has the peak `along`, or none.
    hump.gain = Math.abs(change) + 0.5 * along * (along + Math.abs(along));
    hump.limit = sign > 0 ? this.limitUp : this.limitDown;
    hump.solve();
    this.peak = hump.peak;
    this.hold = hump.hold;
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
