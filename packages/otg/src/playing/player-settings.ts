import { Axis } from '@typev/profiles';
import { invalidInput } from '../errors.js';
import { checkValues } from '../problem/input-fields.js';
import { MIRRORS_MAX } from '../problem/packed-problem.js';
import { checkFields } from '../problem/arguments.js';
import type { Problem } from '../problem/problem.js';

const FIELDS = ['maxVelocity', 'maxAcceleration', 'maxJerk', 'minVelocity', 'minAcceleration'] as const;

/** The limits that a `Player` keeps, as in a `Problem`. They may be higher than those of the plan. */
export type PlayerLimits = Pick<
  Problem,
  'maxVelocity' | 'maxAcceleration' | 'maxJerk' | 'minVelocity' | 'minAcceleration'
>;

/** How a `Player` begins. */
export interface PlayerOptions {
  /**
   * The first `speed`, and the share of the trajectory's start velocity that the machine has; by default 1. Only a
   * trajectory that starts in motion needs it. One that starts at rest begins at whatever `speed` is set.
   */
  startSpeed?: number;
}

export const SPEED_RANGE = 'must be a number from 0 to 1';

/** Throws if an option is not valid. */
export function readStartSpeed(options: PlayerOptions): number {
  checkFields('options', options, ['startSpeed']);
  const { startSpeed = 1 } = options;
  if (typeof startSpeed === 'number' && startSpeed >= 0 && startSpeed <= 1) return startSpeed;
  throw invalidInput('startSpeed', startSpeed, SPEED_RANGE);
}

/** One `Axis` per axis, which holds its limits. Throws if they are not valid. */
export function readLimits(limits: PlayerLimits, dofs: number): Axis[] {
  checkFields('limits', limits, FIELDS);
  if (FIELDS.every((field) => limits[field] === undefined))
    throw invalidInput('limits', limits, 'must hold maxVelocity, maxAcceleration or maxJerk');
  for (const field of FIELDS) checkValues(field, limits[field], dofs);
  return Array.from({ length: dofs }, (_, dof) => {
    const read = (field: (typeof FIELDS)[number], omitted: number): number => {
      const values = limits[field] ?? omitted;
      const value = typeof values === 'number' ? values : values[dof];
      const isMinimum = field.startsWith('min');
      if (isMinimum && value === MIRRORS_MAX) return omitted;
      if (isMinimum ? value <= 0 : value >= 0) return value;
      throw invalidInput(field, value, isMinimum ? 'must be 0 or less' : 'must be 0 or more', dof);
    };
    const axis = new Axis();
    axis.vMax = read('maxVelocity', Infinity);
    axis.aMax = read('maxAcceleration', Infinity);
    axis.jMax = read('maxJerk', Infinity);
    axis.vMin = read('minVelocity', -axis.vMax);
    axis.aMin = read('minAcceleration', -axis.aMax);
    return axis;
  });
}
