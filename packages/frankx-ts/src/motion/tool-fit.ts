// Fits a Cartesian motion of the loop to the joints: by slowing it as a whole, or by moving the elbow.
import { scaleAction, type CartesianAction, type Factors, type ToolAction } from '../control/actions.js';
import type { JointState } from '../control/joint-state.js';
import type { ToolSpeed } from '../control/tool-speed.js';
import { ELBOW_JOINT } from '../model.js';
import type { LoadedArm } from './loaded-arm.js';
import { watchNorms } from './norm-watch.js';
import { fit, type Fit } from './rehearsal.js';

/** In rad: the turns of joint 3 that are tried, each both ways. */
const ELBOW_TURNS = [0.05, 0.1, 0.2, 0.3, 0.45, 0.6, 0.8, 1, 1.3, 1.6, 2];
/** A radian of such a turn must save this many times the motion's duration. */
const TURN_COST = 1;

/** An offset counts from `origin`. */
export function fitTool(arm: LoadedArm, action: ToolAction, start: JointState, origin = start, tool?: ToolSpeed): Fit {
  const { generators } = arm;
  const fixedVelocity = action.kind === 'cartesianVelocity';
  const generate = (scale: Factors) => {
    const candidate = scaleAction(action, scale);
    // Of a velocity without end, the ramps are rehearsed and the rest is left to the guard in the loop.
    if (candidate.kind === 'cartesianVelocity' && candidate.hold === Infinity) candidate.hold = 0;
    const generator = generators.startCartesian(candidate, start, origin);
    const breaksNorms = watchNorms(generator, generators.bounds, action.factors);
    // Gentler ramps would carry a velocity motion farther, so its torques do not count.
    return { generator, breaksNorms, tool, arm: fixedVelocity ? undefined : arm };
  };
  return fit(generate, start, generators.bounds, action.factors, { fixedVelocity });
}

/** The action with a small turn of joint 3 that makes it possible from rest, and quick, if there is one. */
export function withElbow(arm: LoadedArm, action: CartesianAction, start: JointState): CartesianAction | undefined {
  const from = action.target.relative ? 0 : start.position[ELBOW_JOINT];
  let [best, least]: [CartesianAction | undefined, number] = [undefined, Infinity];
  for (const turn of ELBOW_TURNS.flatMap((size) => [size, -size])) {
    const turned = { ...action, target: { ...action.target, elbow: from + turn } };
    const { problem, duration } = fitTool(arm, turned, start);
    const cost = duration * (1 + TURN_COST * Math.abs(turn));
    if (problem === undefined && cost < least) [best, least] = [turned, cost];
  }
  return best;
}
