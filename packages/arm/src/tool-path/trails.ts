// From a path of the tool to one of the joints.
import type { PathOptions } from '@typev/waypoints';
import type { Arm } from '../arm.js';
import { Follower, MISS_SHARE, type Drift, type Halt, type Trail } from './follower.js';
import type { ToolPath } from './read.js';
import { refusal, solutionAt } from './refusal.js';
import { rounded, ROUNDING_SHARE } from './rounding.js';
import { stretchesOf, type Stretch } from './stretches.js';

/** How hard spare joints are drawn on each further try, where their least change led nowhere. */
const DRIFT_GAINS = [0.5, 2, 6];

/** Throws an OtgError if the joints cannot follow the path as it is given. */
export function trailsOf(arm: Arm, path: ToolPath, options: PathOptions): Trail[] {
  const { space, start, goals, joints } = path;
  const given = stretchesOf(space, start, arm.pose(start), goals);
  const follower = new Follower(space, joints);
  const tolerances = goals.map(({ tolerance }) => tolerance);
  const follow = (stretches: readonly Stretch[], used: number, drift?: Drift): Trail[] | Halt =>
    follower.follow(start, stretches, tolerances, 1 - MISS_SHARE - used, drift);

  /** Where the joints halt, spare ones are drawn toward a solution beyond that place, or to the middle of their range. */
  function withDrift(first: Halt): [Trail[], Drift] {
    let halt = first;
    const wayOut = (): number[] | undefined => solutionAt(arm, space, given[halt.stretch].at(1), halt.q);
    const middle = joints.map(({ pMin, pMax }, dof) => (pMax - pMin < Infinity ? (pMin + pMax) / 2 : start[dof]));
    for (const gain of follower.spare > 0 ? DRIFT_GAINS : []) {
      const toward = wayOut();
      if (!toward) break;
      for (const drift of [
        { toward, gain, until: halt.stretch },
        { toward: middle, gain, until: Infinity },
      ]) {
        const result = follow(given, 0, drift);
        if (Array.isArray(result)) return [result, drift];
        if (result.stretch > halt.stretch) halt = result;
      }
    }
    throw refusal(arm, halt, follower.spare, wayOut() !== undefined);
  }

  const plain = follow(given, 0);
  const [trails, drift] = Array.isArray(plain) ? [plain] : withDrift(plain);
  if (options.effort === 0 || goals.slice(0, -1).every(({ stops }) => stops)) return trails;
  // A rounded path may leave what a few joints can reach, or a range that the given one runs along.
  const smooth = follow(rounded(path, given, options), ROUNDING_SHARE, drift);
  return Array.isArray(smooth) ? smooth : trails;
}
