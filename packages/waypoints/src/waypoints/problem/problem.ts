import type { LimitField, Problem, Values } from '@typev/otg';
import type { WaypointTrajectory } from '../../shared/trajectory.js';

/** A waypoint that says more than its position. What it leaves open is chosen for the shortest motion. */
export interface Waypoint {
  /** One number per axis. */
  position: ArrayLike<number>;
  /** The velocity with which to pass it. Default: the planner chooses. */
  velocity?: Values;
  /** The acceleration with which to pass it. Default: the planner chooses. */
  acceleration?: Values;
  /** Come to rest here. */
  stop?: boolean;
  /** Come to rest here, and stay for this long. */
  dwell?: number;
}

/** Limits that replace the problem's own in one section. */
export type SectionLimits = Pick<Problem, LimitField>;

/**
 * A move through waypoints. With n of them there are n + 1 sections: section k ends at waypoint k, and the last at the
 * target. Of the settings of `plan`, it refuses `maxDeceleration`, `softTargetVelocity`, velocity control, and any
 * `synchronization` but 'time' and 'phase'.
 */
export interface WaypointProblem extends Problem {
  /** The waypoints between the start and the target, in order. */
  intermediatePositions?: readonly (ArrayLike<number> | Waypoint)[];
  /** The least seconds for each section. A dwell is not counted toward them. */
  sectionMinimumDurations?: ArrayLike<number>;
  /** For each section, the limits that replace the problem's there, or null. */
  sectionLimits?: readonly (SectionLimits | null | undefined)[];
}

/** How hard to search, and from where. */
export interface WaypointOptions {
  /** 0 stops at every waypoint, 1 (the default) optimises, and each step up to 100 adds a search from another guess. */
  effort?: number;
  /** An earlier trajectory through the same waypoints, whose states there are the first guess. For replanning. */
  previous?: WaypointTrajectory;
}
