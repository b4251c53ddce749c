import { invalidInput, isList } from '@typev/otg';

export function checkNumber(field: string, value: unknown): number {
  if (typeof value === 'number' && Number.isFinite(value)) return value;
  throw invalidInput(field, value, 'must be a finite number');
}

/** Returns a copy, so that the caller's later edits cannot get past the check. */
export function checkVector(field: string, values: unknown, length: number): number[] {
  if (!isList(values) || values.length !== length) throw invalidInput(field, values, `must be ${length} numbers`);
  return Array.from(values, (value, index) => checkNumber(`${field}[${index}]`, value));
}
