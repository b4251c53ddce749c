import { checkMagnitude, invalidInput, type StreamPlan, type StreamReport } from '@typev/otg';
import type { Departure } from './course.js';
import { Reviser, type Change } from './reviser.js';
import { copyPoints, type StreamPoint, type StreamSettings } from './settings.js';

/** A plan that came too late is made again, with this many times the lead that it would have needed. */
const MORE_LEAD = 2;

/** Hands a plan, or nothing, to a `StreamPlayer`'s `answer`, and brings back its report. */
export type AskPlayer = (plan?: StreamPlan) => StreamReport | PromiseLike<StreamReport>;

/** How a `StreamPlanner` plans. */
export interface StreamPlannerOptions {
  /** As for `planPath`. */
  effort?: number;
  /** The seconds of motion that are left as they are, for a plan to be made and to arrive. By default 0.05. */
  lead?: number;
}

/**
 * The planning half of a `PathStream`, for another thread than its `StreamPlayer`. Its methods do what those of a
 * `PathStream` do, one call after another, and resolve once the player has the motion.
 *
 * @example
 * const player = new StreamPlayer([0, 0], {}, 0.001); // on the control thread
 * const settings = { start: [0, 0], tolerance: 0.01, maxVelocity: 1, maxAcceleration: 2, maxJerk: 10 };
 * const planner = new StreamPlanner(settings, (plan) => player.answer(plan)); // as a rule, by messages
 * await planner.push([[1, 0], [1, 1]]);
 */
export class StreamPlanner {
  private readonly reviser: Reviser;
  private readonly lead: number;
  private queue: Promise<unknown> = Promise.resolve();

  /**
   * @param settings The start, the tolerance and the limits.
   * @param ask Takes a plan to the player's `answer`, and brings its report back.
   * @param options How long to search, and how far ahead to plan.
   */
  constructor(
    settings: StreamSettings,
    private readonly ask: AskPlayer,
    options: StreamPlannerOptions = {},
  ) {
    this.reviser = new Reviser(settings, options, 'lead');
    this.lead = checkMagnitude('lead', options.lead ?? 0.05);
    if (typeof ask !== 'function') throw invalidInput('ask', ask, 'must be a function');
  }

  /** The number of the last point that the player has been given. The start is point 0. */
  get count(): number {
    return this.reviser.count;
  }

  /** Asks the player how far it is, and how much it has buffered. */
  report(): Promise<StreamReport> {
    return this.inTurn(async () => this.ask());
  }

  async push(points: readonly StreamPoint[]): Promise<void> {
    await this.apply(this.reviser.push(copyPoints(points)));
  }

  async replace(points: readonly StreamPoint[], keep?: number): Promise<Departure> {
    return this.apply(this.reviser.replace(copyPoints(points), keep));
  }

  async end(): Promise<void> {
    await this.apply(this.reviser.end());
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => {});
    return result;
  }

  /** A plan from the rest at the end is too late only once the stream has finished. */
  private apply(change: Change): Promise<Departure> {
    return this.inTurn(async () => {
      for (let report = await this.ask(), { lead } = this; ;) {
        const revision = change(report, report.earliest + lead);
        const answer = await this.ask(revision.plan);
        if (answer.isTaken) this.reviser.commit(revision, answer);
        if (answer.isTaken || report.isFinished) return revision.departure;
        lead = MORE_LEAD * Math.max(lead, answer.earliest - report.earliest);
        report = answer;
      }
    });
  }
}
