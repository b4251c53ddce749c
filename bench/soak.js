// Long random tests: the paper's problems, each solved and checked, or loops and streams, judged by what they emit.
import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { runCommand, wholeNumber } from './arguments.js';
import { grouped } from './soak/chunks.js';
import { MODES } from './soak/modes.js';
import { runChunks } from './soak/pool.js';
import { loadState, saveState } from './soak/state.js';

const USAGE = `Usage: npm run soak -- [options]

  --mode M        problems, loops or streams (default problems, or that of the state file)
  --count N       problems or cycles in all, those of a resumed run included (default 1e7; the paper ran 1e9)
  --seed S        0 to 4294967295 (default 1, or that of the state file)
  --workers W     threads (default: one per core)
  --state FILE    save progress there, and resume from it if it exists
  --library FILE  test this ES module instead of the built @typev/otg, or @typev/waypoints for streams

Failures go to standard output as JSON lines, progress and the summary to standard error.
Exit code: 0 if nothing failed, 1 if something did, 2 if the soak could not run.`;

const PROGRESS_SECONDS = process.stderr.isTTY ? 2 : 30;

function printFailures({ examples }) {
  for (const example of examples) console.log(JSON.stringify(example));
}

await runCommand(async () => {
  const { values } = parseArgs({
    options: {
      mode: { type: 'string' },
      count: { type: 'string', default: '1e7' },
      seed: { type: 'string' },
      workers: { type: 'string', default: String(availableParallelism()) },
      state: { type: 'string' },
      library: { type: 'string' },
      help: { type: 'boolean', short: 'h' },
    },
  });
  if (values.help) {
    console.log(USAGE);
    return 0;
  }
  const count = wholeNumber('count', values.count, 1);
  const workers = wholeNumber('workers', values.workers, 1, 1024);
  const seed = values.seed === undefined ? undefined : wholeNumber('seed', values.seed, 0, 2 ** 32 - 1);
  if (values.mode !== undefined && !Object.hasOwn(MODES, values.mode))
    throw new Error(`--mode must be problems, loops or streams, but is "${values.mode}"`);
  const state = loadState(values.state, seed, values.mode);
  const { UNIT, LIBRARY = '@typev/otg', addTotals, summary } = MODES[state.mode];
  const library = values.library === undefined ? LIBRARY : pathToFileURL(resolve(values.library)).href;
  saveState(values.state, state);

  const { seconds: earlierSeconds, totals: earlier } = state;
  if (earlier[UNIT] > 0) console.error(`Resuming after ${grouped(earlier[UNIT])} ${UNIT}`);
  printFailures(earlier);

  let nextProgress = PROGRESS_SECONDS;
  await runChunks(
    { mode: state.mode, library, seed: state.seed, from: earlier[UNIT], to: count, workers },
    (totals) => {
      const seconds = process.uptime();
      printFailures(totals);
      state.totals = addTotals(state.totals, totals);
      state.seconds = earlierSeconds + seconds;
      saveState(values.state, state);
      if (seconds < nextProgress) return;
      nextProgress = seconds + PROGRESS_SECONDS;
      const { [UNIT]: done, failures } = state.totals;
      const rate = (done - earlier[UNIT]) / seconds;
      const left = `${((count - done) / rate / 60).toFixed(1)} min left`;
      console.error(`${grouped(done)} of ${grouped(count)}, ${grouped(failures)} failed, ${grouped(rate)}/s, ${left}`);
    },
  );

  const [headline, ...details] = summary(state.totals);
  console.error([`${headline}, seed ${state.seed}, ${grouped(state.seconds)} s`, ...details].join('\n'));
  return state.totals.failures === 0 ? 0 : 1;
});
