import { Calculator } from '../solving/calculator.js';
import type { ErrorCode, OtgError, Result } from '../errors.js';
import type { Input } from '../problem/input.js';
import {
  DISABLED,
  MODE_ROW,
  newValues,
  TARGET_ACCELERATION_ROW,
  TARGET_VELOCITY_ROW,
  VELOCITY_CONTROLLED,
} from '../problem/packed-problem.js';
import type { Output } from './output.js';
import { RangedSampler } from './ranged-sampler.js';
import { checkCycleTime, checkDofs } from '../problem/problem.js';
import { Solution } from '../trajectory/solution.js';
import type { Trajectory } from '../trajectory/trajectory.js';

/** A cycle that ends this share of its length before the target counts as reaching it. */
const ARRIVAL_ROUNDING = 1e-9;
const SAME_DOFS = "must equal the generator's";

/** Below this length a loop is faster than the call to `set`. */
const SHORT_ARRAY = 32;

function copy(from: Float64Array, to: Float64Array): void {
  const { length } = from;
  if (length > SHORT_ARRAY) return to.set(from);
  // Packed values come in an even number.
  for (let index = 1; index < length; index += 2) {
    to[index - 1] = from[index - 1];
    to[index] = from[index];
  }
}

/** The online trajectory generator. Once constructed, it never throws for bad values and never allocates. */
export class Otg {
  readonly dofs: number;
  readonly cycleTime: number = NaN;
  private readonly calculator: Calculator;
  /** The input that continues the present trajectory: the last one, with the last output as its state. */
  private readonly expected: Float64Array;
  private following: Solution | undefined = undefined;
  private arrived = false;
  private readonly rangedSampler: RangedSampler;
  /** Whether the present trajectory has position limits, and for how long it then keeps them. */
  private isRanged = false;
  private validUntil = NaN;
  private timeStep = NaN;
  /** What rounding has dropped from the sum of the time steps. */
  private lostTime = NaN;

  constructor(dofs: number, cycleTime: number) {
    this.dofs = checkDofs(dofs);
    this.cycleTime = checkCycleTime(cycleTime);
    this.calculator = new Calculator(dofs);
    this.calculator.cycleTime = cycleTime;
    this.rangedSampler = new RangedSampler(this.calculator.fault);
    this.expected = newValues(dofs);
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
    return this.accepts(input, trajectory) && this.solve(input, trajectory) ? 'working' : this.errorCode();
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
      this.timeStep = this.cycleTime;
    } else if (Number.isFinite(timeStep) && timeStep >= 0) {
      this.timeStep = timeStep;
    } else {
      fault.badValue('timeStep', timeStep, 'must be finite and 0 or more');
      return 'invalid-input';
    }
    if (!this.accepts(input, trajectory)) return 'invalid-input';

    const continues = trajectory.solution === this.following && trajectory.solution.follower === this && this.isExpected(input);
    if (continues) {
      fault.code = undefined;
    } else {
      if (!this.solve(input, trajectory)) return this.errorCode();
      this.following = trajectory.solution;
      this.following.follower = this;
      copy(input.values, this.expected);
      this.arrived = false;
      this.isRanged = this.calculator.isRanged;
      this.validUntil = this.calculator.keeper.validUntil;
      output.time = this.lostTime = 0;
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
    output.writeAsCurrent(this.expected);
    return this.arrived ? 'finished' : 'working';
  }

  private advance(output: Output): void {
    const { duration } = output.trajectory.solution;
    const step = this.timeStep - this.lostTime;
    const time = output.time + step;
    this.lostTime = time - output.time - step;
    output.time = time > 0 ? time : 0;
    if (this.arrived || time < duration - ARRIVAL_ROUNDING * this.timeStep) return;
    this.arrived = true;
    if (time < duration || this.wouldLeaveTarget()) {
      output.time = duration;
      this.lostTime = 0;
    }
  }

  /** Whether going on past the end changes what the target prescribes. */
  private wouldLeaveTarget(): boolean {
    const { expected, dofs } = this;
    for (let dof = 0; dof < dofs; dof++) {
      const mode = expected[MODE_ROW * dofs + dof];
      if (mode & DISABLED) continue;
      if (expected[TARGET_ACCELERATION_ROW * dofs + dof] !== 0) return true;
      if (expected[TARGET_VELOCITY_ROW * dofs + dof] !== 0 && !(mode & VELOCITY_CONTROLLED)) return true;
    }
    return false;
  }

  private isExpected({ values }: Input): boolean {
    const { expected } = this;
    for (let index = 0; index < values.length; index++) {
      // A field that is ignored may hold NaN.
      if (values[index] !== expected[index] && !(Number.isNaN(values[index]) && Number.isNaN(expected[index]))) return false;
    }
    return true;
  }

  private accepts(input: Input, trajectory: Trajectory): boolean {
    const { fault } = this.calculator;
    if (input.dofs !== this.dofs) return fault.badValue('input.dofs', input.dofs, SAME_DOFS);
    if (trajectory.dofs !== this.dofs) return fault.badValue('trajectory.dofs', trajectory.dofs, SAME_DOFS);
    return input.pack(fault);
  }

  private solve({ values }: Input, trajectory: Trajectory): boolean {
    const { calculator } = this;
    if (!calculator.calculate(values)) return false;
    const { solution } = calculator;
    copy(values, solution.problem);
    solution.hasProblem = true;
    solution.follower = undefined;
    // Only a trajectory that was built from segments or JSON has no room for a calculation.
    calculator.solution = trajectory.solution.reusable ? trajectory.solution : Solution.withRoom(this.dofs);
    trajectory.solution = solution;
    return true;
  }

  private errorCode(): ErrorCode {
    return this.calculator.fault.code ?? 'invalid-input';
  }
}
