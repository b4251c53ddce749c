// A caller may keep properties of its own on an `Input`. But a misspelt limit must not mean "no limit".
import { bareName } from './arguments.js';

/** As `_period` and `targetPosition2`: nobody types that by mistake. */
const DELIBERATE = /^[_$]|\d/;
/** From this length on, two slips still leave no doubt about the word that was meant. */
const LONG_NAME = 12;

/** Whether so many slips turn one word into the other. A slip adds, drops or changes a letter, or swaps two. */
function isWithinSlips(typed: string, meant: string, slips: number): boolean {
  if (typed === meant || slips === 0) return typed === meant;
  let same = 0;
  while (typed[same] === meant[same]) same++;
  const [a, b] = [typed.slice(same), meant.slice(same)];
  const swapped = a.slice(1, 2) + a.slice(0, 1) + a.slice(2);
  const mended = [
    [a.slice(1), b],
    [a, b.slice(1)],
    [a.slice(1), b.slice(1)],
    [swapped, b],
  ];
  return mended.some(([x, y]) => isWithinSlips(x, y, slips - 1));
}

/** Whether a name is a field's in other letter case or punctuation, with a slip in it, or cut short as `maxVel` is. */
export function looksLikeField(key: string, fields: readonly string[], isSubclass: boolean): boolean {
  if (DELIBERATE.test(key)) return false;
  // A subclass declares its fields, so a near miss there is meant.
  if (isSubclass) return fields.some((field) => bareName(field) === bareName(key));
  const typed = key.toLowerCase().replaceAll('_', '');
  return fields.some((field) => {
    const meant = field.toLowerCase();
    const firstWordAndStem = /^[a-z]+[A-Z][a-z]{2}/.exec(field)?.[0] ?? field;
    const isCutShort = typed.length >= firstWordAndStem.length && meant.startsWith(typed);
    return isCutShort || isWithinSlips(typed, meant, meant.length < LONG_NAME ? 1 : 2);
  });
}
