import type { Waypoint } from '@typev/waypoints';
import { inputError, listed } from '../../errors.js';
import type { Job } from '../../job.js';
import { warnOfPosesAsJoints } from '../../poses/detect.js';
import type { PoseOptions } from '../../poses/poses-job.js';
import { chooseAxes, type TableAxis } from './axes.js';
import { cellValue, DecimalMarks, type Cell, type DecimalMark } from './cell-numbers.js';
import { cellOf, pauseOf, type Sheet } from './cells.js';
import type { Row } from './grid.js';
import { firstKnown, Gatherer } from './joint-states.js';
import { checkUnnamed } from './logs.js';
import { jobOfPoints } from './points-job.js';
import type { UnitOptions } from './units.js';

/** What a row says, in the table's own units. */
export interface Station {
  line: number;
  position: number[];
  pause?: Pick<Waypoint, 'stop' | 'dwell'>;
  label: string;
}

/** Reads the rows of a table of positions, with the axes and the decimal mark that the rows of a sheet show. */
export class RowReader {
  readonly axes: readonly TableAxis[];
  private readonly marks: DecimalMarks;
  private mark: DecimalMark = 'point';

  constructor(
    private readonly sheet: Sheet,
    private readonly options: PoseOptions & UnitOptions,
  ) {
    const { file, header, data, delimiter } = sheet;
    this.axes = chooseAxes(header, sheet.columns, false, options);
    warnOfPosesAsJoints(header, this.axes, sheet.comment, options);
    this.marks = new DecimalMarks(file, delimiter);
    this.findMark(data);
  }

  /** Takes in what more rows show of the decimal mark. Throws if that is in doubt, or at odds with earlier rows. */
  findMark(rows: readonly Row[]): void {
    this.mark = this.options.decimal ?? this.marks.of(this.numbersIn(rows));
  }

  /** The position is NaN for a joint that the row of a log does not name. */
  read(row: Row): Station {
    const { mark } = this;
    const { file, stop, dwell, label } = this.sheet;
    return {
      line: row.line,
      position: this.positionsIn(row).map((cell) => (cell ? cellValue(file, cell, mark) : NaN)),
      pause: pauseOf(file, cellOf(row, stop, 'stop'), cellOf(row, dwell, 'dwell'), mark),
      label: cellOf(row, label, 'label').text,
    };
  }

  /** The points that some rows make. They differ only in a log of several publishers. */
  gathered(rows: Station[]): Station[] {
    const isPartial = ({ position }: Station): boolean => position.some(Number.isNaN);
    if (!this.sheet.jointsIn || !rows.some(isPartial)) return rows;
    const shared = rows.find((row) => isPartial(row) && !row.position.every(Number.isNaN));
    const others = this.axes.filter((_, dof) => Number.isNaN(shared?.position[dof])).map(({ name }) => name);
    if (shared)
      this.options.note(
        `${this.sheet.file}:${shared.line}: this message lacks ${listed(others)}; ` +
          `messages are joined into points, and a joint stays where it is until its next one`,
      );
    const gatherer = new Gatherer<Station>(firstKnown(rows.map(({ position }) => position)));
    return [...rows.flatMap((row) => gatherer.add(row)), ...gatherer.end()];
  }

  /** From rest at the first row, through the others, to rest at the last. */
  job(stations: readonly Station[]): Job {
    const { sheet, axes, options } = this;
    const { file, header } = sheet;
    const lines = stations.map(({ line }) => line);
    const placeOf = (row: number): string => `${file}:${lines[row]}`;
    if (lines.length === 1) throw inputError(placeOf(0), 'one row of positions, but a start and a target are needed');
    const positions = stations.map(({ position }) => position);
    checkUnnamed(header, axes, positions, options);
    const pauses = stations.map(({ pause }) => pause);
    const labels = sheet.label && stations.map(({ label }) => label);
    return jobOfPoints({ file, header, axes, positions, pauses, labels, placeOf }, options);
  }

  /** Says so if the first or the last row has a dwell. */
  leaveOutDwell({ line, pause }: Station): void {
    if (pause?.dwell) this.options.note(`${this.sheet.file}:${line}: a dwell at the start or the target is left out`);
  }

  private positionsIn(row: Row): (Cell | undefined)[] {
    const joints = this.sheet.jointsIn?.(row);
    return this.axes.map(({ column, name }) => {
      if (column.role !== 'logged') return cellOf(row, column, name);
      const text = joints?.get(column.name);
      return text === undefined ? undefined : { text, line: row.line, column: name };
    });
  }

  private *numbersIn(rows: readonly Row[]): Iterable<Cell> {
    for (const row of rows) for (const cell of this.positionsIn(row)) if (cell) yield cell;
    for (const row of rows) yield cellOf(row, this.sheet.dwell, 'dwell');
  }
}
