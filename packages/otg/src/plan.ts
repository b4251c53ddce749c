import { invalidInput } from './errors.js';
import { ProblemReader } from './problem/problem-reader.js';
import { checkCycleTime, dofsOf, type Problem } from './problem/problem.js';
import { Calculator } from './solving/calculator.js';
import { Trajectory } from './trajectory/trajectory.js';

/** Setting up costs more than planning, so the last calculator is kept, up to about 2 MB. */
const MAX_KEPT_DOFS = 1000;
let kept: { calculator: Calculator; input: ProblemReader; cycleTime: number } | undefined;

/** The cycle time of a problem. One that is continuous does not use it. */
export function cycleTimeOf({ cycleTime, durationDiscretization }: Omit<Problem, 'currentPosition'>): number {
  if (cycleTime === undefined && durationDiscretization === 'discrete')
    throw invalidInput('cycleTime', cycleTime, 'a discrete duration needs it');
  return checkCycleTime(cycleTime ?? 1);
}

/**
 * Plans the fastest motion from one state to another. Throws an OtgError that says what to change.
 *
 * @param problem The start, the target and the limits.
 * @returns The motion, with its `duration` and its state `at` any time.
 * @example
 * plan({ currentPosition: [0], targetPosition: 4, maxVelocity: 1, maxAcceleration: 1, maxJerk: 1 }).duration; // 6 s
 */
export function plan(problem: Problem): Trajectory {
  const dofs = dofsOf(problem);
  const cycleTime = cycleTimeOf(problem);
  const reusable = kept?.input.dofs === dofs && kept.cycleTime === cycleTime ? kept : undefined;
  // Taken out while in use, since a getter of `problem` could plan too.
  kept = undefined;
  const calculator = reusable?.calculator ?? new Calculator(dofs, cycleTime);
  const input = reusable?.input ?? new ProblemReader(dofs);
  const trajectory = new Trajectory(dofs);
  const { fault } = calculator;
  if (!input.assign(problem).pack(fault) || !calculator.calculate(input.packed, true)) throw fault.toError();
  calculator.handOver(trajectory);
  if (dofs <= MAX_KEPT_DOFS) kept = { calculator, input, cycleTime };
  return trajectory;
}
