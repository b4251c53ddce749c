import { Cubic, displacement, velocityGain } from '../kinematics/cubic.js';
import type { Profile } from './profile.js';

/**
 * The range of positions and velocities that a profile passes through, and when it is at the ends of the first.
 *
 * @example
 * const extrema = new Extrema();
 * extrema.measure(profile); // does not allocate
 * extrema.maxPosition;
 */
export class Extrema {
  minPosition = NaN;
  maxPosition = NaN;
  timeOfMin = NaN;
  timeOfMax = NaN;
  minVelocity = NaN;
  maxVelocity = NaN;
  /** If later than the profile's end, the coasting up to this time counts too. */
  until = NaN;
  private segmentStart = NaN;
  private readonly segment = new Cubic();
  /** A segment's start, its two zeros of velocity, its zero of acceleration, and the end of the coasting. */
  private readonly candidates = new Float64Array(5);

  /** The segments before `firstSegment` do not count. */
  measure(profile: Profile, firstSegment = 0): void {
    this.minPosition = this.minVelocity = Infinity;
    this.maxPosition = this.maxVelocity = -Infinity;
    this.segmentStart = 0;
    for (let index = 0; index <= profile.count; index++) {
      profile.read(index, this.segment);
      if (index >= firstSegment) this.measureSegment(index === profile.count);
      this.segmentStart += this.segment.duration;
    }
  }

  private measureSegment(isFinal: boolean): void {
    const { candidates, segment } = this;
    const { position: p, velocity: v, acceleration: a, jerk } = segment;
    const coasting = this.until > this.segmentStart ? this.until - this.segmentStart : 0;
    const duration = isFinal ? coasting : segment.duration;

    // The roots of v + a·t + jerk·t²/2, in the form that neither cancels nor needs a jerk.
    // Without one, the square is not needed, and could underflow.
    const root = jerk === 0 ? Math.abs(a) : Math.sqrt(a * a - 2 * jerk * v);
    const q = a < 0 ? root - a : -root - a;
    candidates[0] = 0;
    candidates[1] = (2 * v) / q;
    candidates[2] = q / jerk;
    candidates[3] = -a / jerk;
    candidates[4] = isFinal ? duration : -1;
    for (let index = 0; index < candidates.length; index++) {
      const t = candidates[index];
      if (!(t >= 0 && t <= duration)) continue;
      const position = p + displacement(t, v, a, t * jerk);
      const velocity = v + velocityGain(t, a, t * jerk);
      if (position < this.minPosition) {
        this.minPosition = position;
        this.timeOfMin = this.segmentStart + t;
      }
      if (position > this.maxPosition) {
        this.maxPosition = position;
        this.timeOfMax = this.segmentStart + t;
      }
      if (velocity < this.minVelocity) this.minVelocity = velocity;
      if (velocity > this.maxVelocity) this.maxVelocity = velocity;
    }
  }
}
