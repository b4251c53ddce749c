import { Input, invalidInput } from '@typev/otg';
import { describeAxisFault, findAxisFault, SUM_ROUNDING, type AxisFault } from '@typev/profiles';
import { checkKeys, isObject, numberOf } from './checks.js';
import { LIMIT_FIELDS, type SectionLimits } from './problem.js';
import { axisWith, type Limits } from '../route/route.js';

/** Stand in for those of a disabled axis, which is planned as one that does not move. */
const UNUSED: Limits = { vMin: -1, vMax: 1, aMin: -1, aMax: 1, jMax: 1, pMin: -Infinity, pMax: Infinity };

/** What is wrong with these limits, or with arriving in this state under them. Names it as a target's field. */
export function arrivalFault(limits: Limits, velocity: number, acceleration: number): AxisFault | undefined {
  const probe = axisWith(limits);
  probe.vf = velocity;
  probe.af = acceleration;
  const field = findAxisFault(probe);
  return field === undefined ? undefined : describeAxisFault(probe, field);
}

/** Throws unless a position is within the position limits, or as close to one as `plan` allows a target for rounding. */
export function checkInRange(field: string, position: number, { pMin, pMax }: Limits, dof: number): void {
  const rounding = SUM_ROUNDING * Math.abs(position);
  if (position >= pMin - rounding && position <= pMax + rounding) return;
  throw invalidInput(field, position, `must be within the position limits, from ${pMin} to ${pMax}`, dof);
}

/** Reads the limits of each section. Equal limits become one object, so that they can be compared by identity. */
export class LimitReader {
  private readonly known = new Map<string, readonly Limits[]>();
  private common: readonly Limits[] | undefined;

  constructor(
    private readonly problem: SectionLimits,
    private readonly enabled: readonly boolean[],
  ) {}

  read(own: unknown, section: number): readonly Limits[] {
    if (own === undefined || own === null) return (this.common ??= this.merge({}, ''));
    const name = `sectionLimits[${section}]`;
    if (!isObject(own)) throw invalidInput(name, own, 'must be an object of limits, or null');
    checkKeys(own, LIMIT_FIELDS, `${name}.`);
    return this.merge(own, `${name}.`);
  }

  private merge(own: SectionLimits, prefix: string): readonly Limits[] {
    const limits = this.enabled.map((isEnabled, dof) => (isEnabled ? this.readAxis(own, prefix, dof) : UNUSED));
    const key = limits.map((axis) => Object.values(axis).join()).join();
    const same = this.known.get(key);
    if (!same) this.known.set(key, limits);
    return same ?? limits;
  }

  private readAxis(own: SectionLimits, prefix: string, dof: number): Limits {
    const nameOf = (field: string): string =>
      own[field as keyof SectionLimits] === undefined ? field : prefix + field;
    const read = (field: keyof SectionLimits, fallback: number): number => {
      const values = own[field] === undefined ? this.problem[field] : own[field];
      const value = values === undefined ? fallback : numberOf(nameOf(field), values, dof, this.enabled.length);
      // The array of an Input marks the minimums that follow their maximum.
      return value === Input.MIRRORS_MAX && ArrayBuffer.isView(values) && fallback <= 0 ? fallback : value;
    };
    const vMax = read('maxVelocity', NaN);
    const aMax = read('maxAcceleration', Infinity);
    const limits: Limits = {
      vMin: read('minVelocity', -vMax),
      vMax,
      aMin: read('minAcceleration', -aMax),
      aMax,
      jMax: read('maxJerk', Infinity),
      pMin: read('minPosition', -Infinity),
      pMax: read('maxPosition', Infinity),
    };
    const fault = arrivalFault(limits, 0, 0);
    if (fault) throw invalidInput(nameOf(fault.field), fault.value, fault.reason, dof);
    if (Number.isNaN(limits.pMax)) throw invalidInput(nameOf('maxPosition'), NaN, 'must be a number', dof);
    if (!(limits.pMin <= limits.pMax)) {
      throw invalidInput(nameOf('minPosition'), limits.pMin, `must be at most maxPosition, ${limits.pMax}`, dof);
    }
    return limits;
  }
}
