import { planJointPath } from '@typev/arm';
import { axisLimits, OtgError, plan } from '@typev/otg';
import {
  planPath,
  WaypointPlanner,
  type PathOptions,
  type PathProblem,
  type WaypointTrajectory,
} from '@typev/waypoints';
import { overloadOf } from '../arm/advice.js';
import { torquesToKeep } from '../arm/torque-limits.js';
import { CliError, ExitCode } from '../errors.js';
import type { Job, Result } from '../job.js';
import { defaultName } from '../limits/joint-names.js';
import { alongPoses, inTableTerms, postureHint } from '../poses/plan.js';
import { pathProblem } from './path-problem.js';

export interface SolveOptions {
  effort?: number;
  tolerance?: number;
  maxSpeed?: number;
}

/** Hears often that the work goes on, with the share that is done if that can be known. */
export type Progress = (share?: number) => void;

export const MOST_PATH_EFFORT = 4;

const WAYPOINT_FIELDS = ['intermediatePositions', 'sectionMinimumDurations', 'sectionLimits'];

export const followsPath = ({ tolerance, maxSpeed }: SolveOptions): boolean => (tolerance ?? maxSpeed) !== undefined;

function throughWaypoints(job: Job, { effort }: SolveOptions, onProgress?: Progress): WaypointTrajectory | undefined {
  if (!WAYPOINT_FIELDS.some((field) => field in job.problem)) return undefined;
  const planner = new WaypointPlanner(job.problem, { effort });
  while (!planner.refine()) onProgress?.();
  return planner.trajectory();
}

function alongPath({ arm: own }: Job, problem: PathProblem, options: PathOptions): WaypointTrajectory {
  if (!own?.limitedBy) return planPath(problem, options);
  const limits = { maxTorque: torquesToKeep(own), maxToolSpeed: own.maxToolSpeed };
  return planJointPath(own.arm, { ...problem, ...limits }, options);
}

function placeOfFault(job: Job, fault = ''): string {
  const [, field, digits] = /^(\w+)(?:\[(\d+)\])?/.exec(fault) ?? [];
  const index = digits === undefined ? undefined : Number(digits);
  if (field !== 'points' || index === undefined) return job.placeOf(field, index);
  if (index === 0) return job.placeOf('currentPosition');
  const isTarget = index > (job.problem.intermediatePositions?.length ?? 0);
  return isTarget ? job.placeOf('targetPosition') : job.placeOf('intermediatePositions', index - 1);
}

/** What the user can do about an error, or where its limit came from. */
function hintsFor(job: Job, { field, dof = -1, value, message }: OtgError): (string | undefined)[] {
  if (field === 'maxVelocity' && !Number.isFinite(value) && !Array.isArray(value)) return ['--max-velocity sets it'];
  if (!/position limits|m(in|ax)Position|end of its range/.test(message)) return [];
  const { minPosition, maxPosition } = job.bounds[dof]?.origins ?? {};
  const origins = [...new Set([minPosition, maxPosition])].filter(Boolean);
  return [origins.length > 0 ? `its range is set in ${origins.join(' and ')}` : undefined, job.doubt];
}

/** An error of a planner, in the terms of the input. */
function explained(job: Job, error: OtgError): CliError {
  const { toolPath } = job;
  const failure = (exitCode: number, fault: string | undefined, cause: string): CliError =>
    new CliError(exitCode, `${placeOfFault(job, fault)}: ${toolPath ? inTableTerms(toolPath, cause) : cause}`);
  const overload = overloadOf(job, error);
  if (overload) return failure(ExitCode.noMotion, overload.point, overload.cause);
  const name = job.axisNames[error.dof ?? -1];
  const isNamed = !name || name === defaultName(error.dof ?? 0) || (toolPath && error.field?.startsWith('poses'));
  const axis = isNamed ? '' : ` (axis ${error.dof} is ${name})`;
  const hints = [...hintsFor(job, error), toolPath && postureHint(toolPath, error)];
  const exitCode = error.code === 'invalid-input' ? ExitCode.badInput : ExitCode.noMotion;
  return failure(exitCode, error.field, [error.message + axis, ...hints].filter(Boolean).join('; '));
}

export function solve(job: Job, options: SolveOptions, onProgress?: Progress): Result {
  const { arm, toolPath } = job;
  try {
    const { effort, tolerance = 0, maxSpeed } = options;
    if (arm && toolPath) {
      const path = alongPoses(job, arm, toolPath, { effort, onProgress });
      return { ...job, trajectory: path, path, rowTimes: path.pointTimes.slice(toolPath.startsOnRow ? 0 : 1) };
    }
    const followed = followsPath(options) ? pathProblem(job, tolerance, maxSpeed) : undefined;
    const path = followed
      ? alongPath(job, followed, { effort, onProgress })
      : throughWaypoints(job, options, onProgress);
    // Those of the job, and not the lower ones that `pathProblem` puts in place of what the feed rate never reaches.
    const axes = followed && job.axisNames.map((_, dof, { length }) => axisLimits(job.problem, dof, length));
    if (axes) path?.setLimits([{ from: 0, axes }]);
    return { ...job, trajectory: path ?? plan(job.problem), path, followed };
  } catch (error) {
    throw error instanceof OtgError ? explained(job, error) : error;
  }
}
