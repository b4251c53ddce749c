import type { OtgError } from '@typev/otg';
import { SILENT, usageError, type CliError } from '../errors.js';
import { parseGrid, splitRows, type Row, type Rows } from '../input/table/grid.js';
import { firstKnown, Gatherer } from '../input/table/joint-states.js';
import { RowReader, type Station } from '../input/table/row-reader.js';
import { survey } from '../input/table/table.js';
import type { Sheet } from '../input/table/cells.js';
import { doubtOfUnits, unitFactors } from '../input/table/units.js';
import type { Job } from '../job.js';
import { adviseOnJob, adviseOnWraps } from '../planning/advice.js';
import { pathProblem } from '../planning/path-problem.js';
import { explained, followsPath, settingsOf } from '../planning/solve.js';
import { holdsPoses } from '../poses/detect.js';
import { IdleColumns } from './idle-columns.js';
import { pointAtFault, type Point, type Supply, type SupplyOptions } from './supply.js';

/** A quotation mark that is still open after so many lines is taken for a mistake. */
const LONGEST_CELL = 10_000;

/** A table of positions, with the layout and the units of its head. A later row that does not fit is refused. */
export class TableSupply implements Supply {
  readonly job: Job;
  readonly problem: Supply['problem'];
  private readonly sheet: Sheet;
  private readonly reader: RowReader;
  private readonly idle: IdleColumns;
  private readonly gatherer: Gatherer<Station>;
  private readonly startLine: number;
  private readonly factors: readonly number[];
  /** The lines of a row whose quoted cell goes on, and the number of the first of them or else of the next line. */
  private open: string[] = [];
  private line = 1;
  private fault: Rows['fault'];
  /** The last row that was taken, and those that have been read since. */
  private stations: Station[];
  /** The last row's dwell counts only if another row follows. */
  private owed: Station | undefined;
  /** The lines of the points that were last taken, and the number in the stream of the first of them. */
  private lines: number[] = [];
  private first = 1;

  constructor(
    file: string,
    head: readonly string[],
    private readonly options: SupplyOptions,
  ) {
    const grid = parseGrid(file, head, options.delimiter);
    if (grid.fault && grid.rows.length <= 2) throw grid.fault.error;
    const sheet = (this.sheet = survey(file, grid, options));
    sheet.data.slice(0, 2).forEach(sheet.check);
    if (!sheet.jointsIn && holdsPoses(sheet.header, sheet.columns, options))
      throw usageError(`--stream reads positions of axes, but ${file} is read as poses of the tool`);
    if (!followsPath(options))
      throw usageError(`--stream follows a table as a path, which needs --tolerance or --max-speed`);
    this.reader = new RowReader(sheet, options);
    this.idle = new IdleColumns(sheet, this.reader.axes.length, options);
    const stations = this.goodRows();
    this.gatherer = new Gatherer(stations[0].position);
    this.startLine = stations[0].line;
    this.job = this.reader.job(stations);
    this.factors = unitFactors(sheet.header, this.reader.axes, { ...options, ...SILENT });
    this.stations = [this.converted(stations[0])];
    this.reader.leaveOutDwell(stations[0]);
    adviseOnJob(this.job, options, options.note);
    const { points, ...problem } = pathProblem(this.job, settingsOf(this.job, options, options.note));
    this.problem = { ...problem, start: this.stations[0].position };
  }

  read(given: readonly string[]): void {
    const { file, delimiter, data } = this.sheet;
    // Above the first row may be a line that only the head's reader knows.
    const lines = [...this.open, ...given].map((text, at) => (this.line + at < data[0].line ? '' : text));
    const { rows, fault } = splitRows(file, lines, delimiter, this.line);
    this.fault = fault;
    this.open = fault ? lines.slice(fault.line - this.line) : [];
    this.line += lines.length - this.open.length;
    for (const row of rows) this.add(this.gatherer.add(this.checked(row)));
    if (fault && (!fault.isOpen || this.open.length > LONGEST_CELL)) throw fault.error;
  }

  end(): void {
    this.add(this.gatherer.end());
    if (this.fault) throw this.fault.error;
    if (this.owed) this.reader.leaveOutDwell(this.owed);
  }

  take(): Point[] {
    const { job, options, stations } = this;
    if (stations.length === 1) return [];
    const positions = stations.map(({ position }) => position);
    adviseOnWraps(job, positions, options.note);
    job.doubt ??= doubtOfUnits(this.reader.axes, positions, options);
    if (job.doubt) options.note(`${job.file}: ${job.doubt}`);

    const rows = stations.slice(this.owed ? 0 : 1);
    const last = rows[rows.length - 1];
    this.owed = last.pause?.dwell ? last : undefined;
    this.stations = [last];
    this.first += this.lines.length;
    this.lines = rows.map(({ line }) => line);
    return rows.map((row) => {
      const { position, pause } = row;
      return pause ? { position, ...(row === this.owed ? { stop: true } : pause) } : position;
    });
  }

  explain(error: OtgError): CliError {
    const { job, lines, first } = this;
    const line = lines[(pointAtFault(error) ?? 0) - first];
    return explained(line ? { ...job, placeOf: () => `${job.file}:${line}` } : job, error);
  }

  /** Those of the head, up to a bad one, which `read` comes to in its turn. */
  private goodRows(): Station[] {
    const stations: Station[] = [];
    try {
      for (const row of this.sheet.data) stations.push(this.checked(row));
    } catch (error) {
      if (stations.length < 2 || firstKnown(stations.map(({ position }) => position)).some(Number.isNaN)) throw error;
    }
    return this.reader.gathered(stations);
  }

  private add(points: readonly Station[]): void {
    for (const point of points) if (point.line > this.startLine) this.stations.push(this.converted(point));
  }

  private checked(row: Row): Station {
    this.sheet.check(row);
    this.idle.check(row);
    this.reader.findMark([row]);
    return this.reader.read(row);
  }

  private converted(station: Station): Station {
    return { ...station, position: station.position.map((value, dof) => value * this.factors[dof]) };
  }
}
