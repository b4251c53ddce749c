import { keyOf } from '../input/entry.js';
import type { Joint } from './limit-set.js';

/** For each name the index of its joint, or -1. */
type Indices = number[];

export interface Matching {
  indices: Indices;
  /** How the names were matched that are not those of their joints. */
  by?: 'suffix' | 'number' | 'order';
  /** Why there is more than one way. */
  doubt?: string;
}

/** What roslaunch and xacro fill in: $(arg arm_id) and ${prefix}. */
const UP_TO_PLACEHOLDER = /^.*\$[({][^)}]*[)}]/;
/** A gripper's joint1 is not the arm's. */
const GRIPPER = /finger|gripper|knuckle|thumb|wheel/;
const NUMBER_ONLY = /^(?:joint|jnt|j|q|a|axis|dof|theta|angle|jointa)?(\d+)$/;
const NUMBER_AFTER_PREFIX = /^.*joint(\d+)$/;
/** Also KUKA's joint_a1 and Yaskawa's joint_1_s. */
const NUMBERED_JOINT = /^(.*(?:joint|axis)a?|j|q|a)(\d+)[a-z]?$/;
/** Where every joint of an arm has the same prefix, any will do: lbr_A1. */
const ANY_NUMBERED = /^(.*\D)(\d+)$/;
/** Before the letter of joint_1_s and joint_2_l, the number is no part of the prefix. */
const YASKAWA_JOINT = /joint_?\d_[slurbte]$/i;

export const hasPlaceholder = (name: string): boolean => UP_TO_PLACEHOLDER.test(name);
const stemOf = (name: string): string => name.replace(UP_TO_PLACEHOLDER, '') || name;

export const namesOf = (things: readonly { name: string }[]): string[] => things.map(({ name }) => name);
/** A fixed joint is not planned, and a mimic joint only through its leader. */
export const isSteered = ({ motion, mimic }: Joint): boolean => motion !== 'none' && !mimic;

export const isOfArm = (joint: Joint): boolean => isSteered(joint) && !GRIPPER.test(keyOf(joint.name));
/** MoveIt's setup assistant sorts joints by name, and then their order says nothing. */
export const areSorted = (names: readonly string[]): boolean =>
  names.length > 1 && names.every((name, at) => at === 0 || names[at - 1] < name);

export const defaultName = (dof: number): string => `axis${dof}`;

export const matchCount = ({ indices }: Matching): number => indices.filter((index) => index >= 0).length;

/** Every way to cut a name between two words, as the keys of its two parts. */
function cutsOf(name: string): [prefix: string, suffix: string][] {
  return Array.from(name.matchAll(/[\s_./:-]+/g), ({ 0: gap, index }): [string, string] => [
    keyOf(name.slice(0, index)),
    keyOf(name.slice(index + gap.length)),
  ]).filter(([prefix, suffix]) => /\D/.test(suffix) && !GRIPPER.test(prefix));
}

/** Adds the pairs in which one side is the other with a prefix: the one prefix that pairs the most. */
function bySuffix(names: readonly string[], joints: readonly string[], exact: Indices): Matching | undefined {
  const used = new Set(exact);
  const openNames = [...names.entries()].filter(([at, name]) => name && exact[at] < 0);
  const openJoints = [...joints.entries()].filter(([at]) => !used.has(at));
  const byPrefix = new Map<string, [name: number, joint: number][]>();
  for (const [long, short] of [
    [openNames, openJoints],
    [openJoints, openNames],
  ]) {
    const stems = new Map(short.map(([at, name]) => [keyOf(stemOf(name)), at]));
    for (const [at, name] of long) {
      for (const [own, suffix] of cutsOf(`_${stemOf(name)}`)) {
        const prefix = YASKAWA_JOINT.test(name) && suffix.length === 1 ? own.slice(0, -1) : own;
        const other = stems.get(suffix);
        if (other === undefined || (!prefix && long === openJoints)) continue;
        const pairs = byPrefix.get(prefix) ?? byPrefix.set(prefix, []).get(prefix);
        pairs?.push(long === openNames ? [at, other] : [other, at]);
      }
    }
  }
  const [best, rival] = [...byPrefix].sort(([, a], [, b]) => b.length - a.length);
  if (!best) return undefined;
  // Beside names that match as they are, a doubtful one is just another name.
  if (rival?.[1].length === best[1].length) {
    const doubt = `the joints can be those with the prefix "${best[0]}" or with "${rival[0]}"`;
    return exact.some((index) => index >= 0) ? undefined : { indices: exact, doubt };
  }
  const indices = [...exact];
  for (const [name, joint] of best[1]) indices[name] = joint;
  return { indices, by: 'suffix' };
}

