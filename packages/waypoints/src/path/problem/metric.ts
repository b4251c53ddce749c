import { axisValue, checkMagnitude, invalidInput, isList } from '@typev/otg';

/** Beyond this ratio between two tolerances, the squares of a path's scaled steps could underflow. */
const WIDEST_RATIO = 1e30;

/** Some different axes, at least one. */
export function checkAxes(field: string, axes: unknown, dofs: number): number[] {
  const list = isList(axes) && axes.length <= dofs ? Array.from(axes) : [];
  const isAxis = (dof: unknown): dof is number => Number.isInteger(dof) && Number(dof) >= 0 && Number(dof) < dofs;
  if (list.length > 0 && list.every(isAxis) && new Set(list).size === list.length) return list;
  throw invalidInput(field, axes, `must be a list of different axes, from 0 to ${dofs - 1}`);
}

function checkTolerances(field: string, tolerance: unknown, dofs: number): number[] {
  const all = Array.from({ length: dofs }, (_, dof) =>
    isList(tolerance)
      ? checkMagnitude(field, axisValue(field, tolerance, dof, dofs), dof)
      : checkMagnitude(field, tolerance),
  );
  const widest = Math.max(...all);
  const dof = all.findIndex((own) => own < widest / WIDEST_RATIO || (own === 0 && widest > 0));
  if (dof < 0) return all;
  const reason =
    all[dof] === 0 ? 'above 0, unless that of every axis is 0' : `at least ${1 / WIDEST_RATIO} of the widest`;
  throw invalidInput(field, all[dof], `must be ${reason}`, dof);
}

/** How a path's axes are measured against each other: for the tolerance, and for the feed rate. */
export class Metric {
  readonly feedAxes: readonly number[];
  /** By axis: its tolerance over that of the first feed axis. Divided by these, an ellipsoid becomes a ball. */
  readonly scales: Float64Array;

  constructor(
    tolerance: unknown,
    feedAxes: unknown,
    private readonly dofs: number,
  ) {
    const tolerances = checkTolerances('tolerance', tolerance, dofs);
    this.feedAxes = feedAxes === undefined ? [...tolerances.keys()] : checkAxes('feedAxes', feedAxes, dofs);
    this.scales = Float64Array.from(tolerances, (own) => own / tolerances[this.feedAxes[0]] || 1);
  }

  /** That of the largest ball, in scaled axes, that is within a tolerance. */
  radiusOf(field: string, tolerance: unknown): number {
    const tolerances = checkTolerances(field, tolerance, this.dofs);
    return tolerances.reduce((least, own, dof) => Math.min(least, own / this.scales[dof]), Infinity);
  }
}
