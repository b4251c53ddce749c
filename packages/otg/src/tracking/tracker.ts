import { findAxisFault, tidyLimits } from '@typev/profiles';
import type { ErrorCode, OtgError } from '../errors.js';
import { Fault } from '../problem/fault.js';
import type { Input } from '../problem/input.js';
import type { PackedProblem } from '../problem/packed-problem.js';
import type { Output } from '../loop/output.js';
import { checkCycleTime, checkDofs } from '../problem/problem.js';
import { State } from '../trajectory/state.js';
import { AxisTracker } from './axis-tracker.js';

const SAME_DOFS = "must equal the tracker's";

/**
 * Follows a moving signal without lag, each axis on its own. Once constructed, it never throws for bad values and
 * never allocates. The `cycleTime` is in seconds.
 *
 * @example
 * input.targetPosition = signal.position; // and its velocity and acceleration, on every cycle
 * if (tracker.update(input, output) === 'working') output.passToInput(input);
 */
export class Tracker {
  readonly dofs: number;
  readonly cycleTime: number = NaN;
  private readonly fault = new Fault();
  private readonly tracker: AxisTracker;
  /** The output, until every axis has proved valid. */
  private readonly next: State;
  private allCaught = false;

  constructor(dofs: number, cycleTime: number) {
    this.dofs = checkDofs(dofs);
    this.cycleTime = checkCycleTime(cycleTime);
    this.tracker = new AxisTracker(dofs, cycleTime);
    this.next = new State(dofs);
    this.fault.axis = this.tracker.axis;
  }

  /** Why the last call returned an error code; undefined if it did not. Reading it allocates. */
  get error(): OtgError | undefined {
    return this.fault.toError();
  }

  /** Whether the last output was the signal itself, on every enabled axis. */
  get caught(): boolean {
    return this.allCaught;
  }

  /** Forgets the signal so far. Call it before following another one. */
  reset(): void {
    this.tracker.reset();
    this.allCaught = false;
  }

  /**
   * One control cycle. The target state of `input` is the signal's state at the end of this cycle, and may be
   * beyond any limit. On 'position-limit' an axis came in too fast to stay in its range, and `output` brakes it as
   * hard as allowed. On any other error `output` stays as it was.
   */
  update(input: Input, output: Output): 'working' | ErrorCode {
    const { fault, dofs, next } = this;
    fault.code = undefined;
    let valid = input.dofs === dofs || fault.badValue('input.dofs', input.dofs, SAME_DOFS);
    valid &&= output.dofs === dofs || fault.badValue('output.dofs', output.dofs, SAME_DOFS);
    valid &&= input.pack(fault);
    const wasCaught = this.allCaught;
    this.allCaught = true;
    for (let dof = 0; valid && dof < dofs; dof++) valid = this.stepAxis(input.packed, dof);
    if (valid) {
      for (let dof = 0; dof < dofs; dof++) {
        output.position[dof] = next.position[dof];
        output.velocity[dof] = next.velocity[dof];
        output.acceleration[dof] = next.acceleration[dof];
        output.jerk[dof] = next.jerk[dof];
      }
      output.time += this.cycleTime;
      output.newCalculation = true;
    } else {
      this.allCaught = wasCaught;
    }
    return fault.code ?? 'working';
  }

  private stepAxis(problem: PackedProblem, dof: number): boolean {
    const { tracker, fault, next } = this;
    const { axis, range } = tracker;
    const enabled = problem.isEnabled(dof);
    problem.loadAxis(axis, dof);
    problem.loadRange(range, dof);
    const field = this.findFault();
    if (field !== undefined && (enabled || field.startsWith('current'))) return fault.inAxis('invalid-input', dof, field);
    if (enabled && !fault.checkRange(range, dof)) return false;
    if (axis.velocityControl) {
      axis.vMax = Infinity;
      axis.vMin = -Infinity;
      axis.pf = axis.p0;
    }
    tidyLimits(axis);

    if (!enabled) {
      tracker.coast();
    } else if (axis.jMax > 0) {
      tracker.step(dof);
      this.allCaught &&= tracker.caught;
      if (tracker.overruns && fault.code === undefined) fault.leavesRange(dof, tracker.excursion);
    } else if (axis.v0 === 0 && axis.a0 === 0) {
      tracker.coast();
      this.allCaught &&= axis.pf === axis.p0 && axis.vf === 0;
    } else {
      return fault.badValue('maxJerk', 0, 'a moving axis cannot be steered with that limit', dof);
    }
    const { position, velocity, acceleration } = tracker.state;
    next.position[dof] = position;
    next.velocity[dof] = velocity;
    next.acceleration[dof] = acceleration;
    next.jerk[dof] = axis.jMax < Infinity ? (acceleration - axis.a0) / this.cycleTime : 0;
    return Number.isFinite(position + velocity + acceleration) || fault.inAxis('numeric-range', dof);
  }

  /** As for a planned motion, except that any finite target velocity and acceleration will do. */
  private findFault(): string | undefined {
    const { axis } = this.tracker;
    const { vf, af } = axis;
    // Zero for a finite value, NaN for any other.
    axis.vf = vf - vf;
    axis.af = af - af;
    const field = findAxisFault(axis);
    axis.vf = vf;
    axis.af = af;
    return field;
  }
}
