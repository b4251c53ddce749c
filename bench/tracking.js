// How well live control follows sampled positions, what it costs beside a plain calculation, and the garbage that it
// makes: node bench/tracking.js
import { Input, Otg, Output, plan, SampledSignal, Tracker, warmUp } from '@typev/otg';
import { CAMERA_CYCLES, CYCLE_TIME, CYCLES, DOFS, LIMITS, LOOPS } from './loops.js';
import { drawProblems } from './problems.js';
import { compareMeans, countGarbage, printTable } from './timing.js';
import { calculation } from './workloads.js';

const GARBAGE_CYCLES = 10 * CYCLES;

const minimumJerk = (share) => share ** 3 * (10 - 15 * share + 6 * share ** 2);
const pulse = (time) => (time > 0.5 && time < 1.5 ? 1 : 0);
/** A reach of 0.3 whose peak acceleration, 10/√3 times length over time squared, is that share of the limit. */
function reach(effort) {
  const seconds = Math.sqrt((10 * 0.3) / (Math.sqrt(3) * effort * LIMITS.maxAcceleration));
  return [0.3, CAMERA_CYCLES, (time) => minimumJerk(Math.min(1, time / seconds))];
}
/** The fastest move of 1 under that multiple of the limits on acceleration and jerk. */
function fastest(effort) {
  const limits = { ...LIMITS, maxAcceleration: effort * LIMITS.maxAcceleration, maxJerk: effort * LIMITS.maxJerk };
  const move = plan({ ...limits, currentPosition: [0], targetPosition: 1 });
  return [1, CAMERA_CYCLES, (time) => move.at(Math.min(time, move.duration)).position[0]];
}
/** Motions that start at 1 s: their size, the cycles between two samples, their shape, and any smoothing. */
const MOTIONS = {
  'step of 0.1': [0.1, CAMERA_CYCLES, (time) => (time > 0 ? 1 : 0)],
  'step of 0.001': [0.001, CAMERA_CYCLES, (time) => (time > 0 ? 1 : 0)],
  ...Object.fromEntries([0.25, 0.5, 0.9, 1.1, 2].map((effort) => [`reach of 0.3, effort ${effort}`, reach(effort)])),
  ...Object.fromEntries([1, 1.2].map((effort) => [`fastest move of 1, effort ${effort}`, fastest(effort)])),
  'ramp of 0.5 in 1 s, stopped dead': [0.5, CAMERA_CYCLES, (time) => Math.min(1, time)],
  'wave of 0.3 at 0.5 Hz': [0.3, CAMERA_CYCLES, (time) => Math.sin(0.5 * Math.PI * Math.min(4, time)) ** 2],
  'pulse of 0.1, sampled at 1 Hz': [0.1, 1000, pulse],
  'the same, with a smoothing of 0': [0.1, 1000, pulse, 0],
};
/** The option `overshoot` of each way to follow. An Otg takes the samples as its target. */
const FOLLOWERS = { 'Tracker': true, 'no overshoot': false, 'Otg': undefined };
/** Delays of a motion against the samples, in cycles. The worst case counts. */
const PHASES = [0, 6, 11, 17, 22, 28];
const MOTION_CYCLES = 8000;
const MOST_LAG_CYCLES = 2000;

/**
 * Follows a sampled motion on one axis. The overshoot is the farthest way out of the motion's range, in percent of
 * that. The lag is the delay of the true motion that fits the output best, in ms.
 */
function measure([size, every, shape, smoothing], overshoot, phase) {
  const isTracked = overshoot !== undefined;
  const truth = Float64Array.from(
    { length: MOTION_CYCLES + 1 },
    (_, cycle) => size * shape(Math.max(0, (cycle - phase) * CYCLE_TIME - 1)),
  );
  const generator = new (isTracked ? Tracker : Otg)(1, CYCLE_TIME);
  const signal = new SampledSignal(1, CYCLE_TIME, { smoothing, overshoot });
  const [input, output] = [Input.from({ currentPosition: [0], targetPosition: 0, ...LIMITS }), new Output(1)];
  const positions = Array.from({ length: MOTION_CYCLES }, (_, cycle) => {
    if (cycle % every === 0) signal.add([(input.targetPosition[0] = truth[cycle])]);
    if (isTracked) signal.update(input);
    generator.update(input, output);
    if (generator.error) throw generator.error;
    output.passToInput(input);
    return output.position[0];
  });
  const misfit = (delay) =>
    positions.reduce((sum, position, cycle) => sum + (position - truth[Math.max(0, cycle + 1 - delay)]) ** 2, 0);
  const misfits = Array.from({ length: MOST_LAG_CYCLES }, (_, delay) => misfit(delay));
  const excess = Math.max(0, Math.max(...positions) - size, -Math.min(...positions)) / size;
  return [
    100 * excess,
    1000 * CYCLE_TIME * misfits.indexOf(Math.min(...misfits)),
    1000 * Math.sqrt(misfits[0] / MOTION_CYCLES),
  ];
}

warmUp();
const plain = calculation(DOFS, drawProblems(DOFS, CYCLES));
const cases = {
  'plain calculation': (index) => plain(index % CYCLES),
  ...Object.fromEntries(Object.entries(LOOPS).map(([name, make]) => [name, make()])),
};
const means = compareMeans(Object.values(cases), CYCLES);
const rows = Object.entries(cases).map(([name, run], index) => {
  const { collections, bytes } = countGarbage(run, GARBAGE_CYCLES);
  return [name, means[index], means[index] / means[0], collections, Math.round(bytes / GARBAGE_CYCLES)];
});
printTable(`One cycle of ${DOFS} axes`, ['case', 'µs', '× plain', 'collections', 'bytes'], rows);

const quality = Object.entries(MOTIONS).map(([name, motion]) => [
  name,
  ...Object.values(FOLLOWERS).flatMap((overshoot) => {
    const runs = PHASES.map((phase) => measure(motion, overshoot, phase));
    return runs[0].map((_, column) => Math.max(...runs.map((run) => run[column])));
  }),
]);
const columns = Object.keys(FOLLOWERS).flatMap((name) => [`${name}: overshoot %`, 'lag ms', 'rms error × 1000']);
printTable('Following sampled positions', ['motion', ...columns], quality);
