import { scaleAction, type Factors, type ToolAction } from '../control/actions.js';
import type { JointState } from '../control/joint-state.js';
import type { ToolSpeed } from '../control/tool-speed.js';
import type { LoadedArm } from './loaded-arm.js';
import { watchNorms } from './norm-watch.js';
import { fit, type Fit } from './rehearsal.js';

/** Slows a Cartesian motion of the loop as a whole, until the joints can follow. An offset counts from `origin`. */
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
