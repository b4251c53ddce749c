import { displace, displacement, identity, Pose, transformOf, TRANSLATION, type Transform } from '@typev/arm/core';
import { Arc } from '@typev/waypoints';
import { applyTarget, type ToolPath } from '../../control/tool-path.js';
import { ELBOW, JOINTS } from '../../model.js';
import { invalid } from '../../validate.js';
import type { CartesianWaypointMotion } from '../cartesian-motions.js';
import { checkDynamics } from '../motion.js';
import { difference, endOf, MARGIN, times, type Stage, type Itinerary } from './itinerary.js';

/** A curve is not cut finer than this share of it. */
const LEAST_PART = 2 ** -16;
/** Points that are this many metres off a line lie on it, as far as a state in single precision can tell. */
const ON_LINE = 1e-6;

const positionOf = (pose: Transform): Float64Array => pose.slice(TRANSLATION, TRANSLATION + 3);

/** Of the rotation vectors that mean the same as the one in `point`, takes the nearest to that in `previous`. */
function unwrapRotation(point: Float64Array, previous: Float64Array): void {
  const rotation = point.subarray(3, 6),
    before = previous.subarray(3, 6);
  const angle = Math.hypot(...rotation);
  // No turn at all has no axis of its own, and is a whole turn about any.
  const along = angle > 1e-9 ? rotation : before;
  const length = Math.hypot(...along);
  if (length === 0) return;
  const axis = along.map((value) => value / length);
  const turns = Math.round((axis.reduce((sum, value, i) => sum + value * before[i], 0) - angle) / (2 * Math.PI));
  axis.forEach((value, i) => (rotation[i] += 2 * Math.PI * turns * value));
}

/** The coordinates at a share of a stretch, with the rotation vector that is nearest to the one in `near`. */
type Curve = (share: number, near: Float64Array) => Float64Array;

/** Points whose lines keep within `sag` of `curve`. A steady turn is a curve too, unless about the origin's axis. */
function trace(curve: Curve, start: Float64Array, weights: Float64Array, sag: number): Float64Array[] {
  const points = [start];
  for (let done = 0, part = 1; done < 1;) {
    const from = points[points.length - 1];
    const to = curve(done + part, from);
    const strays = (share: number) => {
      const onLine = from.map((value, axis) => value + share * (to[axis] - value));
      const offset = difference(curve(done + share * part, from), onLine);
      return Math.hypot(...offset.map((value, axis) => value * weights[axis])) > sag;
    };
    if (part > LEAST_PART && [0.25, 0.5, 0.75].some(strays)) {
      part /= 2;
    } else {
      points.push(to);
      done += part;
      part = Math.min(2 * part, 1 - done);
    }
  }
  return points.slice(1);
}

/** The way of the tool from where `path` starts: lines or arcs, on each of which it turns steadily about one axis. */
export function cartesianItinerary(motion: CartesianWaypointMotion, path: ToolPath): Itinerary {
  const { waypoints, relative, cutCorners } = motion;
  const { translation, rotation } = motion.tolerance;
  const tolerance = rotation === 0 ? 0 : translation;
  const isCorridor = tolerance > 0 && tolerance < Infinity;
  const weights = new Float64Array(JOINTS).fill(1).fill(isCorridor ? translation / rotation : 1, 3);
  const stages: Stage[] = [];
  const pose = path.origin.slice();
  let previous: Float64Array = new Float64Array(JOINTS);
  let elbow = path.keptElbow;
  waypoints.forEach((waypoint, i) => {
    const from = pose.slice();
    // With no room to spare, each stretch counts from its own start, where its turn is a straight line.
    if (i === 0 || tolerance === 0) {
      previous = previous.slice().fill(0, 0, ELBOW);
      stages.push({ origin: from, start: previous, stretches: [] });
    }
    const stage = stages[stages.length - 1];
    applyTarget(pose, { pose: transformOf(waypoint.pose), elbow: NaN, relative });
    if (waypoint.elbow !== undefined) elbow = waypoint.elbow + (relative ? elbow : -path.originElbow);
    const step = new Float64Array(6);
    displacement(step, from, pose);

    const arc =
      waypoint.via && Arc.through(positionOf(from), placeOf(waypoint.via, from, motion), positionOf(pose), ON_LINE);
    if (waypoint.via && !arc) {
      const expected = 'on an arc between the two ends, which must differ; a full circle takes two arcs';
      throw invalid(`waypoints[${i}].via`, expected, waypoint.via);
    }
    const between = identity();
    const curve: Curve = (share, near) => {
      displace(between, from, times(step, share));
      if (arc) between.set(arc.at(share), TRANSLATION);
      const point = new Float64Array(JOINTS).fill(elbow + (1 - share) * (previous[ELBOW] - elbow), ELBOW);
      displacement(point, stage.origin as Transform, share === 1 ? pose : between);
      unwrapRotation(point, near);
      return point;
    };
    const points = isCorridor ? trace(curve, previous, weights, (MARGIN / 2) * tolerance) : [curve(1, previous)];
    const stretch = { points, dwell: waypoint.dwell, factors: checkDynamics(waypoint.dynamics) };
    stage.stretches.push(stretch);
    previous = endOf(stretch);
  });
  return { stages, tolerance, weights, cutCorners };
}

function placeOf(via: ArrayLike<number>, from: Transform, { relative }: CartesianWaypointMotion): Float64Array {
  const place = from.slice();
  applyTarget(place, { pose: transformOf(Pose.fromTranslation(via)), elbow: NaN, relative });
  return positionOf(place);
}
