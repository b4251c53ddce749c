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

/** The numbers of a rising list and the times at which a profile's records start, up to `duration`, each once. */
function withStartsOf(profile: Profile, times: Float64Array, duration: number): Float64Array {
  const merged = new Float64Array(times.length + profile.count + 1);
  const [clock, record] = [new Clock(), new Cubic()];
  let count = 0;
  let next = 0;
  for (let index = 0; index <= profile.count; index++) {
    const start = Math.min(clock.time, duration);
    while (next < times.length && times[next] <= start) merged[count++] = times[next++];
    if (start > merged[count - 1]) merged[count++] = start;
    clock.step = profile.read(index, record).duration;
    clock.tick();
  }
  merged.set(times.subarray(next), count);
  return merged.slice(0, count + times.length - next);
}

/** The times at which the jerk of any axis changes, in order, with 0 and the duration. */
export const segmentEnds = (profiles: readonly Profile[], duration: number): Float64Array =>
  profiles.reduce<Float64Array>(
    (times, profile) => withStartsOf(profile, times, duration),
    duration > 0 ? Float64Array.of(0, duration) : Float64Array.of(0),
  );
