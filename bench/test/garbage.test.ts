import { expect, test } from 'vitest';
import { garbageOf } from '../sections/garbage.js';

const CYCLES = 300_000;
/** V8 then compiles at the same cycle in every run, however busy the machine is. */
const NODE_FLAGS = ['--single-threaded'];

// One boxed double in each cycle would be 16 bytes, and cause collections. Compiling a rare branch takes far less.
test.each([
  ['an Otg', 'paper, replanned'],
  ['an Otg with closed forms', 'retarget, replanned'],
  ['an Otg with position limits', 'a moving goal in a range, replanned'],
  ['a Tracker', 'tracking, noisy'],
  ['a Player', 'playing at a changing speed'],
  ['a PathStream', 'playing a stream at a changing speed'],
])('once it is compiled, %s causes no collection, without warmUp()', { timeout: 120_000 }, (_, loop) => {
  const { collections, bytes } = garbageOf(loop, CYCLES, false, NODE_FLAGS);
  expect(collections).toBe(0);
  expect(bytes / CYCLES).toBeLessThan(8);
});
