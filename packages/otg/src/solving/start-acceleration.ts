import { SUM_ROUNDING, type Axis } from '@typev/profiles';

/** Whether an axis starts within the limit on acceleration, or on braking, that holds at its start velocity. */
export function startsWithinLimit({ v0, a0, aMax, aMin, dMax, hasBrakingLimit }: Axis): boolean {
  const limit = hasBrakingLimit && a0 * v0 < 0 ? dMax : a0 > 0 ? aMax : -aMin;
  return Math.abs(a0) <= limit * (1 + SUM_ROUNDING);
}
