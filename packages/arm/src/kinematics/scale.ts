// What makes the kinematics independent of an arm's size.
import { TRANSLATION } from '../geometry/transform.js';
import type { Body, Model } from '../model/model.js';

/** The bodies that move the tool, from the tool inward. */
export function carriersOf({ bodies, tool }: Model): Body[] {
  const carriers = [];
  for (let index = tool.body; index > 0; index = bodies[index].parent) carriers.push(bodies[index]);
  return carriers;
}

/** The longest lever of any joint that turns, or else the length of the arm. */
export function leverOf(model: Model): number {
  const { minPosition, maxPosition } = model.limits;
  let lever = Math.hypot(...model.tool.offset.position);
  let longest = 0;
  for (const { origin, slides, dof, multiplier } of carriersOf(model)) {
    const travel = Math.abs(multiplier) * (maxPosition[dof] - minPosition[dof]);
    if (!slides) longest = lever;
    else if (travel < Infinity) lever += travel;
    lever += Math.hypot(...origin.subarray(TRANSLATION, TRANSLATION + 3));
  }
  return longest || lever || 1;
}

/**
 * The length that weighs as much as a radian: the power of ten nearest to that lever. Rounding it keeps the solutions
 * of an arm the same under another tool or calibration.
 */
export const unitOf = (model: Model): number => 10 ** Math.round(Math.log10(leverOf(model)));
