import { Axis, Cubic, SUM_ROUNDING, type Profile } from '@typev/profiles';
import type { PackedProblem } from '../problem/packed-problem.js';
import type { Solution } from '../trajectory/solution.js';

/**
 * A sample near the start of a segment may be taken from its end. So a step can show before the segment's own way is
 * covered, and may only be this share of it.
 */
const OF_SEGMENT = 1e-11;
/** The segments of a closed form join up to 1e-14 of the size of its motion. This leaves a factor of a hundred. */
const CLOSED_FORM_STEP = 1e-12;

/**
 * The solver's tolerances are relative to a whole motion. Under a limit near zero, that can be so large that they add
 * up to a step which a drive would feel. This measures the steps by what a loop has covered instead. Never allocates.
 */
export class JumpFinder {
  /** Per axis, the largest position that the loop has had, as a magnitude. */
  private readonly extents = new Float64Array(this.dofs);
  /** The share of the way so far by which a segment may miss the next. */
  tolerance = NaN;
  private readonly axis = new Axis();
  private readonly reached = new Cubic();
  private readonly segment = new Cubic();

  constructor(
    readonly dofs: number,
    readonly cycleTime: number,
  ) {}

  note(position: Float64Array): void {
    const { extents } = this;
    for (let dof = 0; dof < extents.length; dof++)
      if (Math.abs(position[dof]) > extents[dof]) extents[dof] = Math.abs(position[dof]);
  }

  /**
   * The first axis whose profile jumps, or -1.
   * @param continues whether the start is the last output. Any other may carry the rounding of an unseen way.
   */
  find(problem: PackedProblem, { profiles, isClosedForm }: Solution, continues: boolean): number {
    for (let dof = 0; dof < this.dofs; dof++) {
      problem.loadAxis(this.axis, dof);
      if (problem.isEnabled(dof) && this.jumps(profiles[dof], dof, continues, isClosedForm)) return dof;
    }
    return -1;
  }

  private jumps(profile: Profile, dof: number, continues: boolean, isClosedForm: boolean): boolean {
    const { axis, reached, segment, cycleTime: dt } = this;
    const hasJerkLimit = axis.jMax < Infinity;
    let covered = Math.max(this.extents[dof], Math.abs(axis.p0)) + (Math.abs(axis.v0) + Math.abs(axis.a0) * dt) * dt;
    if (!continues && !axis.velocityControl) covered += Math.abs(axis.pf - axis.p0);
    // No drive feels a step that is this share of what the tightest limit allows in a cycle.
    const speed = axis.velocityControl ? 1 / 0 : Math.min(axis.vMax, -axis.vMin);
    const allowed = dt * Math.min(speed, dt * Math.min(axis.aMax, -axis.aMin, dt * axis.jMax));
    if (allowed < Infinity) covered += allowed;
    // No position of the motion, and no term of one, is larger than this.
    const whole = profile.duration + dt;
    const size = Math.abs(axis.p0) + (Math.abs(axis.v0) + (axis.aMax - axis.aMin) * whole) * whole;
    if (isClosedForm && CLOSED_FORM_STEP * size <= this.tolerance * covered) return false;
    let way = 0;
    let length = 0;
    let time = 0;
    reached.startAt(axis);
    for (let index = 0; index <= profile.count; index++) {
      profile.read(index, segment);
      // Without the next limit, a velocity or an acceleration may step. Else that moves the samples on either side.
      const span = length + dt;
      const hasAccelerationLimit =
        hasJerkLimit || Math.max(segment.velocity > reached.velocity ? axis.aMax : -axis.aMin, axis.dMax) < Infinity;
      const step =
        Math.abs(segment.position - reached.position) +
        (hasAccelerationLimit ? Math.abs(segment.velocity - reached.velocity) * span : 0) +
        (hasJerkLimit ? Math.abs(segment.acceleration - reached.acceleration) * span * span : 0);
      if (!(step <= this.tolerance * covered + OF_SEGMENT * way)) return true;
      covered += way;
      time += length = reached.duration = segment.duration;
      reached.advance(segment);
      const withoutJerk = Math.abs(segment.velocity) + Math.abs(segment.acceleration) * length;
      way = Math.max(withoutJerk, Math.abs(reached.velocity)) * (length + dt);
    }
    // Where the segments do not add up to the duration, the start is shifted in time.
    return Math.abs(axis.v0) * (Math.abs(time - profile.duration) - SUM_ROUNDING * time) > this.tolerance * covered;
  }
}
