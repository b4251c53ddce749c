import { Axis, Cubic, PositionRange, tidyLimits, VelocityChange } from '@typev/profiles';
import { Excursion } from '../position-limits/excursion.js';
import type { PackedProblem } from '../problem/packed-problem.js';
import { Coast } from './coast.js';
import type { Output } from './output.js';
import { putSample } from './samples.js';

/** Samples a control loop's trajectory, and keeps the limits for axes that run on past their end. Never allocates. */
export class Sampler {
  /** Set where `staysInRange` is false: the axis, and how far it gets. */
  dof = -1;
  readonly excursion = new Excursion();
  private readonly axis = new Axis();
  private readonly range = new PositionRange();
  private readonly end = new Cubic();
  private readonly coast = new Coast();
  private readonly change = new VelocityChange();

  /** @param problem holds the limits. */
  constructor(private readonly problem: PackedProblem) {}

  sample(output: Output): void {
    const { profiles } = output.trajectory.solution;
    for (let dof = 0; dof < profiles.length; dof++) {
      const profile = profiles[dof];
      if (output.time > profile.duration) this.samplePastEnd(output, dof);
      else profile.sample(output, dof);
    }
  }

  /** Whether the axes that run on are in their range at `output.time` or, with `canStop`, could still stop in it. */
  staysInRange(output: Output, canStop: boolean): boolean {
    const { problem, range, end, change, axis, excursion } = this;
    const { profiles } = output.trajectory.solution;
    for (let dof = 0; dof < profiles.length; dof++) {
      if (!(output.time > profiles[dof].duration && problem.isEnabled(dof))) continue;
      const state = this.runOn(output, dof);
      if (state.velocity === 0 && state.acceleration === 0) continue;
      change.highest = change.lowest = state.position;
      if (canStop && axis.jMax > 0) {
        tidyLimits(axis);
        change.limitToStop(axis);
        change.plan(state);
        change.measureSweep();
      }
      problem.loadRange(range, dof);
      // An axis that is outside may come back.
      const above = Math.max(state.position, change.highest) - Math.max(range.max, end.position);
      const below = Math.min(range.min, end.position) - Math.min(state.position, change.lowest);
      if (!(above > 0 || below > 0)) continue;
      this.dof = dof;
      excursion.side = above > 0 ? 1 : -1;
      excursion.limit = above > 0 ? range.max : range.min;
      excursion.amount = above > 0 ? above : below;
      excursion.time = output.time;
      return false;
    }
    return true;
  }

  private samplePastEnd(output: Output, dof: number): void {
    const profile = output.trajectory.solution.profiles[dof];
    const last = output.position[dof];
    if (profile.read(profile.count, this.end).acceleration !== 0) putSample(output, dof, this.runOn(output, dof));
    else profile.sample(output, dof);
    if (Number.isFinite(output.position[dof]) && Number.isFinite(output.velocity[dof])) return;
    // It has run out of doubles.
    output.position[dof] = last;
    output.velocity[dof] = output.acceleration[dof] = output.jerk[dof] = 0;
  }

  private runOn(output: Output, dof: number): Cubic {
    const { axis, end, coast } = this;
    const profile = output.trajectory.solution.profiles[dof];
    profile.read(profile.count, end);
    this.problem.loadAxis(axis, dof);
    axis.p0 = end.position;
    axis.v0 = end.velocity;
    axis.a0 = end.acceleration;
    coast.time = output.time - profile.duration;
    coast.run(axis);
    return coast.state;
  }
}
