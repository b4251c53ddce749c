import { planJointPath } from '@typev/arm';
import { axisLimits, LIMIT_FIELDS, OtgError, plan, type Values } from '@typev/otg';
import {
  GcodeError,
  planGcode,
  planPath,
  WaypointPlanner,
  type GcodeSettings,
  type PathOptions,
  type PathProblem,
  type WaypointTrajectory,
} from '@typev/waypoints';
import { overloadOf } from '../arm/advice.js';
import { byAxis, torquesToKeep } from '../arm/torque-limits.js';
import { CliError, ExitCode, exitCodeOf, SILENT, type Note } from '../errors.js';
import { explainedInGcode } from '../gcode/explain.js';
import type { Job, Result } from '../job.js';
import { defaultName } from '../limits/joint-names.js';
import { alongPoses, inTableTerms, postureHint } from '../poses/plan.js';
import { pathProblem, type PathSettings } from './path-problem.js';
import { pickAxes } from './pick-axes.js';

export interface SolveOptions {
  effort?: number;
  /** A list has one value, or one for each axis in the order of the input. */
  tolerance?: number | number[];
  toleranceAt?: PathProblem['toleranceAt'];
  maxSpeed?: number;
  feedAxes?: string[];
}

/** These say how to follow a path, but do not ask for one. */
export const OF_PATHS: readonly (keyof SolveOptions)[] = ['toleranceAt', 'feedAxes'];

/** Hears often that the work goes on, with the share that is done if that can be known. */
export type Progress = (share?: number) => void;

export const MOST_PATH_EFFORT = 4;

const WAYPOINT_FIELDS = ['intermediatePositions', 'sectionMinimumDurations', 'sectionLimits'];

export const followsPath = ({ tolerance, maxSpeed }: SolveOptions): boolean => (tolerance ?? maxSpeed) !== undefined;

export const hasWaypoints = ({ problem }: Job): boolean => WAYPOINT_FIELDS.some((field) => field in problem);

function throughWaypoints(job: Job, { effort }: SolveOptions, onProgress?: Progress): WaypointTrajectory | undefined {
  if (!hasWaypoints(job)) return undefined;
  const planner = new WaypointPlanner(job.problem, { effort });
  while (!planner.refine()) onProgress?.();
  return planner.trajectory();
}

function alongPath({ arm: own }: Job, problem: PathProblem<Values>, options: PathOptions): WaypointTrajectory {
  if (!own?.limitedBy) return planPath(problem, options);
  const limits = { maxTorque: torquesToKeep(own), maxToolSpeed: own.maxToolSpeed };
  return planJointPath(own.arm, { ...problem, ...limits }, options);
}

/** Only those that are given. */
export function settingsOf(
  job: Job,
  { tolerance, toleranceAt, maxSpeed, feedAxes }: SolveOptions,
  note: Note,
): PathSettings {
  const distances = [tolerance ?? []].flat();
  const settings: PathSettings = {
    tolerance: distances.length > 1 ? byAxis('--tolerance', distances, job, note) : distances[0],
    toleranceAt,
    maxSpeed,
    feedAxes: feedAxes && pickAxes('--feed-axes', feedAxes, job.axisNames),
  };
  return Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined));
}

/** The limits of a G-code job, and what the flags say of its path. */
export function machineOf(job: Job, options: SolveOptions, note: Note): GcodeSettings {
  const limits = Object.fromEntries(LIMIT_FIELDS.map((field) => [field, job.problem[field]]));
  return { ...limits, ...settingsOf(job, options, note) };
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
export function explained(job: Job, error: OtgError): CliError {
  const { toolPath, program } = job;
  if (error instanceof GcodeError) return explainedInGcode(job.file, error, hintsFor(job, error));
  const failure = (exitCode: number, fault: string | undefined, cause: string): CliError =>
    new CliError(exitCode, `${placeOfFault(job, fault)}: ${toolPath ? inTableTerms(toolPath, cause) : cause}`);
  const overload = overloadOf(job, error);
  if (overload) return failure(ExitCode.noMotion, overload.point, overload.cause);
  const name = job.axisNames[error.dof ?? -1];
  const isNamed =
    !name || program || name === defaultName(error.dof ?? 0) || (toolPath && error.field?.startsWith('poses'));
  const axis = isNamed ? '' : ` (axis ${error.dof} is ${name})`;
  const hints = [...hintsFor(job, error), toolPath && postureHint(toolPath, error)];
  return failure(exitCodeOf(error.code), error.field, [error.message + axis, ...hints].filter(Boolean).join('; '));
}

export function solve(job: Job, options: SolveOptions, onProgress?: Progress, note = SILENT.note): Result {
  const { arm, toolPath, program, statedPath } = job;
  try {
    const { effort } = options;
    if (program) {
      const gcode = planGcode(program, machineOf(job, options, note), { effort, onProgress });
      return { ...job, trajectory: gcode.trajectory, path: gcode.trajectory, followed: gcode.problem, gcode };
    }
    if (arm && toolPath) {
      const path = alongPoses(job, arm, toolPath, { effort, onProgress });
      return { ...job, trajectory: path, path, rowTimes: path.pointTimes.slice(toolPath.startsOnRow ? 0 : 1) };
    }
    const followed = statedPath || followsPath(options) ? pathProblem(job, settingsOf(job, options, note)) : undefined;
    const path = followed
      ? alongPath(job, followed, { effort, onProgress })
      : throughWaypoints(job, options, onProgress);
    // Those of the job, and not the lower ones that `pathProblem` puts in place of what the feed rate never reaches.
    const axes =
      followed && !statedPath && job.axisNames.map((_, dof, { length }) => axisLimits(job.problem, dof, length));
    if (axes) path?.setLimits([{ from: 0, axes }]);
    return { ...job, trajectory: path ?? plan(job.problem), path, followed };
  } catch (error) {
    throw error instanceof OtgError ? explained(job, error) : error;
  }
}
