import type { Axis } from '../problem/axis.js';
import type { PositionRange } from '../problem/position-range.js';
import type { Profile } from '../profile/profile.js';
import { mirrored } from '../profile/profile-type.js';
import { Cubic } from './cubic.js';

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
  private readonly segment = new Cubic();

  /** Tightens the limits of `lead` to those that keep `follower` within its own. Needs only `ratio`. */
  limitLead(lead: Axis, follower: Axis): void {
    const { ratio } = this;
    if (ratio === 0) return;
    const size = Math.abs(ratio);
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
    const { segment } = this;
    profile.copyFrom(lead);
    if (this.ratio < 0) profile.code = mirrored(lead.code);
    for (let index = 0; index <= lead.count; index++) profile.write(index, this.scale(lead.read(index, segment)));
    profile.pinEnds(follower);
  }
}
