/**
 * The fastest change from a state to a plateau of constant velocity: one hump of acceleration, whose first
 * ramp starts at the state's acceleration. Run backward, it also leads from the plateau to the target.
 */
export class VelocityChange {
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

  solve(): void {
    const change = this.plateau - this.settled;
    const upward = change >= 0;
    const along = upward ? this.acceleration : -this.acceleration;
    const limit = upward ? this.limitUp : this.limitDown;
    // A hump gains peak² + peak·hold. One that ends at `settled` has the peak `along`, or none.
    const gain = Math.abs(change) + (along > 0 ? along * along : 0);
    const sign = (this.sign = upward ? 1 : -1);
    // The first derivative is -(duration - peak/2); the peak grows by 1/2peak per gain, the hold by 1/peak.
    if (gain > limit * limit) {
      const perLimit = 1 / limit;
      this.peak = limit;
      this.hold = (gain - limit * limit) * perLimit;
      this.curvature = -sign * perLimit;
    } else {
      this.peak = Math.sqrt(gain);
      this.hold = 0;
      this.curvature = (-0.75 * sign) / this.peak;
    }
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
    const inFirstRamp = firstRamp * (lacking + firstRamp * (0.5 * peak - firstRamp * (1 / 6)));
    this.excess = -sign * (inLastRamp + inHold + inFirstRamp);
    this.duration = firstRamp + hold + peak;
  }
}