/** Matches names that are only numbers, as q1 or "Axis 1". They count from 0 where there is a q0. */
function byNumber(names: readonly string[], joints: readonly Joint[], anyPrefix: boolean): Matching | undefined {
  const numbers = names
    .map((name) => keyOf(name).replace(/[[\]]/g, ''))
    .map((key) => {
      const match = NUMBER_ONLY.exec(key) ?? (anyPrefix && !GRIPPER.test(key) ? NUMBER_AFTER_PREFIX.exec(key) : null);
      return Number(match?.[1]);
    });
  const count = numbers.filter((number) => number >= 0).length;
  if (count === 0) return undefined;
  const first = numbers.includes(0) ? 0 : 1;
  const arm = joints.flatMap((joint, at) => (isOfArm(joint) ? [[at, joint.name] as const] : []));
  const numbered = arm.flatMap(([at, name]) => {
    const [, family, number] = NUMBERED_JOINT.exec(keyOf(name)) ?? [];
    return family ? [{ at, family, number: Number(number) }] : [];
  });

  const [one, another] = new Set(numbered.map(({ family }) => family));
  if (another)
    return { indices: names.map(() => -1), doubt: `the numbers can be those of "${one}" or of "${another}"` };
  if (one) {
    const firstJoint = numbered.some(({ number }) => number === 0) ? 0 : 1;
    // Beside a joint0, q1 can be the first joint or the second, unless all are there.
    if (firstJoint < first && count !== numbered.length) return undefined;
    const places = new Map(numbered.map(({ at, number }) => [number - firstJoint + first, at]));
    return { indices: numbers.map((number) => places.get(number) ?? -1), by: 'number' };
  }
  const isSorted = areSorted(arm.map(([, name]) => name));
  if (count !== arm.length || (isSorted && !arm.every(([, name]) => /\d/.test(name)))) return undefined;
  const own = arm.map(([, name]) => ANY_NUMBERED.exec(keyOf(name)));
  const isSeries = own.every((match) => match && match[1] === own[0]?.[1]);
  const places = [...arm.keys()].sort((a, b) => (isSeries ? Number(own[a]?.[2]) - Number(own[b]?.[2]) : 0));
  return {
    indices: numbers.map((number) => arm[places[number - first]]?.[0] ?? -1),
    by: isSeries ? 'number' : 'order',
  };
}

/**
 * Which of `joints` each name stands for: by the name itself, where letter case, spaces and underscores do not count,
 * then by its end, and failing both by its number. With `anyPrefix`, one arm's joint1 also stands for another's.
 */
export function matchJoints(names: readonly string[], joints: readonly Joint[], anyPrefix = false): Matching {
  const spelt = new Map(joints.map(({ name }, index) => [name, index]));
  const keys = new Map(joints.map(({ name }, index) => [keyOf(name), index]));
  const exact = names.map((name) => spelt.get(name) ?? keys.get(keyOf(name)) ?? -1);
  if (!exact.includes(-1)) return { indices: exact };
  const numbered = matchCount({ indices: exact }) === 0 ? byNumber(names, joints, anyPrefix) : undefined;
  const suffixed = bySuffix(names, namesOf(joints), exact);
  // Among joint0 to joint6, joint1 is the second joint, though it is the end of arm_joint1.
  if (numbered && matchCount(numbered) > (suffixed ? matchCount(suffixed) : 0)) return numbered;
  return suffixed ?? { indices: exact, doubt: numbered?.doubt };
}
