// The numbers in a URDF's attributes. `owner` is the name of their link or joint, for errors.
import type { OtgError } from '@typev/otg';
import { Pose } from '../geometry/pose.js';
import type { UrdfElement } from './element.js';

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const INFINITY = /^([+-]?)\.?inf(inity)?$/i;
const QUOTED = 60;

/** What roslaunch and xacro fill in: $(arg arm_id) and ${prefix}. */
export const hasPlaceholder = (text: string): boolean => /\$[({][^)}]*[)}]/.test(text);

export const quote = (text: string): string =>
  JSON.stringify(text.length > QUOTED ? `${text.slice(0, QUOTED)}…` : text);

export const xacroError = (element: UrdfElement): OtgError =>
  element.error('this is a xacro file, not yet a URDF; expand it with "xacro FILE > robot.urdf", and use that file');

/** Also with full-width digits or a typographic minus, as when it is copied from a data sheet. */
export function parseNumber(given: string): number | undefined {
  const text = given
    .replace(/[\uff01-\uff5e]/g, (character) => character.normalize('NFKC'))
    .replace(/[\u2212\u2013]/g, '-')
    .trim();
  if (NUMBER.test(text)) return Number(text);
  const infinity = INFINITY.exec(text);
  return infinity ? Number(`${infinity[1]}Infinity`) : undefined;
}

export function mustBe(element: UrdfElement, name: string, owner: string, expected: string): OtgError {
  const text = element.attribute(name);
  if (text === undefined) return element.error(`the <${element.tag}> of ${owner} has no ${name}`, name);
  if (hasPlaceholder(text)) return xacroError(element);
  // These names say little without their element.
  const label = ['value', 'xyz', 'rpy'].includes(name) ? `${name} in the <${element.tag}>` : name;
  const advice = /\d,\s*-?\d/.test(text) ? ' with a decimal point and no commas' : '';
  return element.error(`${label} of ${owner} must be ${expected}${advice}, but is ${quote(text)}`, name, text);
}

/** Undefined if the element or the attribute is missing. */
export function numberIn(element: UrdfElement | undefined, name: string, owner: string): number | undefined {
  const text = element?.attribute(name);
  if (!element || text === undefined) return undefined;
  const number = parseNumber(text);
  if (number === undefined) throw mustBe(element, name, owner, 'a number');
  return number;
}

/** It must be there, unless it has a default. */
export function magnitudeIn(element: UrdfElement, name: string, owner: string, byDefault = NaN): number {
  const number = numberIn(element, name, owner) ?? byDefault;
  if (number >= 0 && number < Infinity) return number;
  throw mustBe(element, name, owner, 'finite and 0 or more');
}

export function vectorIn(element: UrdfElement | undefined, name: string, owner: string): number[] | undefined {
  const text = element?.attribute(name);
  if (!element || text === undefined) return undefined;
  const numbers = Array.from(text.match(/\S+/g) ?? [], (word) => parseNumber(word) ?? NaN);
  if (numbers.length === 3 && numbers.every(Number.isFinite)) return numbers;
  throw mustBe(element, name, owner, 'three finite numbers');
}

/** The pose that the <origin> within an element states. */
export function originIn(element: UrdfElement, owner: string): Pose {
  const [origin] = element.children('origin');
  const [roll, pitch, yaw] = vectorIn(origin, 'rpy', owner) ?? [0, 0, 0];
  return Pose.fromEuler(vectorIn(origin, 'xyz', owner) ?? [0, 0, 0], yaw, pitch, roll);
}
