import type { Waypoint } from '@typev/waypoints';
import { inputError, quote, type Note } from '../errors.js';
import type { Job } from '../job.js';
import { cellValue, detectDecimalMark, type Cell, type DecimalMark } from './cell-numbers.js';
import { keyOf, truthOf } from './entry.js';
import { parseGrid, type Row } from './grid.js';
import { matchJoints } from './joint-names.js';
import type { LimitSet } from './limit-set.js';
import { limitsOfAxes } from './limits.js';
import { chooseAxes, unitFactor } from './table-axes.js';
import { findLayout, type Column } from './table-layout.js';

export interface TableOptions {
  delimiter?: string;
  decimal?: DecimalMark;
  note: Note;
}

const cellOf = ({ cells, line }: Row, column: Column | undefined, name: string): Cell => ({
  text: (column && cells[column.index]) ?? '',
  line,
  column: name,
});

/** What the columns "stop" and "dwell" ask of a row, if anything. */
function pauseOf(file: string, stopCell: Cell, dwellCell: Cell, mark: DecimalMark): Partial<Waypoint> | undefined {
  const stop = stopCell.text ? truthOf(stopCell.text) : false;
  if (stop === undefined)
    throw inputError(`${file}:${stopCell.line}`, `${quote(stopCell.text)} in column stop is not yes or no`);
  const dwell = dwellCell.text ? cellValue(file, dwellCell, mark) : 0;
  return dwell !== 0 ? { dwell } : stop ? { stop } : undefined;
}

/** A table of positions: from rest at the first row, through the others, to rest at the last. */
export function readTable(file: string, text: string, set: LimitSet, options: TableOptions): Job {
  const { note } = options;
  const grid = parseGrid(file, text, options.delimiter);
  const namesJoints = (words: string[]): boolean => matchJoints(words, set).some((joint) => joint >= 0);
  const { line, columns, data } = findLayout(file, grid, namesJoints, note);
  const header = `${file}:${line}`;
  const [stop, dwell] = ['stop', 'dwell'].map((name) => columns.find((column) => keyOf(column.name) === name));
  if (!/^(s|sec)$/i.test(dwell?.unit ?? 's')) throw inputError(header, `dwell must be in seconds, not ${dwell?.unit}`);
  const axes = chooseAxes(
    header,
    columns.filter((column) => column !== stop && column !== dwell),
    set,
    note,
  );
  const factors = axes.map((axis) => unitFactor(header, axis, set, note));

  const cells = data.map((row) => axes.map(({ column, name }) => cellOf(row, column, name)));
  const dwells = data.map((row) => cellOf(row, dwell, 'dwell'));
  const mark = options.decimal ?? detectDecimalMark(file, [...cells.flat(), ...dwells], grid.delimiter);
  const points = cells.map((row) => row.map((cell, dof) => cellValue(file, cell, mark) * factors[dof]));
  const pauses = data.map((row, at) => pauseOf(file, cellOf(row, stop, 'stop'), dwells[at], mark));

  const last = data.length - 1;
  const placeOfRow = (row: number): string => `${file}:${data[row].line}`;
  if (last === 0) throw inputError(placeOfRow(0), 'one row of positions, but a start and a target are needed');
  for (const end of [0, last])
    if (pauses[end]?.dwell) note(`${placeOfRow(end)}: a dwell at the start or the target is left out`);
  const waypoints = points.map((position, row) => (pauses[row] ? { position, ...pauses[row] } : position));
  return {
    problem: {
      currentPosition: points[0],
      ...(last > 1 && { intermediatePositions: waypoints.slice(1, last) }),
      targetPosition: points[last],
      ...limitsOfAxes(
        set,
        axes.map(({ joint }) => joint),
        note,
      ),
    },
    axisNames: axes.map(({ name }) => name),
    placeOf(field = '', index) {
      if (field === 'currentPosition' || field === 'targetPosition')
        return placeOfRow(field === 'currentPosition' ? 0 : last);
      if (index !== undefined) return placeOfRow(index + 1);
      return /^(min|max)(?!Position)/.test(field) ? set.origin : file;
    },
  };
}
