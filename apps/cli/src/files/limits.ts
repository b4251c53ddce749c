import { checkFields, invalidInput, isList, type LimitField, type Problem, type Values } from '@typev/otg';
import { listed, type Messages } from '../errors.js';
import type { Job } from '../job.js';
import { heldTo } from '../limits/bounds.js';
import { withBraking } from '../limits/braking.js';
import { defaultName, isSteered, namesOf } from '../limits/joint-names.js';
import type { Axis, MergedLimits } from '../limits/merged.js';
import { mergeLimits } from '../limits/read.js';
import { adviseOnMissingLimits } from '../planning/advice.js';
import {
  checkNames,
  checkPositive,
  inLibraryTerms,
  limitSourceOf,
  LISTENERS,
  messagesFor,
  rethrow,
  type Content,
  type Listeners,
} from './content.js';

/** Limits beside those of the files. Each is one number, or one for each axis in the order in which they are given. */
export interface LimitsOptions extends Listeners {
  maxVelocity?: Values;
  maxAcceleration?: Values;
  maxDeceleration?: Values;
  maxJerk?: Values;
  /** Above 0 and at most 1. Default: the lowest `default_velocity_scaling_factor` of the files, or 1. */
  velocityScale?: number;
  /** The same for acceleration and deceleration. */
  accelerationScale?: number;
  /** Whether continuous joints take the shorter way. Default: true. */
  wrap?: boolean;
  /** That of bytes which are neither UTF-8 nor marked, as `TextDecoder` names it. */
  encoding?: string;
}

/** The limits in a problem of `planWaypoints` or `planPath`. */
export type PathLimits = Pick<Problem, LimitField | 'period'>;

/** The limits in a problem of `plan`. */
export type MoveLimits = PathLimits & Pick<Problem, 'maxDeceleration'>;

/** What some files say of a robot or a machine. For each joint and each limit, the strictest value holds. */
export interface Limits {
  /** The joints that can be planned. Empty if the files name none. */
  readonly names: string[];
  /** The limits of these joints, by default of all, for `plan`. A limit on braking is kept apart. */
  forPlan(names?: readonly string[]): MoveLimits;
  /** The same for `planWaypoints` and `planPath`, where the lower of acceleration and deceleration limits both. */
  forPath(names?: readonly string[]): PathLimits;
}

/** @internal What each result of `readLimits` was made of. */
export const MERGED = /* @__PURE__ */ new WeakMap<Limits, MergedLimits>();

function axesOf(merged: MergedLimits, given: readonly string[] | undefined): Axis[] {
  const known = namesOf(merged.joints);
  if (known.length === 0) {
    const names = given ?? Array.from({ length: merged.count ?? 1 }, (_, dof) => defaultName(dof));
    return names.map((name, rank) => ({ name, rank }));
  }
  const names = given ?? known;
  const { joints } = merged.find(merged.origin, names);
  const dof = joints.findIndex((joint, at) => !joint || !isSteered(joint) || joints.indexOf(joint) < at);
  if (dof >= 0) throw invalidInput('names', names[dof], `must be one of ${listed(known)}, each once`, dof);
  return names.map((name, rank) => ({ name, rank, joint: joints[rank] }));
}

function fieldsOf(
  merged: MergedLimits,
  names: readonly string[] | undefined,
  isMove: boolean,
  messages: Messages,
): MoveLimits {
  checkNames('names', names);
  const axes = axesOf(merged, names);
  const bounds = merged.boundsOf(axes);
  const job = { problem: heldTo(bounds, { currentPosition: [] }), bounds, axisNames: namesOf(axes), placeOf: () => '' };
  const { currentPosition, ...fields } = withBraking(job, isMove, messages.note).problem;
  adviseOnUnkept({ ...job, isMetric: merged.isMetric }, messages);
  // Single numbers serve any number of axes.
  const isForAny = !names && merged.count === undefined;
  const given = Object.entries(fields).filter(([, values]) => values !== undefined) as [string, number[]][];
  return Object.fromEntries(given.map(([field, values]) => [field, isForAny ? values[0] : values]));
}

/** @internal What the command finds out from the planned motion. Here there is none yet, so any limit may matter. */
export function adviseOnUnkept(
  job: Pick<Job, 'problem' | 'bounds' | 'axisNames' | 'isMetric'>,
  messages: Messages,
): void {
  adviseOnMissingLimits(job, () => ({ min: -Infinity, max: Infinity }), {}, messages);
  job.bounds.forEach(({ envelopes, idle }, dof) => {
    const name = job.axisNames[dof];
    for (const { origin, isApplied } of envelopes)
      (isApplied ? messages.warn : messages.note)(
        `${origin}: the lower speed of ${name} near its ends is not kept` +
          (isApplied ? "; for an FR3, read the limits 'fr3' too" : ''),
      );
    for (const { place, reason } of idle) messages.note(`${place}: a range of ${name} is not kept, since ${reason}`);
  });
}

const RATE_OPTIONS = ['maxVelocity', 'maxAcceleration', 'maxDeceleration', 'maxJerk'] as const;
const SCALES = ['velocityScale', 'accelerationScale'] as const;

function listOf(field: string, values: Values): number[] {
  const list = isList(values) && values.length > 0 ? Array.from(values) : [values as number];
  for (const value of list) checkPositive(field, value ?? null, Infinity);
  return list;
}

/**
 * Reads and merges limits: a URDF, a `joint_limits.yaml`, plain limits in JSON or YAML, or the preset 'panda' or 'fr3'.
 * Give one, or a list. Rejects with an `OtgError` that names the file, the line and the cause.
 *
 * @example
 * const limits = await readLimits([urdfText, jointLimitsText], { maxJerk: 40 });
 * plan({ currentPosition, targetPosition, ...limits.forPlan(['shoulder', 'elbow']) });
 */
export async function readLimits(contents: Content | readonly Content[], options: LimitsOptions = {}): Promise<Limits> {
  checkFields('options', options, [...RATE_OPTIONS, ...SCALES, 'wrap', 'encoding', ...LISTENERS]);
  for (const scale of SCALES) checkPositive(scale, options[scale], 1);
  const { maxVelocity, maxAcceleration, maxDeceleration, maxJerk, ...others } = options;
  const rates = RATE_OPTIONS.flatMap((field) =>
    options[field] === undefined ? [] : [[field, listOf(field, options[field])]],
  );
  const messages = messagesFor(options);
  const reading = { ...others, ...messages };
  const list: readonly Content[] = Array.isArray(contents) ? contents : [contents];
  const nameOf = (at: number): string => (list.length > 1 ? `limits[${at}]` : 'limits');
  const sources = inLibraryTerms(() => list.map((content, at) => limitSourceOf(content, nameOf(at), reading)));
  const merged = await mergeLimits(sources, { ...reading, ...Object.fromEntries(rates) }).catch(rethrow);
  const limits: Limits = {
    names: namesOf(merged.joints),
    forPlan: (names) => inLibraryTerms(() => fieldsOf(merged, names, true, messages)),
    forPath: (names) => inLibraryTerms(() => fieldsOf(merged, names, false, messages)),
  };
  MERGED.set(limits, merged);
  return limits;
}
