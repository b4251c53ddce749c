import { axisValue, checkFields, invalidInput, isList, type Values } from '@typev/otg';
import { isObject } from '../../shared/checks.js';

/** What a `PathConstraint` is asked about, one number per axis. The arrays are reused: do not keep or change them. */
export interface ConstraintState {
  readonly position: Float64Array;
  readonly velocity: Float64Array;
  readonly acceleration: Float64Array;
}

/** A limit for the whole path, or a function that gives it for the stretch that leads to `points[point]`. */
export type ByStretch<T> = T | ((point: number) => T);

/**
 * Limits on values that follow from the state of the axes, such as the forces on a machine. The values must change
 * smoothly with the state, and be within their limits at rest anywhere on the path.
 *
 * @example
 * const force = {
 *   name: 'maxForce',
 *   max: 40,
 *   evaluate({ velocity, acceleration }, values) {
 *     for (let axis = 0; axis < values.length; axis++) values[axis] = 12 * acceleration[axis] + 30 * velocity[axis];
 *   },
 * };
 */
export interface PathConstraint {
  /** What errors call the limit. */
  name: string;
  /** How many values there are. By default one per axis. */
  size?: number;
  /** What errors call each value. */
  labels?: readonly string[];
  /** The greatest of each value, and the least, which is by default minus that. */
  max?: ByStretch<Values>;
  min?: ByStretch<Values>;
  /** A limit on the Euclidean length of all values together. */
  maxLength?: ByStretch<number>;
  /** Writes the values in a state. */
  evaluate(state: ConstraintState, values: Float64Array): void;
  /**
   * Makes planning faster. Writes a row for each value: its derivatives by each position, then by each velocity, then
   * by each acceleration. `slopes` comes filled with 0.
   */
  differentiate?(state: ConstraintState, slopes: Float64Array): void;
  /**
   * A distance along an axis over which the values have no more than one bend. They are looked at at least that often,
   * and more closely wherever they might reach a limit. By default a hundredth of the path's extent.
   */
  resolution?: number;
}

const FIELDS = ['name', 'size', 'labels', 'max', 'min', 'maxLength', 'evaluate', 'differentiate', 'resolution'];
const MAX_SIZE = 1000;
const DEFAULT_RESOLUTION = 0.01;

/**
 * A checked constraint. Its limits are ceilings on its *sides*: side 2k is value k, side 2k + 1 is minus that, and the
 * last is the length of the values.
 */
export class Gauge {
  readonly name: string;
  readonly size: number;
  readonly sides: number;
  readonly resolution: number;

  /** @param extent the longest way between two positions of an axis. */
  constructor(
    readonly given: PathConstraint,
    private readonly field: string,
    readonly dofs: number,
    extent: number,
  ) {
    const fault = (key: keyof PathConstraint, reason: string): Error =>
      invalidInput(`${field}.${key}`, given[key], reason);
    // An instance of the user's class may have fields of its own.
    if (!isObject(given) || Object.getPrototypeOf(given) === Object.prototype)
      checkFields(field, given, FIELDS, `${field}.`);
    const { name, size = dofs, labels, evaluate, differentiate, resolution = DEFAULT_RESOLUTION * extent || 1 } = given;
    if (typeof name !== 'string' || !name) throw fault('name', 'must be a text');
    if (!Number.isInteger(size) || size < 1 || size > MAX_SIZE)
      throw fault('size', `must be a whole number from 1 to ${MAX_SIZE}`);
    if (labels !== undefined && !(isList(labels) && labels.length === size))
      throw fault('labels', `must be a list of ${size}`);
    if (typeof evaluate !== 'function') throw fault('evaluate', 'must be a function');
    if (differentiate !== undefined && typeof differentiate !== 'function')
      throw fault('differentiate', 'must be a function');
    if (!(typeof resolution === 'number' && resolution > 0)) throw fault('resolution', 'must be a number above 0');
    if (given.max === undefined && given.min === undefined && given.maxLength === undefined)
      throw fault('max', 'a constraint needs max, min or maxLength');
    [this.name, this.size, this.sides, this.resolution] = [name, size, 2 * size + 1, resolution];
  }

  /** By side, on the stretch to a point. If they are those of the stretch `before`, it is that very array. */
  ceilingsAt(point: number, before?: Float64Array): Float64Array {
    const { given, size } = this;
    if (before && [given.max, given.min, given.maxLength].every((limit) => typeof limit !== 'function')) return before;
    const read = (key: 'max' | 'min' | 'maxLength', count: number): number[] | undefined => {
      const limit = given[key];
      if (limit === undefined) return undefined;
      const field = `${this.field}.${key}${typeof limit === 'function' ? `(${point})` : ''}`;
      const values = typeof limit === 'function' ? limit.call(given, point) : limit;
      if (typeof values !== 'number' && !(isList(values) && values.length === count))
        throw invalidInput(field, values, `must be a number${count > 1 ? ` or a list of ${count}` : ''}`);
      return Array.from({ length: count }, (_, k) => {
        const value = axisValue(field, values, k, count);
        if (Number.isNaN(value))
          throw invalidInput(isList(values) ? `${field}[${k}]` : field, value, 'must be a number');
        return value;
      });
    };
    const [max, min] = [read('max', size), read('min', size)];
    const ceilings = new Float64Array(this.sides);
    for (let k = 0; k < size; k++) {
      ceilings[2 * k] = max?.[k] ?? Infinity;
      ceilings[2 * k + 1] = min ? -min[k] : ceilings[2 * k];
    }
    ceilings[2 * size] = read('maxLength', 1)?.[0] ?? Infinity;
    return before?.every((ceiling, side) => ceiling === ceilings[side]) ? before : ceilings;
  }
}

/** Sets the sides from the values at `values[at]`. */
export function setSides(sides: Float64Array, values: Float64Array, at = 0): Float64Array {
  const size = sides.length >> 1;
  let squared = 0;
  for (let k = 0; k < size; k++) {
    const value = (sides[2 * k] = values[at + k]);
    sides[2 * k + 1] = -value;
    squared += value * value;
  }
  sides[2 * size] = Math.sqrt(squared);
  return sides;
}

/** The lower of each ceiling. If `other` lowers none, it is `own` itself. */
export const lowerCeilings = (own: Float64Array, other: Float64Array): Float64Array =>
  own === other || own.every((ceiling, side) => ceiling <= other[side])
    ? own
    : own.map((ceiling, side) => Math.min(ceiling, other[side]));
