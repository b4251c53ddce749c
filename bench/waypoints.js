// Time and memory of planWaypoints, on the built package. docs/waypoints.md describes the cases.
import { parseArgs } from 'node:util';
import { planWaypoints, WaypointPlanner } from '@typev/waypoints';
import { runCommand, wholeNumber } from './arguments.js';
import { peerMean } from './peer.js';
import { ARM_LIMITS, armPoints } from './problems.js';
import {
  compareMeans,
  measureMean,
  median,
  megabytesAllocated,
  percentile,
  printTable,
  timeEach,
  timeMean,
} from './timing.js';

/** The third example of Ruckig's documentation. */
const EXAMPLE = {
  currentPosition: [0.2, 0, -0.3],
  currentVelocity: [0, 0.2, 0],
  currentAcceleration: [0, 0.6, 0],
  intermediatePositions: [
    [1.4, -1.6, 1],
    [-0.6, -0.5, 0.4],
    [-0.4, -0.35, 0],
    [0.8, 1.8, -0.1],
  ],
  targetPosition: [0.5, 1, 0],
  targetVelocity: [0.2, 0, 0.3],
  targetAcceleration: [0, 0.1, -0.1],
  maxVelocity: [1, 2, 1],
  maxAcceleration: [3, 2, 2],
  maxJerk: [6, 10, 20],
};

const through = (points, limits) => ({
  currentPosition: points[0],
  intermediatePositions: points.slice(1, -1),
  targetPosition: points.at(-1),
  ...limits,
});

const armPath = (waypoints, seed) => through(armPoints(waypoints + 2, seed), ARM_LIMITS);

function circle(sections) {
  const angles = Array.from({ length: sections + 1 }, (_, k) => (2 * Math.PI * k) / sections);
  return through(
    angles.map((angle) => [Math.cos(angle), Math.sin(angle)]),
    { maxVelocity: 2, maxAcceleration: 3, maxJerk: 15 },
  );
}

const planning = (problems) => (index) => void planWaypoints(problems[index % problems.length]);

async function example(rounds, command) {
  const mean = measureMean(planning([EXAMPLE]), 200, rounds);
  const ratio = command === undefined ? '' : mean / (await peerMean(command, 3, rounds));
  const row = [planWaypoints(EXAMPLE).duration.toFixed(4), mean / 1e3, ratio];
  printTable('Waypoints: 3 axes, 4 waypoints', ['duration, s', 'time, ms', "× the peer's 3-axis calculation"], [row]);
}

function scaling(rounds) {
  // Ten short paths per round, so that both sizes are timed over the same number of waypoints.
  const short = Array.from({ length: 10 }, (_, seed) => armPath(100, seed + 1));
  const runs = [() => short.forEach((problem) => planWaypoints(problem)), planning([armPath(1000, 11)])];
  const [times, memory] = [compareMeans(runs, 1, rounds), runs.map((run) => megabytesAllocated(run, 1))];
  const rows = [
    [100, times[0] / 1e4, memory[0] / 10],
    [1000, times[1] / 1e3, memory[1]],
    ['ratio', (10 * times[1]) / times[0], (10 * memory[1]) / memory[0]],
  ];
  printTable('Waypoints: 7 axes', ['waypoints', 'time, ms', 'allocated, MB'], rows);
}

function density() {
  const rows = [12, 100, 1000].map((sections) => {
    const problem = circle(sections);
    return [
      sections,
      planWaypoints(problem).duration.toFixed(4),
      median([0, 1, 2].map(() => timeMean(planning([problem]), 1))) / 1e3,
    ];
  });
  printTable('Waypoints: a circle', ['sections', 'duration, s', 'time, ms'], rows);
}

function slices() {
  const rows = [EXAMPLE, armPath(10, 1), armPath(1000, 1)].map((problem) => {
    let planner;
    const construction = median(timeEach(() => (planner = new WaypointPlanner(problem)), 5));
    const steps = [];
    while (!planner.finished) {
      const start = performance.now();
      planner.refine();
      steps.push((performance.now() - start) * 1e3);
    }
    const sorted = Float64Array.from(steps).sort();
    const size = `${problem.currentPosition.length} × ${problem.intermediatePositions.length}`;
    return [
      size,
      construction,
      steps.length,
      median(steps),
      percentile(sorted, 0.99),
      median(timeEach(() => planner.trajectory(), 5)),
    ];
  });
  printTable(
    'WaypointPlanner, in µs',
    ['axes × waypoints', 'constructor', 'steps', 'step p50', 'step p99', 'trajectory()'],
    rows,
  );
}

function once(waypoints) {
  const time = timeMean(planning([armPath(waypoints, 1)]), 1);
  printTable(
    'Waypoints: 7 axes, one run',
    ['waypoints', 'time, s', 'peak resident, MB'],
    [[waypoints, time / 1e6, process.resourceUsage().maxRSS / 1024]],
  );
}

await runCommand(async () => {
  const text = { type: 'string' };
  const { values } = parseArgs({
    options: { rounds: { ...text, default: '5' }, peer: text, axes: text, waypoints: text },
  });
  const rounds = wholeNumber('rounds', values.rounds, 1, 200);
  if (values.waypoints !== undefined) {
    once(wholeNumber('waypoints', values.waypoints, 1));
    return 0;
  }
  await example(rounds, values.peer);
  scaling(rounds);
  density();
  slices();
  return 0;
});
