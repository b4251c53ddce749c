// What the joint and the Cartesian waypoint motions have in common.
import { checkChoice, checkNumber, checkOptions, invalid, NON_NEGATIVE, type Rule } from '../../validate.js';
import { checkDynamics, type Dynamics } from '../motion.js';

/** How a waypoint motion takes its corners. */
export interface CornerOptions {
  /** Whether a waypoint need only be passed within the tolerance, which is faster. Default false: exactly. */
  cutCorners?: boolean;
}

/** What any waypoint can ask for. */
export interface WaypointDetails {
  /** Come to rest here, and stay for this many seconds. Default: pass without stopping. */
  readonly dwell?: number;
  /** Multiplies the motion's factors on the way to this waypoint. */
  readonly dynamics?: Dynamics;
}

/** In metres and radians. */
export const DEFAULT_TOLERANCE = { translation: 0.005, rotation: 0.02 } as const;
export const TOLERANCE: Rule = { text: 'at least 0, or Infinity', accepts: (x) => x >= 0 };

const MAX_WAYPOINTS = 100_000;
/** In m/s and rad/s. A calculated velocity is seldom exactly zero, and a path could not tell less from a stop. */
const LEAST_SPEED = 1e-3;

/** Whether a waypoint's velocity is more than a stop. */
export const isMoving = (velocity: ArrayLike<number>): boolean =>
  Array.from(velocity).some((rate) => Math.abs(rate) >= LEAST_SPEED);

/** Reads each waypoint with `read`, which gets the name of its field. */
export function checkWaypoints<T, W>(waypoints: readonly T[], read: (waypoint: T, field: string) => W): W[] {
  if (!Array.isArray(waypoints) || waypoints.length < 1 || waypoints.length > MAX_WAYPOINTS) {
    throw invalid('waypoints', `an array of 1 to ${MAX_WAYPOINTS} entries`, waypoints);
  }
  return Array.from(waypoints, (waypoint: T, i) => read(waypoint, `waypoints[${i}]`));
}

/** Also refuses any key but those of the details and `ownKeys`. */
export function checkDetails(field: string, waypoint: WaypointDetails, ownKeys: readonly string[]): WaypointDetails {
  checkOptions(field, waypoint as Record<string, unknown>, [...ownKeys, 'dwell', 'dynamics']);
  const { dwell, dynamics } = waypoint;
  return {
    dwell: dwell === undefined ? undefined : checkNumber(`${field}.dwell`, dwell, NON_NEGATIVE),
    dynamics: dynamics === undefined ? undefined : checkDynamics(dynamics, `${field}.dynamics`),
  };
}

/** Refuses a velocity other than zero where the arm has to be at rest, or has no room to pass. */
export function checkPassing(
  waypoints: readonly (WaypointDetails & { velocity?: ArrayLike<number>; elbowVelocity?: number })[],
  tolerance: number,
): void {
  waypoints.forEach(({ velocity = [], elbowVelocity = 0, dwell }, i) => {
    if (!isMoving(velocity) && !isMoving([elbowVelocity])) return;
    const [field, value] = isMoving(velocity) ? ['velocity', velocity] : ['elbowVelocity', elbowVelocity];
    const rest = i === waypoints.length - 1 ? 'at the last waypoint, where the arm stops' : 'with a dwell';
    if (i === waypoints.length - 1 || dwell !== undefined) {
      throw invalid(`waypoints[${i}].${field}`, `zero or left out ${rest}`, value);
    }
    if (tolerance === 0) throw invalid('tolerance', `above 0 for waypoints[${i}].${field}`, tolerance);
  });
}

export function checkCutCorners({ cutCorners = false }: CornerOptions, tolerance: number): boolean {
  if (checkChoice('cutCorners', cutCorners, [true, false]) && tolerance === Infinity) {
    throw invalid('tolerance', 'finite if corners are cut', tolerance);
  }
  return cutCorners;
}
