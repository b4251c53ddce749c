/**
 * Motion of one axis, and building blocks for planners.
 *
 * Import it from `typev/profiles`. As a single package it is `@typev/profiles`.
 *
 * @module profiles
 */
import * as axis from './problem/axis.js';
import * as tolerance from './tolerance.js';

export { AxisSolver } from './axis-solver.js';
export type { AxisState, Segment } from './kinematics/cubic.js';
export {
  blockedIntervals,
  fastestProfile,
  profileWithDuration,
  reachInterval,
  validateProfile,
  type AxisProblem,
} from './one-axis.js';
export { Axis } from './problem/axis.js';
export { describeAxisFault, findAxisFault, type AxisFault } from './problem/axis-fault.js';
export { Extrema } from './profile/extrema.js';
export { profileFromSegments, ProfileRecorder } from './profile/from-segments.js';
export { Profile, type Samples } from './profile/profile.js';

// Building blocks, for planners on top of this package.
export type { ClosedForm } from './closed-form/closed-form.js';
export { ClosedForms } from './closed-form/closed-forms.js';
export { Clock } from './kinematics/clock.js';
export { Coupling } from './kinematics/coupling.js';
export { Cubic } from './kinematics/cubic.js';
export { Hump } from './kinematics/hump.js';
export { gainOnRamp, settledVelocity } from './kinematics/settled-velocity.js';
export { SteeredChange } from './kinematics/steered-change.js';
export { VelocityChange } from './kinematics/velocity-change.js';
export { describeZeroLimit } from './one-axis.js';
export { tidyLimits } from './problem/limits.js';
export { PositionRange } from './problem/position-range.js';
export { ProfileBuilder } from './profile/builder.js';
export { profileFromRows } from './profile/from-segments.js';
export { pooledDoubles } from './profile/pool.js';
export type { SegmentTable } from './profile/segment-table.js';

// Copies, because V8 does not fold a constant that the bundle exports, and the solver reads these all the time.
/** The `dMax` of an `Axis` that brakes under its signed limits. */
export const NO_BRAKING_LIMIT: number = axis.NO_BRAKING_LIMIT;

/**
 * The rounding error of a short sum of products, relative to the size of its terms: 8 · `Number.EPSILON`.
 *
 * @example
 * const isAtTarget = Math.abs(position - target) <= SUM_ROUNDING * (Math.abs(position) + Math.abs(target));
 */
export const SUM_ROUNDING: number = tolerance.SUM_ROUNDING;
