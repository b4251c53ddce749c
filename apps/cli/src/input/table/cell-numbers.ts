import { inputError, quote } from '../../errors.js';
import { asciiNumber, PLAIN_NUMBER } from '../entry.js';

export type DecimalMark = 'point' | 'comma';

export interface Cell {
  text: string;
  line: number;
  column: string;
}

/** The thousands of 1,234.5 and 1 234,5 and 1'234.5; a number never starts with a group of zeros. */
const GROUPED = {
  point: /^[+-]?[1-9]\d{0,2}([,\s'’]\d{3})+(\.\d*)?$/,
  comma: /^[+-]?[1-9]\d{0,2}([.\s'’]\d{3})+(,\d*)?$/,
};

/** The value of a cell if it is written with the given decimal mark, or else NaN. */
function valueWith(text: string, mark: DecimalMark): number {
  if (mark === 'point' && PLAIN_NUMBER.test(text)) return Number(text);
  // Spreadsheets can write a negative number as (1.5) or 1.5-.
  const signed = asciiNumber(text).replace(/^\(([^+-]+)\)$|^([^+-]+)-$/, '-$1$2');
  const ungrouped = GROUPED[mark].test(signed)
    ? signed.replace(mark === 'point' ? /[,\s'’]/g : /[.\s'’]/g, '')
    : signed;
  if (mark === 'comma' && ungrouped.includes('.')) return NaN;
  const plain = mark === 'comma' ? ungrouped.replace(',', '.') : ungrouped;
  return PLAIN_NUMBER.test(plain) ? Number(plain) : NaN;
}

export function looksLikeNumber(text: string): boolean {
  return !Number.isNaN(valueWith(text, 'point')) || !Number.isNaN(valueWith(text, 'comma'));
}

/**
 * The decimal mark that the cells show. 1,571 is not proof of either, and a mistake would be one of a factor of
 * 1000, so such a cell passes only if its own mark is known to be the decimal one, or others show their thousands.
 */
export class DecimalMarks {
  private readonly proof: Partial<Record<DecimalMark, Cell>> = {};
  private readonly doubtful: Partial<Record<DecimalMark, Cell>> = {};
  private showsThousands = false;
  /** A doubtful cell that has been read with a decimal point. */
  private trusted: Cell | undefined;

  constructor(
    private readonly file: string,
    private readonly delimiter: string,
  ) {}

  /** The mark of these cells, and of all that were given before. */
  of(cells: Iterable<Cell>): DecimalMark {
    const { file, proof, doubtful } = this;
    for (const cell of cells) if (/[.,]/.test(cell.text)) this.see(cell);
    if (proof.point && proof.comma) {
      const [first, second] = [proof.point, proof.comma].sort((a, b) => a.line - b.line);
      const cause = `${quote(second.text)} and ${quote(first.text)} on line ${first.line} have different decimal marks`;
      throw inputError(`${file}:${second.line}`, `${cause}; use one of them throughout`);
    }
    const mark = proof.comma ? 'comma' : 'point';
    // Semicolons separate cells where the comma is the decimal mark, so there 1.571 needs proof too.
    const unproven = !proof[mark] && this.delimiter === ';' ? doubtful.point : undefined;
    const belied = proof.comma && this.trusted;
    const unsure = this.showsThousands ? belied : (doubtful[mark === 'point' ? 'comma' : 'point'] ?? unproven);
    if (mark === 'point') this.trusted = doubtful.point;
    if (!unsure) return mark;
    const readings = `${valueWith(unsure.text, 'point')} or ${valueWith(unsure.text, 'comma')}`;
    const cause = `${quote(unsure.text)} in column ${unsure.column} can be ${readings}`;
    throw inputError(`${file}:${unsure.line}`, `${cause}; pass --decimal point or --decimal comma`);
  }

  private see(cell: Cell): void {
    const asPoint = !Number.isNaN(valueWith(cell.text, 'point'));
    const asComma = !Number.isNaN(valueWith(cell.text, 'comma'));
    if (asPoint && asComma) this.doubtful[cell.text.includes('.') ? 'point' : 'comma'] ??= cell;
    else if (asPoint || asComma) {
      this.proof[asPoint ? 'point' : 'comma'] ??= cell;
      this.showsThousands ||= /[.,].*[.,]/.test(cell.text);
    }
  }
}

export function cellValue(file: string, { text, line, column }: Cell, mark: DecimalMark): number {
  const value = valueWith(text, mark);
  if (Number.isFinite(value)) return value;
  const expected = looksLikeNumber(text) && Number.isNaN(value) ? `a number with a decimal ${mark}` : 'a finite number';
  const cause = text ? `${quote(text)} in column ${column} is not ${expected}` : `column ${column} is empty`;
  throw inputError(`${file}:${line}`, cause);
}
