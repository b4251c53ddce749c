import { inputError, usageError, type Messages } from '../errors.js';
import { detectFormat, readDocuments, refuseEmpty, type InputFormat } from '../input/formats.js';
import type { Source } from '../input/source.js';
import { findJointLimits } from './joint-limits.js';
import { RATES, type Joint, type LimitSet, type Scaling } from './limit-set.js';
import { MergedLimits } from './merged.js';
import { fromColumns, plainLimits } from './plain.js';

export const PRESETS = ['panda', 'fr3'] as const;
export const presetNamed = (name: string): (typeof PRESETS)[number] | undefined =>
  PRESETS.find((preset) => preset === name.toLowerCase());

/** Every problem or trajectory has such a key outside its comments, and no file of limits has. */
const MOTION_KEY = /^(?![^\S\n]*\/\/)[^#\n]*?(?<![\w-])((current|target)[ _-]?position|(way)?points)["']?[^\S\n]*:/im;
const JOINT_STATE_KEYS = [/(^|")name"?:\s*[[-]/m, /(^|")position"?:\s*[[-]/m];
const LIMIT_KEY = /(limits?|lower|upper|velocit(y|ies)|accelerations?|jerk|position)["']?[^\S\n]*:/i;

export interface LimitOptions {
  maxVelocity?: number[];
  maxAcceleration?: number[];
  maxDeceleration?: number[];
  maxJerk?: number[];
  velocityScale?: number;
  accelerationScale?: number;
  /** False with --no-wrap. */
  wrap?: boolean;
}

async function presetLimits(name: string): Promise<LimitSet> {
  const preset = name as (typeof PRESETS)[number];
  const { robotModel } = await import('@typev/frankx-ts/kinematics');
  const { jointNames, plannerLimits } = robotModel(preset);
  const joints = jointNames.map((name): Joint => ({ name, motion: 'turns' }));
  return { origin: preset, kind: 'preset', joints, axis: fromColumns(plannerLimits, preset) };
}

async function formatOfLimits(source: Source): Promise<InputFormat | 'urdf'> {
  const [first = ''] = await source.peek(1);
  if (first.startsWith('<') || /\.(urdf|xacro|xml)$/i.test(source.name)) return 'urdf';
  const detected = await detectFormat(source);
  // The keys of a description are the names of its joints, which no list of known keys can tell.
  return detected === 'csv' && /:(\s|$)|^---/.test(first) ? 'yaml' : detected;
}

/**
 * Whether a file is meant as limits, and not as a motion, by its content. In doubt it is: a damaged file of limits
 * must be read and refused, not set aside.
 */
export async function holdsLimits(source: Source): Promise<boolean> {
  const format = await formatOfLimits(source);
  if (format !== 'json' && format !== 'yaml') return format === 'urdf';
  const [first] = await source.peek(1);
  const text = await source.text();
  // Limits are never a list.
  if (/^(\[|- )/.test(first) || JOINT_STATE_KEYS.every((key) => key.test(text))) return false;
  // Without a limit's key, text that was taken for YAML is a table under a title with a colon.
  return !MOTION_KEY.test(text) && (format === 'json' || /\.ya?ml$/i.test(source.name) || LIMIT_KEY.test(text));
}

async function fileLimits(source: Source, options: Messages): Promise<LimitSet[]> {
  await refuseEmpty(source);
  const format = await formatOfLimits(source);
  if (format === 'urdf') {
    const { urdfLimits } = await import('./urdf.js');
    return [urdfLimits(source.name, await source.text(), options)];
  }
  if (format !== 'json' && format !== 'yaml')
    throw inputError(source.name, 'limits must be a URDF, or one JSON or YAML document');
  const [root, another] = await readDocuments(source, format);
  if (another) throw another.error('limits must be one document, but a second one starts here');
  const sets = findJointLimits(source.name, root, options);
  return sets.length > 0 ? sets : [plainLimits(source.name, root)];
}

function flagLimits(options: LimitOptions): LimitSet[] {
  const flags = [...RATES, { max: 'maxDeceleration', flag: '--max-deceleration' }] as const;
  return flags.flatMap(({ max, flag }): LimitSet[] => {
    const values = options[max];
    if (!values) return [];
    const count = values.length > 1 ? values.length : undefined;
    // Beside --max-deceleration, --max-acceleration leaves the braking to that.
    const braking = max === 'maxAcceleration' && options.maxDeceleration && { maxDeceleration: Infinity };
    const axis = fromColumns({ [max]: count ? values : values[0], ...braking }, `the lower ${flag}`);
    return [{ origin: flag, kind: 'plain', count, axis }];
  });
}

/** The factors of the flags, or else the lowest of the files. */
function scalingOf(sets: readonly LimitSet[], { note, ...options }: LimitOptions & Messages): Scaling {
  const scaling: Scaling = { velocity: options.velocityScale, acceleration: options.accelerationScale };
  const unscaled: string[] = [];
  for (const quantity of ['velocity', 'acceleration'] as const) {
    if (scaling[quantity] !== undefined) continue;
    const factorOf = (set: LimitSet): number => set.scaling?.[quantity] ?? Infinity;
    const lowest = sets.reduce((least, set) => (factorOf(set) < factorOf(least) ? set : least));
    const factor = (scaling[quantity] = lowest.scaling?.[quantity]);
    if (factor === undefined) unscaled.push(quantity);
    else if (factor !== 1)
      note(`${lowest.origin} scales the ${quantity} limits by ${factor}; --${quantity}-scale replaces that`);
  }
  if (unscaled.length > 0 && sets.some(({ kind }) => kind === 'moveit')) {
    const flags = unscaled.map((quantity) => `--${quantity}-scale`).join(' and ');
    const cause = `no file scales the ${unscaled.join(' or ')}, so the full limits are used`;
    note(`${cause}, where MoveIt's clients would use a factor of 0.1; see ${flags}`);
  }
  return scaling;
}

/** Reads every file, preset and flag that gives limits. A string is one of PRESETS. */
export async function mergeLimits(
  sources: readonly (string | Source)[],
  options: LimitOptions & Messages,
): Promise<MergedLimits> {
  const sets: LimitSet[] = [];
  for (const source of sources)
    sets.push(...(typeof source === 'string' ? [await presetLimits(source)] : await fileLimits(source, options)));
  sets.push(...flagLimits(options));
  if (sets.length === 0 && (options.velocityScale ?? options.accelerationScale))
    throw usageError('a scale applies to --limits, which is missing');
  return new MergedLimits(sets, sets.length > 0 ? scalingOf(sets, options) : {}, options);
}
