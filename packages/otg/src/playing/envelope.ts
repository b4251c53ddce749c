import { Cubic } from '@typev/profiles';
import type { TimedSegment } from '../trajectory/timed-segments.js';
import { NODE, Ranges } from './ranges.js';
import { Instant, ORIGIN, START, Timeline } from './timeline.js';

// The other columns of a segment's row.
const DURATION = 2;
const POSITION = 3;
const VELOCITY = 4;
const ACCELERATION = 5;
const JERK = 6;
const ROW = 7;

/**
 * Holds the segments of one axis, and gives their `Ranges` between any two times, exactly, in steps that grow with the
 * logarithm of their number. Whole segments come from a binary tree, in which node n covers the nodes 2n and 2n + 1.
 */
export class Envelope {
  /** Set by `sample`: the start of the plan that the state is from. */
  sampledOrigin = NaN;
  private readonly timeline = new Timeline(ROW);
  /** Its second half holds the segments. Only a node that ends before the last segment is up to date. */
  private tree = new Float64Array(0);
  private readonly instant = new Instant();
  private readonly state = new Cubic();
  private readonly whole = new Ranges();

  /** @param segments in order, of which the last goes on for ever. */
  constructor(segments: readonly TimedSegment[]) {
    this.reserve(segments.length, 0);
    for (const segment of segments) this.push(segment, 0);
  }

  /** Drops the motion from `origin` on, and makes room for `count` segments. It may forget what is over by `now`. */
  cut(origin: number, count: number, now: Instant): void {
    const { timeline } = this;
    const present = timeline.find(now);
    const last = timeline.find(new Instant(origin));
    const played = origin - timeline.rows[last * ROW + ORIGIN] - timeline.rows[last * ROW + START];
    timeline.rows[last * ROW + DURATION] = played;
    timeline.count = played > 0 ? last + 1 : last;
    this.reserve(count, Math.min(present, last));
  }

  /** Adds a segment whose start counts from `origin`. There must be room. */
  push({ start, duration, position, velocity, acceleration, jerk }: TimedSegment, origin: number): void {
    const { rows } = this.timeline;
    const index = this.timeline.count++;
    const offset = index * ROW;
    rows[offset + ORIGIN] = origin;
    rows[offset + START] = start;
    rows[offset + DURATION] = duration;
    rows[offset + POSITION] = position;
    rows[offset + VELOCITY] = velocity;
    rows[offset + ACCELERATION] = acceleration;
    rows[offset + JERK] = jerk;
    if (index > 0) this.enterInTree(index - 1);
  }

  /** The state at an instant, in an object that the next call reuses. */
  sample(instant: Instant): Cubic {
    const { state } = this;
    const { rows } = this.timeline;
    const offset = this.timeline.find(instant) * ROW;
    this.sampledOrigin = rows[offset + ORIGIN];
    state.position = rows[offset + POSITION];
    state.velocity = rows[offset + VELOCITY];
    state.acceleration = rows[offset + ACCELERATION];
    state.jerk = rows[offset + JERK];
    state.duration = instant.time - (rows[offset + ORIGIN] - instant.origin + rows[offset + START]);
    return state.advance();
  }

  /** Fills in `ranges` for its times `from` to `to`. Returns how many levels of the tree that took. */
  measure(ranges: Ranges): number {
    const { timeline, instant, tree } = this;
    ranges.clear();
    instant.origin = ranges.origin;
    instant.time = ranges.from;
    const first = timeline.find(instant);
    this.includeSegment(ranges, first);
    instant.time = ranges.to;
    const last = timeline.find(instant);
    if (last === first) return 0;
    this.includeSegment(ranges, last);
    const { capacity } = timeline;
    let levels = 0;
    for (let left = capacity + first + 1, right = capacity + last; left < right; left >>= 1, right >>= 1, levels++) {
      if (left & 1) ranges.includeNode(tree, left++);
      if (right & 1) ranges.includeNode(tree, --right);
    }
    return levels;
  }

  private reserve(count: number, first: number): void {
    const { timeline } = this;
    if (!timeline.reserve(count, first)) return;
    this.tree = new Float64Array(2 * timeline.capacity * NODE);
    for (let index = 0; index < timeline.count - 1; index++) this.enterInTree(index);
  }

  /** Writes the node of a segment, and of each group that it is the last of. */
  private enterInTree(index: number): void {
    const { whole, tree, timeline } = this;
    whole.origin = 0;
    whole.from = -Infinity;
    whole.to = Infinity;
    whole.clear();
    this.includeSegment(whole, index);
    let node = timeline.capacity + index;
    whole.writeNode(tree, node);
    for (; node > 1 && node & 1; node >>= 1) {
      whole.includeNode(tree, node - 1);
      whole.writeNode(tree, node >> 1);
    }
  }

  /** Widens `ranges` by the part of a segment that lies within its times. */
  private includeSegment(ranges: Ranges, index: number): void {
    const { state } = this;
    const { rows } = this.timeline;
    const offset = index * ROW;
    const start = rows[offset + ORIGIN] - ranges.origin + rows[offset + START];
    const duration = rows[offset + DURATION];
    const begin = Math.min(Math.max(ranges.from - start, 0), duration);
    const end = Math.min(Math.max(ranges.to - start, 0), duration);
    state.velocity = rows[offset + VELOCITY];
    state.acceleration = rows[offset + ACCELERATION];
    state.jerk = rows[offset + JERK];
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
