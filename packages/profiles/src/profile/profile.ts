import { Cubic, displacement, velocityGain, type AxisState, type Segment } from '../kinematics/cubic.js';
import type { Axis } from '../problem/axis.js';
import { SUM_ROUNDING } from '../tolerance.js';
import { pooledDoubles } from './pool.js';
import { BLEND, COAST, typeName } from './profile-type.js';
import { ACCELERATION, DURATION, JERK, POSITION, RECORD, TO_GO, VELOCITY } from './record.js';
import { PROFILE_RECORDS, SegmentTable } from './segment-table.js';

/** The states of many axes at `time`, in seconds. Each array has one entry per axis. */
export interface Samples {
  time: number;
  readonly position: Float64Array;
  readonly velocity: Float64Array;
  readonly acceleration: Float64Array;
  readonly jerk: Float64Array;
}

const LINEAR_SEARCH_SEGMENTS = 8;
/**
 * A value that is worked out backward from the target carries the rounding of the whole motion. Where that is this many
 * times the motion so far, as under a limit near zero or toward a far target, it is worked out from the start.
 */
const DWARFED = 256;
/** A double below this has lost digits. In a segment that lasts for ages, they add up to a distance. */
const LEAST_NORMAL = 2 ** -1022;
const AGES = 1e90;

// They keep nothing between calls, so all profiles share them.
const forward = /* @__PURE__ */ new Cubic();
/** What `findEarly` finds: a segment's record, the record to sample it from, and the time from there. */
const early = { offset: 0, anchor: 0, time: NaN };

/**
 * The motion of one axis: segments of constant jerk, each with its own start state, and the final state.
 * A new one is empty, and has room for whatever an `AxisSolver` or a `ProfileBuilder` writes.
 */
export class Profile extends SegmentTable {
  /** In seconds. */
  duration = NaN;
  /** @internal */
  code = COAST;

  constructor();
  /** @internal */
  constructor(records: Float64Array);
  constructor(records: Float64Array = pooledDoubles(PROFILE_RECORDS * RECORD)) {
    super(records);
    this.duration = 0;
  }

  /** Many empty profiles. */
  static list(length: number): Profile[] {
    const profiles: Profile[] = [];
    for (let index = 0; index < length; index++) profiles.push(new Profile());
    return profiles;
  }

  /** Direction, family and the limits reached, such as 'UP UDDU ACC0_VEL'. */
  get type(): string {
    return typeName(this.code);
  }

  /** Whether it is a mean of two profiles, as where rounding defeats Step 2. */
  get isBlend(): boolean {
    return this.code === BLEND;
  }

  /** Whether the profile begins by getting back within its limits. */
  get brakes(): boolean {
    return this.brakeCount > 0;
  }

  /** The time from the end of the segment that `read` gives to the end of the profile, as `sample` goes by it. */
  timeAfter(index: number): number {
    return this.records[index * RECORD + TO_GO];
  }

