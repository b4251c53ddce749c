import { OtgError, type ErrorCode, type ErrorDetails } from '@typev/otg';

/** An `OtgError` that a line of G-code has caused. Its message starts with that line, as in "line 12: ". */
export class GcodeError extends OtgError {
  constructor(
    /** From 1. */
    readonly line: number,
    cause: string,
    code: ErrorCode = 'invalid-input',
    details?: ErrorDetails,
  ) {
    super(code, `line ${line}: ${cause}`, details);
  }
}

/** An error of the planner, with the line for its point and the letter for its axis. */
export function inProgramTerms(error: OtgError, axes: readonly string[], lineOf: (point: number) => number): OtgError {
  const index = /points\[(\d+)\]/.exec(`${error.field} ${error.message}`)?.[1];
  const line = index === undefined ? 0 : lineOf(Number(index));
  const cause = error.message
    .replace(/points\[\d+\]\.center is a list of 2, but /, '')
    .replace(/points\[\d+\]\.position of axis/, line ? 'axis' : 'the start of axis')
    .replace(/points\[\d+\]\./g, '')
    .replace(/points\[\d+\]/g, line ? 'the end of this move' : 'the start')
    .replace(/axis (\d+)/g, (_, dof: string) => axes[Number(dof)])
    .replace('one per axis', `one for each of ${axes.join(', ')}`);
  return line ? new GcodeError(line, cause, error.code, error) : new OtgError(error.code, cause, error);
}

const LONGEST_QUOTE = 30;

/** Text from a file, without the control characters that would act on a terminal. */
export const printable = (text: string): string => text.replace(/\p{Cc}/gu, ' ').trim();

/** Text from a file, as a message quotes it. What cannot be seen is shown by its number. */
export function quoted(text: string): string {
  const start = text.trim().slice(0, LONGEST_QUOTE).replace(/\s/g, ' ');
  const visible = start.replace(/\p{C}/gu, (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`);
  return `"${visible}${text.trim().length > LONGEST_QUOTE ? '…' : ''}"`;
}

/** A length for a message. */
export const millimetres = (value: number): string => `${Number(value.toFixed(4))} mm`;
