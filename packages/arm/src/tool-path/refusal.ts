import { OtgError } from '@typev/otg';
import type { Arm } from '../arm.js';
import { Pose } from '../geometry/pose.js';
import type { Halt } from './follower.js';
import type { ToolPath } from './read.js';
import type { Stretch } from './stretches.js';

/** At so many places a stretch is tried for a solution of its own. */
const TRIALS = 16;
/** A joint this near the end of its range, in rad or m, has given way to the others until they could do no more. */
const AT_END = 0.01;

const rounded = (value: number): number => Number(value.toFixed(4));

export const placeOf = (arm: Arm, q: ArrayLike<number>): string => `(${arm.pose(q).position.map(rounded).join(', ')})`;

/** Joint positions within the ranges, and near a halt, for a share of its stretch. */
export function solutionAt(
  arm: Arm,
  { space, goals }: ToolPath,
  stretch: Stretch,
  halt: Halt,
  share: number,
): number[] | undefined {
  const coordinates = Array.from(stretch.at(share));
  const [x, y, z, ...attitude] = coordinates.slice(0, space.jointsAt);
  const { orientation } = space;
  // Any orientation with that z axis will do: the half turn about the line midway between it and the root's.
  const about = (): number[] =>
    attitude[2] > -1 + 1e-12 ? [attitude[0], attitude[1], attitude[2] + 1, 0] : [1, 0, 0, 0];
  const quaternion = orientation === 'full' ? attitude : orientation === 'axis' ? about() : [0, 0, 0, 1];
  const lockedAt = Object.fromEntries(space.led.map((dof, k) => [arm.joints[dof], coordinates[space.jointsAt + k]]));
  const options = { seed: halt.q, orientation, lockedAt, tolerance: goals[halt.stretch].tolerance };
  try {
    return arm.inverse(Pose.fromQuaternion([x, y, z], quaternion), options);
  } catch (error) {
    if (error instanceof OtgError) return undefined;
    throw error;
  }
}

function withCause(halt: Halt, { joints }: ToolPath, spare: number): Halt {
  if (halt.limit !== undefined || spare <= 0) return halt;
  const endNear = (dof: number): number | undefined =>
    [joints[dof].pMin, joints[dof].pMax].find((end) => Math.abs(end - halt.q[dof]) < AT_END);
  const dof = joints.findIndex((_, own) => endNear(own) !== undefined);
  return dof < 0 ? halt : { ...halt, dof, limit: endNear(dof) };
}

/** Says where a stretch cannot be followed, and why. */
export function refusal(arm: Arm, path: ToolPath, stretch: Stretch, halt: Halt, spare: number): OtgError {
  const { q, dof, limit } = withCause(halt, path, spare);
  const [joint, pose] = [arm.joints[dof], `poses[${halt.stretch}]`];
  const isReached = (share: number): boolean => solutionAt(arm, path, stretch, halt, share) !== undefined;
  const endsInside = isReached(1);
  const staysInside = (): boolean => Array.from({ length: TRIALS - 1 }, (_, k) => (k + 1) / TRIALS).every(isReached);

  let cause = 'the arm has too few free joints to go on that way; ask less of the orientation';
  if (limit !== undefined) cause = `${joint} would pass the end of its range, ${rounded(limit)}`;
  else if (spare >= 0) {
    const where =
      endsInside && staysInside() ? 'the arm is at a singularity,' : 'the path leaves the workspace, at a singularity';
    cause = `${where} where ${joint} would have to jump`;
  }
  const more = endsInside ? '' : `. No joint positions reach ${pose} itself`;
  const message = `on the way to ${pose}, with the tool at ${placeOf(arm, q)}: ${cause}${more}`;
  const details = { field: pose, dof: limit === undefined && spare < 0 ? undefined : dof, value: Array.from(q) };
  return new OtgError(limit === undefined ? 'no-solution' : 'position-limit', message, details);
}
