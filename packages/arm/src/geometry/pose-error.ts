import { isList, OtgError } from '@typev/otg';

/** Bad input to a method of `Pose`, with the code 'invalid-input'. It also counts as a `FrankaError` of frankx-ts. */
export class PoseError extends OtgError {
  /** @internal Whoever catches a `FrankaError` may read this. */
  readonly flags: readonly never[] = [];
}

/** Enough for a matrix. */
const SHOWN = 16;

function show(value: unknown): string {
  if (typeof value === 'string') return `'${value}'`;
  if (Object(value) !== value) return String(value);
  if (!isList(value)) return typeof value === 'function' ? 'a function' : 'an object';
  const entries = Array.from({ length: Math.min(value.length, SHOWN) }, (_, k) =>
    isList(value[k]) ? '…' : show(value[k]),
  );
  return `[ ${entries.join(', ')}${value.length > SHOWN ? ', …' : ''} ]`;
}

/** Unlike `invalidInput` it lists the entries, without which a wrong matrix cannot be told from a right one. */
export const poseError = (field: string, value: unknown, reason: string): PoseError =>
  new PoseError('invalid-input', `${field} ${reason}, but is ${show(value)}`, { field, value });
