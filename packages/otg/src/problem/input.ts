import { withFieldAccessors } from './input-fields.js';
import { MIRRORS_MAX } from './packed-problem.js';
import { ProblemReader } from './problem-reader.js';
import { dofsOf, type Problem } from './problem.js';

/**
 * The input of a control loop, with the fields and units of a `Problem`. Edit its arrays in place; assigning to one
 * copies the values. Values are checked when it is used, but assigning to a misspelt field throws at once.
 *
 * @example
 * const input = Input.from({ currentPosition: [0, 0], targetPosition: [1, 2], maxVelocity: 1, maxAcceleration: 2 });
 * input.targetPosition[1] = 3;
 */
export class Input extends /* @__PURE__ */ withFieldAccessors(ProblemReader) {
  /** What an entry of `minVelocity` or `minAcceleration` holds while it follows minus its maximum. */
  static get MIRRORS_MAX(): number {
    return MIRRORS_MAX;
  }

  constructor(dofs: number) {
    super(dofs);
    this.targetPosition.fill(0);
  }

  /** A new input with the values of `problem`. Throws if its shape is wrong. */
  static from(problem: Problem): Input {
    return new Input(dofsOf(problem)).assign(problem);
  }

  /** A plain copy, without the fields that are at their default. Throws if a mode is not valid. */
  toProblem(): Problem {
    return this.packOrThrow().toProblem();
  }
}
