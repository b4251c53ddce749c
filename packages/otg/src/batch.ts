import { Calculator } from './solving/calculator.js';
import { invalidInput, OtgError } from './errors.js';
import { Input } from './problem/input.js';
import { FIELDS } from './problem/packed-problem.js';
import { cycleTimeOf } from './plan.js';
import { isList } from './problem/arguments.js';
import { checkDofs, type Problem, type Values } from './problem/problem.js';

/**
 * Many moves of `dofs` axes. Each per-axis field is either shared by all moves (one number, or `dofs` of them)
 * or holds `dofs` numbers for each move in turn.
 */
export interface Batch extends Omit<Problem, 'currentPosition'> {
  /** The number of axes in each move. */
  dofs: number;
  /** Where the axes start. */
  currentPosition: Values;
}

/**
 * The shortest duration of each move, without building trajectories. A move that does not exist, because its
 * target state is beyond the limits, a limit is zero or it would leave its range of positions, gets Infinity.
 * Other bad input throws an OtgError.
 *
 * @param batch The starts, the targets and the limits of the moves.
 * @param out An array to fill, with one place per move. By default a new one.
 * @returns The durations in seconds.
 * @example
 * planDurations({ dofs: 1, currentPosition: 0, targetPosition: [1, 2, 4], maxVelocity: 2 }); // 0.5, 1 and 2 s
 */
export function planDurations(batch: Batch, out?: Float64Array): Float64Array {
  const { dofs, ...fields } = batch;
  checkDofs(dofs);
  if (fields.currentPosition === undefined) throw invalidInput('currentPosition', undefined, 'is required');
  const perMove = FIELDS.flatMap((field) => {
    const values = fields[field];
    return isList(values) && values.length !== dofs ? [{ field, values }] : [];
  });
  const count = perMove.length > 0 ? perMove[0].values.length / dofs : 1;
  const columns = perMove.map(({ field, values }) => {
    if (!Number.isInteger(count) || values.length !== count * dofs) {
      throw invalidInput(field, values, `must hold ${dofs} numbers, or ${dofs} for each of the same number of moves`);
    }
    return values instanceof Float64Array
      ? values
      : Float64Array.from(values, (value) => (typeof value === 'number' ? value : NaN));
  });
  const durations = out ?? new Float64Array(count);
  if (durations.length !== count) throw invalidInput('out', out, `must hold ${count} numbers, one per move`);

  const shared = { ...fields, ...Object.fromEntries(perMove.map(({ field }) => [field, 0])) };
  const { currentPosition } = shared;
  const start = typeof currentPosition === 'number' ? new Float64Array(dofs).fill(currentPosition) : currentPosition;
  const input = new Input(dofs).assign({ ...shared, currentPosition: start });
  const calculator = new Calculator(dofs, cycleTimeOf(batch));
  const problem = input.packOrThrow();
  const rows = perMove.map(({ field }) => input[field]);
  for (let move = 0; move < count; move++) {
    for (let index = 0; index < columns.length; index++) {
      const column = columns[index];
      const row = rows[index];
      for (let dof = 0; dof < dofs; dof++) row[dof] = column[move * dofs + dof];
    }
    const isSolved = calculator.calculate(problem, false);
    const error = isSolved || isImpossible(calculator) ? undefined : calculator.fault.toError();
    if (error) throw new OtgError(error.code, `move ${move}: ${error.message}`, error);
    durations[move] = isSolved ? calculator.solution.duration : Infinity;
  }
  return durations;
}

function isImpossible({ fault }: Calculator): boolean {
  const { code, field, axis } = fault;
  if (code !== 'invalid-input') return code !== 'numeric-range';
  if (fault.isOutsideRange) return true;
  const isTargetAtFault = field === 'targetVelocity' || field === 'targetAcceleration';
  return isTargetAtFault && Number.isFinite(axis.vf) && Number.isFinite(axis.af);
}
