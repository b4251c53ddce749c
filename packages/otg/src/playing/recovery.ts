import { SUM_ROUNDING } from '@typev/profiles';
import type { Headroom } from './headroom.js';
import { MAX_STEPS, type SpeedRamp } from './speed-ramp.js';

/** Steps grow until each takes this share off the slope. A longer step finds less room, since its ranges are wider. */
const SLOPE_PER_STEP = 1 / 16;
const GROWTH = 2;
/** A step may be this much longer than planned, to end exactly on the target. */
const LONGEST_LANDING = 1.5;

/** Completes a ramp by taking its slope back to zero as fast as the limits allow. */
export class Recovery {
  /** The speed that the ramp heads for, from below if `direction` is 1, and must not pass. */
  target = NaN;
  direction = 1;
  /** No step is planned shorter than this. */
  cycle = NaN;

  constructor(private readonly headroom: Headroom) {}

  /** False if it finds no way. It measures the headroom fewer than `MAX_STEPS` times. */
  complete(ramp: SpeedRamp): boolean {
    const { headroom, cycle, target, direction } = this;
    // Slopes are counted in their own direction, and bends against it.
    const sign = ramp.end.acceleration < 0 ? -1 : 1;
    const slopePerStep = SLOPE_PER_STEP * sign * ramp.end.acceleration;
    headroom.farSlope = 0;
    for (let tries = 1, length = cycle; tries <= MAX_STEPS; tries++) {
      const step = ramp.end;
      const slope = sign * step.acceleration;
      const gap = direction * (target - step.velocity);
      if (!(gap >= 0 && step.velocity >= 0)) return false;
      if (slope <= 0) {
        if (gap <= SUM_ROUNDING * target) step.velocity = target;
        ramp.level();
        return true;
      }
      if (tries === MAX_STEPS) break;

      // While the slope falls evenly to zero, the speed changes by half of slope × time.
      const toTarget = (2 * gap) / slope;
      const lands = sign === direction && toTarget <= LONGEST_LANDING * length;
      const duration = (step.duration = lands ? toTarget : length);
      const isOpen = headroom.measure(step);
      const hardest = sign > 0 ? -headroom.minBend : headroom.maxBend;
      const gentlest = sign > 0 ? -headroom.maxBend : headroom.minBend;
      const levelling = slope / duration;
      const bend = lands ? levelling : Math.min(hardest, slope / cycle);
      if (!(isOpen && bend >= 0 && bend >= gentlest && bend <= hardest && bend < Infinity)) {
        // The narrower ranges of a shorter step may leave room.
        if (duration <= LONGEST_LANDING * cycle) return false;
        length = Math.max(cycle, 0.5 * duration);
        continue;
      }
      const levels = bend >= levelling;
      if (levels) step.duration = slope / bend;
      step.jerk = -sign * bend;
      ramp.append();
      if (levels) ramp.end.acceleration = 0;
      if (lands) ramp.end.velocity = target;
      if (ramp.end.velocity > headroom.outlook.maxSpeed) return false;
      length = Math.max(cycle, Math.min(GROWTH * length, slopePerStep / bend));
    }
    return false;
  }
}
