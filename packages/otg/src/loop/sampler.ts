import { Axis, Cubic, PositionRange, tidyLimits, VelocityChange } from '@typev/profiles';
import { Excursion } from '../position-limits/excursion.js';
import type { PackedProblem } from '../problem/packed-problem.js';
import type { Output } from './output.js';

/** Samples a control loop's trajectory, and keeps the limits for axes that run on past their end. Never allocates. */
export class Sampler {
  /** Set where `staysInRange` is false: the axis, and how far it gets. */
  dof = -1;
  readonly excursion = new Excursion();
  private readonly axis = new Axis();
  private readonly range = new PositionRange();
  private readonly end = new Cubic();
  private readonly state = new Cubic();
  private readonly change = new VelocityChange();

  /** @param problem holds the limits. */
  constructor(private readonly problem: PackedProblem) {}

  sample(output: Output): void {
    const { state } = this;
    const { profiles } = output.trajectory.solution;
    for (let dof = 0; dof < profiles.length; dof++) {
      const profile = profiles[dof];
      if (!(output.time > profile.duration) || profile.read(profile.count, state).acceleration === 0) {
        profile.sample(output, dof);
        continue;
      }
      this.runOn(output, dof);
      output.position[dof] = state.position;
      output.velocity[dof] = state.velocity;
      output.acceleration[dof] = state.acceleration;
      output.jerk[dof] = state.jerk;
    }
  }

  /** Whether the axes that run on are within their range at `output.time` or, with `canStop`, could still stop within it. */
  staysInRange(output: Output, canStop: boolean): boolean {
    const { problem, range, end, state, change, axis, excursion } = this;
    const { profiles } = output.trajectory.solution;
    for (let dof = 0; dof < profiles.length; dof++) {
      if (!(output.time > profiles[dof].duration && problem.isEnabled(dof))) continue;
      this.runOn(output, dof);
      if (state.velocity === 0 && state.acceleration === 0) continue;
      change.highest = change.lowest = state.position;
      if (canStop && axis.jMax > 0) {
        change.limitTo(axis);
        change.goal = 0;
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

  /** Sets `state`. The axis keeps its final acceleration, until it must let go of it to keep its velocity limit. */
  private runOn(output: Output, dof: number): void {
    const { axis, end, state, change } = this;
    const profile = output.trajectory.solution.profiles[dof];
    const { acceleration, velocity } = profile.read(profile.count, end);
    this.problem.loadAxis(axis, dof);
    // The limits of a disabled axis need not be valid.
    const limit = acceleration > 0 ? axis.vMax : axis.vMin;
    const levelsOff = !axis.velocityControl && limit * acceleration >= 0 && Math.abs(limit) < Infinity && axis.jMax > 0;
    tidyLimits(axis);
    if (!levelsOff || acceleration === 0) {
      state.duration = output.time - profile.duration;
      state.advance(end);
      return;
    }
    // From beyond the limit it only lets go.
    const settled = velocity + (acceleration * Math.abs(acceleration)) / (2 * axis.jMax);
    change.goal = acceleration > 0 ? Math.max(limit, settled) : Math.min(limit, settled);
    change.limitTo(axis);
    change.limitUp = change.limitDown = Math.abs(acceleration);
    change.plan(end);
    change.time = output.time - profile.duration;
    change.sample();
    state.copyFrom(change.state);
  }
}
