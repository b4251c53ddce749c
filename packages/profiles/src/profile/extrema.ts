import type { Profile } from './profile.js';
import { ACCELERATION, DURATION, JERK, POSITION, RECORD, VELOCITY } from './segment-table.js';

/** The range of positions and velocities that a profile passes through. `measure` does not allocate. */
export class Extrema {
  minPosition = NaN;
  maxPosition = NaN;
  timeOfMin = NaN;
  timeOfMax = NaN;
  minVelocity = NaN;
  maxVelocity = NaN;
  /** If later than the profile's end, the coasting up to this time counts too. */
  until = NaN;
  /** @internal The segments before this one do not count. */
  firstSegment = 0;
  private segmentStart = NaN;
  /** A segment's start, its two zeros of velocity, its zero of acceleration, and the end of the coasting. */
  private readonly candidates = new Float64Array(5);

  measure(profile: Profile): void {
    const { records } = profile;
    this.minPosition = this.minVelocity = Infinity;
    this.maxPosition = this.maxVelocity = -Infinity;
    this.segmentStart = 0;
    for (let index = 0; index <= profile.count; index++) {
      if (index >= this.firstSegment) this.measureSegment(records, index * RECORD, index === profile.count);
      this.segmentStart += records[index * RECORD + DURATION];
    }
  }

  private measureSegment(records: Float64Array, offset: number, isFinal: boolean): void {
    const { candidates } = this;
    const p = records[offset + POSITION];
    const v = records[offset + VELOCITY];
    const a = records[offset + ACCELERATION];
    const jerk = records[offset + JERK];
    const coasting = this.until > this.segmentStart ? this.until - this.segmentStart : 0;
    const duration = isFinal ? coasting : records[offset + DURATION];

    // The roots of v + a·t + jerk·t²/2, in the form that neither cancels nor needs a jerk.
    const root = Math.sqrt(a * a - 2 * jerk * v);
    const q = a < 0 ? root - a : -root - a;
    candidates[0] = 0;
    candidates[1] = (2 * v) / q;
    candidates[2] = q / jerk;
    candidates[3] = -a / jerk;
    candidates[4] = isFinal ? duration : NaN;
    for (let index = 0; index < candidates.length; index++) {
      const t = candidates[index];
      if (!(t >= 0 && t <= duration)) continue;
      const position = p + t * (v + t * (a / 2 + (t * jerk) / 6));
      const velocity = v + t * (a + (t * jerk) / 2);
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
