import type { Cubic } from '@typev/profiles';
import type { Chord } from '../corridor/simplify.js';

/** When a motion leaves a chord for the next, and how long before and after that it keeps the speeds of both. */
export interface Handover {
  time: number;
  earliest: number;
  latest: number;
}

/** A motion from rest to rest along some chords, in the units of the polyline. */
export interface Passage {
  duration: number;
  chords: readonly Chord[];
  /** By chord, but for the last. */
  handovers: readonly Handover[];
  /** Goes through the segments of each axis of the path, in order. `visit` may change a segment, but not keep it. */
  forEachSegment(visit: (segment: Cubic, dof: number) => void): void;
}

export function restAt(position: number, duration: number, segment: Cubic): Cubic {
  segment.duration = duration;
  segment.position = position;
  segment.velocity = segment.acceleration = segment.jerk = 0;
  return segment;
}

/** Makes a segment take f times as long for the same way. */
export function slow(segment: Cubic, f: number): Cubic {
  segment.duration *= f;
  segment.velocity /= f;
  segment.acceleration /= f ** 2;
  segment.jerk /= f ** 3;
  return segment;
}

export const slowedPassage = ({ duration, chords, handovers, forEachSegment }: Passage, f: number): Passage => ({
  duration: duration * f,
  chords,
  handovers: handovers.map(({ time, earliest, latest }) => {
    return { time: time * f, earliest: earliest * f, latest: latest * f };
  }),
  forEachSegment: (visit) => forEachSegment((segment, dof) => visit(slow(segment, f), dof)),
});
