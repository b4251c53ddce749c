// Columns whose names differ only in a number, as actual_q_0 to actual_q_5 do. The numbers say in which order the
// joints are, wherever the columns stand.
import { keyOf } from '../entry.js';
import { withoutPositionWord } from './column-roles.js';
import { YASKAWA_AXES } from './yaskawa.js';

/** Things with the same prefix, in the order of their numbers. */
export interface Series<T> {
  prefix: string;
  members: T[];
  numbers: number[];
}

const PREFIX_AND_NUMBER = /^(.*?)[\s_./:[-]*(\d+)(?:\]|_[slurbte])?$/i;
const JOINT_WORD = /(^|[^a-z])(q|j|a|jnt|theta|dof)$|(joints?|axis|q?pos|positions?|angles?)$/i;
const STATE_WORD = /^(actual|target|measured|desired|commanded|cmd|ref|arm|robot)$/;
const CARTESIAN_WORD = /tcp|tool|pose|cart|(^|[^a-z])ee(?![a-z])/i;

function numbered(name: string): { prefix: string; number: number } | undefined {
  const match = PREFIX_AND_NUMBER.exec(name) ?? PREFIX_AND_NUMBER.exec(withoutPositionWord(name));
  return match ? { prefix: match[1], number: Number(match[2]) } : undefined;
}

/** Every series of two or more in which no number repeats. Yaskawa's six letters are one too, without a prefix. */
export function seriesIn<T extends { name: string }>(things: readonly T[]): Series<T>[] {
  const byPrefix = new Map<string, { thing: T; prefix: string; number: number }[]>();
  const letterOf = ({ name }: T): number => YASKAWA_AXES.indexOf(keyOf(withoutPositionWord(name)));
  const hasLetters = YASKAWA_AXES.every((_, at) => things.some((thing) => letterOf(thing) === at));
  for (const thing of things) {
    const own = hasLetters && letterOf(thing) >= 0 ? { prefix: '', number: letterOf(thing) + 1 } : numbered(thing.name);
    if (!own) continue;
    const key = keyOf(own.prefix);
    (byPrefix.get(key) ?? byPrefix.set(key, []).get(key))?.push({ thing, ...own });
  }
  return [...byPrefix.values()].flatMap((found) => {
    const numbers = found.sort((a, b) => a.number - b.number).map(({ number }) => number);
    if (found.length < 2 || new Set(numbers).size < found.length) return [];
    return { prefix: found[0].prefix, members: found.map(({ thing }) => thing), numbers };
  });
}

/** The series that all of the things make, if they do. */
export const seriesOf = <T extends { name: string }>(things: readonly T[]): Series<T> | undefined =>
  seriesIn(things).find(({ members }) => members.length === things.length);

/** The same, if they do not stand in its order. */
export function shuffledSeriesOf<T extends { name: string }>(things: readonly T[]): Series<T> | undefined {
  const series = seriesOf(things);
  return series?.members.some((member, at) => member !== things[at]) ? series : undefined;
}

/** What --columns takes for a series. */
export const flagOf = ({ prefix, members }: Series<{ name: string }>): string =>
  /^[\w./:-]+$/.test(prefix) ? prefix : members.map(({ name }) => name).join(',');

/** Whether a prefix speaks of the positions of joints, as actual_q does and actual_TCP_pose does not. */
export const namesJoints = (prefix: string): boolean =>
  !prefix || (JOINT_WORD.test(prefix.replace(/(?<=[a-z])(?=[A-Z])/g, ' ')) && !CARTESIAN_WORD.test(prefix));

/** Whether two names are those of different arms of one cell: left and right, or arm1 and arm2. */
export function areOfTwoArms(prefix: string, joint: string): boolean {
  const [own, other] = [prefix, numbered(joint)?.prefix ?? joint].map(keyOf);
  const withoutSide = (key: string): string => key.replace(/left|right|^[lr](?=arm|joint)|\d+/g, '#');
  const sides = [own, other].map((key) => /left|right/.exec(key)?.[0]);
  return sides.every(Boolean) ? sides[0] !== sides[1] : own !== other && withoutSide(own) === withoutSide(other);
}

/** Whether two names start with those of different robots, as lbr_joint and panda_joint1 do. */
export function areOfTwoRobots(prefix: string, joint: string): boolean {
  const [own, other] = [prefix, joint].map((name) => /^(.+)joint\d*$/.exec(keyOf(name))?.[1]);
  return !!own && !!other && !own.includes(other) && !other.includes(own) && !STATE_WORD.test(own);
}
