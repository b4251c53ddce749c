// The waypoints of a motion as seen from its start, with no offset left.
import { displace, displacement, identity, Pose, transformOf, TRANSLATION, type Transform } from '@typev/arm/core';
import { Arc } from '@typev/waypoints';
import type { Factors, Frame } from '../../control/actions.js';
import { applyTarget, type ToolPath } from '../../control/tool-path.js';
import { invalid } from '../../validate.js';
import type { CartesianWaypointMotion } from '../cartesian-motions.js';
import type { JointWaypointMotion } from '../joint-motions.js';
import { checkDynamics } from '../motion.js';
import { isMoving } from './options.js';

/** Points that are this many metres off a line lie on it, as far as a state in single precision can tell. */
const ON_LINE = 1e-6;
/** Rounding decides which way round a turn goes that is this near to half a turn. */
const HALF_TURN = Math.PI - 0.002;
/** An arc is cut into so many pieces that their chords tell whether the arm can follow it. */
const ARC_PIECES = 8;

/** The way to one waypoint, which is seven coordinates or a pose. */
export interface Stretch {
  end: Float64Array;
  factors: Factors;
  dwell?: number;
  exact?: boolean;
  /** The velocity at the end, which is not zero, and the field that gave it. */
  passing?: { velocity: Float64Array; field: string };
  /** In a gate: limits on the speed of the joints, or on those of the tool's translation, its turn and the elbow. */
  maxSpeeds?: (number | undefined)[];
  timeWeight?: number;
}

export type ToolStretch = Stretch & { elbow: number; via?: Float64Array };

const positionOf = (pose: Transform): Float64Array => pose.slice(TRANSLATION, TRANSLATION + 3);

export type Arrival = Pick<Stretch, 'factors' | 'dwell' | 'exact' | 'passing'>;

/** How the arm arrives at each waypoint, wherever that lies. One with a velocity is never cut. */
export function arrivals({ waypoints, cutCorners }: JointWaypointMotion | CartesianWaypointMotion): Arrival[] {
  return waypoints.map((waypoint, index) => {
    const { dwell, dynamics, velocity: given } = waypoint;
    const factors = checkDynamics(dynamics);
    if (!given) return { factors, dwell, exact: !cutCorners };
    const velocity = Float64Array.of(
      ...Array.from(given),
      ...('pose' in waypoint ? [waypoint.elbowVelocity ?? 0] : []),
    );
    if (!isMoving(velocity)) return { factors, dwell: dwell ?? 0, exact: true };
    return { factors, exact: true, passing: { velocity, field: `waypoints[${index}].velocity` } };
  });
}

export function jointStretches(motion: JointWaypointMotion, end: Float64Array): Stretch[] {
  return arrivals(motion).map((arrival, i) => {
    const { q, relative = motion.relative } = motion.waypoints[i];
    end = end.map((angle, joint) => q[joint] + (relative ? angle : 0));
    return { end, ...arrival };
  });
}

/** In a corridor a half turn is cut in two, so that it goes the way of a `CartesianMotion`. */
export function toolStretches(motion: CartesianWaypointMotion, path: ToolPath, isCorridor: boolean): ToolStretch[] {
  let [end, elbow]: [Transform, number] = [path.origin, path.originElbow + path.keptElbow];
  const moved = (from: Transform, by: Pose, relative: Frame | undefined): Transform => {
    const to = from.slice();
    applyTarget(to, { pose: transformOf(by), elbow: NaN, relative });
    return to;
  };
  return arrivals(motion).flatMap((arrival, i) => {
    const { pose, elbow: given, via, relative: own = motion.relative } = motion.waypoints[i];
    const relative = own || undefined;
    const [from, fromElbow, step] = [end, elbow, new Float64Array(6)];
    end = moved(from, pose, relative);
    if (given !== undefined) elbow = given + (relative ? elbow : 0);
    const through = via && positionOf(moved(from, Pose.fromTranslation(via), relative));
    const arc = through && Arc.through(positionOf(from), through, positionOf(end), ON_LINE);
    const expected = 'on an arc between the two ends, which must differ; a full circle takes two arcs';
    if (via && !arc) throw invalid(`waypoints[${i}].via`, expected, via);
    displacement(step, from, end);
    const pieces = arc ? ARC_PIECES : isCorridor && Math.hypot(...step.subarray(3)) > HALF_TURN ? 2 : 1;
    return Array.from({ length: pieces }, (_, k): ToolStretch => {
      const share = (k + 1) / pieces;
      const piece = { factors: arrival.factors, via: arc?.at(share - 0.5 / pieces) };
      if (share === 1) return { ...piece, end, elbow, ...arrival };
      const [between, part] = [identity(), step.map((value) => share * value)];
      displace(between, from, part);
      if (arc) between.set(arc.at(share), TRANSLATION);
      return { ...piece, end: between, elbow: fromElbow + share * (elbow - fromElbow) };
    });
  });
}
