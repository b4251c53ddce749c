import type { ArmOptions } from '@typev/arm';

/** A torque, or a share of the effort that the files state. */
export interface TorqueValue {
  value: number;
  isShare: boolean;
}

/** What the flags say of the arm of a URDF. A list has one value, or one for each axis in the order of the input. */
export interface ArmFlags extends Pick<ArmOptions, 'payload' | 'tip' | 'tool' | 'gravity' | 'lockedAt'> {
  /** A list for each time that the flag is given. */
  maxTorque?: TorqueValue[][];
  maxToolSpeed?: number;
  ignoreEfforts?: boolean;
  rotorInertia?: number[];
  friction?: boolean;
}

/** In m/s. No arm is that fast, so a higher limit is meant in mm/s. */
export const UNLIKELY_TOOL_SPEED = 20;

type Key = keyof ArmFlags;

export const OF_THE_TIP: readonly Key[] = ['payload', 'maxToolSpeed', 'tool', 'tip'];
export const OF_THE_MODEL: readonly Key[] = [
  ...OF_THE_TIP,
  'maxTorque',
  'gravity',
  'rotorInertia',
  'friction',
  'lockedAt',
];

export const flagOf = (key: string): string => `--${key.replace(/[A-Z]/g, '-$&').toLowerCase()}`;

/** The first of some flags that is given, as it is typed. */
export const firstGiven = <Flags>(flags: Flags, keys: readonly (keyof Flags & string)[]): string | undefined =>
  keys.filter((key) => flags[key] !== undefined).map(flagOf)[0];
