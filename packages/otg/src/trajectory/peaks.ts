import { Cubic } from '@typev/profiles';
import type { LimitField } from '../problem/limits.js';
import type { TimedLimits } from './timed-limits.js';
import type { TimedSegment } from './timed-segments.js';

/** The extremes of a velocity, an acceleration or a jerk, and where it comes nearest to its limit. */
export interface Peak {
  min: number;
  max: number;
  /** The greater magnitude of the two. Infinity if there is no limit, and the quantity below this one jumps. */
  size: number;
  /** The greatest `value / limit`, which is above 1 where the limit is passed. Undefined if there is no limit. */
  nearest?: { share: number; value: number; limit: number; field: LimitField; time: number };
}

export type Peaks = Record<'velocity' | 'acceleration' | 'jerk', Peak>;
type Rate = keyof Peaks;

/** A plan may pass a limit by this share of its own greatest value, as in `validateProfile`. */
export const LIMIT_ROUNDING = 1e-9;
/** Two segments join if they agree to this share of the plan's size. The solver hands out no profile that is worse. */
export const JOINT_ROUNDING = 1e-6;
/** Within this share of the time at which a limit changes, rounding leaves open which side a segment is on. */
const TIME_ROUNDING = 1e-12;

/** The times into a segment at which a rate can be extreme: its ends, and where the velocity turns. */
function extremeTimes(rate: Rate, { duration, acceleration, jerk }: TimedSegment): number[] {
  const turn = -acceleration / jerk;
  return rate === 'velocity' && turn > 0 && turn < duration ? [0, turn, duration] : [0, duration];
}

function peakOf(rate: Rate, segments: readonly TimedSegment[], limits: TimedLimits[Rate]): Peak {
  const forEachExtreme = (visit: (value: number, time: number, segment: TimedSegment) => void): void => {
    for (const segment of segments) {
      for (const time of extremeTimes(rate, segment)) {
        visit(Cubic.from(segment, time).advance()[rate], segment.start + time, segment);
      }
    }
  };
  const peak: Peak = { min: Infinity, max: -Infinity, size: 0 };
  forEachExtreme((value) => {
    peak.min = Math.min(peak.min, value);
    peak.max = Math.max(peak.max, value);
  });
  peak.size = Math.max(peak.max, 0 - peak.min);

  let [index, highest] = [0, -1];
  forEachExtreme((value, time, { start, duration }) => {
    const middle = start + duration / 2;
    while (limits[index].to <= middle * (1 - TIME_ROUNDING)) index++;
    const { min, max, to } = limits[index];
    const limit = value < 0 && min !== -max ? min : max;
    if (to < middle * (1 + TIME_ROUNDING) || !Number.isFinite(limit)) return;
    // Without its rounding, so that noise does not count against a limit of zero.
    const sure = Math.max(0, Math.abs(value) - LIMIT_ROUNDING * peak.size) / Math.abs(limit) || 0;
    if (!(sure > highest + LIMIT_ROUNDING)) return;
    highest = sure;
    const field = `${limit === max ? 'max' : 'min'}${rate[0].toUpperCase()}${rate.slice(1)}` as LimitField;
    peak.nearest = { share: sure && Math.abs(value / limit), value, limit, field, time };
  });
  return peak;
}

/** The peaks of an axis, exact and not sampled. */
export function peaksOf(all: readonly TimedSegment[], limits: TimedLimits): Peaks {
  const segments = all.filter(({ duration }, index) => duration > 0 || index === all.length - 1);
  const peaks = {} as Peaks;
  let jumps = false;
  for (const rate of ['velocity', 'acceleration', 'jerk'] as const) {
    const peak = (peaks[rate] = peakOf(rate, segments, limits[rate]));
    if (jumps && limits[rate].some(({ min, max }) => max - min === Infinity)) peak.size = Infinity;
    const stepAt = (index: number): number => all[index][rate] - Cubic.from(all[index - 1]).advance()[rate];
    const rounding = JOINT_ROUNDING * (peak.max - peak.min);
    jumps ||= rate !== 'jerk' && all.some((_, index) => index > 0 && Math.abs(stepAt(index)) > rounding);
  }
  return peaks;
}
