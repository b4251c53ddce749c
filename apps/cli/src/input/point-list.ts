// Points in JSON or YAML: a plain list of them, or a log of JointState messages. Both are read as a table is.
import { readNames } from '../limits/plain.js';
import { keyOf, spellingsOf, type Entry } from './entry.js';
import { PROBLEM_SPELLINGS } from './problem-fields.js';
import { wholeList } from './ros-echo.js';
import type { Row } from './table/grid.js';
import { jointColumns, pairedUp } from './table/joint-states.js';
import { splitUnit, type Column, type Layout } from './table/layout.js';

const LIST_SPELLINGS = spellingsOf(['points', 'axisNames', 'name', 'comment'], {
  waypoints: 'points',
  positions: 'points',
  jointNames: 'axisNames',
  joints: 'axisNames',
  names: 'axisNames',
});
const POINT_SPELLINGS = spellingsOf(['position', 'stop', 'dwell', 'label'], { positions: 'position', name: 'label' });

const keysOf = (entry: Entry): string[] => (entry.isMapping ? Object.keys(entry.value as object).map(keyOf) : []);
const isScalar = (value: unknown): boolean => typeof value !== 'object' || value === null;

export const isJointState = (entry: Entry): boolean =>
  entry.member(/^name$/)?.isList === true && keysOf(entry).includes('position');

/** As { x: 0, y: 1 }: the row of a table, with its headings. A problem that lacks its lists is none. */
function isRecord(entry: Entry): boolean {
  const isOfProblem = (key: string): boolean => !/^(name|comment|description)$/.test(key) && PROBLEM_SPELLINGS.has(key);
  if (!entry.isMapping || !Object.values(entry.value as object).every(isScalar)) return false;
  return !keysOf(entry).some(isOfProblem) && entry.members().some(([, member]) => member.numberIfAny() !== undefined);
}

function isPoint(entry: Entry): boolean {
  if (entry.isList) return (entry.value as unknown[]).every(isScalar);
  return entry.member(/^positions?$/)?.isList
    ? keysOf(entry).every((key) => POINT_SPELLINGS.has(key))
    : isRecord(entry);
}

/** Whether some entries are the points of one motion, and not a batch of motions. */
export function arePoints(entries: readonly Entry[]): boolean {
  const isProblem = (entry: Entry): boolean => keysOf(entry).includes('currentposition');
  return entries.length > 0 && (isJointState(entries[0]) || isPoint(entries[0])) && !entries.some(isProblem);
}

/** The points of a document that has nothing else but, at most, their names. */
export function pointsIn(document: Entry): { points: Entry[]; names?: string[] } | undefined {
  if (isJointState(document)) return { points: [document] };
  if (document.isList) return arePoints(document.items()) ? { points: document.items() } : undefined;
  if (!document.isMapping || !keysOf(document).every((key) => LIST_SPELLINGS.has(key))) return undefined;
  const fields = document.asRoot.fields(LIST_SPELLINGS);
  const [list, names] = [fields.get('points'), fields.get('axisNames')];
  const points = list?.isList ? list.items() : [];
  // Beside its names, a list of { positions } is a JointTrajectory. With other keys, points are those of a path.
  const isOwn = (point: Entry): boolean => !point.isMapping || (isPoint(point) && !point.member(/^positions$/));
  return points.length > 0 && points.every(isOwn) ? { points, names: names && readNames(names) } : undefined;
}

const textOf = (entry: Entry | undefined): string => String(entry?.value ?? '');

function layoutOfLog(messages: readonly Entry[]): Layout {
  const last = messages[messages.length - 1];
  const lost = ['name', 'position', 'velocity'].find(
    (key) => keysOf(messages[0]).includes(key) && !keysOf(last).includes(key),
  );
  if (lost) throw last.error(`the last message has no ${lost}, so the file seems to be cut off; remove that message`);
  const joints = new Map<Row, Map<string, string>>();
  for (const message of messages) {
    const [names, positions] = [/^name$/, /^position$/].map((key) => message.asRoot.member(key));
    if (!names || !positions) throw message.error('this is no JointState, as the first is: it needs name and position');
    const [own, values] = [wholeList(names).map((name) => name.text()), wholeList(positions).map(textOf)];
    // A message may have velocities or efforts alone.
    if (values.length === 0) continue;
    if (values.length !== own.length)
      throw positions.error(`position has ${values.length} values for ${own.length} joints`);
    joints.set({ line: message.line, cells: [] }, pairedUp(names.place, own, values));
  }
  const data = [...joints.keys()];
  if (data.length === 0) throw messages[0].error('no message has positions');
  const jointsIn = (row: Row): Map<string, string> => joints.get(row) ?? new Map();
  return { line: data[0].line, data, columns: jointColumns(data, jointsIn, (at) => at), unnamedText: [], jointsIn };
}

function layoutOfRecords(records: readonly Entry[]): Layout {
  const rows = records.map((record) => new Map(record.members()));
  const keys = [...new Set(rows.flatMap((row) => [...row.keys()]))];
  const columns = keys.map((key, index): Column => {
    return { index, ...splitUnit(key), hasNumbers: rows.some((row) => row.get(key)?.numberIfAny() !== undefined) };
  });
  const data = rows.map((row, at) => ({ line: records[at].line, cells: keys.map((key) => textOf(row.get(key))) }));
  return { line: data[0].line, data, columns, unnamedText: [] };
}

function layoutOfLists(points: readonly Entry[], names: readonly string[] | undefined): Layout {
  const extras = ['stop', 'dwell', 'label'];
  let count = names?.length;
  const given = new Set<string>();
  const data = points.map((point): Row => {
    const fields = point.isMapping ? point.fields(POINT_SPELLINGS) : new Map([['position', point]]);
    for (const field of fields.keys()) given.add(field);
    const position = fields.get('position');
    if (!position?.isList) throw (position ?? point).mustBe('a list with a number for each axis, such as [0, 1]');
    const values = position.numbers();
    count ??= values.length;
    if (values.length !== count)
      throw position.error(`${position.label} has ${values.length} values for ${count} axes`);
    return { line: point.line, cells: [...values.map(String), ...extras.map((field) => textOf(fields.get(field)))] };
  });
  const axes = Array.from({ length: count ?? 0 }, (_, index): Column => {
    return { index, hasNumbers: true, ...(names ? splitUnit(names[index]) : { name: '' }) };
  });
  const others = extras.map((name, at): Column => ({ index: axes.length + at, name, hasNumbers: false }));
  const columns = [...axes, ...others.filter(({ name }) => given.has(name))];
  return { line: data[0].line, data, columns, unnamedText: [] };
}

/** The table that some points make. */
export function layoutOfPoints(points: readonly Entry[], names?: readonly string[]): Layout {
  if (isJointState(points[0])) return layoutOfLog(points);
  return isRecord(points[0]) ? layoutOfRecords(points) : layoutOfLists(points, names);
}
