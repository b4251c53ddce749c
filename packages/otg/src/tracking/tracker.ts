import { findAxisFault, tidyLimits } from '@typev/profiles';
import type { ErrorCode, OtgError } from '../errors.js';
import { Feedback } from '../loop/feedback.js';
import { readOptions, type LoopOptions } from '../loop/options.js';
import type { Output } from '../loop/output.js';
import { StopProblem } from '../loop/stop-problem.js';
import { Fault } from '../problem/fault.js';
import type { Input } from '../problem/input.js';
import type { PackedProblem } from '../problem/packed-problem.js';
import { checkCycleTime, checkDofs } from '../problem/problem.js';
import { State } from '../trajectory/state.js';
import { AxisTracker } from './axis-tracker.js';
import { warnOfUnused } from './unused-field.js';
import { setCurrentState } from '../loop/packed-edits.js';

const SAME_DOFS = "must equal the tracker's";

/**
 * Follows a moving signal without lag, each axis on its own. Once constructed, it never throws for bad values and
 * never allocates. The `cycleTime` is in seconds.
 *
 * @example
 * const tracker = new Tracker(input.dofs, 0.001, { onError: 'brake' });
 * input.targetPosition = signal.position; // and its velocity and acceleration, on every cycle
 * const result = tracker.update(input, output);
 * output.passToInput(input);
 */
export class Tracker {
  readonly dofs: number;
  readonly cycleTime: number = NaN;
  private readonly fault = new Fault();
  private readonly tracker: AxisTracker;
  private readonly feedback: Feedback;
  private readonly lastPosition: Float64Array;
  /** With `onError: 'brake'`. Its own fault leaves the error to be read. */
  private readonly stop: { problem: StopProblem; fault: Fault } | undefined;
  /** The output, until every axis has proved valid. */
  private readonly next: State;
  private allCaught = false;
  private isBraking = false;

  constructor(dofs: number, cycleTime: number, options: LoopOptions = {}) {
    this.dofs = checkDofs(dofs);
    this.cycleTime = checkCycleTime(cycleTime);
    const { brakes, tolerances } = readOptions(options, dofs);
    this.tracker = new AxisTracker(dofs, cycleTime);
    this.feedback = new Feedback(dofs, tolerances);
    this.lastPosition = this.feedback.last.row('currentPosition');
    this.stop = brakes ? { problem: new StopProblem(dofs, this.feedback), fault: new Fault() } : undefined;
    this.next = new State(dofs);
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
    this.allCaught = this.isBraking = false;
  }

  /**
   * One control cycle. The target state of `input` is the signal's state at the end of this cycle, and may be
   * beyond any limit. On an error `output` stays as it was, unless `onError` is 'brake'. Only 'position-limit' moves
   * it in any case: an axis came in too fast to stay in its range, and is braked as hard as allowed.
   */
  update(input: Input, output: Output): 'working' | ErrorCode {
    const { fault, dofs, stop, feedback } = this;
    fault.code = undefined;
    let isValid = input.dofs === dofs || fault.badValue('input.dofs', input.dofs, SAME_DOFS);
    isValid &&= output.dofs === dofs || fault.badValue('output.dofs', output.dofs, SAME_DOFS);
    isValid &&= input.pack(fault);
    if (input.dofs === dofs) feedback.read(input.packed);
    if (isValid) this.noteUnused(input.packed);
    isValid &&= this.follow(feedback.problem);
    // An axis that is too fast for its range does not make the limits bad ones.
    if (isValid) feedback.accept();
    if (isValid && (fault.code === undefined || !stop)) {
      this.isBraking = false;
      this.emit(output);
    } else if (stop && output.dofs === dofs) {
      // A stop that has begun goes on, also if the caller passes nothing back after an error.
      stop.problem.load(output, this.isBraking || input.dofs !== dofs, false);
      if (this.brake(stop.problem, stop.fault)) this.emit(output);
    }
    return fault.code ?? 'working';
  }

  /** For what has no meaning without an arrival. 'time' must pass, since it is the default. */
  private noteUnused(problem: PackedProblem): void {
    const { dofs } = this;
    for (let dof = 0; dofs > 1 && dof < dofs; dof++) {
      const kind = problem.synchronization(dof);
      if (kind !== 'time' && kind !== 'none') warnOfUnused('synchronization', 'each axis tracks on its own');
    }
    if (problem.minimumDuration !== 0) warnOfUnused('minimumDuration', 'a signal has no end');
  }

