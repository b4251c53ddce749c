// "ros2 topic echo --csv" writes a JointState without a header, its fields one after another: the seconds and
// nanoseconds of the stamp, the frame, the names, positions, velocities and efforts. An empty list is an empty cell.
import type { Note } from '../../errors.js';
import { looksLikeNumber } from './cell-numbers.js';
import type { Grid, Row } from './grid.js';
import { jointColumns } from './joint-states.js';
import { jointsInCells } from './logs.js';
import type { Layout } from './layout.js';

/** Stamps and counters. With --include-message-info there are more of them, and those that are unknown are "None". */
const STAMP = /^(\d+(\.0+)?|None)$/;
const FEWEST_STAMPS = 2;
const ROWS_TO_INSPECT = 200;
const isValue = (cell: string): boolean => looksLikeNumber(cell) || /^-?(nan|inf)$/.test(cell);

/** How many joints the cells after the frame are for, or 0 if they are no JointState. */
function jointCount(cells: readonly string[]): number {
  const filled = cells.filter(Boolean);
  const words = filled.findIndex(isValue);
  // Names may be numbers too. Then only the empty cells tell how many lists there are.
  const lists = words > 0 ? filled.length / words : 4 - (cells.length - filled.length);
  const count = filled.length / lists;
  const fits = [2, 3, 4].includes(lists) && Number.isInteger(count) && filled.slice(count).every(isValue);
  const names = cells.slice(0, count);
  const areNames = words > 0 || (count > 1 && names.every((name) => /^\d+$/.test(name)));
  return fits && areNames && names.every(Boolean) && new Set(names).size === count ? count : 0;
}

/** Where the frame stands and which joints follow, if a row is a JointState whose names recur. */
function shapeOf({ cells }: Row, rows: readonly Row[]): { frame: number; names: string[] } | undefined {
  const frame = cells.findIndex((cell) => !STAMP.test(cell));
  const count = frame >= FEWEST_STAMPS && !isValue(cells[frame]) ? jointCount(cells.slice(frame + 1)) : 0;
  if (count === 0) return undefined;
  const namesOf = (row: readonly string[]): string[] => row.slice(frame + 1, frame + 1 + count).sort();
  const alike = rows.filter((row) => namesOf(row.cells).join() === namesOf(cells).join()).length;
  // Another publisher's rows may lie between. But numbers are only names if they never change.
  const names = namesOf(cells);
  return alike >= (names.some(isValue) ? Math.max(2, rows.length) : 2) ? { frame, names } : undefined;
}

/** The layout of such a log. Undefined for any other table. */
export function layoutOfEcho(file: string, { rows }: Grid, note: Note): Layout | undefined {
  const start = rows.findIndex(({ cells }) => cells.some(looksLikeNumber));
  // A row of several words above the numbers is a header, and has the say.
  if (start < 0 || rows.slice(0, start).some(({ cells }) => cells.filter(Boolean).length > FEWEST_STAMPS))
    return undefined;
  const data = rows.slice(start);
  // Any of the first rows will do, so that a damaged one is reported, and does not turn the stamps into axes.
  const head = data.slice(0, ROWS_TO_INSPECT);
  const shape = head.map((row) => shapeOf(row, head)).find(Boolean);
  if (!shape) return undefined;

  const { frame, names } = shape;
  note(`${file} is read as a JointState from "ros2 topic echo --csv": only the positions, under the names in its rows`);
  const jointsIn = jointsInCells(file, frame + 1, names, data);
  const columns = jointColumns(data, jointsIn, (joint) => frame + 1 + names.length + joint);
  return { line: data[0].line, data, columns, unnamedText: [], jointsIn };
}
