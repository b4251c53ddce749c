import { constants, isUtf8 } from 'node:buffer';
import { invalidInput, OtgError, PositionLimitError } from '@typev/otg';
import { GcodeError } from '@typev/waypoints';
import { isMapping } from './arms.js';
import { resultOf } from './calls.js';
import { withNumbers } from './numbers.js';

/** A line must fit into a string. */
export const MAX_LINE_BYTES = constants.MAX_STRING_LENGTH;

const failure = (code: string, message: string, id?: unknown): string =>
  JSON.stringify({ id, error: { code, message } });

function replyTo(error: unknown, id?: unknown): string {
  if (!(error instanceof OtgError)) {
    const isTooLong = error instanceof Error && /invalid string length|cannot create a string/i.test(error.message);
    const cause = isTooLong ? 'the reply is too long for one line; plan the motion in parts' : String(error);
    return failure('engine-failed', cause, id);
  }
  const { code, message, field, dof } = error;
  const line = error instanceof GcodeError ? error.line : undefined;
  const excursion = error instanceof PositionLimitError ? { time: error.time, amount: error.amount } : {};
  return JSON.stringify({ id, error: { code, message, field, dof, line, ...excursion } });
}

function answer(request: unknown): string {
  let id: unknown;
  try {
    if (!isMapping(request)) throw invalidInput('request', request, 'must be an object');
    if (typeof request.id === 'string' || Number.isSafeInteger(request.id)) id = request.id;
    else if ('id' in request) throw invalidInput('id', request.id, 'must be a string, or a whole number below 2^53');
    withNumbers(request);
    return `{${id === undefined ? '' : `"id":${JSON.stringify(id)},`}"result":${resultOf(request)}}`;
  } catch (error) {
    return replyTo(error, id);
  }
}

/** The reply to a request or to a list of them, and none to a blank line. Undefined is a line that was too long. */
export function answerLine(bytes: Buffer | undefined): string | undefined {
  if (!bytes) return failure('bad-line', `the line has more than ${MAX_LINE_BYTES} bytes`);
  if (!isUtf8(bytes)) return failure('bad-line', 'the line is not UTF-8');
  const line = bytes.toString().trim();
  if (line === '') return undefined;
  let content: unknown;
  try {
    content = JSON.parse(line);
  } catch (error) {
    const hint = /[:,[]\s*(-?Infinity|NaN)/.test(line) ? '; write Infinity and NaN in quotes' : '';
    return failure('bad-line', `the line is not JSON: ${(error as Error).message}${hint}`);
  }
  try {
    return Array.isArray(content) ? `[${content.map(answer).join(',')}]` : answer(content);
  } catch (error) {
    return replyTo(error);
  }
}
