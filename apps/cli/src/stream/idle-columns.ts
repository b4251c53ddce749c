import { CliError, inputError, quote, SILENT } from '../errors.js';
import { chooseAxes, type AxisOptions } from '../input/table/axes.js';
import { looksLikeNumber } from '../input/table/cell-numbers.js';
import type { Sheet } from '../input/table/cells.js';
import type { Row } from '../input/table/grid.js';
import type { Column } from '../input/table/layout.js';
import { called } from '../input/table/pick-columns.js';

/** Watches the columns that have no number in the head of a table. With one, they might have been axes. */
export class IdleColumns {
  /** The columns in which a number changes nothing: their indices, or in a log their names. */
  private readonly settled: Set<number | string | undefined>;

  constructor(
    private readonly sheet: Sheet,
    private readonly dofs: number,
    private readonly options: AxisOptions,
  ) {
    const { columns, stop, dwell } = sheet;
    this.settled = new Set(
      [...columns.filter(({ hasNumbers }) => hasNumbers), stop, dwell].map((own) =>
        own?.role === 'logged' ? own.name : own?.index,
      ),
    );
  }

  check(row: Row): void {
    const { columns, jointsIn } = this.sheet;
    for (const [key, text] of jointsIn?.(row) ?? row.cells.entries()) {
      if (this.settled.has(key) || !looksLikeNumber(text)) continue;
      const column: Column =
        typeof key === 'string'
          ? { index: Infinity, name: key, role: 'logged', hasNumbers: true }
          : { index: key, name: '', ...columns.find((own) => own.index === key), hasNumbers: true };
      if (!this.isLeftOut(column)) {
        const cause = `${quote(text)} is the first number in the column ${called(column)}, which is not planned`;
        throw inputError(
          `${this.sheet.file}:${row.line}`,
          `${cause}; if it is no axis, choose the others with --columns`,
        );
      }
      this.settled.add(key);
    }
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
