import { checkFields, checkMagnitude, checkPoint, invalidInput, isList, LIMIT_FIELDS, type Values } from '@typev/otg';
import { MAX_PATH_DOFS, STRETCH_LIMITS, type PathPoint, type PathProblem } from '../path/problem/problem.js';
import { POINT_FIELDS } from '../path/problem/read-demands.js';
import { SETTING_FIELDS } from '../path/problem/read-path.js';
import { isObject } from '../shared/checks.js';

/** The problem of `planPath`, with only the first of its points. `minimumDuration` makes a stream wait at its end. */
export interface StreamSettings extends Omit<PathProblem<Values>, 'points'> {
  /** One position per axis. It is point 0, and the first that is pushed is point 1. */
  start: ArrayLike<number>;
}

/** One position per axis, or a point object as `planPath` takes it. */
export type StreamPoint = ArrayLike<number> | PathPoint<Values>;

const KEPT_AS_GIVEN = ['value', 'constraints'];

/** An object's own fields and those that are known, with copies of its lists. The user may change them afterwards. */
function copyOf<T extends object>(given: T, known: readonly string[]): T {
  const copy: Record<string, unknown> = {};
  for (const key of [...Object.keys(given), ...known]) {
    const value = (given as Record<string, unknown>)[key];
    if (value !== undefined) copy[key] = isList(value) && !KEPT_AS_GIVEN.includes(key) ? Array.from(value) : value;
  }
  return copy as T;
}

/** Whatever is wrong with a point is left for the planner to find. */
export function copyPoints(points: readonly StreamPoint[]): StreamPoint[] {
  if (!isList(points) || typeof points[0] === 'number')
    throw invalidInput('points', points, 'must be a list of points, also if there is only one');
  const known = [...POINT_FIELDS, ...STRETCH_LIMITS];
  return Array.from(points, (point) =>
    isObject(point) ? copyOf(point, known) : isList(point) ? (Array.from(point) as number[]) : point,
  );
}

/** Checks what only a stream has. */
export function copySettings(settings: StreamSettings): StreamSettings {
  const known = ['start', ...SETTING_FIELDS, ...LIMIT_FIELDS];
  checkFields('settings', settings, known);
  const { start, minimumDuration = 0 } = settings;
  if (!isList(start) || start.length === 0 || start.length > MAX_PATH_DOFS)
    throw invalidInput('start', start, `must be a list of 1 to ${MAX_PATH_DOFS} numbers, one per axis`);
  checkPoint('start', start, start.length);
  checkMagnitude('minimumDuration', minimumDuration);
  return copyOf(settings, known);
}
