import { CliError, ExitCode, SILENT, usageError } from '../errors.js';
import { formatOf, sourceOf } from '../files.js';
import { mayBePoint } from '../gcode/detect.js';
import { isTable } from '../input/formats.js';
import { GcodeSupply } from './gcode-supply.js';
import type { Inflow } from './inflow.js';
import type { Supply, SupplyOptions } from './supply.js';
import { TableSupply } from './table-supply.js';

/** The head has this many lines. It is doubled while most are no points, as a slicer's pictures are not. */
const HEAD_LINES = 2000;
const MOST_HEAD_LINES = 32_000;
/** With fewer points from a pipe, an error may only mean that too little has come. */
const FEW_POINTS = 10;

async function supplyOf(name: string, head: readonly string[], options: SupplyOptions): Promise<Supply> {
  const format = await formatOf(sourceOf(Buffer.from(head.join('\n')), name, SILENT), options);
  if (format === 'gcode') return new GcodeSupply(name, head, options);
  if (isTable(format)) return new TableSupply(name, head, options);
  throw usageError(`--stream reads G-code or a table of points, but ${name} is read as ${format.toUpperCase()}`);
}

async function isEnough(name: string, head: readonly string[], options: SupplyOptions): Promise<boolean> {
  try {
    await supplyOf(name, head, { ...options, ...SILENT });
    return true;
  } catch (error) {
    return !(error instanceof CliError) || error.exitCode === ExitCode.usage;
  }
}

/** Decides from its first lines how an input is read. Where a pipe pauses before, those that have come must do. */
export async function openSupply(inflow: Inflow, options: SupplyOptions): Promise<Supply> {
  const { name } = inflow.source;
  for (let count = HEAD_LINES, seen = 0; ;) {
    const { lines, isPaused } = await inflow.peek(count, seen);
    const points = lines.filter(mayBePoint).length;
    if (isPaused && points < FEW_POINTS && !(points > 0 && (await isEnough(name, lines, options)))) seen = lines.length;
    else if (lines.length === count && 2 * points < HEAD_LINES && count < MOST_HEAD_LINES) count *= 2;
    else return supplyOf(name, lines, options);
  }
}
