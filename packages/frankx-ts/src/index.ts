/**
 * Driving a Franka Panda or FR3 from Node.
 *
 * Import it from `typev/frankx-ts`. As a single package it is `@typev/frankx-ts`.
 *
 * @module frankx-ts
 */
export { Gripper, type GraspOptions, type GripperMoveOptions } from './client/gripper.js';
export type { RobotEvents } from './client/events.js';
export type { ConnectionOptions } from './client/link.js';
export type { RobotState } from './client/robot-state.js';
export { Robot, type MoveOptions, type MoveResult, type RobotOptions } from './client/robot.js';
export type { Load, Thresholds } from './client/settings.js';
export type { Frame } from './control/actions.js';
export { CommandError, ConnectionError, ReflexError } from './errors.js';
export * from './kinematics.js';
export {
  CartesianMotion,
  CartesianVelocityMotion,
  CartesianWaypointMotion,
  type CartesianMotionOptions,
  type CartesianVelocityOptions,
  type CartesianWaypoint,
  type CartesianWaypointOptions,
} from './motion/cartesian-motions.js';
export { Measure, type Condition } from './motion/conditions.js';
export {
  CartesianImpedanceMotion,
  type CartesianGains,
  type CartesianImpedanceOptions,
  type NullSpace,
  type ToolForce,
  type ToolGain,
} from './motion/impedance/cartesian-impedance-motion.js';
export type { ImpedanceOptions, JointGains } from './motion/impedance/impedance-motion.js';
export { JointImpedanceMotion, type JointImpedanceOptions } from './motion/impedance/joint-impedance-motion.js';
export {
  JointMotion,
  JointVelocityMotion,
  JointWaypointMotion,
  type JointMotionOptions,
  type JointWaypoint,
  type JointWaypointOptions,
  type VelocityMotionOptions,
} from './motion/joint-motions.js';
export {
  HoldMotion,
  Reaction,
  StopMotion,
  type Dynamics,
  type Motion,
  type MotionOptions,
  type ReactionEvent,
} from './motion/motion.js';
export { TrackingMotion, type TrackingOptions } from './motion/tracking-motion.js';
export type { ErrorFlag } from './protocol/flags.js';
export type { GripperState } from './protocol/gripper.js';
export type { RobotMode } from './protocol/state-packet.js';
