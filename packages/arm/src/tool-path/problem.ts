import type { Pose } from '../geometry/pose.js';
import type { JointPathPoint, JointPathProblem } from '../planning/joint-path.js';

/** How far the tool may be from its path. */
export interface ToolTolerance {
  /** In m, at least 1e-7. */
  translation: number;
  /** In rad, at least 1e-7. Without it the orientation is free. */
  rotation?: number;
}

/** A pose of a tool path, with settings for it and for the stretch that leads to it. */
export interface ToolPathPose extends Omit<JointPathPoint, 'position' | 'via' | 'tolerance' | 'maxSpeed'> {
  /** Give this, or `position` and `quaternion`. */
  pose?: Pose;
  /** x, y, z, in m. */
  position?: ArrayLike<number>;
  /** x, y, z, w. By default the orientation stays. */
  quaternion?: ArrayLike<number>;
  /** Makes the stretch a circular arc through this position. */
  via?: ArrayLike<number>;
  /** Turns the tool with that arc, however far it goes. What the pose asks beyond that is spread evenly. */
  turnsWithArc?: boolean;
  /** Replaces either part of the problem's on this stretch. */
  tolerance?: Partial<ToolTolerance>;
  /**
   * By name: where joints must be at this pose, such as a spare one or a gripper's. A joint that any pose names moves
   * evenly from one pose to the next along the whole path, and stays where a pose does not name it.
   */
  joints?: Readonly<Record<string, number>>;
}

/**
 * A path of the tool, which ends at rest. `currentVelocity` and `currentAcceleration` are those of the joints at
 * `start`. Limits that are left out are the URDF's.
 */
export interface ToolPathProblem extends Omit<
  JointPathProblem,
  'points' | 'tolerance' | 'toleranceAt' | 'maxSpeed' | 'feedAxes' | 'minimumDuration' | 'period'
> {
  /** The positions of the joints at the start. */
  start: ArrayLike<number>;
  /** Where the tool goes from there, in the root's frame. Three numbers are a position. */
  poses: readonly (Pose | ToolPathPose | ArrayLike<number>)[];
  /** How far the tool's origin, and its orientation, may be from the path. */
  tolerance: ToolTolerance;
  /** With 'axis', only the direction of the tool's z axis counts, and the tool is free to turn about it. */
  orientation?: 'full' | 'axis';
}
