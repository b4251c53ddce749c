import type { Messages } from '../errors.js';
import type { Job } from '../job.js';
import { readNames } from '../limits/plain.js';
import { keyOf, spellingsOf, type Entry } from './entry.js';
import { chooseAxes, type AxisOptions } from './table/axes.js';
import { jobOfPoints } from './table/points-job.js';
import type { UnitOptions } from './table/units.js';

/** A DisplayTrajectory holds its messages under trajectory[n].joint_trajectory, and an action's result holds that. */
const DEEPEST_NESTING = 4;
const WRAPPER = /trajectory|goal|result/i;
const POINT_SPELLINGS = spellingsOf(['positions', 'velocities', 'accelerations', 'effort', 'time_from_start']);
const CUT_SHORT = 'the message is cut short; echo it again with --full-length';

function hasPoints(message: Entry): boolean {
  const points = message.member(/^points$/)?.value;
  return Array.isArray(points) && points.length > 0;
}

/** The JointTrajectory messages of a document: itself, or those in the goal or plan that it is. */
export function findTrajectories(entry: Entry, depth = 0): Entry[] {
  if (depth > DEEPEST_NESTING) return [];
  if (entry.isList) return entry.items().flatMap((item) => findTrajectories(item, depth + 1));
  if (!entry.isMapping) return [];
  const keys = Object.keys(entry.value as object).map(keyOf);
  if (keys.includes('points') && (keys.includes('jointnames') || keys.includes('header'))) {
    // A plan has empty messages beside the one that counts.
    return depth === 0 || hasPoints(entry) ? [entry] : [];
  }
  if (!keys.some((key) => WRAPPER.test(key))) return [];
  return entry.members().flatMap(([key, member]) => {
    if (!keyOf(key).startsWith('multidof')) return WRAPPER.test(key) ? findTrajectories(member, depth + 1) : [];
    if (hasPoints(member)) throw member.error(`${key} has points, but only joints of one axis can be planned`);
    return [];
  });
}

/** "ros2 topic echo" ends a list of more than 128 items with '...'. */
function wholeList(entry: Entry): Entry[] {
  const items = entry.items();
  const cut = items.find(({ value }) => value === '...');
  if (cut) throw cut.error(CUT_SHORT);
  return items;
}

function isNonZero(entry: Entry | undefined): boolean {
  if (entry?.isList) return entry.items().some(isNonZero);
  return entry?.isMapping ? entry.members().some(([, member]) => isNonZero(member)) : Boolean(entry?.numberIfAny());
}

/** The positions of a JointTrajectory, to be timed anew. */
export function readJointTrajectory(file: string, given: Entry, options: AxisOptions & UnitOptions & Messages): Job {
  const root = given.asRoot;
  const [namesEntry, pointsEntry] = [/^jointnames$/, /^points$/].map((key) => root.member(key));
  if (!namesEntry || !pointsEntry) throw root.error('joint_names is missing');
  wholeList(namesEntry);
  const names = readNames(namesEntry);
  if (names.length === 0) throw namesEntry.error(`${namesEntry.label} is empty`);
  const entries = wholeList(pointsEntry);
  if (entries.length < 2)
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

  const header = namesEntry.place;
  const axes = chooseAxes(
    header,
    names.map((name, index) => ({ index, name, hasNumbers: true })),
    true,
    options,
  );
  options.note(`${file}: only the positions of the points are read, and they are timed anew`);
  if (isNonZero(first.get('time_from_start')))
    options.warn(`${file}: the first point is not at time 0, but the new motion starts there; the robot must be at it`);
  if (isNonZero(first.get('velocities')) || isNonZero(last.get('velocities')))
    options.note(`${file}: the trajectory starts or ends in motion, but the new one goes from rest to rest`);
  const positions = rows.map((row) => axes.map(({ column }) => row[column.index]));
  return jobOfPoints({ file, header, axes, positions, placeOf: (point) => entries[point].place }, options);
}
