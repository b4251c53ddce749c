import { inputError, listed, type Note } from '../errors.js';
import { keyOf } from '../input/entry.js';
import { matchJoints, namesOf, type Matching } from './joint-names.js';
import type { Joint, LimitSet } from './limit-set.js';

/** A joint of the robot, with its place in each set that has limits for it. */
export interface RobotJoint extends Joint {
  entries: Map<LimitSet, number>;
}

/** Whose names and order count most. */
const AUTHORITY: readonly LimitSet['kind'][] = ['urdf', 'preset', 'moveit', 'plain', 'description'];

/** The names that are not their joints' own, with those joints, for a note. */
export function describeMatching(
  { indices, by }: Matching,
  names: readonly string[],
  joints: readonly string[],
): string {
  const pairs = indices.flatMap((index, at) =>
    index >= 0 && names[at] !== joints[index] ? [`${names[at]} is ${joints[index]}`] : [],
  );
  return `matched by ${by === 'order' ? 'number, in the order of the limits' : by}: ${listed(pairs)}`;
}

/** Whether a loose match of two files is more than a chance likeness, as that of an arm's joint1 and a rail_joint1. */
function isConvincing({ indices, by }: Matching, own: readonly Joint[], known: readonly Joint[]): boolean {
  const pairs = [...indices.entries()].filter(([at, index]) => index >= 0 && own[at].name !== known[index].name);
  const hasStems = pairs.every(([at, index]) => own[at].isStem || known[index].isStem);
  return hasStems || (by === 'suffix' && (pairs.length > 1 || own.length + known.length === 2));
}

/** The joints of all sets, each once, though the sets may spell them differently. */
export function mergeJoints(sets: readonly LimitSet[], note: Note): RobotJoint[] {
  const rank = ({ kind, joints }: LimitSet): number =>
    AUTHORITY.indexOf(kind) + (joints?.some(({ isStem }) => isStem) ? AUTHORITY.length : 0);
  const roster: RobotJoint[] = [];
  for (const set of [...sets].sort((a, b) => rank(a) - rank(b))) {
    const own = set.joints ?? [];
    const known = roster.filter(({ motion }) => motion !== 'none');
    const matching = matchJoints(namesOf(own), known);
    if (matching.doubt && own.some(({ isStem }) => isStem))
      throw inputError(set.origin, `${matching.doubt}; write their full names in it`);
    const isLoose = matching.by !== undefined && isConvincing(matching, own, known);
    if (isLoose) note(`${set.origin}: ${describeMatching(matching, namesOf(own), namesOf(known))}`);
    const byKey = new Map(roster.map((joint) => [keyOf(joint.name), joint]));
    const byName = new Map(roster.map((joint) => [joint.name, joint]));
    own.forEach((joint, at) => {
      const same =
        byName.get(joint.name) ?? byKey.get(keyOf(joint.name)) ?? (isLoose ? known[matching.indices[at]] : undefined);
      if (same && !same.entries.has(set)) same.entries.set(set, at);
      else roster.push({ ...joint, entries: new Map([[set, at]]) });
    });
  }
  return roster;
}
