import type { Axis } from '@typev/profiles';

// An input is one array of doubles, so that it is cheap to copy and compare: a row of `dofs` values for each
// field below, a row of modes, and the options.

/** Marks a minimum that follows minus its maximum. As a minimum it has the wrong sign, so it is never meant. */
export const MIRRORS_MAX = Number.MAX_VALUE;

/** The per-axis fields in row order, with their defaults. NaN: required. */
export const FIELD_DEFAULTS = {
  currentPosition: 0,
  currentVelocity: 0,
  currentAcceleration: 0,
  targetPosition: NaN,
  targetVelocity: 0,
  targetAcceleration: 0,
  maxVelocity: NaN,
  minVelocity: MIRRORS_MAX,
  maxAcceleration: Infinity,
  minAcceleration: MIRRORS_MAX,
  maxJerk: Infinity,
  minPosition: -Infinity,
  maxPosition: Infinity,
};
export type Field = keyof typeof FIELD_DEFAULTS;
export const FIELDS = Object.keys(FIELD_DEFAULTS) as Field[];

export const CURRENT_POSITION_ROW = 0;
export const CURRENT_VELOCITY_ROW = 1;
export const CURRENT_ACCELERATION_ROW = 2;
export const TARGET_POSITION_ROW = 3;
export const TARGET_VELOCITY_ROW = 4;
export const TARGET_ACCELERATION_ROW = 5;
export const MAX_VELOCITY_ROW = 6;
export const MIN_VELOCITY_ROW = 7;
export const MAX_ACCELERATION_ROW = 8;
export const MIN_ACCELERATION_ROW = 9;
export const MAX_JERK_ROW = 10;
export const MIN_POSITION_ROW = 11;
export const MAX_POSITION_ROW = 12;
export const MODE_ROW = 13;
export const OPTION_ROW = 14;

// The options, from the start of their row.
export const MINIMUM_DURATION = 0;
export const IS_DISCRETE = 1;
const OPTIONS = 2;

// A mode is a synchronization plus flags.
export const TIME = 0;
export const TIME_IF_NECESSARY = 1;
export const PHASE = 2;
export const NONE = 3;
export const SYNCHRONIZATION_BITS = 3;
export const VELOCITY_CONTROLLED = 4;
export const DISABLED = 8;
export const SOFT_LIMITS = 16;

export const newValues = (dofs: number): Float64Array => new Float64Array(OPTION_ROW * dofs + OPTIONS);

/** Fills `axis` from packed values, and returns its mode. */
export function loadAxis(axis: Axis, values: Float64Array, dofs: number, dof: number): number {
  axis.p0 = values[dof];
  axis.v0 = values[CURRENT_VELOCITY_ROW * dofs + dof];
  axis.a0 = values[CURRENT_ACCELERATION_ROW * dofs + dof];
  axis.pf = values[TARGET_POSITION_ROW * dofs + dof];
  axis.vf = values[TARGET_VELOCITY_ROW * dofs + dof];
  axis.af = values[TARGET_ACCELERATION_ROW * dofs + dof];
  const vMax = (axis.vMax = values[MAX_VELOCITY_ROW * dofs + dof]);
  const vMin = values[MIN_VELOCITY_ROW * dofs + dof];
  axis.vMin = vMin === MIRRORS_MAX ? 0 - vMax : vMin;
  const aMax = (axis.aMax = values[MAX_ACCELERATION_ROW * dofs + dof]);
  const aMin = values[MIN_ACCELERATION_ROW * dofs + dof];
  axis.aMin = aMin === MIRRORS_MAX ? 0 - aMax : aMin;
  axis.jMax = values[MAX_JERK_ROW * dofs + dof];
  const mode = values[MODE_ROW * dofs + dof] | 0;
  axis.velocityControl = (mode & VELOCITY_CONTROLLED) !== 0;
  axis.softLimits = (mode & SOFT_LIMITS) !== 0;
  return mode;
}

/** Whether any axis has a position limit, valid or not. */
export function hasPositionLimits(values: Float64Array, dofs: number): boolean {
  for (let index = MIN_POSITION_ROW * dofs; index < MAX_POSITION_ROW * dofs; index++) {
    if (values[index] !== -Infinity || values[index + dofs] !== Infinity) return true;
  }
  return false;
}
