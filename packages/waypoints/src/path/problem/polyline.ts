import type { AxisLimits } from '@typev/otg';
import type { Gauge } from './path-constraint.js';

/** How gently a stretch is to be travelled. The factors scale the limits of all axes. */
export interface Gentleness {
  maxSpeed: number;
  accelerationFactor: number;
  jerkFactor: number;
  /** By constraint of the user's. Stretches in a row share the arrays that are equal. */
  ceilings: readonly Float64Array[];
}

/** What is asked of a node, and of the straight stretch that leads to it. */
export interface Demands extends Gentleness {
  /** How far the motion may be from the stretch. */
  tolerance: number;
  /** How near the node itself must be passed, whatever its stretches allow: 0 for exactly, and as a rule Infinity. */
  reach: number;
  stops: boolean;
  dwell: number;
}

/** Coordinates for a part of a path: own axis k is the user's `axes[k]`, which is at unit · (origin + own position). */
export interface Frame {
  /** In the user's: a power of two near the largest coordinate, so that no square overflows. */
  unit: number;
  /** For every axis of the user's. One that the frame leaves out stays there. */
  origin: Float64Array;
  axes: readonly number[];
  /** If given, there is one own axis instead, which moves all of the user's in this direction. */
  line?: Float64Array;
  /** In these coordinates. In a corridor, the range of an axis that starts outside it reaches to the start. */
  limits: readonly AxisLimits[];
}

/** A checked path: nodes joined by straight stretches, none of zero length. It shares no array with the caller. */
export interface Polyline extends Frame {
  dofs: number;
  /** Axis `dof` of node k is at index k·dofs + dof. */
  position: Float64Array;
  /** A distance that the rounding of the coordinates can account for. */
  rounding: number;
  /** By node. Plain points share one object. */
  demands: readonly Readonly<Demands>[];
  /** The node of each of the user's points. An arc adds nodes, and repeated points share one. */
  pointNodes: Int32Array;
  /** The last point, free of any rounding. */
  target: Float64Array;
  gauges: readonly Gauge[];
}

export const nodeAt = ({ position, dofs }: Pick<Polyline, 'position' | 'dofs'>, node: number): Float64Array =>
  position.subarray(node * dofs, (node + 1) * dofs);
