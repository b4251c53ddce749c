import type { Axis } from './axis.js';

/** The inverse of the shortest ramp, in seconds. The squares of much shorter ones would underflow. */
const STEEPEST = 1e50;

export function hasOrdinaryLimits({ vMax, vMin, aMax, aMin, jMax }: Axis): boolean {
  return vMax > 0 && vMin < 0 && aMax > 0 && aMin < 0 && jMax > 0 && jMax < STEEPEST * aMax && jMax < STEEPEST;
}

/**
 * Rewrites valid limits that formulas would trip over, without allowing any motion that they forbid: a zero gets the
 * sign of its side, and a huge jerk is lowered until its ramps take 1e-50 s. An `AxisSolver` does this itself.
 */
export function tidyLimits(axis: Axis): void {
  // The sign of a zero decides the sign of what is divided by it.
  axis.vMax = Math.abs(axis.vMax);
  axis.vMin = -Math.abs(axis.vMin);
  axis.aMax = Math.abs(axis.aMax);
  axis.aMin = -Math.abs(axis.aMin);
  axis.jMax = Math.abs(axis.jMax);
  axis.dMax += 0;
  if (axis.jMax === Infinity) return;
  // A stand-in for "no limit", such as Number.MAX_VALUE, becomes a jerk that is just as instant.
  const byAcceleration = STEEPEST * Math.max(axis.aMax, -axis.aMin, axis.dMax, Math.abs(axis.a0));
  const speed = Math.max(axis.vMax, -axis.vMin, Math.abs(axis.v0), Math.abs(axis.a0) / STEEPEST);
  const byVelocity = axis.velocityControl ? 0 : STEEPEST * STEEPEST * speed;
  if (byAcceleration > 0 && byAcceleration < axis.jMax) axis.jMax = byAcceleration;
  if (byVelocity > 0 && byVelocity < axis.jMax) axis.jMax = byVelocity;
}
