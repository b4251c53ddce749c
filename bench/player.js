// What a Player costs, and how soon it pauses and resumes, on the built packages. docs/player.md describes the cases.
import { parseArgs } from 'node:util';
import { Output, plan, Player, warmUp } from '@typev/otg';
import { planPath, planWaypoints } from '@typev/waypoints';
import { runCommand, wholeNumber } from './arguments.js';
import { ARM_LIMITS, armCurve, armPoints, drawProblems, listOf } from './problems.js';
import { Random } from './random.js';
import { clockCost, countGarbage, median, printTable, spread, timeEach, timeMean, warm } from './timing.js';
import { calculation, playing } from './workloads.js';

const DOFS = 7;
const CYCLE_TIME = 0.001;
const CYCLES = 20_000;
const GARBAGE_CYCLES = 200_000;
const ROUNDS = 5;
/** The share of the planned speed from which a motion counts as resumed. */
const RESUMED = 0.95;

const PLANNERS = {
  plan: (points, limits) => plan({ ...limits, currentPosition: points[0], targetPosition: points.at(-1) }),
  planWaypoints: (points, limits) =>
    planWaypoints({
      ...limits,
      currentPosition: points[0],
      intermediatePositions: points.slice(1, -1),
      targetPosition: points.at(-1),
    }),
  planPath: (points, limits, tolerance = 0.01) => planPath({ ...limits, points, tolerance }),
};

const withShare = (limits, share) => ({
  ...limits,
  maxAcceleration: limits.maxAcceleration.map((limit) => share * limit),
  maxJerk: limits.maxJerk.map((limit) => share * limit),
});

/** A player that asks for more than its limits allow, to the end and back, so that it looks ahead in every cycle. */
function shuttling(trajectory, limits) {
  const roomy = { ...withShare(limits, 1.2), maxVelocity: limits.maxVelocity.map((limit) => 1.5 * limit) };
  const player = new Player(trajectory, roomy, CYCLE_TIME, { speedRange: [-2, 2] });
  const output = new Output(player.dofs);
  player.speed = 2;
  return () => {
    if (player.update(output) !== 'working') player.speed = -player.speed;
  };
}

function costs() {
  const plain = calculation(DOFS, drawProblems(DOFS, CYCLES));
  warm(plain, CYCLES);
  const points = armPoints(60, 1);
  const curve = armCurve(1000);
  const soft = { ...ARM_LIMITS, maxJerk: ARM_LIMITS.maxJerk.map((limit) => limit / 20) };
  const cases = [
    ['a move', PLANNERS.plan(points.slice(0, 9), ARM_LIMITS), ARM_LIMITS],
    ['waypoints', PLANNERS.planWaypoints(points, ARM_LIMITS), ARM_LIMITS],
    ['waypoints, a twentieth of the jerk', PLANNERS.planWaypoints(points, soft), soft],
    ['a path of corners', PLANNERS.planPath(points, ARM_LIMITS), ARM_LIMITS],
    ['a curve with 2 segments a cycle', PLANNERS.planPath(curve, soft, 1e-5), soft],
  ];
  const [steady, changing] = [Float64Array.of(0.5), Float64Array.of(0, 1, 0.5, 0.9, 0.2, 1)];
  const rows = cases.map(([name, trajectory, limits]) => {
    warm(playing(trajectory, limits, CYCLES, changing), CYCLES, 0);
    const means = listOf(ROUNDS, () =>
      [plain, playing(trajectory, limits, CYCLES, steady)].map((run) => timeMean(run, CYCLES)),
    );
    const [plainMean, steadyMean] = [0, 1].map((which) => median(means.map((round) => round[which])));
    const { p50, p999, hardest } = spread(
      listOf(ROUNDS, () => timeEach(playing(trajectory, limits, CYCLES, changing), CYCLES)),
      clockCost(),
    );
    const { collections, bytes } = countGarbage(playing(trajectory, limits, GARBAGE_CYCLES, changing), GARBAGE_CYCLES);
    warm(shuttling(trajectory, limits), CYCLES, 0);
    const wide = spread(
      listOf(ROUNDS, () => timeEach(shuttling(trajectory, limits), CYCLES)),
      clockCost(),
    );
    return [
      name,
      steadyMean,
      steadyMean / plainMean,
      p50,
      p999,
      p999 / plainMean,
      hardest,
      wide.p50,
      wide.p999,
      collections,
      Math.round(bytes / GARBAGE_CYCLES),
    ];
  });
  const header = [
    'trajectory',
    'steady: mean',
    '× plain',
    'changing: p50',
    'p99.9',
    '× plain',
    'hardest',
    'at ±2: p50',
    'p99.9',
    'collections',
    'bytes',
  ];
  printTable(`A Player's cycle of ${DOFS} axes, µs`, header, rows);
}

