import { invalidInput } from '../errors.js';
import { looksLikeField } from './own-names.js';
import { FIELD_DEFAULTS, FIELDS, MIRRORS_MAX, SHORT_ARRAY, type Field } from './packed-problem.js';
import { axisValue, unknownKey } from './arguments.js';
import type { Values } from './problem.js';

const OPTIONS = [
  'enabled',
  'controlInterface',
  'synchronization',
  'minimumDuration',
  'durationDiscretization',
  'cycleTime',
  'softLimits',
  'softTargetVelocity',
];
export const PROBLEM_KEYS = /* @__PURE__ */ (FIELDS as string[]).concat(OPTIONS);

/** The per-axis fields of an `Input`. Each reads as its own array, and takes one number or a list. */
export interface InputFields {
  get currentPosition(): Float64Array;
  set currentPosition(values: Values);
  get currentVelocity(): Float64Array;
  set currentVelocity(values: Values | undefined);
  get currentAcceleration(): Float64Array;
  set currentAcceleration(values: Values | undefined);
  get targetPosition(): Float64Array;
  set targetPosition(values: Values | undefined);
  get targetVelocity(): Float64Array;
  set targetVelocity(values: Values | undefined);
  get targetAcceleration(): Float64Array;
  set targetAcceleration(values: Values | undefined);
  get maxVelocity(): Float64Array;
  set maxVelocity(values: Values | undefined);
  get minVelocity(): Float64Array;
  set minVelocity(values: Values | undefined);
  get maxAcceleration(): Float64Array;
  set maxAcceleration(values: Values | undefined);
  get minAcceleration(): Float64Array;
  set minAcceleration(values: Values | undefined);
  get maxJerk(): Float64Array;
  set maxJerk(values: Values | undefined);
  get maxDeceleration(): Float64Array;
  set maxDeceleration(values: Values | undefined);
  get minPosition(): Float64Array;
  set minPosition(values: Values | undefined);
  get maxPosition(): Float64Array;
  set maxPosition(values: Values | undefined);
  get period(): Float64Array;
  set period(values: Values | undefined);
}

interface Rows {
  readonly dofs: number;
  readonly rows: Float64Array[];
}

export function checkValues(field: Field, values: unknown, dofs: number): void {
  if (values === undefined) return;
  for (let dof = 0; dof < (typeof values === 'number' ? 1 : dofs); dof++) {
    const value = axisValue(field, values, dof, dofs);
    // Another input's array may pass its marker on.
    if (value === MIRRORS_MAX && FIELD_DEFAULTS[field] === MIRRORS_MAX && !ArrayBuffer.isView(values))
      throw invalidInput(field, value, 'must be 0 or less', dof);
  }
}

export function fill(row: Float64Array, values: Values): void {
  const { length } = row;
  if (length > SHORT_ARRAY) return void (typeof values === 'number' ? row.fill(values) : row.set(values));
  if (typeof values === 'number') for (let dof = 0; dof < length; dof++) row[dof] = values;
  else for (let dof = 0; dof < length; dof++) row[dof] = values[dof];
}

/** The base class of `Input`. Unlike a static block or field there, this lets a bundler drop the class. */
export function withFieldAccessors<Reader extends object>(
  Base: new (dofs: number) => Reader,
): new (dofs: number) => Reader & InputFields {
  class FieldAccessors extends (Base as new (dofs: number) => object) {}
  const { prototype } = FieldAccessors;
  FIELDS.forEach((field, row) => {
    Object.defineProperty(prototype, field, {
      get(this: Rows): Float64Array {
        return this.rows[row];
      },
      set(this: Rows, values: Values | undefined): void {
        checkValues(field, values, this.dofs);
        fill(this.rows[row], values ?? FIELD_DEFAULTS[field]);
      },
    });
  });
  // Only an assignment to an unknown key gets this far up the prototypes. Sealing would be silent outside strict mode.
  const set = (target: object, key: string | symbol, value: unknown, input: object): boolean => {
    const isSubclass = Object.getPrototypeOf(Object.getPrototypeOf(input)) !== prototype;
    // Ruckig's input has waypoints. Here they belong to `planWaypoints`, and a loop would head straight for the target.
    const keys = isSubclass ? PROBLEM_KEYS : [...PROBLEM_KEYS, 'intermediatePositions'];
    // Programs may have had a `maxDecel` of their own before these two fields existed.
    const guarded = keys.filter((known) => known !== 'maxDeceleration' && known !== 'softTargetVelocity');
    // A compiler for older engines turns the fields of `Input` into assignments.
    const isMisspelt = typeof key === 'string' && !OPTIONS.includes(key) && looksLikeField(key, guarded, isSubclass);
    if (isMisspelt) throw unknownKey(key, value, PROBLEM_KEYS);
    return Reflect.set(target, key, value, input);
  };
  Object.setPrototypeOf(Base.prototype, new Proxy({}, { set }));
  return FieldAccessors as new (dofs: number) => Reader & InputFields;
}
