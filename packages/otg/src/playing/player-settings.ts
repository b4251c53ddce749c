import { Axis, NO_BRAKING_LIMIT } from '@typev/profiles';
import { invalidInput } from '../errors.js';
import { axisValue, checkFields, isList, unknownKey } from '../problem/arguments.js';
import { LIMIT_FIELDS, limitsInForce, SYMBOLS, type AxisLimits, type LimitField } from '../problem/limits.js';
import { looksLikeField } from '../problem/own-names.js';
import { ProblemReader } from '../problem/problem-reader.js';
import type { Problem } from '../problem/problem.js';

/** The limits that a `Player` keeps, as in a `Problem`. They may be higher than those of the plan. */
export type PlayerLimits = Pick<Problem, Exclude<LimitField, `${string}Position`> | 'maxDeceleration'>;

/** What a trajectory was planned from: a `Problem` or an `Input`, or a problem of `planWaypoints` or `planPath`. */
export type PlayedProblem = (Problem | (PlayerLimits & { points: unknown })) & {
  sectionLimits?: readonly (PlayerLimits | null | undefined)[];
};

const RATE_FIELDS = ['maxVelocity', 'maxAcceleration', 'maxJerk', 'minVelocity', 'minAcceleration'] as const;

const stated = (own: object): object =>
  Object.fromEntries(Object.entries(own).filter(([, value]) => value !== undefined));

/** The limits of each section, which replace the problem's, or else the problem's alone. */
function sectionsOf(given: PlayerLimits | PlayedProblem): Partial<Problem>[] {
  if (!(Object(given) === given && ('currentPosition' in given || 'points' in given))) {
    checkFields('limits', given, [...RATE_FIELDS, 'maxDeceleration']);
    return [given];
  }
  // Its other fields are its planner's concern. But a misspelt limit must not mean "no limit".
  const known: readonly string[] = [...LIMIT_FIELDS, 'maxDeceleration'];
  for (const [key, value] of Object.entries(given))
    if (!known.includes(key) && looksLikeField(key, LIMIT_FIELDS, given instanceof ProblemReader))
      throw unknownKey(key, value, known);
  const { sectionLimits = [null] } = given;
  if (!isList(sectionLimits)) throw invalidInput('sectionLimits', sectionLimits, 'must be a list');
  return [...new Set(Array.from(sectionLimits))].map((own) =>
    own ? Object.setPrototypeOf(stated(own), given) : given,
  );
}

/** Makes each limit on a rate the wider of the two. */
export function widen(axis: Axis, other: Omit<AxisLimits, 'pMin' | 'pMax'>): void {
  axis.vMax = Math.max(axis.vMax, other.vMax);
  axis.aMax = Math.max(axis.aMax, other.aMax);
  axis.jMax = Math.max(axis.jMax, other.jMax);
  axis.vMin = Math.min(axis.vMin, other.vMin);
  axis.aMin = Math.min(axis.aMin, other.aMin);
}

/** One `Axis` per axis, which holds its limits: the widest of any section. Throws if they are not valid. */
export function readLimits(given: PlayerLimits | PlayedProblem, dofs: number): Axis[] {
  const sections = sectionsOf(given);
  const isStated = (field: string): boolean => sections.some((limits) => limits[field as LimitField] !== undefined);
  if (![...RATE_FIELDS, 'maxSpeed'].some(isStated))
    throw invalidInput('limits', given, 'must hold maxVelocity, maxAcceleration or maxJerk');
  return Array.from({ length: dofs }, (_, dof) => {
    const widest = Object.assign(new Axis(), { vMax: 0, aMax: 0, jMax: 0, vMin: 0, aMin: 0 });
    for (const section of sections) {
      const limits = limitsInForce(section, dof, dofs);
      for (const field of RATE_FIELDS) {
        const [value, sign] = [limits[SYMBOLS[field]], field.startsWith('min') ? -1 : 1];
        if (!(sign * value >= 0)) throw invalidInput(field, value, `must be 0 or ${sign > 0 ? 'more' : 'less'}`, dof);
      }
      widen(widest, limits);
    }
    const { maxDeceleration, enabled } = sections[0];
    if (maxDeceleration !== undefined && enabled?.[dof] !== false)
      widest.dMax = axisValue('maxDeceleration', maxDeceleration, dof, dofs);
    if (widest.hasBrakingLimit || widest.dMax === NO_BRAKING_LIMIT) return widest;
    throw invalidInput('maxDeceleration', widest.dMax, 'must be 0 or more', dof);
  });
}

/** The same for limits that others will widen. One that is left out must not lift theirs, so it counts as 0. */
export function readLeastLimits(given: PlayerLimits, dofs: number): Axis[] {
  checkFields('limits', given, RATE_FIELDS);
  return readLimits({ maxVelocity: 0, maxAcceleration: 0, maxJerk: 0, ...stated(given) }, dofs);
}
