import { inputError, listed, quote, type Note } from '../../errors.js';
import { DEGREE, TURN, unitOfJoint } from '../../limits/limit-set.js';
import type { MergedLimits } from '../../limits/merged.js';
import { namesOf } from '../../limits/joint-names.js';
import type { TableAxis } from './axes.js';
import type { Column } from './layout.js';

export interface UnitOptions {
  limits: MergedLimits;
  degrees?: boolean;
  note: Note;
}

const NO_UNIT = /^(-|units?|)$/i;
const TO_METRIC: [RegExp, number][] = [
  [/^(rad(ians?)?|m)$/i, 1],
  [/^(deg(rees?)?|°)$/i, DEGREE],
  [/^mm$/i, 1e-3],
  [/^cm$/i, 1e-2],
];
/** Rounded limits of one turn, such as 6.2832, are a little more. */
export const MORE_THAN_A_TURN = 1.01 * TURN;

export const writtenUnit = ({ unit = '' }: Column): string | undefined =>
  NO_UNIT.test(unit.trim()) ? undefined : unit.trim();
export const metricFactor = (unit: string): number | undefined =>
  TO_METRIC.find(([pattern]) => pattern.test(unit))?.[1];

const unitOf = ({ column }: TableAxis): string | undefined => writtenUnit(column);
const mayBeDegrees = (axis: TableAxis): boolean => unitOf(axis) === undefined && axis.joint?.motion !== 'slides';

/** What turns the numbers of each axis into the units of the limits. Plain limits are in the table's own. */
export function unitFactors(
  place: string,
  axes: readonly TableAxis[],
  { limits, degrees, note }: UnitOptions,
): number[] {
  const sliding = axes.filter((axis) => unitOf(axis) === undefined && !mayBeDegrees(axis));
  if (degrees && sliding.length > 0) note(`--degrees leaves ${listed(namesOf(sliding))} in metres`);
  if (degrees && !limits.isMetric) note('with --degrees the motion is in radians, and so the limits must be');
  return axes.map((axis) => {
    const unit = unitOf(axis);
    if (unit === undefined) return degrees && mayBeDegrees(axis) ? DEGREE : 1;
    const factor = metricFactor(unit);
    if (!limits.isMetric) return degrees && factor === DEGREE ? DEGREE : 1;
    if (!factor) throw inputError(place, `the unit ${quote(unit)} of ${axis.name} is none of rad, deg, m, cm and mm`);
    if (factor !== 1) note(`${place}: positions in ${unit} are converted to the units of ${limits.origin} (rad, m)`);
    return factor;
  });
}

/** The unit that an axis is in once it has been multiplied by its factor, if that is known. */
export function unitAfter(factor: number, axis: TableAxis, { limits }: UnitOptions): string | undefined {
  const written = unitOf(axis);
  if (factor === DEGREE) return 'rad';
  if (written === undefined) return unitOfJoint(axis.joint);
  return !limits.isMetric ? written : /m$/i.test(written) ? 'm' : 'rad';
}

/** What to tell the user if positions that were taken as radians are more likely degrees. */
export function doubtOfUnits(
  axes: readonly TableAxis[],
  points: readonly number[][],
  { limits, degrees }: UnitOptions,
): string | undefined {
  if (degrees || !limits.isMetric) return undefined;
  const large = axes.filter(
    (axis, dof) => mayBeDegrees(axis) && points.some((point) => Math.abs(point[dof]) > MORE_THAN_A_TURN),
  );
  if (large.length === 0) return undefined;
  return `the positions of ${listed(namesOf(large))} go beyond a full turn; if they are in degrees, pass --degrees`;
}