function drawMachine(random) {
  const dofs = Math.floor(random.between(1, DOFS + 1));
  const points = armPoints(Math.floor(random.between(2, 11)), Math.floor(random.between(1, 1e9))).map((point) =>
    point.slice(0, dofs),
  );
  const [maxVelocity, maxAcceleration, maxJerk] = [
    () => random.between(1, 3),
    () => random.between(3, 20),
    () => 20 * 500 ** random.unit(),
  ].map((draw) => listOf(dofs, draw));
  return {
    points,
    limits: { maxVelocity, maxAcceleration, maxJerk },
    tolerance: 10 ** random.between(-3, -1),
    pauseAt: random.between(0.05, 0.6),
  };
}

/** In stop times: a pause, the fastest stop from the same state that may leave the path, and the resume. */
function pauseAndResume(planner, share, { points, limits, tolerance, pauseAt }) {
  const { maxVelocity, maxAcceleration, maxJerk } = limits;
  const stopTime = Math.max(
    ...maxVelocity.map((velocity, dof) => velocity / maxAcceleration[dof] + maxAcceleration[dof] / maxJerk[dof]),
  );
  const trajectory = planner(points, withShare(limits, share), tolerance);
  const player = new Player(trajectory, limits, CYCLE_TIME);
  const output = new Output(player.dofs);
  const timeUntil = (speed, isDone) => {
    player.speed = speed;
    let cycles = 1;
    while (player.update(output) === 'working' && !isDone()) cycles++;
    return (cycles * CYCLE_TIME) / stopTime;
  };
  timeUntil(1, () => output.time >= pauseAt * trajectory.duration);
  const state = {
    currentPosition: output.position,
    currentVelocity: output.velocity,
    currentAcceleration: output.acceleration,
  };
  const freeStop = plan({ ...state, ...limits, controlInterface: 'velocity' }).duration / stopTime;
  return [timeUntil(0, () => false), freeStop, timeUntil(1, () => player.actualSpeed >= RESUMED)];
}

function responses(count) {
  const random = new Random(1);
  const machines = listOf(count, () => drawMachine(random));
  const rows = [1, 0.9].flatMap((share) =>
    Object.entries(PLANNERS).map(([name, planner]) => {
      const times = machines.map((machine) => pauseAndResume(planner, share, machine));
      const columns = [0, 1, 2].map((column) => times.map((row) => row[column]));
      return [
        `${100 * share}%`,
        name,
        ...columns.flatMap((column) => [median(column), column.reduce((most, time) => Math.max(most, time))]),
      ];
    }),
  );
  const header = [
    'planned at',
    'by',
    ...['pause', 'stop off the path', 'resume'].flatMap((name) => [`${name}: median`, 'worst']),
  ];
  printTable(`${count} random motions, in stop times`, header, rows);
}

await runCommand(() => {
  const { values } = parseArgs({ options: { count: { type: 'string', default: '2000' } } });
  const count = wholeNumber('count', values.count, 1);
  warmUp();
  costs();
  responses(count);
  return 0;
});
