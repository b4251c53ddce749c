import type { AxisLimits, StreamPlan } from '@typev/otg';
import { Clock, Cubic } from '@typev/profiles';
import type { MotionState } from '../path/problem/polyline.js';
import type { StreamPoint } from './settings.js';

/** The numbers of a segment in a `StreamPlan`. */
export const ROW = 5;

/** A point of the path. */
export interface Entry {
  point: StreamPoint;
  /** As the user counts. A point that is not theirs traces a stretch that was cut short, and has the next number. */
  number: number;
  isUsers: boolean;
}

/** The number of the first point of the user's after an entry. */
export const nextNumber = ({ number, isUsers }: Entry): number => (isUsers ? number + 1 : number);

/** What stays of the path: all up to a mark, and some entries that trace a part of the next stretch. */
export interface Cut {
  mark: number;
  entries: Entry[];
}

/** An entry that has been planned. Times are on the stream's clock. */
export interface Mark extends Entry {
  /** Its position, continued from the point before where an axis wraps. */
  place: Float64Array;
  time: number;
}

/** A stage of a passage, as the course keeps it. Another plan can take over at any instant of it. */
export interface HeldStage {
  time: number;
  until: number;
  /** Whether it begins at rest on the chord's first node. */
  rests: boolean;
  /** The chord begins `offset` nodes after that of a mark, and leads over some more. */
  mark: number;
  offset: number;
  nodes: number;
  /** Whether the motion and all of those nodes are on the chord itself. */
  isOnPath: boolean;
  /** In the user's units. */
  radius: number;
  limits: readonly AxisLimits[];
  senses: readonly number[];
  /** About how long a stop takes in its plan. */
  stop: number;
}

/** What the planner keeps of a plan. */
export type Part = Pick<StreamPlan, 'start' | 'segments'>;

/** Where the points of a replacement go on from. */
export interface Departure {
  /** The number of the last point that was kept. */
  point: number;
  /** The position of that point, or of the place after it where the old path is left. */
  position: Float64Array;
}

/** A new plan, and what it changes. The marks from `firstMark` on are replaced. */
export interface Revision {
  plan: StreamPlan;
  firstMark: number;
  marks: Mark[];
  /** The last is the rest at the end. */
  stages: HeldStage[];
  departure: Departure;
}

/** The index of the last item that is at or before a time, or else 0. */
function lastBy<T>(items: readonly T[], time: number, timeOf: (item: T) => number): number {
  let [low, high] = [0, items.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (timeOf(items[middle]) <= time) low = middle;
    else high = middle;
  }
  return low;
}

/** Where the row that is in force at a time begins, and the time since then. */
function rowAt(rows: Float64Array, time: number): [at: number, since: number] {
  const clock = new Clock();
  let at = 0;
  for (; at + ROW < rows.length && clock.time + rows[at] <= time; at += ROW) {
    clock.step = rows[at];
    clock.tick();
  }
  return [at, time - clock.time];
}

/** The motion that the player holds and has not played yet, as the planner knows it. It always ends at rest. */
export class Course {
  private readonly parts: Part[] = [];
  private readonly stages: HeldStage[];
  private readonly marks: Mark[];
  /** How many marks have been forgotten. An index counts them too. */
  private forgotten = 0;

  constructor(start: ArrayLike<number>) {
    this.marks = [{ point: start, number: 0, isUsers: true, place: Float64Array.from(start), time: 0 }];
    this.stages = [restingStage(0, 0, 0)];
  }

  get isEmpty(): boolean {
    return this.parts.length === 0;
  }

  /** The rest at the end. */
  get end(): HeldStage {
    return this.stages[this.stages.length - 1];
  }

  mark(index: number): Mark {
    return this.marks[index - this.forgotten];
  }

  /** From one index up to another, and both included. */
  marksBetween(first: number, last: number): Mark[] {
    return this.marks.slice(first - this.forgotten, last + 1 - this.forgotten);
  }

  /** The index of the last mark that has been reached at a time. */
  markAt(time: number): number {
    return this.forgotten + lastBy(this.marks, time, (mark) => mark.time);
  }

  /** That of a point of the user's, if it is still known. */
  markOf(number: number): number | undefined {
    const index = lastBy(this.marks, number, (mark) => mark.number);
    return this.marks[index].number === number && this.marks[index].isUsers ? this.forgotten + index : undefined;
  }

  /** The stage that goes on at a time, or else the next one. */
  stageFrom(time: number): HeldStage {
    const index = lastBy(this.stages, time, (stage) => stage.time);
    const stage = this.stages[index];
    return time < stage.until || time <= stage.time ? stage : (this.stages[index + 1] ?? stage);
  }

  /** The time of the first rest after a time. */
  restAfter(time: number): number {
    let index = lastBy(this.stages, time, (stage) => stage.time);
    while (this.stages[index] !== this.end && !(this.stages[index].rests && this.stages[index].time > time)) index++;
    return this.stages[index].time;
  }

  /** In the user's units. */
  stateAt(time: number): MotionState {
    const { start, segments } = this.parts[lastBy(this.parts, time, (part) => part.start)];
    const cubics = segments.map((rows) => {
      const [at, duration] = rowAt(rows, time - start);
      const [position, velocity, acceleration, jerk] = rows.subarray(at + 1, at + ROW);
      return Cubic.from({ duration, position, velocity, acceleration, jerk }).advance();
    });
    const [position, velocity, acceleration] = (['position', 'velocity', 'acceleration'] as const).map((key) =>
      Float64Array.from(cubics, (cubic) => cubic[key]),
    );
    return { position, velocity, acceleration };
  }

  /** Takes a revision that the player has taken. */
  revise({ plan: { start, segments }, firstMark, marks, stages }: Revision): void {
    const { parts } = this;
    while (parts.length > 0 && parts[parts.length - 1].start >= start) parts.pop();
    const last = parts.at(-1);
    if (last) last.segments = last.segments.map((rows) => rows.slice(0, rowAt(rows, start - last.start)[0] + ROW));
    parts.push({ start, segments });

    while (this.stages.length > 0 && this.end.time >= start) this.stages.pop();
    if (this.stages.length > 0) this.end.until = Math.min(this.end.until, start);
    for (const stage of stages) this.stages.push(stage);
    this.marks.length = firstMark - this.forgotten;
    for (const mark of marks) this.marks.push(mark);
  }

  /** Forgets what has been played by a time. */
  forget(time: number): void {
    const { parts, stages, marks } = this;
    parts.splice(
      0,
      lastBy(parts, time, (part) => part.start),
    );
    stages.splice(
      0,
      lastBy(stages, time, (stage) => stage.time),
    );
    this.forgotten += marks.splice(0, Math.min(stages[0].mark, this.markAt(time)) - this.forgotten).length;
  }
}

/** The rest on a mark at the end of a plan. */
export const restingStage = (time: number, mark: number, stop: number): HeldStage => ({
  time,
  until: time,
  rests: true,
  mark,
  offset: 0,
  nodes: 0,
  isOnPath: true,
  radius: 0,
  limits: [],
  senses: [],
  stop,
});
