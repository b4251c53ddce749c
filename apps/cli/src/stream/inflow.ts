import type { Source } from '../input/source.js';
import { MEBIBYTE } from '../sizes.js';

/** How long lines from a pipe wait for more. A writer that keeps up then gives the same batches as a file. */
const PATIENCE_MS = 50;
/** Fewer lines are given at a time if they are this long together. */
const MOST_BYTES = 8 * MEBIBYTE;

/** The lines of a source, some at a time. From a pipe, those that have come. */
export class Inflow {
  private readonly blocks: AsyncGenerator<string>;
  private lines: string[] = [];
  /** A read may outlast the wait for it. */
  private reading: Promise<void> | undefined;
  private hasEnded = false;
  private failure: unknown;

  constructor(readonly source: Source) {
    this.blocks = source.blocks();
  }

  /** Up to `count` lines, which stay. It waits until there are more than `seen`, or no more will come. */
  async peek(count: number, seen = 0): Promise<{ lines: string[]; isPaused: boolean }> {
    while (!this.hasEnded && this.lines.length <= seen) await this.read();
    const { source } = this;
    const most = source.bytesRead + MOST_BYTES;
    let timer: NodeJS.Timeout | undefined;
    const pause = new Promise<true>((resolve) => {
      // After a long calculation, timers come before the input that has arrived meanwhile.
      if (source.size === undefined) timer = setTimeout(() => setImmediate(resolve, true), PATIENCE_MS);
    });
    let isPaused = false;
    while (!isPaused && !this.hasEnded && this.lines.length < count && source.bytesRead < most)
      isPaused = (await Promise.race([this.read(), pause])) === true;
    clearTimeout(timer);
    if (this.failure && this.lines.length <= seen) throw this.failure;
    return { lines: this.lines.slice(0, count), isPaused };
  }

  /** The next lines, and none at the end. */
  async take(count: number): Promise<string[]> {
    const { lines } = await this.peek(count);
    return this.lines.splice(0, lines.length);
  }

  /** A named pipe that is still being read would keep the process alive. */
  close(): void {
    void this.blocks.return(undefined);
  }

  private read(): Promise<void> {
    return (this.reading ??= this.blocks.next().then(
      ({ done = false, value }) => {
        if (!done) this.lines = this.lines.concat(value.slice(0, -1).split('\n'));
        [this.hasEnded, this.reading] = [done, undefined];
      },
      (error: unknown) => void ([this.hasEnded, this.failure] = [true, error]),
    ));
  }
}
