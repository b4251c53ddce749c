import { firstGiven } from '../../arm/options.js';
import { inputError, SILENT } from '../../errors.js';
import type { Job } from '../../job.js';
import { followsPath } from '../../planning/solve.js';
import { namesPosition } from '../../poses/columns.js';
import { holdsPoses, warnOfPosesAsJoints } from '../../poses/detect.js';
import { OF_POSES } from '../../poses/options.js';
import { jobOfPoses, type PoseOptions } from '../../poses/poses-job.js';
import { keyOf } from '../entry.js';
import { checkSize } from '../size.js';
import { chooseAxes } from './axes.js';
import { cellValue, detectDecimalMark, looksLikeNumber } from './cell-numbers.js';
import { cellOf, pauseOf, type Sheet } from './cells.js';
import { isLabel, roleOf } from './column-roles.js';
import { layoutOfEcho } from './echo-layout.js';
import { isRow, parseGrid, type Grid } from './grid.js';
import { findLayout, splitUnit } from './layout.js';
import { checkUnnamed, checkUnnamedText, columnsOfLog } from './logs.js';
import { jobOfPoints } from './points-job.js';
import { writtenUnit, type UnitOptions } from './units.js';

export interface TableOptions extends PoseOptions, UnitOptions {
  delimiter?: string;
}

/** Enough lines to tell where the rows start and which columns are axes. */
const HEAD_LINES = 500;
/** A shorter text has room for neither too many rows nor too many positions. */
const LONG_TEXT = 2_000_000;

const bareNames = (words: readonly string[]): string[] => words.map((word) => splitUnit(word).name);

/** Whether the words of a comment head the columns. Between spaces they may be a sentence, where any word can occur. */
function isHeader(words: readonly string[], { rows, delimiter }: Grid, options: TableOptions): boolean {
  if (firstGiven(options, OF_POSES) && namesPosition(bareNames(words))) return true;
  if (options.limits.knowsAny(words.filter((word) => !looksLikeNumber(word)))) return true;
  const isName = (word: string): boolean => !/\s/.test(word.replace(/\s*[[(].*/, ''));
  const isList = words.length > 1 && words.length === rows[0].cells.length && words.every(isName);
  return (
    isList && (delimiter === ' ' ? words.slice(0, 1) : words).some((name) => name && roleOf({ name, hasNumbers: true }))
  );
}

/** The rows of a table, and what its columns are. */
function survey(file: string, lines: readonly string[], options: TableOptions): Sheet {
  const grid = parseGrid(file, lines, options.delimiter);
  const layout =
    layoutOfEcho(file, grid, options.note) ??
    findLayout(file, grid, (words) => isHeader(words, grid, options), options.note);
  checkUnnamedText(file, layout, options);
  const columns = columnsOfLog(file, layout);
  const header = `${file}:${layout.line}`;
  const [stop, dwell] = ['stop', 'dwell'].map((name) => columns.find((column) => keyOf(column.name) === name));
  const unit = (dwell && writtenUnit(dwell)) ?? 's';
  if (!/^(s|sec)$/i.test(unit)) throw inputError(header, `dwell must be in seconds, not ${unit}`);
  const others = columns.filter((column) => column !== stop && column !== dwell);
  return {
    file,
    header,
    data: layout.data,
    delimiter: grid.delimiter,
    stop,
    dwell,
    label: others.find(isLabel),
    columns: others,
    comment: bareNames(grid.comment?.cells ?? []),
  };
}

/** Refuses a table that is too large, before all of it is split into cells. */
function checkLength(file: string, lines: readonly string[], given: TableOptions): void {
  const options = { ...given, ...SILENT };
  const { header, data, columns } = survey(file, lines.slice(0, lines.findIndex(isRow) + HEAD_LINES), options);
  const arePoses = holdsPoses(header, columns, options);
  const { length } = arePoses ? columns : chooseAxes(header, columns, false, options);
  const rows = lines.slice(data[0].line - 1).filter(isRow).length;
  // A path counts its two ends among its points.
  checkSize(file, rows, length, 'rows', arePoses || followsPath(options) ? 0 : 2);
}

/** A table of positions or of poses: from rest at the first row, through the others, to rest at the last. */
export function readTable(file: string, text: string, options: TableOptions): Job {
  const lines = text.split('\n');
  if (text.length > LONG_TEXT) checkLength(file, lines, options);
  const sheet = survey(file, lines, options);
  const { header, data, delimiter, stop, dwell, label, columns } = sheet;
  if (holdsPoses(header, columns, options)) return jobOfPoses(sheet, options);
  const axes = chooseAxes(header, columns, false, options);
  warnOfPosesAsJoints(header, axes, sheet.comment, options);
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
