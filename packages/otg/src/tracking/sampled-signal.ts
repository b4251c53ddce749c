import { Axis, Cubic } from '@typev/profiles';
import { invalidInput } from '../errors.js';
import { cubics } from '../loop/samples.js';
import { TimeStep } from '../loop/time-step.js';
import type { Input } from '../problem/input.js';
import { checkFields, checkMagnitude } from '../problem/arguments.js';
import { checkCycleTime, checkDofs } from '../problem/problem.js';
import { FadingFit } from './fading-fit.js';
import { SlopeLimiter } from './slope-limiter.js';

/** How a `SampledSignal` treats its samples. */
export interface SamplingOptions {
  /** In seconds: more gives a calmer motion that answers a change later. Default: the usual time between samples. */
  smoothing?: number;
  /** Seconds without a sample after which the signal stands at the last one. Default: four usual intervals. */
  timeout?: number;
}

export const SAMPLING_KEYS = ['smoothing', 'timeout'];
const TIMEOUT_INTERVALS = 4;
/** A fit must remember three samples, however uneven they are. As a share of the usual interval. */
const LEAST_MEMORY = 0.4;
/** A new fit is eased in over this share of `smoothing`. */
const EASING = 0.5;
/** The share of an axis's limits that easing out a jump of the position may take. */
const EASING_SHARE = 0.25;
/** The weight of a new interval in the usual one. */
const INTERVAL_WEIGHT = 0.2;

