import type { Penalty } from './penalty.js';
import type { RouteProgram } from './program.js';

/**
 * Bends a straight step from `from` to `to` so that it runs the same path on a warped clock.
 *
 * Between close waypoints, velocity × duration must equal the displacement almost exactly, and a straight step
 * leaves that curved sliver at once. Scaling time by 1 + e(t) turns v into v/(1 + e) and a into
 * (a − v·e′/(1 + e))/(1 + e)². The step already holds these to first order, so only the rest is added.
 */
export function warp(program: RouteProgram, from: Float64Array, to: Float64Array, penalty: Penalty): void {
  const { dofs, sections, stride, sides } = program;
  for (let node = 0; node <= sections; node++) {
    const previous = Math.max(node - 1, 0);
    const next = Math.min(node, sections - 1);
    const before = from[program.timeIndex(previous)];
    const after = from[program.timeIndex(next)];
    const growthBefore = to[program.timeIndex(previous)] / before - 1;
    const growthAfter = to[program.timeIndex(next)] / after - 1;
    const growth = (growthBefore * after + growthAfter * before) / (before + after);
    const rate = (2 * (growthAfter - growthBefore)) / (before + after);
    const slowing = 1 / (1 + growth);
    for (let dof = 0; dof < dofs; dof++) {
      const at = node * stride + 2 * dof;
      const velocity = to[at] + growth * from[at];
      if (penalty.lets(at)) to[at] = velocity * slowing;
      if (!penalty.lets(at + 1)) continue;
      // A section with time to swing the acceleration from limit to limit does not tie it down.
      const { ramp, push, pull } = sides[next * dofs + dof][0];
      const swings = ramp > 0 ? Math.min(before, after) / (ramp * (push + pull)) : Infinity;
      const acceleration = to[at + 1] + 2 * growth * from[at + 1] + rate * from[at];
      const warped = (acceleration - velocity * rate * slowing) * slowing * slowing;
      to[at + 1] += (warped - to[at + 1]) / (1 + swings * swings);
    }
  }
}
