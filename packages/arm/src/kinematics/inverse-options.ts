import { checkFields, checkMagnitude, checkPoint, invalidInput } from '@typev/otg';
import { checkLocks } from '../checks.js';
import { checkPose, transformOf, type Pose } from '../geometry/pose.js';
import type { Transform } from '../geometry/transform.js';
import type { Model } from '../model/model.js';
import type { Orientation } from './chain.js';

/** What `Arm.inverse` must match, and which solution it picks. */
export interface InverseOptions {
  /** The joint positions to stay near, such as the present ones. By default the middle of each range. */
  seed?: ArrayLike<number>;
  /** By default 'full'. Five joints can mostly match 'axis', and three 'free'. */
  orientation?: Orientation;
  /** By name: joints that must be at a given position. */
  lockedAt?: Readonly<Record<string, number>>;
  /**
   * By how much, in m and rad, the tool may miss a pose that it cannot reach exactly, such as a rounded one with fewer
   * than six joints. By default 1e-9 of the arm's size, and 1e-9 rad.
   */
  tolerance?: { translation?: number; rotation?: number };
}

/** A pose and its options, checked. */
export interface Goal {
  target: Transform;
  seed: Float64Array;
  orientation: Orientation;
  /** The ranges. That of a locked joint is its position. */
  min: Float64Array;
  max: Float64Array;
  translation: number;
  rotation: number;
}

const TOLERANCE = 1e-9;

export function goalOf({ joints, limits }: Model, unit: number, pose: Pose, options: InverseOptions): Goal {
  const target = transformOf(checkPose('pose', pose));
  checkFields('options', options, ['seed', 'orientation', 'lockedAt', 'tolerance']);
  const [min, max] = [Float64Array.from(limits.minPosition), Float64Array.from(limits.maxPosition)];
  const middle = min.map((low, dof) => (max[dof] - low < Infinity ? (low + max[dof]) / 2 : 0));
  const { seed: given = middle, orientation = 'full', lockedAt = {}, tolerance = {} } = options;
  checkPoint('seed', given, joints.length);
  if (!['full', 'axis', 'free'].includes(orientation))
    throw invalidInput('orientation', orientation, "must be 'full', 'axis' or 'free'");
  checkFields('tolerance', tolerance, ['translation', 'rotation'], 'tolerance.');

  const seed = Float64Array.from(given);
  for (const [name, position] of checkLocks(lockedAt)) {
    const names = joints.map((joint) => joint.name);
    const dof = names.indexOf(name);
    if (dof < 0) throw invalidInput('a name in lockedAt', name, `the joints are ${names.join(', ')}`);
    if (position < min[dof] || position > max[dof])
      throw invalidInput(`lockedAt.${name}`, position, `its range is from ${min[dof]} to ${max[dof]}`);
    seed[dof] = min[dof] = max[dof] = position;
  }
  const translation = checkMagnitude('tolerance.translation', tolerance.translation ?? TOLERANCE * unit);
  const rotation = checkMagnitude('tolerance.rotation', tolerance.rotation ?? TOLERANCE);
  return { target, seed, orientation, min, max, translation, rotation };
}
