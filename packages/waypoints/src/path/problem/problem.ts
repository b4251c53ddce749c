import type { LimitField, Problem, Values } from '@typev/otg';
import type { PathConstraint } from './path-constraint.js';

/** The work on a path grows with the cube of its axes. */
export const MAX_PATH_DOFS = 100;

/** A point that says more than its position. The stretch of a point is the line or arc that leads to it. */
export interface PathPoint {
  /** One number per axis. */
  position: ArrayLike<number>;
  /** Replaces the problem's on this point's stretch. */
  tolerance?: number;
  /** Replaces the problem's on this point's stretch. */
  maxSpeed?: number;
  /** The share of the problem's acceleration limits that holds on this point's stretch: above 0, at most 1. */
  accelerationFactor?: number;
  /** The same for the jerk limits. */
  jerkFactor?: number;
  /** Makes the stretch a circular arc through this position. */
  via?: ArrayLike<number>;
  /** Pass through the point itself, without stopping for it. */
  exact?: boolean;
  /** Come to rest on the point. */
  stop?: boolean;
  /** Come to rest on the point, and stay for this many seconds. */
  dwell?: number;
}

/** A path to follow from rest to rest. The limits are those of `plan`; `maxSpeed` makes `maxVelocity` optional. */
export interface PathProblem extends Pick<Problem, LimitField> {
  /** The path from its start to its end. Each point is one number per axis, or a `PathPoint`. */
  points: readonly (ArrayLike<number> | PathPoint)[];
  /** The greatest Euclidean distance from the path. 0 stops at every corner. */
  tolerance: number;
  /** A limit on the length of the velocity vector: a feed rate. */
  maxSpeed?: number;
  /** For axes that wrap. They take the shorter way from point to point. */
  period?: Values;
  /** Limits from a model of your own. They add to the others. */
  constraints?: readonly PathConstraint[];
}

/** How hard to search, and whom to tell. */
export interface PathOptions {
  /** 0 stops at every corner and 1 (the default) optimises. Each step up to 4 adds a search with twice the segments. */
  effort?: number;
  /** Called with the share of the path that is planned, which rises to 1. An exception from it ends the planning. */
  onProgress?: (share: number) => void;
}
