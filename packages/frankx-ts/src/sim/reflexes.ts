// The limits on torques and on what is measured. The bounds are strict, and NaN breaks them all.
import { TRANSLATION, type Transform } from '@typev/arm/core';
import { TORQUE_LIMITS } from '../geometry/masses.js';
import { allowedSpeed, CYCLE, JOINTS, type RobotModel } from '../model.js';
import type { ErrorFlag } from '../protocol/flags.js';
import type { Body } from './body.js';

/** In Nm/s. */
const MAX_TORQUE_RATE = 1000;
/** In rad/s. A measured speed is never 0, so a slower joint counts as at rest. The robot's value is not published. */
const RESTING_SPEED = 0.05;

export function checkTorqueRate(before: Float64Array, after: Float64Array, broken: Set<ErrorFlag>): void {
  const isSmooth = after.every((torque, joint) => Math.abs(torque - before[joint]) / CYCLE < MAX_TORQUE_RATE);
  if (!isSmooth) broken.add('controller_torque_discontinuity');
}

export function checkTorqueRange(torques: Float64Array, broken: Set<ErrorFlag>): void {
  if (!torques.every((torque, joint) => Math.abs(torque) < TORQUE_LIMITS[joint])) broken.add('tau_J_range_violation');
}

export function checkJoints(model: RobotModel, { position, velocity }: Body, broken: Set<ErrorFlag>): void {
  const { minPosition, maxPosition } = model.joints;
  for (let joint = 0; joint < JOINTS; joint++) {
    const q = position[joint],
      v = velocity[joint];
    if (!(q > minPosition[joint] && q < maxPosition[joint])) broken.add('joint_position_limits_violation');
    const allowed = Math.max(allowedSpeed(model, joint, q, v), RESTING_SPEED);
    if (!(Math.abs(v) < allowed)) broken.add('joint_velocity_violation');
  }
}

export function checkRest({ velocity }: Body, broken: Set<ErrorFlag>): void {
  if (!velocity.every((v) => Math.abs(v) < RESTING_SPEED)) broken.add('joint_velocity_violation');
}

/** From the poses before and after a cycle. */
export function checkToolSpeed(model: RobotModel, before: Transform, after: Transform, broken: Set<ErrorFlag>): void {
  const step = (axis: number) => after[TRANSLATION + axis] - before[TRANSLATION + axis];
  const speed = Math.hypot(step(0), step(1), step(2)) / CYCLE;
  if (!(speed < model.translation.maxVelocity)) broken.add('cartesian_velocity_violation');
}
