import type { Axis } from '../problem/axis.js';
import type { Brake } from '../brake/brake.js';
import type { Profile } from '../profile/profile.js';
import { ACCELERATION, DURATION, POSITION, RECORD, VELOCITY } from '../profile/segment-table.js';

/** Joins a move, which was integrated backward from its target into the first records, to its start. */
export class Joint {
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
  close(profile: Profile, axis: Axis, start: Brake): void {
    const { records } = profile;
    const { count } = this;
    this.positionMismatch = Math.abs(axis.pf - axis.p0 - start.displacement - this.distance);
    this.velocityMismatch += Math.abs(this.velocity - start.velocity);
    if (start.count > 0) {
      records.copyWithin(start.count * RECORD, 0, count * RECORD);
    } else {
      // The start state is exact up to the first step that takes time. A plateau keeps its velocity, though:
      // a long one would turn the least change of it into a distance.
      for (let step = 0; step < count; step++) {
        const offset = step * RECORD;
        const t = records[offset + DURATION];
        this.velocityMismatch += Math.abs((records[offset + ACCELERATION] - start.acceleration) * t);
        records[offset + POSITION] = axis.p0;
        records[offset + ACCELERATION] = start.acceleration;
        if (step !== this.plateauStep) records[offset + VELOCITY] = start.velocity;
        if (t > 0) break;
      }
    }
    start.write(profile);
    profile.finish(axis, start.count + count, start.count);
  }
}
