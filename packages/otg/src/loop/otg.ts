import { Clock, SUM_ROUNDING } from '@typev/profiles';
import type { ErrorCode, Result } from '../errors.js';
import type { Input } from '../problem/input.js';
import type { PackedProblem } from '../problem/packed-problem.js';
import { ARRIVAL_ROUNDING } from '../solving/cycle-end.js';
import type { Solution } from '../trajectory/solution.js';
import type { Trajectory } from '../trajectory/trajectory.js';
import { CyclePlanner } from './cycle-planner.js';
import { Deadline } from './deadline.js';
import { JumpFinder } from './jump-finder.js';
import { Loop } from './loop.js';
import type { Output } from './output.js';
import { areEqual, haveSameTarget, setCurrentState } from './packed-edits.js';
import { Sampler } from './sampler.js';
import { StopPlanner } from './stop-planner.js';

/**
 * - `idle`: on no trajectory. The next plan is a new move.
 * - `following`: on a plan, for as long as the input stays the same.
 * - `braking`: on a stop for an error. Any valid input is planned for.
 * - `overrun`: on a stop for a plan that ran on out of its range. Only a changed input is planned for.
 */
type OtgState = 'idle' | 'following' | 'braking' | 'overrun';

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
export class Otg extends Loop {
  /** @internal */
  protected readonly mismatch = { outputField: 'trajectory.dofs', reason: "must equal the generator's" };
  private state: OtgState = 'idle';
  /** The trajectory that the state is about, while it can be continued. */
  private solution: Solution | undefined = undefined;
  private readonly clock = new Clock();
  private readonly deadline = new Deadline(this.cycleTime);
  private readonly jumps = new JumpFinder(this.dofs, this.cycleTime);
  private readonly planner = new CyclePlanner(this.jumps, this.fault);
  private readonly stop = this.brakes ? new StopPlanner(this.feedback, this.jumps) : undefined;
  private readonly sampler = new Sampler(this.feedback.last);

  /** Makes the next `update` plan anew, and count a minimum duration from then. */
  reset(): void {
    this.state = 'idle';
    this.solution = undefined;
  }

  /** Plans the whole motion into `trajectory`, which stays as it was on an error. */
  calculate(input: Input, trajectory: Trajectory): 'working' | ErrorCode {
    const { calculator } = this.planner;
    if (this.accepts(input, trajectory.dofs) !== true || calculator.calculate(input.packed, true) !== true)
      return this.fault.code ?? 'invalid-input';
    calculator.handOver(trajectory);
    return 'working';
  }

  /**
   * One control cycle: plans anew if the input has changed, and advances `output` by `timeStep`, by default the
   * cycle time. The cycle that reaches the target returns 'finished'. Then `output` holds the target state or, if a
   * moving target cannot be met at the end of a cycle, the state just past it.
   * On an error `output` stays as it was, unless `onError` is 'brake'.
   */
  update(input: Input, output: Output, timeStep?: number): Result {
    this.cycle(input, output, timeStep);
    return this.fault.code ?? (this.deadline.hasArrived ? 'finished' : 'working');
  }

  /** @internal */
  protected follow(input: PackedProblem, output: Output): boolean {
    const { fault, planner, sampler, deadline } = this;
    const continues = this.continues(input, output);
    if (!continues && !this.plan(input, output)) return false;
    // Planning again would turn the axis round, to pass its target once more.
    if (this.state === 'overrun') return fault.leavesRange(sampler.dof, sampler.excursion);

    const { time } = output;
    const hasArrived = this.advance(output);
    if (planner.isRanged && !sampler.staysInRange(output, deadline.hasArrived && this.brakes)) {
      output.time = time;
      if (this.brakes) {
        this.state = 'overrun';
        this.solution = undefined;
      }
      return fault.leavesRange(sampler.dof, sampler.excursion);
    }
    deadline.hasArrived = hasArrived;
    if (output.time > planner.validUntil) this.solution = undefined;
    this.emit(output, !continues);
    return true;
  }

