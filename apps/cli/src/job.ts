import type { Trajectory } from '@typev/otg';
import type { PathProblem, WaypointProblem, WaypointTrajectory } from '@typev/waypoints';
import type { AxisBounds } from './limits/bounds.js';

/** A problem that was read, with what is needed to talk about it in the user's terms. */
export interface Job {
  problem: WaypointProblem;
  name?: string;
  axisNames: readonly string[];
  /** The unit of each axis, where the files tell it. */
  units: readonly (string | undefined)[];
  /** What a table calls its waypoints, as it is written there. */
  waypointLabels?: readonly string[];
  file: string;
  /** What --limits and the flags say of each axis. The problem already keeps it. */
  bounds: readonly AxisBounds[];
  /** Whether the limits are a robot's, in radians and metres. */
  isMetric: boolean;
  /** Whether it was read from bare points: a table or a JointTrajectory. */
  isTable?: boolean;
  /** Why its positions may be in another unit. */
  doubt?: string;
  /** Where in the input a field of the problem stands, or one entry of it. */
  placeOf(field?: string, index?: number): string;
}

export interface Result extends Job {
  trajectory: Trajectory;
  /** The same trajectory, if it goes through waypoints or along a path. */
  path?: WaypointTrajectory;
  /** What was given to `planPath`, if the motion follows a path. */
  followed?: PathProblem;
}
