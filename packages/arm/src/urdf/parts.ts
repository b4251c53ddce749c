// The elements of a joint in which a slip would silently lift a limit.
import type { UrdfElement } from './element.js';
import { quote } from './values.js';

export const POSITION_BASED = 'position_based_velocity_limits';

/** By tag. */
export const ATTRIBUTES: Record<string, string[]> = {
  limit: ['lower', 'upper', 'velocity', 'effort', 'acceleration', 'deceleration', 'jerk'],
  safety_controller: ['soft_lower_limit', 'soft_upper_limit', 'k_position', 'k_velocity'],
  position_based_velocity_limits: ['velocity_offset', 'deceleration_limit'],
  mimic: ['joint', 'multiplier', 'offset'],
};

const MAX_EDITS = 3;
const MAX_NAME = 100;

/** How many letters must be added, dropped or changed to turn one word into another. */
function editsBetween(from: string, to: string): number {
  let above = Array.from({ length: to.length + 1 }, (_, k) => k);
  for (const letter of from) {
    const row = [above[0] + 1];
    for (let k = 0; k < to.length; k++)
      row.push(Math.min(row[k] + 1, above[k + 1] + 1, above[k] + Number(letter !== to[k])));
    above = row;
  }
  return above[to.length];
}

/** The one of `known` that a name is a misspelling of. */
function meantBy(name: string, known: readonly string[]): string | undefined {
  const [key, ...keys] = [name.slice(0, MAX_NAME), ...known].map((word) => word.toLowerCase().replace(/[_.-]/g, ''));
  const edits = keys.map((other) => editsBetween(key, other));
  const fewest = Math.min(...edits);
  return fewest <= Math.min(MAX_EDITS, key.length / 3) ? known[edits.indexOf(fewest)] : undefined;
}

/** The element of such a tag within a joint. Throws if there are two, or if an attribute is misspelt. */
export function partOf(joint: UrdfElement, tag: string, owner: string): UrdfElement | undefined {
  const [part, another] = joint.children(tag);
  if (another) throw another.error(`${owner} has a second <${tag}>`);
  for (const { name } of part?.attributes ?? []) {
    const meant = !ATTRIBUTES[tag].includes(name) && meantBy(name, ATTRIBUTES[tag]);
    if (meant)
      throw part.error(`unknown attribute ${quote(name)} in the <${tag}> of ${owner}; did you mean ${meant}?`, name);
  }
  return part;
}
