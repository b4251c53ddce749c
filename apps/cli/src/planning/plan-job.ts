import type { Messages } from '../errors.js';
import type { Job, Result } from '../job.js';
import { adviseOnJob, adviseOnResult } from './advice.js';
import { withinEnvelopes } from './envelopes.js';
import { solve, type Progress, type SolveOptions } from './solve.js';

/** Plans a job, with the notes and warnings that go with it. */
export function planJob(job: Job, options: SolveOptions, messages: Messages, onProgress?: Progress): Result {
  adviseOnJob(job, options, messages.note);
  const result = withinEnvelopes(job, (held) => solve(held, options, onProgress), messages);
  adviseOnResult(result, options, messages);
  return result;
}
