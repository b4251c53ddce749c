// Timing and reporting, shared by all benchmarks. Times are in microseconds.
//
// Work is given as `run(index)`, which does call number `index`. It should take its input from arrays made beforehand
// and return nothing, so that no double is boxed on the way.
import { performance } from 'node:perf_hooks';
import { GCProfiler, getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

setFlagsFromString('--expose-gc');
const gc = runInNewContext('gc');

/** Empties the young generation, so that earlier garbage is not collected during a measurement. */
const collectYoung = () => gc({ type: 'minor' });

function repeat(run, count) {
  for (let index = 0; index < count; index++) run(index);
}

/** The value that `share` of the ascending `sorted` do not exceed. */
export const percentile = (sorted, share) => sorted[Math.max(Math.ceil(share * sorted.length) - 1, 0)];

export const median = (values) => percentile(Float64Array.from(values).sort(), 0.5);

export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/** The mean time of `count` calls. The clock is read only before the first and after the last. */
export function timeMean(run, count) {
  collectYoung();
  const start = performance.now();
  repeat(run, count);
  return ((performance.now() - start) * 1e3) / count;
}

/** Reading the clock allocates 16 bytes. The readings of this many calls fit in the young generation. */
const CALLS_BETWEEN_COLLECTIONS = 16_384;

/** The time of each of `count` calls, including one reading of the clock: see `clockCost`. */
export function timeEach(run, count) {
  const times = new Float64Array(count);
  // The call after a collection finds cold caches. That must not hit the same input in every round.
  const phase = Math.floor(Math.random() * CALLS_BETWEEN_COLLECTIONS);
  collectYoung();
  for (let index = 0; index < count; index++) {
    if (index % CALLS_BETWEEN_COLLECTIONS === phase) collectYoung();
    const start = performance.now();
    run(index);
    times[index] = (performance.now() - start) * 1e3;
  }
  return times;
}

/** What `timeEach` reports for a call that does nothing. */
export const clockCost = () => median(timeEach(() => {}, 50_000));

/** Repeats `count` calls for at least `milliseconds`, so that V8 has compiled them. */
export function warm(run, count, milliseconds = 300) {
  const end = performance.now() + milliseconds;
  do repeat(run, count);
  while (performance.now() < end);
}

/** The mean time per call of each of `runs`: the median over rounds in which they take turns, after warming up. */
export function compareMeans(runs, count, rounds = 7) {
  for (const run of runs) warm(run, count);
  const means = Array.from({ length: rounds }, () => runs.map((run) => timeMean(run, count)));
  return runs.map((_, which) => median(means.map((round) => round[which])));
}

/** The mean time per call: the median over rounds, after warming up. */
export const measureMean = (run, count, rounds) => compareMeans([run], count, rounds)[0];

/**
 * Percentiles over several rounds of `timeEach` on the same inputs, less the cost of the clock. `worst` includes
 * interruptions by the system. `hardest` does not: it is the slowest input, each taken at its best round.
 */
export function spread(rounds, clock) {
  const all = Float64Array.from(rounds.flatMap((times) => [...times])).sort();
  const best = rounds.reduce((least, times) => least.map((time, index) => Math.min(time, times[index])));
  const net = (time) => Math.max(time - clock, 0);
  return {
    p50: net(percentile(all, 0.5)),
    p99: net(percentile(all, 0.99)),
    p999: net(percentile(all, 0.999)),
    worst: net(all.at(-1)),
    hardest: net(best.reduce((most, time) => Math.max(most, time))),
  };
}

/** The garbage collections during `count` calls, and the bytes allocated, of which about 1,000 are the count's own. */
export function countGarbage(run, count) {
  collectYoung();
  const profiler = new GCProfiler();
  profiler.start();
  const before = getHeapStatistics().used_heap_size;
  repeat(run, count);
  const after = getHeapStatistics().used_heap_size;
  const { statistics } = profiler.stop();
  const used = ({ heapStatistics }) => heapStatistics.usedHeapSize;
  const freed = statistics.reduce((sum, { beforeGC, afterGC }) => sum + used(beforeGC) - used(afterGC), 0);
  return { collections: statistics.length, bytes: after - before + freed };
}

/** The memory of typed arrays is not on V8's heap, so it is added up as they are made. */
export function megabytesAllocated(run, count) {
  const originals = { ArrayBuffer, Float64Array, Int32Array, Int8Array, Uint8Array };
  let bytes = 0;
  const construct = (Type, args) => {
    const array = new Type(...args);
    if (!(args[0] instanceof ArrayBuffer)) bytes += array.byteLength;
    return array;
  };
  const heap = countGarbage(run, count).bytes;
  for (const [name, Type] of Object.entries(originals)) globalThis[name] = new Proxy(Type, { construct });
  timeMean(run, count);
  Object.assign(globalThis, originals);
  return (heap + bytes) / count / 2 ** 20;
}

function formatCell(cell) {
  if (typeof cell !== 'number') return String(cell);
  return Number.isInteger(cell) || Math.abs(cell) >= 100
    ? Math.round(cell).toLocaleString('en-US')
    : cell.toPrecision(3);
}

/** Prints a Markdown table. Numbers get three digits. */
export function printTable(title, header, rows) {
  const cells = [header, ...rows].map((row) => header.map((_, column) => formatCell(row[column] ?? '')));
  const widths = header.map((_, column) => Math.max(3, ...cells.map((row) => row[column].length)));
  const [first, ...others] = cells.map((row) => row.map((cell, column) => cell.padStart(widths[column])));
  const rule = widths.map((width) => ':'.padStart(width, '-'));
  console.log(`\n${title}\n\n${[first, rule, ...others].map((row) => `| ${row.join(' | ')} |`).join('\n')}`);
}
