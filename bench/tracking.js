// How well live control follows sampled positions, what it costs beside a plain calculation, and the garbage that it
// makes: node bench/tracking.js
import { Input, Otg, Output, SampledSignal, Tracker, warmUp } from '@typev/otg';
import { drawProblems } from './problems.js';
import { compareMeans, countGarbage, printTable } from './timing.js';
import { calculation } from './workloads.js';

const DOFS = 7;
const CYCLE_TIME = 0.001;
const CYCLES = 20_000;
const GARBAGE_CYCLES = 10 * CYCLES;
const LIMITS = { maxVelocity: 2, maxAcceleration: 10, maxJerk: 500 };
const RANGE = { minPosition: -0.4, maxPosition: 0.4 };
const CAMERA_CYCLES = 33;

/** Positions, velocities and accelerations for every cycle and axis: sines that repeat after CYCLES, plus noise. */
function record(amplitude, noise = 0) {
  const table = new Float64Array(CYCLES * DOFS * 3);
  for (let cycle = 0, at = 0; cycle < CYCLES; cycle++) {
    for (let dof = 0; dof < DOFS; dof++) {
      const rate = (2 * Math.PI * (3 + dof)) / (CYCLES * CYCLE_TIME);
      const angle = rate * cycle * CYCLE_TIME + dof;
      table[at++] = amplitude * Math.sin(angle) + noise * Math.sin(at * at);
      table[at++] = amplitude * rate * Math.cos(angle) + 10 * noise * Math.sin(at * at);
      table[at++] = -amplitude * rate * rate * Math.sin(angle) + 100 * noise * Math.sin(at * at);
    }
  }
  return table;
}

/** A cycle of `generator`, after `feed(input, cycle)`. */
function loop(generator, options, feed, mayFail = false) {
  const input = Input.from({ currentPosition: new Float64Array(DOFS), targetPosition: 0, ...LIMITS, ...options });
  const output = new Output(DOFS);
  return (index) => {
    feed(input, index % CYCLES);
    const result = generator.update(input, output);
    if (!mayFail && result !== 'working' && result !== 'finished') throw generator.error;
    output.passToInput(input);
  };
}

const states = (table) => (input, cycle) => {
  for (let dof = 0, at = cycle * DOFS * 3; dof < DOFS; dof++) {
    input.targetPosition[dof] = table[at++];
    input.targetVelocity[dof] = table[at++];
    input.targetAcceleration[dof] = table[at++];
  }
};

function camera(table) {
  const signal = new SampledSignal(DOFS, CYCLE_TIME);
  const sample = new Float64Array(DOFS);
  return (input, cycle) => {
    if (cycle % CAMERA_CYCLES === 0) {
      for (let dof = 0; dof < DOFS; dof++) sample[dof] = table[(cycle * DOFS + dof) * 3];
      signal.add(sample);
    }
    signal.update(input);
  };
}

const joystick = (table) => (input, cycle) => {
  for (let dof = 0; dof < DOFS; dof++) input.targetVelocity[dof] = table[(cycle * DOFS + dof) * 3 + 1];
};

/** The velocity limit drops to a tenth and comes back, while the target swings from side to side. */
const override = (table) => (input, cycle) => {
  for (let dof = 0; dof < DOFS; dof++) {
    input.targetPosition[dof] = table[(cycle * DOFS + dof) * 3];
    input.maxVelocity[dof] = cycle % 600 < 300 ? 2 : 0.2;
  }
};

/** The signal drops out for a tenth of the time, and the state comes back in single precision. */
function hardware(table) {
  const feed = states(table);
  return (input, cycle) => {
    feed(input, cycle);
    if (cycle % 2000 >= 1800) input.targetPosition[0] = NaN;
    for (let dof = 0; dof < DOFS; dof++) input.currentPosition[dof] = Math.fround(input.currentPosition[dof]);
  };
}

