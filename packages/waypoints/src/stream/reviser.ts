import { invalidInput, OtgError, type StreamReport } from '@typev/otg';
import { StartError } from '../path/motion/start-error.js';
import { MAX_EFFORT } from '../path/planner.js';
import { readRates } from '../path/problem/read-start.js';
import { effortOf } from '../shared/checks.js';
import { branchesFor, branchFrom, EARLIEST, isAtRest, type Branch } from './branches.js';
import { Course, nextNumber, restingStep, ROW, type Cut, type Revision } from './course.js';
import { cutAt } from './leave.js';
import { Replanner } from './replanner.js';
import { copySettings, type StreamPoint, type StreamSettings } from './settings.js';

/** A path is first left after this share of a stop, which is how far a stop gets. Each further try goes on longer. */
const FIRST_LEAVING = 0.25;
const LONGER = 1.2;
/** A branch that has no such place within this many stops is given up for one that is this share of a stop later. */
const LAST_LEAVING = 1.5;
const LATER = 0.25;

/** What a call asks for: a revision that starts no sooner than a time, or nothing. It changes nothing itself. */
export type Change = (report: StreamReport, earliest: number) => Revision | undefined;

/**
 * The planning half of a stream. Each change plans the path anew from a branch of the course, to rest on its last
 * point. Only a revision that the player has taken becomes a part of the course.
 */
export class Reviser {
  readonly settings: StreamSettings;
  private readonly course: Course;
  private readonly replanner: Replanner;
  private isEnded = false;

  /** @param other the one option that the caller has beside `effort`. */
  constructor(settings: StreamSettings, options: { effort?: number }, other: string) {
    const effort = effortOf(options, other, MAX_EFFORT);
    const { start, ...problem } = (this.settings = copySettings(settings));
    this.course = new Course(start);
    this.replanner = new Replanner(problem, effort, this.course);
    this.replanner.read(this.course.mark(0), []);
    readRates(problem, start.length);
  }

  /** The number of the last point. */
  get count(): number {
    return nextNumber(this.course.mark(this.course.end.mark)) - 1;
  }

  /** The time up to which no push will change the motion. */
  get settled(): number {
    const { end } = this.course;
    return this.isEnded ? end.time : this.course.mark(end.mark).time - EARLIEST * end.stop;
  }

  push(points: readonly StreamPoint[]): Change {
    return (_, earliest) => {
      if (this.isEnded) throw invalidInput('points', points, 'the stream has been ended; replace opens it again');
      return points.length > 0 ? this.from(this.course.end.mark, points, earliest) : undefined;
    };
  }

  replace(points: readonly StreamPoint[], keep: number | undefined): Change {
    return (report, earliest) => {
      if (report.isFinished) throw invalidInput('points', points, 'the stream has finished');
      if (keep === undefined) return this.leaving(points, earliest);
      const mark = Number.isInteger(keep) && keep >= report.passed ? this.course.markOf(keep) : undefined;
      if (mark !== undefined) return this.from(mark, points, earliest);
      const range = `from ${report.passed}, the last point passed, to ${this.count}`;
      throw invalidInput('keep', keep, `must be a whole number ${range}`);
    };
  }

  end(): Change {
    return () => {
      if (this.isEnded) return undefined;
      const { end } = this.course;
      const revision = this.replanner.planFrom({ time: end.time, step: end }, { mark: end.mark, entries: [] }, []);
      const duration = Math.max(0, (this.settings.minimumDuration ?? 0) - end.time);
      for (const rows of revision.plan.segments) rows[rows.length - ROW] = duration;
      const steps = [restingStep(end.time + duration, end.mark, end.stop)];
      return { ...revision, plan: { ...revision.plan, duration, isLast: true }, steps };
    };
  }

  /** The player has taken a revision, and has come to a time. */
  commit(revision: Revision, { time }: StreamReport): void {
    this.course.revise(revision);
    this.course.forget(time);
    this.isEnded = revision.plan.isLast;
  }

  /** The path up to a mark, and then some points. */
  private from(mark: number, points: readonly StreamPoint[], earliest: number): Revision {
    let percent = 0;
    for (const branch of branchesFor(this.course, mark, Math.min(earliest, this.course.end.time))) {
      const outcome = this.attempt(branch, { mark, entries: [] }, points);
      if (!(outcome instanceof StartError)) return outcome;
      if (this.course.isEmpty) throw outcome;
      percent = Math.max(percent, outcome.percent ?? 0);
    }
    const keep = this.course.mark(mark).number;
    const reason =
      percent > 0 ? `to go on this way from there, it could have ${percent}% of its speed` : 'it is passing it';
    const message = `keep is ${keep}, but the motion is too near that point: ${reason}. Keep more, or leave keep out`;
    throw new OtgError('no-solution', message, { field: 'keep', value: keep });
  }

  /** The path up to the first place where the motion could stop, and then some points. */
  private leaving(points: readonly StreamPoint[], earliest: number): Revision {
    const { course, replanner } = this;
    for (let branch = branchFrom(course, earliest); ;) {
      const { stop } = branch.step;
      if (isAtRest(branch) && branch.step.offset === 0) return this.from(branch.step.mark, points, branch.time);
      for (let stops = FIRST_LEAVING; stops < LAST_LEAVING; stops *= LONGER) {
        const cut = cutAt(course, replanner, branchFrom(course, branch.time + stops * stop));
        const stopping = this.attempt(branch, cut, []);
        const outcome =
          points.length === 0 || stopping instanceof StartError ? stopping : this.attempt(branch, cut, points);
        if (!(outcome instanceof StartError)) return outcome;
      }
      const later = branch.time + LATER * stop;
      branch = branchFrom(course, later > branch.time ? later : branch.step.until);
    }
  }

  private attempt(branch: Branch, cut: Cut, points: readonly StreamPoint[]): Revision | StartError {
    try {
      return this.replanner.planFrom(branch, cut, points);
    } catch (error) {
      if (error instanceof StartError) return error;
      throw error;
    }
  }
}
