import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { fileError } from '../errors.js';
import { Source, type ReadOptions } from './source.js';

/** '-' is standard input. */
export async function openFile(file: string, options: ReadOptions): Promise<Source> {
  if (file === '-') return new Source('standard input', undefined, process.stdin, options);
  const stats = await stat(file).catch((error) => Promise.reject(fileError('read', file, error)));
  return new Source(file, stats.isFile() ? stats.size : undefined, createReadStream(file), options);
}
