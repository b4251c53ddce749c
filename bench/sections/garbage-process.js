// Started by garbage.js with a loop, a number of cycles and 'cold' or 'warm'. Prints its garbage as JSON; with no
// arguments, the names of the loops.
import { Output, Player, warmUp } from '@typev/otg';
import { PathStream, planWaypoints } from '@typev/waypoints';
import { DOFS, LOOPS } from '../loops.js';
import { ARM_LIMITS, armPoints, WORKLOADS } from '../problems.js';
import { countGarbage, warm } from '../timing.js';
import { controlCycle, playing } from '../workloads.js';

/** More than the cycles before the count, so that rare branches still come as a surprise. */
const PROBLEMS = 400_000;
const CYCLES_BEFORE = { cold: 300_000, warm: 20_000 };

function roundTrip(limits) {
  const [currentPosition, ...points] = armPoints(200, 1);
  return planWaypoints({ ...limits, currentPosition, intermediatePositions: points, targetPosition: currentPosition });
}

const slider = (cycles) => playing(roundTrip(ARM_LIMITS), ARM_LIMITS, cycles, Float64Array.of(0, 1, 0.5));

/** A player that goes to and fro, and faster than planned wherever its limits allow. */
function shuttle() {
  const slow = { ...ARM_LIMITS, maxVelocity: ARM_LIMITS.maxVelocity.map((limit) => limit / 2) };
  const player = new Player(roundTrip(slow), ARM_LIMITS, 0.001, { speedRange: [-1, 3] });
  const [output, speeds] = [new Output(DOFS), Float64Array.of(3, -1, 1.5, 0, -0.5)];
  let cycle = 0;
  return () => {
    player.speed = speeds[(cycle++ >> 10) % speeds.length];
    player.update(output);
  };
}

/** A stream that has all its points before the count, since planning allocates. */
function stream(cycles) {
  const [start, ...points] = armPoints(200, 1);
  const player = new PathStream({ start, tolerance: 0.01, ...ARM_LIMITS }, 0.0002);
  while (player.buffered < cycles * player.cycleTime) {
    const first = player.count % points.length;
    player.push(points.slice(first, first + 20).map((position) => ({ position, value: position })));
  }
  const [output, speeds] = [new Output(DOFS), Float64Array.of(0, 1, 0.5)];
  let next = 0;
  return () => {
    if (Math.abs(player.actualSpeed - player.speed) < 0.01) player.speed = speeds[next++ % speeds.length];
    player.update(output);
  };
}

const loops = {
  ...Object.fromEntries(
    Object.entries(WORKLOADS).map(([name, workload]) => [
      `${name}, replanned`,
      () => controlCycle(DOFS, PROBLEMS, 1, workload).run,
    ]),
  ),
  ...LOOPS,
  'playing at a changing speed': slider,
  'playing backward and above 1': shuttle,
  'playing a stream at a changing speed': stream,
};

function count(name, cycles, mode) {
  const run = loops[name](CYCLES_BEFORE[mode] + cycles);
  if (mode === 'warm') warmUp();
  warm(run, CYCLES_BEFORE[mode], 0);
  return countGarbage(run, cycles);
}

const [name, cycles, mode] = process.argv.slice(2);
console.log(JSON.stringify(name === undefined ? Object.keys(loops) : count(name, Number(cycles), mode)));
