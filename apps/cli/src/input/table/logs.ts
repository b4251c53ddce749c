import { inputError, listed, type Messages } from '../../errors.js';
import { cleanName, keyOf } from '../entry.js';
import type { AxisOptions, TableAxis } from './axes.js';
import { looksLikeNumber } from './cell-numbers.js';
import type { Row } from './grid.js';
import { jointColumns, pairedUp, type JointsIn } from './joint-states.js';
import { MISSING_VALUE, type Column, type Layout } from './layout.js';

/** As Python prints one: ['a', 'b'], (0.5, 1.0), array('d', [0.5, 1.0]), or NumPy's [0.5 1. ]. */
const LIST_IN_CELL = /^(?:array\((?:'\w', )?)?[[(](.*?)[\])]\)?$/s;
const LIST_OF_NAMES = /^[[(]\s*u?['"].*[\])]$/s;
/** Positions, velocities and efforts. */
const LISTS_OF_VALUES = 3;

const cellIn = ({ cells }: Row, { index }: Column): string => cells[index] ?? '';

function itemsIn(cell: string): string[] {
  const inside = LIST_IN_CELL.exec(cell)?.[1] ?? '';
  return Array.from(inside.matchAll(/u?(["'])(.*?)\1|[^\s,]+/g), ([word, , quoted]) => cleanName(quoted ?? word));
}

/**
 * Reads rows that have their names from the cell `first` on, and then as many positions. Another publisher's rows have
 * more or fewer of them than the `usual` ones. `rows` show which there are.
 */
export function jointsInCells(file: string, first: number, usual: readonly string[], rows: readonly Row[]): JointsIn {
  const known = new Set(usual);
  const areNumbers = usual.some(looksLikeNumber);
  const isName = (cell = ''): boolean => known.has(cell) || (/^[\p{L}_/$]/u.test(cell) && !MISSING_VALUE.test(cell));
  const wordsIn = ({ cells }: Row): string[] => {
    let count = areNumbers ? usual.length : 0;
    while (!areNumbers && isName(cells[first + count])) count++;
    return cells.slice(first, first + count);
  };
  const shapeOf = ({ cells }: Row, words: readonly string[]): string => `${cells.length},${[...words].sort()}`;
  const shapes = new Set(rows.map((row) => shapeOf(row, wordsIn(row))));
  return (row) => {
    const place = `${file}:${row.line}`;
    const words = wordsIn(row);
    // A word in place of the first position must not pass for a name, and move the positions to other joints.
    const isDamaged = !known.has(words[words.length - 1]) && shapes.has(shapeOf(row, words.slice(0, -1)));
    const names = (isDamaged ? words.slice(0, -1) : words).map(cleanName);
    const values = row.cells.slice(first + names.length);
    const lists = values.filter(Boolean).length / names.length;
    if (names.length !== usual.length && !(Number.isInteger(lists) && lists >= 1 && lists <= LISTS_OF_VALUES))
      throw inputError(place, `this row does not have a position for each of its joints (${listed(names)}); remove it`);
    // An empty list is one empty cell.
    return pairedUp(place, names, values[0] ? values : []);
  };
}

/** The positions of a log, where they have a column each, and how to read the joints of a row. */
function findLog(
  file: string,
  { columns, data }: Layout,
): { own: Column[]; positions: Column[]; read: JointsIn } | undefined {
  const byKey = new Map(columns.map((column) => [keyOf(column.name).replace(/[[\]]/g, ''), column]));
  const pairs = [...byKey].flatMap(([key, position]) => {
    const [, prefix, number] = /^(.*)position(\d*)$/.exec(key) ?? [];
    const [single, list] = [byKey.get(`${prefix}name${number}`), byKey.get(`${prefix}name`)];
    if (single && number) return { position, name: single, at: undefined };
    return list && LIST_OF_NAMES.test(cellIn(data[0], list)) ? { position, name: list, at: number } : [];
  });
  if (pairs.length === 0) return undefined;
  const [{ name: first, position, at: isListed }] = pairs;
  const own = pairs.flatMap(({ name, position }) => [name, position]);
  const positions = pairs.map((pair) => pair.position);
  const isEchoed = pairs.every(
    ({ name, position }, at) => name.index === first.index + at && position.index === name.index + pairs.length,
  );
  if (isListed === undefined && isEchoed) {
    const usual = pairs.map(({ name }) => cellIn(data[0], name));
    return { own, positions, read: jointsInCells(file, first.index, usual, data) };
  }
  const read = (row: Row): Map<string, string> => {
    const place = `${file}:${row.line}`;
    if (isListed === undefined) {
      const given = pairs.filter(({ name, position }) => cellIn(row, name) || cellIn(row, position));
      const [names, values] = [
        given.map(({ name }) => cleanName(cellIn(row, name))),
        given.map(({ position }) => cellIn(row, position)),
      ];
      return pairedUp(place, names, values);
    }
    const names = itemsIn(cellIn(row, first));
    const values = isListed ? [] : itemsIn(cellIn(row, position));
    if (isListed) for (const { at, position } of pairs) values[Number(at)] = cellIn(row, position);
    if (values.some(Boolean) && values.filter(Boolean).length !== names.length)
      throw inputError(place, `${values.filter(Boolean).length} positions for ${names.length} joints`);
    return pairedUp(place, names, values);
  };
  return { own, positions, read };
}

/**
 * A table as it is meant. "rostopic echo -p" writes the joints of a JointState into cells: field.name0 says whose
 * position field.position0 is. Exports from Python have a list of the names in one cell.
 */
export function withLoggedJoints(file: string, layout: Layout): Layout {
  const { line, columns, data } = layout;
  const byKey = new Map(columns.map((column) => [keyOf(column.name), column]));
  if (columns.some(({ name }) => /points\.?0\.positions\.?0$/.test(name)))
    throw inputError(`${file}:${line}`, 'this is a JointTrajectory in one row; echo it as YAML, without -p');
  if (byKey.has('position') && ['axis', 'joint', 'jointname'].some((key) => byKey.get(key)?.hasNumbers === false))
    throw inputError(`${file}:${line}`, 'this table has a row for each axis, but it needs a column for each');
  const log = findLog(file, layout);
  if (!log) return layout;

  const { own, positions, read } = log;
  const width = Math.max(...columns.map(({ index }) => index)) + 1;
  const joints = jointColumns(data, read, (joint) => positions[joint]?.index ?? width + joint - positions.length);
  const isUsual = (row: Row): boolean => read(row).size === positions.length;
  // Rows with another number of joints move the cells that follow, so the header does not hold for those.
  const areAlike = data.every(isUsual);
  const others = columns.filter((column) => !own.includes(column) && (areAlike || column.index < own[0].index));
  return {
    ...layout,
    columns: [...others, ...joints.map((joint, at) => ({ ...joint, unit: (positions[at] ?? positions[0]).unit }))].sort(
      (a, b) => a.index - b.index,
    ),
    jointsIn: read,
    // Another publisher may also have lists that the first has not.
    check: (row) => void (areAlike && joints.length === positions.length && isUsual(row) && layout.check?.(row)),
  };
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
