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

/** The columns that hold the joints of a log, and how to read them. */
interface Log {
  names: Column[];
  positions: Column[];
  read: JointsIn;
}

/** The columns position, position0 and so on, each with what stands before and after that word. */
const positionColumns = (columns: readonly Column[]) =>
  columns.flatMap((column) => {
    const [, prefix, number] = /^(.*)position\[?(\d*)\]?$/.exec(keyOf(column.name)) ?? [];
    return prefix === undefined ? [] : { column, prefix, number };
  });

const columnCalled = (columns: readonly Column[], key: string): Column | undefined =>
  columns.find(({ name }) => keyOf(name).replace(/[[\]]/g, '') === key);

/** As "rostopic echo -p" writes it: field.name0 says whose position field.position0 is. */
function logOfPairs(file: string, { columns, data }: Layout): Log | undefined {
  const pairs = positionColumns(columns).flatMap(({ column: position, prefix, number }) => {
    const name = number && columnCalled(columns, `${prefix}name${number}`);
    return name ? { name, position } : [];
  });
  if (pairs.length === 0) return undefined;
  const [names, positions] = [pairs.map(({ name }) => name), pairs.map(({ position }) => position)];
  const first = names[0].index;
  if ([...names, ...positions].every(({ index }, at) => index === first + at)) {
    const usual = names.map((name) => cellIn(data[0], name));
    return { names, positions, read: jointsInCells(file, first, usual, data) };
  }
  const read: JointsIn = (row) => {
    const given = pairs.filter(({ name, position }) => cellIn(row, name) || cellIn(row, position));
    const own = given.map(({ name }) => cleanName(cellIn(row, name)));
    return pairedUp(
      `${file}:${row.line}`,
      own,
      given.map(({ position }) => cellIn(row, position)),
    );
  };
  return { names, positions, read };
}

/** As Python exports it: the names are a list in one cell, and the positions are another or have a column each. */
function logOfLists(file: string, { columns, data }: Layout): Log | undefined {
  const list = columns.find(
    (column) => /name$/.test(keyOf(column.name)) && LIST_OF_NAMES.test(cellIn(data[0], column)),
  );
  const found = positionColumns(columns).filter(({ prefix }) => `${prefix}name` === keyOf(list?.name ?? ''));
  if (!list || found.length === 0) return undefined;
  const positions = found.sort((a, b) => Number(a.number) - Number(b.number)).map(({ column }) => column);
  const read: JointsIn = (row) => {
    const names = itemsIn(cellIn(row, list));
    const values = found[0].number
      ? positions.map((column) => cellIn(row, column))
      : itemsIn(cellIn(row, positions[0]));
    const { length } = values.filter(Boolean);
    if (length > 0 && length !== names.length)
      throw inputError(`${file}:${row.line}`, `${length} positions for ${names.length} joints`);
    return pairedUp(`${file}:${row.line}`, names, values);
  };
  return { names: [list], positions, read };
}

/** A table as it is meant: where its cells name joints, with a column for each of those. */
export function withLoggedJoints(file: string, layout: Layout): Layout {
  const { line, columns, data } = layout;
  const byKey = new Map(columns.map((column) => [keyOf(column.name), column]));
  if (columns.some(({ name }) => /points\.?0\.positions\.?0$/.test(name)))
    throw inputError(`${file}:${line}`, 'this is a JointTrajectory in one row; echo it as YAML, without -p');
  if (byKey.has('position') && ['axis', 'joint', 'jointname'].some((key) => byKey.get(key)?.hasNumbers === false))
    throw inputError(`${file}:${line}`, 'this table has a row for each axis, but it needs a column for each');
  const log = logOfPairs(file, layout) ?? logOfLists(file, layout);
  if (!log) return layout;

  const { names, positions, read } = log;
  const width = columns[columns.length - 1].index + 1;
  const joints = jointColumns(data, read, (joint) => positions[joint]?.index ?? width + joint - positions.length).map(
    (joint, at) => ({ ...joint, unit: (positions[at] ?? positions[0]).unit }),
  );
  // The rows of another publisher have more or fewer cells, so after the names the header does not hold for them.
  const isUsual = (row: Row): boolean => read(row).size === positions.length;
  const areAlike = joints.length === positions.length && data.every(isUsual);
  const others = columns.filter(
    (column) => !names.includes(column) && !positions.includes(column) && (areAlike || column.index < names[0].index),
  );
  return {
    ...layout,
    columns: [...others, ...joints].sort((a, b) => a.index - b.index),
    jointsIn: read,
    check(row) {
      if (areAlike && isUsual(row)) layout.check?.(row);
    },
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
