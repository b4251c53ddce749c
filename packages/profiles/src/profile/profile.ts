import type { Axis } from '../problem/axis.js';
import { BLEND, COAST, DOWN, typeName } from './profile-type.js';
import { ACCELERATION, DURATION, JERK, POSITION, PROFILE_SIZE, RECORD, TO_GO, VELOCITY } from './segment-table.js';

/** The state of one axis at an instant. */
export interface AxisState {
  position: number;
  velocity: number;
  acceleration: number;
  jerk: number;
}

/** A stretch of constant jerk, with the state at its start. */
export interface Segment extends AxisState {
  duration: number;
}

/** The states of many axes at `time`. */
export interface Samples {
  time: number;
  readonly position: Float64Array;
  readonly velocity: Float64Array;
  readonly acceleration: Float64Array;
  readonly jerk: Float64Array;
}

const LINEAR_SEARCH_SEGMENTS = 8;

/** The motion of one axis: segments of constant jerk, each with its own start state. */
export class Profile {
  duration = NaN;
  /** @internal */
  records: Float64Array;
  /** @internal Segments in `records`, the brake included. */
  count = 0;
  /** @internal */
  brakeCount = 0;
  /** @internal */
  code = COAST;

  /** @param records internal: storage to use instead of a new array. */
  constructor(records: Float64Array = new Float64Array(PROFILE_SIZE)) {
    this.records = records;
    this.duration = 0;
  }

  /** Direction, family and the limits reached, such as 'UP UDDU ACC0_VEL'. */
  get type(): string {
    return typeName(this.code);
  }

  get isBlend(): boolean {
    return this.code === BLEND;
  }

  /** Whether the profile begins by getting back within its limits. */
  get brakes(): boolean {
    return this.brakeCount > 0;
  }

  /** The segments in order, the brake included. Never empty. */
  segments(): Segment[] {
    const segments: Segment[] = [];
    for (let index = 0; index < this.count; index++) {
      if (this.records[index * RECORD + DURATION] > 0) segments.push(this.record(index));
    }
    return segments.length > 0 ? segments : [this.record(this.count)];
  }

  /** The state at a time. Past the end the axis keeps its final acceleration. */
  at(time: number): AxisState {
    if (!Number.isFinite(time)) throw new RangeError(`time is ${time}, but must be a finite number`);
    const [position, velocity, acceleration, jerk] = [0, 1, 2, 3].map(() => new Float64Array(1));
    this.sample({ time, position, velocity, acceleration, jerk }, 0);
    return { position: position[0], velocity: velocity[0], acceleration: acceleration[0], jerk: jerk[0] };
  }

  /**
   * Writes the state at `samples.time` into entry `dof` of its arrays, without allocating.
   *
   * States are taken backward from the end of their segment, by the time left to go. A sample thus lies on a
   * motion that meets the target, and rounding cannot pile up in a loop that plans again from each sample.
   */
  sample(samples: Samples, dof: number): void {
    const records = this.records;
    const toGo = this.duration - samples.time;
    let offset = 0;
    let t = 0;
    let jerk = 0;
    let anchor = 0;
    if (!(toGo > 0) || this.count === 0) {
      offset = anchor = this.count * RECORD;
      t = toGo > 0 ? 0 : -toGo;
    } else if (samples.time <= 0) {
      while (offset < this.count * RECORD && records[offset + DURATION] === 0) offset += RECORD;
      anchor = offset;
      jerk = records[offset + JERK];
    } else {
      let first = 0;
      for (let last = this.count - 1; last - first > LINEAR_SEARCH_SEGMENTS; ) {
        const middle = (first + last) >> 1;
        if (records[middle * RECORD + TO_GO] >= toGo) first = middle;
        else last = middle;
      }
      offset = first * RECORD;
      while (records[offset + TO_GO] >= toGo) offset += RECORD;
      anchor = offset + RECORD;
      jerk = records[offset + JERK];
      t = records[offset + TO_GO] - toGo;
      if (t < -records[offset + DURATION]) t = -records[offset + DURATION];
    }
    // Without a jerk or acceleration limit, the next record may begin with a jump in what is constant here.
    const a = records[(jerk === 0 ? offset : anchor) + ACCELERATION];
    const v = records[(jerk === 0 && a === 0 ? offset : anchor) + VELOCITY];
    const gained = t * jerk;
    samples.position[dof] = records[anchor + POSITION] + t * (v + t * (0.5 * a + gained * (1 / 6)));
    samples.velocity[dof] = v + t * (a + 0.5 * gained);
    samples.acceleration[dof] = a + gained;
    samples.jerk[dof] = jerk;
  }

  /** @internal Record `count` is the final state. */
  record(index: number): Segment {
    const [duration, position, velocity, acceleration, jerk] = this.records.subarray(index * RECORD);
    return { duration, position, velocity, acceleration, jerk };
  }

  /**
   * @internal Ends the profile after `count` segments, in the target state of `axis`. If the segments from
   * `timed` on have their time to go already, `duration` must hold their sum.
   */
  finish(axis: Axis, count: number, timed = count): void {
    const records = this.records;
    const end = count * RECORD;
    records[end + DURATION] = records[end + JERK] = records[end + TO_GO] = 0;
    records[end + POSITION] = axis.pf;
    records[end + VELOCITY] = axis.vf;
    records[end + ACCELERATION] = axis.af;
    let toGo = timed < count ? this.duration : 0;
    for (let offset = (timed - 1) * RECORD; offset >= 0; offset -= RECORD) {
      records[offset + TO_GO] = toGo;
      toGo += records[offset + DURATION];
    }
    this.count = count;
    this.duration = toGo;
  }

  /** @internal Takes over all but the records, which the caller has scaled from those of `source`. */
  takeShapeOf(source: Profile, mirrored: boolean): void {
    this.duration = source.duration;
    this.count = source.count;
    this.brakeCount = source.brakeCount;
    this.code = mirrored && source.code < BLEND ? source.code ^ DOWN : source.code;
  }

  /** @internal The axis keeps its start acceleration from time 0 on. */
  coast(axis: Axis): void {
    this.finish(axis, 0);
    this.records[POSITION] = axis.p0;
    this.records[VELOCITY] = axis.v0;
    this.records[ACCELERATION] = axis.a0;
    this.brakeCount = 0;
    this.code = COAST;
  }
}
