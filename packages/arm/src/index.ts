/**
 * Any robot arm from its URDF: kinematics, torques, and paths under limits on torque and on the tool's speed.
 *
 * Import it from `typev/arm`. As a single package it is `@typev/arm`.
 *
 * @module arm
 */
export { Arm, type Writable } from './arm.js';
export { PoseError } from './geometry/pose-error.js';
export { Pose } from './geometry/pose.js';
export type { Orientation } from './kinematics/chain.js';
export type { InverseOptions } from './kinematics/inverse-options.js';
export type {
  Inertial,
  JointDescription,
  JointRatings,
  LinkDescription,
  RobotDescription,
} from './model/description.js';
export type { ArmLimits } from './model/limits.js';
export type { ArmOptions } from './model/options.js';
export {
  planJointPath,
  type ArmTrajectory,
  type JointPathPoint,
  type JointPathProblem,
} from './planning/joint-path.js';
export { Loads, type LoadLimits } from './planning/loads.js';
export { ToolRate } from './planning/tool-rate.js';
export { planToolPath } from './tool-path/planner.js';
export type { ToolPathPose, ToolPathProblem, ToolTolerance } from './tool-path/problem.js';
export { readUrdf, type UrdfOptions } from './urdf/read-urdf.js';
