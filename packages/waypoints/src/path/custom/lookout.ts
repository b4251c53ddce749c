import { Cubic } from '@typev/profiles';
import { setSides } from '../problem/path-constraint.js';
import type { Probe } from './probe.js';

/** A peak is found to this share of its size. */
const PRECISION = 1e-10;
/**
 * A parabola through three even samples misses a cubic by 0.064 times their third difference. Taking this much of two
 * such differences leaves a reserve of eight times.
 */
const DOUBT = 0.25;
/** Where values jump, or are noisy, the search in an interval ends after this many halvings in a row, or in all. */
const MAX_DEPTH = 40;
const MAX_HALVINGS = 2000;
/** The most intervals into which the resolution may cut a segment. */
const MAX_INTERVALS = 1e5;

/** The greatest value between the first and the last of three even samples, on the parabola through them. */
function crest(first: number, middle: number, last: number): number {
  const [slope, bend] = [(last - first) / 2, 2 * middle - first - last];
  return Math.abs(slope) < bend ? middle + (slope * slope) / (2 * bend) : Math.max(first, last);
}

/** Of five even samples: the size of the second difference over their whole way, and that of both third ones. */
export function differencesOf(samples: readonly Float64Array[], side: number): [second: number, third: number] {
  const [a, b, c, d, e] = [samples[0][side], samples[1][side], samples[2][side], samples[3][side], samples[4][side]];
  return [Math.abs(a - 2 * c + e), Math.abs(d - 3 * c + 3 * b - a) + Math.abs(e - 3 * d + 3 * c - b)];
}

/**
 * Finds the greatest value of each side of a constraint at any instant of a motion. It takes five samples of an
 * interval, and halves that for as long as the curve through them, with all its doubt, could set a new record.
 */
export class Lookout {
  /** By side: the value to beat. */
  readonly record = new Float64Array(this.probe.gauge.sides);
  /** By side: when the record was set, and in which state. NaN and a hole while it stands as it was given. */
  readonly time = this.record.slice();
  readonly states: Float64Array[] = [];

  /** That of the last sample. */
  readonly state = new Float64Array(3 * this.probe.dofs);

  private readonly cubic = new Cubic();
  /** Five samples for the whole interval, and two more for each halving. */
  private readonly buffers: Float64Array[] = [];
  private segments: readonly Cubic[] = [];
  private start = NaN;
  private halvings = 0;

  /** @param speed the share of its speed at which a motion is judged: 0 is at rest in each of its positions. */
  constructor(
    private readonly probe: Probe,
    private readonly speed = 1,
  ) {}

  /** Only what is above these values is of interest. */
  reset(floors: ArrayLike<number>): this {
    this.record.set(floors);
    this.time.fill(NaN);
    this.states.length = 0;
    return this;
  }

  /** Looks along one segment of each axis, all of one duration. Their `start` counts only for `time`. */
  scan(segments: readonly Cubic[], start = 0): this {
    [this.segments, this.start] = [segments, start];
    const intervals = this.intervalsIn(segments);
    const length = segments[0].duration / intervals;
    for (let k = 0, first = this.sample(0, 0); k < intervals; k++) {
      const last = this.sample((k + 1) * length, (k + 1) % 2);
      this.halvings = 0;
      this.search(k * length, length, first, this.sample((k + 0.5) * length, 2), last, 0);
      first = last;
    }
    return this;
  }

  /** Into how many intervals the resolution cuts some segments. */
  intervalsIn(segments: readonly Cubic[]): number {
    let way = 0;
    // The velocity stays within its three control points.
    for (const { duration: t, velocity: v, acceleration: a, jerk: j } of segments)
      way = Math.max(way, t * Math.max(Math.abs(v), Math.abs(v + (a * t) / 2), Math.abs(v + t * (a + (j * t) / 2))));
    return Math.min(MAX_INTERVALS, Math.ceil(way / (4 * this.probe.resolution))) || 1;
  }

  /** The sides at five even times of one of those intervals. The arrays are reused. */
  glance(segments: readonly Cubic[], interval: number, intervals: number): Float64Array[] {
    this.segments = segments;
    return [0, 1, 2, 3, 4].map((k) => this.sidesAt(((interval + k / 4) * segments[0].duration) / intervals, k));
  }

  private search(from: number, length: number, a: Float64Array, c: Float64Array, e: Float64Array, depth: number): void {
    const b = this.sample(from + length / 4, 3 + 2 * depth);
    const d = this.sample(from + (3 * length) / 4, 4 + 2 * depth);
    const { record } = this;
    let isSettled = true;
    for (let k = 0; isSettled && k < record.length; k++) {
      const doubt = DOUBT * (Math.abs(d[k] - 3 * c[k] + 3 * b[k] - a[k]) + Math.abs(e[k] - 3 * d[k] + 3 * c[k] - b[k]));
      const most = Math.max(crest(a[k], b[k], c[k]), crest(c[k], d[k], e[k])) + doubt;
      // The length of the values tells their size, also of one that is 0 but for rounding.
      if (most > record[k] + PRECISION * Math.max(Math.abs(record[k]), 1e-3 * c[record.length - 1])) isSettled = false;
    }
    if (isSettled || depth === MAX_DEPTH || this.halvings++ >= MAX_HALVINGS) return;
    this.search(from, length / 2, a, b, c, depth + 1);
    this.search(from + length / 2, length / 2, c, d, e, depth + 1);
  }

  private sample(time: number, buffer: number): Float64Array {
    const { record } = this;
    const sides = this.sidesAt(time, buffer);
    for (let side = 0; side < sides.length; side++) {
      if (sides[side] <= record[side] || record[side] === Infinity) continue;
      // NaN beats any record.
      record[side] = sides[side] > record[side] ? sides[side] : Infinity;
      this.time[side] = this.start + time;
      (this.states[side] ??= this.state.slice()).set(this.state);
    }
    return sides;
  }

  private sidesAt(time: number, buffer: number): Float64Array {
    const { segments, state, cubic } = this;
    const dofs = segments.length;
    for (let dof = 0; dof < dofs; dof++) {
      cubic.duration = time;
      cubic.advance(segments[dof]);
      state[dof] = cubic.position;
      state[dofs + dof] = cubic.velocity;
      state[2 * dofs + dof] = cubic.acceleration;
    }
    return setSides((this.buffers[buffer] ??= this.record.slice()), this.probe.evaluate(state, 0, this.speed));
  }
}
