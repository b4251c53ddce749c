import { JOINTS } from '../model.js';
import { checkChoice, checkNumber, checkVector } from '../validate.js';
import { DURATION, Motion, type MotionOptions } from './motion.js';
import { checkCutCorners, checkDetails, checkPassing, checkWaypoints } from './waypoints/options.js';
import { DEFAULT_TOLERANCE, TOLERANCE, type CornerOptions, type WaypointDetails } from './waypoints/options.js';

/** The options of a `JointMotion`. */
export interface JointMotionOptions extends MotionOptions {
  /** Whether the angles are offsets: from the commanded position at the start, and from one waypoint to the next. */
  relative?: boolean;
}

/** The options of a motion to a velocity. */
export interface VelocityMotionOptions extends MotionOptions {
  /** Seconds for which the velocity is held once it is reached. Default: until the motion is replaced or stopped. */
  duration?: number;
}

/** The options of a `JointWaypointMotion`. */
export interface JointWaypointOptions extends JointMotionOptions, CornerOptions {
  /**
   * How far the joints may get from the lines between the waypoints: in rad, as the length of all seven differences.
   * Default 0.02. 0 stops at every corner, and Infinity allows any curve, which may swing far out.
   */
  tolerance?: number;
}

/** A point of a `JointWaypointMotion`: seven joint angles in rad. */
export interface JointWaypoint extends WaypointDetails {
  readonly q: ArrayLike<number>;
  /** Pass with these seven velocities in rad/s. All zeros is a stop. Default: whatever is fastest. */
  readonly velocity?: ArrayLike<number>;
  /** Whether `q` is an offset from the waypoint before. Default: the motion's `relative`. */
  readonly relative?: boolean;
}

function checkRelative(options: JointMotionOptions): boolean {
  return checkChoice('relative', options.relative ?? false, [true, false]);
}

/** To seven joint angles in rad. All joints arrive together; from rest they move on a straight line in joint space. */
export class JointMotion extends Motion {
  readonly target: readonly number[];
  readonly relative: boolean;

  constructor(target: ArrayLike<number>, options: JointMotionOptions = {}) {
    super(options, ['relative']);
    this.target = Object.freeze(checkVector('target', target, JOINTS));
    this.relative = checkRelative(options);
  }
}

/** Along the lines between joint positions, without stopping at each, and to rest at the last. */
export class JointWaypointMotion extends Motion {
  readonly waypoints: readonly JointWaypoint[];
  readonly relative: boolean;
  readonly tolerance: number;
  readonly cutCorners: boolean;

  constructor(waypoints: readonly (ArrayLike<number> | JointWaypoint)[], options: JointWaypointOptions = {}) {
    super(options, ['relative', 'tolerance', 'cutCorners']);
    this.tolerance = checkNumber('tolerance', options.tolerance ?? DEFAULT_TOLERANCE.rotation, TOLERANCE);
    this.cutCorners = checkCutCorners(options, this.tolerance);
    this.waypoints = checkWaypoints(waypoints, (waypoint, field) => {
      if (!('q' in Object(waypoint))) return { q: checkVector(field, waypoint as ArrayLike<number>, JOINTS) };
      const given = waypoint as JointWaypoint;
      const details = checkDetails(field, given, ['q', 'velocity', 'relative']);
      const { q, velocity, relative } = given;
      return {
        q: checkVector(`${field}.q`, q, JOINTS),
        velocity: velocity === undefined ? undefined : checkVector(`${field}.velocity`, velocity, JOINTS),
        relative: relative === undefined ? undefined : checkChoice(`${field}.relative`, relative, [true, false]),
        ...details,
      };
    });
    checkPassing(this.waypoints, this.tolerance);
    this.relative = checkRelative(options);
  }
}

/** Reaches seven joint velocities, holds them and stops. A joint that nears the end of its range stops there. */
export class JointVelocityMotion extends Motion {
  readonly velocity: readonly number[];
  readonly duration: number;

  constructor(velocity: ArrayLike<number>, options: VelocityMotionOptions = {}) {
    super(options, ['duration']);
    this.velocity = Object.freeze(checkVector('velocity', velocity, JOINTS));
    this.duration = checkNumber('duration', options.duration ?? Infinity, DURATION);
  }
}
