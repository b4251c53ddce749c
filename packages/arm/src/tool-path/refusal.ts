import { OtgError } from '@typev/otg';
import type { Arm } from '../arm.js';
import { Pose } from '../geometry/pose.js';
import type { Halt } from './follower.js';
import type { ToolSpace } from './space.js';

const rounded = (value: number): number => Number(value.toFixed(4));

export const placeOf = (arm: Arm, q: ArrayLike<number>): string => `(${arm.pose(q).position.map(rounded).join(', ')})`;

/** Joint positions within the ranges, and near a seed, for some coordinates. */
export function solutionAt(
  arm: Arm,
  space: ToolSpace,
  coordinates: ArrayLike<number>,
  seed: Float64Array,
): number[] | undefined {
  const [x, y, z, ...attitude] = Array.from(coordinates).slice(0, space.jointsAt);
  const { orientation } = space;
  // Any orientation with that z axis will do: the half turn about the line midway between it and the root's.
  const about = (): number[] =>
    attitude[2] > -0.999999 ? [attitude[0], attitude[1], attitude[2] + 1, 0] : [1, 0, 0, 0];
  const quaternion = orientation === 'full' ? attitude : orientation === 'axis' ? about() : [0, 0, 0, 1];
  const lockedAt = Object.fromEntries(space.led.map((dof, k) => [arm.joints[dof], coordinates[space.jointsAt + k]]));
  try {
    return arm.inverse(Pose.fromQuaternion([x, y, z], quaternion), { seed, orientation, lockedAt });
  } catch (error) {
    if (error instanceof OtgError) return undefined;
    throw error;
  }
}

/**
 * Says where a path cannot be followed, and why.
 * @param isReachable whether the pose that the stretch leads to has a solution of its own.
 */
export function refusal(arm: Arm, { stretch, q, dof, limit }: Halt, spare: number, isReachable: boolean): OtgError {
  const joint = arm.joints[dof];
  const unreachable = isReachable ? '' : `. No joint positions reach poses[${stretch}] itself`;
  const cause =
    limit !== undefined
      ? `${joint} would pass the end of its range, ${limit}`
      : spare < 0
        ? 'the arm has too few free joints to go on that way; ask less of the orientation'
        : isReachable
          ? `the arm is at a singularity, where ${joint} would have to jump`
          : `the path leaves the workspace, at a singularity where ${joint} would have to jump`;
  const message = `on the way to poses[${stretch}], with the tool at ${placeOf(arm, q)}: ${cause}${unreachable}`;
  return new OtgError(limit === undefined ? 'no-solution' : 'position-limit', message, {
    field: `poses[${stretch}]`,
    dof: limit === undefined && spare < 0 ? undefined : dof,
    value: Array.from(q),
  });
}
