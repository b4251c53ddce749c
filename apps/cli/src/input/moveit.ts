import type { Note } from '../errors.js';
import { keyOf, spellingsOf, suggestion, type Entry } from './entry.js';
import type { AxisLimits, LimitSet } from './limit-set.js';

const QUANTITIES = ['position', 'velocity', 'acceleration', 'deceleration', 'jerk', 'effort', 'soft'];
const JOINT_SPELLINGS = spellingsOf([
  ...QUANTITIES.flatMap((quantity) => [`has_${quantity}_limits`, `max_${quantity}`]),
  'min_position',
  // These say nothing about what the motion may do.
  ...['angle_wraparound', 'k_position', 'k_velocity', 'soft_lower_limit', 'soft_upper_limit'],
]);
const SCALING_KEYS = ['default_velocity_scaling_factor', 'default_acceleration_scaling_factor'];
/** ROS 2 puts parameters under a node's name, ros__parameters and a namespace. */
const DEEPEST_NESTING = 4;

function jointLimits(joint: Entry, name: string, note: Note): AxisLimits {
  const fields = joint.asRoot.fields(JOINT_SPELLINGS);

  /** A limit whose switch is missing counts, since leaving it out is the unsafe mistake. */
  const read = (quantity: string, key: string): number | undefined => {
    const toggle = fields.get(`has_${quantity}_limits`);
    const entry = fields.get(key);
    if (toggle && !toggle.boolean()) return undefined;
    if (toggle && !entry) throw toggle.error(`${name} has ${toggle.label}: true, but no ${key}`);
    return entry?.number();
  };
  const positive = (quantity: string): number | undefined => {
    const value = read(quantity, `max_${quantity}`);
    if (value === undefined || value > 0) return value;
    throw (fields.get(`max_${quantity}`) ?? joint).mustBe(`above 0 for ${name}`);
  };

  const limits: AxisLimits = {
    minPosition: read('position', 'min_position'),
    maxPosition: read('position', 'max_position'),
    maxVelocity: positive('velocity') ?? Infinity,
    maxAcceleration: positive('acceleration'),
    maxJerk: positive('jerk'),
  };
  // A deceleration limit holds in both directions of travel, so it bounds both signs of the acceleration.
  const deceleration = Math.abs(read('deceleration', 'max_deceleration') ?? Infinity);
  if (deceleration < (limits.maxAcceleration ?? Infinity)) {
    limits.maxAcceleration = deceleration;
    note(`${joint.place}: the lower max_deceleration of ${name} also limits its acceleration`);
  }
  return limits;
}

function scalingFactor(members: [string, Entry][], key: string): number | undefined {
  const entry = members.find(([name]) => keyOf(name) === keyOf(key))?.[1];
  const factor = entry?.number();
  if (entry && !(factor && factor > 0 && factor <= 1)) throw entry.mustBe('above 0 and at most 1');
  return factor;
}

/** The limits of a MoveIt joint_limits.yaml, or undefined if the document is none. */
export function findMoveItLimits(origin: string, root: Entry, note: Note, depth = 0): LimitSet | undefined {
  if (!root.isMapping || depth > DEEPEST_NESTING) return undefined;
  const members = root.asRoot.members();
  const joints = members.find(([key]) => keyOf(key) === 'jointlimits')?.[1].members();
  if (!joints) return members.map(([, entry]) => findMoveItLimits(origin, entry, note, depth + 1)).find(Boolean);

  for (const [key, entry] of members) {
    const hint = SCALING_KEYS.some((known) => keyOf(known) === keyOf(key)) ? '' : suggestion(key, SCALING_KEYS);
    if (hint) throw entry.error(`unknown key "${key}"${hint}`);
  }
  const [velocity, acceleration] = SCALING_KEYS.map((key) => scalingFactor(members, key));
  const axes: AxisLimits[] = [];
  return {
    origin,
    kind: 'moveit',
    names: joints.map(([name]) => name),
    count: joints.length,
    scaling: { velocity, acceleration },
    axis: (index) => (axes[index] ??= jointLimits(joints[index][1], joints[index][0], note)),
  };
}
