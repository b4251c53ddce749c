// What a URDF says of the limits of a joint. `owner` is that joint's name, for errors.
import type { JointRatings } from '../model/description.js';
import type { UrdfElement } from './element.js';
import { ATTRIBUTES, partOf, POSITION_BASED } from './parts.js';
import { magnitudeIn, mustBe, numberIn, parseNumber, quote } from './values.js';

/** A `<safety_controller>`: at the distance s from one of its soft limits, it allows the speed gain·s. */
export interface SafetyController {
  lower: number;
  upper: number;
  gain?: number;
}

/** Franka's `<position_based_velocity_limits>`: at s from an end, it allows the speed √(2·deceleration·s) − offset. */
export interface SpeedEnvelope {
  lower: number;
  upper: number;
  offset: number;
  deceleration: number;
}

/** The `min` and `max` of a command interface of `<ros2_control>`. They are often placeholders. */
export interface CommandBounds {
  /** 0 for the position, 1 for the velocity, and so on to 3. */
  order: number;
  min: number;
  max: number;
  place: string;
}

/** The limits of a joint in SI units. A continuous joint has no range, and so no `safety` or `envelope`. */
export interface UrdfLimits {
  /** Soft limits narrow the range. A rate or an effort of 0 stands for an unknown one, and is left out. */
  ratings: JointRatings;
  /** Only if the `<limit>` has a `deceleration`: that and its `acceleration`. `ratings` has the lower of the two. */
  braking?: { acceleration?: number; deceleration: number };
  safety?: SafetyController;
  envelope?: SpeedEnvelope;
  /** What looks like a limit and is none that is known here, such as "<torque_limit>". */
  unread: { what: string; place: string }[];
}

const INTERFACES = ['position', 'velocity', 'acceleration', 'jerk'];

function ratesIn(limit: UrdfElement | undefined, owner: string): Pick<UrdfLimits, 'ratings' | 'braking'> {
  // Exporters write 0 for an unknown limit, and MoveIt takes it as none.
  const known = (name: string): number | undefined => Math.abs(numberIn(limit, name, owner) ?? 0) || undefined;
  const least = (...names: string[]): number | undefined => {
    // Drake puts a prefix before the name.
    const stated = (limit?.attributes ?? []).filter(({ localName }) => names.includes(localName ?? ''));
    const values = stated.flatMap(({ name }) => known(name) ?? []);
    return values.length > 0 ? Math.min(...values) : undefined;
  };
  const ratings = {
    // Some write −1 for an effort without a limit.
    maxTorque: Math.max(0, numberIn(limit, 'effort', owner) ?? 0) || undefined,
    maxVelocity: least('velocity'),
    maxAcceleration: least('acceleration', 'deceleration'),
    maxJerk: least('jerk'),
  };
  const deceleration = least('deceleration');
  return deceleration ? { ratings, braking: { acceleration: least('acceleration'), deceleration } } : { ratings };
}

function unreadIn(joint: UrdfElement, limit: UrdfElement | undefined): UrdfLimits['unread'] {
  const attributes = (limit?.attributes ?? []).filter(
    ({ name, localName }) =>
      !ATTRIBUTES.limit.includes(name) &&
      !/^(velocity|acceleration|deceleration|jerk|effort)$/.test(localName ?? '') &&
      !name.startsWith('xmlns'),
  );
  const elements = joint.children().filter(({ tag }) => /limit/i.test(tag) && !Object.hasOwn(ATTRIBUTES, tag));
  return [
    ...attributes.map(({ name }) => ({ what: `${quote(name)} in the <limit>`, place: (limit ?? joint).place })),
    ...[...elements, ...(limit?.children() ?? [])].map(({ tag, place }) => ({ what: `<${tag}>`, place })),
  ];
}

function envelopeIn(joint: UrdfElement, owner: string, lower: number, upper: number): SpeedEnvelope | undefined {
  const part = partOf(joint, POSITION_BASED, owner);
  if (!part) return undefined;
  const offset = magnitudeIn(part, 'velocity_offset', owner);
  const deceleration = numberIn(part, 'deceleration_limit', owner) ?? NaN;
  if (!(deceleration >= 0)) throw mustBe(part, 'deceleration_limit', owner, 'above 0');
  return deceleration > 0 ? { lower, upper, offset, deceleration } : undefined;
}

export function limitsIn(joint: UrdfElement, owner: string, type: string): UrdfLimits {
  const [limit, controller] = [partOf(joint, 'limit', owner), partOf(joint, 'safety_controller', owner)];
  const [rates, unread] = [ratesIn(limit, owner), unreadIn(joint, limit)];
  if (type === 'continuous') return { ...rates, unread };
  if (!limit) throw joint.error(`the ${type} joint ${owner} has no <limit>`, 'limit');
  if (limit.attribute('velocity') === undefined) throw mustBe(limit, 'velocity', owner, 'a number');
  const [lower, upper] = [numberIn(limit, 'lower', owner) ?? 0, numberIn(limit, 'upper', owner) ?? 0];
  const soft = {
    lower: numberIn(controller, 'soft_lower_limit', owner) ?? -Infinity,
    upper: numberIn(controller, 'soft_upper_limit', owner) ?? Infinity,
    gain: numberIn(controller, 'k_position', owner),
  };
  const ratings = {
    ...rates.ratings,
    minPosition: Math.max(lower, soft.lower),
    maxPosition: Math.min(upper, soft.upper),
  };
  return { ...rates, ratings, safety: controller && soft, envelope: envelopeIn(joint, owner, lower, upper), unread };
}

/** Of a <joint> within <ros2_control>. */
export function commandBoundsIn(joint: UrdfElement): CommandBounds[] {
  return joint.children('command_interface').flatMap((command) => {
    const order = INTERFACES.indexOf(command.attribute('name') ?? '');
    const [min = -Infinity, max = Infinity] = ['min', 'max'].map((name) =>
      parseNumber(command.children('param').find((param) => param.attribute('name') === name)?.text ?? ''),
    );
    return order < 0 ? [] : { order, min, max, place: command.place };
  });
}
