import { Pose } from '@typev/arm/core';
import { checkFields } from '@typev/otg';
import { FrankaError } from './errors.js';

/** Which numbers a field takes, and how to say so. */
export interface Rule {
  text: string;
  accepts(value: number): boolean;
}

export const FINITE: Rule = { text: 'a finite number', accepts: Number.isFinite };
export const POSITIVE: Rule = { text: 'a finite number above 0', accepts: (x) => x > 0 && x < Infinity };
export const NON_NEGATIVE: Rule = { text: 'a finite number of at least 0', accepts: (x) => x >= 0 && x < Infinity };

export function between(min: number, max: number): Rule {
  return { text: `a number from ${min} to ${max}`, accepts: (x) => x >= min && x <= max };
}

export function integer(min: number, max: number): Rule {
  return { text: `an integer from ${min} to ${max}`, accepts: (x) => Number.isInteger(x) && x >= min && x <= max };
}

const SHOWN_ENTRIES = 16;

/** A value as it would be typed, cut short. Node's `inspect` would keep the kinematics out of browsers. */
function show(value: unknown, depth = 2): string {
  if (typeof value === 'string') return `'${value}'`;
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  if (depth === 0) return '…';
  const isList = Array.isArray(value) || ArrayBuffer.isView(value);
  const entries = Object.entries(value);
  const shown = entries
    .slice(0, SHOWN_ENTRIES)
    .map(([key, entry]) => `${isList ? '' : `${key}: `}${show(entry, depth - 1)}`);
  const inside = entries.length === 0 ? '' : ` ${shown.join(', ')}${entries.length > SHOWN_ENTRIES ? ', …' : ''} `;
  return isList ? `[${inside}]` : `{${inside}}`;
}

export function invalid(field: string, expected: string, value: unknown): FrankaError {
  return new FrankaError('invalid-input', `${field} must be ${expected}, but is ${show(value)}`);
}

export function checkNumber(field: string, value: unknown, rule = FINITE): number {
  if (typeof value !== 'number' || !rule.accepts(value)) throw invalid(field, rule.text, value);
  return value;
}

/** Returns a copy, so that the caller's later edits cannot get past the check. */
export function checkVector(field: string, values: ArrayLike<number>, length: number, rule = FINITE): number[] {
  if (typeof values !== 'object' || values?.length !== length) throw invalid(field, `${length} numbers`, values);
  return Array.from(values, (value, i) => checkNumber(`${field}[${i}]`, value, rule));
}

/** One number stands for every axis. */
export type PerAxis = number | ArrayLike<number>;

export function perAxis(field: string, values: PerAxis, length: number, rule?: Rule): number[] {
  if (typeof values === 'number') return Array<number>(length).fill(checkNumber(field, values, rule));
  return checkVector(field, values, length, rule);
}

export function checkChoice<T>(field: string, value: T, choices: readonly T[]): T {
  if (!choices.includes(value)) throw invalid(field, choices.map((choice) => show(choice)).join(' or '), value);
  return value;
}

export function checkInstance<T>(field: string, value: unknown, type: { prototype: T }, expected: string): T {
  if (!Object.prototype.isPrototypeOf.call(type.prototype, value as object)) throw invalid(field, expected, value);
  return value as T;
}

export function checkPose(field: string, value: unknown): Pose {
  return checkInstance(field, value, Pose, 'a Pose');
}

/** Refuses unknown keys: a misspelt `dynamics` must not mean full speed. */
export function checkOptions<T extends object>(name: string, options: T, keys: readonly (keyof T & string)[]): void {
  if (typeof options !== 'object' || options === null) throw invalid(name, 'an object', options);
  try {
    checkFields(name, options, keys);
  } catch (error) {
    throw new FrankaError('invalid-input', `In ${name}, ${(error as Error).message}`);
  }
}
