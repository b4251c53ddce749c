import { inputError, quote, type Note } from '../errors.js';
import { keyOf, suggestion } from './entry.js';
import { defaultNames, listed, matchJoints } from './joint-names.js';
import type { LimitSet } from './limit-set.js';
import type { Column } from './table-layout.js';

/** A column of positions, and the axis of the limits that it belongs to. */
export interface TableAxis {
  column: Column;
  joint: number;
  name: string;
}

/** Columns that count or describe the rows. */
const BOOKKEEPING =
  /^(|#|n|no|nr|i|id|idx|index|row|step|seq|point|waypoint|wp|name|label|notes?|comments?|remarks?|t|time(stamp|fromstart|s|ms)?)$/;

function isBookkeeping(column: Column): boolean {
  return !column.hasNumbers || BOOKKEEPING.test(keyOf(column.name));
}

/** Whether a name is a joint's with another number, as joint8 beside joint1 to joint7. */
function resemblesJoint(name: string, matched: readonly string[]): boolean {
  const stem = (text: string): string => keyOf(text).replace(/\d+/g, '#');
  return matched.some((other) => stem(other) === stem(name));
}

/** The columns that are named after joints, in the order of the limits, so that their own order does not matter. */
function byName(place: string, columns: Column[], joints: number[], set: LimitSet, note: Note): TableAxis[] {
  const names = set.names ?? [];
  const axes = columns
    .map((column, at) => ({ column, joint: joints[at], name: names[joints[at]] }))
    .filter(({ joint }) => joint >= 0)
    .sort((a, b) => a.joint - b.joint);
  const twice = axes.find(({ joint }, at) => joint === axes[at - 1]?.joint);
  if (twice) throw inputError(place, `two columns are named after ${twice.name}`);

  const used = new Set(joints);
  const absent = names.filter((_, joint) => !used.has(joint));
  const matched = axes.map(({ column }) => column.name);
  for (const column of columns.filter((_, at) => joints[at] < 0)) {
    const hint = absent.length > 0 && column.name ? suggestion(column.name, absent) : '';
    if (isBookkeeping(column) || (absent.length === 0 && !resemblesJoint(column.name, matched))) continue;
    const known = hint || `, which has ${listed(names)}`;
    throw inputError(place, `the column ${quote(column.name)} is not a joint of ${set.origin}${known}`);
  }
  if (absent.length > 0) note(`${place}: there is no column for ${listed(absent)}, which the motion leaves out`);
  return axes;
}

/** The columns of numbers, from left to right. */
function byPosition(place: string, columns: Column[], set: LimitSet, note: Note): TableAxis[] {
  const hasHeader = columns.some((column) => column.name);
  const chosen = hasHeader ? columns.filter((column) => !isBookkeeping(column)) : columns;
  const given = hasHeader ? chosen.map((column) => column.name) : undefined;
  if (given && set.names && set.kind !== 'preset') {
    throw inputError(
      place,
      `no column (${listed(given)}) is named after a joint of ${set.origin} (${listed(set.names)})`,
    );
  }
  if (chosen.length === 0) throw inputError(place, 'there is no column of positions');
  if (chosen.length !== (set.count ?? chosen.length)) {
    const found = `${chosen.length} columns of positions${given ? ` (${listed(given)})` : ''}`;
    throw inputError(place, `${found}, but ${set.origin} has limits for ${set.count} axes`);
  }
  const names = given ?? set.names ?? defaultNames(chosen.length);
  const twice = given?.find((name, at) => given.indexOf(name) < at);
  if (twice) throw inputError(place, `two columns are named ${quote(twice)}`);
  if (set.names) note(`${place}: the columns are taken from left to right as ${listed(set.names)}`);
  return chosen.map((column, joint) => ({ column, joint, name: names[joint] }));
}

/** Decides which columns are axes. `place` is the header's. */
export function chooseAxes(place: string, columns: Column[], set: LimitSet, note: Note): TableAxis[] {
  const joints = matchJoints(
    columns.map((column) => column.name),
    set,
  );
  const named = joints.some((joint) => joint >= 0);
  const axes = named ? byName(place, columns, joints, set, note) : byPosition(place, columns, set, note);
  const used = new Set(axes.map(({ column }) => column));
  const ignored = columns.filter(
    (column) => !used.has(column) && (column.hasNumbers || !BOOKKEEPING.test(keyOf(column.name))),
  );
  const called = ignored.map((column) => (column.name ? quote(column.name) : `number ${column.index + 1}`));
  if (ignored.length > 0) note(`${place}: ignoring the column${ignored.length > 1 ? 's' : ''} ${listed(called)}`);
  return axes;
}

const TO_SI: [RegExp, number][] = [
  [/^(rad(ians?)?|m|-|units?|)$/i, 1],
  [/^(deg(rees?)?|°)$/i, Math.PI / 180],
  [/^mm$/i, 1e-3],
  [/^cm$/i, 1e-2],
];

/** MoveIt's limits and the presets are in radians and metres. Other limits are in the table's own units. */
export function unitFactor(place: string, { column, name }: TableAxis, set: LimitSet, note: Note): number {
  if (set.kind === 'plain' || column.unit === undefined) return 1;
  const unit = column.unit.trim();
  const factor = TO_SI.find(([pattern]) => pattern.test(unit))?.[1];
  if (!factor) throw inputError(place, `the unit ${quote(unit)} of ${name} is none of rad, deg, m, cm and mm`);
  if (factor !== 1) note(`${place}: positions in ${unit} are converted to the units of ${set.origin} (rad, m)`);
  return factor;
}
