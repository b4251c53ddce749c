import { invalidInput } from '../errors.js';
import { checkFields } from './arguments.js';
import { Fault } from './fault.js';
import { checkValues, fill, PROBLEM_KEYS } from './input-fields.js';
import { FIELD_DEFAULTS, FIELDS, modeOf, PackedProblem, SOFT_TARGET } from './packed-problem.js';
import { checkCycleTime, checkDofs, dofsOf } from './problem.js';
import type { ControlInterface, DurationDiscretization, Problem, Synchronization, Values } from './problem.js';

const ONE_PER_AXIS = 'must have one entry per axis';
const DEFAULTS = /* @__PURE__ */ Object.values(FIELD_DEFAULTS);

type Options = [
  Problem['enabled'],
  Problem['controlInterface'],
  Problem['synchronization'],
  number?,
  DurationDiscretization?,
  number?,
  boolean?,
  boolean?,
];

/**
 * The values of PROBLEM_KEYS. They are read by key, and from a plain object only those that it has: V8 gives each
 * `{ ...limits, more }` a shape of its own, which makes reading by name slow.
 */
function readProblem(problem: Problem): unknown[] {
  dofsOf(problem);
  const values = new Array<unknown>(PROBLEM_KEYS.length);
  const isPlain = Object.getPrototypeOf(problem) === Object.prototype;
  if (!isPlain) checkFields('problem', problem, PROBLEM_KEYS);
  for (const key of isPlain ? Object.getOwnPropertyNames(problem) : PROBLEM_KEYS) {
    const index = PROBLEM_KEYS.indexOf(key);
    if (index < 0) checkFields('problem', problem, PROBLEM_KEYS);
    else values[index] = problem[key as keyof Problem];
  }
  return values;
}

function allEnabled(dofs: number): boolean[] {
  const enabled: boolean[] = [];
  while (enabled.length < dofs) enabled.push(true);
  return enabled;
}

/** Negative unless each is one valid value. Where V8 has compared only strings, it compares their addresses. */
function plainMode(kind: unknown, control: unknown, softLimits: unknown): number {
  if (typeof kind !== 'string' || typeof control !== 'string' || typeof softLimits !== 'boolean') return -1;
  return control === 'position' || control === 'velocity' ? modeOf(kind, control === 'velocity', softLimits) : -1;
}

/** Checks the shape and the modes of a problem, and packs it. It is an `Input` without the per-axis fields. */
export class ProblemReader {
  /** The number of axes. */
  readonly dofs: number;
  enabled: boolean[];
  controlInterface: ControlInterface | ControlInterface[] = 'position';
  synchronization: Synchronization | Synchronization[] = 'time';
  minimumDuration = NaN;
  durationDiscretization: DurationDiscretization = 'continuous';
  softLimits = false;
  softTargetVelocity = false;
  /** For `toProblem`. An `Otg` or a `Tracker` goes by its own. */
  cycleTime: number | undefined = undefined;
  /** @internal All of the above, once `pack` has run. */
  readonly packed: PackedProblem;
  /** @internal The fields' views of `packed`. */
  readonly rows: Float64Array[];

  constructor(dofs: number) {
    this.dofs = checkDofs(dofs);
    this.packed = new PackedProblem(dofs);
    this.rows = FIELDS.map((field) => this.packed.row(field).fill(FIELD_DEFAULTS[field]));
    this.enabled = allEnabled(dofs);
    this.minimumDuration = 0;
  }

  /** Replaces every field; those that `problem` omits get their default. Throws if its shape is wrong. */
  assign(problem: Problem): this {
    const { dofs } = this;
    const given = readProblem(problem);
    for (let row = 0; row < FIELDS.length; row++) checkValues(FIELDS[row], given[row], dofs);
    const options = given.slice(FIELDS.length) as Options;
    const [
      enabled,
      controlInterface = 'position',
      synchronization = 'time',
      minimumDuration = 0,
      durationDiscretization = 'continuous',
      cycleTime,
      softLimits = false,
      softTargetVelocity = false,
    ] = options;
    if (cycleTime !== undefined) checkCycleTime(cycleTime);
    if (typeof minimumDuration !== 'number') throw invalidInput('minimumDuration', minimumDuration, 'must be a number');
    if (enabled !== undefined && !Array.isArray(enabled)) throw invalidInput('enabled', enabled, ONE_PER_AXIS);

    for (let row = 0; row < FIELDS.length; row++)
      fill(this.rows[row], (given[row] as Values | undefined) ?? DEFAULTS[row]);
    this.enabled = enabled ? [...enabled] : allEnabled(dofs);
    this.controlInterface = Array.isArray(controlInterface)
      ? [...controlInterface]
      : (controlInterface as ControlInterface);
    this.synchronization = Array.isArray(synchronization) ? [...synchronization] : (synchronization as Synchronization);
    this.minimumDuration = minimumDuration;
    this.durationDiscretization = durationDiscretization;
    this.softLimits = softLimits;
    this.softTargetVelocity = softTargetVelocity;
    this.cycleTime = cycleTime;
    return this;
  }

