import { Axis, describeAxisFault, internal } from '@typev/profiles';
import { fieldError, OtgError, type ErrorCode } from '../errors.js';
import { Excursion } from '../position-limits/excursion.js';
import type { Range } from '../position-limits/range.js';

const OUTSIDE_RANGE = 'must be within the position limits';

/** Why a calculation failed. Recording it does not allocate; the error is built when someone asks. */
export class Fault {
  code: ErrorCode | undefined = undefined;
  /** Negative for a fault of no one axis. */
  dof = -1;
  field = '';
  /** The offending value, if it is a number. */
  number = NaN;
  /** The axis at fault. The calculation works in it, and leaves it as it was when it failed. */
  axis = new Axis();
  /** Explains a 'position-limit'. */
  readonly excursion = new Excursion();
  private rangeMin = NaN;
  private rangeMax = NaN;
  private other: unknown = undefined;
  private isNumber = false;
  private reason: string | undefined = undefined;

  /** For a bad value that the caller has put into `number`. Returns false, as do all that record a fault. */
  badNumber(field: string, reason: string, dof = -1): false {
    this.badValue(field, undefined, reason, dof);
    this.isNumber = true;
    return false;
  }

  badValue(field: string, value: unknown, reason: string, dof = -1): false {
    this.inAxis('invalid-input', dof, field);
    this.other = value;
    this.isNumber = false;
    this.reason = reason;
    return false;
  }

  outsideRange(dof: number, axis: Axis, range: Range): false {
    this.number = axis.pf;
    this.rangeMin = range.min;
    this.rangeMax = range.max;
    return this.badNumber('targetPosition', OUTSIDE_RANGE, dof);
  }

  get isOutsideRange(): boolean {
    return this.reason === OUTSIDE_RANGE;
  }

  /** For a fault that `axis` explains. */
  inAxis(code: ErrorCode, dof: number, field = ''): false {
    this.code = code;
    this.dof = dof;
    this.field = field;
    this.reason = undefined;
    return false;
  }

  toError(): OtgError | undefined {
    const { code, axis, field } = this;
    if (code === undefined) return undefined;
    const dof = this.dof < 0 ? undefined : this.dof;
    if (code === 'position-limit') return this.excursion.toError(this.dof);
    if (this.isOutsideRange) return fieldError(code, field, this.number, `${OUTSIDE_RANGE}, from ${this.rangeMin} to ${this.rangeMax}`, dof);
    if (this.reason !== undefined) return fieldError(code, field, this.isNumber ? this.number : this.other, this.reason, dof);
    if (code === 'invalid-input') {
      const { value, reason } = describeAxisFault(axis, field);
      return fieldError(code, field, value, reason, dof);
    }
    const needed = this.number;
    const zero = code === 'no-solution' && internal.describeZeroLimit(axis, (relaxed) => internal.solverFor(relaxed, needed).advance());
    if (!zero) {
      const subject = dof === undefined ? 'the duration' : `the motion of axis ${dof}`;
      return new OtgError('numeric-range', `${subject} overflows or underflows double precision; rescale its units or limits`, { dof });
    }
    const isTooFast = needed > 0 && internal.solverFor(axis).advance();
    const reason = isTooFast ? `with that limit the axis cannot take the ${needed} s that the motion needs` : zero.reason;
    return fieldError(code, zero.field, zero.value, reason, dof);
  }
}
