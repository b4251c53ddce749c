import { Pose, type ToolPathPose } from '@typev/arm';
import { UNLIKELY_TOOL_SPEED } from '../arm/options.js';
import { inputError, listed, rounded, type Messages } from '../errors.js';
import { cellValue, DecimalMarks, type DecimalMark } from '../input/table/cell-numbers.js';
import { cellOf, isYes, pauseOf, type Sheet } from '../input/table/cells.js';
import type { Row } from '../input/table/grid.js';
import type { Column } from '../input/table/layout.js';
import { MORE_THAN_A_TURN, writtenUnit } from '../input/table/units.js';
import { namesOf } from '../limits/joint-names.js';
import { DEGREE } from '../limits/limit-set.js';
import type { PoseColumns } from './columns.js';
import { poseFactors } from './units.js';

/** In m. No arm reaches that far, so a greater number without a unit is meant in mm. */
const UNLIKELY_REACH = 20;
/** Rounding a quaternion to two digits changes its length by at most half of this. */
const QUATERNION_ROUNDING = 0.02;

export interface RowOptions extends Messages {
  degrees?: boolean;
  decimal?: DecimalMark;
}

/** A row in m, rad and s. Without an orientation in the table, that of `pose` means nothing. */
export interface PoseRow extends Pick<ToolPathPose, 'via' | 'turnsWithArc' | 'exact' | 'stop' | 'dwell'> {
  place: string;
  pose: Pose;
  feed?: number;
}

function poseOf(place: string, position: number[], values: number[], { orientation }: PoseColumns): Pose {
  if (!orientation) return Pose.fromTranslation(position);
  if (orientation.convention === 'rotationVector') return Pose.fromRotationVector(position, values);
  if (orientation.convention === 'angles') return Pose.fromEuler(position, values[2], values[1], values[0]);
  const length = Math.hypot(...values);
  if (Math.abs(length - 1) <= QUATERNION_ROUNDING) return Pose.fromQuaternion(position, values);
  throw inputError(place, `the quaternion has the length ${rounded(length)}, but that of an orientation is 1`);
}

/** Other makers than Universal Robots write Euler angles under these names, and in degrees. */
function tellOfConvention(header: string, columns: readonly Column[], inDegrees: boolean, messages: Messages): void {
  if (columns.some(({ name }) => /vec/i.test(name))) return;
  (inDegrees ? messages.warn : messages.note)(
    `${header}: ${listed(namesOf(columns))} are read as a rotation vector; ` +
      `if they are angles about the fixed x, y and z, name them roll, pitch, yaw`,
  );
}

export function readPoseRows(sheet: Sheet, columns: PoseColumns, options: RowOptions): PoseRow[] {
  const { file, header, data, delimiter, stop, dwell } = sheet;
  const { position, orientation, via = [], feed, exact, turnsWithArc } = columns;
  const factors = poseFactors(header, columns, options.degrees);
  if (orientation?.convention === 'rotationVector')
    tellOfConvention(header, orientation.columns, factors.get(orientation.columns[0]) === DEGREE, options);
  const cell = (row: Row, column?: Column) => cellOf(row, column, column?.name ?? '');
  const numbers = data.flatMap((row) => [...factors.keys(), dwell].map((column) => cell(row, column)));
  const mark = options.decimal ?? new DecimalMarks(file, delimiter).of(numbers);

  return data.map((row) => {
    const place = `${file}:${row.line}`;
    /** Beyond `most`, a value without a unit is plainly in another. */
    const valueOf = (column: Column, most: number, fix: string): number => {
      const value = cellValue(file, cell(row, column), mark) * (factors.get(column) ?? 1);
      if (Math.abs(value) <= most || writtenUnit(column)) return value;
      throw inputError(place, `${column.name} is ${cell(row, column).text}, which is too much ${fix}`);
    };
    const length = (column: Column): number =>
      valueOf(column, UNLIKELY_REACH, 'for metres; write the unit of each length in the header, as in "x [mm]"');
    const isAngle = orientation?.convention !== 'quaternion' && !options.degrees;
    const turn = (column: Column): number =>
      valueOf(column, isAngle ? MORE_THAN_A_TURN : Infinity, 'for radians; if the angles are degrees, pass --degrees');
    const isFilled = (column: Column): boolean => cell(row, column).text !== '';

    const read: PoseRow = {
      place,
      pose: poseOf(place, position.map(length), orientation?.columns.map(turn) ?? [], columns),
      ...(via.some(isFilled) && { via: via.map(length) }),
      ...(isYes(file, cell(row, turnsWithArc)) && { turnsWithArc: true }),
      ...(isYes(file, cell(row, exact)) && { exact: true }),
      ...pauseOf(file, cell(row, stop), cell(row, dwell), mark),
    };
    if (feed && isFilled(feed))
      read.feed = valueOf(feed, UNLIKELY_TOOL_SPEED, 'for m/s; write the unit in the header, as in "feed [mm/s]"');
    if (read.turnsWithArc && !read.via) throw inputError(place, `${turnsWithArc?.name} needs a via in its row`);
    return read;
  });
}
