// From the joints' way along a tool path to their motion.
import { OtgError } from '@typev/otg';
import type { ByStretch, PathConstraint } from '@typev/waypoints';
import type { Arm } from '../arm.js';
import { identity, TRANSLATION } from '../geometry/transform.js';
import { planJointPath, type ArmTrajectory, type JointPathPoint } from '../planning/joint-path.js';
import { Loads } from '../planning/loads.js';
import type { Trail } from './follower.js';
import type { ToolPath } from './read.js';
import { placeOf } from './refusal.js';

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
  return Object.assign(Object.create(Object.getPrototypeOf(constraint)) as PathConstraint, constraint, own);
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

export function lengthOf({ start, progress }: ToolPath, trails: readonly Trail[]): number {
  let [last, sum] = [start, 0];
  for (const node of trails.flatMap(({ nodes }) => nodes)) {
    sum += Math.hypot(...node.map((q, dof) => q - last[dof]));
    last = node;
    progress.tick();
  }
  return sum;
}

/** The time that some trails take at the limits on velocity alone, which no motion along them beats by much. */
export function leastDuration(
  arm: Arm,
  { start, goals, joints, progress }: ToolPath,
  trails: readonly Trail[],
): number {
  let [last, before, sum] = [start, arm.pose(start, identity()), 0];
  trails.forEach(({ nodes }, index) => {
    for (const node of nodes) {
      const pose = arm.pose(node, identity());
      const way = Math.hypot(...[0, 1, 2].map((k) => pose[TRANSLATION + k] - before[TRANSLATION + k]));
      const times = joints.map(
        ({ vMin, vMax }, dof) => (node[dof] - last[dof]) / (node[dof] > last[dof] ? vMax : vMin) || 0,
      );
      sum += Math.max(way / goals[index].maxToolSpeed, ...times);
      [last, before] = [node, pose];
      progress.tick();
    }
    sum += goals[index].atEnd.dwell ?? 0;
  });
  return sum;
}

export function timed(arm: Arm, path: ToolPath, trails: readonly Trail[]): ArmTrajectory {
  const { goals, limits, rates, progress } = path;
  const { options } = progress;
  // The corners between nodes are none of the path's, so an effort of 0 stops only at the poses.
  const [effort, everyEnd] = options.effort === 0 ? [1, { stop: true }] : [options.effort, {}];
  const points: JointPathPoint[] = [{ position: path.start }];
  const [pointOf, ends] = [[0], [0]];
  trails.forEach(({ nodes, tolerance }, index) => {
    for (const position of nodes) {
      points.push({ position, tolerance, ...goals[index].onStretch });
      pointOf.push(index + 1);
      progress.tick();
    }
    Object.assign(points[points.length - 1], goals[index].atEnd, everyEnd);
    ends.push(points.length - 1);
  });

  const constraints = path.constraints.map((own) => byNode(own, pointOf));
  const state = { currentVelocity: rates?.velocity, currentAcceleration: rates?.acceleration };
  try {
    const problem = { ...limits, ...state, points, tolerance: 0, constraints };
    const trajectory = planJointPath(arm, problem, { ...options, effort });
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
