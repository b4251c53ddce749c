import { firstGiven } from '../../arm/options.js';
import { inputError, SILENT } from '../../errors.js';
import type { Job } from '../../job.js';
import { followsPath } from '../../planning/solve.js';
import { namesPosition } from '../../poses/columns.js';
import { holdsPoses } from '../../poses/detect.js';
import { OF_POSES } from '../../poses/options.js';
import { jobOfPoses, type PoseOptions } from '../../poses/poses-job.js';
import { keyOf } from '../entry.js';
import { checkSize } from '../size.js';
import { chooseAxes } from './axes.js';
import { looksLikeNumber } from './cell-numbers.js';
import type { Sheet } from './cells.js';
import { isLabel, roleOf } from './column-roles.js';
import { layoutOfEcho } from './echo-layout.js';
import { isRow, parseGrid, type Grid } from './grid.js';
import { findLayout, splitUnit, type Layout } from './layout.js';
import { checkUnnamedText, withLoggedJoints } from './logs.js';
import { RowReader } from './row-reader.js';
import { writtenUnit, type UnitOptions } from './units.js';
import { withYaskawaWrist } from './yaskawa.js';

export interface TableOptions extends PoseOptions, UnitOptions {
  delimiter?: string;
  /** For a caller that plans the points itself: it needs no limits here, and gets no poses. */
  isOnlyRead?: boolean;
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
export function survey(file: string, grid: Grid, options: TableOptions): Sheet {
  const layout =
    layoutOfEcho(file, grid, options.note) ??
    withLoggedJoints(
      file,
      findLayout(file, grid, (words) => isHeader(words, grid, options), options.note),
    );
  checkUnnamedText(file, layout, options);
  return { ...sheetOf(file, layout), delimiter: grid.delimiter, comment: bareNames(grid.comment?.cells ?? []) };
}

function sheetOf(file: string, layout: Layout): Sheet {
  const columns = withYaskawaWrist(layout.columns);
  const header = `${file}:${layout.line}`;
  const [stop, dwell] = ['stop', 'dwell'].map((name) =>
    columns.find((column) => !column.role && keyOf(column.name) === name),
  );
  const unit = (dwell && writtenUnit(dwell)) ?? 's';
  if (!/^(s|sec)$/i.test(unit)) throw inputError(header, `dwell must be in seconds, not ${unit}`);
  const others = columns.filter((column) => column !== stop && column !== dwell);
  return {
    file,
    header,
    data: layout.data,
    delimiter: ',',
    stop,
    dwell,
    label: others.find(isLabel),
    columns: others,
    comment: [],
    check: (row) => layout.check?.(row),
    jointsIn: layout.jointsIn,
  };
}

function checkedSheet(file: string, lines: readonly string[], options: TableOptions): Sheet {
  const grid = parseGrid(file, lines, options.delimiter);
  if (grid.fault) throw grid.fault.error;
  const sheet = survey(file, grid, options);
  sheet.data.forEach(sheet.check);
  return sheet;
}

/** Refuses a table that is too large, before all of it is split into cells. */
function checkLength(file: string, lines: readonly string[], given: TableOptions): void {
  const options = { ...given, ...SILENT };
  const head = lines.slice(0, lines.findIndex(isRow) + HEAD_LINES);
  const { header, data, columns } = checkedSheet(file, head, options);
  const arePoses = !options.isOnlyRead && holdsPoses(header, columns, options);
  const { length } = arePoses ? columns : chooseAxes(header, columns, false, options);
  const rows = lines.slice(data[0].line - 1).filter(isRow).length;
  // A path counts its two ends among its points.
  checkSize(file, rows, length, 'rows', arePoses || followsPath(options) ? 0 : 2);
}

function jobOfSheet(sheet: Sheet, options: TableOptions): Job {
  if (!sheet.jointsIn && !options.isOnlyRead && holdsPoses(sheet.header, sheet.columns, options))
    return jobOfPoses(sheet, options);
  const reader = new RowReader(sheet, options);
  const stations = reader.gathered(sheet.data.map((row) => reader.read(row)));
  const job = reader.job(stations);
  for (const end of [stations[0], stations[stations.length - 1]]) reader.leaveOutDwell(end);
  return job;
}

/** A table of positions or of poses: from rest at the first row, through the others, to rest at the last. */
export function readTable(file: string, text: string, options: TableOptions): Job {
  const lines = text.split('\n');
  if (text.length > LONG_TEXT) checkLength(file, lines, options);
  return jobOfSheet(checkedSheet(file, lines, options), options);
}

/** The same for a table that JSON or YAML holds, whose numbers have a decimal point. */
export const readLayout = (file: string, layout: Layout, options: TableOptions): Job =>
  jobOfSheet(sheetOf(file, layout), { ...options, decimal: 'point' });
