import { createReadStream, existsSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import { getHeapStatistics } from 'node:v8';
import iconv from 'iconv-lite';
import { fileError, usageError, type Messages } from '../errors.js';
import { presetNamed, PRESETS } from '../limits/read.js';
import { MEBIBYTE } from '../sizes.js';
import type { Decoder } from './decode.js';
import { bagError } from './ros-echo.js';
import { Source } from './source.js';

/** The heap's limit includes up to this much for young objects, which what has been read cannot use. */
const YOUNG_SPACE = 192 * MEBIBYTE;
const FULL = 0.9;

function isMemoryShort(): boolean {
  const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
  return used > FULL * Math.max(limit - YOUNG_SPACE, limit / 2);
}

type OpenOptions = Messages & { encoding?: string };

export const isEncoding = (name: string): boolean => iconv.encodingExists(name);

/** '-' is standard input. */
export async function openFile(file: string, { encoding, ...messages }: OpenOptions): Promise<Source> {
  // It knows more encodings than `TextDecoder`, but needs Node.
  const options = { ...messages, encoding: encoding ? (iconv.getDecoder(encoding) as Decoder) : undefined };
  if (file === '-') return new Source('standard input', undefined, process.stdin, options, isMemoryShort);
  const stats = await stat(file).catch((error) => Promise.reject(fileError('read', file, error)));
  if (stats.isDirectory() && existsSync(join(file, 'metadata.yaml'))) throw bagError(file, 'a ROS 2 bag');
  // It is opened when it is read, so that a failure has a listener.
  const chunks = { [Symbol.asyncIterator]: () => createReadStream(file)[Symbol.asyncIterator]() };
  return new Source(file, stats.isFile() ? stats.size : undefined, chunks, options, isMemoryShort);
}

/** What --limits gives: presets, and files. */
export async function openLimits({
  limits = [],
  ...options
}: OpenOptions & { limits?: string[] }): Promise<(string | Source)[]> {
  const sources: (string | Source)[] = [];
  for (const file of limits) {
    const refuse = (error: unknown): never => {
      throw /^[\w-]+$/.test(file)
        ? usageError(`${file} is neither a file nor a preset (${PRESETS.join(', ')})`)
        : error;
    };
    sources.push(presetNamed(file) ?? (await openFile(file, options).catch(refuse)));
  }
  return sources;
}
