import { LIMIT_FIELDS, type Problem } from '@typev/otg';
import { keyOf, spellingsOf, type Entry } from '../input/entry.js';
import { hasPlaceholder } from './joint-names.js';
import type { LimitSet } from './limit-set.js';

const FIELDS = [...LIMIT_FIELDS, 'maxDeceleration'] as const;
type Limits = Pick<Problem, (typeof FIELDS)[number]>;

export const NAME_ALIASES = { jointNames: 'axisNames', names: 'axisNames' };
/** Kinova's description packages have such lists too, in radians. */
const DESCRIPTION_ALIASES = { maximum_velocities: 'maxVelocity', maximum_accelerations: 'maxAcceleration' };
const SPELLINGS = spellingsOf([...FIELDS, 'axisNames', 'version', 'name', 'comment'], {
  ...NAME_ALIASES,
  ...DESCRIPTION_ALIASES,
});

/** `deceleration` is what a note calls that limit. */
export function fromColumns(columns: Limits, deceleration: string): LimitSet['axis'] {
  const given = FIELDS.filter((field) => columns[field] !== undefined);
  const note = `${deceleration} also limits the acceleration`;
  return (index) => {
    const valueOf = (values: Limits['maxJerk']) => (typeof values === 'object' ? values[index] : values);
    const { maxDeceleration: limit, ...limits } = Object.fromEntries(
      given.map((field) => [field, valueOf(columns[field])]),
    );
    return limit === undefined ? limits : { ...limits, deceleration: { limit, note } };
  };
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
  for (const field of FIELDS) {
    const entry = fields.get(field);
    if (!entry) continue;
    const values = (columns[field] = entry.isList ? entry.numbers() : entry.number());
    if (field === 'maxDeceleration' && [values].flat().some((value) => value < 0)) throw entry.mustBe('0 or more');
    if (typeof values === 'number') continue;
    count ??= values.length;
    if (values.length !== count) throw entry.error(`${entry.label} has ${values.length} values for ${count} axes`);
  }
  if (Object.keys(columns).length === 0) throw root.error('there are no limits in it, such as maxVelocity');
  const axes = names ? { joints: names.map((name) => ({ name, isStem: hasPlaceholder(name) })) } : { count };
  const kind = [...fields.values()].some(({ label }) => label in DESCRIPTION_ALIASES) ? 'description' : 'plain';
  return { origin, kind, ...axes, axis: fromColumns(columns, `${origin}: the lower maxDeceleration`) };
}
