import { stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { ArmFlags } from './arm/options.js';
import { CliError, ExitCode, usageError, type Messages } from './errors.js';
import { mergeLimits, planJob, readInput } from './files.js';
import type { GcodeFlags } from './gcode/gcode-job.js';
import type { InputFormat } from './input/formats.js';
import { openFile, openLimits } from './input/open-file.js';
import type { Batch } from './input/read.js';
import type { DecimalMark } from './input/table/cell-numbers.js';
import type { Job, Result } from './job.js';
import type { LimitOptions } from './limits/read.js';
import { Destination, PipeClosed } from './output/destination.js';
import { formatOfFile, WRITERS, type OutputFormat, type Writer } from './output/formats.js';
import { plot } from './output/plot.js';
import { Reporter } from './output/reporter.js';
import { followsPath, MOST_PATH_EFFORT, type Progress, type SolveOptions } from './planning/solve.js';
import type { PoseFlags } from './poses/options.js';
import { streamCommand } from './stream/command.js';
import { checkStreamFlags } from './stream/refusals.js';

export interface PlanOptions extends LimitOptions, SolveOptions, ArmFlags, PoseFlags, GcodeFlags {
  limits?: string[];
  columns?: string[];
  joints?: string[];
  degrees?: boolean;
  inputFormat?: InputFormat;
  encoding?: string;
  delimiter?: string;
  decimal?: DecimalMark;
  format?: OutputFormat;
  dt?: number;
  minDt?: number;
  output?: string;
  plot?: string;
  plotAxes?: string;
  quiet?: boolean;
  stream?: boolean;
}

/** So many points take some seconds to plan. */
const LONG_PATH = 20_000;

/** What tells two names of one file apart from two files. Devices may be used twice. */
async function identityOf(file: string): Promise<string | undefined> {
  const stats = await stat(file, { bigint: true }).catch(() => undefined);
  return !stats ? resolve(file) : stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
}

async function checkOptions(file: string, options: PlanOptions): Promise<void> {
  const { limits = [], output = '-', effort = 0 } = options;
  if ([file, ...limits].filter((name) => name === '-').length > 1)
    throw usageError('standard input can hold only one of the problem and its limits');
  if (options.plot === '-' && output === '-')
    throw usageError('--plot - takes standard output, so give --output a file');
  if (options.plot && /\.(png|jpe?g|pdf)$/i.test(options.plot))
    throw usageError('--plot writes SVG; end its name in .svg');
  if (options.plotAxes !== undefined && !options.plot) throw usageError('--plot-axes needs --plot');
  if (options.minDt !== undefined && !(options.format ?? formatOfFile(output)).startsWith('ros'))
    throw usageError('--min-dt applies to the formats ros and ros1');
  if ((options.minDt ?? 0) > (options.dt ?? Infinity)) throw usageError('--min-dt must not be above --dt');
  if (followsPath(options) && effort > MOST_PATH_EFFORT)
    throw usageError(`with --tolerance or --max-speed, --effort is at most ${MOST_PATH_EFFORT}`);

  if (options.stream) checkStreamFlags(options);

  const roles = new Map<string, string>();
  const inputs = [['the input', file], ...limits.map((name) => ['--limits', name])];
  for (const [role, name] of [...inputs, ['--output', output], ['--plot', options.plot ?? '']]) {
    const identity = name && name !== '-' && (await identityOf(name));
    if (!identity) continue;
    const other = roles.get(identity);
    if (other && role !== '--limits') throw usageError(`${role} would overwrite ${name}, which is also ${other}`);
    roles.set(identity, role);
  }
}

function pointCount({ problem, toolPath, program }: Job): number {
  return (
    program?.points.length ?? (toolPath ? toolPath.poses.length + 1 : (problem.intermediatePositions?.length ?? 0) + 2)
  );
}

/** The search through waypoints cannot tell how far it has come, so it tells for how long it has run. */
function progressOf(job: Job, reporter: Reporter): Progress {
  const points = pointCount(job).toLocaleString('en');
  const done = (share?: number): string =>
    share === undefined ? `${Math.round(process.uptime())} s so far` : `${Math.floor(100 * share)}%`;
  return (share) => reporter.progress(() => `planning ${points} points: ${done(share)}`);
}

async function writeOne(
  result: Result,
  writer: Writer,
  output: Destination,
  options: PlanOptions & Messages,
): Promise<void> {
  const figure = options.plot ? await Destination.open(options.plot) : undefined;
  await figure?.write([await plot(result, options.plotAxes)]);
  await figure?.flush();
  try {
    await output.write(writer.single(result, options));
    await output.commit();
  } catch (error) {
    if (!(error instanceof PipeClosed)) throw error;
  }
  await figure?.commit();
}

async function planBatch(
  batch: Batch,
  writer: Writer,
  output: Destination,
  options: PlanOptions & Messages,
  reporter: Reporter,
) {
  const { dt } = options;
  let [done, failed] = [0, 0];
  const progress = (): string => {
    const share = batch.share(done);
    const percent = share === undefined ? '' : ` (${Math.floor(100 * share)}%)`;
    return `${done.toLocaleString('en')} problems${percent}, ${failed.toLocaleString('en')} failed`;
  };
  let failure: CliError | undefined;
  await output.write([writer.batchHeader?.(dt) ?? '']);
  for await (const read of batch.items) {
    const number = ++done;
    try {
      await output.write(
        writer.batchItem(
          planJob(read(), options, reporter, () => reporter.progress(progress)),
          number,
          options,
        ),
      );
    } catch (error) {
      // A failure to write ends the batch; one of a problem does not.
      if (!(error instanceof CliError) || error.exitCode === ExitCode.failure) throw error;
      failure ??= error;
      failed++;
      // A cause in the input already names its line.
      reporter.error(error.exitCode === ExitCode.usage ? `problem ${number}: ${error.message}` : error.message);
      await output.write([writer.batchFailure?.(error.message, number, dt) ?? '']);
    }
    reporter.progress(progress);
    if (batch.live) await output.flush();
    // Lets an interrupt through while a list in memory is worked off.
    else if (done % 100 === 0) await setImmediate();
  }
  reporter.clearProgress();
  await output.flush();
  if (failure && failed === done) throw new CliError(failure.exitCode, 'no problem of the batch could be planned');
  await output.commit();
  if (failed > 0) throw new CliError(ExitCode.partial, `${failed} of ${done} problems failed`);
}

/** `typev plan`. */
export async function planCommand(file: string, options: PlanOptions): Promise<void> {
  await checkOptions(file, options);
  const { output: outputFile = '-' } = options;
  const reporter = new Reporter(options.quiet);
  const reading = { ...options, note: reporter.note, warn: reporter.warn };
  const limits = await mergeLimits(await openLimits(reading), reading);
  const source = await openFile(file, reading);
  if (options.stream) return streamCommand(source, { ...reading, limits }, reporter);
  const input = await readInput(source, { ...reading, limits });
  if ('items' in input && options.plot) throw usageError('--plot draws one problem, but the input is a batch');

  const writer: Writer = WRITERS[options.format ?? formatOfFile(outputFile)];
  if ('items' in input) return planBatch(input, writer, await Destination.open(outputFile), reading, reporter);
  if (
    writer === WRITERS.csv &&
    pointCount(input) >= LONG_PATH &&
    (input.program || (input.isTable && followsPath(options)))
  )
    reporter.note('the samples come when all is planned; for G-code or a table, --stream gives the first at once');
  // An open file defers interrupts to the event loop, so the long calculation comes first.
  const result = planJob(input, options, reporter, progressOf(input, reporter));
  reporter.clearProgress();
  return writeOne(result, writer, await Destination.open(outputFile), reading);
}
