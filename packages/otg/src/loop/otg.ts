import { Clock, SUM_ROUNDING } from '@typev/profiles';
import type { ErrorCode, OtgError, Result } from '../errors.js';
import type { Input } from '../problem/input.js';
import type { PackedProblem } from '../problem/packed-problem.js';
import { checkCycleTime, checkDofs } from '../problem/problem.js';
import type { Calculator } from '../solving/calculator.js';
import type { Solution } from '../trajectory/solution.js';
import type { Trajectory } from '../trajectory/trajectory.js';
import { ARRIVAL_ROUNDING, CyclePlanner } from './cycle-planner.js';
import { Deadline } from './deadline.js';
import { Feedback } from './feedback.js';
import { JumpFinder } from './jump-finder.js';
import { readOptions, type LoopOptions } from './options.js';
import type { Output } from './output.js';
import { Sampler } from './sampler.js';
import { StopPlanner } from './stop-planner.js';
import { areEqual, haveSameTarget, setCurrentState } from './packed-edits.js';

const SAME_DOFS = "must equal the generator's";

/**
 * The online trajectory generator, for a control loop with a `cycleTime` in seconds. Once constructed, it never throws
 * for bad values and never allocates.
 *
 * @example
 * const otg = new Otg(input.dofs, 0.001, { onError: 'brake' });
 * const output = new Output(input.dofs);
 * const result = otg.update(input, output); // on every cycle
 * output.passToInput(input);
 */
export class Otg {
  readonly dofs: number;
  readonly cycleTime: number = NaN;
  private readonly calculator: Calculator;
  private readonly planner: CyclePlanner;
  private readonly jumps: JumpFinder;
  private readonly feedback: Feedback;
  private readonly deadline: Deadline;
  private readonly sampler: Sampler;
  /** With `onError: 'brake'`. */
  private readonly stop: StopPlanner | undefined;
  private readonly clock = new Clock();
  /** The present trajectory, and what it is: a plan, a stop for a bad input, or a stop for a plan that ran out of range. */
  private following: Solution | undefined = undefined;
  private purpose: 'none' | 'plan' | 'error' | 'range' = 'none';
  private arrived = false;
  /** Whether the present trajectory has position limits, and for how long it then keeps them. */
  private isRanged = false;
  private validUntil = NaN;

  constructor(dofs: number, cycleTime: number, options: LoopOptions = {}) {
    this.dofs = checkDofs(dofs);
    this.cycleTime = checkCycleTime(cycleTime);
    const { brakes, tolerances } = readOptions(options, dofs);
    this.jumps = new JumpFinder(dofs, cycleTime);
    this.planner = new CyclePlanner(dofs, cycleTime, this.jumps);
    this.calculator = this.planner.calculator;
    this.feedback = new Feedback(dofs, tolerances);
    this.deadline = new Deadline(cycleTime);
    this.sampler = new Sampler(this.feedback.last);
    this.stop = brakes
      ? new StopPlanner(dofs, this.feedback, new CyclePlanner(dofs, cycleTime, this.jumps))
      : undefined;
  }

  /** Why the last call returned an error code; undefined if it did not. Reading it allocates. */
  get error(): OtgError | undefined {
    return this.calculator.fault.toError();
  }

  /** Makes the next `update` plan anew, and count a minimum duration from then. */
  reset(): void {
    this.following = undefined;
    this.purpose = 'none';
  }

  /** Plans the whole motion into `trajectory`, which stays as it was on an error. */
  calculate(input: Input, trajectory: Trajectory): 'working' | ErrorCode {
    return this.accepts(input, trajectory) && this.calculator.calculateInto(input.packed, trajectory)
      ? 'working'
      : this.errorCode();
  }

  /**
   * One control cycle: plans anew if the input has changed, and advances `output` by `timeStep`, by default the
   * cycle time. The cycle that reaches the target returns 'finished'. Then `output` holds the target state or, if a
   * moving target cannot be met at the end of a cycle, the state just past it.
   * On an error `output` stays as it was, unless `onError` is 'brake'.
   */
  update(input: Input, output: Output, timeStep?: number): Result {
    const { clock, stop } = this;
    let isValid = true;
    clock.step = this.cycleTime;
    if (timeStep !== undefined) {
      if (Number.isFinite(timeStep) && timeStep >= 0) clock.step = timeStep;
      else isValid = this.calculator.fault.badValue('timeStep', timeStep, 'must be finite and 0 or more');
    }
    if (isValid && this.accepts(input, output.trajectory) && this.follow(input.packed, output))
      return this.arrived ? 'finished' : 'working';
    if (stop && output.dofs === this.dofs) this.brake(input, output, stop);
    return this.errorCode();
  }

