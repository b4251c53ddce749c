import { Cubic, type Axis } from '@typev/profiles';
import { invalidInput } from '../errors.js';
import { LIMIT_ROUNDING, peaksOf } from '../trajectory/peaks.js';
import { timedLimits } from '../trajectory/timed-limits.js';
import type { TimedSegment } from '../trajectory/timed-segments.js';
import { JumpCheck, PlanSize, shown } from './jump-check.js';

/** Holds one axis of a whole trajectory against a player's limits. */
export class PlanCheck extends JumpCheck {
  /** Throws if the plan breaks a limit. */
  constructor(segments: readonly TimedSegment[], limits: Axis, dof: number) {
    const size = new PlanSize();
    for (const segment of segments) size.include(segment);
    super(size, segments[segments.length - 1].start, limits, dof);

    this.checkPeaks(segments);
    const end = new Cubic();
    for (let index = 1; index < segments.length; index++)
      this.checkJoint(Object.assign(end, segments[index - 1]).advance(), segments[index]);
    if (size.velocity > 0) this.checkCanChangeSpeed();
  }

  private checkPeaks(segments: readonly TimedSegment[]): void {
    const axes = [{ ...this.limits, pMin: -Infinity, pMax: Infinity }];
    const peaks = peaksOf(segments, timedLimits([{ from: 0, axes }], 0), this.limits.dMax);
    for (const rate of ['jerk', 'acceleration', 'velocity'] as const) {
      if (!peaks[rate].nearest) continue;
      const { value, limit, field, time } = peaks[rate].nearest;
      const rounding = LIMIT_ROUNDING * (rate === 'jerk' ? limit : this.size[rate]);
      if (Math.abs(value) > Math.abs(limit) + rounding)
        throw this.refusal(field, limit, `${rate === 'jerk' ? 'has a jerk of' : 'reaches'} ${shown(value)}`, time);
    }
  }

  private checkCanChangeSpeed(): void {
    const { aMax, aMin, dMax, jMax } = this.limits;
    const sizes = { maxJerk: jMax, maxAcceleration: aMax, minAcceleration: aMin, maxDeceleration: dMax };
    const field = Object.entries(sizes).find(([, size]) => size === 0)?.[0];
    if (field) throw invalidInput(field, 0, 'the axis moves, and could then not both pause and resume', this.dof);
  }
}
