import { CsvError, parse } from 'csv-parse/sync';
import { inputError, type CliError } from '../../errors.js';
import { looksLikeNumber } from './cell-numbers.js';

/** A row of a table that is not empty, with its cells trimmed. */
export interface Row {
  line: number;
  cells: string[];
}

/** The rows of some lines, as far as they can be split. */
export interface Rows {
  rows: Row[];
  /** Why they end early. A quotation mark that `isOpen` may be closed by a later line. */
  fault?: { line: number; isOpen: boolean; error: CliError };
}

export interface Grid extends Rows {
  /** The last comment above the first row. NumPy writes a header that way. */
  comment?: Row;
  delimiter: string;
}

const LINES_TO_INSPECT = 200;
const COMMENT = /^\s*"?(#( |$)|\/\/)/;
const DECLARED_DELIMITER = /^"?sep=(.)"?\s*$/i;

/** In "1,<tab>2" and "1,2<tab>" the tab is only padding. */
const SEPARATING_TAB = /[^,;\s] *\t\s*[^,;\s]|^[^,;\t]*\t[^,;]*$/;
/** What a split at commas leaves in the middle of "0,5 1,5". */
const BETWEEN_DECIMAL_COMMAS = /^[+-]?\d+ +[+-]?\d+$/;

/** The first of tab, semicolon, comma and space that sets off a number in most rows. A comma may be in a number. */
function detectDelimiter(lines: string[]): string {
  const sample = lines
    .map((line) => line.replace(/"([^"]*)"/g, (_, quoted: string) => (looksLikeNumber(quoted) ? '0' : 'x')))
    .filter((line) => line.split(/[;,\s]/).some(looksLikeNumber));
  const separates = (line: string, delimiter: string): boolean => {
    const cells = (delimiter === ' ' ? line.trim() : line).split(delimiter);
    if (delimiter === ',' && cells.some((cell) => BETWEEN_DECIMAL_COMMAS.test(cell))) return false;
    return cells.length > 1 && cells.some(looksLikeNumber) && (delimiter !== '\t' || SEPARATING_TAB.test(line));
  };
  const fits = (delimiter: string): boolean =>
    sample.filter((line) => separates(line, delimiter)).length * 2 >= sample.length;
  return ['\t', ';', ',', ' '].find(fits) ?? ',';
}

/** Whether a line is a row with a number in it, as far as a glance can tell. */
export const isRow = (line: string): boolean => /\d/.test(line) && !COMMENT.test(line);

const withoutComment = (line: string): string => (COMMENT.test(line) ? '' : line);

/** Splits lines into rows and cells, of which the first is line `first`. Blank rows and comments are left out. */
export function splitRows(file: string, textLines: readonly string[], delimiter: string, first = 1): Rows {
  const kept = textLines.map(withoutComment);
  const lines = delimiter === ' ' ? kept.map((line) => line.trim().replace(/\s+/g, ' ')) : kept;
  const rows: Row[] = [];
  let line = first;
  try {
    parse(lines.join('\n'), {
      delimiter,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      ltrim: delimiter !== '\t' && delimiter !== ' ',
      on_record: (record: string[], context) => {
        const cells = record.map((cell) =>
          cell
            .replaceAll('\0', '')
            .trim()
            .replace(/^"(.*)"$/, '$1'),
        );
        if (cells.some(Boolean)) rows.push({ line, cells });
        line = first + context.lines;
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const isOpen = error.code === 'CSV_QUOTE_NOT_CLOSED';
    const cause = isOpen ? 'a quotation mark is never closed' : error.message;
    return { rows, fault: { line, isOpen, error: inputError(`${file}:${line}`, cause) } };
  }
  return { rows };
}

/** The rows of a table from its first line on, with the delimiter that they show. */
export function parseGrid(file: string, textLines: readonly string[], given?: string): Grid {
  const all = [...textLines];
  const declared = DECLARED_DELIMITER.exec(all[0])?.[1];
  if (declared) all[0] = '';
  const delimiter = given ?? declared ?? detectDelimiter(all.slice(0, LINES_TO_INSPECT).map(withoutComment));
  const { rows, fault } = splitRows(file, all, delimiter);
  const commentLine =
    all
      .slice(0, rows[0]?.line)
      .map((above) => COMMENT.test(above))
      .lastIndexOf(true) + 1;
  const words = all[commentLine - 1]
    ?.replace(COMMENT, '')
    .trim()
    .split(delimiter === ' ' ? /\s+/ : delimiter);
  return { rows, fault, delimiter, comment: words && { line: commentLine, cells: words.map((word) => word.trim()) } };
}
