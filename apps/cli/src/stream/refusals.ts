// What needs the whole motion. A limit that would be kept is refused, and one that would be checked gets a warning.
import { adviseOnFeedRate } from '../arm/advice.js';
import { firstGiven, OF_THE_MODEL, type ArmFlags } from '../arm/options.js';
import { listed, usageError, type Messages } from '../errors.js';
import type { Job } from '../job.js';
import { withBraking } from '../limits/braking.js';
import { formatOfFile, type OutputFormat } from '../output/formats.js';
import type { SolveOptions } from '../planning/solve.js';

export function checkStreamFlags(flags: ArmFlags & { format?: OutputFormat; output?: string; plot?: string }): void {
  const { output = '-', plot } = flags;
  const named = formatOfFile(output);
  const { format = named === 'summary' ? 'csv' : named } = flags;
  if (format !== 'csv') throw usageError(`--stream writes only CSV; the format ${format} needs the whole motion`);
  const flag = plot ? '--plot' : firstGiven(flags, OF_THE_MODEL);
  if (flag) throw usageError(`${flag} needs the whole motion, and so cannot go with --stream`);
}

export function checkStreamLimits(job: Job, options: ArmFlags & SolveOptions & Messages): void {
  // For its notes: the job already has the lower of the two limits.
  withBraking(job, false, options.note);
  const envelopes = job.bounds.flatMap(({ envelopes }) => envelopes);
  const applied = envelopes.find(({ isApplied }) => isApplied);
  if (applied)
    throw usageError(`--stream cannot keep the ${applied.origin}; for an FR3, give --limits fr3 in place of that file`);
  const efforts = options.ignoreEfforts ? [] : job.bounds.flatMap(({ effort }) => effort ?? []);
  const unchecked = new Set([
    ...efforts.map(({ origin }) => `the efforts in ${origin}`),
    ...envelopes.map(({ origin }) => origin),
  ]);
  if (unchecked.size > 0) options.warn(`with --stream, the motion is not checked against ${listed([...unchecked])}`);
  if (options.maxSpeed !== undefined) adviseOnFeedRate(job, options.maxSpeed, options);
}
