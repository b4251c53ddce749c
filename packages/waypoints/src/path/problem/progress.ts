/** The listener is called when the share has risen by this much, or else after this many milliseconds. */
const STEP = 1e-3;
const INTERVAL = 40;
/** A call for the time alone adds this much of what is left, so that the shares still rise. */
const CREEP = 1e-6;

/** Tells a listener how far a plan has come. Any loop whose length grows with the path must `tick`. */
export class Progress {
  private share = 0;
  private reported = 0;
  private reportedAt = Date.now();
  /** The shares at which the present part of the work begins and ends. */
  private low = 0;
  private high = 1;

  constructor(private readonly listener?: (share: number) => void) {}

  readonly tick = (): void => {
    // The clock may be set back.
    if (this.listener && Math.abs(Date.now() - this.reportedAt) >= INTERVAL) this.report();
  };

  /** So much of the present part is done. */
  reach(done: number): void {
    this.share = Math.max(this.share, Math.min(1 - STEP, this.low + done * (this.high - this.low)));
    if (this.share >= this.reported + STEP) this.report();
    else this.tick();
  }

  /** Does the work that is between two shares of the present part. */
  part<T>(from: number, to: number, work: () => T): T {
    const { low, high } = this;
    [this.low, this.high] = [low + from * (high - low), low + to * (high - low)];
    const result = work();
    [this.low, this.high] = [low, high];
    return result;
  }

  private report(): void {
    this.reported = Math.max(this.share, this.reported + CREEP * (1 - this.reported));
    this.listener?.(this.reported);
    this.reportedAt = Date.now();
  }
}
