import { internal, type Profile } from '@typev/profiles';
import type { Fault } from '../problem/fault.js';
import { DISABLED, MODE_ROW, VELOCITY_CONTROLLED } from '../problem/packed-problem.js';
import type { Output } from './output.js';
import { State } from '../trajectory/state.js';
import { Range } from '../position-limits/range.js';

const { ACCELERATION, DURATION, JERK, POSITION, RECORD, VELOCITY } = internal;

/** Samples a control loop's trajectory where there are position limits. */
export class RangedSampler {
  private readonly range = new Range();
  private readonly probe = new State(1);

  constructor(private readonly fault: Fault) {}

  /** False, with the states in `output` as they were, if going on past a moving target would leave the range. */
  sample(output: Output): boolean {
    const { dofs, trajectory } = output;
    const { profiles, problem, duration } = trajectory.solution;
    for (let dof = 0; output.time > duration && dof < dofs; dof++) {
      if (!(problem[MODE_ROW * dofs + dof] & DISABLED) && !this.coastsInRange(output, dof)) return false;
    }
    trajectory.sample(output);
    for (let dof = 0; dof < dofs; dof++) {
      const jogs = problem[MODE_ROW * dofs + dof] & VELOCITY_CONTROLLED;
      if (jogs && output.time < 0.5 * profiles[dof].duration && mostlyCoasts(profiles[dof])) sampleForward(profiles[dof], output, dof);
    }
    return true;
  }

  private coastsInRange(output: Output, dof: number): boolean {
    const { probe, range, fault } = this;
    const { profiles, problem } = output.trajectory.solution;
    const profile = profiles[dof];
    probe.time = output.time;
    profile.sample(probe, 0);
    range.load(problem, output.dofs, dof);
    const position = probe.position[0];
    const end = profile.records[profile.count * RECORD + POSITION];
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
}

function mostlyCoasts({ records, count, duration }: Profile): boolean {
  for (let offset = 0; offset < count * RECORD; offset += RECORD) {
    if (records[offset + DURATION] > 0.75 * duration) return records[offset + ACCELERATION] === 0 && records[offset + JERK] === 0;
  }
  return false;
}

/**
 * Profiles are sampled by the time left to go. A slow jog may have hours to go, whose rounding would show as
 * jitter in the quick change of velocity at its start.
 */
function sampleForward({ records, count }: Profile, output: Output, dof: number): void {
  let t = output.time;
  let offset = 0;
  for (; offset < count * RECORD && t >= records[offset + DURATION]; offset += RECORD) t -= records[offset + DURATION];
  const v = records[offset + VELOCITY];
  const a = records[offset + ACCELERATION];
  const gained = t * records[offset + JERK];
  output.position[dof] = records[offset + POSITION] + t * (v + t * (0.5 * a + gained * (1 / 6)));
  output.velocity[dof] = v + t * (a + 0.5 * gained);
  output.acceleration[dof] = a + gained;
  output.jerk[dof] = records[offset + JERK];
}
