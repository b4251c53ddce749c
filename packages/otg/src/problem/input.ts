import { invalid } from '../errors.js';
import { Fault } from './fault.js';
import {
  DISABLED,
  FIELD_DEFAULTS,
  FIELDS,
  IS_DISCRETE,
  MINIMUM_DURATION,
  MIRRORS_MAX,
  MODE_ROW,
  newValues,
  NONE,
  OPTION_ROW,
  PHASE,
  SOFT_LIMITS,
  SYNCHRONIZATION_BITS,
  TIME,
  TIME_IF_NECESSARY,
  VELOCITY_CONTROLLED,
  type Field,
} from './packed-problem.js';
import {
  checkCycleTime,
  checkDofs,
  checkKeys,
  dofsOf,
  isList,
  type ControlInterface,
  type DurationDiscretization,
  type Problem,
  type Synchronization,
  type Values,
} from './problem.js';

export const PROBLEM_KEYS: ReadonlySet<string> = new Set([
  ...FIELDS,
  'enabled',
  'controlInterface',
  'synchronization',
  'minimumDuration',
  'durationDiscretization',
  'cycleTime',
  'softLimits',
]);

/** In the order of their codes. */
const SYNCHRONIZATIONS: readonly Synchronization[] = ['time', 'timeIfNecessary', 'phase', 'none'];
const ONE_PER_AXIS = 'must have one entry per axis';

function synchronizationCode(name: unknown): number {
  return name === 'time' ? TIME : name === 'phase' ? PHASE : name === 'none' ? NONE : name === 'timeIfNecessary' ? TIME_IF_NECESSARY : -1;
}

function checkValues(field: Field, values: unknown, dofs: number): void {
  const isMinimum = FIELD_DEFAULTS[field] === MIRRORS_MAX;
  if (values === undefined) return;
  if (typeof values !== 'number' && !(isList(values) && values.length === dofs)) {
    throw invalid(field, values, `must be a number or a list of ${dofs}, one per axis`);
  }
  for (let dof = 0; dof < dofs; dof++) {
    const value = typeof values === 'number' ? values : values[dof];
    if (typeof value !== 'number') throw invalid(field, value, 'must be a number', dof);
    // Another input's array may pass its marker on.
    if (isMinimum && value === MIRRORS_MAX && !ArrayBuffer.isView(values)) throw invalid(field, value, 'must be 0 or less', dof);
  }
}

/**
 * The input of a control loop. Edit its arrays in place; assigning to one copies the values.
 * Values are checked when it is used.
 */
export class Input {
  /** What an entry of `minVelocity` or `minAcceleration` holds while it follows minus its maximum. */
  static readonly MIRRORS_MAX = MIRRORS_MAX;

  readonly dofs: number;
  declare currentPosition: Float64Array;
  declare currentVelocity: Float64Array;
  declare currentAcceleration: Float64Array;
  declare targetPosition: Float64Array;
  declare targetVelocity: Float64Array;
  declare targetAcceleration: Float64Array;
  declare maxVelocity: Float64Array;
  declare minVelocity: Float64Array;
  declare maxAcceleration: Float64Array;
  declare minAcceleration: Float64Array;
  declare maxJerk: Float64Array;
  declare minPosition: Float64Array;
  declare maxPosition: Float64Array;
  enabled: boolean[];
  controlInterface: ControlInterface | ControlInterface[] = 'position';
  synchronization: Synchronization | Synchronization[] = 'time';
  minimumDuration = NaN;
  durationDiscretization: DurationDiscretization = 'continuous';
  softLimits = false;
  /** @internal All of the above, once `pack` has run. */
  readonly values: Float64Array;
  private readonly rows: Float64Array[];

  static {
    FIELDS.forEach((field, row) => {
      Object.defineProperty(this.prototype, field, {
        get(this: Input): Float64Array {
          return this.rows[row];
        },
        set(this: Input, values: Values | undefined): void {
          checkValues(field, values, this.dofs);
          this.fill(row, values);
        },
      });
    });
  }

  constructor(dofs: number) {
    this.dofs = checkDofs(dofs);
    this.values = newValues(dofs);
    this.rows = FIELDS.map((field, row) => this.values.subarray(row * dofs, (row + 1) * dofs).fill(FIELD_DEFAULTS[field]));
    this.targetPosition.fill(0);
    this.enabled = Array.from({ length: dofs }, () => true);
    this.minimumDuration = 0;
  }

  static from(problem: Problem): Input {
    return new Input(dofsOf(problem)).assign(problem);
  }

  /** Replaces every field; those that `problem` omits get their default. Throws if its shape is wrong. */
  assign(problem: Problem): this {
    const { dofs } = this;
    dofsOf(problem);
    checkKeys(problem, PROBLEM_KEYS);
    for (const field of FIELDS) checkValues(field, problem[field], dofs);
    const { enabled, controlInterface = 'position', synchronization = 'time' } = problem;
    const { minimumDuration = 0, durationDiscretization = 'continuous', cycleTime, softLimits = false } = problem;
    if (cycleTime !== undefined) checkCycleTime(cycleTime);
    if (typeof minimumDuration !== 'number') throw invalid('minimumDuration', minimumDuration, 'must be a number');
    if (enabled !== undefined && !Array.isArray(enabled)) throw invalid('enabled', enabled, ONE_PER_AXIS);

    FIELDS.forEach((field, row) => this.fill(row, problem[field]));
    this.enabled = enabled ? [...enabled] : Array.from({ length: dofs }, () => true);
    this.controlInterface = Array.isArray(controlInterface) ? [...controlInterface] : (controlInterface as ControlInterface);
    this.synchronization = Array.isArray(synchronization) ? [...synchronization] : (synchronization as Synchronization);
    this.minimumDuration = minimumDuration;
    this.durationDiscretization = durationDiscretization;
    this.softLimits = softLimits;
    return this;
  }

