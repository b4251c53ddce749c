import { Clock, Cubic, type Profile, type Segment } from '@typev/profiles';

/** A segment, and the time at which it starts. */
export interface TimedSegment extends Segment {
  start: number;
}

/** The records of a profile, and its coasting up to `duration`. The last is the state then. */
export function timedSegments(profile: Profile, duration: number): TimedSegment[] {
  const clock = new Clock();
  const segments: TimedSegment[] = [];
  const add = ({ duration, position, velocity, acceleration, jerk }: Cubic): void => {
    segments.push({ start: clock.time, duration, position, velocity, acceleration, jerk });
    clock.step = duration;
    clock.tick();
  };
  const record = new Cubic();
  for (let index = 0; index < profile.count; index++) add(profile.read(index, record));
  profile.read(profile.count, record).duration = duration - profile.duration;
  if (record.duration > 0) {
    add(record);
    record.advance();
  }
  record.duration = 0;
  add(record);
  return segments;
}

/** The times at which the jerk of any axis changes, in order, with 0 and the duration. */
export function segmentEnds(profiles: readonly Profile[], duration: number): Float64Array {
  const ends = [0, duration];
  for (const profile of profiles)
    for (const { start } of timedSegments(profile, profile.duration)) ends.push(Math.min(start, duration));
  return Float64Array.from(ends)
    .sort()
    .filter((time, index, all) => time !== all[index - 1]);
}
