import { Cubic } from '../kinematics/cubic.js';

// The layout of a record. It is private to this package, whose solvers write records in place for speed.
export const DURATION = 0;
export const POSITION = 1;
export const VELOCITY = 2;
export const ACCELERATION = 3;
export const JERK = 4;
/** Time from the end of the segment to the end of the profile. */
export const TO_GO = 5;
export const RECORD = 6;

/** Back to the acceleration limit, then, with soft limits, two changes of velocity. */
const MAX_BRAKE_SEGMENTS = 7;
/** A blend switches wherever one of its two seven-step profiles does. */
const MAX_STEPS = 14;
/** The records that any solved profile fits into, its final state included. */
export const PROFILE_RECORDS = MAX_BRAKE_SEGMENTS + MAX_STEPS + 1;

/** Small enough for V8 to inline where it is called often, so that its doubles are not boxed. */
export function putRecord(
  records: Float64Array,
  offset: number,
  t: number,
  p: number,
  v: number,
  a: number,
  jerk: number,
  toGo: number,
): void {
  records[offset + TO_GO] = toGo;
  records[offset + JERK] = jerk;
  records[offset + ACCELERATION] = a;
  records[offset + VELOCITY] = v;
  records[offset + POSITION] = p;
  records[offset + DURATION] = t;
}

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

  /** @internal */
  write(index: number, segment: Cubic): void {
    const { records } = this;
    const offset = index * RECORD;
    records[offset + DURATION] = segment.duration;
    records[offset + POSITION] = segment.position;
    records[offset + VELOCITY] = segment.velocity;
    records[offset + ACCELERATION] = segment.acceleration;
    records[offset + JERK] = segment.jerk;
  }

  /** @internal Takes over the counts of `source`, and its first `length` records. */
  copyRecords(source: SegmentTable, length: number): void {
    const from = source.records;
    for (let index = 0, to = this.records, end = length * RECORD; index < end; index++) to[index] = from[index];
    this.count = source.count;
    this.brakeCount = source.brakeCount;
  }
}
