import { Cubic } from '@typev/profiles';
import { turningTimes } from './position-time.js';
import type { Limit } from './timed-limits.js';
import type { TimedSegment } from './timed-segments.js';

/** A turn this near a segment's end, as a share, is at that end. A speed below this share of the top one is rest. */
const ROUNDING = 1e-9;

/** The same motion, with each segment cut where the axis turns round. */
export function splitAtTurns(segments: readonly TimedSegment[]): TimedSegment[] {
  return segments.flatMap((segment) => {
    const { start, duration } = segment;
    const turns = turningTimes(segment).filter(
      (time) => time > ROUNDING * duration && time < (1 - ROUNDING) * duration,
    );
    return [0, ...turns].map((from, index) => ({
      ...Cubic.from(segment, from).advance(),
      start: start + from,
      duration: (turns[index] ?? duration) - from,
    }));
  });
}

/** The velocity halfway through a segment. */
export const middleVelocity = (segment: TimedSegment): number =>
  Cubic.from(segment, 0.5 * segment.duration).advance().velocity;

/**
 * The signed limits on acceleration of an axis with a braking limit, which change where it turns round. At rest it
 * keeps those of the way that it last went, or will first go.
 * @param segments from `splitAtTurns`.
 */
export function limitsByDirection(segments: readonly TimedSegment[], { min, max }: Limit, dMax: number): Limit[] {
  const velocities = segments.map((segment) => (segment.duration > 0 ? middleVelocity(segment) : 0));
  const top = velocities.reduce((fastest, velocity) => Math.max(fastest, Math.abs(velocity)), 0);
  const limitOf = (direction: number, from: number): Limit =>
    direction < 0 ? { from, to: Infinity, min, max: dMax } : { from, to: Infinity, min: -dMax, max };
  const limits: Limit[] = [];
  let direction = 0;
  velocities.forEach((velocity, index) => {
    if (Math.abs(velocity) <= ROUNDING * top || Math.sign(velocity) === direction) return;
    const from = direction === 0 ? 0 : (limits[limits.length - 1].to = segments[index].start);
    direction = Math.sign(velocity);
    limits.push(limitOf(direction, from));
  });
  return direction === 0 ? [limitOf(segments[0].velocity, 0)] : limits;
}
