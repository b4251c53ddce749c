import { OtgError, type Values } from '@typev/otg';
import type { PathPoint, PathProblem } from '../path/problem/problem.js';
import { Collector } from './collector.js';
import { findPrinterSign } from './dialect.js';
import { GcodeError, inProgramTerms } from './error.js';
import { Interpreter } from './interpreter.js';
import { AXES, type GcodeAxis, type GcodeProgram } from './program.js';
import { checkOptions, checkText, forEachLine } from './read.js';
import { machineOf, type GcodeSettings } from './settings.js';
import { PathWriter } from './to-path.js';

/** What some lines of a program ask for. The `point` of an event counts through the stream, from 0 at its start. */
export interface GcodePart extends Pick<GcodeProgram, 'events' | 'notes'> {
  /** For `PathStream.push`. The `value` of each is its line. */
  points: (PathPoint<Values> & { value: number })[];
}

/**
 * Reads G-code line by line for a `PathStream`, in constant memory, into the points that `planGcode` would plan.
 * It takes the same settings. But it cannot look ahead, so by default it reads X, Y and Z, as 'cnc'.
 *
 * @example
 * const reader = new GcodeReader({ maxVelocity: 80, maxAcceleration: 500, maxJerk: 25_000 });
 * const stream = new PathStream(reader.problem, 0.001);
 * reader.read('G1 X10 F600');
 * stream.push(reader.take().points);
 */
export class GcodeReader {
  /** For the constructor of a `PathStream`. */
  readonly problem: Omit<PathProblem<Values>, 'points'> & { start: number[] };
  private readonly axes: readonly GcodeAxis[];
  private readonly dialect: GcodeSettings['dialect'];
  private readonly collector: Collector;
  private readonly interpreter: Interpreter;
  private readonly writer: PathWriter;
  private line = 0;
  private failure: unknown;
  /** The number in the stream of the last point that was taken, and whether the motion rests there. */
  private last = 0;
  private rests = true;
  /** Those of the points of the last part. */
  private lines: number[] = [];

  constructor(settings: GcodeSettings) {
    const machine = machineOf(settings);
    const { axes = AXES.slice(0, 3), start, dialect, dwellUnit, blockDelete } = settings;
    const options = { axes, start, dialect, dwellUnit, blockDelete };
    checkOptions(options);
    this.axes = [...axes];
    this.dialect = dialect;
    this.collector = new Collector(this.axes);
    this.interpreter = new Interpreter(options, this.collector);
    try {
      this.writer = new PathWriter(this.axes, machine);
    } catch (error) {
      throw error instanceof OtgError ? this.explain(error) : error;
    }
    this.problem = { ...this.writer.problem(), start: axes.map((axis) => start?.[axis] ?? 0) };
  }

  /**
   * Reads the next line, or several whole lines. Throws a GcodeError for a bad one, and from then on. `take` still
   * gives what came before it.
   */
  read(text: string): void {
    checkText(text);
    if (this.failure) throw this.failure;
    try {
      forEachLine(text || '\n', (written) => this.readLine(written));
    } catch (error) {
      this.collector.forget(this.line);
      throw (this.failure = error);
    }
  }

  /** What has been read since the last call. A stop at a point that was taken before comes as that point again. */
  take(): GcodePart {
    const { points: all, events, notes } = this.collector.take(this.dialect ?? 'cnc');
    const isRepeated = all[0].stop && !this.rests;
    const points = all
      .map((point, at) => Object.assign(this.writer.point(all[at - 1], point), { value: point.line }))
      .slice(isRepeated ? 0 : 1);
    const first = this.last + (isRepeated ? 1 : 0);
    const end = points.at(-1);
    if (end) this.rests = end.stop ?? end.dwell !== undefined;
    this.last += points.length;
    this.lines = points.map(({ value }) => value);
    return { points, events: events.map((event) => ({ ...event, point: first + event.point })), notes };
  }

  /** The stream's refusal of the last part, as `planGcode` would throw it: with the line, and letters for the axes. */
  explain(error: OtgError): OtgError {
    const { lines, last } = this;
    return inProgramTerms(error, this.axes, (point) => lines[point - (last - lines.length + 1)] ?? 0);
  }

  private readLine(written: string): void {
    this.line++;
    if (!this.dialect && findPrinterSign(written) >= 0)
      throw new GcodeError(
        this.line,
        "this makes it a printer's file, but it was begun as a mill's; set the dialect to printer",
      );
    this.interpreter.read(written);
  }
}
