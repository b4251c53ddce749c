// How well a jog in phase keeps the direction of a joystick whose values are rounded. Run it after `npm run build`.
import { Input, Otg, Output, Tracker } from '@typev/otg';
import { Random } from './random.js';
import { printTable } from './timing.js';

const CYCLE_TIME = 0.004;
const CYCLES = 1500;
const MACHINES = 100;
const inSteps = (steps) => (value) => Math.round(value * steps) / steps;
const ROUNDINGS = {
  '2 decimals': inSteps(100),
  '8 bits': inSteps(127),
  '3 decimals': inSteps(1000),
  '16 bits': inSteps(32767),
  'Float32': Math.fround,
};

/** The stick is pushed out, pulled back, thrown through zero and released. */
function stickAt(time, pace) {
  const times = [0, pace, 1.2, 1.2 + pace, 2.4, 2.4 + 0.1 * pace, 4, 4.02, Infinity];
  const levels = [0, 1, 1, 0.4, 0.8, -1, -0.9, 0, 0];
  const next = times.findIndex((later) => later > time);
  const share = (time - times[next - 1]) / (times[next] - times[next - 1]);
  return levels[next - 1] + share * (levels[next] - levels[next - 1]);
}

/** Counts the plans of one machine, and finds how far its velocity gets from the stick's line. */
function play(Loop, round, index) {
  const random = new Random(1, index);
  const dofs = 2 + (index % 2);
  const each = (low, high) => Array.from({ length: dofs }, () => low + (high - low) * random.unit());
  const [vector, [pace]] = [each(-1, 1), each(0.1, 1)];
  const direction = vector.map((entry) => entry / Math.hypot(...vector));
  const input = Input.from({
    currentPosition: each(0, 0),
    controlInterface: 'velocity',
    synchronization: 'phase',
    maxAcceleration: each(0.5, 4),
    maxJerk: each(3, 60),
  });
  const [loop, output] = [new Loop(dofs, CYCLE_TIME), new Output(dofs)];
  const result = { plans: 0, inPhase: 0, miss: 0 };
  for (let cycle = 0; cycle < CYCLES; cycle++) {
    if (cycle % [1, 3, 8][index % 3] === 0)
      input.targetVelocity = direction.map((entry) => round(entry * stickAt(cycle * CYCLE_TIME, pace)));
    loop.update(input, output);
    if (loop.error) throw loop.error;
    output.passToInput(input);
    if (output.newCalculation) result.plans++;
    if (output.newCalculation && output.trajectory.phaseSynchronized) result.inPhase++;
    const along = direction.reduce((sum, entry, dof) => sum + entry * output.velocity[dof], 0);
    const miss = Math.hypot(...direction.map((entry, dof) => output.velocity[dof] - along * entry));
    result.miss = Math.max(result.miss, miss);
  }
  return result;
}

const rows = Object.entries(ROUNDINGS).map(([name, round]) => {
  const [planned, tracked] = [Otg, Tracker].map((Loop) =>
    Array.from({ length: MACHINES }, (_, index) => play(Loop, round, index)),
  );
  const total = (key) => planned.reduce((sum, result) => sum + result[key], 0);
  const misses = [planned, tracked].flatMap((results) => {
    const sorted = results.map(({ miss }) => miss).sort((a, b) => a - b);
    return [sorted[MACHINES / 2], sorted.at(-1)].map((miss) => miss.toPrecision(2));
  });
  return [name, ((100 * total('inPhase')) / total('plans')).toFixed(2), ...misses];
});
const header = ['rounded to', 'plans in phase, %', 'Otg: median', 'worst', 'Tracker: median', 'worst'];
printTable(`The velocity's greatest distance from the line, at a full speed of 1, in ${MACHINES} jogs`, header, rows);
