import type { Waypoint } from '@typev/waypoints';
import { inputError, quote, type Messages } from '../../errors.js';
import type { Job } from '../../job.js';
import { followsPath, type SolveOptions } from '../../planning/solve.js';
import { keyOf, truthOf } from '../entry.js';
import { checkSize } from '../size.js';
import { chooseAxes, type AxisOptions } from './axes.js';
import { cellValue, detectDecimalMark, looksLikeNumber, type Cell, type DecimalMark } from './cell-numbers.js';
import { isLabel, roleOf } from './column-roles.js';
import { layoutOfEcho } from './echo-layout.js';
import { isRow, parseGrid, type Grid, type Row } from './grid.js';
import { findLayout, type Column } from './layout.js';
import { checkUnnamed, checkUnnamedText, columnsOfLog } from './logs.js';
import { jobOfPoints } from './points-job.js';
import type { UnitOptions } from './units.js';

export interface TableOptions extends AxisOptions, UnitOptions, SolveOptions, Messages {
  delimiter?: string;
  decimal?: DecimalMark;
}

/** Enough lines to tell where the rows start and which columns are axes. */
const HEAD_LINES = 500;
/** A shorter text has room for neither too many rows nor too many positions. */
const LONG_TEXT = 2_000_000;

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

/** Whether the words of a comment head the columns. Between spaces they may be a sentence, where any word can occur. */
function isHeader(words: readonly string[], { rows, delimiter }: Grid, { limits }: TableOptions): boolean {
  if (limits.knowsAny(words.filter((word) => !looksLikeNumber(word)))) return true;
  const isName = (word: string): boolean => !/\s/.test(word.replace(/\s*[[(].*/, ''));
  const isList = words.length > 1 && words.length === rows[0].cells.length && words.every(isName);
  return (
    isList && (delimiter === ' ' ? words.slice(0, 1) : words).some((name) => name && roleOf({ name, hasNumbers: true }))
  );
}

/** The rows of a table, and what its columns are. */
function survey(file: string, lines: readonly string[], options: TableOptions) {
  const grid = parseGrid(file, lines, options.delimiter);
  const layout =
    layoutOfEcho(file, grid, options.note) ??
    findLayout(file, grid, (words) => isHeader(words, grid, options), options.note);
  checkUnnamedText(file, layout, options);
  const columns = columnsOfLog(file, layout);
  const header = `${file}:${layout.line}`;
  const [stop, dwell] = ['stop', 'dwell'].map((name) => columns.find((column) => keyOf(column.name) === name));
  if (!/^(s|sec)$/i.test(dwell?.unit ?? 's')) throw inputError(header, `dwell must be in seconds, not ${dwell?.unit}`);
  const others = columns.filter((column) => column !== stop && column !== dwell);
  return {
    header,
    data: layout.data,
    delimiter: grid.delimiter,
    stop,
    dwell,
    label: others.find(isLabel),
    axes: chooseAxes(header, others, false, options),
  };
}

/** A table of positions: from rest at the first row, through the others, to rest at the last. */
export function readTable(file: string, text: string, options: TableOptions): Job {
  const lines = text.split('\n');
  if (text.length > LONG_TEXT) {
    const { data, axes } = survey(file, lines.slice(0, lines.findIndex(isRow) + HEAD_LINES), {
      ...options,
      note: () => undefined,
      warn: () => undefined,
    });
    // A path counts its two ends among its points.
    checkSize(
      file,
      lines.slice(data[0].line - 1).filter(isRow).length,
      axes.length,
      'rows',
      followsPath(options) ? 0 : 2,
    );
  }
  const { header, data, delimiter, stop, dwell, label, axes } = survey(file, lines, options);
  const cells = data.map((row) => axes.map(({ column, name }) => cellOf(row, column, name)));
  const dwells = data.map((row) => cellOf(row, dwell, 'dwell'));
  const mark = options.decimal ?? detectDecimalMark(file, [...cells.flat(), ...dwells], delimiter);
  const positions = cells.map((row) => row.map((cell) => cellValue(file, cell, mark)));
  const pauses = data.map((row, at) => pauseOf(file, cellOf(row, stop, 'stop'), dwells[at], mark));

  const last = data.length - 1;
  const rowLines = data.map(({ line }) => line);
  const placeOf = (row: number): string => `${file}:${rowLines[row]}`;
  if (last === 0) throw inputError(placeOf(0), 'one row of positions, but a start and a target are needed');
  for (const end of [0, last])
    if (pauses[end]?.dwell) options.note(`${placeOf(end)}: a dwell at the start or the target is left out`);
  checkUnnamed(header, axes, positions, options);
  const labels = label && data.map((row) => cellOf(row, label, label.name).text);
  return jobOfPoints({ file, header, axes, positions, pauses, labels, placeOf }, options);
}
