// Blocking calls, since the way through streams and the event loop would take longer than planning a move.
import { readSync, writeSync } from 'node:fs';
import { systemCode } from '../errors.js';

const NEWLINE = 10;
const CHUNK = 1 << 16;
const RETRY_MS = 1;

/** Repeats a call for as long as a descriptor that someone has made non-blocking is not ready. */
function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      // Windows tells the end of a pipe as an error.
      if (systemCode(error) === 'EOF') return 0;
      if (systemCode(error) !== 'EAGAIN' && systemCode(error) !== 'EINTR') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
    }
  }
}

/** Each line of a descriptor, which is valid until the next is asked for. One above `most` bytes is undefined. */
export function* readLines(descriptor: number, most: number): Generator<Buffer | undefined> {
  const chunk = Buffer.allocUnsafe(CHUNK);
  let begun: Buffer[] = [];
  let length = 0;
  const lineEndingWith = (end: Buffer): Buffer | undefined => {
    const line = length + end.length > most ? undefined : length > 0 ? Buffer.concat([...begun, end]) : end;
    [begun, length] = [[], 0];
    return line;
  };
  for (let count; (count = whenReady(() => readSync(descriptor, chunk, 0, CHUNK, null))) > 0;) {
    let rest = chunk.subarray(0, count);
    for (let end; (end = rest.indexOf(NEWLINE)) >= 0; rest = rest.subarray(end + 1))
      yield lineEndingWith(rest.subarray(0, end));
    length += rest.length;
    if (rest.length > 0 && length <= most) begun.push(Buffer.from(rest));
  }
  if (length > 0) yield lineEndingWith(Buffer.alloc(0));
}

/** Returns false if nobody reads any more. */
export function writeLine(descriptor: number, line: string): boolean {
  const bytes = Buffer.from(`${line}\n`);
  try {
    for (let done = 0; done < bytes.length;) done += whenReady(() => writeSync(descriptor, bytes, done));
    return true;
  } catch (error) {
    if (systemCode(error) === 'EPIPE') return false;
    throw error;
  }
}
