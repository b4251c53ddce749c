import { invalidInput } from '../errors.js';
import { axisValue, checkFields, isList } from '../problem/arguments.js';
import type { Values } from '../problem/problem.js';

/** How an `Otg` or a `Tracker` meets real hardware. */
export interface LoopOptions {
  /**
   * What becomes of the output while `update` returns an error code. With 'keep', the default, it stays as it was. With
   * 'brake' it is the fastest stop under the last good limits, and then rests.
   */
  onError?: 'keep' | 'brake';
  /**
   * A current position, velocity or acceleration that is this near the last output counts as that output. Its Float32
   * rounding always does.
   */
  feedbackTolerance?: Values | { position?: Values; velocity?: Values; acceleration?: Values };
}

const QUANTITIES = ['position', 'velocity', 'acceleration'] as const;

function readTolerance(field: string, values: unknown, dofs: number): Float64Array {
  return Float64Array.from({ length: dofs }, (_, dof) => {
    const value = axisValue(field, values, dof, dofs);
    if (value >= 0) return value;
    throw invalidInput(field, value, 'must be a number, 0 or more', isList(values) ? dof : undefined);
  });
}

/** Those of position, velocity and acceleration, per axis. Throws if one is not valid. */
export function readTolerances(given: LoopOptions['feedbackTolerance'], dofs: number): Float64Array[] {
  if (typeof given !== 'object' || given === null || isList(given))
    return QUANTITIES.map(() => readTolerance('feedbackTolerance', given, dofs));
  checkFields('feedbackTolerance', given, QUANTITIES);
  return QUANTITIES.map((quantity) => readTolerance(`feedbackTolerance.${quantity}`, given[quantity] ?? 0, dofs));
}
