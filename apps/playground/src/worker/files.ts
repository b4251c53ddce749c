import { Pose } from '@typev/arm/core';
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
import { hasChanged } from '../file/disk.js';
import { trackOf } from '../file/track.js';
import { inPageTerms } from '../file/wording.js';
import type { Plan } from '../plan.js';
import type { CsvTask, FileTask, Flags } from './messages.js';

type Messages = Parameters<typeof planJob>[2];

const SILENT: Messages = { note: () => undefined, warn: () => undefined };

/** As the readers see it, with \n between its lines. */
export const textOf = (file: File, encoding?: string): Promise<string> =>
  sourceOf(file, file.name, { ...SILENT, encoding }).text();

function asCommandTakes({ tool, ...flags }: Flags) {
  const [x, y, z, roll = 0, pitch = 0, yaw = 0] = tool ?? [];
  return { ...flags, tool: tool && Pose.fromEuler([x, y, z], yaw, pitch, roll) };
}

/** For each file, whether it holds limits. One that is not even text is given to their reader, which says why. */
export function sortFiles(files: readonly File[]): Promise<boolean[]> {
  return Promise.all(files.map((file) => holdsLimits(sourceOf(file, file.name, SILENT)).catch(() => true)));
}

async function readJob({ file, limits, flags, number }: FileTask, messages: Messages) {
  const options = { ...asCommandTakes(flags), ...messages };
  const merged = await mergeLimits(
    limits.map((source) => limitSourceOf(source, 'limits', options)),
    options,
  );
  const input = await readInput(sourceOf(file, file.name, options), { ...options, limits: merged });
  if (!('items' in input)) return input;
  messages.note(`${file.name} is a batch, and this is its problem ${number}; choose another under "More options"`);
  return (await jobAt(input, number - 1, file.name)).job;
}

/** What `typev plan` makes of the same files and flags. */
export async function planFile(task: FileTask, onProgress?: (share?: number) => void): Promise<Plan> {
  const [warnings, notes] = [new Set<string>(), new Set<string>()];
  const messages: Messages = {
    note: (text) => notes.add(`Note: ${inPageTerms(text)}`),
    warn: (text) => warnings.add(`Warning: ${inPageTerms(text)}`),
  };
  for (const file of task.originals ?? [])
    if (await hasChanged(file))
      messages.warn(
        `${file.name} has changed on the disk. This plan is of what it held before, until you open it again`,
      );
  const result = planJob(await readJob(task, messages), asCommandTakes(task.flags), messages, onProgress);
  const { path, ...motion } = motionOf(result);
  return {
    ...motion,
    // Without the arm, the code of such a path would plan another motion.
    ...(result.arm?.limitedBy ? { playLimits: path } : { path }),
    problem: path || result.toolPath ? undefined : result.problem,
    cycleTime: result.problem.cycleTime || undefined,
    track: result.gcode && trackOf(result.gcode, await textOf(task.file, task.flags.encoding)),
    job: result.gcode && { overview: jobOverview(result.gcode), tables: jobTables(result.gcode) },
    notes: [...warnings, ...notes],
  };
}

/** The table of `typev plan --format csv`. */
export function writeCsv({ trajectory, names, step }: CsvTask): Blob {
  const rows = wideCsv({ trajectory: Trajectory.fromJSON(trajectory), axisNames: names }, step);
  return new Blob([...rows], { type: 'text/csv' });
}
