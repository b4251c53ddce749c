// Time and memory of planPath, on the built package. docs/paths.md describes the cases.
import { parseArgs } from 'node:util';
import { planPath } from '@typev/waypoints';
import { readJsonLines, runCommand, wholeNumber } from './arguments.js';
import { peerMean } from './peer.js';
import { ARM_LIMITS, armCurve, armPoints, listOf } from './problems.js';
import { NORMAL, Random } from './random.js';
import { geometricMean, measureMean, megabytesAllocated, printTable, timeMean, warm } from './timing.js';

const MILL_LIMITS = { maxSpeed: 100, maxAcceleration: 2000, maxJerk: 50_000 };

const armPath = (points, tolerance = 0.01) => ({ points, tolerance, ...ARM_LIMITS });

function taught(count) {
  const random = new Random(1);
  return armCurve(count).map((point) =>
    random.fill(new Float64Array(7), NORMAL).map((noise, dof) => point[dof] + 3e-4 * noise),
  );
}

const OWN_CASES = [
  { name: 'arm, 10 corners', problem: armPath(armPoints(12, 1)) },
  { name: 'arm, 1,000 taught points', problem: armPath(taught(1000)) },
  {
    name: 'mill, raster of 20 lines',
    problem: { points: listOf(40, (k) => [40 * (((k + 1) >> 1) & 1), k >> 1]), tolerance: 0.02, ...MILL_LIMITS },
  },
  {
    name: 'mill, circle of two arcs',
    problem: {
      points: [[20, 0], { position: [-20, 0], via: [0, 20] }, { position: [20, 0], via: [0, -20] }],
      tolerance: 0.02,
      ...MILL_LIMITS,
    },
  },
];

async function cases(list, rounds, command) {
  const rows = [];
  warm((index) => void planPath(list[index].problem), list.length, 2000);
  for (const { name, problem } of list) {
    const time = measureMean(() => void planPath(problem), 1, rounds);
    // The peer is timed next to each case, since a machine's speed drifts.
    const ratio = command === undefined ? undefined : time / (await peerMean(command, 7, 1));
    const { duration } = planPath(problem);
    rows.push([
      name,
      duration.toFixed(4),
      duration / planPath(problem, { effort: 0 }).duration,
      duration / planPath(problem, { effort: 3 }).duration,
      time / 1e3,
      ratio,
    ]);
  }
  const meanOf = (column) => geometricMean(rows.map((row) => row[column])) || '';
  rows.push(['geometric mean', '', ...[2, 3, 4, 5].map(meanOf)]);
  const header = ['path', 'duration, s', '÷ effort 0', '÷ effort 3', 'time, ms', "× the peer's 7-axis calculation"];
  printTable(
    'Paths',
    header,
    rows.map((row) => row.with(3, row[3].toFixed(4))),
  );
}

function scaling(title, pointsOf, tolerance, sizes, rounds) {
  const runs = sizes.map((size) => armPath(pointsOf(size), tolerance)).map((problem) => () => void planPath(problem));
  // Each size is timed over the same number of points. Rounds this long are often disturbed, so the best counts.
  const means = listOf(rounds, () => runs.map((run, k) => timeMean(run, sizes.at(-1) / sizes[k])));
  const times = runs.map((_, k) => Math.min(...means.map((round) => round[k])));
  const memory = runs.map((run) => megabytesAllocated(run, 1));
  const growth = (values, k) => (k > 0 ? values[k] / values[k - 1] : '');
  const rows = sizes.map((size, k) => [size, times[k] / 1e3, growth(times, k), memory[k], growth(memory, k)]);
  printTable(title, ['points', 'time, ms', 'growth', 'allocated, MB', 'growth'], rows);
}

function once(count) {
  const problem = armPath(armCurve(count), 0.001);
  const time = timeMean(() => void planPath(problem), 1);
  printTable(
    'Paths: a curve of 7 axes, one run',
    ['points', 'time, s', 'peak resident, MB'],
    [[count, time / 1e6, process.resourceUsage().maxRSS / 1024]],
  );
}

await runCommand(async () => {
  const text = { type: 'string' };
  const { values } = parseArgs({
    options: { rounds: { ...text, default: '5' }, peer: text, file: text, points: text },
  });
  const rounds = wholeNumber('rounds', values.rounds, 1, 200);
  if (values.points !== undefined) once(wholeNumber('points', values.points, 1));
  else if (values.file !== undefined) await cases(readJsonLines(values.file), rounds, values.peer);
  else {
    await cases(OWN_CASES, rounds, values.peer);
    scaling('Paths: a curve of 7 axes', armCurve, 0.001, [1000, 10_000, 100_000], rounds);
    scaling('Paths: corners of 7 axes', (count) => armPoints(count, 1), 0.01, [100, 1000], rounds);
  }
  return 0;
});
