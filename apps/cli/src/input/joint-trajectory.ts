import { rounded, type Messages } from '../errors.js';
import type { Job } from '../job.js';
import { readNames } from '../limits/plain.js';
import { keyOf, spellingsOf, type Entry } from './entry.js';
import { wholeList } from './ros-echo.js';
import { chooseAxes, type AxisOptions } from './table/axes.js';
import { filled, firstKnown } from './table/joint-states.js';
import { jobOfPoints } from './table/points-job.js';
import type { UnitOptions } from './table/units.js';

/** A DisplayTrajectory holds its messages under trajectory[n].joint_trajectory, and an action's result holds that. */
const DEEPEST_NESTING = 4;
const WRAPPER = /trajectory|goal|result/i;
const POINT_SPELLINGS = spellingsOf(['positions', 'velocities', 'accelerations', 'effort', 'time_from_start']);
/** In rad or m. MoveIt runs a trajectory that starts this far from the robot. */
const START_TOLERANCE = 0.01;
const APART = 'give each a document of its own';

function hasPoints(message: Entry): boolean {
  const points = message.member(/^points$/)?.value;
  return Array.isArray(points) && points.length > 0;
}

/** The trajectories of a document: itself, or those in the goal or plan that it is. A list holds the parts of one. */
function findTrajectories(entry: Entry, depth = 0): Entry[][] {
  if (depth > DEEPEST_NESTING) return [];
  if (entry.isList) {
    const found = entry.items().map((item) => findTrajectories(item, depth + 1));
    const parts = found.flat(2);
    return parts.length > 0 && found.every(({ length }) => length <= 1) ? [parts] : found.flat();
  }
  if (!entry.isMapping) return [];
  const keys = Object.keys(entry.value as object).map(keyOf);
  if (keys.includes('points') && (keys.includes('jointnames') || keys.includes('header'))) {
    // A plan has empty messages beside the one that counts.
    return depth === 0 || hasPoints(entry) ? [[entry]] : [];
  }
  if (!keys.some((key) => WRAPPER.test(key))) return [];
  return entry.members().flatMap(([key, member]) => {
    if (!keyOf(key).startsWith('multidof')) return WRAPPER.test(key) ? findTrajectories(member, depth + 1) : [];
    if (hasPoints(member)) throw member.error(`${key} has points, but only joints of one axis can be planned`);
    return [];
  });
}

/** The JointTrajectory messages that make up the one motion of a document, if it has any. */
export function findParts(document: Entry): Entry[] | undefined {
  const [parts, another] = document.isMapping ? findTrajectories(document) : [];
  if (another) throw another[0].error(`a second trajectory starts here; ${APART}`);
  return parts;
}

function isNonZero(entry: Entry | undefined): boolean {
  if (entry?.isList) return entry.items().some(isNonZero);
  return entry?.isMapping ? entry.members().some(([, member]) => isNonZero(member)) : Boolean(entry?.numberIfAny());
}

function readPart(given: Entry, isAlone: boolean) {
  const root = given.asRoot;
  const [namesEntry, pointsEntry] = [/^jointnames$/, /^points$/].map((key) => root.member(key));
  if (!namesEntry || !pointsEntry) throw root.error('joint_names is missing');
  wholeList(namesEntry);
  const names = readNames(namesEntry);
  if (names.length === 0) throw namesEntry.error(`${namesEntry.label} is empty`);
  const entries = wholeList(pointsEntry);
  if (entries.length < (isAlone ? 2 : 1))
    throw pointsEntry.error(
      `${entries.length === 1 ? 'one point' : 'no points'}, but a start and a target are needed; ` +
        `put the robot's position first`,
    );

  const points = entries.map((entry) => entry.fields(POINT_SPELLINGS));
  const rows = points.map((point, at) => {
    const positions = point.get('positions');
    if (!positions) throw entries[at].error(`${entries[at].label} has no positions`);
    const values = wholeList(positions).map((item) => item.number());
    if (values.length === names.length) return values;
    throw positions.error(`${positions.label} has ${values.length} values for ${names.length} joints`);
  });
  const [first, last] = [points[0], points[points.length - 1]];
  if (first.has('time_from_start') && !last.has('time_from_start'))
    throw entries[points.length - 1].error('the last point has no time_from_start, so the file seems to be cut off');

  const [startsMoving, endsMoving] = [first, last].map((point) => isNonZero(point.get('velocities')));
  const startsLate = isNonZero(first.get('time_from_start'));
  return { header: namesEntry.place, names, entries, rows, startsMoving, endsMoving, startsLate };
}

/** The positions of a JointTrajectory, or of several in sequence, to be timed anew. */
export function readJointTrajectory(
  file: string,
  messages: readonly Entry[],
  options: AxisOptions & UnitOptions & Messages,
): Job {
  const parts = messages.map((message) => readPart(message, messages.length === 1));
  const [{ header, startsLate, startsMoving }] = parts;
  const names = [...new Set(parts.flatMap((part) => part.names))];
  const axes = chooseAxes(
    header,
    names.map((name, index) => ({ index, name, hasNumbers: true })),
    true,
    options,
  );
  options.note(`${file}: only the positions of the points are read, and they are timed anew`);
  if (parts.length > 1)
    options.note(`${file}: its ${parts.length} parts are joined, with a stop where one ends at rest`);
  if (startsLate)
    options.warn(`${file}: the first point is not at time 0, but the new motion starts there; the robot must be at it`);
  if (startsMoving || parts[parts.length - 1].endsMoving)
    options.note(`${file}: the trajectory starts or ends in motion, but the new one goes from rest to rest`);

  // A part may move only some of the joints, as that of a gripper does. The others stay.
  const ways = parts.map((part) => {
    const indices = axes.map(({ column }) => part.names.indexOf(column.name));
    return part.rows.map((row) => indices.map((index) => row[index] ?? NaN));
  });
  let last = firstKnown(ways.map(([start]) => start));
  const points: { position: number[]; entry: Entry; pause?: { stop: true } }[] = [];
  parts.forEach(({ entries, endsMoving }, part) => {
    if (ways[part][0].every(Number.isNaN)) return;
    const way = ways[part].map((position) => filled(position, last));
    const gaps = way[0].map((value, dof) => Math.abs(value - last[dof]));
    const dof = gaps.findIndex((gap) => gap > START_TOLERANCE);
    if (dof >= 0)
      throw entries[0].error(
        `this part starts with ${axes[dof].name} at ${rounded(way[0][dof])}, but the one before leaves it at ` +
          `${rounded(last[dof])}; if they are no sequence, ${APART}`,
      );
    const repeats = points.length > 0 && !gaps.some(Boolean);
    way.forEach((position, at) => (at > 0 || !repeats) && points.push({ position, entry: entries[at] }));
    if (!endsMoving) points[points.length - 1].pause = { stop: true };
    last = way[way.length - 1];
  });
  if (points.length < 2) throw points[0].entry.error('one point, but a start and a target are needed');
  const [positions, pauses] = [points.map(({ position }) => position), points.map(({ pause }) => pause)];
  return jobOfPoints({ file, header, axes, positions, pauses, placeOf: (at) => points[at].entry.place }, options);
}
