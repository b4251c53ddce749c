import { invalidInput, type OtgError } from '../errors.js';
import { checkFields } from '../problem/arguments.js';
import { Fault } from '../problem/fault.js';
import type { Input } from '../problem/input.js';
import type { PackedProblem } from '../problem/packed-problem.js';
import { checkCycleTime, checkDofs } from '../problem/problem.js';
import { Feedback } from './feedback.js';
import { readTolerances, type LoopOptions } from './options.js';
import type { Output } from './output.js';
import { TimeStep } from './time-step.js';

/** What `Otg` and `Tracker` share. A cycle checks its arguments and follows the input, or else may brake. */
export abstract class Loop {
  readonly dofs: number;
  readonly cycleTime: number = NaN;
  /** @internal */
  protected readonly fault = new Fault();
  /** @internal */
  protected readonly step: TimeStep;
  /** @internal */
  protected readonly feedback: Feedback;
  /** @internal Whether `onError` is 'brake'. */
  protected readonly brakes: boolean;
  /** @internal The words of the error for another number of axes. */
  protected abstract readonly mismatch: { outputField: string; reason: string };

  constructor(dofs: number, cycleTime: number, options: LoopOptions = {}) {
    this.dofs = checkDofs(dofs);
    this.cycleTime = checkCycleTime(cycleTime);
    checkFields('options', options, ['onError', 'feedbackTolerance']);
    const { onError = 'keep', feedbackTolerance = 0 } = options;
    if (onError !== 'keep' && onError !== 'brake') throw invalidInput('onError', onError, "must be 'keep' or 'brake'");
    this.brakes = onError === 'brake';
    this.step = new TimeStep(cycleTime);
    this.feedback = new Feedback(dofs, readTolerances(feedbackTolerance, dofs));
  }

  /** Why the last call returned an error code; undefined if it did not. Reading it allocates. */
  get error(): OtgError | undefined {
    return this.fault.toError();
  }

  /** @internal Leaves its error, if any, in `fault`. */
  protected cycle(input: Input, output: Output, timeStep: number | undefined): void {
    const { fault } = this;
    fault.code = undefined;
    this.step.read(timeStep, fault);
    if (fault.code === undefined && this.accepts(input, output.dofs) && this.follow(input.packed, output)) return;
    if (!this.brakes || output.dofs !== this.dofs) return;
    const hasState = input.dofs === this.dofs;
    if (hasState) this.feedback.read(input.packed);
    this.brake(output, hasState);
  }

  /** @internal Checks the numbers of axes, and packs the input. */
  protected accepts(input: Input, outputDofs: number): boolean {
    const { fault, dofs } = this;
    if (input.dofs !== dofs) return fault.badValue('input.dofs', input.dofs, this.mismatch.reason);
    if (outputDofs !== dofs) return fault.badValue(this.mismatch.outputField, outputDofs, this.mismatch.reason);
    return input.pack(fault);
  }

  /** @internal Advances `output` by a step. On false it is as it was, and `fault` says why. */
  protected abstract follow(input: PackedProblem, output: Output): boolean;

  /** @internal Advances `output` by a step of the fastest stop. With `hasState`, `feedback` has read the input. */
  protected abstract brake(output: Output, hasState: boolean): void;
}
