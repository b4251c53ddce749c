import type { Waypoint } from '@typev/waypoints';
import { inputError, quote } from '../../errors.js';
import { truthOf } from '../entry.js';
import { cellValue, type Cell, type DecimalMark } from './cell-numbers.js';
import type { Row } from './grid.js';
import type { JointsIn } from './joint-states.js';
import type { Column } from './layout.js';

/** The rows of a table and its columns, before it is known whether they are joints or poses. */
export interface Sheet {
  file: string;
  /** The header's place. */
  header: string;
  data: Row[];
  delimiter: string;
  /** The words of a comment above the rows. */
  comment: string[];
  /** All but `stop` and `dwell`. */
  columns: Column[];
  stop?: Column;
  dwell?: Column;
  label?: Column;
  /** Throws for a row of data that does not fit the layout. */
  check(row: Row): void;
  jointsIn?: JointsIn;
}

export const cellOf = ({ cells, line }: Row, column: Column | undefined, name: string): Cell => ({
  text: (column && cells[column.index]) ?? '',
  line,
  column: name,
});

/** An empty cell says no. */
export function isYes(file: string, { text, line, column }: Cell): boolean {
  const truth = text ? truthOf(text) : false;
  if (truth === undefined) throw inputError(`${file}:${line}`, `${quote(text)} in column ${column} is not yes or no`);
  return truth;
}

/** What the columns "stop" and "dwell" ask of a row, if anything. */
export function pauseOf(
  file: string,
  stopCell: Cell,
  dwellCell: Cell,
  mark: DecimalMark,
): Pick<Waypoint, 'stop' | 'dwell'> | undefined {
  const stop = isYes(file, stopCell);
  const dwell = dwellCell.text ? cellValue(file, dwellCell, mark) : 0;
  return dwell !== 0 ? { dwell } : stop ? { stop } : undefined;
}
