import type { Segment } from '@typev/otg';
import { Coupling, Cubic } from '@typev/profiles';

const COLUMNS = 5;
const FIRST_CAPACITY = 256;

/** The segments of an axis that moves `ratio` times as far from `origin` as the lead does from `leadOrigin`. */
export function scaledSegments(lead: readonly Segment[], leadOrigin: number, ratio: number, origin: number): Segment[] {
  const coupling = Object.assign(new Coupling(), { ratio, origin, leadOrigin });
  return lead.map((segment) => coupling.scale(Cubic.from(segment)));
}

/** A growing list of segments. As objects, those of a long path would fill the JavaScript heap. */
export class SegmentStore {
  private values = new Float64Array(0);
  private length = 0;

  push({ duration, position, velocity, acceleration, jerk }: Segment): void {
    if (this.length + COLUMNS > this.values.length) {
      const larger = new Float64Array(Math.max(FIRST_CAPACITY, Math.ceil(1.5 * this.values.length)));
      larger.set(this.values);
      this.values = larger;
    }
    const { values } = this;
    values[this.length++] = duration;
    values[this.length++] = position;
    values[this.length++] = velocity;
    values[this.length++] = acceleration;
    values[this.length++] = jerk;
  }

  /** Hands over the segments, and is empty afterwards. */
  drain(): Segment[] {
    const { values, length } = this;
    const segments: Segment[] = [];
    for (let at = 0; at < length; at += COLUMNS) {
      segments.push({
        duration: values[at],
        position: values[at + 1],
        velocity: values[at + 2],
        acceleration: values[at + 3],
        jerk: values[at + 4],
      });
    }
    this.values = new Float64Array(0);
    this.length = 0;
    return segments;
  }
}
