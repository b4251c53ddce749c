import { checkFields, invalidInput, LIMIT_FIELDS, type AxisLimits, type LimitField } from '@typev/otg';
import { isObject } from '../../shared/checks.js';
import { readLimits } from '../../shared/limits.js';
import type { SectionLimits } from './problem.js';

/** Stand in for those of a disabled axis, which is planned as one that does not move. */
const UNUSED: AxisLimits = { vMin: -1, vMax: 1, aMin: -1, aMax: 1, jMax: 1, pMin: -Infinity, pMax: Infinity };

/** Reads the limits of each section. Equal limits become one object, so that they can be compared by identity. */
export class LimitReader {
  private readonly known = new Map<string, readonly AxisLimits[]>();
  private common: readonly AxisLimits[] | undefined;

  constructor(
    private readonly problem: SectionLimits,
    private readonly enabled: readonly boolean[],
  ) {}

  read(own: unknown, section: number): readonly AxisLimits[] {
    if (own === undefined || own === null) return (this.common ??= this.merge({}, ''));
    const name = `sectionLimits[${section}]`;
    if (!isObject(own)) throw invalidInput(name, own, 'must be an object of limits, or null');
    checkFields(name, own, LIMIT_FIELDS, `${name}.`);
    return this.merge(own, `${name}.`);
  }

  private merge(own: SectionLimits, prefix: string): readonly AxisLimits[] {
    const isOwn = (field: LimitField): boolean => own[field] !== undefined;
    const fields = Object.fromEntries(LIMIT_FIELDS.map((field) => [field, (isOwn(field) ? own : this.problem)[field]]));
    const nameOf = (field: LimitField): string => (isOwn(field) ? prefix + field : field);
    const limits = this.enabled.map((isEnabled, dof) =>
      isEnabled ? readLimits(fields, dof, this.enabled.length, nameOf) : UNUSED,
    );
    const key = limits.map((axis) => Object.values(axis).join()).join();
    const same = this.known.get(key);
    if (!same) this.known.set(key, limits);
    return same ?? limits;
  }
}
