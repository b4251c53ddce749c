import { Clock } from '../kinematics/clock.js';
import { Cubic, type Segment } from '../kinematics/cubic.js';
import { countDown } from './count-down.js';
import { Profile } from './profile.js';
import { GIVEN, typeCode } from './profile-type.js';
import { ACCELERATION, DURATION, JERK, POSITION, RECORD, VELOCITY } from './record.js';

/** A change between two segments counts as a jump above this share of the values: ten times MAX_START_MISMATCH. */
const LEAST_JUMP = 1e-5;
/** The records in the first block of a recorder, and in the largest. */
const FIRST_BLOCK = 16;
const LARGEST_BLOCK = 2048;

/** Records as they are given, in blocks, so that none is copied before the end. */
class Rows {
  private readonly blocks: Float64Array[] = [];
  /** The last block, and how much of it is filled. */
  private block = new Float64Array(0);
  private filled = 0;
  private count = 0;

  add(segment: Segment): void {
    if (this.filled === this.block.length) {
      this.block = new Float64Array(RECORD * Math.min(LARGEST_BLOCK, FIRST_BLOCK * 2 ** this.blocks.length));
      this.blocks.push(this.block);
      this.filled = 0;
    }
    const { block, filled } = this;
    block[filled + DURATION] = segment.duration;
    block[filled + POSITION] = segment.position;
    block[filled + VELOCITY] = segment.velocity;
    block[filled + ACCELERATION] = segment.acceleration;
    block[filled + JERK] = segment.jerk;
    this.filled += RECORD;
    this.count++;
  }

  /** Uses up the rows. */
  toProfile(code: number, onBlock?: () => void): Profile {
    const records = new Float64Array(this.count * RECORD);
    const clock = new Clock();
    for (let end = records.length, block = this.blocks.pop(); block; block = this.blocks.pop()) {
      const filled = block === this.block ? block.subarray(0, this.filled) : block;
      countDown(filled, filled.length, clock, code);
      records.set(filled, (end -= filled.length));
      onBlock?.();
    }
    return Object.assign(new Profile(records), { count: this.count - 1, code, duration: clock.time });
  }
}

/**
 * Makes a profile of any number of segments that come one by one, and keeps no object for each. It checks nothing.
 *
 * @example
 * const recorder = new ProfileRecorder();
 * recorder.push({ duration: 2, position: 0, velocity: 1, acceleration: 0, jerk: 0 });
 * recorder.finish().at(1).position; // 1
 */
export class ProfileRecorder {
  private readonly rows = new Rows();
  /** The last segment and its end, which has no duration and no jerk. */
  private readonly last = new Cubic();
  private readonly end = new Cubic();

  /** Copies a segment. A last one of no duration states the final state exactly. */
  push(segment: Segment): void {
    const { rows, last, end } = this;
    if (last.duration > 0 && this.jumpsTo(segment)) rows.add(end);
    // Not by `copyFrom`, which is on the hot path and must see only one kind of object.
    last.duration = end.duration = segment.duration;
    last.position = segment.position;
    last.velocity = segment.velocity;
    last.acceleration = segment.acceleration;
    last.jerk = segment.duration > 0 ? segment.jerk : 0;
    rows.add(last);
    end.advance(last);
    end.duration = end.jerk = 0;
  }

  /**
   * Ends the recording. Throws a RangeError if it has no segment.
   * @param onBlock is called every few thousand segments.
   */
  finish(onBlock?: () => void): Profile {
    if (this.last.duration > 0) this.rows.add(this.end);
    const profile = this.rows.toProfile(GIVEN, onBlock);
    if (profile.count < 0) throw new RangeError('segments is empty, but must hold at least the start state');
    return profile;
  }

  /** Sampling reads a segment's end from the next record, which is wrong if what was changing jumps there. */
  private jumpsTo(next: Segment): boolean {
    const { last, end } = this;
    const changed = Math.abs(last.acceleration) + Math.abs(end.acceleration);
    const speed = Math.abs(last.velocity) + Math.abs(end.velocity) + changed * last.duration;
    if (last.jerk !== 0 && Math.abs(end.acceleration - next.acceleration) > LEAST_JUMP * changed) return true;
    return changed > 0 && Math.abs(end.velocity - next.velocity) > LEAST_JUMP * speed;
  }
}

/**
 * Restores a stored profile exactly, from its `type` and the rows that `read` gives for the indices 0 to `count`.
 * Undefined if no type has that name.
 */
export function profileFromRows(rows: readonly Segment[], type: string): Profile | undefined {
  const code = typeCode(type);
  if (code < 0) return undefined;
  const table = new Rows();
  for (const row of rows) table.add(row);
  return table.toProfile(code);
}

/**
 * A profile that follows the given segments. A last segment of no duration states the final state exactly.
 * Throws a RangeError if there is none.
 *
 * @example
 * profileFromSegments([{ duration: 2, position: 0, velocity: 1, acceleration: 0, jerk: 0 }]).at(1).position; // 1
 */
export function profileFromSegments(segments: readonly Segment[]): Profile {
  const recorder = new ProfileRecorder();
  for (const segment of segments) recorder.push(segment);
  return recorder.finish();
}
