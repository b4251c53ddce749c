// Time and memory of planPath, on the built package. docs/paths.md describes the cases.
import { parseArgs } from 'node:util';
import { planPath } from '@typev/waypoints';
import { readJsonLines, runCommand, wholeNumber } from './arguments.js';
import { Peer } from './peer.js';
import { ARM_LIMITS, armCurve, armPoints, drawProblems, listOf } from './problems.js';
import { NORMAL, Random } from './random.js';
import { geometricMean, megabytesAllocated, printTable, timeMean, warm } from './timing.js';

const MILL_LIMITS = { maxSpeed: 100, maxAcceleration: 2000, maxJerk: 50_000 };

const armPath = (points, tolerance = 0.01) => ({ points, tolerance, ...ARM_LIMITS });

function taught(count) {
  const random = new Random(1);
  return armCurve(count).map((point) =>
    random.fill(new Float64Array(7), NORMAL).map((noise, dof) => point[dof] + 3e-4 * noise),
  );
}

/** Rings of 40 lines, with a plunge into each and a rapid move to the next. */
const engraving = (rings) =>
  listOf(rings, (ring) => {
    const at = (k, z) => [
      5 * ring + 2 * Math.cos((k * Math.PI) / 20),
      (2 + (ring % 3)) * Math.sin((k * Math.PI) / 20),
      z,
    ];
    return [at(0, 2), ...listOf(41, (k) => ({ position: at(k, -0.3), maxSpeed: 10 })), at(0, 2)];
  }).flat();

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
  { name: 'mill, engraving of 4,300 points', problem: { points: engraving(100), tolerance: 0.02, ...MILL_LIMITS } },
];

/** Paths whose tolerance is so tight that each of their many spans is far shorter than a stop. */
function hardCases() {
  const random = new Random(1);
  const place = () => random.fill(new Float64Array(30), NORMAL).map((value) => value / 2);
  const arc = () => ({ position: place(), via: place() });
  const curve = (step) => listOf(20_000, (k) => listOf(7, (dof) => Math.sin((1 + 0.3 * dof) * step * k + dof)));
  const limits = { maxVelocity: 2, maxAcceleration: 10, maxJerk: 500 };
  return [
    {
      name: '30 axes, two arcs, 2e-5',
      problem: { points: [place(), arc(), place(), arc()], tolerance: 2e-5, ...limits },
    },
    { name: '7 axes, 20,000 points, 1e-5', problem: { points: curve(2e-3), tolerance: 1e-5, ...limits } },
    { name: '7 axes, 20,000 points, 1e-7', problem: { points: curve(2e-4), tolerance: 1e-7, ...limits } },
  ];
}

/** The best time of each case, and of the peer's 7-axis calculation, which takes turns with them. */
async function bestTimes(list, rounds, command) {
  const peer = command === undefined ? undefined : new Peer(command);
  const times = list.map(() => Infinity);
  let theirs = Infinity;
  try {
    await peer?.load(7, drawProblems(7, 20_000), 'time');
    warm((index) => void planPath(list[index].problem), list.length, 2000);
    for (let round = 0; round < rounds; round++) {
      list.forEach(
        ({ problem }, k) =>
          (times[k] = Math.min(
            times[k],
            timeMean(() => void planPath(problem), 1),
          )),
      );
      if (peer) theirs = Math.min(theirs, await peer.mean());
    }
  } finally {
    peer?.close();
  }
  return { times, theirs };
}

async function cases(list, rounds, command) {
  const { times, theirs } = await bestTimes(list, rounds, command);
  const allocated = list.map(({ problem }) => megabytesAllocated(() => void planPath(problem), 1));
  const rows = list.map(({ name, file, problem }, k) => {
    const { duration } = planPath(problem);
    return [
      name ?? file,
      duration.toFixed(4),
      duration / planPath(problem, { effort: 0 }).duration,
      duration / planPath(problem, { effort: 3 }).duration,
      times[k] / 1e3,
      times[k] / theirs || undefined,
      (1024 * allocated[k]) / problem.points.length,
    ];
  });
  const meanOf = (column) => geometricMean(rows.map((row) => row[column])) || '';
  rows.push(['geometric mean', '', ...[2, 3, 4, 5, 6].map(meanOf)]);
  const figures = ['time, ms', "× the peer's 7-axis calculation", 'allocated, kB a point'];
  printTable(
    'Paths',
    ['path', 'duration, s', '÷ effort 0', '÷ effort 3', ...figures],
    rows.map((row) => row.with(3, row[3].toFixed(4))),
  );
}

function hard() {
  const rows = hardCases().map(({ name, problem }) => {
    let [last, silence, trajectory] = [performance.now(), 0];
    const onProgress = () => {
      silence = Math.max(silence, performance.now() - last);
      last = performance.now();
    };
    const time = timeMean(() => void (trajectory = planPath(problem, { onProgress })), 1);
    return [name, trajectory.segments(0).length, time / 1e6, silence];
  });
  printTable('Paths: hard ones, one run', ['path and tolerance', 'segments', 'time, s', 'longest silence, ms'], rows);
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
    hard();
  }
  return 0;
});
