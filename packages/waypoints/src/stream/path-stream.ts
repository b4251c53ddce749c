import { StreamPlayer, type PlayerLimits } from '@typev/otg';
import type { Departure } from './course.js';
import { Reviser, type Change } from './reviser.js';
import { copyPoints, type StreamPoint, type StreamSettings } from './settings.js';

/** How a `PathStream` plans, and changes its speed. */
export interface PathStreamOptions {
  /** As for `planPath`. */
  effort?: number;
  /** The machine's own limits, where they are above those of the settings. The speed can then change sooner. */
  limits?: PlayerLimits;
}

/**
 * A path that is planned and played while its points arrive. What it has planned always ends at rest on the path.
 * `push` and `replace` plan, which takes time and memory. `update` allocates nothing.
 *
 * @example
 * const settings = { start: [0, 0], tolerance: 0.01, maxVelocity: 1, maxAcceleration: 2, maxJerk: 10 };
 * const stream = new PathStream(settings, 0.001);
 * const output = new Output(stream.dofs);
 * stream.push([[1, 0], [1, 1]]); // at any time
 * const result = stream.update(output); // on every cycle
 */
export class PathStream extends StreamPlayer {
  private readonly reviser: Reviser;

  /**
   * @param settings The start, the tolerance and the limits.
   * @param cycleTime The seconds between two calls of `update`.
   * @param options How long to search, and the machine's own limits.
   */
  constructor(settings: StreamSettings, cycleTime: number, options: PathStreamOptions = {}) {
    const reviser = new Reviser(settings, options, 'limits');
    super(reviser.settings.start, options.limits ?? {}, cycleTime, { startsInMotion: reviser.startsInMotion });
    this.reviser = reviser;
  }

  /** The number of the last point given. The start is point 0. */
  get count(): number {
    return this.reviser.count;
  }

  /** How many of the `buffered` seconds no `push` will change. Points that come before it is 0 are in time. */
  get settled(): number {
    return Math.max(0, this.reviser.settled - this.answer().time);
  }

  /** Adds points to the path, and plans them. Throws an `OtgError` for a bad one, and then has added none. */
  push(points: readonly StreamPoint[]): void {
    this.apply(this.reviser.push(copyPoints(points)));
  }

  /**
   * Drops the points after number `keep`, and adds others, which may be none. Without `keep` the path is left at the
   * first place where the motion could stop, or where it is paused. Throws an `OtgError`, and changes nothing, for a
   * bad point or if the motion is too near point `keep`. An ended stream is open again.
   */
  replace(points: readonly StreamPoint[], keep?: number): Departure {
    return this.apply(this.reviser.replace(copyPoints(points), keep));
  }

  /** No more points will come. On the last one, `update` then returns 'finished' instead of 'waiting'. */
  end(): void {
    this.apply(this.reviser.end());
  }

  private apply(change: Change): Departure {
    const report = this.answer();
    const revision = change(report, report.earliest);
    if (this.answer(revision.plan).isTaken) this.reviser.commit(revision, report);
    return revision.departure;
  }
}
