import { Axis, describeAxisFault, describeZeroLimit, type AxisSolver, type PositionRange } from '@typev/profiles';
import { fieldError, OtgError, type ErrorCode } from '../errors.js';
import { Excursion } from '../position-limits/excursion.js';

const OUTSIDE_RANGE = 'must be within the position limits';

/** Why a calculation failed. Recording it does not allocate; the error is built when someone asks. */
export class Fault {
  code: ErrorCode | undefined = undefined;
  /** Negative for a fault of no one axis. */
  dof = -1;
  field = '';
  /** The offending value, if it is a number. For `unsolved`, the duration that was asked for. */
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

  /** Whether the limits of a range are valid. */
  checkRange({ min, max }: PositionRange, dof: number): boolean {
    if (!(max > -Infinity)) {
      this.number = max;
      return this.badNumber('maxPosition', 'must be a finite number, or Infinity for no limit', dof);
    }
    if (min < Infinity && min <= max) return true;
    this.number = min;
    return this.badNumber(
      'minPosition',
      min < Infinity ? 'must not be above maxPosition' : 'must be a finite number, or -Infinity for no limit',
      dof,
    );
  }

  /** Whether the period in `number` is valid. */
  checkPeriod(dof: number): boolean {
    return (
      this.number > 0 || this.badNumber('period', 'must be above 0, or Infinity for an axis that does not wrap', dof)
    );
  }

  outsideRange(dof: number, axis: Axis, range: PositionRange): false {
    this.number = axis.pf;
    this.rangeMin = range.min;
    this.rangeMax = range.max;
    return this.badNumber('targetPosition', OUTSIDE_RANGE, dof);
  }

  get isOutsideRange(): boolean {
    return this.reason === OUTSIDE_RANGE;
  }

  leavesRange(dof: number, excursion: Excursion): false {
    this.excursion.copyFrom(excursion);
    return this.inAxis('position-limit', dof);
  }

  /** After `solver` has failed. Without a limit of zero a motion always exists, and only overflow can hide it. */
  unsolved({ axis, duration }: AxisSolver, dof: number): false {
    const confined = !axis.velocityControl && (axis.vMax === 0 || axis.vMin === 0);
    const hasZeroLimit = confined || axis.aMax === 0 || axis.aMin === 0 || axis.dMax === 0 || axis.jMax === 0;
    return this.inAxis(hasZeroLimit && duration === Infinity ? 'no-solution' : 'numeric-range', dof);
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
    if (this.isOutsideRange)
      return fieldError(code, field, this.number, `${OUTSIDE_RANGE}, from ${this.rangeMin} to ${this.rangeMax}`, dof);
    if (this.reason !== undefined)
      return fieldError(code, field, this.isNumber ? this.number : this.other, this.reason, dof);
    const culprit =
      code === 'invalid-input'
        ? describeAxisFault(axis, field)
        : code === 'no-solution' && describeZeroLimit(axis, this.number);
    if (culprit) return fieldError(code, culprit.field, culprit.value, culprit.reason, dof);
    const subject = dof === undefined ? 'the duration' : `the motion of axis ${dof}`;
    return new OtgError(
      'numeric-range',
      `${subject} overflows or underflows double precision; rescale its units or limits`,
      { dof },
    );
  }
}
