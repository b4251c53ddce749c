import type { AxisLimits } from '@typev/otg';

/** Without a jerk limit, an unlimited acceleration is modelled as this many times the opposite limit. */
const UNLIMITED = 1e6;

/** Limits from here on stand for "none", as Number.MAX_VALUE often does. Their cubes would overflow. */
const HUGE = 1e60;
const orNone = (limit: number): number => (limit >= HUGE ? Infinity : Math.abs(limit));

/** The limits as seen by a motion that goes as far as it can in one direction. All are magnitudes. */
export class Side {
  readonly speed: number;
  readonly push: number;
  readonly pull: number;
  /** 1 / jMax: the time per unit change of acceleration. 0 without a jerk limit. */
  readonly ramp: number;
  /** The position limit ahead, times `sign`. */
  readonly positionLimit: number;
  /** Neither jerk nor acceleration is limited, so the velocity can jump. */
  readonly instant: boolean;

  constructor(
    limits: AxisLimits,
    readonly sign: number,
  ) {
    const [push, pull] = (sign > 0 ? [limits.aMax, -limits.aMin] : [-limits.aMin, limits.aMax]).map(orNone);
    this.speed = orNone(sign > 0 ? limits.vMax : -limits.vMin);
    this.positionLimit = sign > 0 ? limits.pMax : -limits.pMin;
    this.ramp = 1 / orNone(limits.jMax);
    this.push = this.ramp > 0 ? push : Math.min(push, UNLIMITED * pull);
    this.pull = this.ramp > 0 ? pull : Math.min(pull, UNLIMITED * push);
    this.instant = this.ramp === 0 && this.push === Infinity;
  }
}

export type Sides = readonly [up: Side, down: Side];

const known = new WeakMap<AxisLimits, Sides>();

/** Both views of the limits; the same objects for the same limits. */
export function sidesOf(limits: AxisLimits): Sides {
  let sides = known.get(limits);
  if (!sides) known.set(limits, (sides = [new Side(limits, 1), new Side(limits, -1)]));
  return sides;
}

/** A lower bound on the time for a displacement from rest to rest, which each limit gives on its own. */
export function timeFromRest({ vMin, vMax, aMin, aMax, jMax }: AxisLimits, displacement: number): number {
  if (displacement === 0) return 0;
  const distance = Math.abs(displacement);
  const byVelocity = distance / Math.abs(displacement > 0 ? vMax : vMin);
  const byAcceleration = Math.sqrt(2 * distance * (1 / Math.abs(aMax) + 1 / Math.abs(aMin)));
  return Math.max(byVelocity, byAcceleration, Math.cbrt((32 * distance) / jMax));
}