  /** A plain copy, without the fields that are at their default. Throws if a mode is not valid. */
  toProblem(): Problem {
    const fault = new Fault();
    if (!this.pack(fault)) throw fault.toError();
    return problemOf(this.values, this.dofs);
  }

  /** @internal Checks the modes and options, and puts them into `values`. */
  pack(fault: Fault): boolean {
    const { dofs, values, enabled, controlInterface, synchronization, durationDiscretization } = this;
    if (!Array.isArray(enabled) || enabled.length !== dofs) return fault.badValue('enabled', enabled, ONE_PER_AXIS);
    const interfaces = Array.isArray(controlInterface) ? controlInterface : undefined;
    const synchronizations = Array.isArray(synchronization) ? synchronization : undefined;
    if (interfaces && interfaces.length !== dofs) return fault.badValue('controlInterface', interfaces, ONE_PER_AXIS);
    if (synchronizations && synchronizations.length !== dofs) return fault.badValue('synchronization', synchronizations, ONE_PER_AXIS);
    let flags = 0;
    if (this.softLimits !== false) {
      if (this.softLimits !== true) return fault.badValue('softLimits', this.softLimits, 'must be true or false');
      flags = SOFT_LIMITS;
    }

    for (let dof = 0; dof < dofs; dof++) {
      const kind = synchronizations ? synchronizations[dof] : synchronization;
      let mode = synchronizationCode(kind);
      if (mode < 0) {
        return fault.badValue('synchronization', kind, "must be 'time', 'timeIfNecessary', 'phase' or 'none'", synchronizations ? dof : -1);
      }
      const control = interfaces ? interfaces[dof] : controlInterface;
      if (control !== 'position') {
        if (control !== 'velocity') return fault.badValue('controlInterface', control, "must be 'position' or 'velocity'", interfaces ? dof : -1);
        mode |= VELOCITY_CONTROLLED;
      }
      if (enabled[dof] !== true) {
        if (enabled[dof] !== false) return fault.badValue('enabled', enabled[dof], 'must be true or false', dof);
        mode |= DISABLED;
      }
      values[MODE_ROW * dofs + dof] = mode | flags;
    }

    if (durationDiscretization !== 'continuous' && durationDiscretization !== 'discrete') {
      return fault.badValue('durationDiscretization', durationDiscretization, "must be 'continuous' or 'discrete'");
    }
    values[OPTION_ROW * dofs + IS_DISCRETE] = durationDiscretization === 'discrete' ? 1 : 0;
    const minimumDuration = typeof this.minimumDuration === 'number' ? this.minimumDuration : NaN;
    values[OPTION_ROW * dofs + MINIMUM_DURATION] = minimumDuration;
    if (minimumDuration >= 0 && minimumDuration < Infinity) return true;
    fault.number = minimumDuration;
    return fault.badNumber('minimumDuration', 'must be finite and 0 or more');
  }

  private fill(row: number, values: Values | undefined): void {
    const target = this.rows[row];
    const fallback = FIELD_DEFAULTS[FIELDS[row]];
    for (let dof = 0; dof < target.length; dof++) target[dof] = typeof values === 'object' ? values[dof] : (values ?? fallback);
  }
}

/** Packed values as a plain problem, without the fields that are at their default. */
export function problemOf(values: Float64Array, dofs: number): Problem {
  const rowOf = (row: number): number[] => Array.from(values.subarray(row * dofs, (row + 1) * dofs));
  const problem: Problem = { currentPosition: rowOf(0) };
  FIELDS.forEach((field, row) => {
    const entries = rowOf(row);
    if (entries.every((value) => Object.is(value, FIELD_DEFAULTS[field]))) return;
    // Each minimum that can mirror its maximum has the row after it.
    const mirrors = FIELD_DEFAULTS[field] === MIRRORS_MAX;
    problem[field] = entries.map((value, dof) => (mirrors && value === MIRRORS_MAX ? 0 - values[(row - 1) * dofs + dof] : value));
  });
  const modes = rowOf(MODE_ROW);
  const any = (bits: number): boolean => modes.some((mode) => mode & bits);
  if (any(DISABLED)) problem.enabled = modes.map((mode) => !(mode & DISABLED));
  if (any(VELOCITY_CONTROLLED)) problem.controlInterface = modes.map((mode) => (mode & VELOCITY_CONTROLLED ? 'velocity' : 'position'));
  if (any(SYNCHRONIZATION_BITS)) problem.synchronization = modes.map((mode) => SYNCHRONIZATIONS[mode & SYNCHRONIZATION_BITS]);
  if (any(SOFT_LIMITS)) problem.softLimits = true;
  const options = values.subarray(OPTION_ROW * dofs);
  if (options[MINIMUM_DURATION] > 0) problem.minimumDuration = options[MINIMUM_DURATION];
  if (options[IS_DISCRETE]) problem.durationDiscretization = 'discrete';
  return problem;
}
