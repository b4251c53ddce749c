import { Pose, type ToolTolerance } from '@typev/arm';
import type { ArmFlags } from '../arm/options.js';
import { inputError, quote, type Messages } from '../errors.js';
import type { AxisOptions } from '../input/table/axes.js';
import { cellOf, type Sheet } from '../input/table/cells.js';
import type { Column } from '../input/table/layout.js';
import type { Job, ToolPath } from '../job.js';
import { heldTo } from '../limits/bounds.js';
import { namesOf } from '../limits/joint-names.js';
import { unitOfJoint } from '../limits/limit-set.js';
import type { SolveOptions } from '../planning/solve.js';
import { poseColumns } from './columns.js';
import { LEAST_TOLERANCE, type PoseFlags } from './options.js';
import { posedRobot } from './robot.js';
import { readPoseRows, type PoseRow, type RowOptions } from './rows.js';
import { startOf } from './start.js';
import { toleranceOf } from './tolerance.js';

export interface PoseOptions extends AxisOptions, RowOptions, SolveOptions, ArmFlags, PoseFlags {}

/** The share of the tolerance by which the start may miss the first row. Few joints cannot reach a rounded pose. */
const START_SHARE = 0.1;
/** In rad. This close to a half turn, the rounding of a row decides which way round is shorter. */
const HALF_TURN = Math.PI - 1e-3;

function shareOf({ translation, rotation }: ToolTolerance, share: number, least = 0): ToolTolerance {
  const part = (whole: number): number => Math.max(least, share * whole);
  return { translation: part(translation), rotation: rotation && part(rotation) };
}

/** A ROS message says which frame it is in. */
function checkFrames({ file, data }: Sheet, column: Column | undefined, link: string, options: PoseOptions): void {
  const cells = data.map((row) => cellOf(row, column, '')).filter(({ text }) => text);
  const expected = options.frame ? cells[0]?.text : link;
  const other = cells.find(({ text }) => text.replace(/^\//, '') !== expected.replace(/^\//, ''));
  if (!other) return;
  const fix = options.frame ? 'keep the rows of one frame' : '--frame names its link';
  throw inputError(`${file}:${other.line}`, `this row is in the frame ${quote(other.text)}, not ${expected}; ${fix}`);
}

/** The stricter of the row's feed and the flag. An empty cell must not mean full speed. */
function feedOf({ feed, place }: PoseRow, { maxToolSpeed }: ArmFlags): number {
  if (feed !== undefined && feed <= 0) throw inputError(place, 'the feed must be above 0');
  if ((feed ?? maxToolSpeed) === undefined)
    throw inputError(place, 'the feed is empty; fill it in, or give --max-tool-speed for such rows');
  return Math.min(feed ?? Infinity, maxToolSpeed ?? Infinity);
}

function warnOfHalfTurns(start: Pose, rows: readonly PoseRow[], { warn }: Messages): void {
  rows.forEach(({ pose, via, place }, at) => {
    if (!via && pose.angleTo(rows[at - 1]?.pose ?? start) > HALF_TURN)
      warn(`${place}: the tool makes half a turn on the way here, and may go either way round; add a row between`);
  });
}

/** A table of the tool's poses: from rest at --start or at the first row, through the rows, to rest at the last. */
export function jobOfPoses(sheet: Sheet, options: PoseOptions): Job {
  const { file, header, data, label } = sheet;
  const { limits, note } = options;
  const columns = poseColumns(header, sheet.columns, options);
  const hasOrientation = columns.orientation !== undefined;
  const { orientation, tolerance } = toleranceOf(hasOrientation, options);
  const all = readPoseRows(sheet, columns, options);
  const robot = posedRobot(file, options);
  const { arm, axes, bounds, frame } = robot;
  checkFrames(sheet, columns.frame, frame.link, options);
  const subject = `${options.tool ? '--tool on ' : ''}${arm.tip}`;
  note(`${file}: its rows are poses of ${subject} in the frame of ${frame.link}; see --tip, --tool and --frame`);

  const [first] = all;
  const skipped = options.start ? 0 : 1;
  const rows = all.slice(skipped);
  if (skipped && (rows.length === 0 || first.via))
    throw inputError(first.place, `${first.via ? 'an arc to the first row' : 'a single row'} needs --start`);
  if (skipped && first.dwell) note(`${first.place}: a dwell at the start is left out`);
  const start = startOf(robot, first, { orientation, tolerance: shareOf(tolerance, START_SHARE) }, options);
  if (hasOrientation && orientation === 'full')
    warnOfHalfTurns(frame.pose.inverse().multiply(arm.pose(start)), rows, options);

  const poses = rows.map((row): ToolPath['poses'][number] => {
    const { place, feed, pose, via, ...settings } = row;
    const { position, quaternion } = frame.pose.multiply(pose);
    return {
      ...settings,
      position,
      ...(hasOrientation && { quaternion }),
      ...(via && { via: frame.pose.multiply(Pose.fromTranslation(via)).position }),
      ...(columns.feed && { maxToolSpeed: feedOf(row, options) }),
    };
  });
  if (skipped) poses[0].tolerance = shareOf(tolerance, 1 - START_SHARE, LEAST_TOLERANCE);
  const places = rows.map(({ place }) => place);
  return {
    problem: heldTo(bounds, { currentPosition: start, targetPosition: start }),
    toolPath: { poses, tolerance, orientation, tip: arm.tip, frame, startsOnRow: skipped > 0 },
    axisNames: namesOf(axes),
    axes,
    units: axes.map(({ joint }) => unitOfJoint(joint)),
    waypointLabels: label && data.slice(skipped, -1).map((row) => cellOf(row, label, label.name).text),
    file,
    bounds,
    urdfs: limits.urdfs,
    isMetric: true,
    placeOf(field = '', index) {
      if (field === 'poses' && index !== undefined) return places[index];
      if (field === 'start' || field === 'currentPosition') return skipped ? first.place : '--start';
      return /^(min|max)(?!Position)/.test(field) ? limits.origin : file;
    },
  };
}
