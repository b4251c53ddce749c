import { invalidInput } from '@typev/otg';

export const isList = (value: unknown): value is ArrayLike<unknown> =>
  typeof value === 'object' && value !== null && Number.isInteger((value as ArrayLike<unknown>).length);

export const isObject = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !isList(value);

export function checkKeys(object: object, known: readonly string[], prefix: string): void {
  const unknown = Object.entries(object).find(([key]) => !known.includes(key));
  if (unknown)
    throw invalidInput(prefix + unknown[0], unknown[1], `no field has that name; the fields are ${known.join(', ')}`);
}

export function checkMagnitude(field: string, value: unknown): number {
  if (typeof value === 'number' && value >= 0 && value < Infinity) return value;
  throw invalidInput(field, value, 'must be finite and 0 or more');
}

/** Entry `dof` of a list with one number per axis, or of one number that stands for every axis. */
export function numberOf(field: string, values: unknown, dof: number, dofs: number): number {
  if (typeof values === 'number') return values;
  if (!isList(values) || values.length !== dofs)
    throw invalidInput(field, values, `must be a number or a list of ${dofs}, one per axis`);
  const value = values[dof];
  if (typeof value !== 'number') throw invalidInput(field, value, 'must be a number', dof);
  return value;
}

export function finiteNumberOf(field: string, values: unknown, dof: number, dofs: number): number {
  const value = numberOf(field, values, dof, dofs);
  if (!Number.isFinite(value)) throw invalidInput(field, value, 'must be a finite number', dof);
  return value;
}

export function checkPoint(field: string, point: unknown, dofs: number): asserts point is ArrayLike<number> {
  if (!isList(point) || point.length !== dofs)
    throw invalidInput(field, point, `must be a list of ${dofs}, one number per axis`);
  for (let dof = 0; dof < dofs; dof++) finiteNumberOf(field, point, dof, dofs);
}

export function checkStop({ stop, dwell }: { stop?: unknown; dwell?: unknown }, name: string): void {
  if (stop !== undefined && typeof stop !== 'boolean')
    throw invalidInput(`${name}.stop`, stop, 'must be true or false');
  if (dwell !== undefined) checkMagnitude(`${name}.dwell`, dwell);
  if (dwell && stop === false) throw invalidInput(`${name}.stop`, stop, 'a dwell needs a stop');
}

/** Checks the options of a planner, which has `effort` and one more, and returns the effort. */
export function effortOf(options: { effort?: number }, other: string, most: number): number {
  if (!isObject(options)) throw invalidInput('options', options, 'must be an object');
  checkKeys(options, ['effort', other], 'options.');
  const { effort = 1 } = options;
  if (Number.isInteger(effort) && effort >= 0 && effort <= most) return effort;
  throw invalidInput('effort', effort, `must be a whole number from 0 to ${most}`);
}