const minimumJerk = (share) => share ** 3 * (10 - 15 * share + 6 * share ** 2);
const pulse = (time) => (time > 0.5 && time < 1.5 ? 1 : 0);
/** Motions that start at 1 s: their size, the cycles between two samples, their shape, and any smoothing. */
const MOTIONS = {
  'step of 0.1': [0.1, CAMERA_CYCLES, (time) => (time > 0 ? 1 : 0)],
  'step of 0.001': [0.001, CAMERA_CYCLES, (time) => (time > 0 ? 1 : 0)],
  'reach of 0.3 in 0.8 s': [0.3, CAMERA_CYCLES, (time) => minimumJerk(Math.min(1, time / 0.8))],
  'ramp of 0.5 in 1 s, stopped dead': [0.5, CAMERA_CYCLES, (time) => Math.min(1, time)],
  'wave of 0.3 at 0.5 Hz': [0.3, CAMERA_CYCLES, (time) => Math.sin(0.5 * Math.PI * Math.min(4, time)) ** 2],
  'pulse of 0.1, sampled at 1 Hz': [0.1, 1000, pulse],
  'the same, with a smoothing of 0': [0.1, 1000, pulse, 0],
};
const MOTION_CYCLES = 8000;
const MOST_LAG_CYCLES = 2000;

/**
 * Follows a sampled motion on one axis. The overshoot is the farthest way out of the motion's range, in percent of that.
 * The lag is the delay of the true motion that fits the output best, in ms.
 */
function measure([size, every, shape, smoothing], isTracked) {
  const truth = Float64Array.from({ length: MOTION_CYCLES + 1 }, (_, cycle) => size * shape(Math.max(0, cycle * CYCLE_TIME - 1)));
  const generator = new (isTracked ? Tracker : Otg)(1, CYCLE_TIME);
  const signal = new SampledSignal(1, CYCLE_TIME, { smoothing });
  const [input, output] = [Input.from({ currentPosition: [0], targetPosition: 0, ...LIMITS }), new Output(1)];
  const positions = Array.from({ length: MOTION_CYCLES }, (_, cycle) => {
    if (cycle % every === 0) signal.add([(input.targetPosition[0] = truth[cycle])]);
    if (isTracked) signal.update(input);
    generator.update(input, output);
    if (generator.error) throw generator.error;
    output.passToInput(input);
    return output.position[0];
  });
  const misfit = (delay) => positions.reduce((sum, position, cycle) => sum + (position - truth[Math.max(0, cycle + 1 - delay)]) ** 2, 0);
  const misfits = Array.from({ length: MOST_LAG_CYCLES }, (_, delay) => misfit(delay));
  const overshoot = Math.max(0, Math.max(...positions) - size, -Math.min(...positions)) / size;
  return [100 * overshoot, 1000 * CYCLE_TIME * misfits.indexOf(Math.min(...misfits)), 1000 * Math.sqrt(misfits[0] / MOTION_CYCLES)];
}

const tracking = (options, feed) => loop(new Tracker(DOFS, CYCLE_TIME), options, feed);
const planning = (options, feed) => loop(new Otg(DOFS, CYCLE_TIME), options, feed);

warmUp();
const plain = calculation(DOFS, drawProblems(DOFS, CYCLES));
const cases = {
  'plain calculation': (index) => plain(index % CYCLES),
  'tracking, caught': tracking({}, states(record(0.5))),
  'tracking, beyond the limits': tracking({}, states(record(3))),
  'tracking, noisy': tracking({}, states(record(0.5, 1e-4))),
  'tracking, across position limits': tracking(RANGE, states(record(0.5))),
  'tracking, noisy, across position limits': tracking(RANGE, states(record(0.5, 1e-4))),
  'tracking, wrapping': tracking({ period: 0.7 }, states(record(3))),
  'tracking, with errors and rounding': loop(new Tracker(DOFS, CYCLE_TIME, { onError: 'brake' }), RANGE, hardware(record(0.5)), true),
  'tracking a noisy 30 Hz camera': tracking({}, camera(record(0.5, 1e-4))),
  'jogging to position limits, replanned': planning({ ...RANGE, controlInterface: 'velocity' }, joystick(record(0.5))),
  'soft limits, replanned': planning({ softLimits: true }, override(record(3))),
};
const means = compareMeans(Object.values(cases), CYCLES);
const rows = Object.entries(cases).map(([name, run], index) => {
  const { collections, bytes } = countGarbage(run, GARBAGE_CYCLES);
  return [name, means[index], means[index] / means[0], collections, Math.round(bytes / GARBAGE_CYCLES)];
});
printTable(`One cycle of ${DOFS} axes`, ['case', 'µs', '× plain', 'collections', 'bytes'], rows);

const quality = Object.entries(MOTIONS).map(([name, motion]) => [name, ...measure(motion, true), ...measure(motion, false)]);
const columns = ['Tracker', 'Otg'].flatMap((name) => [`${name}: overshoot %`, 'lag ms', 'rms error × 1000']);
printTable('Following sampled positions', ['motion', ...columns], quality);
