import { Cubic } from '../kinematics/cubic.js';
import { ACCELERATION, DURATION, JERK, POSITION, RECORD, VELOCITY } from './record.js';

/** Back to the acceleration limit, then, with soft limits, two changes of velocity. */
const MAX_BRAKE_SEGMENTS = 7;
/** A blend switches wherever one of its two seven-step profiles does. */
const MAX_STEPS = 14;
/** The records that any solved profile fits into, its final state included. */
export const PROFILE_RECORDS = MAX_BRAKE_SEGMENTS + MAX_STEPS + 1;

/** Segments of constant jerk, kept in one array of doubles: what a `Profile` and a `ProfileBuilder` share. */
export class SegmentTable {
  /** The number of segments, empty ones included. Those mark where a value may jump for lack of a limit. */
  count = 0;
  /** How many of the first segments bring the axis back within its limits. */
  brakeCount = 0;
  /** @internal */
  readonly records: Float64Array;

  /** @internal */
  constructor(records: Float64Array) {
    this.records = records;
  }

  /** Copies a segment into `segment`, or into a new one. In a `Profile`, the index `count` gives the final state. */
  read(index: number, segment = new Cubic()): Cubic {
    const { records } = this;
    const offset = index * RECORD;
    segment.duration = records[offset + DURATION];
    segment.position = records[offset + POSITION];
    segment.velocity = records[offset + VELOCITY];
    segment.acceleration = records[offset + ACCELERATION];
    segment.jerk = records[offset + JERK];
    return segment;
  }

  /** @internal Takes over the counts of `source`, and its first `length` records. */
  copyRecords(source: SegmentTable, length: number): void {
    const from = source.records;
    for (let index = 0, to = this.records, end = length * RECORD; index < end; index++) to[index] = from[index];
    this.count = source.count;
    this.brakeCount = source.brakeCount;
  }
}
