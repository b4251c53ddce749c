import { GcodeError, readGcode, type GcodeAxis, type GcodeOptions, type GcodeProgram } from '@typev/waypoints';
import { firstGiven } from '../arm/options.js';
import { inputError, listed, quote, usageError } from '../errors.js';
import type { TableOptions } from '../input/table/table.js';
import type { Job } from '../job.js';
import { heldTo } from '../limits/bounds.js';
import { namesOf } from '../limits/joint-names.js';
import type { Axis, MergedLimits } from '../limits/merged.js';
import { MOST_PATH_EFFORT } from '../planning/solve.js';
import { OF_POSES } from '../poses/options.js';
import { explainedInGcode, withFlags } from './explain.js';

/** What the flags say of G-code alone. */
export type GcodeFlags = Pick<GcodeOptions, 'dialect' | 'dwellUnit' | 'blockDelete'>;
export const OF_GCODE: readonly (keyof GcodeFlags)[] = ['dialect', 'dwellUnit', 'blockDelete'];

type Options = TableOptions & GcodeFlags;

const UNITS: Record<GcodeAxis, string> = { X: 'mm', Y: 'mm', Z: 'mm', A: 'deg', B: 'deg', C: 'deg', E: 'mm' };
const OF_TABLES = ['joints', 'degrees', 'delimiter', 'decimal', ...OF_POSES.filter((key) => key !== 'start')] as const;

function axisNamed(name: string): GcodeAxis {
  const letter = name.toUpperCase();
  if (Object.hasOwn(UNITS, letter)) return letter as GcodeAxis;
  throw usageError(`--columns: G-code has no axis ${quote(name)}; its axes are ${listed(Object.keys(UNITS))}`);
}

export function gcodeOptionsOf(file: string, options: Options): GcodeOptions {
  const { columns, start, limits, effort = 0, dialect, dwellUnit, blockDelete } = options;
  const misplaced = firstGiven(options, OF_TABLES);
  if (misplaced) throw usageError(`${misplaced} applies to a table, but ${file} is G-code`);
  if (limits.isMetric)
    throw usageError(`G-code is planned in mm, but a robot's limits are in m and rad; give a plain file or flags`);
  if (effort > MOST_PATH_EFFORT) throw usageError(`for G-code, --effort is at most ${MOST_PATH_EFFORT}`);
  const axes = columns?.map(axisNamed);
  if (axes && new Set(axes).size < axes.length) throw usageError('--columns names an axis twice');
  if (start && start.length !== axes?.length)
    throw usageError('for G-code, --start has a position for each axis that --columns names');
  const positions = start && Object.fromEntries(start.map((value, dof) => [axes?.[dof], value]));
  return { axes, start: positions, dialect, dwellUnit, blockDelete };
}

/** A machine has X, Y and Z, and lists its limits for them, even if a flat job leaves one still. */
function axesOfMachine({ axes }: GcodeProgram, { count, joints }: MergedLimits): GcodeAxis[] | undefined {
  const all = [...new Set<GcodeAxis>(['X', 'Y', 'Z', ...axes])];
  return joints.length === 0 && count === all.length && count > axes.length ? all : undefined;
}

function read(file: string, text: string, options: Options): GcodeProgram {
  const given = gcodeOptionsOf(file, options);
  try {
    let program: GcodeProgram | undefined = readGcode(text, given);
    const axes = given.axes ? undefined : axesOfMachine(program, options.limits);
    if (!axes) return program;
    // Two readings of a large file need not fit into the memory together.
    program = undefined;
    return readGcode(text, { ...given, axes });
  } catch (error) {
    throw error instanceof GcodeError ? explainedInGcode(file, error) : error;
  }
}

function axesOf(file: string, names: readonly string[], limits: MergedLimits): Axis[] {
  if (limits.joints.length === 0) return names.map((name, rank) => ({ name, rank }));
  const { joints } = limits.find(file, names);
  const missing = names.filter((_, dof) => !joints[dof]);
  if (missing.length > 0)
    throw inputError(limits.origin, `it has no axis ${listed(missing)}, only ${listed(namesOf(limits.joints))}`);
  return names.map((name, rank) => ({ name, rank, joint: joints[rank] }));
}

/** A program, from the origin or from --start. */
export function jobOfGcode(file: string, text: string, options: Options): Job {
  const { limits, columns, note } = options;
  const program = read(file, text, options);
  if (program.points.length === 1) throw inputError(file, 'it is read as G-code, and has no moves');
  for (const { line, text } of program.notes) note(`${file}:${line}: ${withFlags(text)}`);
  if (!columns) note(`${file}: the axes are ${listed(program.axes)}; --columns chooses others`);
  const axes = axesOf(file, program.axes, limits);
  const bounds = limits.boundsOf(axes);
  return {
    problem: heldTo(bounds, { currentPosition: program.points[0].position }),
    program,
    axisNames: program.axes,
    axes,
    units: program.axes.map((axis) => UNITS[axis]),
    file,
    bounds,
    urdfs: [],
    isMetric: false,
    placeOf: (field = '') => (/^(min|max)(?!Position)/.test(field) && limits.origin) || file,
  };
}
