import type { Segment } from '@typev/otg';
import { Coupling, Cubic } from '@typev/profiles';

const COLUMNS = 5;
/** The segments in the first block of a store, and in the largest. */
const FIRST_BLOCK = 32;
const LARGEST_BLOCK = 2048;

/** The segments of an axis that moves `ratio` times as far from `origin` as the lead does from `leadOrigin`. */
export function scaledSegments(lead: readonly Segment[], leadOrigin: number, ratio: number, origin: number): Segment[] {
  const coupling = Object.assign(new Coupling(), { ratio, origin, leadOrigin });
  return lead.map((segment) => coupling.scale(Cubic.from(segment)));
}

/** A growing list of segments. As objects, those of a long path would fill the JavaScript heap. */
export class SegmentStore {
  private readonly blocks: Float64Array[] = [];
  /** The last block, and how much of it is filled. */
  private values = new Float64Array(0);
  private length = 0;

  push(segment: Segment): void {
    if (this.length === this.values.length) {
      this.values = new Float64Array(COLUMNS * Math.min(LARGEST_BLOCK, FIRST_BLOCK * 2 ** this.blocks.length));
      this.blocks.push(this.values);
      this.length = 0;
    }
    const { values } = this;
    values[this.length++] = segment.duration;
    values[this.length++] = segment.position;
    values[this.length++] = segment.velocity;
    values[this.length++] = segment.acceleration;
    values[this.length++] = segment.jerk;
  }

  /** Hands over the segments, and is empty afterwards. They are the first of a `pool`, which grows as needed. */
  drain(pool: Cubic[], onBlock?: () => void): Cubic[] {
    let count = 0;
    for (const values of this.blocks.splice(0)) {
      for (let at = 0; at < (values === this.values ? this.length : values.length); at += COLUMNS) {
        if (count === pool.length) pool.push(new Cubic());
        const segment = pool[count++];
        segment.duration = values[at];
        segment.position = values[at + 1];
        segment.velocity = values[at + 2];
        segment.acceleration = values[at + 3];
        segment.jerk = values[at + 4];
      }
      onBlock?.();
    }
    this.values = new Float64Array((this.length = 0));
    return pool.slice(0, count);
  }
}
