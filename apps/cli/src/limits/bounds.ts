import type { SectionLimits as Limits, WaypointProblem } from '@typev/waypoints';
import { LIMIT_FIELDS, type LimitField } from '@typev/otg';
import { envelopeOfLeader } from './envelope.js';
import {
  boundOf,
  stricterOf,
  TURN,
  type Envelope,
  type IdleLimit,
  type Mimic,
  type Scaling,
  type StatedLimits,
} from './limit-set.js';

/** What one source says of an axis. */
export interface Claim {
  limits: StatedLimits;
  origin: string;
}

export interface TorqueLimit {
  limit: number;
  origin: string;
}

/** What all sources together say of an axis, after scaling. */
export interface AxisBounds {
  limits: Partial<Record<LimitField, number>>;
  origins: Partial<Record<LimitField, string>>;
  /** The lowest that a file states. It is not scaled. */
  effort?: TorqueLimit;
  /** Only if a source has a limit on deceleration. `stated` is the lowest, and another's acceleration may be lower. */
  braking?: { limit: number; origin: string; stated: number; note: string };
  /** Where `limits` hold for speeding up and braking alike: the bounds that have the two apart. */
  ofMove?: AxisBounds;
  wraps: boolean;
  idle: IdleLimit[];
  envelopes: Envelope[];
}

/** Without a limit on deceleration, those on acceleration hold for braking, and the lower serves both directions. */
export const brakingOf = (limits: StatedLimits): number =>
  limits.deceleration?.limit ?? Math.min(boundOf(limits, 'maxAcceleration'), -boundOf(limits, 'minAcceleration'));

const scaled = (origin: string, factor: number): string => (factor === 1 ? origin : `${origin} × ${factor}`);

function mergeBraking(claims: readonly Claim[], factor: number): AxisBounds['braking'] {
  const [stated] = claims.flatMap(({ limits }) => limits.deceleration ?? []).sort((a, b) => a.limit - b.limit || 0);
  if (!stated) return undefined;
  const { limits, origin } = claims.reduce((least, claim) =>
    brakingOf(claim.limits) < brakingOf(least.limits) ? claim : least,
  );
  return {
    limit: factor * brakingOf(limits),
    origin: scaled(origin, factor),
    stated: factor * stated.limit,
    note: stated.note,
  };
}

/** Bounds whose limits on acceleration also keep the one on braking. */
export function withLowerOfBoth(ofMove: AxisBounds): AxisBounds {
  const { braking } = ofMove;
  if (!braking) return ofMove;
  const [limits, origins] = [{ ...ofMove.limits }, { ...ofMove.origins }];
  for (const [field, sign] of [
    ['maxAcceleration', 1],
    ['minAcceleration', -1],
  ] as const) {
    if (sign * boundOf(limits, field) <= braking.stated) continue;
    [limits[field], origins[field]] = [sign * braking.stated, braking.origin];
  }
  return { ...ofMove, limits, origins, ofMove };
}

/** The strictest of the claims, limit by limit. */
export function mergeClaims(claims: readonly Claim[], { velocity = 1, acceleration = 1 }: Scaling): AxisBounds {
  const merged: Pick<AxisBounds, 'limits' | 'origins' | 'effort'> = { limits: {}, origins: {} };
  for (const {
    limits: { maxTorque: limit = Infinity },
    origin,
  } of claims)
    if (limit < (merged.effort?.limit ?? Infinity)) merged.effort = { limit, origin };
  for (const field of LIMIT_FIELDS) {
    if (claims.every(({ limits }) => limits[field] === undefined)) continue;
    const { limits, origin } = claims.reduce((strictest, claim) => {
      const held = boundOf(strictest.limits, field);
      return stricterOf(field, held, boundOf(claim.limits, field)) === held ? strictest : claim;
    });
    const factor = field.endsWith('Velocity') ? velocity : field.endsWith('Acceleration') ? acceleration : 1;
    merged.limits[field] = factor * boundOf(limits, field);
    merged.origins[field] = scaled(origin, factor);
  }
  const isEndless =
    boundOf(merged.limits, 'minPosition') === -Infinity && boundOf(merged.limits, 'maxPosition') === Infinity;
  const wraps = isEndless && claims.some(({ limits }) => limits.wraps);
  const idle = claims.flatMap(({ limits }) => limits.idle ?? []);
  const braking = mergeBraking(claims, acceleration);
  return { ...merged, braking, wraps, idle, envelopes: claims.flatMap(({ limits }) => limits.envelopes ?? []) };
}

/** What two parts of one file say of an axis. */
export function bothOf(first: StatedLimits, second: StatedLimits): StatedLimits {
  const { limits, effort, idle, envelopes } = mergeClaims(
    [first, second].map((own) => ({ limits: own, origin: '' })),
    {},
  );
  const deceleration = first.deceleration ?? second.deceleration;
  return { ...limits, deceleration, maxTorque: effort?.limit, idle, envelopes, wraps: first.wraps ?? second.wraps };
}

/** The limits that a leader must keep so that its mimic joint keeps `limits`. */
export function limitsOfLeader(limits: StatedLimits, mimic: Mimic): StatedLimits {
  const { multiplier, offset } = mimic;
  if (multiplier === 0) return {};
  const result: StatedLimits = { envelopes: limits.envelopes?.map((envelope) => envelopeOfLeader(envelope, mimic)) };
  if (limits.deceleration)
    result.deceleration = { ...limits.deceleration, limit: limits.deceleration.limit / Math.abs(multiplier) };
  for (const field of LIMIT_FIELDS) {
    if (limits[field] === undefined) continue;
    const isRange = field.endsWith('Position');
    const value = (boundOf(limits, field) - (isRange ? offset : 0)) / multiplier;
    if (isRange) result[field.startsWith('min') === multiplier > 0 ? 'minPosition' : 'maxPosition'] = value;
    else {
      // Of two limits for the two directions, the lower serves for both.
      const max = field.replace('min', 'max') as LimitField;
      result[max] = Math.min(result[max] ?? Infinity, Math.abs(value));
    }
  }
  return result;
}

/** Limits that keep both `own` and `outer`. A list keeps a wrong length, for the planner to report. */
function stricter(own: Limits, outer: readonly AxisBounds[]): Limits {
  const result: Limits = {};
  for (const field of LIMIT_FIELDS) {
    const values = own[field];
    // maxVelocity is required, and a missing minimum mirrors its maximum, so these are kept even when infinite.
    const isNeeded = /Velocity|minAcceleration/.test(field);
    const isSet = ({ limits }: AxisBounds): boolean =>
      limits[field] !== undefined && (isNeeded || limits[field] !== boundOf({}, field));
    if (values === undefined && !outer.some(isSet)) continue;
    const length = typeof values === 'object' ? values.length : outer.length;
    result[field] = Array.from({ length }, (_, dof) =>
      stricterOf(field, boundOf(own, field, dof), boundOf(outer[dof]?.limits ?? {}, field)),
    );
  }
  return result;
}

/** A problem that keeps `outer` as well as its own limits. A section's replace the problem's, so each is held too. */
export function heldTo(outer: readonly AxisBounds[], problem: WaypointProblem): WaypointProblem {
  const held = { ...problem, ...stricter(problem, outer) };
  held.sectionLimits &&= held.sectionLimits.map((own) => own && stricter({ ...problem, ...own }, outer));
  if (outer.some(({ wraps }) => wraps)) held.period ??= outer.map(({ wraps }) => (wraps ? TURN : Infinity));
  return held;
}
