// The entry that runs anywhere: nothing behind it may use a Node API.
export { FrankaError, type FrankaErrorCode } from './errors.js';
export { Kinematics, type InverseOptions } from './geometry/kinematics.js';
export { Pose } from './geometry/pose.js';
export { robotModel, type JointLimits, type ModelName, type RobotModel } from './model.js';
