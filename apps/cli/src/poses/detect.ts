// Whatever can be read as a table of joints is one, unless a flag says otherwise.
import { firstGiven } from '../arm/options.js';
import { CliError, SILENT } from '../errors.js';
import { chooseAxes, type AxisOptions, type TableAxis } from '../input/table/axes.js';
import type { Column } from '../input/table/layout.js';
import { namesOf } from '../limits/joint-names.js';
import { isCoordinate, namesPosition } from './columns.js';
import { OF_POSES, type PoseFlags } from './options.js';

const AS_POSES = 'to read poses of the tool, give --start or --seed, and a URDF in --limits';

const hasCartesianJoints = ({ limits }: AxisOptions): boolean => limits.knowsAny(['x', 'y', 'z']);

export function holdsPoses(place: string, columns: readonly Column[], options: AxisOptions & PoseFlags): boolean {
  if (firstGiven(options, OF_POSES)) return true;
  if (options.limits.joints.length === 0 || !namesPosition(namesOf(columns))) return false;
  try {
    chooseAxes(place, columns, false, { ...options, ...SILENT });
    return false;
  } catch (error) {
    if (!(error instanceof CliError)) throw error;
    // Otherwise it is as likely a table of joints with a mistake in it.
    if (options.limits.urdfs.length > 0 && !options.joints && !hasCartesianJoints(options)) return true;
    throw new CliError(error.exitCode, `${error.message}; ${AS_POSES}`);
  }
}

/** Columns can be taken as a robot's joints from left to right, though they or a comment above say x, y and z. */
export function warnOfPosesAsJoints(
  place: string,
  axes: readonly TableAxis[],
  comment: readonly string[],
  options: AxisOptions,
): void {
  const own = axes.map(({ column }) => column.name);
  const names = own.some(Boolean) ? own : comment;
  if (options.joints || !options.limits.isMetric || !namesPosition(names) || hasCartesianJoints(options)) return;
  if (!options.limits.knowsAny(names.filter(isCoordinate)))
    options.warn(`${place}: x, y and z are planned as positions of joints; ${AS_POSES}`);
}
