import type { Fault } from '../problem/fault.js';
import { MAX_POSITION_ROW, MIN_POSITION_ROW } from '../problem/packed-problem.js';

/** The positions that one axis may take. */
export class Range {
  min = NaN;
  max = NaN;

  get isLimited(): boolean {
    return this.min !== -Infinity || this.max !== Infinity;
  }

  load(values: Float64Array, dofs: number, dof: number): void {
    this.min = values[MIN_POSITION_ROW * dofs + dof];
    this.max = values[MAX_POSITION_ROW * dofs + dof];
  }

  /** On false, `fault` says which limit is not valid. */
  check(fault: Fault, dof: number): boolean {
    const { min, max } = this;
    if (!(max > -Infinity)) {
      fault.number = max;
      return fault.badNumber('maxPosition', 'must be a finite number, or Infinity for no limit', dof);
    }
    if (min < Infinity && min <= max) return true;
    fault.number = min;
    return fault.badNumber('minPosition', min < Infinity ? 'must not be above maxPosition' : 'must be a finite number, or -Infinity for no limit', dof);
  }
}
