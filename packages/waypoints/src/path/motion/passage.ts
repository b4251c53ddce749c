import type { Segment } from '@typev/otg';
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
  /** Those of an axis of the path. */
  segments(dof: number): Iterable<Segment>;
}

export const restAt = (position: number, duration: number): Segment => ({
  duration,
  position,
  velocity: 0,
  acceleration: 0,
  jerk: 0,
});

/** The same way, taking f times as long. */
export const slowedSegments = (segments: Iterable<Segment>, f: number): Segment[] =>
  Array.from(segments, ({ duration, position, velocity, acceleration, jerk }) => {
    return {
      duration: duration * f,
      position,
      velocity: velocity / f,
      acceleration: acceleration / f ** 2,
      jerk: jerk / f ** 3,
    };
  });

export const slowedPassage = ({ duration, chords, handovers, segments }: Passage, f: number): Passage => ({
  duration: duration * f,
  chords,
  handovers: handovers.map(({ time, earliest, latest }) => {
    return { time: time * f, earliest: earliest * f, latest: latest * f };
  }),
  segments: (dof) => slowedSegments(segments(dof), f),
});
