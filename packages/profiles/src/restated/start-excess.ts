import type { Axis } from '../problem/axis.js';

/** A state that was sampled on the border of a limit is beyond it by less than this share. */
export const ON_BORDER = 1e-12;

/** Whether the start is beyond a velocity limit, or bound to pass one. */
export function startsTooFast({ v0, a0, vMax, vMin, jMax, velocityControl }: Axis): boolean {
  const v = v0 * (1 - ON_BORDER);
  const settled = v + (a0 !== 0 && jMax < Infinity ? (a0 * Math.abs(a0) * (1 - ON_BORDER)) / (2 * jMax) : 0);
  return !velocityControl && (Math.max(v, settled) > vMax || Math.min(v, settled) < vMin);
}

/** The same for any limit. */
export function startsBeyondLimits(axis: Axis): boolean {
  const { v0, a0, dMax, jMax } = axis;
  const size = jMax < Infinity ? Math.abs(a0) * (1 - ON_BORDER) : 0;
  const speedingUp = a0 > 0 ? axis.aMax : -axis.aMin;
  const brakes = axis.hasBrakingLimit && Math.sign(a0) * v0 < 0;
  // What is left of the acceleration at zero velocity, if the axis lets go of it at once.
  const left = brakes ? Math.sqrt(Math.max(0, size * size - 2 * jMax * Math.abs(v0))) : size;
  return left > speedingUp || (brakes && size > dMax) || startsTooFast(axis);
}
