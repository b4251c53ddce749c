// Control loops under random edits. Cycle number n depends only on the seed and on n, however the run is divided.
import { grouped, MAX_EXAMPLES } from './chunks.js';
import { Episode } from './episode.js';

export const UNIT = 'cycles';
/** The cycles of one loop, from its construction on. */
export const EPISODE = 1000;
const COUNTS = ['cycles', 'trackerCycles', 'plans', 'errors', 'edits', 'failures'];

export const emptyTotals = () => ({ ...Object.fromEntries(COUNTS.map((key) => [key, 0])), examples: [] });

export const addTotals = (a, b) => ({
  ...Object.fromEntries(COUNTS.map((key) => [key, a[key] + b[key]])),
  examples: [...a.examples, ...b.examples].slice(0, MAX_EXAMPLES),
});

export const summary = ({ cycles, trackerCycles, plans, errors, edits, failures }) => [
  `${grouped(cycles)} cycles (${grouped(trackerCycles)} of a Tracker)`,
  `Failures: ${grouped(failures)}`,
  `Edits: ${grouped(edits)}. Plans of an Otg: ${grouped(plans)}. Cycles with an error code: ${grouped(errors)}`,
];

/** Returns a function that runs and judges the cycles from `from` up to `to`. A loop fails once at most. */
export function chunkRunner(library) {
  return ({ seed, from, to }) => {
    const totals = emptyTotals();
    for (let start = from - (from % EPISODE); start < to; start += EPISODE) {
      const episode = new Episode(library, seed, start / EPISODE);
      let hasFailed = false;
      for (let index = start; index < Math.min(to, start + EPISODE); index++) {
        const fault = episode.cycle(index < from ? emptyTotals() : totals);
        if (fault === undefined || hasFailed) continue;
        hasFailed = true;
        if (index >= from && ++totals.failures <= MAX_EXAMPLES)
          totals.examples.push({ index, fault, loop: episode.describe() });
      }
    }
    return totals;
  };
}
