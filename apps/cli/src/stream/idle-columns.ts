import { CliError, inputError, quote, SILENT } from '../errors.js';
import { chooseAxes, type AxisOptions } from '../input/table/axes.js';
import { looksLikeNumber } from '../input/table/cell-numbers.js';
import type { Sheet } from '../input/table/cells.js';
import type { Row } from '../input/table/grid.js';
import type { Column } from '../input/table/layout.js';
import { called } from '../input/table/pick-columns.js';

/** Watches the columns that have no number in the head of a table. With one, they might have been axes. */
export class IdleColumns {
  /** The indices of the columns in which a number changes nothing. */
  private readonly settled: Set<number | undefined>;

  constructor(
    private readonly sheet: Sheet,
    private readonly dofs: number,
    private readonly options: AxisOptions,
  ) {
    const { columns, stop, dwell } = sheet;
    this.settled = new Set([...columns.filter(({ hasNumbers }) => hasNumbers), stop, dwell].map((own) => own?.index));
  }

  check({ line, cells }: Row): void {
    const { file, columns } = this.sheet;
    cells.forEach((text, index) => {
      if (this.settled.has(index) || !looksLikeNumber(text)) return;
      const column = { index, name: '', ...columns.find((own) => own.index === index), hasNumbers: true };
      if (!this.isLeftOut(column)) {
        const cause = `${quote(text)} is the first number in the column ${called(column)}, which is not planned`;
        throw inputError(`${file}:${line}`, `${cause}; if it is no axis, choose the others with --columns`);
      }
      this.settled.add(index);
    });
  }

  private isLeftOut(column: Column): boolean {
    const { header, columns } = this.sheet;
    const all = [...columns.filter(({ index }) => index !== column.index), column].sort((a, b) => a.index - b.index);
    try {
      const axes = chooseAxes(header, all, false, { ...this.options, ...SILENT });
      return axes.length === this.dofs && axes.every((axis) => axis.column !== column);
    } catch (error) {
      if (error instanceof CliError) return false;
      throw error;
    }
  }
}
