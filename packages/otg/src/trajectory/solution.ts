import { internal, Profile } from '@typev/profiles';
import { newValues } from '../problem/packed-problem.js';

/**
 * The contents of a trajectory. A calculation fills a spare one and swaps it in only on success, so that an
 * error leaves the last good trajectory untouched.
 */
export class Solution {
  duration = NaN;
  /** Negative if no axis sets the duration. */
  limitingAxis = -1;
  phaseSynchronized = false;
  /** Whether `problem` holds the input that this solves. */
  hasProblem = false;
  /** The control loop that is following this solution. */
  follower: object | undefined = undefined;
  readonly problem: Float64Array;

  constructor(
    readonly profiles: Profile[],
    /** Whether a calculation can write into `profiles`. */
    readonly reusable: boolean,
  ) {
    this.problem = newValues(profiles.length);
    this.duration = 0;
  }

  static withRoom(dofs: number): Solution {
    const size = internal.PROFILE_SIZE;
    const records = new Float64Array(dofs * size);
    const profiles: Profile[] = [];
    for (let dof = 0; dof < dofs; dof++) profiles.push(new Profile(records.subarray(dof * size, (dof + 1) * size)));
    return new Solution(profiles, true);
  }
}
