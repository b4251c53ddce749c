import type { ArmLimits } from '@typev/arm';
import type { Arm } from '@typev/arm/core';

/** The numbers of the form that cost time. The first four are percentages of the robot's limits. */
export interface Settings {
  velocity: number;
  acceleration: number;
  jerk: number;
  /** This and `toolSpeed` are Infinity for no limit. */
  torque: number;
  toolSpeed: number;
  payload: number;
  tolerance: number;
}

export type JointLimits = Omit<ArmLimits, 'maxTorque'>;

const scaled = (limits: readonly number[], percent: number): number[] =>
  limits.map((limit) => Number(((percent / 100) * limit).toPrecision(12)));

export function jointLimitsOf({ limits }: Arm, { velocity, acceleration, jerk }: Settings): JointLimits {
  return {
    minPosition: limits.minPosition,
    maxPosition: limits.maxPosition,
    maxVelocity: scaled(limits.maxVelocity, velocity),
    maxAcceleration: scaled(limits.maxAcceleration, acceleration),
    maxJerk: scaled(limits.maxJerk, jerk),
  };
}

export function loadLimitsOf({ limits }: Arm, { torque, toolSpeed }: Settings) {
  return { maxTorque: scaled(limits.maxTorque, torque), maxToolSpeed: toolSpeed };
}

/** A value of the form, and the one that it is compared with. */
export interface Change {
  name: keyof Settings;
  before: number;
}

const WORDS: Record<keyof Settings, [subject: string, unit: string]> = {
  velocity: ['a velocity of', '%'],
  acceleration: ['an acceleration of', '%'],
  jerk: ['a jerk of', '%'],
  torque: ['a torque of', '%'],
  toolSpeed: ['a tool speed of', ' m/s'],
  payload: ['the payload of', ' kg'],
  tolerance: ['a tolerance of', ' rad'],
};

/** Such as "+0.21 s for a velocity of 50%, against 60%". */
export function costInWords(seconds: number, { name, before }: Change, settings: Settings): string {
  const [subject, unit] = WORDS[name];
  const amount = (value: number): string => (value === Infinity ? 'any size' : `${value}${unit}`);
  const size = Math.abs(seconds).toFixed(2);
  const cost = Number(size) === 0 ? 'No extra time' : `${seconds < 0 ? '−' : '+'}${size} s`;
  const other = before === Infinity ? 'no limit' : amount(before);
  return `${cost} for ${subject} ${amount(settings[name])}${name === 'payload' ? '' : `, against ${other}`}`;
}
