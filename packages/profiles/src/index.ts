export { Axis } from './problem/axis.js';
export { describeAxisFault, findAxisFault, type AxisFault } from './problem/axis-fault.js';
export { AxisSolver } from './axis-solver.js';
export { Extrema } from './profile/extrema.js';
export { profileFromSegments } from './profile/from-segments.js';
export {
  blockedIntervals,
  fastestProfile,
  profileWithDuration,
  reachInterval,
  validateProfile,
  type AxisProblem,
} from './one-axis.js';
export { Profile, type AxisState, type Samples, type Segment } from './profile/profile.js';

/** @internal What the other TypeV packages need beyond the public names. It may change in any release. */
export * as internal from './internal.js';
