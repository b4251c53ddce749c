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
export class Limits {
  /** The joints that can be planned. Empty if the files name none. */
  readonly names: string[];

  /** @internal */
  constructor(
    /** @internal */
    readonly merged: MergedLimits,
    private readonly messages: Messages,
  ) {
    this.names = namesOf(merged.joints);
  }

  /** The limits of these joints, in this order, for `plan` and `Otg`. A limit on braking is kept apart. */
  forPlan(names: readonly string[] = this.names): MoveLimits {
    return this.fieldsOf(names, true);
  }

  /** The same for `planWaypoints` and `planPath`, where the lower of acceleration and deceleration limits both. */
  forPath(names: readonly string[] = this.names): PathLimits {
    return this.fieldsOf(names, false);
  }

  private fieldsOf(names: readonly string[], isMove: boolean): MoveLimits {
    const { merged, messages } = this;
    if (names !== this.names) checkNames('names', names);
    return inLibraryTerms(() => {
      const axisNames =
        names.length > 0 ? names : Array.from({ length: merged.count ?? 1 }, (_, at) => defaultName(at));
      const bounds = merged.boundsOf(this.axesOf(axisNames));
      const given = { problem: heldTo(bounds, { currentPosition: [] }), bounds, axisNames, placeOf: () => 'limits' };
      const { currentPosition, ...fields } = withBraking(given, isMove, messages.note).problem;
      adviseOnUnkept({ ...given, isMetric: merged.isMetric }, messages);
      if (names.length > 0 || merged.count !== undefined) return fields;
      // Single numbers serve any number of axes.
      return Object.fromEntries(Object.entries(fields).map(([field, values]) => [field, (values as number[])[0]]));
    });
  }

  private axesOf(names: readonly string[]): Axis[] {
    const { merged } = this;
    const { joints } = this.names.length > 0 ? merged.find(merged.origin, names) : { joints: [] as Axis['joint'][] };
    const unknown = joints.findIndex((joint, at) => !joint || !isSteered(joint) || joints.indexOf(joint) < at);
    if (unknown >= 0)
      throw invalidInput('names', names[unknown], `must be one of ${listed(this.names)}, each once`, unknown);
    return names.map((name, rank) => ({ name, rank, joint: joints[rank] }));
  }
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
  return new Limits(await mergeLimits(sources, { ...reading, ...Object.fromEntries(rates) }).catch(rethrow), messages);
}
