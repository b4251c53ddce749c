import { invalidInput, OtgError, type StreamReport } from '@typev/otg';
import { StartError } from '../path/motion/start-error.js';
import { MAX_EFFORT } from '../path/planner.js';
import { readRates } from '../path/problem/read-start.js';
import { effortOf } from '../shared/checks.js';
import { stopFrom } from '../shared/limits.js';
import { branchesFor, branchFrom, EARLIEST, isAtRest, type Branch } from './branches.js';
import { Course, nextNumber, restingStep, ROW, type Cut, type Revision } from './course.js';
import { cutAt } from './leave.js';
import { Replanner } from './replanner.js';
import { copySettings, type StreamPoint, type StreamSettings } from './settings.js';

/** At a steady speed, the place where a stop would end is reached in half its time. The first try goes a little on. */
const FIRST_LEAVING = 0.55;
/** Each further try goes on at least and at most this many times as long. */
const LEAST_LONGER = 1.1;
const MOST_LONGER = 2;
/** A branch is given up once a longer way gains less than this, in percent. The next is that share of a stop later. */
const LEAST_GAIN = 2;
const LATER = 0.25;

/** What a call asks for: a revision that starts no sooner than a time. It changes nothing itself. */
export type Change = (report: StreamReport, earliest: number) => Revision;

/** @param percent how much of its speed the motion could have, to take the new way. */
function tooNear(keep: number, percent: number): OtgError {
  const reason =
    percent > 0
      ? `is too near that point to take the new way: it could at ${percent}% of its speed`
      : 'is at or past that point';
  const message = `keep is ${keep}, but the motion ${reason}. Keep more points, or leave keep out`;
  return new OtgError('no-solution', message, { field: 'keep', value: keep });
}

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
      return this.from(this.course.end.mark, points, points.length > 0 ? earliest : Infinity);
    };
  }

  replace(points: readonly StreamPoint[], keep: number | undefined): Change {
    return (report, earliest) => {
      if (report.isFinished) throw invalidInput('points', points, 'the stream has finished');
      if (keep === undefined) return this.leaving(points, earliest);
      if (!(Number.isInteger(keep) && keep >= 0 && keep <= this.count))
        throw invalidInput('keep', keep, `must be a whole number from 0 to ${this.count}, the last point`);
      const mark = keep < report.passed ? undefined : this.course.markOf(keep);
      if (mark === undefined) throw tooNear(keep, 0);
      return this.from(mark, points, earliest);
    };
  }

  end(): Change {
    return () => {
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
    throw tooNear(this.course.mark(mark).number, percent);
  }

  /** The path up to the first place where the motion could stop, and then some points. */
  private leaving(points: readonly StreamPoint[], earliest: number): Revision {
    const { course } = this;
    for (let branch = branchFrom(course, earliest); ;) {
      const { time, step } = branch;
      if (isAtRest(branch) && step.offset === 0) return this.from(step.mark, points, time);
      const revision = this.leavingFrom(branch, points);
      if (revision) return revision;
      const later = time + LATER * step.stop;
      branch = branchFrom(course, later > time ? Math.min(later, course.restAfter(time)) : step.until);
    }
  }

  private leavingFrom(branch: Branch, points: readonly StreamPoint[]): Revision | undefined {
    const { course, replanner } = this;
    const { velocity, acceleration } = course.stateAt(branch.time);
    let duration = FIRST_LEAVING * stopFrom(branch.step.limits, velocity, acceleration);
    for (let before = -Infinity; ;) {
      const cut = cutAt(course, replanner, branchFrom(course, branch.time + duration));
      let outcome = this.attempt(branch, cut, []);
      if (!(outcome instanceof StartError) && points.length > 0) outcome = this.attempt(branch, cut, points);
      if (!(outcome instanceof StartError)) return outcome;
      const { percent = 0 } = outcome;
      if (percent < before + LEAST_GAIN) return undefined;
      before = percent;
      // The way to stop grows with the square of the speed.
      duration *= Math.min(MOST_LONGER, LEAST_LONGER * (100 / percent) ** 2);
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
