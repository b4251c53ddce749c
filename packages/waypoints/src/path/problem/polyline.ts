import type { Limits } from '../../route/route.js';

/** How gently a stretch is to be travelled. The factors scale the limits of all axes. */
export interface Gentleness {
  maxSpeed: number;
  accelerationFactor: number;
  jerkFactor: number;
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

/** A checked path: nodes joined by straight stretches, none of zero length. It shares no array with the caller. */
export interface Polyline {
  dofs: number;
  /** Its unit of length, in the user's: a power of two near the largest coordinate, so that no square overflows. */
  unit: number;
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
  limits: readonly Limits[];
}

export const nodeAt = ({ position, dofs }: Pick<Polyline, 'position' | 'dofs'>, node: number): Float64Array =>
  position.subarray(node * dofs, (node + 1) * dofs);
