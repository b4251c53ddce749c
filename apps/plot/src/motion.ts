import type { Limit, Trajectory, Values } from '@typev/otg';
import type { PathProblem } from '@typev/waypoints';
import type { Quantity } from './quantities.js';

export interface Motion {
  trajectory: Trajectory;
  /** One for each axis. */
  names: readonly string[];
  /** In seconds. By default the trajectory's own, if it has any. */
  waypointTimes?: readonly number[];
  /** One for each waypoint. By default they are numbered from 1. */
  waypointLabels?: readonly string[];
  /** The unit of each axis's position, such as 'rad' or 'mm'. */
  units?: readonly (string | undefined)[];
  /** The problem that was given to `planPath`. It adds the plane and the speed. */
  path?: PathProblem<Values>;
  /** If that is G-code, by point: its line, which labels it, and whether a rapid move leads to it. */
  gcode?: { lines: readonly number[]; rapids: readonly boolean[] };
  /** Adds a panel to each axis. In Nm, or in N for an axis whose unit is 'm'. */
  torques?: { at(time: number): readonly number[]; limits(dof: number): readonly Limit[] };
  /** Adds a panel above the axes. In m/s. */
  toolSpeed?: { at(time: number): number; limits: readonly Limit[] };
  /** Beside `toolSpeed`, adds the plane of the tool: its path from the start, and where it is at a time. In m. */
  toolPath?: Pick<PathProblem, 'points' | 'tolerance'> & { at(time: number): ArrayLike<number> };
}

export interface MotionOptions {
  /** The axes to draw; by default all. */
  dofs?: readonly number[];
  /** In pixels; by default from 720 to 1280, by the number of axes. */
  width?: number;
  /** The height to aim for, in pixels. The figure is higher if its panels would otherwise be too low to read. */
  height?: number;
  /** False leaves out the plane of a path. Its speed is then drawn only if there is a feed rate. */
  plane?: boolean;
  /** The figure's first words; by default the duration. */
  title?: string;
  /** The panels of each axis; by default all four. */
  quantities?: readonly Quantity[];
}
