/**
 * - `invalid-input`: a value is not allowed.
 * - `no-solution`: a limit of zero leaves no motion.
 * - `numeric-range`: the motion overflows or underflows double precision.
 * - `position-limit`: the motion would leave its range of positions.
 */
export type ErrorCode = 'invalid-input' | 'no-solution' | 'numeric-range' | 'position-limit';

/** What a control cycle returns: 'finished' once the target is reached, 'working' before that. */
export type Result = 'working' | 'finished' | ErrorCode;

/** What an `OtgError` is about: an axis, a field and its value, as far as they apply. */
export interface ErrorDetails {
  dof?: number;
  field?: string;
  value?: unknown;
}

/**
 * Why there is no motion. The message names the field, the axis and the value, and says what would be valid.
 *
 * @example
 * try {
 *   plan(problem);
 * } catch (error) {
 *   if (error instanceof OtgError) console.log(error.code, error.field, error.dof);
 * }
 */
export class OtgError extends Error {
  override readonly name = 'OtgError';
  /** The axis at fault, counted from 0. */
  readonly dof: number | undefined;
  /** The name of the field at fault, such as 'maxJerk'. */
  readonly field: string | undefined;
  /** The value that the field had. */
  readonly value: unknown;

  constructor(
    readonly code: ErrorCode,
    message: string,
    { dof, field, value }: ErrorDetails = {},
  ) {
    super(message);
    this.dof = dof;
    this.field = field;
    this.value = value;
  }
}

function show(value: unknown): string {
  if (typeof value === 'string') return `'${value}'`;
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  return 'length' in value ? `a list of ${String(value.length)}` : 'an object';
}

/** An error that reads "<field> of axis <dof> is <value>, but <reason>". */
export function fieldError(code: ErrorCode, field: string, value: unknown, reason: string, dof?: number): OtgError {
  const subject = dof === undefined ? field : `${field} of axis ${dof}`;
  return new OtgError(code, `${subject} is ${show(value)}, but ${reason}`, { dof, field, value });
}

/**
 * An 'invalid-input' error in this package's wording, for planners that build on it.
 *
 * @example
 * invalidInput('dwell', -1, 'must be 0 or more').message; // 'dwell is -1, but must be 0 or more'
 */
export const invalidInput = (field: string, value: unknown, reason: string, dof?: number): OtgError =>
  fieldError('invalid-input', field, value, reason, dof);
