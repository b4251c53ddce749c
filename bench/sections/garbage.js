// Garbage collections in control loops, each in a fresh process, with and without warmUp().
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { printTable } from '../timing.js';

const SCRIPT = fileURLToPath(new URL('garbage-process.js', import.meta.url));
const CYCLES = 2_000_000;

const ask = (args, nodeFlags = []) =>
  JSON.parse(execFileSync(process.execPath, [...nodeFlags, SCRIPT, ...args], { encoding: 'utf8' }));

/**
 * The collections and bytes in `cycles` cycles of a loop. They follow 300,000 others or, if it `warmsUp`, warmUp() and
 * 20,000.
 */
export const garbageOf = (loop, cycles, warmsUp, nodeFlags) =>
  ask([loop, String(cycles), warmsUp ? 'warm' : 'cold'], nodeFlags);

export function run() {
  const rows = ask([]).map((loop) => [
    loop,
    ...[false, true].flatMap((warmsUp) => Object.values(garbageOf(loop, CYCLES, warmsUp))),
  ]);
  const header = ['loop', 'collections', 'bytes', 'after warmUp(): collections', 'bytes'];
  printTable(`Garbage in ${CYCLES.toLocaleString('en-US')} cycles of 7 axes`, header, rows);
}
