import { createReadStream, existsSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import { getHeapStatistics } from 'node:v8';
import { fileError } from '../errors.js';
import { MEBIBYTE } from '../sizes.js';
import { bagError } from './ros-echo.js';
import { Source, type ReadOptions } from './source.js';

/** The heap's limit includes up to this much for young objects, which what has been read cannot use. */
const YOUNG_SPACE = 192 * MEBIBYTE;
const FULL = 0.9;

function isMemoryShort(): boolean {
  const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
  return used > FULL * Math.max(limit - YOUNG_SPACE, limit / 2);
}

/** '-' is standard input. */
export async function openFile(file: string, options: ReadOptions): Promise<Source> {
  if (file === '-') return new Source('standard input', undefined, process.stdin, options, isMemoryShort);
  const stats = await stat(file).catch((error) => Promise.reject(fileError('read', file, error)));
  if (stats.isDirectory() && existsSync(join(file, 'metadata.yaml'))) throw bagError(file, 'a ROS 2 bag');
  return new Source(file, stats.isFile() ? stats.size : undefined, createReadStream(file), options, isMemoryShort);
}
