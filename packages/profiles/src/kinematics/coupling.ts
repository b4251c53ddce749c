import type { Axis } from '../problem/axis.js';
import type { PositionRange } from '../problem/position-range.js';
import type { Profile } from '../profile/profile.js';
import { mirrored } from '../profile/profile-type.js';
import { DURATION, JERK, POSITION, RECORD, TO_GO, VELOCITY } from '../profile/record.js';
import type { Cubic } from './cubic.js';

/**
 * Ties an axis to a lead axis, so that the two move along a straight line:
 * position = origin + ratio · (the lead's position − leadOrigin). No method allocates.
 *
 * @example
 * const coupling = Object.assign(new Coupling(), { ratio: -2, origin: 10, leadOrigin: 0 });
 * coupling.limitLead(lead, follower); // then solve the lead alone, and:
 * coupling.scaleProfile(leadProfile, follower, followerProfile);
 */
export class Coupling {
  ratio = NaN;
  origin = NaN;
  leadOrigin = NaN;

  /** Tightens the limits of `lead` to those that keep `follower` within its own. Needs only `ratio`. */
  limitLead(lead: Axis, follower: Axis): void {
    const { ratio } = this;
    if (ratio === 0) return;
    const size = Math.abs(ratio);
    if (lead.hasBrakingLimit || follower.hasBrakingLimit) {
      // An axis without one brakes under either of its signed limits.
      const own = lead.hasBrakingLimit ? lead.dMax : Math.min(lead.aMax, -lead.aMin);
      const other = follower.hasBrakingLimit ? follower.dMax : Math.min(follower.aMax, -follower.aMin);
      lead.dMax = Math.min(own, other / size);
    }
    lead.jMax = Math.min(lead.jMax, follower.jMax / size);
    lead.aMax = Math.min(lead.aMax, Math.abs(ratio > 0 ? follower.aMax : follower.aMin) / size);
    lead.aMin = Math.max(lead.aMin, 0 - Math.abs(ratio > 0 ? follower.aMin : follower.aMax) / size);
    if (follower.velocityControl) return;
    lead.vMax = Math.min(lead.vMax, Math.abs(ratio > 0 ? follower.vMax : follower.vMin) / size);
    lead.vMin = Math.max(lead.vMin, 0 - Math.abs(ratio > 0 ? follower.vMin : follower.vMax) / size);
  }

  /** The same for their ranges of positions. */
  limitLeadRange(lead: PositionRange, follower: PositionRange): void {
    const { ratio, origin, leadOrigin } = this;
    if (ratio === 0) return;
    lead.min = Math.max(lead.min, leadOrigin + ((ratio > 0 ? follower.min : follower.max) - origin) / ratio);
    lead.max = Math.min(lead.max, leadOrigin + ((ratio > 0 ? follower.max : follower.min) - origin) / ratio);
  }

  /** Turns a segment of the lead into that of the follower. */
  scale(segment: Cubic): Cubic {
    const { ratio } = this;
    segment.position = this.origin + ratio * (segment.position - this.leadOrigin);
    segment.velocity = ratio * segment.velocity + 0;
    segment.acceleration = ratio * segment.acceleration + 0;
    segment.jerk = ratio * segment.jerk + 0;
    return segment;
  }

  /** Writes the follower's share of `lead` into `profile`, with exactly the start and target states of `follower`. */
  scaleProfile(lead: Profile, follower: Axis, profile: Profile): void {
    const { ratio, origin, leadOrigin } = this;
    const from = lead.records;
    const to = profile.records;
    // The same as `scale`, but in the records, since this is much of a phase-synchronized calculation.
    for (let offset = 0; offset <= lead.count * RECORD; offset += RECORD) {
      to[offset + DURATION] = from[offset + DURATION];
      to[offset + POSITION] = origin + ratio * (from[offset + POSITION] - leadOrigin);
      for (let column = VELOCITY; column <= JERK; column++) to[offset + column] = ratio * from[offset + column] + 0;
      to[offset + TO_GO] = from[offset + TO_GO];
    }
    profile.copyRecords(lead, 0);
    profile.duration = lead.duration;
    profile.code = ratio < 0 ? mirrored(lead.code) : lead.code;
    profile.pinEnds(follower);
    profile.anchorStart();
  }
}
