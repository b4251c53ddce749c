import { invalidInput, OtgError } from '@typev/otg';
import { CliError, inputError, type Messages } from '../errors.js';
import { Source, type ReadOptions } from '../input/source.js';
import { presetNamed } from '../limits/read.js';

/**
 * What a file holds: its text, its bytes, or a `File` or `Blob`. Or an object or an array, such as a message from
 * roslib or rclnodejs. Errors call a `File` by its name, and count the items of an array as lines.
 */
export type Content = string | object;

/** Who hears what was assumed. Each message is given once. */
export interface Listeners {
  /** For an assumption, such as which column is which joint. Default: the console. */
  onNote?: (message: string) => void;
  /** For what may harm a machine, such as a limit that is not kept. Default: the console. */
  onWarning?: (message: string) => void;
}

/** @internal */
export const LISTENERS = ['onNote', 'onWarning'];

const CHUNK_BYTES = 2 ** 16;
const FILE_NAME = /^[^\n{[<#]*\.[a-z]\w*$/i;
/** The flags that are options here, under the same names. */
const FLAG = /--(limits|max-(?:velocity|\w+celeration|jerk)|\w+-scale|columns|joints|de\w+|encoding|(?:min-)?dt)\b/g;

/** JSON has no typed arrays, big integers or infinities, and a message class of rclnodejs hides its fields. */
function plainValue(_key: string, value: unknown): unknown {
  if (ArrayBuffer.isView(value)) return Array.from(value as Float64Array);
  if (typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value))) return String(value);
  return (value as { toPlainObject?: () => object } | null)?.toPlainObject?.() ?? value;
}

function textOf(value: object): string {
  if (!Array.isArray(value)) return JSON.stringify(value, plainValue);
  return `[${Array.from(value, (item) => JSON.stringify(item ?? null, plainValue)).join(',\n')}]`;
}

function blobOf(content: Content, name: string): Blob {
  if (content instanceof Blob) return content;
  if (content instanceof Uint8Array || content instanceof ArrayBuffer) return new Blob([content as ArrayBuffer]);
  if (typeof content === 'object' && content !== null && !(content instanceof Promise))
    return new Blob([textOf(content)]);
  if (typeof content !== 'string') throw invalidInput(name, content, 'must be text, bytes, a File or a message');
  if (FILE_NAME.test(content)) throw inputError(content, 'this is the name of a file; give what the file holds');
  return new Blob([content]);
}

/** @internal `fallback` names what has no name of its own. */
export function sourceOf(content: Content, fallback: string, options: ReadOptions): Source {
  const blob = blobOf(content, fallback);
  async function* chunks(): AsyncGenerator<Uint8Array> {
    for (let start = 0; start < blob.size; start += CHUNK_BYTES)
      yield new Uint8Array(await blob.slice(start, start + CHUNK_BYTES).arrayBuffer());
  }
  const isBytes = content === blob || content instanceof Uint8Array || content instanceof ArrayBuffer;
  const reading = isBytes ? options : { ...options, encoding: undefined };
  return new Source((blob as File).name || fallback, blob.size, chunks(), reading);
}

/** @internal The same for limits, where the name of a preset stays as it is. */
export const limitSourceOf = (content: Content, fallback: string, options: ReadOptions): Source | string =>
  (typeof content === 'string' && presetNamed(content)) || sourceOf(content, fallback, options);

function withOptionNames(message: string): string {
  const camelCase = (flag: string): string => flag.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
  return message.replace(FLAG, (_, flag: string) => `\`${camelCase(flag)}\``).replace('--no-wrap', '`wrap: false`');
}

/** @internal */
export function messagesFor({ onNote, onWarning }: Listeners): Messages {
  const once = (kind: string, listener = (text: string) => console.warn(`typev: ${kind}: ${text}`)) => {
    const said = new Set<string>();
    return (message: string): void => {
      if (!said.has(message)) listener(withOptionNames(message));
      said.add(message);
    };
  };
  return { note: once('note', onNote), warn: once('warning', onWarning) };
}

/** @internal Throws an error of the command as one of the library. */
export function rethrow(error: unknown): never {
  throw error instanceof CliError ? new OtgError('invalid-input', withOptionNames(error.message)) : error;
}

/** @internal */
export function inLibraryTerms<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    rethrow(error);
  }
}

/** @internal Throws unless an option is left out, or is a list of different names. */
export function checkNames(field: string, names: unknown): void {
  const isName = (name: unknown): boolean => typeof name === 'string' && name !== '';
  const areNames =
    Array.isArray(names) && names.length > 0 && names.every(isName) && new Set(names).size === names.length;
  if (names !== undefined && !areNames) throw invalidInput(field, names, 'must be a list of different names');
}

/** @internal Throws unless an option is left out, or is above 0 and at most `most`. */
export function checkPositive(field: string, value: unknown, most = Number.MAX_VALUE): void {
  if (value === undefined || (typeof value === 'number' && value > 0 && value <= most)) return;
  throw invalidInput(field, value, most === 1 ? 'must be above 0 and at most 1' : 'must be a number above 0');
}
