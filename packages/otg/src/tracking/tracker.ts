import { findAxisFault, tidyLimits } from '@typev/profiles';
import type { ErrorCode } from '../errors.js';
import { Loop } from '../loop/loop.js';
import type { Output } from '../loop/output.js';
import { setCurrentState } from '../loop/packed-edits.js';
import { cubics, putSample } from '../loop/samples.js';
import { StopProblem } from '../loop/stop-problem.js';
import { Fault } from '../problem/fault.js';
import type { Input } from '../problem/input.js';
import type { PackedProblem } from '../problem/packed-problem.js';
import { AxisCycle } from './axis-cycle.js';
import { AxisTracker } from './axis-tracker.js';
import { TrackedLine } from './tracked-line.js';
import { warnOfUnused } from './unused-field.js';

/** What the last output was: on the way to the signal, the signal itself, or part of a stop for an error. */
type TrackerState = 'pursuing' | 'caught' | 'braking';

/**
 * Follows a moving signal without lag, each axis on its own or, in 'phase', along a line. Once constructed, it never
 * throws for bad values and never allocates. The `cycleTime` is in seconds.
 *
 * @example
 * const tracker = new Tracker(input.dofs, 0.001, { onError: 'brake' });
 * input.targetPosition = signal.position; // and its velocity and acceleration, on every cycle
 * const result = tracker.update(input, output);
 * output.passToInput(input);
 */
export class Tracker extends Loop {
  /** @internal */
  protected readonly mismatch = { outputField: 'output.dofs', reason: "must equal the tracker's" };
  private state: TrackerState = 'pursuing';
  private readonly loaded = new AxisCycle();
  private readonly tracker = new AxisTracker(this.dofs, this.loaded);
  private readonly line = new TrackedLine(this.dofs, this.cycleTime, this.loaded, this.tracker);
  private readonly lastPosition = this.feedback.last.row('currentPosition');
  private readonly stop = new StopProblem(this.feedback);
  /** A stop's own, which leaves the loop's error to be read. */
  private readonly stopFault = new Fault();
  /** The output, until every axis has proved valid. */
  private readonly next = cubics(this.dofs);

  /** Whether the last output was the signal itself, on every enabled axis. */
  get caught(): boolean {
    return this.state === 'caught';
  }

  /** Forgets the signal so far. Call it before following another one. */
  reset(): void {
    this.tracker.reset();
    this.state = 'pursuing';
  }

  /**
   * One control cycle of `timeStep` seconds, by default the cycle time. The target state of `input` is the signal's
   * state at the end of this cycle, and may be beyond any limit. On an error `output` stays as it was, unless `onError`
   * is 'brake'. Only 'position-limit' moves it in any case: an axis came in too fast to stay in its range, and is
   * braked as hard as allowed.
   */
  update(input: Input, output: Output, timeStep?: number): 'working' | ErrorCode {
    this.cycle(input, output, timeStep);
    return this.fault.code ?? 'working';
  }

  /** @internal */
  protected follow(input: PackedProblem, output: Output): boolean {
    const { tracker, fault, feedback } = this;
    const { problem } = feedback;
    feedback.read(input);
    const hasLine = this.readModes(input);
    if (hasLine) this.findLine(problem, true);
    let allCaught = true;
    for (let dof = 0; dof < this.dofs; dof++) {
      const isEnabled = problem.isEnabled(dof);
      this.load(problem, dof);
      if (!this.prepare(isEnabled, fault, dof)) return false;
      const isSteered = isEnabled && this.loaded.axis.jMax > 0;
      if (isSteered) tracker.unwrap();
      const isSound = isSteered ? (hasLine && this.line.step(dof)) || tracker.follow(dof) : tracker.coast(dof);
      if (!isSound) return fault.inAxis('numeric-range', dof);
      if (tracker.overruns && fault.code === undefined) fault.leavesRange(dof, tracker.excursion);
      allCaught &&= tracker.caught || !isEnabled;
      this.store(dof);
    }
    // An axis that is too fast for its range does not make the limits bad ones.
    feedback.accept();
    if (fault.code !== undefined && this.brakes) this.brake(output, true);
    else this.emit(output, allCaught ? 'caught' : 'pursuing');
    return true;
  }

