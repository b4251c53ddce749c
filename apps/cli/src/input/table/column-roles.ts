import { keyOf } from '../entry.js';
import type { Column } from './layout.js';

/** What a column holds, if not positions. 'rate' also covers efforts, and whatever else is logged of an axis. */
type Role = 'text' | 'bookkeeping' | 'rate';

/** Whole names of columns that count or describe the rows. */
const BOOKKEEPING_NAME = new RegExp(
  '^(|#|n|no|nr|i|id|idx|index|row|step|seq|point|waypoint|wp|' +
    'name|label|notes?|comments?|remarks?|t|time(stamp|fromstart|s|ms)?)$',
);
const TIME_OR_COUNT_NAME = /^(%?t(s|sec|[mnuµ]s|ime.*)|dt|[mnuµ]s|zeit|unnamed:?\d+|problem|steps|ticks?|count)$/;
const TIME_WORD =
  /^(\w*time|times|\w*stamps?|elapsed|duration|clock|epoch|date|(m|n|u|milli|micro|nano)?(secs?|seconds))$/;
/** Only as the last word: sample_x is an axis. Steps, ticks and counts are also units, as in x_steps. */
const COUNT_WORD = /^(frames?|index|idx|id|seq|sequence|samples?|counter|cycles?|iter(ation)?s?|num(ber)?|nr|no)$/;
const TIME_UNIT = /^([mnuµμ]?s|m?secs?|seconds?|min)$/i;
const ANGLE_UNIT = /^(rad|deg|°)/i;

const POSITION_WORD = /^(pos|positions?|angles?)$/;
const RATE_WORD = new RegExp(
  '^(\\w*velocit(y|ies)|vels?|speeds?|acc(el)?s?|\\w*accelerations?|jerks?|efforts?|torques?|trq|tau|forces?|' +
    'd?dot|qd{1,3}|d{1,3}q|qd?dot|q(vel|acc))$',
);
/** Only as the last word, but for a number: end_eff_x is an axis. */
const LAST_RATE_WORD = /^(eff|rate|current)$/;
/** As vx, ddy, xdot or v1. */
const SHORT_RATE = /^(v\d+|(v|a|d{1,3})[xyz]|[xyz](d?dot|vel|acc))$/;
const RATE_UNIT = /\/\s*(s|min)|^(rpm|n[ ·*.]?m?)$/i;
/** Names that leave no doubt that a column is an axis. */
const AXIS_NAME = /^([xyzabc]|r[xyz]|roll|pitch|yaw|[jq]\d+)$|joint|axis|pos/;

function wordsOf(name: string): string[] {
  return (
    name
      .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ')
      .toLowerCase()
      .match(/\p{L}+|\d+/gu) ?? []
  );
}

export const isTimeUnit = (unit = ''): boolean => TIME_UNIT.test(unit);

export function roleOf({ name, unit = '', hasNumbers, role }: Omit<Column, 'index'>): Role | undefined {
  if (!hasNumbers) return 'text';
  if (role) return role === 'time' ? 'bookkeeping' : undefined;
  const [key, words] = [keyOf(name), wordsOf(name)];
  if (key === 't' && ANGLE_UNIT.test(unit)) return undefined;
  if (BOOKKEEPING_NAME.test(key) || isTimeUnit(unit)) return 'bookkeeping';
  // The last word decides between "speed_axis_position" and "position_x_velocity".
  const last = words.filter((word) => /\D/.test(word)).at(-1) ?? '';
  if (POSITION_WORD.test(last)) return undefined;
  if (words.some((word) => RATE_WORD.test(word)) || LAST_RATE_WORD.test(last)) return 'rate';
  if (SHORT_RATE.test(key) || RATE_UNIT.test(unit)) return 'rate';
  if (TIME_WORD.test(last) || COUNT_WORD.test(words.at(-1) ?? '')) return 'bookkeeping';
  if (words.some((word) => POSITION_WORD.test(word) || /^(joint|axis)$/.test(word))) return undefined;
  return TIME_OR_COUNT_NAME.test(key) || words.some((word) => TIME_WORD.test(word)) ? 'bookkeeping' : undefined;
}

/** Whether there is nothing to say about leaving a column out. */
export const isLabel = (column: Column): boolean => !column.hasNumbers && BOOKKEEPING_NAME.test(keyOf(column.name));

export const isPlainlyAxis = (name: string): boolean => AXIS_NAME.test(keyOf(name));

/** The axis of "x_position", "Position X" or "elbow/pos". */
export function withoutPositionWord(name: string): string {
  const last = name.replace(/[\s_./:-]+(pos|positions?|angle)$/i, '');
  // In CSV, typev puts an apostrophe before a name that a spreadsheet would run as a formula.
  if (last !== name) return last.replace(/^'(?=[=+@-])/, '');
  return (
    name.replace(/^q?(positions?|pos)([\s_./:-]+|(?=\d))|[\s_./:-](positions?|pos)(?=[\s_./:-]*\d+$)/i, '') || name
  );
}
