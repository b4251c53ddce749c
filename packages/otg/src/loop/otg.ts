import { Axis, Clock } from '@typev/profiles';
import type { ErrorCode, OtgError, Result } from '../errors.js';
import type { Input } from '../problem/input.js';
import { PackedProblem } from '../problem/packed-problem.js';
import { checkCycleTime, checkDofs } from '../problem/problem.js';
import { Calculator } from '../solving/calculator.js';
import type { Solution } from '../trajectory/solution.js';
import type { Trajectory } from '../trajectory/trajectory.js';
import type { Output } from './output.js';
import { RangedSampler } from './ranged-sampler.js';

/** A cycle that ends this share of its length before the target counts as reaching it. */
const ARRIVAL_ROUNDING = 1e-9;
const SAME_DOFS = "must equal the generator's";

/**
 * The online trajectory generator, for a control loop with a `cycleTime` in seconds. Once constructed, it never throws
 * for bad values and never allocates.
 *
 * @example
 * const otg = new Otg(input.dofs, 0.001);
 * const output = new Output(input.dofs);
 * while (otg.update(input, output) === 'working') output.passToInput(input);
 */
export class Otg {
  readonly dofs: number;
  readonly cycleTime: number = NaN;
  private readonly calculator: Calculator;
  /** The input that continues the present trajectory: the last one, with the last output as its state. */
  private readonly expected: PackedProblem;
  private following: Solution | undefined = undefined;
  private arrived = false;
  private readonly rangedSampler: RangedSampler;
  /** Whether the present trajectory has position limits, and for how long it then keeps them. */
  private isRanged = false;
  private validUntil = NaN;
  private readonly clock = new Clock();
  private readonly axis = new Axis();

  constructor(dofs: number, cycleTime: number) {
    this.dofs = checkDofs(dofs);
    this.cycleTime = checkCycleTime(cycleTime);
    this.calculator = new Calculator(dofs, cycleTime);
    this.rangedSampler = new RangedSampler(this.calculator.fault);
    this.expected = new PackedProblem(dofs);
  }

  /** Why the last call returned an error code; undefined if it did not. Reading it allocates. */
  get error(): OtgError | undefined {
    return this.calculator.fault.toError();
  }

  /** Makes the next `update` plan anew. */
  reset(): void {
    this.following = undefined;
  }

  /** Plans the whole motion into `trajectory`, which stays as it was on an error. */
  calculate(input: Input, trajectory: Trajectory): 'working' | ErrorCode {
    return this.accepts(input, trajectory) && this.calculator.calculateInto(input.packed, trajectory) ? 'working' : this.errorCode();
  }

  /**
   * One control cycle: plans anew if the input has changed, and advances `output` by `timeStep`, by default the
   * cycle time. The cycle that reaches the target returns 'finished', with the target state in `output`.
   * On an error `output` stays as it was.
   */
  update(input: Input, output: Output, timeStep?: number): Result {
    const { trajectory } = output;
    const { fault } = this.calculator;
    if (timeStep === undefined) {
      this.clock.step = this.cycleTime;
    } else if (Number.isFinite(timeStep) && timeStep >= 0) {
      this.clock.step = timeStep;
    } else {
      fault.badValue('timeStep', timeStep, 'must be finite and 0 or more');
      return 'invalid-input';
    }
    if (!this.accepts(input, trajectory)) return 'invalid-input';

    const continues = trajectory.solution === this.following && trajectory.solution.follower === this && this.expected.equals(input.packed);
    if (continues) {
      fault.code = undefined;
    } else {
      if (!this.calculator.calculateInto(input.packed, trajectory)) return this.errorCode();
      this.following = trajectory.solution;
      this.following.follower = this;
      this.expected.copyFrom(input.packed);
      this.arrived = false;
      this.isRanged = this.calculator.isRanged;
      this.validUntil = this.calculator.keeper.validUntil;
      this.clock.reset();
      output.time = 0;
    }
    const { time } = output;
    this.advance(output);
    if (!this.isRanged) {
      trajectory.sample(output);
    } else if (!this.rangedSampler.sample(output)) {
      output.time = time;
      return 'position-limit';
    } else if (output.time > this.validUntil) {
      this.following = undefined;
    }
    output.newCalculation = !continues;
    this.expected.setCurrentState(output);
    return this.arrived ? 'finished' : 'working';
  }

  private advance(output: Output): void {
    const { duration } = output.trajectory.solution;
    const { clock } = this;
    clock.time = output.time;
    clock.tick();
    const { time } = clock;
    output.time = time > 0 ? time : 0;
    if (this.arrived || time < duration - ARRIVAL_ROUNDING * clock.step) return;
    this.arrived = true;
    if (time < duration || this.wouldLeaveTarget()) {
      clock.reset();
      output.time = duration;
    }
  }

  /** Whether going on past the end changes what the target prescribes. */
  private wouldLeaveTarget(): boolean {
    const { expected, axis } = this;
    for (let dof = 0; dof < this.dofs; dof++) {
      expected.loadAxis(axis, dof);
      if (expected.isEnabled(dof) && (axis.af !== 0 || (axis.vf !== 0 && !axis.velocityControl))) return true;
    }
    return false;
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