/**
 * Turns positions that arrive now and then into a signal for a `Tracker`: a state for every control
 * cycle. It fits a parabola to the recent samples and extends that to the present, so steady
 * motion has no lag. It extends only what several samples confirm, so a step is not taken for speed. Neither `add` nor
 * `update` allocates.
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
  private readonly fit: FadingFit;
  private readonly limiter: SlopeLimiter;
  private readonly predicted = new Cubic();
  /** What is left of the jumps from one fit to the next. */
  private readonly offsets: Cubic[];
  /** The prediction just before a sample. */
  private readonly former: Cubic[];
  private readonly axis = new Axis();
  private easingRate = NaN;
  /** The newest sample as it was given, and the last one that was taken, without its wrapping. */
  private readonly given: Float64Array;
  private readonly latest: Float64Array;
  private pending = false;
  private started = false;
  private moving = false;
  /** At the start of the next cycle: the time since the last sample was taken, and since it arrived. */
  private age = NaN;
  private silence = NaN;
  private pendingAge = NaN;
  private usualInterval = NaN;

  constructor(dofs: number, cycleTime: number, options: SamplingOptions = {}) {
    this.dofs = checkDofs(dofs);
    this.cycleTime = checkCycleTime(cycleTime);
    checkFields('options', { ...options }, SAMPLING_KEYS);
    const { smoothing, timeout } = options;
    if (smoothing !== undefined) checkMagnitude('smoothing', smoothing);
    if (timeout !== undefined && !(typeof timeout === 'number' && timeout > 0))
      throw invalidInput('timeout', timeout, 'must be a number above 0');
    this.smoothing = smoothing ?? NaN;
    this.timeout = timeout ?? NaN;
    this.step = new TimeStep(cycleTime);
    this.fit = new FadingFit(dofs);
    this.limiter = new SlopeLimiter(dofs);
    this.offsets = cubics(dofs);
    this.former = cubics(dofs);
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
    this.usualInterval = this.age = NaN;
  }

  /**
   * Takes a sample that was measured `age` seconds before the start of the next cycle. Returns false, and ignores
   * it, if a value is not finite (a sensor's way to say "not seen") or a newer sample is already there.
   */
  add(position: ArrayLike<number>, age = 0): boolean {
    const { dofs, given } = this;
    if (position.length !== dofs) throw invalidInput('position', position, `must be a list of ${dofs}, one per axis`);
    if (!Number.isFinite(age) || (this.pending ? age > this.pendingAge : this.started && age >= this.age)) return false;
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
    if (!this.started && !this.pending && !(this.age > 0)) this.latest.set(input.currentPosition);
    if (this.pending) this.takeSample(input);
    if (!this.started || this.timesOut()) this.standStill();
    this.age += this.step.seconds;
    this.silence += this.step.seconds;
    if (this.moving) this.fadeOffsets();

    const { targetPosition, targetVelocity, targetAcceleration } = input;
    for (let dof = 0; dof < this.dofs; dof++) {
      const { position, velocity, acceleration } = this.predict(dof, this.predicted);
      const offset = this.offsets[dof];
      targetPosition[dof] = position + offset.position;
      targetVelocity[dof] = velocity + offset.velocity;
      targetAcceleration[dof] = acceleration + offset.acceleration;
    }
  }

  /** A long step must not extend the signal further past its timeout than cycles of the usual length would. */
  private timesOut(): boolean {
    const afterSample = this.step.seconds + Math.min(0, this.age);
    const silence = this.silence + Math.max(0, afterSample - this.cycleTime);
    return silence > (this.timeout || TIMEOUT_INTERVALS * this.usualInterval);
  }

  private standStill(): void {
    const { offsets } = this;
    this.fit.restAt(this.latest);
    this.limiter.restAt(this.latest);
    for (let dof = 0; dof < this.dofs; dof++)
      offsets[dof].position = offsets[dof].velocity = offsets[dof].acceleration = 0;
    this.moving = false;
    if (!this.started) this.age = 0;
  }

  private takeSample(input: Input): void {
    const { fit, limiter, usualInterval } = this;
    this.unwrap(input.period);
    const interval = this.age - this.pendingAge;
    if (this.started) {
      // A pause counts only a little, but a rate that has dropped for good is learnt.
      const counted = Math.min(interval, TIMEOUT_INTERVALS * usualInterval);
      this.usualInterval = usualInterval > 0 ? usualInterval + INTERVAL_WEIGHT * (counted - usualInterval) : interval;
    }
    const smoothing = this.smoothing >= 0 ? this.smoothing : this.usualInterval;
    this.easingRate = 1 / Math.max(this.cycleTime, EASING * (smoothing || 0));
    if (this.moving) {
      for (let dof = 0; dof < this.dofs; dof++) this.predict(dof, this.former[dof]);
      fit.interval = limiter.interval = interval;
      fit.memory = limiter.memory = Math.max(smoothing, LEAST_MEMORY * this.usualInterval);
      fit.add(this.latest);
      limiter.add(this.latest, fit);
    } else {
      this.standStill();
    }
    this.age = this.pendingAge;
    if (this.moving) this.easeChange(input);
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

  /**
   * Adds the change of the prediction to the offset. Easing out more of a jump than the axis can follow would show it a
   * speed that it takes up too late, and overshoots with. So the rest stays a jump, which a tracker meets at rest.
   */
  private easeChange(input: Input): void {
    const { axis, easingRate: rate } = this;
    for (let dof = 0; dof < this.dofs; dof++) {
      const { position, velocity, acceleration } = this.predict(dof, this.predicted);
      const former = this.former[dof];
      const offset = this.offsets[dof];
      input.packed.loadAxis(axis, dof);
      const speed = Math.min(axis.vMax, -axis.vMin, Math.min(axis.aMax, -axis.aMin, axis.jMax / rate) / rate);
      const most = (EASING_SHARE * speed) / rate;
      const jump = former.position - position;
      offset.position += most >= 0 ? Math.min(most, Math.max(-most, jump)) : jump;
      offset.velocity += former.velocity - velocity;
      offset.acceleration += former.acceleration - acceleration;
    }
  }

  private predict(dof: number, state: Cubic): Cubic {
    state.duration = this.age;
    return state.advance(this.limiter.states[dof]);
  }

  /** An offset dies away critically damped, as (c0 + c1·t + c2·t²)·exp(−rate·t). */
  private fadeOffsets(): void {
    const t = this.step.seconds;
    const rate = this.easingRate;
    const decay = Math.exp(-rate * t);
    for (let dof = 0; dof < this.dofs; dof++) {
      const offset = this.offsets[dof];
      const c0 = offset.position;
      const c1 = offset.velocity + rate * c0;
      const c2 = 0.5 * offset.acceleration + rate * (c1 - 0.5 * rate * c0);
      const value = c0 + t * (c1 + t * c2);
      const slope = c1 + 2 * t * c2;
      offset.position = decay * value;
      offset.velocity = decay * (slope - rate * value);
      offset.acceleration = decay * (2 * c2 - rate * (2 * slope - rate * value));
    }
  }
}
