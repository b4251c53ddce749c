import { OtgError, type Segment } from '@typev/otg';
import { Coupling, Cubic, ProfileRecorder } from '@typev/profiles';

/** The segments of an axis that moves `ratio` times as far from `origin` as the lead does from `leadOrigin`. */
export function scaledSegments(lead: readonly Segment[], leadOrigin: number, ratio: number, origin: number): Segment[] {
  const coupling = Object.assign(new Coupling(), { ratio, origin, leadOrigin });
  return lead.map((segment) => coupling.scale(Cubic.from(segment)));
}

/** The segments of one axis. As objects, those of a long path would fill the JavaScript heap. */
export class SegmentStore extends ProfileRecorder {
  constructor(private readonly dof: number) {
    super();
  }

  override push(segment: Segment): void {
    const { duration, position, velocity, acceleration, jerk } = segment;
    // Zero times a number is zero only if that is finite.
    if (duration >= 0 && 0 * duration + 0 * position + 0 * velocity + 0 * acceleration + 0 * jerk === 0)
      return super.push(segment);
    throw new OtgError('numeric-range', `the motion of axis ${this.dof} overflows double precision`, { dof: this.dof });
  }
}
