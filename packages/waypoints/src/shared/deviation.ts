import { State, type Trajectory } from '@typev/otg';
import { Capsule } from './capsule.js';

/** The greatest distance is found to within this share of itself. */
const PRECISION = 1e-9;
/** Below this share of the coordinates a distance is the error of sampled positions: some 50 sums' rounding. */
const SAMPLED_POSITION_ERROR = 1e-13;
const MAX_DEPTH = 24;

/** How far a motion strays from its polyline, in the unit of the positions, and when, in seconds. */
export interface PathDeviation {
  distance: number;
  time: number;
}

/**
 * The greatest distance of a motion from the line segment that it is travelling along. `corners` are times.
 * With `scales`, each axis of the motion is first divided by its own.
 *
 * Within a segment the path is a cubic Bézier curve. It lies within its control points, and the distance to a line
 * segment is convex, so they bound it from above. Pieces are halved until that bound cannot beat the best.
 */
export function pathDeviation(
  trajectory: Trajectory,
  corners: readonly number[],
  positionOf: (corner: number) => Float64Array,
  scales?: Float64Array,
): PathDeviation {
  let greatest = { distance: 0, time: 0 };
  const middle = new State(trajectory.dofs);
  const point = new Float64Array(trajectory.dofs);

  const visit = (line: Capsule, rounding: number, from: number, to: number, depth: number): void => {
    const half = (to - from) / 2;
    const time = from + half;
    const { position, velocity, acceleration, jerk } = trajectory.at(time, middle);
    // Of the middle position plus these multiples of its derivatives.
    const distanceOf = (v: number, a: number, j: number): number => {
      for (let dof = 0; dof < point.length; dof++)
        point[dof] =
          (position[dof] + (v * velocity[dof] + a * acceleration[dof] + j * jerk[dof])) / (scales?.[dof] ?? 1);
      return Math.sqrt(line.measure(point, 0, point, 0));
    };
    const distance = distanceOf(0, 0, 0);
    if (distance > greatest.distance) greatest = { distance, time };
    // The control points, as multiples of the terms of the Taylor series about the middle.
    const [h1, h2, h3] = [half, (half * half) / 2, (half * half * half) / 6];
    const bound = Math.max(
      distanceOf(-h1, h2, -h3),
      distanceOf(h1, h2, h3),
      distanceOf(-h1 / 3, -h2 / 3, h3),
      distanceOf(h1 / 3, -h2 / 3, -h3),
    );
    // A bound that has overflowed to NaN would have every piece halved to the last depth.
    if (depth === MAX_DEPTH || !(bound > greatest.distance * (1 + PRECISION) + rounding)) return;
    visit(line, rounding, from, time, depth + 1);
    visit(line, rounding, time, to, depth + 1);
  };

  const times = Float64Array.from([...trajectory.segmentEnds(), ...corners]).sort();
  for (let section = 0, index = 0; section < corners.length - 1; section++) {
    const [start, end] = [section, section + 1].map(positionOf);
    const line = Capsule.between(start, end);
    const rounding =
      SAMPLED_POSITION_ERROR * start.reduce((most, p, dof) => Math.max(most, Math.abs(p), Math.abs(end[dof])), 0);
    for (; times[index] < corners[section + 1]; index++) {
      if (times[index + 1] > times[index]) visit(line, rounding, times[index], times[index + 1], 0);
    }
  }
  return greatest;
}
