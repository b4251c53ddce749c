import { adviseOnArm } from '../arm/advice.js';
import { armOf } from '../arm/job-arm.js';
import { reportOn } from '../arm/load-report.js';
import { firstGiven, type ArmFlags } from '../arm/options.js';
import { usageError, type Messages, type Note } from '../errors.js';
import type { Job, Result } from '../job.js';
import { withBraking } from '../limits/braking.js';
import { adviseOnJob, adviseOnResult } from './advice.js';
import { withinEnvelopes } from './envelopes.js';
import { followsPath, hasWaypoints, OF_PATHS, solve, type Progress, type SolveOptions } from './solve.js';

/** Only a path keeps limits on torque and tool speed. A single move can be one; waypoints would lose their meaning. */
function optionsFor(
  { arm, problem, file, toolPath, statedPath }: Job,
  options: SolveOptions,
  note: Note,
): SolveOptions {
  if (!arm?.limitedBy || toolPath || statedPath || followsPath(options)) return options;
  if (problem.intermediatePositions?.length)
    throw usageError(
      `${arm.limitedBy} sets a limit that only a path can keep; add --tolerance, such as 0.01, or 0 to stop at corners`,
    );
  note(`${file}: with ${arm.limitedBy}, a move is planned as a path, on which the joints move in proportion`);
  return { tolerance: 0 };
}

/** Plans a job, with the notes and warnings that go with it. */
export function planJob(read: Job, flags: SolveOptions & ArmFlags, messages: Messages, onProgress?: Progress): Result {
  const job = { ...read, arm: armOf(read, { ...flags, tip: read.toolPath?.tip ?? flags.tip }, messages) };
  const idle = !job.program && !job.statedPath && !followsPath(flags) && firstGiven(flags, OF_PATHS);
  if (idle) throw usageError(`${idle} applies to a path, which needs --tolerance or --max-speed`);
  const options = optionsFor(job, flags, messages.note);
  adviseOnJob(job, options, messages.note);
  const isMove = !(job.program || job.toolPath || followsPath(options) || hasWaypoints(job));
  const result = withinEnvelopes(
    withBraking(job, isMove, messages.note),
    (held) => solve(held, options, onProgress, messages.note),
    messages,
  );
  result.report = job.arm && reportOn(job.arm, result.trajectory, job.toolPath);
  adviseOnResult(result, options, messages);
  adviseOnArm(result, options.maxSpeed, messages);
  return result;
}
