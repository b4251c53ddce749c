// From a path of the tool to one of the joints.
import type { Arm } from '../arm.js';
import { Follower, type Drift, type Halt, type Trail } from './follower.js';
import type { ToolTolerance } from './problem.js';
import type { ToolPath } from './read.js';
import { refusal, solutionAt } from './refusal.js';
import { rounded } from './rounding.js';
import { stretchesOf } from './stretches.js';

/** How hard spare joints are drawn on each further try, where their least change led nowhere. */
const DRIFT_GAINS = [0.5, 2, 6];

/** The share of a tolerance that the joints get, where corners are rounded first. */
const JOINTS_SHARE = 0.35;
/** Joints that move the tool by one lever can hardly turn it by more radians than this. */
const TURN_PER_LEVER = 4;

/** A tolerance as one for rounding the corners and one for the joints, who get no more rotation than they can use. */
function split({ translation, rotation }: ToolTolerance, lever: number): ToolTolerance[] {
  const shift = JOINTS_SHARE * translation;
  const turn = rotation && Math.min(JOINTS_SHARE * rotation, (TURN_PER_LEVER * shift) / lever);
  return [
    { translation: translation - shift, rotation: rotation && turn && rotation - turn },
    { translation: shift, rotation: turn },
  ];
}

/** Along the path as it is given, and with its corners rounded. Throws an OtgError if the first cannot be followed. */
export function trailsOf(arm: Arm, path: ToolPath): { plain: Trail[]; smooth?: Trail[] } {
  const { space, start, goals, joints, progress } = path;
  const given = stretchesOf(path, arm.pose(start));
  const follower = new Follower(space, joints, progress);
  const tolerances = goals.map(({ tolerance }) => tolerance);
  const follow = (drift?: Drift): Trail[] | Halt => follower.follow(start, given, tolerances, drift);

  /** Where the joints halt, spare ones are drawn toward a solution further on, or to the middle of their range. */
  function withDrift(first: Halt): [Trail[], Drift] {
    let halt = first;
    const middle = joints.map(({ pMin, pMax }, dof) => (pMax - pMin < Infinity ? (pMin + pMax) / 2 : start[dof]));
    for (const gain of follower.spare > 0 ? DRIFT_GAINS : []) {
      const toward = solutionAt(arm, path, given[halt.stretch], halt, 1);
      if (!toward) break;
      for (const drift of [
        { toward, gain, until: halt.stretch },
        { toward: middle, gain, until: Infinity },
      ]) {
        const result = follow(drift);
        if (Array.isArray(result)) return [result, drift];
        if (result.stretch > halt.stretch) halt = result;
      }
    }
    throw refusal(arm, path, given[halt.stretch], halt, follower.spare);
  }

  const first = follow();
  const [plain, drift] = Array.isArray(first) ? [first] : withDrift(first);
  // A start in motion is a corner too.
  const hasCorners = path.rates ? goals.length > 0 : goals.slice(0, -1).some(({ stops }) => !stops);
  if (progress.options.effort === 0 || !hasCorners) return { plain };
  const parts = tolerances.map((whole) => split(whole, space.lever));
  const [forRounding, forJoints] = [0, 1].map((k) => parts.map((both) => both[k]));
  // A rounded path may leave what a few joints can reach, or a range that the given one runs along.
  const smooth = follower.follow(start, rounded(arm, path, given, forRounding), forJoints, drift);
  return Array.isArray(smooth) ? { plain, smooth } : { plain };
}
