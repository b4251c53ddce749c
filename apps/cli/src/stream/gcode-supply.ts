import { OtgError } from '@typev/otg';
import { GcodeError, GcodeReader } from '@typev/waypoints';
import { CliError } from '../errors.js';
import { withFlags } from '../gcode/explain.js';
import { gcodeOptionsOf, jobOfGcode } from '../gcode/gcode-job.js';
import type { Job } from '../job.js';
import { explained, machineOf } from '../planning/solve.js';
import type { Point, Supply, SupplyOptions } from './supply.js';

/** That of the lines before a bad one, if they make a job. The reader comes to that line in its turn. */
function jobOfHead(file: string, head: readonly string[], options: SupplyOptions): Job {
  try {
    return jobOfGcode(file, head.join('\n'), options);
  } catch (error) {
    if (!(error instanceof CliError && error.cause instanceof GcodeError)) throw error;
    try {
      return jobOfGcode(file, head.slice(0, error.cause.line - 1).join('\n'), options);
    } catch {
      throw error;
    }
  }
}

/** G-code, with the axes and the dialect of its head. A later line that is at odds with them is refused. */
export class GcodeSupply implements Supply {
  readonly job: Job;
  readonly problem: Supply['problem'];
  private readonly reader: GcodeReader;

  constructor(
    file: string,
    head: readonly string[],
    private readonly options: SupplyOptions,
  ) {
    const job = (this.job = jobOfHead(file, head, options));
    // Unless it is told the dialect, the reader watches for a printer's words.
    const dialect = job.program?.dialect === 'printer' ? 'printer' : options.dialect;
    const reading = { ...gcodeOptionsOf(file, options), axes: job.program?.axes, dialect };
    try {
      this.reader = new GcodeReader({ ...reading, ...machineOf(job, options, options.note) });
    } catch (error) {
      throw error instanceof OtgError ? explained(job, error) : error;
    }
    this.problem = this.reader.problem;
  }

  read(lines: readonly string[]): void {
    try {
      this.reader.read(`${lines.join('\n')}\n`);
    } catch (error) {
      throw error instanceof OtgError ? explained(this.job, error) : error;
    }
  }

  take(): Point[] {
    const { points, notes } = this.reader.take();
    for (const { line, text } of notes) this.options.note(`${this.job.file}:${line}: ${withFlags(text)}`);
    return points;
  }

  explain(error: OtgError): CliError {
    return explained(this.job, this.reader.explain(error));
  }
}
