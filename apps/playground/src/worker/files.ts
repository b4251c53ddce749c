import './buffer.js';
import {
  holdsLimits,
  jobOverview,
  jobTables,
  motionOf,
  planJob,
  readInput,
  readLimits,
  Source,
  wideCsv,
  type Job,
  type Messages,
} from '@typev/cli';
import { Trajectory } from '@typev/otg';
import type { Plan } from '../plan.js';
import type { CsvTask, FileTask } from './messages.js';

const CHUNK_BYTES = 2 ** 16;

function sourceOf(file: File, messages: Messages): Source {
  async function* chunks(): AsyncGenerator<Uint8Array> {
    for (let start = 0; start < file.size; start += CHUNK_BYTES)
      yield new Uint8Array(await file.slice(start, start + CHUNK_BYTES).arrayBuffer());
  }
  return new Source(file.name, file.size, chunks(), messages);
}

/** For each file, whether it holds limits. One that is not even text is given to their reader, which says why. */
export function sortFiles(files: readonly File[]): Promise<boolean[]> {
  const silent: Messages = { note: () => undefined, warn: () => undefined };
  return Promise.all(files.map((file) => holdsLimits(sourceOf(file, silent)).catch(() => true)));
}

async function readJob({ file, limits, flags, number }: FileTask, messages: Messages): Promise<Job> {
  const options = { ...flags, ...messages };
  const files = limits.filter((source) => typeof source !== 'string');
  const names = limits.map((source) => (typeof source === 'string' ? source : source.name));
  // They are opened in order. Two files may have the same name.
  const open = async (): Promise<Source> => sourceOf(files.shift() as File, messages);
  const merged = await readLimits({ ...options, limits: names }, open);
  const input = await readInput(sourceOf(file, messages), { ...options, limits: merged });
  if (!('items' in input)) return input;
  let count = 0;
  for await (const read of input.items) {
    if (++count < number) continue;
    messages.note(`${file.name} is a batch, and this is its problem ${number}; choose another under "More options"`);
    return read();
  }
  throw new Error(`${file.name} has ${count} problems, so there is no problem ${number}`);
}

/** What `typev plan` makes of the same files and flags. */
export async function planFile(task: FileTask, onProgress?: (share?: number) => void): Promise<Plan> {
  const [warnings, notes] = [new Set<string>(), new Set<string>()];
  const messages: Messages = {
    note: (text) => notes.add(`Note: ${text}`),
    warn: (text) => warnings.add(`Warning: ${text}`),
  };
  const result = planJob(await readJob(task, messages), task.flags, messages, onProgress);
  const motion = motionOf(result);
  return {
    ...motion,
    problem: motion.path || result.toolPath ? undefined : result.problem,
    job: result.gcode && { overview: jobOverview(result.gcode), tables: jobTables(result.gcode) },
    notes: [...warnings, ...notes],
  };
}

/** The table of `typev plan --format csv`. */
export function writeCsv({ trajectory, names, step }: CsvTask): Blob {
  const rows = wideCsv({ trajectory: Trajectory.fromJSON(trajectory), axisNames: names }, step);
  return new Blob([...rows], { type: 'text/csv' });
}
