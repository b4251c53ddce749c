// What both planners check in their arguments.
import { checkFields, checkMagnitude, invalidInput, isList } from '@typev/otg';

/** The most waypoints between start and target. */
export const MAX_WAYPOINTS = 1_000_000;
/** The most waypoints times axes, which keeps the memory to a few gigabytes. */
const MAX_COORDINATES = 10_000_000;

export const isObject = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !isList(value);

/** Throws if a list has too many points. Returns how many it may have. */
export function checkCount(field: string, points: ArrayLike<unknown>, dofs: number): number {
  const most = Math.min(MAX_WAYPOINTS, Math.floor(MAX_COORDINATES / dofs));
  if (points.length > most) throw invalidInput(field, points, `at most ${most} are allowed for ${dofs} axes`);
  return most;
}

export function checkStop({ stop, dwell }: { stop?: unknown; dwell?: unknown }, name: string): void {
  if (stop !== undefined && typeof stop !== 'boolean')
    throw invalidInput(`${name}.stop`, stop, 'must be true or false');
  if (dwell !== undefined) checkMagnitude(`${name}.dwell`, dwell);
  if (dwell && stop === false) throw invalidInput(`${name}.stop`, stop, 'a dwell needs a stop');
}

/** Checks the options of a planner, which has `effort` and one more, and returns the effort. */
export function effortOf(options: { effort?: number }, other: string, most: number): number {
  checkFields('options', options, ['effort', other], 'options.');
  const { effort = 1 } = options;
  if (Number.isInteger(effort) && effort >= 0 && effort <= most) return effort;
  throw invalidInput('effort', effort, `must be a whole number from 0 to ${most}`);
}
