import { keyOf } from '../entry.js';
import { isTimeUnit } from './column-roles.js';
import type { Column } from './layout.js';

/** What Yaskawa calls the axes of an arm, from the base outward. */
export const YASKAWA_AXES = ['s', 'l', 'u', 'r', 'b', 't'];

/**
 * A column T is a time, except beside S, L and U. There it is the wrist if it is in their letter case and has no unit
 * of time. Of two such columns it is the last, and the other is a time even where the limits have a joint T.
 */
export function withYaskawaWrist(columns: readonly Column[]): Column[] {
  const named = (letter: string): Column[] => columns.filter(({ name, role }) => !role && keyOf(name) === letter);
  const [swing, lower, upper] = YASKAWA_AXES.map((letter) => named(letter).at(0));
  if (!swing || !lower || !upper) return [...columns];
  const candidates = named('t');
  const spelling = swing.name === 'S' ? 'T' : 't';
  const wrist = candidates.filter(({ name, unit }) => name === spelling && !isTimeUnit(unit)).at(-1);
  return columns.map((column) =>
    candidates.includes(column) ? { ...column, role: column === wrist ? 'position' : 'time' } : column,
  );
}
