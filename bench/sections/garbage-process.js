// Started by garbage.js with a loop, a number of cycles and 'cold' or 'warm'. Prints its garbage as JSON; with no
// arguments, the names of the loops.
import { warmUp } from '@typev/otg';
import { planWaypoints } from '@typev/waypoints';
import { DOFS, LOOPS } from '../loops.js';
import { ARM_LIMITS, armPoints, WORKLOADS } from '../problems.js';
import { countGarbage, warm } from '../timing.js';
import { controlCycle, playing } from '../workloads.js';

/** More than the cycles before the count, so that rare branches still come as a surprise. */
const PROBLEMS = 400_000;
const CYCLES_BEFORE = { cold: 300_000, warm: 20_000 };

function slider(cycles) {
  const [currentPosition, ...points] = armPoints(200, 1);
  const trajectory = planWaypoints({
    ...ARM_LIMITS,
    currentPosition,
    intermediatePositions: points,
    targetPosition: currentPosition,
  });
  return playing(trajectory, ARM_LIMITS, cycles, Float64Array.of(0, 1, 0.5));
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
};

function count(name, cycles, mode) {
  const run = loops[name](CYCLES_BEFORE[mode] + cycles);
  if (mode === 'warm') warmUp();
  warm(run, CYCLES_BEFORE[mode], 0);
  return countGarbage(run, cycles);
}

const [name, cycles, mode] = process.argv.slice(2);
console.log(JSON.stringify(name === undefined ? Object.keys(loops) : count(name, Number(cycles), mode)));
