import { checkFields, OtgError } from '@typev/otg';
import type { PathOptions } from '@typev/waypoints';
import { checkArm, type Arm } from '../arm.js';
import type { ArmTrajectory } from '../planning/joint-path.js';
import type { ToolPathProblem } from './problem.js';
import { readToolPath } from './read.js';
import { leastDuration, lengthOf, timed } from './timing.js';
import { trailsOf } from './trails.js';

/** The shares of the work that are done after rounding the corners, and after timing that path. */
const [ROUNDED, TIMED] = [0.1, 0.7];
/** A motion needs no rival within this factor of the least duration, or if rounding took out this much noise. */
const NEAR_ENOUGH = 1.05;
const MUCH_SHORTER = 0.9;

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
  checkFields('options', options, ['effort', 'onProgress'], 'options.');
  const { effort, onProgress } = options;
  const between = (from: number, to: number): PathOptions => ({
    effort,
    onProgress: typeof onProgress === 'function' ? (share) => onProgress(share * to + (1 - share) * from) : onProgress,
  });

  const { plain, smooth } = trailsOf(arm, path, { ...between(0, ROUNDED), effort: effort === 0 ? 0 : 1 });
  if (!smooth) return timed(arm, path, plain, between(ROUNDED, 1));
  let flowing: ArmTrajectory | undefined;
  try {
    flowing = timed(arm, path, smooth, between(ROUNDED, TIMED));
  } catch (error) {
    // Gravity may overload a rounded corner alone.
    if (!(error instanceof OtgError && error.code === 'no-solution')) throw error;
  }
  const wasNoisy = lengthOf(smooth) < MUCH_SHORTER * lengthOf(plain);
  if (flowing && (wasNoisy || flowing.duration <= NEAR_ENOUGH * leastDuration(arm, path, plain))) {
    onProgress?.(1);
    return flowing;
  }
  // Near a singularity, rounding a corner can cost the joints more than it saves.
  const rival = timed(arm, path, plain, between(TIMED, 1));
  return flowing && flowing.duration < rival.duration ? flowing : rival;
}
