import type { SpeedEnvelope } from '@typev/arm/urdf';
import type { Trajectory } from '@typev/otg';
import type { Entry } from '../input/entry.js';
import { derivativeOf, rootsOf, valueAt, type Polynomial } from '../polynomial.js';
import type { StatedLimits, Envelope, Mimic } from './limit-set.js';

export const POSITION_BASED = 'position_based_velocity_limits';
export const POSITION_BASED_KEYS = ['velocity_offset', 'deceleration_limit'];

/** A motion may pass an envelope by this share of its range, which is rounding. */
const ROUNDING = 1e-9;

/** Reads the position_based_velocity_limits of a joint_limits.yaml. */
export function frankaEnvelope(
  lower: number,
  upper: number,
  offsetEntry: Entry,
  decelerationEntry: Entry,
  file: string,
): StatedLimits {
  const [offset, deceleration] = [offsetEntry.number(), decelerationEntry.number()];
  if (!(offset >= 0 && offset < Infinity)) throw offsetEntry.mustBe('finite and 0 or more');
  // As for other limits, 0 stands for one that is not known.
  if (deceleration === 0) return {};
  if (!(deceleration > 0)) throw decelerationEntry.mustBe('above 0');
  return positionBasedLimits({ lower, upper, offset, deceleration }, file);
}

/**
 * Franka's position_based_velocity_limits allow v = √(2Ds) − c at the distance s from an end. Solved for s that is
 * c²/2D + v·c/D + v²/2D. Within the first term of an end the joint may not move on at all, so the range ends there.
 */
export function positionBasedLimits({ lower, upper, offset, deceleration }: SpeedEnvelope, file: string): StatedLimits {
  const origin = `${POSITION_BASED} in ${file}`;
  const standstill = (offset * offset) / (2 * deceleration);
  const [minPosition, maxPosition] = [lower + standstill, upper - standstill];
  const envelope = {
    lower: minPosition,
    upper: maxPosition,
    lag: offset / deceleration,
    deceleration,
    isApplied: true,
    origin,
  };
  return { minPosition, maxPosition, envelopes: [envelope] };
}

/** A safety controller allows v = k·s. No finite motion ends on a soft limit that way, and MoveIt ignores it. */
export function safetyEnvelope(lower: number, upper: number, gain: number | undefined, origin: string): Envelope[] {
  return gain && gain > 0 ? [{ lower, upper, lag: 1 / gain, deceleration: Infinity, isApplied: false, origin }] : [];
}

export function envelopeOfLeader(envelope: Envelope, { multiplier, offset }: Mimic): Envelope {
  const [lower, upper] = [envelope.lower, envelope.upper]
    .map((end) => (end - offset) / multiplier)
    .sort((a, b) => a - b);
  return { ...envelope, lower, upper, deceleration: envelope.deceleration / Math.abs(multiplier) };
}

/** The speed that is allowed at a distance from the end: the positive root of the envelope's quadratic. */
function speedAt({ lag, deceleration }: Envelope, distance: number): number {
  return distance > 0 ? (2 * distance) / (lag + Math.sqrt(lag * lag + (2 * distance) / deceleration)) : 0;
}

/** Where an axis is too fast toward one end. */
export interface Excess {
  /** The speed that it has and that it may have, where the two are farthest apart. */
  speed: number;
  allowed: number;
  /** The least that is allowed anywhere that it is too fast. */
  least: number;
}

/** @param direction 1 toward the upper end, or -1. */
export function excessOver(
  envelope: Envelope,
  trajectory: Trajectory,
  dof: number,
  direction: number,
): Excess | undefined {
  const { lag, deceleration } = envelope;
  const end = direction > 0 ? envelope.upper : envelope.lower;
  const rounding = ROUNDING * (Math.abs(end) + Math.abs(trajectory.at(0).position[dof] - end));
  let excess: Excess | undefined;
  for (const { duration: T, position, velocity, acceleration, jerk } of Number.isFinite(end)
    ? trajectory.segments(dof)
    : []) {
    if (T === 0) continue;
    const distance = [end - position, -velocity * T, (-acceleration * T * T) / 2, (-jerk * T ** 3) / 6].map(
      (term) => direction * term,
    );
    const v = derivativeOf(distance).map((term) => -term / T);
    const squared = [v[0] * v[0], 2 * v[0] * v[1], v[1] * v[1] + 2 * v[0] * v[2], 2 * v[1] * v[2], v[2] * v[2]];
    // Positive where the axis needs more distance than it has.
    const lack: Polynomial = squared.map(
      (term, k) => term / (2 * deceleration) + lag * (v[k] ?? 0) - (distance[k] ?? 0),
    );
    const [lacks, crossings] = [
      [0, 1, ...rootsOf(derivativeOf(lack))].filter((x) => valueAt(lack, x) > rounding),
      rootsOf(lack),
    ];
    for (const x of lacks.length > 0 ? [...lacks, ...crossings] : []) {
      const [speed, allowed] = [valueAt(v, x), speedAt(envelope, valueAt(distance, x))];
      if (!(speed > 0)) continue;
      const least = Math.min(allowed, excess?.least ?? Infinity);
      excess =
        excess && excess.speed - excess.allowed >= speed - allowed ? { ...excess, least } : { speed, allowed, least };
    }
  }
  return excess;
}
