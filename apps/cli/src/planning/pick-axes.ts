import { listed, usageError } from '../errors.js';
import { keyOf } from '../input/entry.js';

/** The indices of the axes that a flag gives by name, or by index from 0. */
export function pickAxes(flag: string, words: readonly string[], names: readonly string[]): number[] {
  const keys = names.map(keyOf);
  return words.map((word) => {
    const named = keys.indexOf(keyOf(word));
    if (named >= 0) return named;
    if (/^\s*\d+\s*$/.test(word) && Number(word) < names.length) return Number(word);
    throw usageError(`${flag}: there is no axis "${word}"; give indices from 0 or names: ${listed(names)}`);
  });
}