  /** The segments in order, the brake included. Never empty. */
  segments(): Segment[] {
    const segments: Segment[] = [];
    for (let index = 0; index <= this.count; index++) {
      const isFinalState = index === this.count;
      if (isFinalState ? segments.length > 0 : !(this.records[index * RECORD + DURATION] > 0)) continue;
      const { duration, position, velocity, acceleration, jerk } = this.read(index);
      segments.push({ duration, position, velocity, acceleration, jerk });
    }
    return segments;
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
   * motion that meets the target, and rounding cannot pile up in a loop that plans again from each sample. Only
   * where the rest of the motion dwarfs its beginning are they taken from the start.
   */
  sample(samples: Samples, dof: number): void {
    const records = this.records;
    const { time } = samples;
    const toGo = this.duration - time;
    let offset = 0;
    let t = 0;
    let jerk = 0;
    let anchor = 0;
    if (!(toGo > 0) || this.count === 0) {
      offset = anchor = this.count * RECORD;
      t = toGo > 0 ? 0 : -toGo;
    } else if (time <= 0) {
      while (offset < this.count * RECORD && records[offset + DURATION] === 0) offset += RECORD;
      anchor = offset;
      jerk = records[offset + JERK];
    } else if (DWARFED * time < toGo && this.findEarly(samples)) {
      offset = early.offset;
      anchor = early.anchor;
      t = early.time;
      jerk = records[offset + JERK];
    } else {
      let first = 0;
      for (let last = this.count - 1; last - first > LINEAR_SEARCH_SEGMENTS;) {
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
    samples.position[dof] = records[anchor + POSITION] + displacement(t, v, a, gained);
    samples.velocity[dof] = v + velocityGain(t, a, gained);
    samples.acceleration[dof] = a + gained;
    samples.jerk[dof] = jerk;
  }

  /** Becomes a copy of a profile that an `AxisSolver` or a `ProfileBuilder` wrote. */
  copyFrom(source: Profile): void {
    this.copyRecords(source, source.count + 1);
    this.duration = source.duration;
    this.code = source.code;
  }

  /** Becomes a profile of no duration, after which the axis keeps its start acceleration. */
  coast(axis: Axis): void {
    this.finish(axis, 0);
    this.records[POSITION] = axis.p0;
    this.records[VELOCITY] = axis.v0;
    this.records[ACCELERATION] = axis.a0;
    this.brakeCount = 0;
    this.code = COAST;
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

  /**
   * @internal Integrates the first records again from the start, as far as the rest of the motion dwarfs them.
   * What the two directions disagree by thus moves to where it is rounding, at the latest into the longest segment.
   */
  anchorStart(): void {
    const { records } = this;
    const end = this.count * RECORD;
    let fastest = 0;
    let longest = 0;
    for (let offset = 0; offset < end; offset += RECORD) {
      const gain = Math.abs(records[offset + ACCELERATION]) * records[offset + DURATION];
      fastest = Math.max(fastest, Math.abs(records[offset + VELOCITY]), gain);
      if (records[offset + DURATION] > records[longest + DURATION]) longest = offset;
    }
    // The rounding of a velocity adds up for as long as the motion lasts.
    const farthest = Math.max(Math.abs(records[end + POSITION]), fastest * this.duration);
    let distance = Math.abs(records[POSITION]);
    let speed = Math.abs(records[VELOCITY]);
    for (let next = RECORD; next <= longest + RECORD && next < end; next += RECORD) {
      if (!(DWARFED * distance < farthest || DWARFED * speed < fastest)) break;
      const { position, velocity } = this.read(next / RECORD - 1, forward).advance();
      distance = Math.max(distance, Math.abs(position));
      speed = Math.max(speed, Math.abs(velocity));
      if (DWARFED * distance < farthest && next <= longest) records[next + POSITION] = position;
      // A plateau's velocity is exact, and one that is off by more than rounding has jumped for lack of a limit.
      const isPlateau = records[next + ACCELERATION] === 0 && records[next + JERK] === 0;
      const backward = records[next + VELOCITY];
      const joins = Math.abs(backward - velocity) <= DWARFED * SUM_ROUNDING * fastest;
      // Stored in any case: a store that is first met in compiled code would discard that code.
      records[next + VELOCITY] = DWARFED * speed < fastest && joins && !isPlateau ? velocity : backward;
    }
  }

  /** @internal Whether a long segment rests on an acceleration or a jerk that is too small for a double. */
  underflows(): boolean {
    if (!(this.duration > AGES)) return false;
    const { records } = this;
    for (let offset = 0; offset < this.count * RECORD; offset += RECORD) {
      const highest = Math.abs(records[offset + (records[offset + JERK] === 0 ? ACCELERATION : JERK)]);
      if (highest > 0 && highest < LEAST_NORMAL && records[offset + DURATION] > AGES) return true;
    }
    return false;
  }

  /** @internal Undoes rounding: puts the start and the end on the states of `axis`, in all that cannot jump there. */
  pinEnds(axis: Axis): void {
    const { records } = this;
    const end = this.count * RECORD;
    let first = 0;
    while (first < end && records[first + DURATION] === 0) first += RECORD;
    for (let offset = 0; offset <= first; offset += RECORD) {
      records[offset + POSITION] = axis.p0;
      if (records[first + JERK] !== 0) records[offset + ACCELERATION] = axis.a0;
      if (records[first + JERK] !== 0 || records[first + ACCELERATION] !== 0) records[offset + VELOCITY] = axis.v0;
    }
    if (!axis.velocityControl) records[end + POSITION] = axis.pf;
    records[end + VELOCITY] = axis.vf;
    records[end + ACCELERATION] = axis.af;
  }

  /** Places a sample by the time since the start. False where the time left to go is precise enough. */
  private findEarly(samples: Samples): boolean {
    const { records } = this;
    const last = (this.count < PROFILE_RECORDS ? this.count : PROFILE_RECORDS) * RECORD;
    let t = samples.time;
    let offset = 0;
    for (; offset < last && t >= records[offset + DURATION]; offset += RECORD) t -= records[offset + DURATION];
    if (offset === last) return false;

    // The time to go is only known to the rounding of the duration.
    const reach = Math.min(t + Number.EPSILON * this.duration, records[offset + DURATION]);
    const acceleration = Math.abs(records[offset + ACCELERATION]) + reach * Math.abs(records[offset + JERK]);
    const speed = Math.abs(records[offset + VELOCITY]) + reach * acceleration;
    // Each of these is the size of what a position is summed from, and so the measure of its rounding.
    const fromStart = DWARFED * (Math.abs(records[offset + POSITION]) + speed * samples.time);
    const way = records[offset + DURATION] * (speed + Math.abs(records[offset + RECORD + VELOCITY]));
    const fromEnd = Math.abs(records[offset + RECORD + POSITION]) + way;
    const toGo = this.duration - samples.time;
    const findsSegment = records[offset + TO_GO] < toGo && (offset === 0 || toGo <= records[offset - RECORD + TO_GO]);
    if (findsSegment && fromEnd + speed * this.duration <= fromStart) return false;
    const isEndNear = fromEnd <= fromStart;
    early.offset = offset;
    early.anchor = isEndNear ? offset + RECORD : offset;
    early.time = isEndNear ? t - records[offset + DURATION] : t;
    return true;
  }
}
