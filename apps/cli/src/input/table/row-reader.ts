import type { Waypoint } from '@typev/waypoints';
import { inputError } from '../../errors.js';
import type { Job } from '../../job.js';
import { warnOfPosesAsJoints } from '../../poses/detect.js';
import type { PoseOptions } from '../../poses/poses-job.js';
import { chooseAxes, type TableAxis } from './axes.js';
import { cellValue, DecimalMarks, type Cell, type DecimalMark } from './cell-numbers.js';
import { cellOf, pauseOf, type Sheet } from './cells.js';
import type { Row } from './grid.js';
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

  read(row: Row): Station {
    const { mark } = this;
    const { file, stop, dwell, label } = this.sheet;
    return {
      line: row.line,
      position: this.axes.map(({ column, name }) => cellValue(file, cellOf(row, column, name), mark)),
      pause: pauseOf(file, cellOf(row, stop, 'stop'), cellOf(row, dwell, 'dwell'), mark),
      label: cellOf(row, label, 'label').text,
    };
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

  private *numbersIn(rows: readonly Row[]): Iterable<Cell> {
    for (const row of rows) for (const { column, name } of this.axes) yield cellOf(row, column, name);
    for (const row of rows) yield cellOf(row, this.sheet.dwell, 'dwell');
  }
}
