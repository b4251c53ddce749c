// The numbers that JSON lacks, and lists of doubles as bytes.
import { invalidInput } from '@typev/otg';

const NOT_FINITE = ['Infinity', '-Infinity', 'NaN'];
/** These hold the user's own text or data, where "NaN" is a word. */
const VERBATIM = ['id', 'value', 'urdf', 'file', 'tip', 'joints', 'program', 'trajectory'];
/** The bytes of a double. */
export const DOUBLE = 8;
/** A typed array takes longer to make than a short list, but a batch reads it faster. */
const LONG_LIST = 64;

function unpackDoubles(field: string, text: unknown): number[] | Float64Array {
  if (typeof text !== 'string') throw invalidInput(field, text, 'its float64 must be a string of base64');
  const bytes = Buffer.from(text, 'base64');
  // The decoder skips what it does not know, which would shift every later number.
  if (bytes.length % DOUBLE !== 0 || 4 * Math.ceil(bytes.length / 3) !== text.length)
    throw invalidInput(field, {}, 'its float64 must be padded base64 of 8 bytes for each number');
  const count = bytes.length / DOUBLE;
  const doubles = count < LONG_LIST ? ([] as number[]) : new Float64Array(count);
  for (let at = 0; at < count; at++) doubles[at] = bytes.readDoubleLE(at * DOUBLE);
  return doubles;
}

/** Turns each "Infinity", "-Infinity", "NaN" and `{ float64 }` in a request into numbers, in place. */
export function withNumbers(value: unknown, field = ''): unknown {
  if (typeof value === 'string') return NOT_FINITE.includes(value) ? Number(value) : value;
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) {
    for (let at = 0; at < value.length; at++)
      if (typeof value[at] !== 'number') value[at] = withNumbers(value[at], field);
    return value;
  }
  const fields = value as Record<string, unknown>;
  const keys = Object.keys(fields);
  if (field && keys.length === 1 && keys[0] === 'float64') return unpackDoubles(field, fields.float64);
  for (const key of keys) if (!VERBATIM.includes(key)) fields[key] = withNumbers(fields[key], key);
  return fields;
}

function spellNumbers(_key: string, value: unknown): unknown {
  if (typeof value === 'number') return Number.isFinite(value) ? value : String(value);
  return value instanceof Float64Array ? Array.from(value) : value;
}

/** `JSON.stringify` alone would write null for Infinity, and an object for a typed array. */
export const jsonOf = (value: unknown): string => JSON.stringify(value, spellNumbers);
