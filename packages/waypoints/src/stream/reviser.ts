import { axisLimits, invalidInput, OtgError, type StreamReport } from '@typev/otg';
import { StartError } from '../path/motion/start-error.js';
import { MAX_EFFORT } from '../path/planner.js';
import { readRates } from '../path/problem/read-start.js';
import { effortOf } from '../shared/checks.js';
import { branchesFor, branchFrom, EARLIEST, isAtRest } from './branches.js';
import { Course, nextNumber, restingStage, ROW, type Revision } from './course.js';
import { cutAt, leaveBetween, leaveInPause } from './leave.js';
import { Replanner } from './replanner.js';
import { copySettings, type StreamPoint, type StreamSettings } from './settings.js';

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
  readonly startsInMotion: boolean;
  /** The time up to which no push will change the motion. */
  settled = 0;
  private readonly course: Course;
  private readonly replanner: Replanner;
  private isEnded = false;

  /** @param other the one option that the caller has beside `effort`. */
  constructor(settings: StreamSettings, options: { effort?: number }, other: string) {
    const effort = effortOf(options, other, MAX_EFFORT);
    const { start, ...problem } = (this.settings = copySettings(settings));
    this.course = new Course(start);
    this.replanner = new Replanner(problem, effort, this.course);
    // This checks the settings. A start may be outside its range, if the first points lead back.
    const place = Float64Array.from(start, (own, dof) => {
      const { pMin, pMax } = axisLimits(problem, dof, start.length);
      return Math.max(pMin, Math.min(pMax, own));
    });
    this.replanner.read({ ...this.course.mark(0), place }, []);
    this.startsInMotion = readRates(problem, start.length) !== undefined;
  }

  /** The number of the last point. */
  get count(): number {
    return nextNumber(this.course.mark(this.course.end.mark)) - 1;
  }

  push(points: readonly StreamPoint[]): Change {
    return (_, earliest) => {
      if (this.isEnded) throw invalidInput('points', points, 'the stream has been ended; replace opens it again');
      return this.from(this.course.end.mark, points, points.length > 0 ? Math.max(earliest, this.settled) : Infinity);
    };
  }

  replace(points: readonly StreamPoint[], keep: number | undefined): Change {
    return (report, earliest) => {
      if (report.isFinished) throw invalidInput('points', points, 'the stream has finished');
      if (keep === undefined) return this.leaving(report, points, earliest);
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
      const revision = this.replanner.planFrom({ time: end.time, stage: end }, { mark: end.mark, entries: [] }, []);
      const duration = Math.max(0, (this.settings.minimumDuration ?? 0) - end.time);
      for (const rows of revision.plan.segments) rows[rows.length - ROW] = duration;
      const stages = [restingStage(end.time + duration, end.mark, end.stop)];
      return { ...revision, plan: { ...revision.plan, duration, isLast: true }, stages };
    };
  }

  /** The player has taken a revision, and has come to a time. */
  commit(revision: Revision, { time }: StreamReport): void {
    const { course } = this;
    const { start, isLast } = revision.plan;
    course.revise(revision);
    course.forget(time);
    const { end } = course;
    const before = Math.min(start, this.settled);
    this.settled = isLast ? end.time : Math.max(before, course.mark(end.mark).time - EARLIEST * end.stop);
    this.isEnded = isLast;
  }

  /** The path up to a mark, and then some points. */
  private from(mark: number, points: readonly StreamPoint[], earliest: number): Revision {
    let percent = 0;
    for (const branch of branchesFor(this.course, mark, Math.min(earliest, this.course.end.time))) {
      const outcome = this.replanner.attempt(branch, { mark, entries: [] }, points);
      if (!(outcome instanceof StartError)) return outcome;
      if (this.course.isEmpty) throw outcome;
      percent = Math.max(percent, outcome.percent ?? 0);
    }
    throw tooNear(this.course.mark(mark).number, percent);
  }

  /** The path up to the first place where the motion could stop, and then some points. */
  private leaving(report: StreamReport, points: readonly StreamPoint[], earliest: number): Revision {
    const { course, replanner } = this;
    const { time, pausedAt } = report;
    // A pause in a dwell leaves that its length.
    if (pausedAt && !course.isEmpty && course.stateAt(time).velocity.some(Boolean))
      return leaveInPause(replanner, time, pausedAt, points);
    const branch = branchFrom(course, pausedAt ? time : earliest);
    const rest = isAtRest(branch) ? branch : branchFrom(course, course.restAfter(branch.time));
    const revision = leaveBetween(replanner, branch, rest.time, points);
    if (revision) return revision;
    if (rest.stage.offset > 0) return replanner.planFrom(rest, cutAt(replanner, rest), points);
    return this.from(rest.stage.mark, points, points.length > 0 ? branch.time : rest.time);
  }
}
