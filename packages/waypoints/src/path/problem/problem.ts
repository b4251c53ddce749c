import type { LimitField, Problem, Values } from '@typev/otg';
import type { PathConstraint } from './path-constraint.js';

/** The work on a path grows with the cube of its axes. */
export const MAX_PATH_DOFS = 100;

/** The limits of the axes that a stretch can have of its own. */
export const STRETCH_LIMITS = ['maxVelocity', 'minVelocity', 'maxAcceleration', 'minAcceleration', 'maxJerk'] as const;

/**
 * A point that says more than its position. The stretch of a point is the line or arc that leads to it, and the limits
 * that it gives the axes replace the problem's there.
 *
 * @typeParam Tolerance `Values`, to allow one per axis.
 */
export interface PathPoint<Tolerance extends Values = number> {
  /** One number per axis. */
  position: ArrayLike<number>;
  /** Replaces the problem's on this point's stretch. */
  tolerance?: Tolerance;
  /** Replaces the problem's on this point's stretch. */
  maxSpeed?: number;
  /** Replaces the problem's on this point's stretch. */
  maxVelocity?: Values;
  /** Replaces the problem's on this point's stretch. */
  minVelocity?: Values;
  /** Replaces the problem's on this point's stretch. */
  maxAcceleration?: Values;
  /** Replaces the problem's on this point's stretch. */
  minAcceleration?: Values;
  /** Replaces the problem's on this point's stretch. */
  maxJerk?: Values;
  /** The share of the acceleration limits that holds on this point's stretch: above 0, at most 1. */
  accelerationFactor?: number;
  /** The same for the jerk limits. */
  jerkFactor?: number;
  /**
   * At least 1, the default: each second on this point's stretch counts as that many. A short stretch with a high
   * weight is passed at its limits wherever that is possible, even if the motion as a whole then takes longer.
   */
  timeWeight?: number;
  /** Makes the stretch a circular arc through this position. */
  via?: ArrayLike<number>;
  /** Makes the stretch an arc or a helix round these two coordinates in its `plane`. */
  center?: ArrayLike<number>;
  /** The two axes that go round `center`; by default 0 and 1. All others, and the radius, change evenly. */
  plane?: ArrayLike<number>;
  /**
   * 1, the default, turns from the plane's first axis toward its second until it reaches the point: a full circle, if
   * it starts there. −1 turns the other way. Each one more adds a full turn.
   */
  turns?: number;
  /** Pass through the point itself, without stopping for it. */
  exact?: boolean;
  /** Come to rest on the point. */
  stop?: boolean;
  /** Come to rest on the point, and stay for this many seconds. */
  dwell?: number;
  /** Anything of yours, such as a laser's power. The trajectory gives it back. */
  value?: unknown;
}

/**
 * A path to follow to rest at its end. A limit of the axes is one number for all, or one for each.
 *
 * @typeParam Tolerance `Values`, to allow one per axis.
 */
export interface PathProblem<Tolerance extends Values = number> extends Pick<Problem, LimitField> {
  /** The path from its start to its end. Each point is one number per axis, or a `PathPoint`. */
  points: readonly (ArrayLike<number> | PathPoint<Tolerance>)[];
  /** The greatest distance from the path; or one per axis, the half-axes of an ellipsoid. 0 stops at every corner. */
  tolerance: Tolerance;
  /** The limit on each axis's velocity. It may be left out where `maxSpeed` limits the axis. */
  maxVelocity?: Values;
  /**
   * With 'corners', lines stay straight and arcs keep their radius: the tolerance only rounds corners, and smooths
   * chains of short lines. By default it is used anywhere that saves time.
   */
  toleranceAt?: 'anywhere' | 'corners';
  /** A limit on the length of the velocity vector: a feed rate. */
  maxSpeed?: number;
  /** The axes that `maxSpeed` counts; by default all. The others, such as an extruder, go only where the path does. */
  feedAxes?: ArrayLike<number>;
  /** The velocity at the start; by default 0. It must be within the limits of the first stretch. */
  currentVelocity?: Values;
  /** The acceleration at the start; by default 0. It too must be within those limits. */
  currentAcceleration?: Values;
  /** In seconds. A shorter motion is slowed evenly, but for its dwells. One that starts in motion waits at its end. */
  minimumDuration?: number;
  /** For axes that wrap. They take the shorter way from point to point. */
  period?: Values;
  /** Limits from a model of your own. They add to the others. */
  constraints?: readonly PathConstraint[];
}

/** How hard to search, and whom to tell. */
export interface PathOptions {
  /**
   * 1, the default, optimises, and each step up to 4 adds a search with twice the segments. 0 rounds no corner: it
   * moves in straight lines from stop to stop, and skips points within a quarter of the tolerance of such a line, or
   * 2.5% with `toleranceAt: 'corners'`. To stop at every corner, give a `tolerance` of 0.
   */
  effort?: number;
  /** Called with the share of the path that is planned, which rises to 1. An exception from it ends the planning. */
  onProgress?: (share: number) => void;
}
