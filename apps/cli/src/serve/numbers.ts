// The numbers that JSON lacks, and lists of doubles as bytes.
import { endianness } from 'node:os';
import { invalidInput } from '@typev/otg';

const NOT_FINITE = ['Infinity', '-Infinity', 'NaN'];
/** These hold the user's own text or data, where "NaN" is a word. */
const VERBATIM = ['id', 'value', 'urdf', 'file', 'tip', 'joints', 'program', 'trajectory'];
const IS_BIG_ENDIAN = endianness() === 'BE';

/** Base64 of little-endian doubles. */
export function packDoubles(doubles: Float64Array): string {
  const bytes = Buffer.from(doubles.buffer, doubles.byteOffset, doubles.byteLength);
  return (IS_BIG_ENDIAN ? Buffer.from(bytes).swap64() : bytes).toString('base64');
}

function unpackDoubles(field: string, text: unknown): Float64Array {
  const bytes = Buffer.from(typeof text === 'string' ? text : '', 'base64');
  // The decoder skips what it does not know, which would shift every later number.
  if (bytes.length % Float64Array.BYTES_PER_ELEMENT !== 0 || bytes.toString('base64') !== text)
    throw invalidInput(field, {}, 'its float64 must be padded base64 of 8 bytes for each number');
  return new Float64Array(new Uint8Array(IS_BIG_ENDIAN ? bytes.swap64() : bytes).buffer);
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

/** A replacer for `JSON.stringify`, which would write null for Infinity, and an object for a typed array. */
export function spellNumbers(_key: string, value: unknown): unknown {
  if (typeof value === 'number') return Number.isFinite(value) ? value : String(value);
  return value instanceof Float64Array ? Array.from(value) : value;
}
