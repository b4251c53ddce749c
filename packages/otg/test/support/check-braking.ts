import type { Segment } from '@typev/profiles';
import { stateAfter, type FullProblem } from '../../../profiles/test/support/kinematics.js';

const RELATIVE = 1e-9;

/** The times within a segment at which its velocity is zero. */
function turnsOf({ velocity: v, acceleration: a, jerk, duration }: Segment): number[] {
  const root = Math.sqrt(a * a - 2 * jerk * v);
  const times = jerk === 0 ? [-v / a] : [(-a - root) / jerk, (-a + root) / jerk];
  return times.filter((time) => time > 0 && time < duration).sort((x, y) => x - y);
}

/**
 * Where `segments` brake or speed up too hard, or undefined. Only a start acceleration that is being let go at full
 * jerk is excused.
 */
export function brakingFault(axis: FullProblem, maxDeceleration: number, segments: readonly Segment[]) {
  const { currentAcceleration: a0, maxJerk } = axis;
  const speeds = segments.flatMap((segment) => [segment.velocity, stateAfter(segment).velocity]).map(Math.abs);
  const rest = 1e-12 * Math.max(...speeds);
  let start = 0;
  for (const segment of segments) {
    const times = [0, ...turnsOf(segment), segment.duration];
    for (let piece = 1; segment.duration > 0 && piece < times.length; piece++) {
      const { velocity } = stateAfter(segment, (times[piece - 1] + times[piece]) / 2);
      for (const time of Math.abs(velocity) > rest ? [times[piece - 1], times[piece]] : []) {
        const a = stateAfter(segment, time).acceleration;
        const limit = a * velocity < 0 ? maxDeceleration : a > 0 ? axis.maxAcceleration : -axis.minAcceleration;
        const excuse = a * a0 > 0 && maxJerk < Infinity ? Math.abs(a0) - maxJerk * (start + time) : 0;
        const rounding = RELATIVE * Math.max(Math.abs(a), Math.abs(segment.acceleration));
        if (Math.abs(a) > Math.max(limit, excuse) + rounding)
          return `acceleration ${a} at velocity ${velocity}, after ${start + time} s`;
      }
    }
    start += segment.duration;
  }
  return undefined;
}