  private follow(input: PackedProblem, output: Output): boolean {
    const { feedback, sampler } = this;
    const { fault } = this.calculator;
    const mayContinue = this.purpose !== 'error' && this.isFollowing(output);
    let continues = mayContinue && areEqual(feedback.last, input);
    if (!continues) {
      feedback.read(input);
      // `brake` carries a stop into another turn, so for that the positions need not be equal.
      const skipped = this.purpose === 'range' ? this.dofs : 0;
      continues =
        mayContinue &&
        feedback.isLastOutput &&
        feedback.hasRestored &&
        areEqual(feedback.last, feedback.problem, skipped);
    }
    if (!continues && !this.plan(input, output)) return false;
    // Planning again would turn the axis round, to pass its target once more.
    if (this.purpose === 'range') return fault.leavesRange(sampler.dof, sampler.excursion);

    const { time } = output;
    const { arrived } = this;
    this.advance(output);
    if (this.isRanged && !sampler.staysInRange(output, arrived && this.stop !== undefined)) {
      output.time = time;
      this.arrived = arrived;
      if (this.stop) this.purpose = 'range';
      this.following = this.stop ? undefined : this.following;
      return fault.leavesRange(sampler.dof, sampler.excursion);
    }
    if (output.time > this.validUntil) this.following = undefined;
    this.emit(output, !continues);
    fault.code = undefined;
    return true;
  }

  /** Plans for the problem that `feedback` has read. */
  private plan(input: PackedProblem, output: Output): boolean {
    const { feedback, deadline, calculator, planner, arrived } = this;
    const { problem, last } = feedback;
    const isNewMove = this.purpose === 'none' || (arrived && !feedback.isLastOutput);
    const isTimed = problem.minimumDuration > 0 || problem.isDiscrete;
    deadline.apply(
      problem,
      !isTimed || isNewMove || problem.minimumDuration !== last.minimumDuration || !haveSameTarget(problem, last),
      arrived,
    );
    planner.step = this.clock.step || this.cycleTime;
    calculator.synchronizer.cycleOffset = deadline.cycleOffset;
    const isSolved = planner.calculateInto(problem, output.trajectory, feedback.isLastOutput);
    calculator.synchronizer.cycleOffset = 0;
    problem.minimumDuration = input.minimumDuration;
    if (!isSolved) return false;
    deadline.accept(problem);
    feedback.accept();
    this.purpose = 'plan';
    this.arrived = false;
    this.isRanged = calculator.isRanged;
    this.validUntil = Infinity;
    if (this.isRanged) this.validUntil = calculator.keeper.validUntil;
    this.begin(output);
    return true;
  }

  /** Goes on with the stop that an earlier error began, or else begins one. In another turn it is planned again. */
  private brake(input: Input, output: Output, stop: StopPlanner): void {
    const { feedback } = this;
    const hasState = input.dofs === this.dofs;
    if (hasState) feedback.read(input.packed);
    const isFirst = this.purpose === 'plan' || !this.isFollowing(output);
    let begins = isFirst;
    for (let dof = 0; dof < this.dofs; dof++) begins ||= feedback.isWrapped(output, dof);
    if (begins) {
      if (!stop.planInto(output, !(isFirst && hasState))) return;
      this.deadline.carryOver();
      if (this.purpose !== 'range') this.purpose = 'error';
      this.begin(output);
    }
    this.tick(output);
    this.emit(output, begins);
  }

  private isFollowing({ trajectory }: Output): boolean {
    return trajectory.solution === this.following && trajectory.solution.follower === this;
  }

  private begin(output: Output): void {
    this.following = output.trajectory.solution;
    this.following.follower = this;
    this.clock.reset();
    output.time = 0;
  }

  private tick(output: Output): void {
    const { clock } = this;
    clock.time = output.time;
    clock.tick();
    output.time = clock.time > 0 ? clock.time : 0;
  }

  private advance(output: Output): void {
    const { duration } = output.trajectory.solution;
    const { clock } = this;
    this.tick(output);
    const rounding = ARRIVAL_ROUNDING * clock.step + SUM_ROUNDING * duration;
    if (this.arrived || output.time < duration - rounding) return;
    this.arrived = true;
    if (output.time > duration + rounding) return;
    clock.reset();
    output.time = duration;
  }

  private emit(output: Output, isNew: boolean): void {
    this.sampler.sample(output);
    this.jumps.note(output.position);
    output.newCalculation = isNew;
    this.deadline.elapsed = output.time;
    setCurrentState(this.feedback.last, output);
  }

  private accepts(input: Input, trajectory: Trajectory): boolean {
    const { fault } = this.calculator;
    if (input.dofs !== this.dofs) return fault.badValue('input.dofs', input.dofs, SAME_DOFS);
    if (trajectory.dofs !== this.dofs) return fault.badValue('trajectory.dofs', trajectory.dofs, SAME_DOFS);
    return input.pack(fault);
  }

  private errorCode(): ErrorCode {
    return this.calculator.fault.code ?? 'invalid-input';
  }
}
