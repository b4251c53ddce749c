/**
 * Transforms and kinematics for control loops. They work in the caller's typed arrays and do not check them. The array
 * `out` that a function writes into may be one of its inputs.
 *
 * Import it from `typev/arm/realtime`, or from `@typev/arm/realtime` with the single package.
 *
 * @module arm/realtime
 */
export { transformOf } from './geometry/pose.js';
export {
  displace,
  displacement,
  identity,
  invert,
  isRigid,
  multiply,
  orthonormalize,
  rotateTwist,
  TRANSLATION,
  type Transform,
} from './geometry/transform.js';
export type { Chain } from './kinematics/chain.js';
