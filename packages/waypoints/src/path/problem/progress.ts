import { checkFields, invalidInput } from '@typev/otg';
import type { PathOptions } from './problem.js';

/** `onProgress` is called when the share has risen by this much, or else after this many milliseconds. */
const STEP = 1e-3;
const INTERVAL = 40;
/** A call for the time alone adds this much of what is left, so that the shares still rise. */
const CREEP = 1e-6;

/**
 * Checks `planPath`'s options and calls their `onProgress` as it does, for a planner that is built on it.
 *
 * @example
 * const progress = new PathProgress(options);
 * for (const point of points) progress.tick(); // in any long loop
 * progress.part(0.1, 1, () => planPath(problem, progress.options));
 * progress.finish();
 */
export class PathProgress {
  /** For a `planPath` that does the present part: the same effort, and its progress goes to this. */
  readonly options: PathOptions;
  private readonly onProgress: PathOptions['onProgress'];
  private share = 0;
  private reported = 0;
  private reportedAt = Date.now();
  /** The shares at which the present part of the work begins and ends. */
  private low = 0;
  private high = 1;

  constructor(options: PathOptions = {}) {
    checkFields('options', options, ['effort', 'onProgress'], 'options.');
    const { effort, onProgress } = options;
    if (onProgress !== undefined && typeof onProgress !== 'function')
      throw invalidInput('onProgress', onProgress, 'must be a function');
    this.onProgress = onProgress;
    this.options = { effort, onProgress: onProgress && this.reach };
  }

  /** Reports if it is time to. */
  readonly tick = (): void => {
    // The clock may be set back.
    if (this.onProgress && Math.abs(Date.now() - this.reportedAt) >= INTERVAL) this.report();
  };

  /** This share of the present part is done. */
  readonly reach = (done: number): void => {
    this.share = Math.max(this.share, Math.min(1 - STEP, this.low + done * (this.high - this.low)));
    if (this.share >= this.reported + STEP) this.report();
    else this.tick();
  };

  /** Does the work that is between two shares of the present part. */
  part<T>(from: number, to: number, work: () => T): T {
    const { low, high } = this;
    [this.low, this.high] = [low + from * (high - low), low + to * (high - low)];
    try {
      return work();
    } finally {
      [this.low, this.high] = [low, high];
    }
  }

  /** Reports 1. */
  finish(): void {
    this.onProgress?.call(undefined, 1);
  }

  private report(): void {
    this.reported = Math.max(this.share, this.reported + CREEP * (1 - this.reported));
    this.onProgress?.call(undefined, this.reported);
    this.reportedAt = Date.now();
  }
}
