/**
 * Any robot arm from its URDF: kinematics, torques, and paths under limits on torque and on the tool's speed.
 *
 * Import it from `typev/arm`. As a single package it is `@typev/arm`.
 *
 * @module arm
 */
export { Arm, type Writable } from './arm.js';
export { Pose } from './geometry/pose.js';
export type {
  Inertial,
  JointDescription,
  JointRatings,
  LinkDescription,
  RobotDescription,
} from './model/description.js';
export type { ArmLimits } from './model/model.js';
export type { ArmOptions } from './model/options.js';
