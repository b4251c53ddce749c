import { Cubic, SUM_ROUNDING, type Segment } from '@typev/profiles';

const BISECTIONS = 128;

/** The roots of v + a·t + jerk·t²/2, ascending, in the form that neither cancels nor needs a jerk. */
export function turningTimes({ velocity: v, acceleration: a, jerk }: Segment): number[] {
  const q = -a - (a < 0 ? -1 : 1) * Math.sqrt(a * a - 2 * jerk * v);
  return [(2 * v) / q, q / jerk].filter(Number.isFinite).sort((x, y) => x - y);
}

function bisect(f: (t: number) => number, low: number, high: number): number {
  const startsBelow = f(low) < 0;
  for (let n = 0; n < BISECTIONS; n++) {
    const middle = 0.5 * (low + high);
    if (f(middle) < 0 === startsBelow) low = middle;
    else high = middle;
  }
  return high;
}

/** The first time, not before `after`, at which consecutive segments are at `position`, within rounding. */
export function firstTimeAt(segments: readonly Segment[], position: number, after: number): number | undefined {
  const peak = segments.reduce((most, segment) => Math.max(most, Math.abs(segment.position)), Math.abs(position));
  const rounding = 4 * SUM_ROUNDING * peak;
  let start = 0;
  for (const segment of segments) {
    const { duration } = segment;
    const from = Math.max(0, after - start);
    if (from <= duration + SUM_ROUNDING * after) {
      const offsetAt = (t: number): number => Cubic.from(segment, t).advance().position - position;
      if (Math.abs(offsetAt(from)) <= rounding) return Math.max(after, start);
      // Between two zeros of the velocity the position is passed at most once. A turn that is at the position
      // as well as the end of the segment is only rounding in a stop.
      const endsThere = Math.abs(offsetAt(duration)) <= rounding;
      const turns = turningTimes(segment).filter(
        (t) => t > from && t < duration && !(endsThere && Math.abs(offsetAt(t)) <= rounding),
      );
      let begin = from;
      for (const end of [...turns, duration]) {
        if (Math.abs(offsetAt(end)) <= rounding) return start + end;
        if (end > begin && offsetAt(begin) < 0 !== offsetAt(end) < 0) return start + bisect(offsetAt, begin, end);
        begin = end;
      }
    }
    start += duration;
  }
  return undefined;
}
