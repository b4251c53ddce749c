import type { Waypoint } from '@typev/waypoints';
import type { Job } from '../../job.js';
import { heldTo } from '../../limits/bounds.js';
import { namesOf } from '../../limits/joint-names.js';
import type { TableAxis } from './axes.js';
import { doubtOfUnits, unitAfter, unitFactors, type UnitOptions } from './units.js';

/** The rows of a table or the points of a message: two or more, with a number for each axis. */
export interface Points {
  file: string;
  /** Where the axes are named. */
  header: string;
  axes: readonly TableAxis[];
  positions: readonly number[][];
  pauses?: readonly (Partial<Waypoint> | undefined)[];
  labels?: readonly string[];
  placeOf(point: number): string;
}

/** From rest at the first point, through the others, to rest at the last. */
export function jobOfPoints(table: Points, options: UnitOptions): Job {
  const { file, header, axes, positions, pauses, labels, placeOf } = table;
  const { limits, note } = options;
  const factors = unitFactors(header, axes, options);
  const points = positions.map((point) => point.map((value, dof) => value * factors[dof]));
  const doubt = doubtOfUnits(axes, points, options);
  if (doubt) note(`${file}: ${doubt}`);

  const last = points.length - 1;
  const waypoints = points.map((position, at) => (pauses?.[at] ? { position, ...pauses[at] } : position));
  const bounds = limits.boundsOf(axes);
  return {
    problem: heldTo(bounds, {
      currentPosition: points[0],
      ...(last > 1 && { intermediatePositions: waypoints.slice(1, last) }),
      targetPosition: points[last],
    }),
    axisNames: namesOf(axes),
    axes,
    units: axes.map((axis, dof) => unitAfter(factors[dof], axis, options)),
    waypointLabels: labels?.slice(1, last),
    file,
    bounds,
    urdfs: limits.urdfs,
    isMetric: limits.isMetric,
    isTable: true,
    doubt,
    placeOf(field = '', index) {
      if (field === 'currentPosition' || field === 'targetPosition')
        return placeOf(field === 'currentPosition' ? 0 : last);
      if (index !== undefined) return placeOf(index + 1);
      return /^(min|max)(?!Position)/.test(field) ? limits.origin || file : file;
    },
  };
}
