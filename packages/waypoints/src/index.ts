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
