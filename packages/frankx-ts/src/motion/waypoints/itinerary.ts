import type { Transform } from '@typev/arm/core';
import type { Factors } from '../../control/actions.js';
import type { JointWaypointMotion } from '../joint-motions.js';
import { checkDynamics } from '../motion.js';

/** The share of a tolerance that plans leave: half for replacing a curve by lines, and half for missed cycles. */
export const MARGIN = 0.05;

/** The way to one waypoint. */
export interface Stretch {
  /** The last is the waypoint. Those before it trace a curve. */
  points: Float64Array[];
  dwell: number | undefined;
  factors: Factors;
}

/** Stretches that are planned together, in joint angles or in Cartesian coordinates that count from `origin`. */
export interface Stage {
  origin?: Transform;
  start: Float64Array;
  stretches: Stretch[];
}

/** The waypoints of a motion, seen from its start. */
export interface Itinerary {
  stages: Stage[];
  /** How far the motion may get from the lines between the points, once each axis is multiplied by its weight. */
  tolerance: number;
  weights: Float64Array;
  cutCorners: boolean;
  /** For Cartesian coordinates: from the end effector to the frame that is moved. */
  tool?: Transform;
}

export function jointItinerary(motion: JointWaypointMotion, start: Float64Array): Itinerary {
  const { waypoints, relative, tolerance, cutCorners } = motion;
  let previous = start;
  const stretches = waypoints.map(({ q, dwell, dynamics }) => {
    previous = previous.map((angle, joint) => q[joint] + (relative ? angle : 0));
    return { points: [previous], dwell, factors: checkDynamics(dynamics) };
  });
  return { stages: [{ start, stretches }], tolerance, weights: start.map(() => 1), cutCorners };
}

export const endOf = ({ points }: Stretch): Float64Array => points[points.length - 1];

export const times = (values: Float64Array, factor: number): Float64Array => values.map((value) => factor * value);

export const difference = (to: Float64Array, from: Float64Array): Float64Array =>
  to.map((value, axis) => value - from[axis]);

/** The steps from each point of a stage to the next. */
export function stepsOf({ start, stretches }: Stage): Float64Array[] {
  const points = [start, ...stretches.flatMap((stretch) => stretch.points)];
  return points.slice(1).map((point, i) => difference(point, points[i]));
}
