/**
 * Motion through many points, or along a path within a tolerance.
 *
 * Import it from `typev` or `typev/waypoints`. As a single package it is `@typev/waypoints`.
 *
 * @module waypoints
 */
export { GcodeError } from './gcode/error.js';
export { planGcode, type GcodePlan } from './gcode/plan.js';
export type { GcodeAxis, GcodeEvent, GcodeOptions, GcodePoint, GcodeProgram } from './gcode/program.js';
export { readGcode } from './gcode/read.js';
export { GcodeReader, type GcodePart } from './gcode/reader.js';
export type { GcodeSettings } from './gcode/settings.js';
export { constraintPeaks, type ConstraintPeak, type ConstraintPeaks } from './path/peaks.js';
export { planPath } from './path/planner.js';
export { Arc } from './path/problem/arc.js';
export { Helix } from './path/problem/helix.js';
export type { ByStretch, ConstraintState, PathConstraint } from './path/problem/path-constraint.js';
export type { PathOptions, PathPoint, PathProblem } from './path/problem/problem.js';
export { PathProgress } from './path/problem/progress.js';
export { PathTrajectory, type PathTrajectoryJson } from './path/trajectory.js';
export { MAX_WAYPOINTS } from './shared/checks.js';
export type { PathDeviation } from './shared/deviation.js';
export { WaypointTrajectory, type WaypointTrajectoryJson } from './shared/trajectory.js';
export type { Departure } from './stream/course.js';
export { PathStream, type PathStreamOptions } from './stream/path-stream.js';
export type { StreamPoint, StreamSettings } from './stream/settings.js';
export { StreamPlanner, type AskPlayer, type StreamPlannerOptions } from './stream/stream-planner.js';
export { filterWaypoints } from './waypoints/filter.js';
export { planWaypoints, WaypointPlanner } from './waypoints/planner.js';
export type { SectionLimits, Waypoint, WaypointOptions, WaypointProblem } from './waypoints/problem/problem.js';
