import { checkMagnitude, type Values } from '@typev/otg';
import { effortOf, isObject } from '../shared/checks.js';
import { Workspace } from '../shared/workspace.js';
import { accelerationLimits } from './constraints/acceleration.js';
import { feedRate } from './constraints/feed-rate.js';
import { jerkLimits } from './constraints/jerk.js';
import { oneWay } from './constraints/one-way.js';
import { positionLimits } from './constraints/position.js';
import { velocityLimits } from './constraints/velocity.js';
import { checkPointsAtRest } from './custom/at-rest.js';
import { CustomConstraint } from './custom/custom-constraint.js';
import { assembleLasting } from './least-duration.js';
import { assemble } from './motion/assemble.js';
import { legsOf } from './motion/legs.js';
import type { Passage } from './motion/passage.js';
import type { Polyline } from './problem/polyline.js';
import type { PathOptions, PathPoint, PathProblem } from './problem/problem.js';
import { PathProgress } from './problem/progress.js';
import { readPath } from './problem/read-path.js';
import { readRates, startOf } from './problem/read-start.js';
import type { PathTrajectory } from './trajectory.js';

export const MAX_EFFORT = 4;

const LIMITS = [feedRate, velocityLimits, accelerationLimits, jerkLimits, positionLimits];

/** The motion along a path that has been read. Each passage is planned when it is asked for. */
export function passagesOf(
  path: Polyline,
  effort: number,
  workspace: Workspace,
  progress: PathProgress,
): Iterable<Passage> {
  checkPointsAtRest(path, progress);
  const custom = path.gauges.map((gauge, index) => new CustomConstraint(gauge, index, progress));
  const constraints = [...LIMITS, ...(path.feedWeights.includes(0) ? [oneWay] : []), ...custom];
  return legsOf(path, { constraints, workspace, progress }, effort);
}

/**
 * The shortest motion found from the first point to rest at the last that follows the path, in order, within
 * its tolerance. Throws an OtgError that says what to change.
 *
 * @param problem The points, the tolerance and the limits.
 * @param options How long to search, and whom to tell of the progress.
 * @returns The motion, with the time of each point.
 * @example
 * const limits = { maxVelocity: 1, maxAcceleration: 2, maxJerk: 10 };
 * const trajectory = planPath({ points: [[0, 0], [1, 0], [1, 1]], tolerance: 0.01, ...limits });
 * trajectory.pointTimes; // in seconds, one per point
 */
export function planPath(problem: PathProblem<Values>, options: PathOptions = {}): PathTrajectory {
  const effort = effortOf(options, 'onProgress', MAX_EFFORT);
  const progress = new PathProgress(options);
  const path = readPath(problem, progress);
  const rates = readRates(problem, path.dofs);
  if (rates) path.start = startOf(path, rates);
  const { points, minimumDuration = 0 } = problem;
  checkMagnitude('minimumDuration', minimumDuration);
  const values = new Array<unknown>(points.length);
  for (let point = 0; point < points.length; point++)
    values[point] = isObject(points[point]) ? (points[point] as PathPoint).value : undefined;

  const passages = passagesOf(path, effort, new Workspace(progress.tick), progress);
  const trajectory =
    minimumDuration > 0
      ? assembleLasting(path, [...passages], minimumDuration, progress)
      : assemble(path, passages, progress);
  trajectory.withValues(values);
  progress.finish();
  return trajectory;
}
