import { NO_BRAKING_LIMIT, type Axis, type PositionRange } from '@typev/profiles';
import type { Problem, Synchronization } from './problem.js';

/** Marks a minimum that follows minus its maximum. As a minimum it has the wrong sign, so it is never meant. */
export const MIRRORS_MAX = Number.MAX_VALUE;
/** A copy, since V8 does not fold a constant of another bundle. */
const NOT_SET = NO_BRAKING_LIMIT;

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
  maxDeceleration: NOT_SET,
  minPosition: -Infinity,
  maxPosition: Infinity,
  period: Infinity,
};
export type Field = keyof typeof FIELD_DEFAULTS;
export const FIELDS = /* @__PURE__ */ Object.keys(FIELD_DEFAULTS) as Field[];
export const STATE_FIELDS = ['currentPosition', 'currentVelocity', 'currentAcceleration'] as const;

export const CURRENT_VELOCITY = 1;
export const CURRENT_ACCELERATION = 2;
export const TARGET_POSITION = 3;
export const TARGET_VELOCITY = 4;
export const TARGET_ACCELERATION = 5;
export const MAX_ACCELERATION = 8;
export const MAX_DECELERATION = 11;
export const MIN_POSITION = 12;
const MAX_POSITION = 13;
export const PERIOD = 14;
export const MODE = 15;
const ROWS = 16;

// A mode is the index of a synchronization, plus flags.
const SYNCHRONIZATIONS: readonly Synchronization[] = ['time', 'timeIfNecessary', 'phase', 'none'];
export const SYNCHRONIZATION_BITS = 3;
export const PHASE = 2;
export const VELOCITY_CONTROL = 4;
export const DISABLED = 8;
const SOFT_LIMITS = 16;
export const SOFT_TARGET = 32;
// What `survey` adds to a mode: some axis has a position limit, a period or a braking limit, valid or not, or another
// mode.
export const HAS_RANGE = 64;
export const WRAPS = 128;
export const HAS_BRAKING_LIMIT = 256;
export const MIXED_MODES = 512;

/** Negative if `kind` is no synchronization. */
export function modeOf(kind: unknown, velocityControl: boolean, softLimits: boolean): number {
  // This is faster than `indexOf`.
  const index = kind === 'time' ? 0 : kind === 'timeIfNecessary' ? 1 : kind === 'phase' ? 2 : kind === 'none' ? 3 : -1;
  return index | (velocityControl ? VELOCITY_CONTROL : 0) | (softLimits ? SOFT_LIMITS : 0);
}

/** Below this length a loop is faster than the call to `set`. */
export const SHORT_ARRAY = 32;

/** A problem that is cheap to copy and to compare with the last cycle's. Only `toProblem` and `row` allocate. */
export class PackedProblem {
  minimumDuration = NaN;
  isDiscrete = false;
  /** NaN if the problem names none. Only `toProblem` reads it: a calculation has its own. */
  cycleTime = NaN;
  /** A row of `dofs` values for each field, and one of modes. */
  readonly values: Float64Array;

  constructor(
    readonly dofs: number,
    allocate = (length: number): Float64Array => new Float64Array(length),
  ) {
    this.values = allocate(ROWS * dofs);
  }

  /** A view of one field's values. */
  row(field: Field): Float64Array {
    const start = FIELDS.indexOf(field) * this.dofs;
    return this.values.subarray(start, start + this.dofs);
  }

  loadAxis(axis: Axis, dof: number): void {
    const mode = this.mode(dof);
    this.loadPlainAxis(axis, dof, mode);
    axis.dMax = this.values[MAX_DECELERATION * this.dofs + dof];
    axis.softTargetVelocity = (mode & SOFT_TARGET) !== 0;
  }

  /** For a caller that knows the axis's `mode`, and that it has no braking limit and no soft target. */
  loadPlainAxis(axis: Axis, dof: number, mode: number): void {
    const { values, dofs } = this;
    // Stepping from row to row is faster than multiplying.
    let at = dof;
    axis.p0 = values[at];
    axis.v0 = values[(at += dofs)];
    axis.a0 = values[(at += dofs)];
    axis.pf = values[(at += dofs)];
    axis.vf = values[(at += dofs)];
    axis.af = values[(at += dofs)];
    const vMax = (axis.vMax = values[(at += dofs)]);
    const vMin = values[(at += dofs)];
    axis.vMin = vMin === MIRRORS_MAX ? 0 - vMax : vMin;
    const aMax = (axis.aMax = values[(at += dofs)]);
    const aMin = values[(at += dofs)];
    axis.aMin = aMin === MIRRORS_MAX ? 0 - aMax : aMin;
    axis.jMax = values[at + dofs];
    axis.velocityControl = (mode & VELOCITY_CONTROL) !== 0;
    axis.softLimits = (mode & SOFT_LIMITS) !== 0;
  }

  loadRange(range: PositionRange, dof: number): void {
    range.min = this.values[MIN_POSITION * this.dofs + dof];
    range.max = this.values[MAX_POSITION * this.dofs + dof];
  }

  /** The mode of the first axis, plus the flags from HAS_RANGE on. One pass is cheaper than one for each. */
  survey(): number {
    const { values, dofs } = this;
    const mode = values[MODE * dofs];
    let kind = mode | 0;
    for (let dof = 0; dof < dofs; dof++) {
      let at = MAX_DECELERATION * dofs + dof;
      if (values[at] !== NOT_SET) kind |= HAS_BRAKING_LIMIT;
      if (values[(at += dofs)] !== -Infinity) kind |= HAS_RANGE;
      if (values[(at += dofs)] !== Infinity) kind |= HAS_RANGE;
      if (values[(at += dofs)] !== Infinity) kind |= WRAPS;
      if (values[at + dofs] !== mode) kind |= MIXED_MODES;
    }
    return kind;
  }

