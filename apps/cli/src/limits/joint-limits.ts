import { inputError, listed, quote, type Messages } from '../errors.js';
import { keyOf, spellingsOf, suggestion, truthOf, type Entry } from '../input/entry.js';
import { bothOf } from './bounds.js';
import { frankaEnvelope, POSITION_BASED, POSITION_BASED_KEYS, safetyEnvelope } from './envelope.js';
import { hasPlaceholder } from './joint-names.js';
import {
  decelerationOf,
  DEGREE,
  TURN,
  type StatedLimits,
  type IdleLimit,
  type LimitSet,
  type Scaling,
} from './limit-set.js';

type Fields = Map<string, Entry>;

const RATES = ['velocity', 'acceleration', 'deceleration', 'jerk', 'effort'];
const SPELLINGS = spellingsOf(
  [
    ...['position', ...RATES, 'soft'].flatMap((quantity) => [`has_${quantity}_limits`, `max_${quantity}`]),
    ...['min_position', 'angle_wraparound', 'soft_lower_limit', 'soft_upper_limit', 'k_position', 'k_velocity'],
    POSITION_BASED,
  ],
  // Description packages use the words of a URDF's <limit>.
  { lower: 'min_position', upper: 'max_position', ...Object.fromEntries(RATES.map((rate) => [rate, `max_${rate}`])) },
);
const DESCRIPTION_KEY = /^(limits?|lower|upper|velocity)$/;
const SCALING_KEYS = ['default_velocity_scaling_factor', 'default_acceleration_scaling_factor'];
const SWITCHED_OFF =
  'has_position_limits is false. MoveIt would enforce that range, ros2_control would not; set it to true to keep it';
/** ROS 2 puts parameters under a node's name, ros__parameters and a namespace. */
const DEEPEST_NESTING = 4;

const keysOf = (entry: Entry): string[] => (entry.isMapping ? Object.keys(entry.value as object).map(keyOf) : []);
const blockOf = (joint: Entry): Entry | undefined => joint.member(/^limits?$/);

/** Warns of what looks like a limit among members that are not read. */
function warnOfUnread(members: [string, Entry][], of: string, { warn }: Messages): void {
  for (const [key, entry] of members) {
    if (/limit|safety|^m(ax|in)/i.test(key)) warn(`${entry.place}: ${quote(key)}${of} is not applied`);
  }
}

/** A joint's limits, which may stand in a block of their own beside what else a description says of it. */
function fieldsOf(joint: Entry, name: string, messages: Messages): Fields {
  const block = blockOf(joint);
  const fields = (block ?? joint).asRoot.fields(SPELLINGS);
  const others: [string, Entry][] = [];
  for (const [key, entry] of block ? joint.members() : []) {
    if (keyOf(key) === keyOf(POSITION_BASED)) fields.set(POSITION_BASED, entry);
    else if (SPELLINGS.has(keyOf(key)))
      throw entry.error(`${key} of ${name} stands beside its limit block; move it in`);
    else if (entry.value !== block?.value) others.push([key, entry]);
  }
  warnOfUnread(others, ` of ${name}`, messages);
  return fields;
}

/** A range that is written down and switched off. Its ends may be anything then, such as empty. */
function idleRange(fields: Fields, keys: string[], at: Entry | undefined, reason: string): IdleLimit[] {
  const [min, max] = keys.map((key) => fields.get(key)?.numberIfAny());
  return at ? [{ order: 0, min: min ?? -Infinity, max: max ?? Infinity, place: at.place, reason }] : [];
}

/** `unit` is the size of the file's unit of position. */
function jointLimits(origin: string, joint: Entry, name: string, unit: number, messages: Messages): StatedLimits {
  const fields = fieldsOf(joint, name, messages);
  const valueOf = (key: string, fallback: number): number => unit * (fields.get(key)?.number() ?? fallback);

  /** A limit whose switch is missing counts, since leaving it out is the unsafe mistake. */
  const read = (quantity: string, key: string, none = Infinity): number => {
    const toggle = fields.get(`has_${quantity}_limits`);
    if (toggle && !toggle.boolean()) return none;
    if (toggle && !fields.has(key)) throw toggle.error(`${name} has ${toggle.label}: true, but no ${key}`);
    return valueOf(key, none);
  };
  const soft = (key: string, none: number): number =>
    fields.get('has_soft_limits')?.boolean() ? valueOf(key, none) : none;
  const positive = (quantity: string): number => {
    const value = read(quantity, `max_${quantity}`);
    if (value > 0) return value;
    throw (fields.get(`max_${quantity}`) ?? joint).mustBe(`above 0 for ${name}`);
  };

  const maxAcceleration = positive('acceleration');
  // Pilz's planner wants it negative.
  const deceleration = Math.abs(read('deceleration', 'max_deceleration'));
  // Most motions need no effort, so one that is 0 or no number is none, and no error.
  const hasEffort = truthOf(String(fields.get('has_effort_limits')?.value)) !== false;
  const effort = hasEffort ? Math.abs(fields.get('max_effort')?.numberIfAny() ?? 0) : 0;
  const [lower, upper] = [read('position', 'min_position', -Infinity), read('position', 'max_position')];
  const [softLower, softUpper] = [soft('soft_lower_limit', -Infinity), soft('soft_upper_limit', Infinity)];
  const toggle = fields.get('has_position_limits');
  const softWithoutSwitch = fields.has('has_soft_limits')
    ? undefined
    : (fields.get('soft_lower_limit') ?? fields.get('soft_upper_limit'));
  const limits: StatedLimits = {
    minPosition: Math.max(lower, softLower),
    maxPosition: Math.min(upper, softUpper),
    maxVelocity: positive('velocity'),
    maxAcceleration,
    deceleration: decelerationOf(deceleration, joint.place, 'max_deceleration', name),
    maxJerk: positive('jerk'),
    maxTorque: effort || undefined,
    wraps: fields.get('angle_wraparound')?.boolean(),
    envelopes: safetyEnvelope(softLower, softUpper, fields.get('k_position')?.numberIfAny(), `k_position in ${origin}`),
    idle: [
      ...idleRange(fields, ['min_position', 'max_position'], toggle?.boolean() ? undefined : toggle, SWITCHED_OFF),
      ...idleRange(
        fields,
        ['soft_lower_limit', 'soft_upper_limit'],
        softWithoutSwitch,
        'has_soft_limits is missing; set it to true to keep it',
      ),
    ],
  };
  const positionBased = fields.get(POSITION_BASED);
  if (!positionBased) return limits;
  const parts = positionBased.fields(spellingsOf(POSITION_BASED_KEYS));
  const [offset, braking] = POSITION_BASED_KEYS.map((key) => parts.get(key));
  if (!offset || !braking) throw positionBased.mustBe(`a mapping of ${POSITION_BASED_KEYS.join(' and ')}`);
  return bothOf(limits, frankaEnvelope(lower, upper, offset, braking, origin));
}

