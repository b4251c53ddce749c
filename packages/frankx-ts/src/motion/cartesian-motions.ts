import { Pose } from '@typev/arm/core';
import { FRAMES, type Frame } from '../control/actions.js';
import {
  checkChoice,
  checkNumber,
  checkOptions,
  checkPose,
  checkVector,
  invalid,
  NON_NEGATIVE,
  type Rule,
} from '../validate.js';
import type { VelocityMotionOptions } from './joint-motions.js';
import { DURATION, Motion, type MotionOptions } from './motion.js';
import { checkCutCorners, checkDetails, checkPassing, checkWaypoints } from './waypoints/options.js';
import { DEFAULT_TOLERANCE, TOLERANCE, type CornerOptions, type WaypointDetails } from './waypoints/options.js';

/** How the poses of a Cartesian motion are meant. */
interface FrameOptions extends MotionOptions {
  /**
   * Makes the target an offset from the commanded pose at the start (or from the waypoint before), given in these
   * axes. Either way the turn is about the tool's own position.
   */
  relative?: Frame;
  /** The frame that is moved, relative to the end effector. Default: the end effector itself. */
  tool?: Pose;
}

/** The options of a `CartesianWaypointMotion`. */
export interface CartesianWaypointOptions extends FrameOptions, CornerOptions {
  /**
   * How far the tool may get from the lines and arcs between the waypoints: by default 0.005 m and 0.02 rad, which
   * holds for the elbow too. A number sets the metres. 0 stops at every waypoint, and Infinity allows any curve,
   * which may swing far out.
   */
  tolerance?: number | { translation?: number; rotation?: number };
}

/** The options of a `CartesianMotion`. Angles are in rad. */
export interface CartesianMotionOptions extends FrameOptions {
  /** The angle of joint 3 at the target, or its change if `relative`. Default: it stays if it can. */
  elbow?: number;
  /** Further limits on the velocity along the base's x, y and z in m/s, one for each direction. */
  minVelocity?: ArrayLike<number>;
  maxVelocity?: ArrayLike<number>;
}

/** The options of a `CartesianVelocityMotion`. Angular velocities are in rad/s. */
export interface CartesianVelocityOptions extends VelocityMotionOptions {
  /** The axes of the twist. Those of 'endEffector' are taken once, at the start. Default 'base'. */
  frame?: Frame;
  tool?: Pose;
  /** The velocity of joint 3. Default 0. */
  elbowVelocity?: number;
}

/** A point of a `CartesianWaypointMotion`, with the angle of joint 3 in rad as its `elbow`. */
export interface CartesianWaypoint extends WaypointDetails {
  readonly pose: Pose;
  /** Default: as at the waypoint before. */
  readonly elbow?: number;
  /** Come here on the circular arc through this position: an offset like `pose`, if that is `relative`. */
  readonly via?: ArrayLike<number>;
  /**
   * Pass with this twist of the tool, always in base axes: x, y, z in m/s, then x, y, z in rad/s. All zeros is a stop.
   * Default: whatever is fastest.
   */
  readonly velocity?: ArrayLike<number>;
  /** The velocity of joint 3 that goes with `velocity`. Default 0, unless the motion needs a free elbow. */
  readonly elbowVelocity?: number;
  /** The axes in which this waypoint is an offset from the one before, or false. Default: the motion's `relative`. */
  readonly relative?: Frame | false;
}

const AT_LEAST_ZERO: Rule = { text: 'at least 0', accepts: (x) => x >= 0 };
const AT_MOST_ZERO: Rule = { text: 'at most 0', accepts: (x) => x <= 0 };

export function checkRelative({ relative }: FrameOptions): Frame | undefined {
  return relative === undefined ? undefined : checkChoice('relative', relative, FRAMES);
}

export function checkTool(tool = Pose.identity()): Pose {
  return checkPose('tool', tool);
}

function checkTolerance({ tolerance = {} }: CartesianWaypointOptions): { translation: number; rotation: number } {
  if (typeof tolerance !== 'object') {
    const translation = checkNumber('tolerance', tolerance, TOLERANCE);
    return { translation, rotation: translation === Infinity ? Infinity : DEFAULT_TOLERANCE.rotation };
  }
  checkOptions('tolerance', tolerance, ['translation', 'rotation']);
  const part = (name: 'translation' | 'rotation') =>
    checkNumber(`tolerance.${name}`, tolerance[name] ?? DEFAULT_TOLERANCE[name], NON_NEGATIVE);
  return { translation: part('translation'), rotation: part('rotation') };
}

export function checkElbow(field: string, elbow: number | undefined): number | undefined {
  return elbow === undefined ? undefined : checkNumber(field, elbow);
}

