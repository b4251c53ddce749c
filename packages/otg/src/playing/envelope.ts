import { Cubic } from '@typev/profiles';
import type { TimedSegment } from '../trajectory/timed-segments.js';

// A row of `segments`.
const START = 0;
const DURATION = 1;
const VELOCITY = 2;
const ACCELERATION = 3;
const JERK = 4;
const ROW = 5;
/** A node of the tree holds the six ranges of a `Ranges`, in their order there. */
const NODE = 6;

/** The values that the derivatives of a planned axis take between two of its times. */
export class Ranges {
  from = NaN;
  to = NaN;
  minVelocity = NaN;
  maxVelocity = NaN;
  minAcceleration = NaN;
  maxAcceleration = NaN;
  minJerk = NaN;
  maxJerk = NaN;

  clear(): void {
    this.minVelocity = this.minAcceleration = this.minJerk = Infinity;
    this.maxVelocity = this.maxAcceleration = this.maxJerk = -Infinity;
  }

  includeNode(tree: Float64Array, node: number): void {
    const offset = node * NODE;
    this.minVelocity = Math.min(this.minVelocity, tree[offset]);
    this.maxVelocity = Math.max(this.maxVelocity, tree[offset + 1]);
    this.minAcceleration = Math.min(this.minAcceleration, tree[offset + 2]);
    this.maxAcceleration = Math.max(this.maxAcceleration, tree[offset + 3]);
    this.minJerk = Math.min(this.minJerk, tree[offset + 4]);
    this.maxJerk = Math.max(this.maxJerk, tree[offset + 5]);
  }

  writeNode(tree: Float64Array, node: number): void {
    const offset = node * NODE;
    tree[offset] = this.minVelocity;
    tree[offset + 1] = this.maxVelocity;
    tree[offset + 2] = this.minAcceleration;
    tree[offset + 3] = this.maxAcceleration;
    tree[offset + 4] = this.minJerk;
    tree[offset + 5] = this.maxJerk;
  }
}

/**
 * Gives the `Ranges` of one axis between any two times, exactly, in steps that grow with the logarithm of the number
 * of its segments. Whole segments come from a binary tree, in which node n covers the nodes 2n and 2n + 1.
 */
export class Envelope {
  private readonly count: number;
  private readonly segments: Float64Array;
  private readonly tree: Float64Array;
  private found = 0;
  private time = NaN;
  private readonly state = new Cubic();

  /** @param segments in order, of which the last goes on for ever. */
  constructor(segments: readonly TimedSegment[]) {
    const count = (this.count = segments.length);
    this.segments = new Float64Array(count * ROW);
    segments.forEach(({ start, duration, velocity, acceleration, jerk }, index) => {
      this.segments.set([start, duration, velocity, acceleration, jerk], index * ROW);
    });
    this.tree = new Float64Array(2 * count * NODE);
    const ranges = new Ranges();
    ranges.from = -Infinity;
    ranges.to = Infinity;
    for (let node = 2 * count - 1; node > 0; node--) {
      ranges.clear();
      if (node < count) for (const child of [2 * node, 2 * node + 1]) ranges.includeNode(this.tree, child);
      else if (node < 2 * count - 1) this.includeSegment(ranges, node - count);
      ranges.writeNode(this.tree, node);
    }
  }

  /** Fills in `ranges` for its times `from` to `to`. Returns how many levels of the tree that took. */
  measure(ranges: Ranges): number {
    ranges.clear();
    this.time = ranges.from;
    const first = this.find();
    this.includeSegment(ranges, first);
    this.time = ranges.to;
    const last = this.find();
    if (last === first) return 0;
    this.includeSegment(ranges, last);
    let levels = 0;
    for (
      let left = this.count + first + 1, right = this.count + last;
      left < right;
      left >>= 1, right >>= 1, levels++
    ) {
      if (left & 1) ranges.includeNode(this.tree, left++);
      if (right & 1) ranges.includeNode(this.tree, --right);
    }
    return levels;
  }

  /** The last segment that starts by `time`. It is bracketed by doubling strides, since it is near the one before. */
  private find(): number {
    const { segments, count, time } = this;
    let low = this.found;
    let high = low + 1;
    for (let stride = 1; low > 0 && segments[low * ROW + START] > time; stride *= 2) {
      high = low;
      low = Math.max(0, low - stride);
    }
    for (let stride = 1; high < count && segments[high * ROW + START] <= time; stride *= 2) {
      low = high;
      high = Math.min(count, high + stride);
    }
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (segments[middle * ROW + START] <= time) low = middle;
      else high = middle;
    }
    return (this.found = low);
  }

  /** Widens `ranges` by the part of a segment that lies within its times. */
  private includeSegment(ranges: Ranges, index: number): void {
    const { segments, state } = this;
    const offset = index * ROW;
    const duration = segments[offset + DURATION];
    const begin = Math.min(Math.max(ranges.from - segments[offset + START], 0), duration);
    const end = Math.min(Math.max(ranges.to - segments[offset + START], 0), duration);
    state.velocity = segments[offset + VELOCITY];
    state.acceleration = segments[offset + ACCELERATION];
    state.jerk = segments[offset + JERK];
    state.duration = begin;
    const { velocity: v0, acceleration: a0, jerk } = state.advance();
    state.duration = end - begin;
    const { velocity: v1, acceleration: a1 } = state.advance();
    // The velocity turns where the acceleration is zero, after the time −a0/jerk at the mean acceleration a0/2.
    const turnsAfter = -a0 / jerk;
    const turning = turnsAfter > 0 && turnsAfter < end - begin ? v0 + 0.5 * a0 * turnsAfter : v0;
    ranges.minVelocity = Math.min(ranges.minVelocity, v0, v1, turning);
    ranges.maxVelocity = Math.max(ranges.maxVelocity, v0, v1, turning);
    ranges.minAcceleration = Math.min(ranges.minAcceleration, a0, a1);
    ranges.maxAcceleration = Math.max(ranges.maxAcceleration, a0, a1);
    ranges.minJerk = Math.min(ranges.minJerk, jerk);
    ranges.maxJerk = Math.max(ranges.maxJerk, jerk);
  }
}
