import { Cubic, PositionRange, type Profile } from '@typev/profiles';
import type { Fault } from '../problem/fault.js';
import { State } from '../trajectory/state.js';
import type { Output } from './output.js';

/** Samples a control loop's trajectory where there are position limits. */
export class RangedSampler {
  private readonly range = new PositionRange();
  private readonly probe = new State(1);
  private readonly segment = new Cubic();

  constructor(private readonly fault: Fault) {}

  /** False, with the states in `output` as they were, if going on past a moving target would leave the range. */
  sample(output: Output): boolean {
    const { dofs, trajectory } = output;
    const { profiles, problem, duration } = trajectory.solution;
    for (let dof = 0; output.time > duration && dof < dofs; dof++) {
      if (problem.isEnabled(dof) && !this.coastsInRange(output, dof)) return false;
    }
    trajectory.sample(output);
    for (let dof = 0; dof < dofs; dof++) {
      const profile = profiles[dof];
      const isEarlyInJog = problem.isVelocityControlled(dof) && output.time < 0.5 * profile.duration;
      if (isEarlyInJog && this.mostlyCoasts(profile)) this.sampleForward(profile, output, dof);
    }
    return true;
  }

  private coastsInRange(output: Output, dof: number): boolean {
    const { probe, range, fault } = this;
    const { profiles, problem } = output.trajectory.solution;
    const profile = profiles[dof];
    probe.time = output.time;
    profile.sample(probe, 0);
    problem.loadRange(range, dof);
    const position = probe.position[0];
    const end = profile.read(profile.count, this.segment).position;
    const side = position > end ? 1 : -1;
    const limit = side > 0 ? range.max : range.min;
    if (position === end || !(side * (position - limit) > 0)) return true;
    const { excursion } = fault;
    excursion.side = side;
    excursion.limit = limit;
    excursion.amount = side * (position - limit);
    excursion.time = output.time;
    return fault.inAxis('position-limit', dof);
  }

  private mostlyCoasts(profile: Profile): boolean {
    for (let index = 0; index < profile.count; index++) {
      const { duration, acceleration, jerk } = profile.read(index, this.segment);
      if (duration > 0.75 * profile.duration) return acceleration === 0 && jerk === 0;
    }
    return false;
  }

  /**
   * Profiles are sampled by the time left to go. A slow jog may have hours to go, whose rounding would show as
   * jitter in the quick change of velocity at its start.
   */
  private sampleForward(profile: Profile, output: Output, dof: number): void {
    const { segment } = this;
    let t = output.time;
    for (let index = 0; t >= profile.read(index, segment).duration && index < profile.count; index++) t -= segment.duration;
    segment.duration = t;
    segment.advance();
    output.position[dof] = segment.position;
    output.velocity[dof] = segment.velocity;
    output.acceleration[dof] = segment.acceleration;
    output.jerk[dof] = segment.jerk;
  }
}