  /** Sets `next`. False if the problem is not valid. */
  private follow(problem: PackedProblem): boolean {
    const { tracker, fault } = this;
    let allCaught = true;
    for (let dof = 0; dof < this.dofs; dof++) {
      const isEnabled = problem.isEnabled(dof);
      this.load(problem, dof);
      if (!this.prepare(isEnabled, fault, dof)) return false;
      const isSound = isEnabled && tracker.axis.jMax > 0 ? tracker.follow(dof) : tracker.coast(dof);
      if (!isSound) return fault.inAxis('numeric-range', dof);
      if (tracker.overruns && fault.code === undefined) fault.leavesRange(dof, tracker.excursion);
      allCaught &&= tracker.caught || !isEnabled;
      this.store(dof);
    }
    this.allCaught = allCaught;
    return true;
  }

  /** Sets `next`. False if some axis has no state to go on from. */
  private brake(stop: StopProblem, fault: Fault): boolean {
    for (let dof = 0; dof < this.dofs; dof++) {
      while (!this.brakeAxis(stop, fault, dof)) if (!stop.relax(dof)) return false;
      this.store(dof);
    }
    this.allCaught = false;
    this.isBraking = true;
    return true;
  }

  private brakeAxis(stop: StopProblem, fault: Fault, dof: number): boolean {
    const { tracker } = this;
    const { axis } = tracker;
    const isEnabled = stop.problem.isEnabled(dof);
    this.load(stop.problem, dof);
    axis.pf = axis.p0;
    // A turn at the end of the range must keep the velocity limits that were in force. Those of a bad input may be invalid.
    if (isEnabled && axis.jMax < Infinity && axis.vMax >= 0 && axis.vMin <= 0)
      axis.velocityControl = this.feedback.lastGood().isVelocityControlled(dof);
    if (!this.prepare(isEnabled, fault, dof)) return false;
    return isEnabled && axis.jMax > 0 ? tracker.brake(dof) : tracker.coast(dof);
  }

  private load(problem: PackedProblem, dof: number): void {
    const { tracker } = this;
    problem.loadAxis(tracker.axis, dof);
    problem.loadRange(tracker.range, dof);
    tracker.period = problem.period(dof);
    if (tracker.axis.p0 !== this.lastPosition[dof]) tracker.takeOver(dof);
  }

  /** Checks the loaded axis, and rewrites its limits for a step. */
  private prepare(isEnabled: boolean, fault: Fault, dof: number): boolean {
    const { axis, range, period } = this.tracker;
    const field = this.findFault();
    if (field !== undefined && (isEnabled || field.startsWith('current'))) {
      fault.axis.copyFrom(axis);
      return fault.inAxis('invalid-input', dof, field);
    }
    if (!isEnabled) return true;
    fault.number = period;
    if (!fault.checkPeriod(dof) || !fault.checkRange(range, dof)) return false;
    if (axis.velocityControl) {
      axis.vMax = Infinity;
      axis.vMin = -Infinity;
      axis.pf = axis.p0;
    }
    tidyLimits(axis);
    return (
      axis.jMax > 0 ||
      (axis.v0 === 0 && axis.a0 === 0) ||
      fault.badValue('maxJerk', 0, 'a moving axis cannot be steered with that limit', dof)
    );
  }

  private store(dof: number): void {
    const { next } = this;
    const { axis, state } = this.tracker;
    next.position[dof] = state.position;
    next.velocity[dof] = state.velocity;
    next.acceleration[dof] = state.acceleration;
    next.jerk[dof] = axis.jMax < Infinity ? (state.acceleration - axis.a0) / this.cycleTime : 0;
  }

  private emit(output: Output): void {
    const { next } = this;
    for (let dof = 0; dof < this.dofs; dof++) {
      output.position[dof] = next.position[dof];
      output.velocity[dof] = next.velocity[dof];
      output.acceleration[dof] = next.acceleration[dof];
      output.jerk[dof] = next.jerk[dof];
    }
    output.time += this.cycleTime;
    output.newCalculation = true;
    setCurrentState(this.feedback.last, output);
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
