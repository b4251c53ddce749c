import { JOINTS } from '../model.js';
import { checkChoice, checkKeys, checkNumber, checkVector, invalid, NON_NEGATIVE } from '../validate.js';
import { DURATION, Motion, type MotionOptions } from './motion.js';

/** The options of a `JointMotion` or a `JointWaypointMotion`. */
export interface JointMotionOptions extends MotionOptions {
  /** Whether the angles are offsets: from the commanded position at the start, and from one waypoint to the next. */
  relative?: boolean;
}

/** The options of a motion to a velocity. */
export interface VelocityMotionOptions extends MotionOptions {
  /** Seconds for which the velocity is held once it is reached. Default: until the motion is replaced or stopped. */
  duration?: number;
}

/** A point of a `JointWaypointMotion`: seven joint angles in rad. */
export interface JointWaypoint {
  readonly q: ArrayLike<number>;
  /** Come to rest here, and stay for this many seconds. Default: pass without stopping. */
  readonly dwell?: number;
}

const MAX_WAYPOINTS = 100_000;

export function checkWaypoints<T>(waypoints: readonly T[]): T[] {
  if (!Array.isArray(waypoints) || waypoints.length < 1 || waypoints.length > MAX_WAYPOINTS) {
    throw invalid('waypoints', `an array of 1 to ${MAX_WAYPOINTS} entries`, waypoints);
  }
  return Array.from(waypoints);
}

export function checkDwell(field: string, dwell: number | undefined): number | undefined {
  return dwell === undefined ? undefined : checkNumber(`${field}.dwell`, dwell, NON_NEGATIVE);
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

/** Through joint positions without stopping, and to rest at the last. */
export class JointWaypointMotion extends Motion {
  readonly waypoints: readonly JointWaypoint[];
  readonly relative: boolean;

  constructor(waypoints: readonly (ArrayLike<number> | JointWaypoint)[], options: JointMotionOptions = {}) {
    super(options, ['relative']);
    this.waypoints = checkWaypoints(waypoints).map((waypoint, i) => {
      const field = `waypoints[${i}]`;
      if (!('q' in Object(waypoint))) return { q: checkVector(field, waypoint as ArrayLike<number>, JOINTS) };
      const { q, dwell } = waypoint as JointWaypoint;
      checkKeys(field, waypoint as JointWaypoint, ['q', 'dwell']);
      return { q: checkVector(`${field}.q`, q, JOINTS), dwell: checkDwell(field, dwell) };
    });
    this.relative = checkRelative(options);
  }
}

/** Reaches seven joint velocities, holds them and stops. A joint that nears the end of its range comes to rest there. */
export class JointVelocityMotion extends Motion {
  readonly velocity: readonly number[];
  readonly duration: number;

  constructor(velocity: ArrayLike<number>, options: VelocityMotionOptions = {}) {
    super(options, ['duration']);
    this.velocity = Object.freeze(checkVector('velocity', velocity, JOINTS));
    this.duration = checkNumber('duration', options.duration ?? Infinity, DURATION);
  }
}