  /** Whether the axis is to end in a state that it can stay in. */
  endsSteady(dof: number): boolean {
    const { values, dofs } = this;
    const passes = values[TARGET_VELOCITY * dofs + dof] !== 0 && !this.isVelocityControlled(dof);
    return !passes && values[TARGET_ACCELERATION * dofs + dof] === 0;
  }

  /** Small enough to be inlined, so its result is not boxed. */
  period(dof: number): number {
    return this.values[PERIOD * this.dofs + dof];
  }

  isEnabled(dof: number): boolean {
    return (this.mode(dof) & DISABLED) === 0;
  }

  isVelocityControlled(dof: number): boolean {
    return (this.mode(dof) & VELOCITY_CONTROL) !== 0;
  }

  /** A disabled axis is not. */
  isInPhase(dof: number): boolean {
    return (this.mode(dof) & (SYNCHRONIZATION_BITS | DISABLED)) === PHASE;
  }

  synchronization(dof: number): Synchronization {
    return SYNCHRONIZATIONS[this.mode(dof) & SYNCHRONIZATION_BITS];
  }

  /** @param mode from `modeOf`. */
  setMode(dof: number, mode: number, enabled: boolean): void {
    this.values[MODE * this.dofs + dof] = enabled ? mode : mode | DISABLED;
  }

  setTargetPosition(axis: Axis, dof: number): void {
    this.values[TARGET_POSITION * this.dofs + dof] = axis.pf;
  }

  copyFrom(other: PackedProblem): void {
    const { values } = this;
    const from = other.values;
    this.minimumDuration = other.minimumDuration;
    this.isDiscrete = other.isDiscrete;
    this.cycleTime = other.cycleTime;
    if (from.length > SHORT_ARRAY) return values.set(from);
    // ROWS is a multiple of four.
    for (let index = 3; index < from.length; index += 4) {
      values[index - 3] = from[index - 3];
      values[index - 2] = from[index - 2];
      values[index - 1] = from[index - 1];
      values[index] = from[index];
    }
  }

  /**
   * `copyFrom` and `loadPlainAxis` for a problem of one axis, which are much faster where each index is a constant.
   * Returns the mode. Leaves off with -1 for a disabled axis, a range, a period, a braking limit, a soft target or a
   * discrete duration.
   */
  takeLoneAxis(other: PackedProblem, axis: Axis): number {
    const to = this.values;
    const from = other.values;
    const mode = (to[MODE] = from[MODE]) | 0;
    if (mode & (DISABLED | SOFT_TARGET) || other.isDiscrete || (to[PERIOD] = from[PERIOD]) !== Infinity) return -1;
    if ((to[MAX_POSITION] = from[MAX_POSITION]) !== Infinity) return -1;
    if ((to[MIN_POSITION] = from[MIN_POSITION]) !== -Infinity) return -1;
    if ((to[MAX_DECELERATION] = from[MAX_DECELERATION]) !== NOT_SET) return -1;
    axis.p0 = to[0] = from[0];
    axis.v0 = to[1] = from[1];
    axis.a0 = to[2] = from[2];
    axis.pf = to[3] = from[3];
    axis.vf = to[4] = from[4];
    axis.af = to[5] = from[5];
    const vMax = (axis.vMax = to[6] = from[6]);
    const vMin = (to[7] = from[7]);
    axis.vMin = vMin === MIRRORS_MAX ? 0 - vMax : vMin;
    const aMax = (axis.aMax = to[8] = from[8]);
    const aMin = (to[9] = from[9]);
    axis.aMin = aMin === MIRRORS_MAX ? 0 - aMax : aMin;
    axis.jMax = to[10] = from[10];
    axis.velocityControl = (mode & VELOCITY_CONTROL) !== 0;
    axis.softLimits = (mode & SOFT_LIMITS) !== 0;
    this.minimumDuration = other.minimumDuration;
    this.isDiscrete = false;
    this.cycleTime = other.cycleTime;
    return mode;
  }

  /** A plain copy, without the fields that are at their default. */
  toProblem(): Problem {
    const problem: Problem = { currentPosition: [...this.row('currentPosition')] };
    FIELDS.forEach((field, row) => {
      const entries = [...this.row(field)];
      if (entries.every((value) => Object.is(value, FIELD_DEFAULTS[field]))) return;
      // Each minimum that can mirror its maximum has the row after it.
      const maxima = FIELD_DEFAULTS[field] === MIRRORS_MAX && this.row(FIELDS[row - 1]);
      problem[field] = entries.map((value, dof) => (maxima && value === MIRRORS_MAX ? 0 - maxima[dof] : value));
    });
    const axes = Array.from({ length: this.dofs }, (_, dof) => dof);
    const any = (bits: number): boolean => axes.some((dof) => this.mode(dof) & bits);
    if (any(DISABLED)) problem.enabled = axes.map((dof) => this.isEnabled(dof));
    if (any(VELOCITY_CONTROL))
      problem.controlInterface = axes.map((dof) => (this.isVelocityControlled(dof) ? 'velocity' : 'position'));
    if (any(SYNCHRONIZATION_BITS)) problem.synchronization = axes.map((dof) => this.synchronization(dof));
    if (any(SOFT_LIMITS)) problem.softLimits = true;
    if (any(SOFT_TARGET)) problem.softTargetVelocity = true;
    if (this.minimumDuration > 0) problem.minimumDuration = this.minimumDuration;
    if (this.isDiscrete) problem.durationDiscretization = 'discrete';
    if (this.cycleTime > 0) problem.cycleTime = this.cycleTime;
    return problem;
  }

  private mode(dof: number): number {
    return this.values[MODE * this.dofs + dof] | 0;
  }
}
