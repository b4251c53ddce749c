import { axisValue } from './arguments.js';
import { MIRRORS_MAX } from './packed-problem.js';
import type { Problem } from './problem.js';

/** The fields of a problem that are limits. */
export const LIMIT_FIELDS = [
  'maxVelocity',
  'minVelocity',
  'maxAcceleration',
  'minAcceleration',
  'maxJerk',
  'minPosition',
  'maxPosition',
] as const;
/** One of `LIMIT_FIELDS`. */
export type LimitField = (typeof LIMIT_FIELDS)[number];

/** The limits of one axis, in the paper's symbols. One that does not exist is infinite. */
export type AxisLimits = Readonly<Record<'pMin' | 'pMax' | 'vMin' | 'vMax' | 'aMin' | 'aMax' | 'jMax', number>>;

/** The symbol of each field. */
export const SYMBOLS = {
  maxVelocity: 'vMax',
  minVelocity: 'vMin',
  maxAcceleration: 'aMax',
  minAcceleration: 'aMin',
  maxJerk: 'jMax',
  minPosition: 'pMin',
  maxPosition: 'pMax',
} as const;

/**
 * The limits that a problem gives an axis, with the defaults of `plan`. Throws if a field has the wrong shape, and
 * calls it `nameOf(field)`. The values themselves are not checked.
 *
 * @example
 * axisLimits({ maxVelocity: [1, 2] }, 1, 2).vMin; // -2
 */
export function axisLimits(
  fields: Pick<Problem, LimitField>,
  dof: number,
  dofs: number,
  nameOf = (field: LimitField): string => field,
): AxisLimits {
  const read = (field: LimitField, omitted: number): number => {
    const values = fields[field];
    const value = values === undefined ? omitted : axisValue(nameOf(field), values, dof, dofs);
    // The array of an Input marks the minimums that follow their maximum.
    return value === MIRRORS_MAX && ArrayBuffer.isView(values) && omitted <= 0 ? omitted : value;
  };
  const [vMax, aMax] = [read('maxVelocity', Infinity), read('maxAcceleration', Infinity)];
  const [vMin, aMin] = [read('minVelocity', -vMax), read('minAcceleration', -aMax)];
  const [pMin, pMax] = [read('minPosition', -Infinity), read('maxPosition', Infinity)];
  return { vMin, vMax, aMin, aMax, jMax: read('maxJerk', Infinity), pMin, pMax };
}

/** The same for a whole problem, in which an axis may be disabled, or under velocity control. */
export function limitsInForce(problem: Partial<Problem>, dof: number, dofs: number): AxisLimits {
  const limits = axisLimits(problem.enabled?.[dof] === false ? {} : problem, dof, dofs);
  const { controlInterface } = problem;
  const control = typeof controlInterface === 'object' ? controlInterface[dof] : controlInterface;
  return control === 'velocity' ? { ...limits, vMin: -Infinity, vMax: Infinity } : limits;
}

/** The inverse of `axisLimits`, for all axes. */
export function limitFields(axes: readonly AxisLimits[]): Record<LimitField, number[]> {
  const entries = LIMIT_FIELDS.map((field) => [field, axes.map((limits) => limits[SYMBOLS[field]])]);
  return Object.fromEntries(entries);
}
