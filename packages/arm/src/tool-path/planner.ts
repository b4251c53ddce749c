import { checkFields, invalidInput, isList, OtgError } from '@typev/otg';
import type { ByStretch, PathConstraint, PathOptions } from '@typev/waypoints';
import { checkArm, type Arm } from '../arm.js';
import { planJointPath, type ArmTrajectory, type JointPathPoint } from '../planning/joint-path.js';
import { Loads } from '../planning/loads.js';
import type { ToolPathProblem } from './problem.js';
import { readToolPath } from './read.js';
import { placeOf } from './refusal.js';
import { trailsOf } from './trails.js';

/** The share of the work that finding the joints' way takes. */
const TRAIL_WORK = 0.25;

/** Gives the limits of the stretch to each pose to the nodes on it. `planPath` refuses what is no constraint. */
function byNode(constraint: PathConstraint, pointOf: readonly number[]): PathConstraint {
  const { max, min, maxLength } = constraint ?? {};
  if (![max, min, maxLength].some((limit) => typeof limit === 'function')) return constraint;
  const mapped = <T>(limit: ByStretch<T> | undefined): ByStretch<T> | undefined =>
    typeof limit === 'function' ? (node) => (limit as (point: number) => T).call(constraint, pointOf[node]) : limit;
  const [evaluate, differentiate] = [constraint.evaluate, constraint.differentiate].map((own) =>
    own?.bind?.(constraint),
  );
  const own = { max: mapped(max), min: mapped(min), maxLength: mapped(maxLength), evaluate, differentiate };
  return Object.assign(Object.create(constraint) as PathConstraint, own);
}

/** An error of `planJointPath`, with the poses in the place of its points. */
function reworded(arm: Arm, error: OtgError, points: readonly JointPathPoint[], pointOf: readonly number[]): OtgError {
  const nameOf = (node: number): string => (node === 0 ? 'start' : `poses[${pointOf[node] - 1}]`);
  const named = (text: string): string => text.replace(/points\[(\d+)\]/, (_, node) => nameOf(Number(node)));
  const message = error.message.replace(/(at|on the way to) points\[(\d+)\]/, (_, __, digits) => {
    const node = Number(digits);
    const where = node === 0 ? 'at the start' : `on the way to ${nameOf(node)}`;
    return `${where}, with the tool at ${placeOf(arm, points[node].position)},`;
  });
  return new OtgError(error.code, named(message), { ...error, field: error.field && named(error.field) });
}

/**
 * The fastest motion found that takes the tool from where `start` has it through some poses, on lines and arcs, within
 * separate tolerances for its position and its orientation. It keeps the limits of `planJointPath` at every instant.
 * `pointTimes` has the start, and then each pose. Throws an OtgError that says where and why if there is none.
 *
 * @example
 * const tolerance = { translation: 1e-4, rotation: 0.02 };
 * const seam = planToolPath(arm, { start, poses, tolerance, maxToolSpeed: 0.1, maxAcceleration: 10, maxJerk: 300 });
 */
export function planToolPath(arm: Arm, problem: ToolPathProblem, options: PathOptions = {}): ArmTrajectory {
  const path = readToolPath(checkArm(arm), problem);
  const { goals, limits } = path;
  checkFields('options', options, ['effort', 'onProgress'], 'options.');
  const { effort, onProgress } = options;
  const { constraints = [] } = problem;
  if (!isList(constraints)) throw invalidInput('constraints', constraints, 'must be a list');
  const part = (from: number, work: number): PathOptions['onProgress'] =>
    typeof onProgress === 'function' ? (share) => onProgress(from + work * share) : onProgress;

  const trails = trailsOf(arm, path, { effort: effort === 0 ? 0 : 1, onProgress: part(0, TRAIL_WORK) });
  const points: JointPathPoint[] = [{ position: path.start }];
  const [pointOf, ends] = [[0], [0]];
  trails.forEach(({ nodes, tolerance }, index) => {
    const { onStretch, atEnd } = goals[index];
    for (const position of nodes) {
      points.push({ position, tolerance, ...onStretch });
      pointOf.push(index + 1);
    }
    // The joints' own corners are no corners of the path, so only here does an effort of 0 stop.
    Object.assign(points[points.length - 1], effort === 0 ? { ...atEnd, stop: true } : atEnd);
    ends.push(points.length - 1);
  });

  try {
    const trajectory = planJointPath(
      arm,
      { ...limits, points, tolerance: 0, constraints: Array.from(constraints, (own) => byNode(own, pointOf)) },
      { effort: effort === 0 ? 1 : effort, onProgress: part(TRAIL_WORK, 1 - TRAIL_WORK) },
    );
    trajectory.keepPoints(ends);
    const { maxTorque = arm.limits.maxTorque, maxToolSpeed = Infinity } = limits;
    const loads = new Loads(arm, trajectory, {
      maxTorque: (point) => goals[point - 1]?.onStretch.maxTorque ?? maxTorque,
      maxToolSpeed: (point) => goals[point - 1]?.maxToolSpeed ?? maxToolSpeed,
    });
    return Object.assign(trajectory, { loads });
  } catch (error) {
    throw error instanceof OtgError ? reworded(arm, error, points, pointOf) : error;
  }
}
