// What the modes share that run loops. Cycle number n depends only on the seed and on n, however the run is divided.
import { MAX_EXAMPLES } from './chunks.js';

/** A mode of loops that each last `length` cycles. `counts` name its totals, beside the cycles and the failures. */
export function episodeMode(Episode, length, counts) {
  const keys = ['cycles', ...counts, 'failures'];
  const emptyTotals = () => ({ ...Object.fromEntries(keys.map((key) => [key, 0])), examples: [] });
  const addTotals = (a, b) => ({
    ...Object.fromEntries(keys.map((key) => [key, a[key] + b[key]])),
    examples: [...a.examples, ...b.examples].slice(0, MAX_EXAMPLES),
  });

  /** Returns a function that runs and judges the cycles from `from` up to `to`. A loop fails once at most. */
  const chunkRunner =
    (library) =>
    ({ seed, from, to }) => {
      const totals = emptyTotals();
      for (let start = from - (from % length); start < to; start += length) {
        const episode = new Episode(library, seed, start / length);
        let hasFailed = false;
        for (let index = start; index < Math.min(to, start + length); index++) {
          const fault = episode.cycle(index < from ? emptyTotals() : totals);
          if (fault === undefined || hasFailed) continue;
          hasFailed = true;
          if (index >= from && ++totals.failures <= MAX_EXAMPLES)
            totals.examples.push({ index, fault, loop: episode.describe() });
        }
      }
      return totals;
    };
  return { UNIT: 'cycles', emptyTotals, addTotals, chunkRunner };
}
