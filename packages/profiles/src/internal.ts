export { describeZeroLimit } from './problem/axis-fault.js';
export { endOf, profileFromRecords } from './profile/from-segments.js';
export { tidyLimits } from './problem/limits.js';
export { solverFor } from './one-axis.js';
export { GIVEN, typeCode } from './profile/profile-type.js';
export { ACCELERATION, DURATION, JERK, POSITION, PROFILE_SIZE, RECORD, TO_GO, VELOCITY } from './profile/segment-table.js';
export { ROUNDING } from './tolerance.js';
export { Crossing } from './steering/crossing.js';
export { SpeedChange, type SegmentList } from './kinematics/velocity-change.js';
