import { inputError, listed, quote, type Messages } from '../../errors.js';
import { cleanName, keyOf } from '../entry.js';
import type { AxisOptions, TableAxis } from './axes.js';
import type { Row } from './grid.js';
import type { Column, Layout } from './layout.js';

/**
 * The columns of a table, as they are meant. "rostopic echo -p" writes the joints of a JointState into cells:
 * field.name0 says whose position field.position0 is. `check` throws for a row that names another joint there.
 */
export function columnsOfLog(
  file: string,
  { line, columns, data }: Layout,
): { columns: Column[]; check(row: Row): void } {
  const byKey = new Map(columns.map((column) => [keyOf(column.name), column]));
  if (columns.some(({ name }) => /points\.?0\.positions\.?0$/.test(name)))
    throw inputError(`${file}:${line}`, 'this is a JointTrajectory in one row; echo it as YAML, without -p');
  if (byKey.has('position') && ['axis', 'joint', 'jointname'].some((key) => byKey.get(key)?.hasNumbers === false))
    throw inputError(`${file}:${line}`, 'this table has a row for each axis, but it needs a column for each');

  const used = new Map<Column, string>();
  const nameIn = ({ cells }: Row, { index }: Column): string => cleanName(cells[index] ?? '');
  const named = columns.map((column) => {
    const nameKey = keyOf(column.name).replace(/position(?=\d+$)/, 'name');
    const names = nameKey === keyOf(column.name) ? undefined : byKey.get(nameKey);
    if (!names) return column;
    const name = nameIn(data[0], names);
    if (!name) throw inputError(`${file}:${data[0].line}`, `column ${names.name} is empty`);
    used.set(names, name);
    return { ...column, name };
  });
  const check = (row: Row): void => {
    for (const [names, name] of used) {
      if (nameIn(row, names) === name) continue;
      const cause = `${names.name} changes from ${quote(name)} to ${quote(nameIn(row, names))}`;
      throw inputError(`${file}:${row.line}`, `${cause}; keep only the rows that have the same joints`);
    }
  };
  return { columns: named.filter((column) => !used.has(column)), check };
}

/** Text without a heading is left out. That may be a gripper's state, or the names of the joints in another order. */
export function checkUnnamedText(
  file: string,
  { line, data, unnamedText }: Layout,
  { limits, columns, note, warn }: AxisOptions,
): void {
  if (unnamedText.length === 0) return;
  const numbers = `column${unnamedText.length > 1 ? 's' : ''} ${listed(unnamedText.map((index) => String(index + 1)))}`;
  if (limits.knowsAny(unnamedText.map((index) => data[0].cells[index] ?? '')))
    warn(
      `${file}:${line}: ignoring the names of joints in ${numbers}; ` +
        `a header or --joints says whose positions these are`,
    );
  else if (!columns) note(`${file}:${line}: ignoring the text in ${numbers}`);
}

const FEWEST_TELLING = 3;

/** Without a header, only the numbers can show that something is not a position. */
export function checkUnnamed(
  place: string,
  axes: readonly TableAxis[],
  positions: readonly number[][],
  { note, warn }: Messages,
): void {
  if (axes.some(({ column }) => column.name)) return;
  const [first] = axes;
  const rises = positions.every(([value], row) => row === 0 || value > positions[row - 1][0]);
  if (rises && first.column.index === 0 && axes.length > 1 && positions.length >= FEWEST_TELLING)
    note(
      `${place}: column 1 only rises, and is planned as ${first.name}; ` +
        `if it is a time or an index, leave it out with --columns`,
    );
  // That is how pandas heads columns that have no names.
  if (axes.length >= FEWEST_TELLING && positions[0].every((value, dof) => value === dof))
    warn(`${place}: the row 0, 1, 2, … is taken as the start; if it is a header, remove it`);
}
