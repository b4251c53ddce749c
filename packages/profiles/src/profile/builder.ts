import { Clock } from '../kinematics/clock.js';
import { Cubic } from '../kinematics/cubic.js';
import type { Axis } from '../problem/axis.js';
import { countDown } from './count-down.js';
import type { Profile } from './profile.js';
import { GIVEN } from './profile-type.js';
import { ACCELERATION, DURATION, JERK, POSITION, RECORD, VELOCITY } from './record.js';
import { PROFILE_RECORDS, SegmentTable } from './segment-table.js';

/**
 * Puts a profile together from pieces, without allocating. It checks no limit, and not that the pieces join up.
 *
 * @example
 * builder.clear();
 * stop.time = stop.duration;
 * stop.appendTo(builder); // a VelocityChange
 * builder.appendAll(restOfTheMove); // a Profile
 * builder.writeTo(profile, axis);
 */
export class ProfileBuilder extends SegmentTable {
  private readonly segment = new Cubic();
  private readonly clock = new Clock();

  constructor() {
    super(new Float64Array(PROFILE_RECORDS * RECORD));
  }

  clear(): void {
    this.count = this.brakeCount = 0;
  }

  append(segment: Cubic): void {
    const { records } = this;
    const offset = this.count++ * RECORD;
    records[offset + DURATION] = segment.duration;
    records[offset + POSITION] = segment.position;
    records[offset + VELOCITY] = segment.velocity;
    records[offset + ACCELERATION] = segment.acceleration;
    records[offset + JERK] = segment.jerk;
  }

  /** Appends `source`, whose brake stays one if it comes first. Under a jerk limit, empty segments may be left out. */
  appendAll(source: SegmentTable, keepsEmpty = true): void {
    const { segment } = this;
    if (this.count === 0) this.brakeCount = source.brakeCount;
    for (let index = 0; index < source.count; index++) {
      if (source.read(index, segment).duration > 0 || keepsEmpty) this.append(segment);
    }
  }

  /** Appends the segments of `source` played backward: the velocity and the jerk change sign. */
  appendReversed(source: SegmentTable): void {
    const { segment } = this;
    for (let index = source.count - 1; index >= 0; index--) {
      source.read(index, segment).advance();
      segment.velocity = 0 - segment.velocity;
      segment.jerk = 0 - segment.jerk;
      this.append(segment);
    }
  }

  /** Makes `profile` follow the segments and end in the target of `end`. False, with no change, above 21 segments. */
  writeTo(profile: Profile, end: Axis): boolean {
    if (this.count >= PROFILE_RECORDS) return false;
    profile.copyRecords(this, this.count);
    profile.finish(end, this.count);
    this.clock.reset();
    countDown(profile.records, this.count * RECORD, this.clock, GIVEN);
    profile.duration = this.clock.time;
    profile.anchorStart();
    profile.code = GIVEN;
    return true;
  }
}
