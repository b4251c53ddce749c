// What only a control loop does to a packed problem. As functions, a bundler leaves them out of `plan`.
import type { Axis, Samples } from '@typev/profiles';
import * as layout from '../problem/packed-problem.js';
import { DISABLED, MODE, VELOCITY_CONTROL, type PackedProblem } from '../problem/packed-problem.js';

export function setCurrentState(problem: PackedProblem, { position, velocity, acceleration }: Samples): void {
  const { values, dofs } = problem;
  for (let dof = 0; dof < dofs; dof++) {
    values[dof] = position[dof];
    values[layout.CURRENT_VELOCITY * dofs + dof] = velocity[dof];
    values[layout.CURRENT_ACCELERATION * dofs + dof] = acceleration[dof];
  }
}

/** Stores the velocity and acceleration of the start and of the target, and the limits on acceleration and braking. */
export function storeAxis(problem: PackedProblem, axis: Axis, dof: number): void {
  const { values, dofs } = problem;
  values[layout.CURRENT_VELOCITY * dofs + dof] = axis.v0;
  values[layout.CURRENT_ACCELERATION * dofs + dof] = axis.a0;
  values[layout.TARGET_VELOCITY * dofs + dof] = axis.vf;
  values[layout.TARGET_ACCELERATION * dofs + dof] = axis.af;
  values[layout.MAX_ACCELERATION * dofs + dof] = axis.aMax;
  values[(layout.MAX_ACCELERATION + 1) * dofs + dof] = axis.aMin;
  values[layout.MAX_DECELERATION * dofs + dof] = axis.dMax;
}

/** Takes away the position limits and the period of an axis. False if it had none. */
export function dropRange(problem: PackedProblem, dof: number): boolean {
  const { values, dofs } = problem;
  let hadAny = false;
  for (let row = layout.MIN_POSITION; row <= layout.PERIOD; row++) {
    hadAny ||= Math.abs(values[row * dofs + dof]) !== Infinity;
    values[row * dofs + dof] = Infinity;
  }
  values[layout.MIN_POSITION * dofs + dof] = -Infinity;
  return hadAny;
}

/** Whether going on past the end would change what some axis's target prescribes. */
export function hasMovingTarget(problem: PackedProblem): boolean {
  for (let dof = 0; dof < problem.dofs; dof++) if (!problem.endsSteady(dof) && problem.isEnabled(dof)) return true;
  return false;
}

/** Values that are ignored do not count. */
export function haveSameTarget(problem: PackedProblem, other: PackedProblem): boolean {
  const { values, dofs } = problem;
  for (let dof = 0; dof < dofs; dof++) {
    const mode = values[MODE * dofs + dof];
    if ((mode ^ other.values[MODE * dofs + dof]) & (VELOCITY_CONTROL | DISABLED)) return false;
    if (mode & DISABLED) continue;
    const first = mode & VELOCITY_CONTROL ? layout.TARGET_VELOCITY : layout.TARGET_POSITION;
    for (let row = first; row <= layout.TARGET_ACCELERATION; row++)
      if (values[row * dofs + dof] !== other.values[row * dofs + dof]) return false;
  }
  return true;
}

/** Compares all but the first `skipped` values. */
export function areEqual(problem: PackedProblem, other: PackedProblem, skipped = 0): boolean {
  const { values } = problem;
  const theirs = other.values;
  for (let index = skipped, { length } = values; index < length; index++) {
    // A field that is ignored may hold NaN.
    if (values[index] !== theirs[index] && !(Number.isNaN(values[index]) && Number.isNaN(theirs[index]))) return false;
  }
  return problem.minimumDuration === other.minimumDuration && problem.isDiscrete === other.isDiscrete;
}
