import type { RobotDescription } from '@typev/arm';
import type { LimitField } from '@typev/otg';
import type { SectionLimits } from '@typev/waypoints';

/** The derivatives of the position, each with its limits and the flag that sets them. */
export const RATES = [
  { quantity: 'velocity', min: 'minVelocity', max: 'maxVelocity', flag: '--max-velocity' },
  { quantity: 'acceleration', min: 'minAcceleration', max: 'maxAcceleration', flag: '--max-acceleration' },
  { quantity: 'jerk', min: undefined, max: 'maxJerk', flag: '--max-jerk' },
] as const;

export const TURN = 2 * Math.PI;
export const DEGREE = Math.PI / 180;

/** Bounds that a file states, but that the plan is not held to. The user is warned if it passes them. */
export interface IdleLimit {
  /** 0 for the position, and then the orders of RATES. */
  order: number;
  min: number;
  max: number;
  place: string;
  /** Why, and what to do. */
  reason: string;
}

/** A velocity limit that falls toward an end of a range: at the distance s from it, s ≥ v·lag + v²/(2·deceleration). */
export interface Envelope {
  lower: number;
  upper: number;
  lag: number;
  deceleration: number;
  /** Otherwise the user is warned if the plan passes it. */
  isApplied: boolean;
  origin: string;
}

/** What one source says of one axis. A limit that is left out does not exist. */
export interface StatedLimits extends Partial<Record<LimitField, number>> {
  /** With this, the limits on acceleration hold only for speeding up. The note is for where it must hold for both. */
  deceleration?: { limit: number; note: string };
  maxTorque?: number;
  wraps?: boolean;
  idle?: IdleLimit[];
  envelopes?: Envelope[];
}

/** The limit on braking of a robot's file, if it has one. */
export function decelerationOf(limit: number, place: string, key: string, joint: string): StatedLimits['deceleration'] {
  const note = `${place}: the lower ${key} of ${joint} also limits its acceleration`;
  return limit < Infinity ? { limit, note } : undefined;
}

/** A mimic joint is at `multiplier` times its leader's position, plus `offset`. */
export interface Mimic {
  leader: string;
  multiplier: number;
  offset: number;
}

export interface Joint {
  name: string;
  /** Whether the robot may put a prefix before the name. */
  isStem?: boolean;
  /** Only a URDF or a preset tells. 'none' is a fixed, planar or floating joint. */
  motion?: 'turns' | 'slides' | 'none';
  mimic?: Mimic;
}

export const unitOfJoint = (joint?: Joint): string | undefined =>
  joint?.motion === 'turns' ? 'rad' : joint?.motion === 'slides' ? 'm' : undefined;

export interface Scaling {
  velocity?: number;
  acceleration?: number;
}

/** The limits of one file, preset or flag. All but the plain ones are in radians and metres. */
export interface LimitSet {
  origin: string;
  kind: 'urdf' | 'preset' | 'moveit' | 'description' | 'plain';
  joints?: readonly Joint[];
  /** The length of its lists, if it has no joints. Unknown where single numbers stand for every axis. */
  count?: number;
  scaling?: Scaling;
  /** Before scaling. Only joints that move are read, so a gripper's entry cannot get in the way. */
  axis(index: number): StatedLimits;
  /** Of a URDF: its links and joints, under the same names, for an `Arm`. Throws for a fault in any of them. */
  description?(): RobotDescription;
}

/** What a limit is when it is left out: minus the maximum for velocity and acceleration, otherwise none. */
export function boundOf(limits: SectionLimits, field: LimitField, dof = 0): number {
  const values = limits[field];
  if (values !== undefined) return typeof values === 'number' ? values : values[dof];
  if (field === 'minVelocity') return -boundOf(limits, 'maxVelocity', dof);
  if (field === 'minAcceleration') return -boundOf(limits, 'maxAcceleration', dof);
  return field === 'minPosition' ? -Infinity : Infinity;
}

export function stricterOf(field: LimitField, first: number, second: number): number {
  return field.startsWith('min') ? Math.max(first, second) : Math.min(first, second);
}
