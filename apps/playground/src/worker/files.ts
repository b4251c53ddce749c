import {
  holdsLimits,
  jobAt,
  jobOverview,
  jobTables,
  limitSourceOf,
  mergeLimits,
  motionOf,
  planJob,
  readInput,
  sourceOf,
  wideCsv,
} from '@typev/cli/files';
import { Trajectory } from '@typev/otg';
import type { Plan } from '../plan.js';
import type { CsvTask, FileTask } from './messages.js';

type Messages = Parameters<typeof planJob>[2];

/** For each file, whether it holds limits. One that is not even text is given to their reader, which says why. */
export function sortFiles(files: readonly File[]): Promise<boolean[]> {
  const silent: Messages = { note: () => undefined, warn: () => undefined };
  return Promise.all(files.map((file) => holdsLimits(sourceOf(file, file.name, silent)).catch(() => true)));
}

async function readJob({ file, limits, flags, number }: FileTask, messages: Messages) {
  const options = { ...flags, ...messages };
  const merged = await mergeLimits(
    limits.map((source) => limitSourceOf(source, 'limits', messages)),
    options,
  );
  const input = await readInput(sourceOf(file, file.name, messages), { ...options, limits: merged });
  if (!('items' in input)) return input;
  messages.note(`${file.name} is a batch, and this is its problem ${number}; choose another under "More options"`);
  return (await jobAt(input, number - 1, file.name)).job;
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
