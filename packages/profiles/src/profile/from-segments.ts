import { Clock } from '../kinematics/clock.js';
import { Cubic, type Segment } from '../kinematics/cubic.js';
import { Profile } from './profile.js';
import { GIVEN, typeCode } from './profile-type.js';
import { ACCELERATION, DURATION, JERK, POSITION, RECORD, TO_GO, VELOCITY } from './record.js';

/** A change between two segments counts as a jump above this share of the values: ten times MAX_START_MISMATCH. */
const LEAST_JUMP = 1e-5;

/** Sampling reads a segment's end from the next record, which is wrong if what was changing jumps there. */
function jumpsAfter(segment: Segment, end: Segment, next: Segment): boolean {
  const changed = Math.abs(segment.acceleration) + Math.abs(end.acceleration);
  const speed = Math.abs(segment.velocity) + Math.abs(end.velocity) + changed * segment.duration;
  if (segment.jerk !== 0 && Math.abs(end.acceleration - next.acceleration) > LEAST_JUMP * changed) return true;
  return changed > 0 && Math.abs(end.velocity - next.velocity) > LEAST_JUMP * speed;
}

/** @param end any cubic to write to. */
function addRows(rows: Segment[], segment: Segment, next: Segment | undefined, end: Cubic): void {
  if (!(segment.duration > 0)) return void rows.push({ ...segment, jerk: 0 });
  // Not by `copyFrom`, which is on the hot path and must see only one kind of object.
  end.duration = segment.duration;
  end.position = segment.position;
  end.velocity = segment.velocity;
  end.acceleration = segment.acceleration;
  end.jerk = segment.jerk;
  end.advance();
  rows.push(segment);
  if (!next || jumpsAfter(segment, end, next)) rows.push({ ...end, duration: 0, jerk: 0 });
}

function profileOf(rows: readonly Segment[], code: number): Profile {
  const records = new Float64Array(rows.length * RECORD);
  const profile = new Profile(records);
  const count = (profile.count = rows.length - 1);
  profile.code = code;
  const clock = new Clock();
  for (let index = count; index >= 0; index--) {
    const { duration, position, velocity, acceleration, jerk } = rows[index];
    const offset = index * RECORD;
    records[offset + DURATION] = duration;
    records[offset + POSITION] = position;
    records[offset + VELOCITY] = velocity;
    records[offset + ACCELERATION] = acceleration;
    records[offset + JERK] = jerk;
    records[offset + TO_GO] = clock.time;
    clock.step = duration;
    // Given segments may be very many. A solver adds its few up plainly, which must be repeated to the last digit.
    if (code === GIVEN) clock.tick();
    else clock.time += duration;
  }
  profile.duration = clock.time;
  return profile;
}

/**
 * Restores a stored profile exactly, from its `type` and the rows that `read` gives for the indices 0 to `count`.
 * Undefined if no type has that name.
 */
export function profileFromRows(rows: readonly Segment[], type: string): Profile | undefined {
  const code = typeCode(type);
  return code < 0 ? undefined : profileOf(rows, code);
}

/**
 * A profile that follows the given segments. A last segment of no duration states the final state exactly.
 * Throws a RangeError if there is none.
 *
 * @example
 * profileFromSegments([{ duration: 2, position: 0, velocity: 1, acceleration: 0, jerk: 0 }]).at(1).position; // 1
 */
export function profileFromSegments(segments: readonly Segment[]): Profile {
  if (segments.length === 0) throw new RangeError('segments is empty, but must hold at least the start state');
  const rows: Segment[] = [];
  const end = new Cubic();
  segments.forEach((segment, index) => addRows(rows, segment, segments.at(index + 1), end));
  return profileOf(rows, GIVEN);
}