  /** @internal Leaves `output` as it was if some axis has no state to go on from. */
  protected brake(output: Output, hasState: boolean): void {
    // A stop that has begun goes on, also if the caller passes nothing back after an error.
    this.stop.load(output, this.state === 'braking' || !hasState, true);
    this.findLine(this.stop.problem, false);
    for (let dof = 0; dof < this.dofs; dof++) {
      while (!this.brakeAxis(dof)) if (!this.stop.relax(dof)) return;
      this.store(dof);
    }
    this.emit(output, 'braking');
  }

  /** Whether some axis is in phase. Warns of what has no meaning without an arrival, but for the default, 'time'. */
  private readModes(problem: PackedProblem): boolean {
    const { dofs } = this;
    let hasLine = false;
    for (let dof = 0; dofs > 1 && dof < dofs; dof++) {
      const kind = problem.synchronization(dof);
      if (kind === 'phase') hasLine = true;
      else if (kind === 'timeIfNecessary') warnOfUnused('synchronization', 'each axis tracks on its own');
    }
    if (problem.minimumDuration !== 0) warnOfUnused('minimumDuration', 'a signal has no end');
    return hasLine;
  }

  /** Shares the limits among the axes in phase, to follow the signal or else to stop. Their steps report any fault. */
  private findLine(problem: PackedProblem, follows: boolean): void {
    const { line } = this;
    line.clear();
    for (let dof = 0; dof < this.dofs; dof++) {
      if (!problem.isInPhase(dof)) continue;
      if (follows) this.load(problem, dof);
      else this.loadStop(dof);
      if (!(this.prepare(true, this.stopFault, dof) && this.loaded.axis.jMax > 0)) continue;
      if (follows) this.tracker.unwrap();
      line.add(dof);
    }
    line.share(follows);
  }

  private brakeAxis(dof: number): boolean {
    const { tracker } = this;
    const isEnabled = this.stop.problem.isEnabled(dof);
    this.loadStop(dof);
    if (!this.prepare(isEnabled, this.stopFault, dof)) return false;
    return isEnabled && this.loaded.axis.jMax > 0 ? this.line.step(dof) || tracker.brake(dof) : tracker.coast(dof);
  }

  private loadStop(dof: number): void {
    const { stop } = this;
    const { axis } = this.loaded;
    const isEnabled = stop.problem.isEnabled(dof);
    this.load(stop.problem, dof);
    axis.pf = axis.p0;
    // A turn at the end of the range keeps the velocity limits that were in force. A bad input's may be invalid.
    if (isEnabled && axis.jMax < Infinity && axis.vMax >= 0 && axis.vMin <= 0)
      axis.velocityControl = this.feedback.lastGood().isVelocityControlled(dof);
  }

  private load(problem: PackedProblem, dof: number): void {
    const { loaded, cycleTime } = this;
    const { seconds } = this.step;
    // A step that is lost in the rounding of a cycle moves nothing, and its cube could underflow.
    loaded.step = seconds > Number.EPSILON * cycleTime ? seconds : 0;
    loaded.horizon = seconds > cycleTime ? seconds : cycleTime;
    problem.loadAxis(loaded.axis, dof);
    problem.loadRange(loaded.range, dof);
    loaded.period = problem.period(dof);
    loaded.axis.softTargetVelocity = false;
    if (loaded.axis.p0 !== this.lastPosition[dof]) this.tracker.takeOver(dof);
  }

  /** Checks the loaded axis, and rewrites its limits for a step. */
  private prepare(isEnabled: boolean, fault: Fault, dof: number): boolean {
    const { axis, range, period } = this.loaded;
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
    if (axis.jMax > 0 || (axis.v0 === 0 && axis.a0 === 0)) return true;
    return fault.badValue('maxJerk', 0, 'a moving axis cannot be steered with that limit', dof);
  }

  private store(dof: number): void {
    const { axis, step } = this.loaded;
    const next = this.next[dof];
    next.copyFrom(this.tracker.state);
    next.jerk = axis.jMax < Infinity && step > 0 ? (next.acceleration - axis.a0) / step : 0;
    // A very short step would magnify the rounding of the acceleration.
    if (step < this.cycleTime && Math.abs(next.jerk) > axis.jMax) next.jerk = Math.sign(next.jerk) * axis.jMax;
  }

  private emit(output: Output, state: TrackerState): void {
    this.state = state;
    for (let dof = 0; dof < this.dofs; dof++) putSample(output, dof, this.next[dof]);
    output.time += this.step.seconds;
    output.newCalculation = true;
    setCurrentState(this.feedback.last, output);
  }

  /** As for a planned motion, except that any finite target velocity and acceleration will do. */
  private findFault(): string | undefined {
    const { axis } = this.loaded;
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
