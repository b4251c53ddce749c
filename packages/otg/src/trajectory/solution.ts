import { pooledDoubles, Profile } from '@typev/profiles';
import { PackedProblem } from '../problem/packed-problem.js';
import type { LimitChange } from './timed-limits.js';

/**
 * The contents of a trajectory. A calculation fills a spare one and swaps it in only on success, so that an
 * error leaves the last good trajectory untouched.
 */
export class Solution {
  duration = NaN;
  /** Negative if no axis sets the duration. */
  limitingAxis = -1;
  phaseSynchronized = false;
  /** Whether closed forms wrote every profile, and nothing has changed one since. */
  isClosedForm = false;
  /** Whether `problem` holds the input that this solves. */
  hasProblem = false;
  /** The limits that the motion was planned under, unless `problem` tells them. */
  limits: readonly LimitChange[] | undefined = undefined;
  /** The control loop that is following this solution. */
  follower: object | undefined = undefined;
  readonly problem = new PackedProblem(this.profiles.length, pooledDoubles);

  constructor(
    readonly profiles: Profile[],
    /** Whether a calculation can write into `profiles`. */
    readonly reusable: boolean,
  ) {
    this.duration = 0;
  }

  static withRoom(dofs: number): Solution {
    return new Solution(Profile.list(dofs), true);
  }
}
