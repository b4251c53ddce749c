import { OtgError } from '../errors.js';

/** The error of a motion that would leave its range. `field` and `value` are the limit. */
export class PositionLimitError extends OtgError {
  constructor(
    dof: number,
    field: 'minPosition' | 'maxPosition',
    limit: number,
    /** When the axis would be farthest out. */
    readonly time: number,
    /** How far beyond the limit that is. */
    readonly amount: number,
  ) {
    const [by, at] = [amount, time].map((value) => Number(value.toPrecision(6)));
    super('position-limit', `axis ${dof} would be beyond its ${field} of ${limit} by ${by} at time ${at} s`, {
      dof,
      field,
      value: limit,
    });
  }
}

/** How far a motion gets beyond a position limit. Recording it does not allocate. */
export class Excursion {
  /** 1 beyond the maximum, -1 beyond the minimum. */
  side = 1;
  limit = NaN;
  amount = NaN;
  time = NaN;

  copyFrom(other: Excursion): void {
    this.side = other.side;
    this.limit = other.limit;
    this.amount = other.amount;
    this.time = other.time;
  }

  toError(dof: number): PositionLimitError {
    const field = this.side > 0 ? 'maxPosition' : 'minPosition';
    return new PositionLimitError(dof, field, this.limit, this.time, this.amount);
  }
}
