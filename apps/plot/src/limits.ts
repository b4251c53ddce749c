import { Input, type Problem } from '@typev/otg';
import { ORDERS } from './quantities.js';
import { valueOf } from './values.js';

/** The limits of a problem, or of one section of it. */
export type Limits = Pick<
  Problem,
  `${'min' | 'max'}${'Position' | 'Velocity' | 'Acceleration'}` | 'maxJerk' | 'controlInterface' | 'enabled'
>;

/** What is allowed to a quantity. A bound may be infinite. */
export interface Range {
  min: number;
  max: number;
}

/** A range and the times, in seconds, between which it holds. Where two overlap, the looser one counts. */
export interface Limit extends Range {
  from: number;
  to: number;
}

/** The allowed ranges of position, velocity, acceleration and jerk. */
function rangesOf(limits: Limits, dof: number): Range[] {
  const of = (field: Exclude<keyof Limits, 'controlInterface' | 'enabled'>): number | undefined =>
    limits.enabled?.[dof] === false ? undefined : valueOf(limits[field], dof);
  const signed = (max = Infinity, min = -max): Range => ({ min: min === Input.MIRRORS_MAX ? -max : min, max });
  const control = typeof limits.controlInterface === 'object' ? limits.controlInterface[dof] : limits.controlInterface;
  return [
    { min: of('minPosition') ?? -Infinity, max: of('maxPosition') ?? Infinity },
    control === 'velocity' ? signed() : signed(of('maxVelocity'), of('minVelocity')),
    signed(of('maxAcceleration'), of('minAcceleration')),
    signed(of('maxJerk')),
  ];
}

/**
 * One limit for each run of sections with the same range. Unless `waypointTimes` divides the motion into just these
 * sections, it is unknown when each holds, and so all of them hold throughout.
 */
export function limitsOver(ranges: readonly Range[], waypointTimes: readonly number[]): Limit[] {
  const times = ranges.length === waypointTimes.length + 1 ? waypointTimes : [];
  const limits: Limit[] = [];
  ranges.forEach(({ min, max }, section) => {
    const [last, to] = [limits.at(-1), times[section] ?? Infinity];
    if (last?.min === min && last.max === max) last.to = to;
    else limits.push({ min, max, from: times[section - 1] ?? 0, to });
  });
  return limits;
}

/** The limits of one axis: a list for each of position, velocity, acceleration and jerk. */
export function limitsOfAxis(sections: readonly Limits[], waypointTimes: readonly number[], dof: number): Limit[][] {
  const ranges = sections.map((section) => rangesOf(section, dof));
  return ORDERS.map((order) =>
    limitsOver(
      ranges.map((all) => all[order]),
      waypointTimes,
    ),
  );
}

export function finiteBounds(limits: readonly Range[]): number[] {
  return [...new Set(limits.flatMap(({ min, max }) => [min, max]))].filter(Number.isFinite);
}
