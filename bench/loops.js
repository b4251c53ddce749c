// Control loops of 7 axes that follow a signal. Each entry of LOOPS makes a `run(index)` for timing.js.
import { Input, Otg, Output, SampledSignal, Tracker } from '@typev/otg';

export const DOFS = 7;
export const CYCLE_TIME = 0.001;
export const CYCLES = 20_000;
export const LIMITS = { maxVelocity: 2, maxAcceleration: 10, maxJerk: 500 };
const RANGE = { minPosition: -0.4, maxPosition: 0.4 };
const PHASE = { ...RANGE, synchronization: 'phase' };
const PHASE_JOG = { ...PHASE, controlInterface: 'velocity' };
export const CAMERA_CYCLES = 33;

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

function camera(table, options) {
  const signal = new SampledSignal(DOFS, CYCLE_TIME, options);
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

/** Every axis has a multiple of the first one's signal. */
const alongLine = (table) => (input, cycle) => {
  for (let dof = 0, at = cycle * DOFS * 3; dof < DOFS; dof++) {
    const ratio = 1 - 0.3 * dof;
    input.targetPosition[dof] = ratio * table[at];
    input.targetVelocity[dof] = ratio * table[at + 1];
    input.targetAcceleration[dof] = ratio * table[at + 2];
  }
};

/** A stick that is pushed to and fro in one direction, and read to three decimals. */
const roundedStick = (table) => (input, cycle) => {
  for (let dof = 0; dof < DOFS; dof++)
    input.targetVelocity[dof] = Math.round(1000 * (1 - 0.3 * dof) * table[cycle * DOFS * 3 + 1]) / 1000;
};

const goal = (table) => (input, cycle) => {
  for (let dof = 0; dof < DOFS; dof++) input.targetPosition[dof] = table[(cycle * DOFS + dof) * 3];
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

const tracking = (options, feed) => loop(new Tracker(DOFS, CYCLE_TIME), options, feed);
const planning = (options, feed) => loop(new Otg(DOFS, CYCLE_TIME), options, feed);

export const LOOPS = {
  'tracking, caught': () => tracking({}, states(record(0.5))),
  'tracking, beyond the limits': () => tracking({}, states(record(3))),
  'tracking, noisy': () => tracking({}, states(record(0.5, 1e-4))),
  'tracking, across position limits': () => tracking(RANGE, states(record(0.5))),
  'tracking, noisy, across position limits': () => tracking(RANGE, states(record(0.5, 1e-4))),
  'tracking, wrapping': () => tracking({ period: 0.7 }, states(record(3))),
  'tracking, with errors and rounding': () =>
    loop(new Tracker(DOFS, CYCLE_TIME, { onError: 'brake' }), RANGE, hardware(record(0.5)), true),
  'tracking a noisy 30 Hz camera': () => tracking({}, camera(record(0.5, 1e-4))),
  'tracking that camera without overshoot': () => tracking({}, camera(record(0.5, 1e-4), { overshoot: false })),
  'tracking in phase, across position limits': () => tracking(PHASE, alongLine(record(3))),
  'tracking in phase, off any line': () => tracking(PHASE, states(record(0.5, 1e-4))),
  'tracking a rounded joystick in phase': () => tracking(PHASE_JOG, roundedStick(record(0.5))),
  'a rounded joystick in phase, replanned': () => planning(PHASE_JOG, roundedStick(record(0.5))),
  'jogging to position limits, replanned': () =>
    planning({ ...RANGE, controlInterface: 'velocity' }, joystick(record(0.5))),
  'soft limits, replanned': () => planning({ softLimits: true }, override(record(3))),
  'a braking limit in a range, replanned': () => planning({ ...RANGE, maxDeceleration: 25 }, goal(record(0.39, 0.005))),
  'tracking with a braking limit': () => tracking({ ...RANGE, maxDeceleration: 25 }, states(record(0.5, 1e-4))),
  'a soft target velocity, replanned': () =>
    planning({ softTargetVelocity: true, targetVelocity: 1, maxDeceleration: 25 }, goal(record(0.5, 0.005))),
  'a moving goal in a range, replanned': () => planning(RANGE, goal(record(0.39))),
};
