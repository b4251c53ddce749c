import type { SectionLimits as Limits } from '@typev/waypoints';
import { LIMIT_FIELDS, type LimitField } from '@typev/otg';
import { keyOf, spellingsOf, type Entry } from '../input/entry.js';
import { hasPlaceholder } from './joint-names.js';
import type { LimitSet } from './limit-set.js';

export const NAME_ALIASES = { jointNames: 'axisNames', names: 'axisNames' };
/** Kinova's description packages have such lists too, in radians. */
const DESCRIPTION_ALIASES = { maximum_velocities: 'maxVelocity', maximum_accelerations: 'maxAcceleration' };
const SPELLINGS = spellingsOf([...LIMIT_FIELDS, 'axisNames', 'version', 'name', 'comment'], {
  ...NAME_ALIASES,
  ...DESCRIPTION_ALIASES,
});

export function fromColumns(columns: Limits): LimitSet['axis'] {
  const given = LIMIT_FIELDS.filter((field) => columns[field] !== undefined);
  const at = (field: LimitField, index: number) => {
    const values = columns[field];
    return typeof values === 'object' ? values[index] : values;
  };
  return (index) => Object.fromEntries(given.map((field) => [field, at(field, index)]));
}

export function readNames(entry: Entry): string[] {
  const seen = new Set<string>();
  return entry.items().map((item) => {
    const name = item.text();
    if (!name || seen.has(keyOf(name))) throw item.mustBe('a name of its own');
    seen.add(keyOf(name));
    return name;
  });
}

export function checkVersion(entry: Entry | undefined): void {
  if (entry && entry.number() !== 1) throw entry.mustBe('1, the only format that this typev reads');
}

/** Limits under the names that a problem uses. */
export function plainLimits(origin: string, root: Entry): LimitSet {
  const fields = root.fields(SPELLINGS);
  checkVersion(fields.get('version'));
  const namesEntry = fields.get('axisNames');
  const names = namesEntry && readNames(namesEntry);
  let count = names?.length;
  const columns: Limits = {};
  for (const field of LIMIT_FIELDS) {
    const entry = fields.get(field);
    if (!entry) continue;
    const values = (columns[field] = entry.isList ? entry.numbers() : entry.number());
    if (typeof values === 'number') continue;
    count ??= values.length;
    if (values.length !== count) throw entry.error(`${entry.label} has ${values.length} values for ${count} axes`);
  }
  if (Object.keys(columns).length === 0) throw root.error('there are no limits in it, such as maxVelocity');
  const axes = names ? { joints: names.map((name) => ({ name, isStem: hasPlaceholder(name) })) } : { count };
  const kind = [...fields.values()].some(({ label }) => label in DESCRIPTION_ALIASES) ? 'description' : 'plain';
  return { origin, kind, ...axes, axis: fromColumns(columns) };
}
