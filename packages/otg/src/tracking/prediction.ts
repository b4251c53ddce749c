import { Axis, Cubic } from '@typev/profiles';
import { cubics } from '../loop/samples.js';
import type { Input } from '../problem/input.js';
import type { Estimator, SampleTimes } from './estimator.js';
import { FadingFit } from './fading-fit.js';
import { SlopeLimiter } from './slope-limiter.js';

/** A new fit is eased in over this share of `smoothing`. */
const EASING = 0.5;
/** The share of an axis's limits that easing out a jump of the position may take. */
const EASING_SHARE = 0.25;

/**
 * Fits a parabola to the recent samples and extends that to the present, so steady motion has no lag. It extends only
 * what several samples confirm, so a step is not taken for speed.
 */
export class Prediction implements Estimator {
  private readonly fit = new FadingFit(this.dofs);
  private readonly limiter = new SlopeLimiter(this.dofs);
  /** The prediction for the end of the last cycle, and that of one axis after a new sample. */
  private readonly predicted = cubics(this.dofs);
  private readonly renewed = new Cubic();
  /** What is left of the jumps from one fit to the next. */
  private readonly offsets = cubics(this.dofs);
  private readonly eased = new Float64Array(this.dofs);
  private readonly axis = new Axis();
  private easingRate = NaN;
  private eases = false;

  constructor(
    private readonly dofs: number,
    private readonly cycleTime: number,
    private readonly times: SampleTimes,
  ) {}

  restAt(position: Float64Array): void {
    const { offsets } = this;
    this.fit.restAt(position);
    this.limiter.restAt(position);
    for (let dof = 0; dof < this.dofs; dof++)
      offsets[dof].position = offsets[dof].velocity = offsets[dof].acceleration = 0;
    this.eases = false;
  }

  add(sample: Float64Array, input: Input): void {
    const { fit, limiter, times } = this;
    fit.interval = limiter.interval = times.interval;
    fit.memory = limiter.memory = times.memory;
    fit.add(sample);
    limiter.add(sample, fit);
    this.easingRate = 1 / Math.max(this.cycleTime, EASING * times.smoothing);
    this.eases = true;
    this.easeChange(input);
  }

  write({ targetPosition, targetVelocity, targetAcceleration }: Input): void {
    if (this.eases) this.fadeOffsets();
    for (let dof = 0; dof < this.dofs; dof++) {
      const { position, velocity, acceleration } = this.predict(dof, this.predicted[dof]);
      const offset = this.offsets[dof];
      targetPosition[dof] = position + offset.position;
      targetVelocity[dof] = velocity + offset.velocity;
      targetAcceleration[dof] = acceleration + offset.acceleration;
    }
  }

  /**
   * Adds the change of the prediction to the offset. Easing out more of a jump than the axis can follow would show it a
   * speed that it takes up too late, and overshoots with. So the rest stays a jump, which a tracker meets at rest.
   */
  private easeChange(input: Input): void {
    const { axis, eased, easingRate: rate } = this;
    // Axes in phase ease out the same share of their jumps, which keeps the signal on its line.
    let shareInPhase = 1;
    for (let dof = 0; dof < this.dofs; dof++) {
      input.packed.loadAxis(axis, dof);
      const speed = Math.min(axis.vMax, -axis.vMin, Math.min(axis.aMax, -axis.aMin, axis.jMax / rate) / rate);
      const most = (EASING_SHARE * speed) / rate;
      const jump = this.predicted[dof].position - this.predict(dof, this.renewed).position;
      eased[dof] = most >= 0 ? Math.min(most, Math.max(-most, jump)) : jump;
      if (jump !== 0 && input.packed.isInPhase(dof)) shareInPhase = Math.min(shareInPhase, eased[dof] / jump);
    }
    for (let dof = 0; dof < this.dofs; dof++) {
      const { position, velocity, acceleration } = this.predict(dof, this.renewed);
      const former = this.predicted[dof];
      const offset = this.offsets[dof];
      offset.position += input.packed.isInPhase(dof) ? shareInPhase * (former.position - position) : eased[dof];
      offset.velocity += former.velocity - velocity;
      offset.acceleration += former.acceleration - acceleration;
    }
  }

  private predict(dof: number, state: Cubic): Cubic {
    state.duration = this.times.age;
    return state.advance(this.limiter.states[dof]);
  }

  /** An offset dies away critically damped, as (c0 + c1·t + c2·t²)·exp(−rate·t). */
  private fadeOffsets(): void {
    const t = this.times.step;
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