  /** @internal */
  packOrThrow(): PackedProblem {
    const fault = new Fault();
    if (!this.pack(fault)) throw fault.toError();
    return this.packed;
  }

  /** @internal Checks the modes and options, and puts them into `packed`. */
  pack(fault: Fault): boolean {
    const { dofs, packed, enabled, durationDiscretization } = this;
    if (!Array.isArray(enabled) || enabled.length !== dofs) return fault.badValue('enabled', enabled, ONE_PER_AXIS);
    // Most problems have one mode for all axes, and that is quick to check.
    const mode =
      this.softTargetVelocity === false ? plainMode(this.synchronization, this.controlInterface, this.softLimits) : -1;
    let plain = 0;
    while (mode >= 0 && plain < dofs && enabled[plain] === true) packed.setMode(plain++, mode, true);
    if (plain < dofs && !this.packModes(fault)) return false;

    if (durationDiscretization !== 'continuous' && durationDiscretization !== 'discrete') {
      return fault.badValue('durationDiscretization', durationDiscretization, "must be 'continuous' or 'discrete'");
    }
    packed.isDiscrete = durationDiscretization === 'discrete';
    packed.cycleTime = NaN;
    if (typeof this.cycleTime === 'number') packed.cycleTime = this.cycleTime;
    const minimumDuration = (packed.minimumDuration =
      typeof this.minimumDuration === 'number' ? this.minimumDuration : NaN);
    if (minimumDuration >= 0 && minimumDuration < Infinity) return true;
    fault.number = minimumDuration;
    return fault.badNumber('minimumDuration', 'must be finite and 0 or more');
  }

  private packModes(fault: Fault): boolean {
    const { dofs, packed, enabled, controlInterface, synchronization, softLimits, softTargetVelocity } = this;
    const interfaces = Array.isArray(controlInterface) ? controlInterface : undefined;
    const synchronizations = Array.isArray(synchronization) ? synchronization : undefined;
    if (interfaces && interfaces.length !== dofs) return fault.badValue('controlInterface', interfaces, ONE_PER_AXIS);
    if (synchronizations && synchronizations.length !== dofs)
      return fault.badValue('synchronization', synchronizations, ONE_PER_AXIS);
    if (softLimits !== false && softLimits !== true)
      return fault.badValue('softLimits', softLimits, 'must be true or false');
    if (softTargetVelocity !== false && softTargetVelocity !== true)
      return fault.badValue('softTargetVelocity', softTargetVelocity, 'must be true or false');

    for (let dof = 0, mode = 0; dof < dofs; dof++) {
      if (dof === 0 || synchronizations || interfaces) {
        const kind = synchronizations ? synchronizations[dof] : synchronization;
        const control = interfaces ? interfaces[dof] : controlInterface;
        mode = modeOf(kind, control !== 'position', softLimits);
        if (mode < 0)
          return fault.badValue(
            'synchronization',
            kind,
            "must be 'time', 'timeIfNecessary', 'phase' or 'none'",
            synchronizations ? dof : -1,
          );
        if (control !== 'position' && control !== 'velocity') {
          return fault.badValue('controlInterface', control, "must be 'position' or 'velocity'", interfaces ? dof : -1);
        }
      }
      const isEnabled = enabled[dof];
      if (isEnabled !== true && isEnabled !== false)
        return fault.badValue('enabled', isEnabled, 'must be true or false', dof);
      packed.setMode(dof, softTargetVelocity ? mode | SOFT_TARGET : mode, isEnabled);
    }
    return true;
  }
}
