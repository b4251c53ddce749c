import { axisLimits, invalidInput, OtgError, type StreamReport } from '@typev/otg';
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
/** Try n + 1 goes on at least LEAST_LONGERⁿ times as long as the one before, and at most MOST_LONGER times. */
const LEAST_LONGER = 1.1;
const MOST_LONGER = 2;
/** After so many, a branch is given up for one that is this share of a stop later. */
const MOST_TRIES = 4;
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
  readonly startsInMotion: boolean;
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
      if (keep === undefined)
        return report.isPaused ? this.fromPause(report.time, points) : this.leaving(points, earliest);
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

  /** The axes are at rest, whatever the plan says, so some points can follow from right there. */
  private fromPause(time: number, points: readonly StreamPoint[]): Revision {
    const { course } = this;
    if (isAtRest(branchFrom(course, time))) return this.leaving(points, time);
    const [mark, { position }] = [course.markAt(time), course.stateAt(time)];
    const pause = { point: position, place: position, number: nextNumber(course.mark(mark)), isUsers: false, time };
    return this.replanner.planFrom(
      { time, step: restingStep(time, mark + 1, 0), pause },
      { mark, entries: [] },
      points,
    );
  }

  /** The path up to the first place where the motion could stop, and then some points. */
  private leaving(points: readonly StreamPoint[], earliest: number): Revision {
    const { course } = this;
    for (let branch = branchFrom(course, earliest); ;) {
      const rest = isAtRest(branch) ? branch : branchFrom(course, course.restAfter(branch.time));
      const revision = rest === branch ? undefined : this.leavingFrom(branch, rest.time, points);
      if (revision) return revision;
      const later = branch.time + LATER * branch.step.stop;
      if (later > branch.time && later < rest.time) branch = branchFrom(course, later);
      else if (rest.step.offset === 0)
        return this.from(rest.step.mark, points, points.length > 0 ? earliest : rest.time);
      else return this.replanner.planFrom(rest, cutAt(course, this.replanner, rest), points);
    }
  }

  /** Undefined if no place is found that the motion reaches before it rests. */
  private leavingFrom(branch: Branch, restTime: number, points: readonly StreamPoint[]): Revision | undefined {
    const { course, replanner } = this;
    const { velocity, acceleration } = course.stateAt(branch.time);
    let duration = FIRST_LEAVING * stopFrom(branch.step.limits, velocity, acceleration);
    for (let tries = 1; tries <= MOST_TRIES && branch.time + duration < restTime; tries++) {
      const cut = cutAt(course, replanner, branchFrom(course, branch.time + duration));
      let outcome = this.attempt(branch, cut, []);
      if (!(outcome instanceof StartError) && points.length > 0) outcome = this.attempt(branch, cut, points);
      if (!(outcome instanceof StartError)) return outcome;
      // The way to stop grows with the square of the speed.
      duration *= Math.min(MOST_LONGER, LEAST_LONGER ** tries * (100 / (outcome.percent ?? 0)) ** 2);
    }
    return undefined;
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
