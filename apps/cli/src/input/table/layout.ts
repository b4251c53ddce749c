import { inputError, quote, type Note } from '../../errors.js';
import { looksLikeNumber } from './cell-numbers.js';
import { cleanName } from '../entry.js';
import type { Grid, Row } from './grid.js';

export interface Column {
  /** Where it stands in a row. */
  index: number;
  /** Empty without a header. */
  name: string;
  unit?: string;
  hasNumbers: boolean;
  /** What it holds, whatever its name sounds like. 'logged' is the position of a joint that the rows name. */
  role?: 'position' | 'logged' | 'time';
}

export interface Layout {
  /** The header's line, or else the first row's. */
  line: number;
  columns: Column[];
  data: Row[];
  /** The indices of the columns that are left out, since they have text and no name. */
  unnamedText: number[];
  /** Throws for a row of data that does not fit. */
  check?(row: Row): void;
  /** Of a log, whose rows name their joints. */
  jointsIn?(row: Row): Map<string, string>;
}

const ROWS_TO_INSPECT = 200;
const UNIT_CELL =
  /^(?:[[(](.*)[\])]|(rad(?:ians?)?|deg(?:rees?)?|°|[mcµ]?m|[mnuµ]?s|sec|-|%|units?|\S+\/s\S{0,2}|n[ ·]?m))$/i;
const NAME_WITH_UNIT = /^(.+?)(?:\s*[[(]([^[(]+)[\])]|[\s_/]+(rad|deg|°|mm))$/i;
export const MISSING_VALUE = /^(#.+|[+-]?inf(inity)?|nan|n\/?a|null|none|\?+)$/i;
const SUMMARY_LABEL = /^((grand |sub)?totals?|sum|summe|gesamt|average|mean):?$/i;

const filled = (row: Row): string[] => row.cells.filter(Boolean);
const numberCount = (row: Row): number => row.cells.filter(looksLikeNumber).length;
const isUnitRow = (row: Row): boolean => filled(row).every((cell) => UNIT_CELL.test(cell));

/** Right below a header, a row that is half units is one of units, though the others are not known. */
function isUnitsBelow(row: Row, above: Row | undefined): boolean {
  const cells = filled(row);
  if (!above || numberCount(above) + numberCount(row) > 0 || filled(above).length < cells.length) return false;
  const units = cells.filter((cell) => UNIT_CELL.test(cell));
  return 2 * units.length >= cells.length && units.some((unit) => unit !== '-');
}

export function splitUnit(cell: string): { name: string; unit?: string } {
  // In q[0] the brackets hold an index.
  if (/\S\[\d+\]$/.test(cell)) return { name: cleanName(cell) };
  const [, name = cell, bracketed, bare] = NAME_WITH_UNIT.exec(cell) ?? [];
  return { name: cleanName(name), unit: bracketed ?? bare };
}

/** How many numbers a row of data has: the count that is most common, the greater one in a tie. */
function usualNumberCount(rows: Row[]): number {
  const tally = new Map<number, number>();
  for (const count of rows.map(numberCount)) if (count > 0) tally.set(count, (tally.get(count) ?? 0) + 1);
  return [...tally].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}

/**
 * The header is the last row of words above the first complete row of numbers. Whatever follows it is data, so
 * that a damaged first waypoint is reported and never skipped as a title.
 */
function findHeader(rows: Row[], width: number, firstComplete: number): Row | undefined {
  const isWords = (row: Row): boolean =>
    numberCount(row) === 0 && !filled(row).some((cell) => MISSING_VALUE.test(cell));
  const candidates = rows
    .slice(0, firstComplete)
    .filter((row, at) => isWords(row) && !isUnitRow(row) && !isUnitsBelow(row, rows[at - 1]));
  const widest = Math.max(0, ...candidates.map((row) => filled(row).length));
  const header = candidates.filter((row) => filled(row).length >= Math.min(width, widest)).pop();
  // One cell above several columns is a title. But one word above two may head a column with decimal commas.
  const isTitle = header && widest === 1 && (width > 2 || (width === 2 && filled(header)[0].includes(' ')));
  return isTitle ? undefined : header;
}

/**
 * Finds the header, the units and the data among the rows. `isHeader` says whether the words of a comment name columns.
 */
export function findLayout(file: string, grid: Grid, isHeader: (words: string[]) => boolean, note: Note): Layout {
  const { rows, comment } = grid;
  const head = rows.slice(0, ROWS_TO_INSPECT);
  const width = usualNumberCount(head);
  if (width === 0) throw inputError(file, 'there are no rows of numbers in it; a table needs a start and a target');

  const firstComplete = head.findIndex((row) => numberCount(row) >= width);
  const fits = comment && comment.cells.length >= filled(head[firstComplete]).length;
  const commented = fits && isHeader(comment.cells) ? comment : undefined;
  const header = findHeader(head, width, firstComplete) ?? commented;
  const isTitle = (row: Row): boolean => numberCount(row) === 0 && filled(row).length < width;
  const start = header ? rows.findIndex((row) => row.line > header.line) : rows.findIndex((row) => !isTitle(row));
  const units = header && (isUnitRow(rows[start]) || isUnitsBelow(rows[start], header)) ? rows[start] : undefined;
  const data = rows.slice(units ? start + 1 : start);
  const line = header?.line ?? data[0].line;
  if (rows[0].line < line) note(`${file}: the table starts on line ${line}; the text above it is skipped`);

  const { cells } = header ?? data[0];
  const check = (row: Row): void => {
    const total = row.cells.find((cell) => SUMMARY_LABEL.test(cell));
    if (total) throw inputError(`${file}:${row.line}`, `the row ${quote(total)} sums up the others; remove it`);
    if (row.cells.slice(cells.length).some(Boolean)) {
      const fix = grid.delimiter === ',' ? '; with decimal commas, separate cells by semicolons or tabs' : '';
      throw inputError(`${file}:${row.line}`, `${row.cells.length} cells, but line ${line} has ${cells.length}${fix}`);
    }
  };

  const columns = cells.map((cell, index): Column => {
    const { name, unit } = splitUnit(header ? cell : '');
    const below = UNIT_CELL.exec(units?.cells[index] ?? '');
    const hasNumbers = data.some((row) => looksLikeNumber(row.cells[index] ?? ''));
    return { index, name, unit: unit ?? below?.[1] ?? (units?.cells[index] || undefined), hasNumbers };
  });
  const isKept = ({ name, hasNumbers }: Column): boolean => hasNumbers || name !== '';
  const unnamedText = columns.flatMap((column) =>
    !isKept(column) && data.some((row) => row.cells[column.index]) ? column.index : [],
  );
  return { line, columns: columns.filter(isKept), data, unnamedText, check };
}
