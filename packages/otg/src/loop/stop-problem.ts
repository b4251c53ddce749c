import { Axis, findAxisFault, gainOnRamp, NO_BRAKING_LIMIT, type Samples } from '@typev/profiles';
import { modeOf, PackedProblem, STATE_FIELDS } from '../problem/packed-problem.js';
import { startsWithinLimit } from '../solving/start-acceleration.js';
import type { Feedback } from './feedback.js';
import { dropRange, setCurrentState, storeAxis } from './packed-edits.js';

/** A stop of fewer seconds is a jump. Under a stand-in for "no limit", its duration would underflow. */
const INSTANT = 1e-100;

/** What a loop solves in place of a bad problem: the fastest stop under the last good limits. Never allocates. */
export class StopProblem {
  readonly problem = new PackedProblem(this.feedback.last.dofs);
  private readonly axis = new Axis();
  private readonly state = STATE_FIELDS.map((field) => this.problem.row(field));

  constructor(private readonly feedback: Feedback) {}

  /**
   * Starts from the state that `feedback` has read, or from `output` where that is no number or `fromOutput` says so.
   * Even then, an axis goes on in the turn that it has come back in.
   */
  load(output: Samples, fromOutput: boolean, keepsLine: boolean): void {
    const { problem, state, feedback } = this;
    const { returned } = feedback;
    problem.copyFrom(feedback.lastGood());
    setCurrentState(problem, output);
    problem.minimumDuration = 0;
    problem.isDiscrete = false;
    for (let dof = 0; dof < problem.dofs; dof++) {
      const isGiven = fromOutput
        ? feedback.isWrapped(output, dof)
        : Number.isFinite(returned[0][dof] + returned[1][dof] + returned[2][dof]);
      for (let order = 0; isGiven && order < state.length; order++) state[order][dof] = returned[order][dof];
      if (problem.isEnabled(dof)) this.aimAtRest(dof, keepsLine && problem.synchronization(dof) === 'phase');
    }
  }

  /**
   * For an axis that could not be solved: gives up its range, or else lets it run on. If even that overflows, it stands
   * still, so that the others can brake. False if nothing is left to give up.
   */
  relax(dof: number): boolean {
    const { problem, state } = this;
    if (dof < 0) return false;
    if (problem.isEnabled(dof)) {
      if (!dropRange(problem, dof)) problem.setMode(dof, 0, false);
      return true;
    }
    const moves = state[1][dof] !== 0 || state[2][dof] !== 0;
    state[1][dof] = state[2][dof] = 0;
    return moves;
  }

  private aimAtRest(dof: number, isOnLine: boolean): void {
    const { problem, axis } = this;
    problem.setMode(dof, modeOf(isOnLine ? 'phase' : 'none', true, false), true);
    problem.loadAxis(axis, dof);
    axis.vf = axis.af = 0;
    const settled = axis.v0 + (gainOnRamp(axis.a0, axis.jMax) || 0);
    const deceleration = axis.dMax !== NO_BRAKING_LIMIT ? axis.dMax : settled > 0 ? -axis.aMin : axis.aMax;
    // An axis that may not slow down at least stops gaining speed.
    if (deceleration === 0) axis.vf = settled;
    // Velocity control needs some limit. Without one on jerk only one direction is used; with none the stop is instant.
    if (axis.jMax === Infinity) {
      // A line may bring a jerk limit along, under which the axis would go on speeding up too hard.
      if (isOnLine && !startsWithinLimit(axis)) axis.a0 = 0;
      if (Math.abs(axis.v0) < INSTANT * deceleration) axis.v0 = axis.a0 = 0;
      axis.aMax = Math.min(deceleration, Number.MAX_VALUE);
      axis.aMin = -axis.aMax;
      axis.dMax = NO_BRAKING_LIMIT;
    }
    // The solver judges rounding by the limits. One far above what this stop can use would let a velocity be dropped.
    const usable = 2 * (Math.sqrt(axis.jMax * Math.abs(axis.v0)) + Math.abs(axis.a0));
    if (usable > 0) {
      axis.aMax = Math.min(axis.aMax, usable);
      axis.aMin = Math.max(axis.aMin, -usable);
      axis.dMax = Math.min(axis.dMax, usable);
    }
    // Without valid limits, keeping the velocity is the smoothest guess.
    if (findAxisFault(axis)?.startsWith('m')) axis.a0 = 0;
    storeAxis(problem, axis, dof);
  }
}
