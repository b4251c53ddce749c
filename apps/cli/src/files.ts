/**
 * Reading limits, tables and ROS messages for the planners, and making a JointTrajectory of what they plan. It runs in
 * Node and in a browser.
 *
 * Import it from `typev/files`.
 *
 * @module files
 */
export type { Content, Listeners } from './files/content.js';
export {
  toJointTrajectory,
  type JointTrajectory,
  type JointTrajectoryOptions,
  type Ros1Time,
  type Ros2Time,
} from './files/joint-trajectory.js';
export { readLimits, type Limits, type LimitsOptions, type MoveLimits, type PathLimits } from './files/limits.js';
export { readMotion, type Motion, type MotionOptions } from './files/motion.js';

// What the functions above are made of, and what plans and presents a file as `typev plan` does. These serve the
// command and the playground, speak of flags, and are left out of the declarations.
/** @internal */
export { limitSourceOf, sourceOf } from './files/content.js';
/** @internal */
export { jobOverview, jobTables } from './gcode/summary.js';
/** @internal */
export { formatOf, jobAt, readInput } from './input/read.js';
/** @internal */
export { holdsLimits, mergeLimits, PRESETS } from './limits/read.js';
/** @internal */
export { wideCsv } from './output/csv.js';
/** @internal */
export { motionOf } from './output/motion.js';
/** @internal */
export { planJob } from './planning/plan-job.js';
