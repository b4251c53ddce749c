import { AxisSolver, Cubic, Extrema, Profile, settledVelocity, type Axis, type PositionRange } from '@typev/profiles';
import type { GuardedMotion } from './guarded-motion.js';
import type { StepCheck } from './step-check.js';

// A signal that was itself planned on these limits is beyond them by its rounding half the time.
const LIMIT_SLACK = 1 + 1e-13;
const JERK_SLACK = 1 + 1e-10;

/** Decides whether an axis may simply take the signal's state. */
export class DirectStep {
  private readonly solver = new AxisSolver();
  private readonly profile = new Profile();
  private readonly extrema = new Extrema();
  private readonly end = new Cubic();
  private vMax = NaN;
  private vMin = NaN;

  constructor(
    private readonly axis: Axis,
    private readonly range: PositionRange,
    private readonly check: StepCheck,
    private readonly motion: GuardedMotion,
  ) {}

  /** Call it before the limits are lowered. The solver forgives the rounding of a signal by the size of a motion at full speed. */
  begin(): void {
    this.vMax = this.axis.vMax;
    this.vMin = this.axis.vMin;
  }

  /** Whether a motion within the limits gets there in this cycle, and can keep them afterwards. */
  isAllowed(): boolean {
    return this.isNear() && this.keepsLimits() && this.fits() && (!this.range.isLimited || this.staysInRange());
  }

  /** Cheaper than the solver, which would also forgive the rounding of a whole stop. Under a low limit that is a jump. */
  private isNear(): boolean {
    const { axis, end } = this;
    end.position = axis.pf;
    end.velocity = axis.vf;
    end.acceleration = axis.af;
    return this.check.allows(end);
  }

  private keepsLimits(): boolean {
    const { vf, af, vMax, vMin, aMax, aMin, jMax } = this.axis;
    // The velocity changes by this much on the ramp from zero acceleration, and again on the ramp back to it.
    const onRamp = settledVelocity(0, Math.abs(af), jMax);
    const slack = (LIMIT_SLACK - 1) * onRamp;
    const velocityKept = vf + onRamp - slack <= vMax * LIMIT_SLACK && vf - onRamp + slack >= vMin * LIMIT_SLACK;
    return velocityKept && af <= aMax * LIMIT_SLACK && af >= aMin * LIMIT_SLACK;
  }

  private fits(): boolean {
    const { solver } = this;
    const { axis } = solver;
    axis.copyFrom(this.axis);
    axis.vMax = this.vMax * LIMIT_SLACK;
    axis.vMin = this.vMin * LIMIT_SLACK;
    axis.aMax *= LIMIT_SLACK;
    axis.aMin *= LIMIT_SLACK;
    axis.jMax *= JERK_SLACK;
    solver.duration = this.motion.left;
    return solver.fits();
  }

  private staysInRange(): boolean {
    const { axis, range, motion, extrema } = this;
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
