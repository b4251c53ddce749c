import { LIMIT_FIELDS, type Values } from '@typev/otg';
import type { PathPoint, PathProblem, Waypoint, WaypointProblem } from '@typev/waypoints';
import { inputError } from '../errors.js';
import { STRETCH_LIMITS } from '../input/problem-fields.js';
import type { StatedPath } from '../input/stated-path.js';
import type { Job } from '../job.js';
import { boundOf } from '../limits/limit-set.js';

const CARRIED_OVER = [...LIMIT_FIELDS, 'period'];
const OF_NO_CONCERN = [
  'currentPosition',
  'intermediatePositions',
  'targetPosition',
  'cycleTime',
  'softLimits',
  'softTargetVelocity',
];
/** The values of other fields that ask for nothing more than a motion along a path from rest to rest. */
const NEUTRAL: readonly unknown[] = [0, null, true, 'position', 'time', 'phase', 'continuous'];

const isWaypoint = (point: ArrayLike<number> | Waypoint): point is Waypoint => 'position' in point;
const positionOf = (point: ArrayLike<number> | Waypoint): ArrayLike<number> =>
  isWaypoint(point) ? point.position : point;

/** The start, the waypoints and the target. */
function pointsOf({ currentPosition, intermediatePositions = [], targetPosition = NaN }: WaypointProblem) {
  const target =
    typeof targetPosition === 'number' ? Array.from(currentPosition, () => targetPosition) : targetPosition;
  return [currentPosition, ...intermediatePositions, target];
}

export const positionsOf = (problem: WaypointProblem): ArrayLike<number>[] => pointsOf(problem).map(positionOf);

/** What the flags say of a path, by the axes of the motion. */
export type PathSettings = Partial<Pick<PathProblem<Values>, 'tolerance' | 'toleranceAt' | 'maxSpeed' | 'feedAxes'>>;

/** A file's own path, under the job's limits. Flags replace its settings, but `--max-speed` only lowers a feed. */
function asStated({ problem, placeOf }: Job, stated: StatedPath, settings: PathSettings): PathProblem<Values> {
  const { currentPosition, intermediatePositions, targetPosition, cycleTime, sectionLimits, ...kept } = problem;
  const { tolerance = stated.tolerance, maxSpeed: most = Infinity } = settings;
  if (tolerance === undefined) throw inputError(placeOf(), 'tolerance is missing; 0 stops at every corner');
  const points = stated.points.map((point, at) => {
    const held = sectionLimits?.[at - 1];
    return {
      ...point,
      ...(held && Object.fromEntries(STRETCH_LIMITS.map((field) => [field, held[field]]))),
      ...(point.maxSpeed !== undefined && { maxSpeed: Math.min(point.maxSpeed, most) }),
    };
  });
  return { ...kept, ...stated, ...settings, points, tolerance, maxSpeed: Math.min(stated.maxSpeed ?? Infinity, most) };
}

/** The path through the points of a job. What a path cannot keep is refused, never dropped. */
export function pathProblem(job: Job, settings: PathSettings): PathProblem<Values> {
  const { problem, placeOf, arm, statedPath } = job;
  if (statedPath) return asStated(job, statedPath, settings);
  const { tolerance = 0, maxSpeed = Infinity, feedAxes } = settings;
  const flags = arm?.limitedBy ? `${arm.limitedBy}, which needs one` : '--tolerance and --max-speed';
  const refusal = (what: string, field: string, index?: number): Error =>
    inputError(placeOf(field, index), `${what} cannot be kept on a path; leave it out, or plan without ${flags}`);
  const fields = Object.entries(problem).filter(
    ([field, value]) => value !== undefined && !OF_NO_CONCERN.includes(field),
  );
  for (const [field, value] of fields) {
    if (!CARRIED_OVER.includes(field) && ![value].flat().every((item) => NEUTRAL.includes(item)))
      throw refusal(field, field);
  }
  const points = pointsOf(problem).map((point, at): ArrayLike<number> | PathPoint => {
    if (isWaypoint(point) && (point.velocity ?? point.acceleration) !== undefined)
      throw refusal("a waypoint's velocity or acceleration", 'intermediatePositions', at - 1);
    return point;
  });
  const path: PathProblem<Values> = {
    ...Object.fromEntries(fields.filter(([field]) => CARRIED_OVER.includes(field))),
    points,
    ...settings,
    tolerance,
    maxSpeed,
  };
  // The planner wants each axis bounded. The feed rate never lets one that it counts reach twice its value.
  if (maxSpeed < Infinity && path.maxVelocity !== undefined) {
    const { length } = typeof path.maxVelocity === 'number' ? problem.currentPosition : path.maxVelocity;
    const unreached = (dof: number): number =>
      !feedAxes || Array.from(feedAxes).includes(dof) ? 2 * maxSpeed : Infinity;
    path.maxVelocity = Array.from({ length }, (_, dof) =>
      Math.min(boundOf(problem, 'maxVelocity', dof), unreached(dof)),
    );
  }
  return path;
}
