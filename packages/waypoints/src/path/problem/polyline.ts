import type { AxisLimits } from '@typev/otg';
import type { Gauge } from './path-constraint.js';

/** How gently a stretch is to be travelled. */
export interface Gentleness {
  maxSpeed: number;
  /** By axis of the frame. Stretches in a row share the list if it is equal. Only the frame's own range counts. */
  limits: readonly AxisLimits[];
  /** By constraint of the user's. Stretches in a row share the arrays that are equal. */
  ceilings: readonly Float64Array[];
}

/** What is asked of a node, and of the straight stretch that leads to it. */
export interface Demands extends Gentleness {
  /** `limits` as the trajectory tells them, in the user's units. */
  stated: readonly AxisLimits[];
  /** How far the motion may be from the stretch. */
  tolerance: number;
  /** How near the node itself must be passed, whatever its stretches allow: 0 for exactly, and as a rule Infinity. */
  reach: number;
  /** How many times a second on the stretch counts. */
  timeWeight: number;
  stops: boolean;
  dwell: number;
}

/**
 * Coordinates for a part of a path, in which the tolerance is the same in every direction. Own axis k is the user's
 * `axes[k]`, which is at its unit times (origin + own position).
 */
export interface Frame {
  /** For every axis of the user's. They bring the largest coordinate near 1, so that no square overflows. */
  units: Float64Array;
  /** For every axis of the user's. One that the frame leaves out stays there. */
  origin: Float64Array;
  axes: readonly number[];
  /** If given, there is one own axis instead, which moves all of the user's in this direction. */
  line?: Float64Array;
  /** The feed rate is the length of the velocity, with each axis times its weight. That is 0 outside the feed. */
  feedWeights: Float64Array;
  /** In these coordinates. In a corridor, the range of an axis that starts outside it reaches to the start. */
  limits: readonly AxisLimits[];
}

/** The position, velocity and acceleration of each axis of a frame. */
export interface MotionState {
  position: Float64Array;
  velocity: Float64Array;
  acceleration: Float64Array;
}

/** The state in which a motion begins, unless that is rest on the first node. */
export interface Start extends MotionState {
  /** The chord that it is on. Only an earlier plan, of which this is a state, has chosen the end of that. */
  from: number;
  to?: number;
  /** By axis outside the feed: the way that it last went. */
  senses: readonly number[];
  /** The radius that an earlier plan had here, which is 0 for a straight passage, and for how long a way. */
  room?: { radius: number; length: number };
}

/** The number by which the user knows a point of a problem. In a stream, that problem is only a part of the path. */
export type Numbering = (index: number) => number;

/** A checked path: nodes joined by straight stretches, none of zero length. It shares no array with the caller. */
export interface Polyline extends Frame {
  dofs: number;
  /** That of tolerances and feed rates: a power of two. */
  unit: number;
  /** Axis `dof` of node k is at index k·dofs + dof. */
  position: Float64Array;
  /** A distance that the rounding of the coordinates can account for. */
  rounding: number;
  /** By node. Plain points share one object. */
  demands: readonly Readonly<Demands>[];
  /** The node of each of the user's points. An arc adds nodes, and repeated points share one. */
  pointNodes: Int32Array;
  /** By point: how long the motion has dwelt on its node, for earlier points. */
  pointDelays: Float64Array;
  /** The last point, free of any rounding. */
  target: Float64Array;
  gauges: readonly Gauge[];
  /** Whether the tolerance is for the corners alone. */
  keepsShape: boolean;
  start?: Start;
  numberOf: Numbering;
}

export const nodeAt = ({ position, dofs }: Pick<Polyline, 'position' | 'dofs'>, node: number): Float64Array =>
  position.subarray(node * dofs, (node + 1) * dofs);

/** The name of the first point at or after a node. */
export const pointFrom = ({ pointNodes, numberOf }: Polyline, node: number): string =>
  `points[${numberOf(pointNodes.findIndex((own) => own >= node))}]`;
