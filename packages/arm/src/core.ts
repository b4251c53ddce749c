/**
 * An arm and its planners without the XML parser, and transforms for control loops. Those work in the caller's typed
 * arrays and do not check them. The array `out` that a function writes into may be one of its inputs.
 *
 * Import it from `typev/arm/core`, or from `@typev/arm/core` with the single package.
 *
 * @module arm/core
 */
// Exporting the classes here too gives them a chunk apart from the parser's, which a bundler can then leave out.
export { Arm } from './arm.js';
export { PoseError } from './geometry/pose-error.js';
export { Pose, transformOf } from './geometry/pose.js';
export {
  displace,
  displacement,
  getRotation,
  identity,
  invert,
  isRigid,
  multiply,
  orthonormalize,
  rotateTwist,
  setRotation,
  TRANSLATION,
  type Transform,
} from './geometry/transform.js';
export type { Chain } from './kinematics/chain.js';
export { planJointPath } from './planning/joint-path.js';
export { ToolRate } from './planning/tool-rate.js';
export { planToolPath } from './tool-path/planner.js';
