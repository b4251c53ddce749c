import { invalidInput, isList, type OtgError } from '@typev/otg';

type Complaint = (field: string, value: unknown, reason: string) => OtgError;

export function checkNumber(field: string, value: unknown, complain: Complaint = invalidInput): number {
  if (typeof value === 'number' && Number.isFinite(value)) return value;
  throw complain(field, value, 'must be a finite number');
}

/** Returns a copy, so that the caller's later edits cannot get past the check. */
export function checkVector(
  field: string,
  values: unknown,
  length: number,
  complain: Complaint = invalidInput,
): number[] {
  if (!isList(values) || values.length !== length) throw complain(field, values, `must be ${length} numbers`);
  return Array.from(values, (value, index) => checkNumber(`${field}[${index}]`, value, complain));
}

/** The entries of an object with a position for each name of a joint. */
export function checkLocks(lockedAt: unknown, field = 'lockedAt'): [name: string, position: number][] {
  if (typeof lockedAt !== 'object' || lockedAt === null || isList(lockedAt))
    throw invalidInput(field, lockedAt, 'must be an object with a position for each name of a joint');
  return Object.entries(lockedAt).map(([name, position]) => [name, checkNumber(`${field}.${name}`, position)]);
}
