import { inputError, listed, type Messages } from '../errors.js';
import { keyOf } from '../input/entry.js';
import { isLabel, roleOf } from '../input/table/column-roles.js';
import type { Column } from '../input/table/layout.js';
import { called, pickColumns } from '../input/table/pick-columns.js';

/** As in field.pose.position.x, which rostopic writes, or in tcp_x. */
const OWNER = '(?:field|pose|transform|tcp|tool|ee)*';
const XYZ = ['x', 'y', 'z'];

/** A set of columns: the pattern of their keys, which captures the part, and the stem of their usual names. */
const setOf = (pattern: string, stem: string, parts: readonly string[]) => ({
  pattern: new RegExp(`^${OWNER}${pattern}$`),
  usual: parts.map((part) => stem + part),
  parts,
});
const SETS = {
  position: setOf('(?:position|pos|translation|[pt])?([xyz])(?:position|pos|m)?', '', XYZ),
  quaternion: setOf('(?:q|quat|quaternion|ori|orientation|rot|rotation)([xyzw])', 'q', [...XYZ, 'w']),
  rotationVector: setOf('(?:r|rotvec)([xyz])', 'r', XYZ),
  angles: setOf('(roll|pitch|yaw)', '', ['roll', 'pitch', 'yaw']),
  via: setOf('via(?:position|pos)?([xyz])m?', 'via_', XYZ),
};
const CONVENTIONS = ['quaternion', 'rotationVector', 'angles'] as const;
const SETTINGS = {
  feed: /^(feed(rate)?|maxtoolspeed)$/,
  exact: /^exact$/,
  turnsWithArc: /^turnswitharc$/,
  frame: /frameid$/,
};
/** A log has such a column, but so has a table whose author means a feed. */
const SPEED = /^(tool|tcp|max)?(speed|vel|velocity)$/;
const ORIENTATIONS =
  'an orientation is qx, qy, qz, qw; or rx, ry, rz, a rotation vector; or roll, pitch, yaw, as in a URDF';

export interface PoseColumns extends Partial<Record<keyof typeof SETTINGS, Column>> {
  position: Column[];
  orientation?: { convention: (typeof CONVENTIONS)[number]; columns: Column[] };
  via?: Column[];
}

const partOf = (set: keyof typeof SETS, name: string): string | undefined => SETS[set].pattern.exec(keyOf(name))?.[1];

export const isCoordinate = (name: string): boolean => partOf('position', name) !== undefined;

/** Whether x, y and z are all among some names. */
export const namesPosition = (names: readonly string[]): boolean =>
  XYZ.every((part) => names.some((name) => partOf('position', name) === part));

function theOne(place: string, found: readonly Column[], what: string): Column | undefined {
  if (found.length <= 1) return found[0];
  throw inputError(place, `the columns ${listed(found.map(called))} all stand for ${what}; keep one of them`);
}

/** All columns of a set in its order, or none. */
function findSet(place: string, columns: readonly Column[], set: keyof typeof SETS): Column[] | undefined {
  const { parts, usual } = SETS[set];
  const named = (part: string): Column[] => columns.filter(({ name }) => partOf(set, name) === part);
  const found = parts.map((part, at) => theOne(place, named(part), usual[at]));
  const present = found.filter((column) => column !== undefined);
  if (present.length === 0) return undefined;
  if (present.length === parts.length) return present;
  const missing = listed(usual.filter((_, at) => !found[at]));
  const hint = set === 'position' || set === 'via' ? '' : `; ${ORIENTATIONS}`;
  throw inputError(place, `beside ${listed(present.map(called))}, there is no column for ${missing}${hint}`);
}

/** An unknown column of numbers may be an orientation in another convention, so it is never just left out. */
function checkUnused(place: string, unused: readonly Column[], { note, warn }: Messages): void {
  const unknown = unused.filter((column) => !roleOf(column));
  if (unknown.length > 0)
    throw inputError(
      place,
      `a table of poses has no use for ${listed(unknown.map(called))}; ${ORIENTATIONS}. ` +
        `Rename the columns, or choose some with --columns`,
    );
  const speed = unused.find(({ name }) => SPEED.test(keyOf(name)));
  if (speed) warn(`${place}: the column ${called(speed)} is not applied; to limit the tool's speed, name it feed`);
  const ignored = unused.filter((column) => column !== speed && !isLabel(column)).map(called);
  if (ignored.length > 0) note(`${place}: ignoring the column${ignored.length > 1 ? 's' : ''} ${listed(ignored)}`);
}

/** --columns chooses among the positions and orientations. Arcs and settings always hold, as stops do. */
export function poseColumns(
  place: string,
  columns: readonly Column[],
  options: Messages & { columns?: string[] },
): PoseColumns {
  const pool = options.columns ? pickColumns(columns, options.columns) : columns;
  const position = findSet(place, pool, 'position');
  if (!position) throw inputError(place, 'a table of poses needs a header with the columns x, y and z');
  const [orientation, another] = CONVENTIONS.flatMap((convention) => {
    const found = findSet(place, pool, convention);
    return found ? [{ convention, columns: found }] : [];
  });
  if (another) {
    const [first, second] = [orientation, another].map((own) => listed(own.columns.map(called)));
    throw inputError(place, `there are two orientations, ${first} and ${second}; choose one with --columns`);
  }
  const via = findSet(place, columns, 'via');
  const [feed, exact, turnsWithArc, frame] = Object.entries(SETTINGS).map(([what, pattern]) => {
    const found = columns.filter(({ name }) => pattern.test(keyOf(name)) && !/child/i.test(name));
    return theOne(place, found, what);
  });
  const used = new Set([position, orientation?.columns, via, feed, exact, turnsWithArc, frame].flat());
  const unused = pool.filter((column) => !used.has(column));
  checkUnused(place, unused, options);
  return { position, orientation, via, feed, exact, turnsWithArc, frame };
}
