// The one reader of arguments, for this package and those above it.
import { invalidInput, type OtgError } from '../errors.js';

/** Whether a value is an array, a typed array or anything else with a length. */
export function isList(value: unknown): value is ArrayLike<unknown> {
  return typeof value === 'object' && value !== null && typeof (value as ArrayLike<unknown>).length === 'number';
}

/** Without letter case and punctuation. */
export const bareName = (name: string): string => name.toLowerCase().replace(/[^a-z]/g, '');

const NO_BRAKING_LIMIT_HERE =
  'waypoints and paths have no separate limit on braking; instead, give the lower of the two as maxAcceleration';

export function unknownKey(key: string, value: unknown, known: readonly string[], prefix = ''): OtgError {
  if (key === 'maxDeceleration' && known.includes('maxAcceleration'))
    return invalidInput(prefix + key, value, NO_BRAKING_LIMIT_HERE);
  const singular = (name: string): string => bareName(name).replace(/s$/, '');
  const meant = known.find((name) => singular(name) === singular(key));
  const hint = meant ? `did you mean ${meant}?` : `the fields are ${known.join(', ')}`;
  return invalidInput(prefix + key, value, `no field has that name; ${hint}`);
}

/**
 * Throws unless the argument of that `name` is an object with only `known` fields, since a misspelt limit must not mean
 * "no limit". The error suggests the field that was meant, and puts `prefix` before the one at fault.
 *
 * @example
 * checkFields('limits', { max_jerk: 1 }, ['maxJerk']); // throws: … did you mean maxJerk?
 */
export function checkFields(name: string, value: unknown, known: readonly string[], prefix = ''): void {
  const isObject = typeof value === 'object' && value !== null && !(isList(value) && value.length > 0);
  if (!isObject) throw invalidInput(name, value, 'must be an object');
  for (const key of Object.keys(value))
    if (!known.includes(key)) throw unknownKey(key, (value as Record<string, unknown>)[key], known, prefix);
}

/** Returns a value that is a finite number of 0 or more, and throws for any other. */
export function checkMagnitude(field: string, value: unknown, dof?: number): number {
  if (typeof value === 'number' && value >= 0 && value < Infinity) return value;
  throw invalidInput(field, value, 'must be finite and 0 or more', dof);
}

/** Entry `dof` of a list of `dofs` numbers, or the one number that stands for every axis. Throws for anything else. */
export function axisValue(field: string, values: unknown, dof: number, dofs: number): number {
  if (typeof values === 'number') return values;
  if (!isList(values) || values.length !== dofs)
    throw invalidInput(field, values, `must be a number or a list of ${dofs}, one per axis`);
  const value = values[dof];
  if (typeof value !== 'number') throw invalidInput(field, value, 'must be a number', dof);
  return value;
}

/** Throws unless `point` is a list of one finite number per axis. */
export function checkPoint(field: string, point: unknown, dofs: number): asserts point is ArrayLike<number> {
  if (!isList(point) || point.length !== dofs)
    throw invalidInput(field, point, `must be a list of ${dofs}, one per axis`);
  for (let dof = 0; dof < dofs; dof++)
    if (!Number.isFinite(point[dof])) throw invalidInput(field, point[dof], 'must be a finite number', dof);
}
