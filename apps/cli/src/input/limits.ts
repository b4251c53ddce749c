import type { SectionLimits as Limits } from '@typev/waypoints';
import { inputError, usageError, type Note } from '../errors.js';
import { keyOf, spellingsOf, type Entry } from './entry.js';
import { detectFormat, readDocuments, refuseEmpty } from './formats.js';
import { listed } from './joint-names.js';
import type { LimitField, LimitSet, Scaling } from './limit-set.js';
import { findMoveItLimits } from './moveit.js';
import { Source, type ReadOptions } from './source.js';

export const LIMIT_FIELDS: readonly LimitField[] = [
  'minPosition',
  'maxPosition',
  'minVelocity',
  'maxVelocity',
  'minAcceleration',
  'maxAcceleration',
  'maxJerk',
];
export const NAME_ALIASES = { jointNames: 'axisNames', names: 'axisNames' };
export const PRESETS = ['panda', 'fr3'] as const;

function fromColumns(columns: Limits): LimitSet['axis'] {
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

const PLAIN_SPELLINGS = spellingsOf([...LIMIT_FIELDS, 'axisNames', 'version', 'name', 'comment'], NAME_ALIASES);

export function checkVersion(entry: Entry | undefined): void {
  if (entry && entry.number() !== 1) throw entry.mustBe('1, the only format that this typev reads');
}

/** Limits under the names that a problem uses. */
function plainLimits(origin: string, root: Entry): LimitSet {
  const fields = root.fields(PLAIN_SPELLINGS);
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
  return { origin, kind: 'plain', names, count, scaling: {}, axis: fromColumns(columns) };
}

async function presetLimits(preset: (typeof PRESETS)[number]): Promise<LimitSet> {
  const { robotModel } = await import('@typev/frankx-ts');
  const { jointNames: names, plannerLimits } = robotModel(preset);
  return { origin: preset, kind: 'preset', names, count: names.length, scaling: {}, axis: fromColumns(plannerLimits) };
}

async function fileLimits(file: string, options: ReadOptions): Promise<LimitSet> {
  const source = await Source.open(file, options).catch((error) => {
    throw /^[\w-]+$/.test(file) ? usageError(`${file} is neither a file nor a preset (${PRESETS.join(', ')})`) : error;
  });
  await refuseEmpty(source);
  const format = await detectFormat(source);
  if (format !== 'json' && format !== 'yaml') throw inputError(source.name, 'limits must be one JSON or YAML document');
  const [root, another] = await readDocuments(source, format);
  if (another) throw another.error('limits must be one document, but a second one starts here');
  return findMoveItLimits(source.name, root, options.note) ?? plainLimits(source.name, root);
}

/** Reads a preset or a file. Factors in `scaling` replace those of the file. */
export async function readLimits(given: string, scaling: Scaling, options: ReadOptions): Promise<LimitSet> {
  const preset = PRESETS.find((name) => name === given.toLowerCase());
  const set = preset ? await presetLimits(preset) : await fileLimits(given, options);
  for (const quantity of ['velocity', 'acceleration'] as const) {
    const ofFile = set.scaling[quantity] ?? 1;
    set.scaling[quantity] = scaling[quantity] ?? ofFile;
    if (scaling[quantity] === undefined && ofFile !== 1) {
      options.note(`${set.origin} scales the ${quantity} limits by ${ofFile}; --${quantity}-scale replaces that`);
    }
  }
  return set;
}

/** The scaled limits of the given axes of a set, as the fields of a problem. */
export function limitsOfAxes(set: LimitSet, indices: readonly number[], note: Note): Limits {
  const { velocity = 1, acceleration = 1 } = set.scaling;
  const axes = indices.map((index) => set.axis(index));
  // MoveIt would fall back on the robot's URDF, which is not read here.
  for (const field of set.kind === 'moveit' ? (['maxVelocity', 'maxAcceleration', 'maxJerk'] as const) : []) {
    const free = indices
      .filter((_, at) => (axes[at][field] ?? Infinity) === Infinity)
      .map((index) => `${set.names?.[index]}`);
    if (free.length > 0) note(`${set.origin} sets no ${field.slice(3).toLowerCase()} limit for ${listed(free)}`);
  }
  const given = LIMIT_FIELDS.filter((field) => axes.some((axis) => axis[field] !== undefined));
  return Object.fromEntries(
    given.map((field) => {
      const factor = field.endsWith('Velocity') ? velocity : field.endsWith('Acceleration') ? acceleration : 1;
      return [field, axes.map((axis) => factor * (axis[field] ?? (field.startsWith('min') ? -Infinity : Infinity)))];
    }),
  );
}
