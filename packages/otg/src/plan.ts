import { invalid } from './errors.js';
import { Input } from './problem/input.js';
import { Otg } from './loop/otg.js';
import { dofsOf, type Problem } from './problem/problem.js';
import { Trajectory } from './trajectory/trajectory.js';

/** Setting up costs more than planning, so the last small generator is kept. */
const MAX_KEPT_DOFS = 64;
let kept: { otg: Otg; input: Input } | undefined;

/** The cycle time of a problem. One that is continuous does not use it. */
export function cycleTimeOf({ cycleTime, durationDiscretization }: Pick<Problem, 'cycleTime' | 'durationDiscretization'>): number {
  if (cycleTime === undefined && durationDiscretization === 'discrete') {
    throw invalid('cycleTime', cycleTime, 'a discrete duration needs it');
  }
  return cycleTime ?? 1;
}

/** Plans one motion. Throws an OtgError that says what to change. */
export function plan(problem: Problem): Trajectory {
  const dofs = dofsOf(problem);
  const cycleTime = cycleTimeOf(problem);
  const reusable = kept?.otg.dofs === dofs && kept.otg.cycleTime === cycleTime ? kept : undefined;
  // Taken out while in use, since a getter of `problem` could plan too.
  kept = undefined;
  const { otg, input } = reusable ?? { otg: new Otg(dofs, cycleTime), input: new Input(dofs) };
  const trajectory = new Trajectory(dofs);
  if (otg.calculate(input.assign(problem), trajectory) !== 'working') throw otg.error;
  if (dofs <= MAX_KEPT_DOFS) kept = { otg, input };
  return trajectory;
}
