import { Profile, type Segment } from './profile.js';
import { GIVEN } from './profile-type.js';
import { DURATION, RECORD, TO_GO } from './segment-table.js';

/** A change between two segments counts as a jump, not as rounding, above this share of the values. */
const JUMP = 1e-5;

/** The state in which a segment ends, as a segment of no duration. */
export function endOf({ duration: t, position: p, velocity: v, acceleration: a, jerk }: Segment): Segment {
  return {
    duration: 0,
    position: p + t * (v + t * (a / 2 + (t * jerk) / 6)),
    velocity: v + t * (a + (t * jerk) / 2),
    acceleration: a + t * jerk,
    jerk: 0,
  };
}

/** Sampling reads a segment's end from the next record, which is wrong if what was changing jumps there. */
function jumpsAfter(segment: Segment, end: Segment, next: Segment): boolean {
  const changed = Math.abs(segment.acceleration) + Math.abs(end.acceleration);
  const speed = Math.abs(segment.velocity) + Math.abs(end.velocity) + changed * segment.duration;
  if (segment.jerk !== 0 && Math.abs(end.acceleration - next.acceleration) > JUMP * changed) return true;
  return changed > 0 && Math.abs(end.velocity - next.velocity) > JUMP * speed;
}

/** @internal Takes records as they are: the last one is the final state. */
export function profileFromRecords(rows: readonly Segment[], compensated: boolean): Profile {
  const records = new Float64Array(rows.length * RECORD);
  rows.forEach(({ duration, position, velocity, acceleration, jerk }, index) => {
    records.set([duration, position, velocity, acceleration, jerk], index * RECORD);
  });
  const profile = new Profile(records);
  profile.count = rows.length - 1;
  profile.code = GIVEN;
  // Kahan's sum keeps the times of very many segments exact.
  let lost = 0;
  for (let offset = (profile.count - 1) * RECORD; offset >= 0; offset -= RECORD) {
    records[offset + TO_GO] = profile.duration;
    const term = records[offset + DURATION] - lost;
    const sum = profile.duration + term;
    if (compensated) lost = sum - profile.duration - term;
    profile.duration = sum;
  }
  return profile;
}

/** A profile that follows the given segments. A last segment of no duration states the final state exactly. */
export function profileFromSegments(segments: readonly Segment[]): Profile {
  const rows: Segment[] = [];
  segments.forEach((segment, index) => {
    const next = segments.at(index + 1);
    if (segment.duration > 0) {
      const end = endOf(segment);
      rows.push(segment);
      if (!next || jumpsAfter(segment, end, next)) rows.push(end);
    } else {
      rows.push({ ...segment, jerk: 0 });
    }
  });
  return profileFromRecords(rows, true);
}
