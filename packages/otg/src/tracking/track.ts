import { invalidInput, OtgError } from '../errors.js';
import { Input } from '../problem/input.js';
import { Output } from '../loop/output.js';
import { checkFields, checkPoint, isList } from '../problem/arguments.js';
import { checkCycleTime, dofsOf, type Problem } from '../problem/problem.js';
import { State } from '../trajectory/state.js';
import { SampledSignal, SAMPLING_KEYS, type SamplingOptions } from './sampled-signal.js';
import { Tracker } from './tracker.js';
import { warnOfUnused } from './unused-field.js';

/** The start state and the limits, as in a `Problem`. */
export interface TrackingProblem
  extends Omit<Problem, 'targetPosition' | 'targetVelocity' | 'targetAcceleration'>, SamplingOptions {
  /** The seconds between two states of the result. */
  cycleTime: number;
}

/** Either every sample of a signal has a velocity, and there is one per cycle, or none has. */
export interface SignalSample {
  /** Where the signal is: one number per axis. */
  position: ArrayLike<number>;
  /** Its velocity. Without it, that is estimated from the positions. */
  velocity?: ArrayLike<number>;
  /** Its acceleration. Default: 0. */
  acceleration?: ArrayLike<number>;
  /** Lets positions alone come at any rate. Default: one cycle after the sample before. */
  time?: number;
}

/** With `jerk`, so that a `State` is a sample. The accelerations imply it. */
const SAMPLE_KEYS = ['position', 'velocity', 'acceleration', 'jerk', 'time'];
const TARGET_KEYS = ['targetPosition', 'targetVelocity', 'targetAcceleration'];
const MAX_CYCLES = 2_000_000;
const MAX_VALUES = 50_000_000;
/** Times that differ by this share of a cycle count as the same. */
const CYCLE_JITTER = 1e-3;
const ONE_CYCLE_APART = 'samples with a velocity must be one cycleTime apart; give positions alone for any other rate';

function noteUnused(problem: object, keys: readonly string[], reason: string): void {
  for (const [key, value] of Object.entries(problem))
    if (value !== undefined && keys.includes(key)) warnOfUnused(key, reason);
}

/** Checks the samples, and returns their times from the first one's. */
function timesOf(signal: readonly SignalSample[], dofs: number, cycleTime: number): Float64Array {
  if (!Array.isArray(signal)) throw invalidInput('signal', signal, 'must be a list of samples');
  const times = new Float64Array(signal.length);
  for (let index = 0; index < signal.length; index++) {
    const sample = signal[index];
    const name = `signal[${index}]`;
    if (typeof sample !== 'object' || sample === null || isList(sample))
      throw invalidInput(name, sample, 'must be an object with a position');
    checkFields(name, sample, SAMPLE_KEYS);
    const hasStates = signal[0].velocity !== undefined;
    for (const field of ['position', 'velocity', 'acceleration'] as const) {
      const values = sample[field];
      if (values === undefined && (field === 'acceleration' || (field === 'velocity' && !hasStates))) continue;
      if (field !== 'position' && !hasStates)
        throw invalidInput(`${name}.${field}`, values, 'needs a velocity in every sample');
      checkPoint(`${name}.${field}`, values, dofs);
    }
    const { time } = sample;
    const last = index > 0 ? times[index - 1] : -cycleTime;
    if (time !== undefined && !Number.isFinite(time))
      throw invalidInput(`${name}.time`, time, 'must be a finite number');
    times[index] = time === undefined || index === 0 ? last + cycleTime : time - (signal[0].time ?? 0);
    if (!(times[index] > last)) throw invalidInput(`${name}.time`, time, 'must be later than the sample before');
    if (hasStates && Math.abs(times[index] - last - cycleTime) > CYCLE_JITTER * cycleTime)
      throw invalidInput(`${name}.time`, time, ONE_CYCLE_APART);
  }
  return times;
}

/**
 * Follows a whole recorded signal as a `Tracker` would have, and returns the state at the end of each cycle.
 * The first cycle ends at the first sample, and times count from its start. Throws an OtgError.
 *
 * @param problem The start, the limits and the cycle time.
 * @param signal The samples, in the order of their times.
 * @example
 * const signal = [{ time: 0, position: [0] }, { time: 0.5, position: [0.1] }, { time: 1, position: [0.2] }];
 * track({ currentPosition: [0], maxVelocity: 1, maxAcceleration: 5, maxJerk: 50, cycleTime: 0.01 }, signal);
 */
export function track(problem: TrackingProblem, signal: readonly SignalSample[]): State[] {
  const dofs = dofsOf(problem);
  const { smoothing, timeout, overshoot, ...fields } = problem;
  const cycleTime = checkCycleTime(problem.cycleTime);
  const input = Input.from(fields);
  noteUnused(fields, TARGET_KEYS, 'the signal is the target');
  const sampled = new SampledSignal(dofs, cycleTime, { smoothing, timeout, overshoot });
  const times = timesOf(signal, dofs, cycleTime);
  const hasStates = signal[0]?.velocity !== undefined;
  if (hasStates) noteUnused(problem, SAMPLING_KEYS, 'samples with a velocity are followed as they are');
  const isPerCycle = hasStates || signal.length === 0;
  const cycles = isPerCycle ? signal.length : 1 + Math.ceil(times[signal.length - 1] / cycleTime - CYCLE_JITTER);
  const most = Math.min(MAX_CYCLES, Math.floor(MAX_VALUES / dofs));
  if (cycles > most)
    throw invalidInput('signal', signal, `lasts ${cycles} cycles, and more than ${most} need a Tracker`);

  const tracker = new Tracker(dofs, cycleTime);
  const output = new Output(dofs);
  let next = 0;
  return Array.from({ length: cycles }, (_, cycle) => {
    if (hasStates) {
      const { position, velocity, acceleration } = signal[cycle];
      Object.assign(input, { targetPosition: position, targetVelocity: velocity, targetAcceleration: acceleration });
    } else {
      for (; times[next] <= (cycle + CYCLE_JITTER) * cycleTime; next++)
        sampled.add(signal[next].position, (cycle - 1) * cycleTime - times[next]);
      sampled.update(input);
    }
    tracker.update(input, output);
    const { error } = tracker;
    if (error) throw new OtgError(error.code, `cycle ${cycle}: ${error.message}`, error);
    output.passToInput(input);
    const state = new State(dofs);
    state.time = (cycle + 1) * cycleTime;
    for (const field of ['position', 'velocity', 'acceleration', 'jerk'] as const) state[field].set(output[field]);
    return state;
  });
}
