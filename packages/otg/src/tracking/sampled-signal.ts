import { invalidInput } from '../errors.js';
import { TimeStep } from '../loop/time-step.js';
import type { Input } from '../problem/input.js';
import { checkFields, checkMagnitude } from '../problem/arguments.js';
import { checkCycleTime, checkDofs } from '../problem/problem.js';
import { SampleTimes, type Estimator } from './estimator.js';
import { Glide } from './glide.js';
import { Prediction } from './prediction.js';

/** How a `SampledSignal` treats its samples. */
export interface SamplingOptions {
  /** In seconds: more gives a calmer motion that answers a change later. Default: the usual time between samples. */
  smoothing?: number;
  /** Seconds without a sample after which the signal stands at the last one. Default: four usual intervals. */
  timeout?: number;
  /**
   * With `false`, an axis never passes the place where a signal that keeps its limits stops or turns. It lags by one to
   * two samples for that. Default: `true`, which has no lag.
   */
  overshoot?: boolean;
}

export const SAMPLING_KEYS = ['smoothing', 'timeout', 'overshoot'];
const TIMEOUT_INTERVALS = 4;
/** A fit must remember three samples, however uneven they are. As a share of the usual interval. */
const LEAST_MEMORY = 0.4;
/** The weight of a new interval in the usual one. */
const INTERVAL_WEIGHT = 0.2;

/**
 * Turns positions that arrive now and then into a signal for a `Tracker`: a state for every control cycle. By default
 * that is a prediction, so steady motion has no lag. With `overshoot: false` it is a place at which the axes must be
 * able to stop. Neither `add` nor `update` allocates.
 *
 * @example
 * const camera = new SampledSignal(1, 0.001);
 * camera.add([0.25]); // whenever a position arrives
 * camera.update(input); // in every cycle, before tracker.update(input, output)
 */
export class SampledSignal {
  readonly dofs: number;
  readonly cycleTime: number = NaN;
  /** NaN for the default. */
  private readonly smoothing: number = NaN;
  private readonly timeout: number = NaN;
  private readonly step: TimeStep;
  private readonly times = new SampleTimes();
  private readonly estimator: Estimator;
  /** The newest sample as it was given, and the last one that was taken, without its wrapping. */
  private readonly given: Float64Array;
  private readonly latest: Float64Array;
  private pending = false;
  private started = false;
  private moving = false;
  /** At the start of the next cycle: the time since the last sample arrived, and the age of one that waits. */
  private silence = NaN;
  private pendingAge = NaN;

  constructor(dofs: number, cycleTime: number, options: SamplingOptions = {}) {
    this.dofs = checkDofs(dofs);
    this.cycleTime = checkCycleTime(cycleTime);
    checkFields('options', { ...options }, SAMPLING_KEYS);
    const { smoothing, timeout, overshoot = true } = options;
    if (smoothing !== undefined) checkMagnitude('smoothing', smoothing);
    if (timeout !== undefined && !(typeof timeout === 'number' && timeout > 0))
      throw invalidInput('timeout', timeout, 'must be a number above 0');
    if (typeof overshoot !== 'boolean') throw invalidInput('overshoot', overshoot, 'must be true or false');
    this.smoothing = smoothing ?? NaN;
    this.timeout = timeout ?? NaN;
    this.step = new TimeStep(cycleTime);
    this.estimator = overshoot
      ? new Prediction(dofs, cycleTime, this.times)
      : new Glide(dofs, this.times, smoothing === undefined);
    this.given = new Float64Array(dofs);
    this.latest = new Float64Array(dofs);
  }

  /** Whether no sample has arrived yet, or none within the timeout. */
  get stale(): boolean {
    return !this.moving;
  }

  /** Forgets all samples. */
  reset(): void {
    this.pending = this.started = this.moving = false;
    this.times.usualInterval = this.times.age = NaN;
  }

  /**
   * Takes a sample that was measured `age` seconds before the start of the next cycle. Returns false, and ignores
   * it, if a value is not finite (a sensor's way to say "not seen") or a newer sample is already there.
   */
  add(position: ArrayLike<number>, age = 0): boolean {
    const { dofs, given } = this;
    if (position.length !== dofs) throw invalidInput('position', position, `must be a list of ${dofs}, one per axis`);
    if (!Number.isFinite(age) || (this.pending ? age > this.pendingAge : this.started && age >= this.times.age))
      return false;
    for (let dof = 0; dof < dofs; dof++) if (!Number.isFinite(position[dof])) return false;
    for (let dof = 0; dof < dofs; dof++) given[dof] = position[dof];
    this.pendingAge = age;
    this.pending = true;
    return true;
  }

  /**
   * Advances by `timeStep` seconds, and makes the signal's state at that time the target of `input`. Give it the same
   * step as the tracker. Without one, or for a bad one, which the tracker reports, both advance by the cycle time.
   */
  update(input: Input, timeStep?: number): void {
    if (input.dofs !== this.dofs) throw invalidInput('input.dofs', input.dofs, `must be the signal's ${this.dofs}`);
    this.step.read(timeStep);
    // Until the first sample, the axes are asked to be where they were at the first cycle.
    if (!this.started && !this.pending && !(this.times.age > 0)) this.latest.set(input.currentPosition);
    if (this.pending) this.takeSample(input);
    if (!this.started || this.timesOut()) this.standStill();
    this.times.step = this.step.seconds;
    this.times.age += this.step.seconds;
    this.silence += this.step.seconds;
    this.estimator.write(input);
  }

  /** A long step must not extend the signal further past its timeout than cycles of the usual length would. */
  private timesOut(): boolean {
    const afterSample = this.step.seconds + Math.min(0, this.times.age);
    const silence = this.silence + Math.max(0, afterSample - this.cycleTime);
    return silence > (this.timeout || TIMEOUT_INTERVALS * this.times.usualInterval);
  }

  private standStill(): void {
    this.estimator.restAt(this.latest);
    this.moving = false;
    if (!this.started) this.times.age = 0;
  }

  private takeSample(input: Input): void {
    const { times } = this;
    const { usualInterval } = times;
    this.unwrap(input.period);
    const interval = (times.interval = times.age - this.pendingAge);
    if (this.started) {
      // A pause counts only a little, but a rate that has dropped for good is learnt.
      const counted = Math.min(interval, TIMEOUT_INTERVALS * usualInterval);
      times.usualInterval = usualInterval > 0 ? usualInterval + INTERVAL_WEIGHT * (counted - usualInterval) : interval;
    }
    times.smoothing = this.smoothing >= 0 ? this.smoothing : times.usualInterval;
    times.memory = Math.max(times.smoothing, LEAST_MEMORY * times.usualInterval);
    times.age = this.pendingAge;
    if (this.moving) this.estimator.add(this.latest, input);
    else this.estimator.restAt(this.latest);
    this.silence = 0;
    this.pending = false;
    this.started = this.moving = true;
  }

  /** An axis that wraps has gone the shorter way from one sample to the next. */
  private unwrap(periods: Float64Array): void {
    const { given, latest } = this;
    for (let dof = 0; dof < this.dofs; dof++) {
      const period = periods[dof];
      const shift = period * Math.round((latest[dof] - given[dof]) / period);
      latest[dof] = this.started && Number.isFinite(shift) ? given[dof] + shift : given[dof];
    }
  }
}
