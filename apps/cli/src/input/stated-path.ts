// A problem of `planPath` in a file. As a job it is a problem through its points, so that outer limits can hold it.
import type { Values } from '@typev/otg';
import type { PathPoint, PathProblem, WaypointProblem } from '@typev/waypoints';
import type { Entry } from './entry.js';
import { PATH_READERS, STRETCH_LIMITS } from './problem-fields.js';
import { checkSize } from './size.js';

/** What such a file says besides the limits, the start state and the least duration, which are the job's problem's. */
export type StatedPath = Pick<PathProblem<Values>, 'toleranceAt' | 'maxSpeed' | 'feedAxes'> & {
  points: PathPoint<Values>[];
  tolerance?: Values;
};

/** The limits that a point gives its stretch become those of a section. */
export function readStatedPath(fields: Map<string, Entry>): { problem: WaypointProblem; statedPath: StatedPath } {
  const list = fields.get('points') as Entry;
  const entries = list.items();
  if (entries.length === 0) throw list.error('points is empty');
  const start = entries[0].member(/^position$/) ?? entries[0];
  checkSize(list.place, entries.length, start.items().length, 'points', 0);

  const given = [...fields].filter(([field]) => field in PATH_READERS);
  const read = Object.fromEntries(given.map(([field, entry]) => [field, PATH_READERS[field](entry)]));
  const { points, tolerance, toleranceAt, maxSpeed, feedAxes, ...rest } = read as unknown as StatedPath;
  const positions = points.map(({ position }, at) => {
    if (!position) throw entries[at].error(`points[${at}].position is missing`);
    if (position.length === points[0].position.length) return position;
    throw entries[at].error(
      `points[${at}] has ${position.length} axes, but the first has ${points[0].position.length}`,
    );
  });
  const sections = points.slice(1).map((point) => {
    const own = STRETCH_LIMITS.filter((field) => field in point);
    return own.length > 0 ? Object.fromEntries(own.map((field) => [field, point[field]])) : null;
  });
  const problem: WaypointProblem = {
    ...rest,
    currentPosition: positions[0],
    intermediatePositions: positions.slice(1, -1),
    targetPosition: positions.at(-1),
    ...(sections.some(Boolean) && { sectionLimits: sections }),
  };
  return { problem, statedPath: { points, tolerance, toleranceAt, maxSpeed, feedAxes } };
}

/** The entry of such a file that a field of the job's problem comes from. */
export function pointOf(points: Entry, field: string, index = 0): Entry | undefined {
  const at = { currentPosition: 0, intermediatePositions: index + 1, targetPosition: -1 }[field];
  return at === undefined ? undefined : points.items().at(at);
}
