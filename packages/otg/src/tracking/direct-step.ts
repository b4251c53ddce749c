import { AxisSolver, Extrema, gainOnRamp, Profile } from '@typev/profiles';
import type { AxisCycle } from './axis-cycle.js';
import type { GuardedMotion } from './guarded-motion.js';

// A signal that was itself planned on these limits is beyond them by its rounding half the time.
const LIMIT_SLACK = 1 + 1e-13;
const JERK_SLACK = 1 + 1e-10;

/** Decides whether an axis may simply take the signal's state. */
export class DirectStep {
  private readonly solver = new AxisSolver();
  private readonly profile = new Profile();
  private readonly extrema = new Extrema();

  constructor(
    private readonly cycle: AxisCycle,
    private readonly motion: GuardedMotion,
  ) {}

  /** Whether a motion within the limits gets there in this cycle, and can keep them afterwards. */
  isAllowed(): boolean {
    return this.keepsLimits() && this.fits() && (!this.cycle.range.isLimited || this.staysInRange());
  }

  private keepsLimits(): boolean {
    const { axis, signalMax, signalMin } = this.cycle;
    const { vf, af, vMax, vMin, jMax } = axis;
    // The velocity changes by this much on the ramp from zero acceleration, and again on the ramp back to it.
    const onRamp = gainOnRamp(Math.abs(af), jMax);
    const slack = (LIMIT_SLACK - 1) * onRamp;
    const velocityKept = vf + onRamp - slack <= vMax * LIMIT_SLACK && vf - onRamp + slack >= vMin * LIMIT_SLACK;
    if (!(velocityKept && af <= signalMax * LIMIT_SLACK && af >= signalMin * LIMIT_SLACK)) return false;
    if (!axis.hasBrakingLimit || Math.abs(vf) >= onRamp) return true;
    // One of those two ramps passes zero velocity, where the limits on braking and on speeding up both hold.
    const hardest = Math.min(axis.dMax, af > 0 ? axis.aMax : -axis.aMin);
    return onRamp - Math.abs(vf) <= gainOnRamp(hardest, jMax) + slack;
  }

  private fits(): boolean {
    const { solver, cycle } = this;
    const { axis } = solver;
    axis.copyFrom(cycle.axis);
    // The solver forgives the rounding of a signal by the size of a motion at full speed.
    axis.vMax = cycle.givenMax * LIMIT_SLACK;
    axis.vMin = cycle.givenMin * LIMIT_SLACK;
    axis.aMax *= LIMIT_SLACK;
    axis.aMin *= LIMIT_SLACK;
    if (axis.hasBrakingLimit) axis.dMax *= LIMIT_SLACK;
    axis.jMax *= JERK_SLACK;
    solver.duration = cycle.step;
    return solver.fits();
  }

  private staysInRange(): boolean {
    const { motion, extrema } = this;
    const { axis, range } = this.cycle;
    const target = motion.stop.firstRamp;
    if (axis.pf > range.max || axis.pf < range.min) return false;
    target.position = axis.pf - axis.p0;
    target.velocity = axis.vf;
    target.acceleration = axis.af;
    motion.measureStop(target);
    if (!(motion.excess <= motion.noise)) return false;

    const clearance = Math.min(range.max - axis.p0, axis.p0 - range.min);
    if (clearance > motion.left * Math.max(axis.vMax, -axis.vMin, Math.abs(axis.v0))) return true;
    if (!this.solver.build(this.profile)) return false;
    extrema.measure(this.profile);
    return extrema.maxPosition <= range.max + motion.noise && extrema.minPosition >= range.min - motion.noise;
  }
}
