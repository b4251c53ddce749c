import { inputError, listed, quote } from '../errors.js';
import type { Column } from '../input/table/layout.js';
import { called } from '../input/table/pick-columns.js';
import { metricFactor, writtenUnit } from '../input/table/units.js';
import { DEGREE } from '../limits/limit-set.js';
import type { PoseColumns } from './columns.js';

const isLength = (unit: string): boolean => /m$/i.test(unit);
const lengthFactor = (unit: string): number | undefined => (isLength(unit) ? metricFactor(unit) : undefined);

function speedFactor(unit: string): number | undefined {
  const [, length = '', time = ''] = /^(\w+)\s*\/\s*(s|sec|min)$/i.exec(unit) ?? [];
  const factor = lengthFactor(length);
  return factor && factor / (/min/i.test(time) ? 60 : 1);
}

const KINDS = {
  length: { factorOf: lengthFactor, units: 'm, cm or mm' },
  angle: { factorOf: (unit: string) => (isLength(unit) ? undefined : metricFactor(unit)), units: 'rad or deg' },
  speed: { factorOf: speedFactor, units: 'm, cm or mm per s or min' },
  number: { factorOf: () => undefined, units: 'none' },
};

/** What turns the numbers of each column into m, rad and m/s. */
export function poseFactors(place: string, table: PoseColumns, degrees = false): Map<Column, number> {
  const { position, via = [], orientation, feed } = table;
  const factors = new Map<Column, number>();
  const add = (columns: readonly Column[], kind: keyof typeof KINDS, usual = 1): void => {
    for (const column of columns) {
      const unit = writtenUnit(column);
      const factor = unit === undefined ? usual : KINDS[kind].factorOf(unit);
      if (!factor)
        throw inputError(place, `the unit of ${called(column)} must be ${KINDS[kind].units}, not ${quote(unit)}`);
      factors.set(column, factor);
    }
  };
  /** Beside x in mm, a y without a unit is hardly in metres. */
  const checkAlike = (columns: readonly Column[], others: readonly Column[], usual = 1): void => {
    const bare = columns.filter((column) => !writtenUnit(column));
    const other = others.find((column) => factors.get(column) !== usual);
    if (other && bare.length > 0)
      throw inputError(place, `${called(other)} is in ${other.unit}; give ${listed(bare.map(called))} a unit too`);
  };
  const [lengths, feeds] = [[...position, ...via], feed ? [feed] : []];
  add(lengths, 'length');
  add(feeds, 'speed');
  checkAlike([...lengths, ...feeds], lengths);
  if (orientation?.convention === 'quaternion') add(orientation.columns, 'number');
  else if (orientation) {
    add(orientation.columns, 'angle', degrees ? DEGREE : 1);
    checkAlike(orientation.columns, orientation.columns, degrees ? DEGREE : 1);
  }
  return factors;
}
