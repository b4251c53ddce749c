import type { Cubic } from '@typev/profiles';
import type { Chord } from '../corridor/simplify.js';

/** When a motion leaves a chord for the next, and how long before and after that it keeps the speeds of both. */
export interface Handover {
  time: number;
  earliest: number;
  latest: number;
}

/** A part of a motion, from its `time` until the next, that keeps within one radius of one chord. */
export interface Stage {
  time: number;
  /** From when it may go back along that chord. Infinity if it never does. */
  turning: number;
  chord: Chord;
  radius: number;
}

/** A motion to rest along some chords, in the units of the polyline. */
export interface Passage {
  duration: number;
  chords: readonly Chord[];
  /** By chord, but for the last. */
  handovers: readonly Handover[];
  stages(): Stage[];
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

/** A passage in which everything happens at other times, and whose segments are still to be changed to match. */
export const retimed = (passage: Passage, timeOf: (time: number) => number): Passage => ({
  ...passage,
  duration: timeOf(passage.duration),
  handovers: passage.handovers.map(({ time, earliest, latest }) => {
    return { time: timeOf(time), earliest: timeOf(earliest), latest: timeOf(latest) };
  }),
  stages: () =>
    passage
      .stages()
      .map((stage, k) => ({ ...stage, time: k === 0 ? 0 : timeOf(stage.time), turning: timeOf(stage.turning) })),
});

export const slowedPassage = (passage: Passage, f: number): Passage => ({
  ...retimed(passage, (time) => time * f),
  forEachSegment: (visit) => passage.forEachSegment((segment, dof) => visit(slow(segment, f), dof)),
});
