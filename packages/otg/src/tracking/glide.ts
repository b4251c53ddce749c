import { Axis } from '@typev/profiles';
import type { Input } from '../problem/input.js';
import type { Estimator, SampleTimes } from './estimator.js';
import { SampleWindows } from './sample-windows.js';
import { SureWay } from './sure-way.js';

/** The least length of a window, as a share of the memory. */
const LEAST_WINDOW = 0.5;
/** Between these intervals in seconds, and up to this use of the acceleration limit, the hurry rises from 0 to 1. */
const EVEN_INTERVAL = 1 / 30;
const HURRIED_INTERVAL = 1 / 20;
const HURRIED_USE = 0.25;

/**
 * A target at rest that is only ever where the signal has been, or is sure to get. A tracker does not pass such a
 * target, so the axis can stop wherever the signal can.
 *
 * Each sample gives a new goal, and the target glides there evenly in the time of `smoothing`. So an axis behind a
 * steady signal has a steady speed. If samples are few and the motion is brisk, that lag is felt most. Then the glide
 * may hurry: it starts at up to twice its mean speed, and ends that much slower.
 */
export class Glide implements Estimator {
  private readonly windows = new SampleWindows(this.dofs);
  private readonly ways = Array.from({ length: this.dofs }, () => new SureWay(this.windows));
  private readonly axis = new Axis();
  /** Per axis: the target, the ends of its glide and the hurry on that, and the signal's last slope. */
  private readonly targets = new Float64Array(this.dofs);
  private readonly starts = new Float64Array(this.dofs);
  private readonly goals = new Float64Array(this.dofs);
  private readonly hurries = new Float64Array(this.dofs);
  private readonly slopes = new Float64Array(this.dofs);
  /** The time to the end of the glide. */
  private left = NaN;

  constructor(
    private readonly dofs: number,
    private readonly times: SampleTimes,
    private readonly mayHurry: boolean,
  ) {}

  restAt(position: Float64Array): void {
    this.windows.restart(position);
    for (let dof = 0; dof < this.dofs; dof++) this.ways[dof].forget();
    this.goals.set(position);
    this.slopes.fill(0);
    this.left = 0;
  }

  add(sample: Float64Array, input: Input): void {
    const { windows, times, axis } = this;
    windows.interval = times.interval;
    windows.least = LEAST_WINDOW * times.memory;
    windows.add(sample);
    const sparseness = (times.usualInterval - EVEN_INTERVAL) / (HURRIED_INTERVAL - EVEN_INTERVAL);
    const mostHurry = this.mayHurry ? Math.min(1, Math.max(0, sparseness)) : 0;
    // Axes in phase all go on for the same time at their slopes, which keeps their goals on the signal's line.
    let timeInPhase = 1 / 0;
    let hurryInPhase = 0;
    for (let dof = 0; dof < this.dofs; dof++) {
      const sure = this.ways[dof];
      input.packed.loadAxis(axis, dof);
      windows.measure(dof);
      sure.measure(axis);
      this.goals[dof] = sample[dof] + sure.way;
      // A step has no way, so its axes glide alike and keep to a line.
      this.hurries[dof] = sure.way === 0 ? 0 : mostHurry * Math.min(1, sure.accelerationUse / HURRIED_USE);
      this.slopes[dof] = windows.slopes[0] || 0;
      if (!input.packed.isInPhase(dof) || this.slopes[dof] === 0) continue;
      timeInPhase = Math.min(timeInPhase, sure.way / this.slopes[dof]);
      hurryInPhase = Math.max(hurryInPhase, this.hurries[dof]);
    }
    for (let dof = 0; timeInPhase < Infinity && dof < this.dofs; dof++) {
      if (!input.packed.isInPhase(dof)) continue;
      this.goals[dof] = sample[dof] + timeInPhase * this.slopes[dof];
      this.hurries[dof] = hurryInPhase;
    }
    this.starts.set(this.targets);
    this.left = times.smoothing;
  }

  write(input: Input): void {
    const { goals, times } = this;
    this.left -= times.step;
    const share = this.left > 0 ? this.left / times.smoothing : 0;
    for (let dof = 0; dof < this.dofs; dof++) {
      const shareOfWay = share * (1 - this.hurries[dof] * (1 - share));
      const target = share > 0 ? goals[dof] + shareOfWay * (this.starts[dof] - goals[dof]) : goals[dof];
      input.targetPosition[dof] = this.targets[dof] = target;
      // An axis under velocity control has no place to stop at, and follows only this. The mode is the last cycle's.
      input.targetVelocity[dof] = input.packed.isVelocityControlled(dof) ? this.slopes[dof] : 0;
      input.targetAcceleration[dof] = 0;
    }
  }
}
