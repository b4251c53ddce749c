export { AxisSolver } from './axis-solver.js';
export type { AxisState, Segment } from './kinematics/cubic.js';
export { blockedIntervals, fastestProfile, profileWithDuration, reachInterval, validateProfile, type AxisProblem } from './one-axis.js';
export { Axis } from './problem/axis.js';
export { describeAxisFault, findAxisFault, type AxisFault } from './problem/axis-fault.js';
export { Extrema } from './profile/extrema.js';
export { profileFromSegments } from './profile/from-segments.js';
export { Profile, type Samples } from './profile/profile.js';

// Building blocks, for planners on top of this package.
export { Clock } from './kinematics/clock.js';
export { Coupling } from './kinematics/coupling.js';
export { Cubic } from './kinematics/cubic.js';
export { Hump } from './kinematics/hump.js';
export { VelocityChange } from './kinematics/velocity-change.js';
export { describeZeroLimit } from './one-axis.js';
export { tidyLimits } from './problem/limits.js';
export { PositionRange } from './problem/position-range.js';
export { ProfileBuilder } from './profile/builder.js';
export { profileFromRows } from './profile/from-segments.js';
export type { SegmentTable } from './profile/segment-table.js';
export { SUM_ROUNDING } from './tolerance.js';
