import { invalidInput } from '@typev/otg';

/** `onProgress` is called when the share has risen by this much, or else after this many milliseconds. */
const STEP = 1e-3;
const INTERVAL = 40;
/** A call for the time alone adds this much of what is left, so that the shares still rise. */
const CREEP = 1e-6;

/**
 * Calls an `onProgress` as `planPath` does, for a planner that is built on it.
 *
 * @example
 * const progress = new PathProgress(onProgress);
 * for (const point of points) progress.tick(); // in any long loop
 * progress.part(0.1, 1, () => planPath(problem, { onProgress: progress.reach }));
 * progress.finish();
 */
export class PathProgress {
  private share = 0;
  private reported = 0;
  private reportedAt = Date.now();
  /** The shares at which the present part of the work begins and ends. */
  private low = 0;
  private high = 1;

  constructor(private readonly onProgress?: (share: number) => void) {
    if (onProgress !== undefined && typeof onProgress !== 'function')
      throw invalidInput('onProgress', onProgress, 'must be a function');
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