/**
 * To a pose. From rest the tool moves on a straight line and turns about one axis, the shorter way round.
 *
 * @example
 * new CartesianMotion(Pose.fromTranslation([0, 0, -0.1]), { relative: 'base' }); // 10 cm down
 */
export class CartesianMotion extends Motion {
  readonly target: Pose;
  readonly elbow: number | undefined;
  readonly relative: Frame | undefined;
  readonly tool: Pose;
  /** @internal */
  readonly directionalLimits: readonly number[] | undefined;

  constructor(target: Pose, options: CartesianMotionOptions = {}) {
    super(options, ['relative', 'tool', 'elbow', 'minVelocity', 'maxVelocity']);
    this.target = checkPose('target', target);
    this.elbow = checkElbow('elbow', options.elbow);
    this.relative = checkRelative(options);
    this.tool = checkTool(options.tool);
    const { minVelocity, maxVelocity } = options;
    const min = checkVector('minVelocity', minVelocity ?? [-Infinity, -Infinity, -Infinity], 3, AT_MOST_ZERO);
    const max = checkVector('maxVelocity', maxVelocity ?? [Infinity, Infinity, Infinity], 3, AT_LEAST_ZERO);
    this.directionalLimits = (minVelocity ?? maxVelocity) === undefined ? undefined : [...min, ...max];
  }
}

/**
 * Along the lines or arcs between poses, without stopping at each, and to rest at the last.
 *
 * @example
 * new CartesianWaypointMotion([above, { pose: part, dynamics: 0.2 }], { tolerance: 0.002 }); // the way down is slow
 */
export class CartesianWaypointMotion extends Motion {
  readonly waypoints: readonly CartesianWaypoint[];
  readonly relative: Frame | undefined;
  readonly tool: Pose;
  readonly tolerance: { readonly translation: number; readonly rotation: number };
  readonly cutCorners: boolean;

  constructor(waypoints: readonly (Pose | CartesianWaypoint)[], options: CartesianWaypointOptions = {}) {
    super(options, ['relative', 'tool', 'tolerance', 'cutCorners']);
    this.tolerance = checkTolerance(options);
    const least = Math.min(this.tolerance.translation, this.tolerance.rotation);
    this.cutCorners = checkCutCorners(options, least);
    this.waypoints = checkWaypoints(waypoints, (waypoint, field) => {
      if (waypoint instanceof Pose || Array.isArray(waypoint)) return { pose: checkPose(field, waypoint) };
      const details = checkDetails(field, waypoint, ['pose', 'elbow', 'via', 'velocity', 'elbowVelocity', 'relative']);
      const { pose, elbow, via, velocity, elbowVelocity, relative } = waypoint;
      if (elbowVelocity !== undefined && velocity === undefined) {
        throw invalid(`${field}.velocity`, 'given with an elbowVelocity', velocity);
      }
      if (via !== undefined && !(least > 0 && least < Infinity)) {
        throw invalid('tolerance', `finite and above 0 for the arc to ${field}`, options.tolerance);
      }
      return {
        pose: checkPose(`${field}.pose`, pose),
        elbow: checkElbow(`${field}.elbow`, elbow),
        via: via === undefined ? undefined : checkVector(`${field}.via`, via, 3),
        velocity: velocity === undefined ? undefined : checkVector(`${field}.velocity`, velocity, 6),
        elbowVelocity: checkElbow(`${field}.elbowVelocity`, elbowVelocity),
        relative:
          relative === undefined
            ? undefined
            : checkChoice<Frame | false>(`${field}.relative`, relative, [...FRAMES, false]),
        ...details,
      };
    });
    checkPassing(this.waypoints, least);
    this.relative = checkRelative(options);
    this.tool = checkTool(options.tool);
  }
}

/** Reaches a twist (x, y, z in m/s, then x, y, z in rad/s), holds it and stops. */
export class CartesianVelocityMotion extends Motion {
  readonly twist: readonly number[];
  readonly elbowVelocity: number;
  readonly duration: number;
  readonly frame: Frame;
  readonly tool: Pose;

  constructor(twist: ArrayLike<number>, options: CartesianVelocityOptions = {}) {
    super(options, ['duration', 'frame', 'tool', 'elbowVelocity']);
    this.twist = Object.freeze(checkVector('twist', twist, 6));
    this.elbowVelocity = checkNumber('elbowVelocity', options.elbowVelocity ?? 0);
    this.duration = checkNumber('duration', options.duration ?? Infinity, DURATION);
    this.frame = checkChoice('frame', options.frame ?? 'base', FRAMES);
    this.tool = checkTool(options.tool);
  }
}
