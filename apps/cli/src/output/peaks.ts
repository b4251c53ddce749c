import { Cubic, type Segment } from '@typev/profiles';
import type { SectionLimits } from '@typev/waypoints';
import type { Result } from '../job.js';
import { boundOf, RATES, type LimitField } from '../limits/limit-set.js';

/** The greatest size of a velocity, acceleration or jerk, and the limit that it comes closest to, if there is one. */
export interface Peak {
  size: number;
  nearest?: { share: number; limit: number; origin: string };
}

/** Values this much smaller than their peak are rounding. */
const NOISE = 1e-9;

/** The velocities, accelerations and jerk among which a segment has its extremes. */
export function ratesOf(segment: Segment): number[][] {
  const { duration, velocity, acceleration, jerk } = segment;
  const end = Cubic.from(segment).advance();
  const turn = -acceleration / jerk;
  const between = turn > 0 && turn < duration ? [Cubic.from(segment, turn).advance().velocity] : [];
  return [[velocity, end.velocity, ...between], [acceleration, end.acceleration], [jerk]];
}

/** The file or flag that set a limit. */
export function originOf({ bounds, file }: Result, dof: number, field: LimitField, limit: number): string {
  const { limits, origins } = bounds[dof];
  const mirror = field.replace('min', 'max') as LimitField;
  return (boundOf(limits, field) === limit && (origins[field] ?? origins[mirror])) || file;
}

/** One peak for each of RATES, exact and not sampled. `sections` are the limits of each section, or of all. */
export function peaksOf(result: Result, sections: readonly SectionLimits[], dof: number): Peak[] {
  const { trajectory, path, problem } = result;
  const peaks: Peak[] = RATES.map(() => ({ size: 0 }));
  const { controlInterface } = problem;
  const isJog = (typeof controlInterface === 'object' ? controlInterface[dof] : controlInterface) === 'velocity';
  let time = 0;
  for (const segment of trajectory.segments(dof)) {
    const limits = sections[Math.min(sections.length - 1, path?.sectionAt(time + segment.duration / 2) ?? 0)];
    time += segment.duration;
    ratesOf(segment).forEach((values, order) => {
      const [peak, { min, max }] = [peaks[order], RATES[order]];
      for (const value of values) {
        peak.size = Math.max(peak.size, Math.abs(value));
        const field = value < 0 && min && boundOf(limits, min, dof) !== -boundOf(limits, max, dof) ? min : max;
        const limit = boundOf(limits, field, dof);
        if (!Number.isFinite(limit) || (isJog && order === 0)) continue;
        const share = limit === 0 ? 0 : Math.abs(value / limit);
        if (!peak.nearest || share > peak.nearest.share + NOISE)
          peak.nearest = { share, limit, origin: originOf(result, dof, field, limit) };
      }
    });
  }
  // Where nothing limits a rate, the one below it changes at once, which no segment shows.
  const [velocity, acceleration, jerk] = peaks;
  if (!acceleration.nearest && !jerk.nearest && velocity.size > 0) acceleration.size = Infinity;
  if (!jerk.nearest && acceleration.size > 0) jerk.size = Infinity;
  return peaks;
}
