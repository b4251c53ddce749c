import { OtgError } from '@typev/otg';
import { PathProgress, type PathOptions } from '@typev/waypoints';
import { checkArm, type Arm } from '../arm.js';
import type { ArmTrajectory } from '../planning/joint-path.js';
import type { Trail } from './follower.js';
import type { ToolPathProblem } from './problem.js';
import { readToolPath, type ToolPath } from './read.js';
import { leastDuration, lengthOf, timed } from './timing.js';
import { trailsOf } from './trails.js';

/** The shares of the work that are done after rounding the corners, and after timing that path. */
const [ROUNDED, TIMED] = [0.1, 0.7];
/** A motion needs no rival within this factor of the least duration, or if rounding took out this much noise. */
const NEAR_ENOUGH = 1.05;
const MUCH_SHORTER = 0.9;

/** The duration, with each stretch times its weight. */
const costOf = ({ goals }: ToolPath, { duration, pointTimes }: ArmTrajectory): number =>
  goals.reduce(
    (sum, { onStretch: { timeWeight = 1 } }, k) => sum + (timeWeight - 1) * (pointTimes[k + 1] - pointTimes[k]),
    duration,
  );

function fastest(arm: Arm, path: ToolPath): ArmTrajectory {
  const { progress } = path;
  const timedIn = (from: number, to: number, trails: readonly Trail[]): ArmTrajectory =>
    progress.part(from, to, () => timed(arm, path, trails));

  const { plain, smooth } = progress.part(0, ROUNDED, () => trailsOf(arm, path));
  if (!smooth) return timedIn(ROUNDED, 1, plain);
  let flowing: ArmTrajectory;
  try {
    flowing = timedIn(ROUNDED, TIMED, smooth);
  } catch (error) {
    // Gravity may overload a rounded corner alone, and a start in motion may suit only the given way.
    if (error instanceof OtgError && error.code === 'no-solution') return timedIn(TIMED, 1, plain);
    throw error;
  }
  // The given way has a corner at a start in motion. It seldom holds that, and takes long to find out.
  if (path.rates) return flowing;
  const wasNoisy = lengthOf(path, smooth) < MUCH_SHORTER * lengthOf(path, plain);
  const cost = costOf(path, flowing);
  if ((wasNoisy && cost === flowing.duration) || cost <= NEAR_ENOUGH * leastDuration(arm, path, plain)) return flowing;
  // Near a singularity, rounding a corner can cost the joints more than it saves.
  const rival = timedIn(TIMED, 1, plain);
  return cost < costOf(path, rival) ? flowing : rival;
}

/**
 * The fastest motion found that takes the tool from where `start` has it through some poses, on lines and arcs, within
 * separate tolerances for its position and its orientation. It keeps the limits of `planJointPath` at every instant.
 * `pointTimes` has the start, and then each pose. Throws an OtgError that says where and why if there is none.
 *
 * @param arm The robot with its tool and payload, as from `readUrdf`.
 * @param problem The joints' start, the tool's poses, the tolerances, and the limits that are not the URDF's.
 * @param options As for `planPath`, but an `effort` of 0 stops at every pose.
 * @returns The motion of the joints, with its torques and the tool's speed in `loads`.
 * @example
 * const tolerance = { translation: 1e-4, rotation: 0.02 };
 * const seam = planToolPath(arm, { start, poses, tolerance, maxToolSpeed: 0.1, maxAcceleration: 10, maxJerk: 300 });
 */
export function planToolPath(arm: Arm, problem: ToolPathProblem, options?: PathOptions): ArmTrajectory {
  const progress = new PathProgress(options);
  const trajectory = fastest(arm, readToolPath(checkArm(arm), problem, progress));
  progress.finish();
  return trajectory;
}
