// One calculation and one sample, for each workload and number of axes, in turns with the peer if there is one.
import { warmUp } from '@typev/otg';
import { WORKLOADS } from '../problems.js';
import { clockCost, median, printTable, spread, timeEach, timeMean, warm } from '../timing.js';
import { inTurn, ratiosOf } from '../turns.js';
import { calculation, problemsPerRound } from '../workloads.js';

/** A side has just waited for the other, so the first calls of its turn find cold caches. They are not counted. */
const COLD_CALLS = 4;
const CYCLE_MICROSECONDS = 1000;
/** The paper's tolerance for equal durations, in seconds. */
const DURATION_TOLERANCE = 1e-6;

/** Our side of the comparison, with the methods of Peer. */
function ownSide(dofs, count, packed, mode) {
  const durations = new Float64Array(count);
  const run = calculation(dofs, packed, mode, durations);
  return {
    durations() {
      warm(run, count);
      return durations;
    },
    mean: () => timeMean(run, count),
    each: () => timeEach(run, count),
    clock: clockCost,
  };
}

/** Asking for the durations first also warms each side up. */
async function measure(sides, rounds) {
  const records = [];
  for (const side of sides) records.push({ side, durations: await side.durations(), means: [], each: [] });
  for (let round = 0; round < rounds; round++) {
    const order = inTurn(records, round);
    for (const { side, means } of order) means.push(await side.mean());
    for (const { side, each } of order) each.push((await side.each()).subarray(COLD_CALLS));
  }
  const results = [];
  for (const { side, durations, means, each } of records) {
    results.push({ durations, means, mean: median(means), ...spread(each, await side.clock()) });
  }
  return results;
}

const FIGURES = { mean: 'mean', p50: 'p50', p99: 'p99', p999: 'p99.9', worst: 'worst', hardest: 'hardest input' };
const figures = (result) => Object.keys(FIGURES).map((key) => result[key]);

function printTimes(title, rows, side) {
  const header = ['workload', 'axes', 'problems', ...Object.values(FIGURES), 'mean per axis'];
  const cells = rows.map((row) => [row.name, row.dofs, row.count, ...figures(row[side]), row[side].mean / row.dofs]);
  printTable(`${title}: calculate and one sample, µs`, header, cells);
  const { name, dofs, [side]: largest } = rows.reduce((most, row) => (row[side].mean > most[side].mean ? row : most));
  const fit = (time) => Math.floor((CYCLE_MICROSECONDS * dofs) / time);
  console.log(
    `\nAxes in 1 ms, scaled from ${name} at ${dofs}: ${fit(largest.mean)} at the mean, ${fit(largest.p99)} at p99`,
  );
}

function comparison({ name, dofs, ours, theirs }) {
  const count = (test) => ours.durations.filter((own, index) => test(own, theirs.durations[index])).length;
  return [
    name,
    dofs,
    ...ratiosOf(ours.means, theirs.means),
    ...figures(ours)
      .map((time, column) => time / figures(theirs)[column])
      .slice(1),
    count((own, other) => other >= 0 && own < other - DURATION_TOLERANCE),
    count((own, other) => other >= 0 && own > other + DURATION_TOLERANCE),
    count((_, other) => other < 0),
  ];
}

export async function run({ axes, workloads, rounds, peer }) {
  warmUp();
  const rows = [];
  for (const [name, dofs] of workloads.flatMap((name) => axes.map((dofs) => [name, dofs]))) {
    const { draw, mode } = WORKLOADS[name];
    const count = problemsPerRound(dofs);
    const packed = draw(dofs, count);
    await peer?.load(dofs, packed, mode);
    const [ours, theirs] = await measure([ownSide(dofs, count, packed, mode), ...(peer ? [peer] : [])], rounds);
    rows.push({ name, dofs, count, ours, theirs });
  }

  printTimes('TypeV', rows, 'ours');
  if (!peer) return;
  printTimes('Peer', rows, 'theirs');
  const ratios = Object.values(FIGURES).toSpliced(1, 0, 'best rounds');
  const header = ['workload', 'axes', ...ratios, 'our motion shorter', 'longer', 'peer failed'];
  printTable('TypeV ÷ peer', header, rows.map(comparison));
}
