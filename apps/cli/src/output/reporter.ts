import { printable } from '../errors.js';

const FIRST_PROGRESS_MS = 1000;
const PROGRESS_INTERVAL_MS = { terminal: 200, log: 5000 };
const CLEAR_LINE = '\r\x1b[K';
const MOST_OF_A_KIND = 100;

interface Stream {
  isTTY?: boolean;
  write(text: string): unknown;
}

/** Everything that goes to standard error: errors, warnings, notes and progress. */
export class Reporter {
  private readonly said = { note: new Set<string>(), warning: new Set<string>() };
  private nextProgress: number;
  private progressShown = false;

  constructor(
    private readonly quiet = false,
    private readonly stream: Stream = process.stderr,
    private readonly now: () => number = Date.now,
  ) {
    this.nextProgress = now() + FIRST_PROGRESS_MS;
  }

  error(message: string): void {
    this.line(`error: ${message}`);
  }

  readonly note = (message: string): void => {
    if (!this.quiet) this.once('note', message);
  };

  readonly warn = (message: string): void => this.once('warning', message);

  /** Says nothing during the first second. A terminal gets one line that changes; a log gets a line now and then. */
  progress(describe: () => string): void {
    if (this.quiet || this.now() < this.nextProgress) return;
    const { isTTY = false } = this.stream;
    this.nextProgress = this.now() + PROGRESS_INTERVAL_MS[isTTY ? 'terminal' : 'log'];
    this.stream.write(isTTY ? CLEAR_LINE + describe() : `${describe()}\n`);
    this.progressShown = isTTY;
  }

  clearProgress(): void {
    if (this.progressShown) this.stream.write(CLEAR_LINE);
    this.progressShown = false;
  }

  /** A batch would repeat a message for every problem. */
  private once(kind: keyof Reporter['said'], message: string): void {
    const said = this.said[kind];
    if (said.has(message) || said.size >= MOST_OF_A_KIND) return;
    said.add(message);
    this.line(`${kind}: ${message}`);
  }

  private line(text: string): void {
    this.clearProgress();
    this.stream.write(`${printable(text)}\n`);
  }
}