/** A range or velocity above this is rare in radians or metres, and usual in degrees. */
const LARGE = 2 * TURN;
/** A range beyond ten turns in degrees stands for no limit. */
const ENDLESS = 3600;

/** Some description packages give degrees and say so only in their xacro. As radians, they would limit nothing. */
function unitOfDescription(origin: string, joints: [string, Entry][], { warn }: Messages): number {
  const sizes = joints.map(([name, joint]) => {
    const size = (key: RegExp): number => Math.abs((blockOf(joint) ?? joint).member(key)?.numberIfAny() ?? 0);
    return { name, reach: Math.max(size(/^lower$/), size(/^upper$/)), velocity: size(/^velocity$/) };
  });
  const wide = sizes.filter(({ reach }) => reach > LARGE && reach <= ENDLESS);
  if (wide.length === 0) return 1;
  const doubt = `the limits of ${listed(wide.map(({ name }) => name))} look like degrees`;
  if (!wide.some(({ velocity }) => velocity > LARGE)) {
    warn(`${origin}: ${doubt}, but their velocities do not, so all are read as radians and metres`);
    return 1;
  }
  if (sizes.some(({ reach }) => reach > 0 && reach <= LARGE))
    throw inputError(origin, `${doubt} or millimetres, but the others do not; write them all in radians and metres`);
  warn(`${origin}: ${doubt}, and are read so; the motion is in radians`);
  return DEGREE;
}

function scalingOf(members: [string, Entry][]): Scaling {
  for (const [key, entry] of members) {
    const hint = SCALING_KEYS.some((known) => keyOf(known) === keyOf(key)) ? '' : suggestion(key, SCALING_KEYS);
    if (hint) throw entry.error(`unknown key "${key}"${hint}`);
  }
  const [velocity, acceleration] = SCALING_KEYS.map((key) => {
    const entry = members.find(([name]) => keyOf(name) === keyOf(key))?.[1];
    const factor = entry?.number();
    if (entry && !(factor && factor > 0 && factor <= 1)) throw entry.mustBe('above 0 and at most 1');
    return factor;
  });
  return { velocity, acceleration };
}

function limitSet(origin: string, joints: [string, Entry][], parent: Entry, messages: Messages): LimitSet {
  const isDescription = joints.some(([, joint]) => keysOf(joint).some((key) => DESCRIPTION_KEY.test(key)));
  const unit = isDescription ? unitOfDescription(origin, joints, messages) : 1;
  const axes: StatedLimits[] = [];
  return {
    origin,
    kind: isDescription ? 'description' : 'moveit',
    joints: joints.map(([name]) => ({ name, isStem: isDescription || hasPlaceholder(name) })),
    scaling: scalingOf(parent.asRoot.members()),
    axis: (index) => (axes[index] ??= jointLimits(origin, joints[index][1], joints[index][0], unit, messages)),
  };
}

/** The outermost mappings that pass a test. */
function mappingsThat(holds: (entry: Entry) => boolean, entry: Entry, depth = 0): Entry[] {
  if (!entry.isMapping || depth > DEEPEST_NESTING) return [];
  return holds(entry) ? [entry] : entry.members().flatMap(([, member]) => mappingsThat(holds, member, depth + 1));
}

const listOf = (entry: Entry): Entry | undefined => entry.asRoot.member(/^jointlimits$/);
const isJoint = (entry: Entry): boolean => keysOf(blockOf(entry) ?? entry).some((key) => SPELLINGS.has(key));

/** Every list of joints in a document: under joint_limits, as MoveIt has it, or else bare, as descriptions may. */
export function findJointLimits(origin: string, root: Entry, messages: Messages): LimitSet[] {
  const parents = mappingsThat((entry) => listOf(entry) !== undefined, root);
  if (parents.length > 0) {
    return parents.map((parent) => {
      warnOfUnread(
        parent.members().filter(([key]) => keyOf(key) !== 'jointlimits'),
        '',
        messages,
      );
      return limitSet(origin, listOf(parent)?.members() ?? [], parent, messages);
    });
  }
  return mappingsThat((entry) => entry.members().some(([, member]) => isJoint(member)), root).map((list) => {
    const joints = list.members().filter(([, member]) => member.isMapping);
    warnOfUnread(
      list.members().filter(([, member]) => !member.isMapping),
      '',
      messages,
    );
    return limitSet(origin, joints, list, messages);
  });
}
