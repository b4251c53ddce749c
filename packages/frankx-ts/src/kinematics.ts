/**
 * Poses and kinematics of the Franka arms. Nothing behind this entry uses a Node API, so it also runs in a browser.
 *
 * Import it from `typev/frankx-ts/kinematics`, or from `@typev/frankx-ts/kinematics` with the single package.
 *
 * @module frankx-ts/kinematics
 */
export { Pose } from '@typev/arm/core';
export { FrankaError, type FrankaErrorCode } from './errors.js';
export { Kinematics, type InverseOptions } from './geometry/kinematics.js';
export { linkMasses } from './geometry/masses.js';
export { robotModel, type JointLimits, type ModelName, type RobotModel } from './model.js';
