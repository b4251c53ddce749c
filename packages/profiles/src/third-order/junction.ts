import type { Axis } from '../problem/axis.js';
import type { Brake } from '../brake/brake.js';
import type { Profile } from '../profile/profile.js';
import { ACCELERATION, DURATION, POSITION, RECORD, VELOCITY } from '../profile/record.js';

/** Where the move meets the brake or the start. It was integrated backward from its target into the first records. */
export class Junction {
  /** The move's length and its start velocity, as integrated. */
  distance = NaN;
  velocity = NaN;
  count = 0;
  /** The step that is a plateau, or -1. */
  plateauStep = -1;
  /** By how much the move misses its start. On entry `velocityMismatch` holds any jump inside the move. */
  positionMismatch = NaN;
  velocityMismatch = NaN;

  /** `profile.duration` must hold the move's duration. */
  close(profile: Profile, axis: Axis, brake: Brake): void {
    const { records } = profile;
    const { count } = this;
    this.positionMismatch = Math.abs(axis.pf - axis.p0 - brake.end.position - this.distance);
    this.velocityMismatch += Math.abs(this.velocity - brake.end.velocity);
    if (brake.segments.count > 0) {
      records.copyWithin(brake.segments.count * RECORD, 0, count * RECORD);
    } else {
      // The start state is exact up to the first step that takes time. A plateau keeps its velocity, though:
      // a long one would turn the least change of it into a distance.
      for (let step = 0; step < count; step++) {
        const offset = step * RECORD;
        const t = records[offset + DURATION];
        this.velocityMismatch += Math.abs((records[offset + ACCELERATION] - brake.end.acceleration) * t);
        records[offset + POSITION] = axis.p0;
        records[offset + ACCELERATION] = brake.end.acceleration;
        if (step !== this.plateauStep) records[offset + VELOCITY] = brake.end.velocity;
        if (t > 0) break;
      }
    }
    brake.write(profile, axis);
    profile.finish(axis, brake.segments.count + count, brake.segments.count);
  }
}
