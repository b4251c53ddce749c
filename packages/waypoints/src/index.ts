/**
 * Motion through many points, or along a path within a tolerance.
 *
 * Import it from `typev` or `typev/waypoints`. As a single package it is `@typev/waypoints`.
 *
 * @module waypoints
 */
export type { PathDeviation } from './trajectory/deviation.js';
export { filterWaypoints } from './problem/filter.js';
export { planWaypoints, WaypointPlanner } from './planner.js';
export {
  MAX_WAYPOINTS,
  type SectionLimits,
  type Waypoint,
  type WaypointOptions,
  type WaypointProblem,
} from './problem/problem.js';
export { WaypointTrajectory, type WaypointTrajectoryJson } from './trajectory/trajectory.js';
export { planPath } from './path/planner.js';
export { Arc } from './path/problem/arc.js';
export type { PathOptions, PathPoint, PathProblem } from './path/problem/problem.js';
export { PathTrajectory, type PathTrajectoryJson } from './path/trajectory.js';
