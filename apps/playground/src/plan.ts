import type { PlayedProblem, PlayerLimits } from '@typev/otg';
import type { Motion } from '@typev/plot';
import type { WaypointProblem } from '@typev/waypoints';
import type { Track } from './file/track.js';

/** A planned motion, and what the page says of it. It comes from `path` or `problem`, or from a table of poses. */
export interface Plan extends Motion {
  problem?: WaypointProblem;
  /** In place of a `path`: the limits within which its speed can be changed, and a module that plans it. */
  playLimits?: PlayerLimits | PlayedProblem;
  code?: string;
  /** What the last change of the form has done to the duration, in words. */
  cost?: string;
  /** How long the path takes with a stop at every corner. */
  stoppingDuration?: number;
  /** The seconds between the rows of its CSV, if the problem states them. */
  cycleTime?: number;
  /** Of G-code: rows that each have a name and a value, and tables with a header. */
  job?: { overview: string[][]; tables: string[][][] };
  track?: Track;
  /** What was assumed, and what to beware of. */
  notes?: readonly string[];
}

/** Whether `plan` made it, and not a search through waypoints or along a path. */
export const isOneMove = ({ waypointTimes }: Plan): boolean => waypointTimes === undefined;

/** Why there is no plan. `key` is a row or a setting of a form, and `dof` the cell in it. */
export interface Fault {
  key?: string;
  dof?: number;
  message: string;
}
