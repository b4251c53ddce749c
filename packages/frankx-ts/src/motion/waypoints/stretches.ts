// The waypoints of a motion as seen from its start, with no offset left.
import { displace, displacement, identity, Pose, transformOf, TRANSLATION, type Transform } from '@typev/arm/core';
import { Arc } from '@typev/waypoints';
import type { Factors } from '../../control/actions.js';
import { applyTarget, type ToolPath } from '../../control/tool-path.js';
import { invalid } from '../../validate.js';
import type { CartesianWaypointMotion } from '../cartesian-motions.js';
import type { JointWaypointMotion } from '../joint-motions.js';
import { checkDynamics } from '../motion.js';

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
}

export type ToolStretch = Stretch & { elbow: number; via?: Float64Array };

const positionOf = (pose: Transform): Float64Array => pose.slice(TRANSLATION, TRANSLATION + 3);

export function jointStretches(motion: JointWaypointMotion, end: Float64Array): Stretch[] {
  return motion.waypoints.map(({ q, dwell, dynamics }) => {
    end = end.map((angle, joint) => q[joint] + (motion.relative ? angle : 0));
    return { end, dwell, exact: !motion.cutCorners, factors: checkDynamics(dynamics) };
  });
}

/** In a corridor a half turn is cut in two, so that it goes the way of a `CartesianMotion`. */
export function toolStretches(motion: CartesianWaypointMotion, path: ToolPath, isCorridor: boolean): ToolStretch[] {
  const { waypoints, relative, cutCorners } = motion;
  let [end, elbow]: [Transform, number] = [path.origin, path.originElbow + path.keptElbow];
  const moved = (from: Transform, by: Pose, to = identity()): Transform => {
    to.set(from);
    applyTarget(to, { pose: transformOf(by), elbow: NaN, relative });
    return to;
  };
  return waypoints.flatMap(({ pose, elbow: given, via, dwell, dynamics }, i) => {
    const [from, fromElbow, step] = [end, elbow, new Float64Array(6)];
    end = moved(from, pose);
    if (given !== undefined) elbow = given + (relative ? elbow : 0);
    const through = via && positionOf(moved(from, Pose.fromTranslation(via)));
    const arc = through && Arc.through(positionOf(from), through, positionOf(end), ON_LINE);
    const expected = 'on an arc between the two ends, which must differ; a full circle takes two arcs';
    if (via && !arc) throw invalid(`waypoints[${i}].via`, expected, via);
    displacement(step, from, end);
    const pieces = arc ? ARC_PIECES : isCorridor && Math.hypot(...step.subarray(3)) > HALF_TURN ? 2 : 1;
    return Array.from({ length: pieces }, (_, k): ToolStretch => {
      const share = (k + 1) / pieces;
      const piece = { factors: checkDynamics(dynamics), via: arc?.at(share - 0.5 / pieces) };
      if (share === 1) return { ...piece, end, elbow, dwell, exact: !cutCorners };
      const [between, part] = [identity(), step.map((value) => share * value)];
      displace(between, from, part);
      if (arc) between.set(arc.at(share), TRANSLATION);
      return { ...piece, end: between, elbow: fromElbow + share * (elbow - fromElbow) };
    });
  });
}