  /** @internal Goes on with the stop of an earlier error, or begins one. In another turn it is planned again. */
  protected brake(output: Output, hasState: boolean): void {
    const isFirst = this.state === 'following' || !this.isOnTrajectory(output);
    let begins = isFirst;
    for (let dof = 0; dof < this.dofs; dof++) begins ||= this.feedback.isWrapped(output, dof);
    if (begins) {
      if (!this.stop?.planInto(output, !(isFirst && hasState))) return;
      this.deadline.carryOver();
      this.begin(output, this.state === 'overrun' ? 'overrun' : 'braking');
    }
    this.tick(output);
    this.emit(output, begins);
  }

  /** Whether the present trajectory still answers the input. If not, `feedback` has read that. */
  private continues(input: PackedProblem, output: Output): boolean {
    const { feedback } = this;
    const mayContinue = this.state !== 'braking' && this.isOnTrajectory(output);
    if (mayContinue && areEqual(feedback.last, input)) return true;
    feedback.read(input);
    if (!(mayContinue && feedback.isLastOutput && feedback.hasRestored)) return false;
    // `brake` carries a stop into another turn, so for that the positions need not be equal.
    return areEqual(feedback.last, feedback.problem, this.state === 'overrun' ? this.dofs : 0);
  }

  /** Plans for the problem that `feedback` has read. */
  private plan(input: PackedProblem, output: Output): boolean {
    const { feedback, deadline, planner } = this;
    const { problem, last } = feedback;
    const { synchronizer } = planner.calculator;
    const isNewMove = this.state === 'idle' || (deadline.hasArrived && !feedback.isLastOutput);
    const isTimed = problem.minimumDuration > 0 || problem.isDiscrete;
    const runsOn = isTimed && !isNewMove && problem.minimumDuration === last.minimumDuration;
    deadline.apply(problem, !(runsOn && haveSameTarget(problem, last)));
    planner.end.step = this.step.seconds || this.cycleTime;
    synchronizer.cycleOffset = deadline.cycleOffset;
    const isSolved = planner.calculateInto(problem, output.trajectory, feedback.isLastOutput);
    synchronizer.cycleOffset = 0;
    problem.minimumDuration = input.minimumDuration;
    if (!isSolved) return false;
    deadline.accept(problem);
    feedback.accept();
    this.begin(output, 'following');
    return true;
  }

  private isOnTrajectory({ trajectory: { solution } }: Output): boolean {
    return solution === this.solution && solution.follower === this;
  }

  private begin(output: Output, state: OtgState): void {
    this.state = state;
    this.solution = output.trajectory.solution;
    this.solution.follower = this;
    this.clock.reset();
    output.time = 0;
  }

  private tick(output: Output): void {
    // With the clock in a variable, V8 would share the lookup of its `time` with the output's, and box a value.
    this.clock.step = this.step.seconds;
    this.clock.time = output.time;
    this.clock.tick();
    output.time = this.clock.time > 0 ? this.clock.time : 0;
  }

  /** Whether the plan has reached its end. A cycle that ends there but for rounding ends there exactly. */
  private advance(output: Output): boolean {
    const { duration } = output.trajectory.solution;
    this.tick(output);
    if (this.deadline.hasArrived) return true;
    const rounding = ARRIVAL_ROUNDING * this.step.seconds + SUM_ROUNDING * duration;
    if (output.time < duration - rounding) return false;
    if (output.time > duration + rounding) return true;
    this.clock.reset();
    output.time = duration;
    return true;
  }

  private emit(output: Output, isNew: boolean): void {
    this.sampler.sample(output);
    this.jumps.note(output.position);
    output.newCalculation = isNew;
    this.deadline.elapsed = output.time;
    setCurrentState(this.feedback.last, output);
  }
}
