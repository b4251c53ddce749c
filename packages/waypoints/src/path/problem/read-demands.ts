import { axisLimits, checkFields, invalidInput, type AxisLimits, type LimitField, type Values } from '@typev/otg';
import { checkStop, isObject } from '../../shared/checks.js';
import { readLimits } from '../../shared/limits.js';
import type { Metric } from './metric.js';
import type { Demands, Numbering } from './polyline.js';
import { STRETCH_LIMITS, type PathPoint, type PathProblem } from './problem.js';

/** Those of a point object, but for its `STRETCH_LIMITS`. */
export const POINT_FIELDS = [
  'position',
  'tolerance',
  'maxSpeed',
  'accelerationFactor',
  'jerkFactor',
  'timeWeight',
  'via',
  'center',
  'plane',
  'turns',
  'exact',
  'stop',
  'dwell',
  'value',
];
/** Those of STRETCH_LIMITS. */
const SYMBOLS = ['vMax', 'vMin', 'aMax', 'aMin', 'jMax'] as const;
/** Beside more, the rest of the motion would count for nothing. */
const MOST_WEIGHT = 1e6;

type Point = PathPoint<Values>;
type StretchLimits = Pick<Demands, 'limits' | 'stated'>;

const isSpeed = (value: unknown): value is number => typeof value === 'number' && value > 0;

function checkSpeed(field: string, value: unknown): number {
  if (isSpeed(value)) return value;
  throw invalidInput(field, value, 'must be one number above 0');
}

function checkFactor(field: string, value: unknown = 1): number {
  if (typeof value === 'number' && value > 0 && value <= 1) return value;
  throw invalidInput(field, value, 'must be one number above 0 and at most 1');
}

function hasLimits(point: Point): boolean {
  for (const field of STRETCH_LIMITS) if (point[field] !== undefined) return true;
  return false;
}

const areEqual = (a: readonly AxisLimits[], b: readonly AxisLimits[]): boolean =>
  a.every((own, dof) => SYMBOLS.every((symbol) => own[symbol] === b[dof][symbol]));

/** Reads what a problem asks of each point and its stretch, in the user's units. */
export class DemandReader {
  /** Of a point that is only a position. */
  readonly plain: Demands;
  private readonly known = [...POINT_FIELDS, ...STRETCH_LIMITS];
  private readonly axes = [...this.metric.scales.keys()];
  /** Stands in for a missing `maxVelocity`: one that the limit on the speed never lets an axis reach. */
  private readonly unreached: number;
  private latest: StretchLimits;
  private last: Demands;

  constructor(
    private readonly problem: PathProblem<Values>,
    private readonly metric: Metric,
    numberOf: Numbering,
  ) {
    const { points, tolerance, maxSpeed: given = Infinity, maxVelocity } = problem;
    const maxSpeed = checkSpeed('maxSpeed', given);
    let fastest = 0;
    for (let index = 0; index < points.length; index++) {
      const own = isObject(points[index]) ? (points[index] as Point).maxSpeed : undefined;
      if (own !== undefined && !isSpeed(own)) checkSpeed(`points[${numberOf(index)}].maxSpeed`, own);
      if (index > 0) fastest = Math.max(fastest, own ?? maxSpeed);
    }
    this.unreached = 2 * fastest;
    if (maxVelocity === undefined && this.unreached === Infinity)
      throw invalidInput('maxVelocity', undefined, 'is required unless there is a maxSpeed');
    if (maxVelocity === undefined && metric.feedAxes.length < this.axes.length)
      throw invalidInput('maxVelocity', undefined, 'is required unless all axes are feedAxes');
    this.latest = this.limitsOf({}, '');
    const radius = metric.radiusOf('tolerance', tolerance);
    this.last = this.plain = {
      tolerance: radius,
      maxSpeed,
      ...this.latest,
      ceilings: [],
      reach: Infinity,
      timeWeight: 1,
      stops: false,
      dwell: 0,
    };
  }

  /** Points in a row share the demands that are equal. */
  read(entry: unknown, name: string): Demands {
    const { plain, last } = this;
    if (!isObject(entry)) return plain;
    checkFields(name, entry, this.known, `${name}.`);
    const { tolerance, maxSpeed = plain.maxSpeed, exact = false, stop, dwell = 0, timeWeight = 1 } = entry as Point;
    checkStop(entry, name);
    if (typeof exact !== 'boolean') throw invalidInput(`${name}.exact`, exact, 'must be true or false');
    if (typeof timeWeight !== 'number' || !(timeWeight >= 1 && timeWeight <= MOST_WEIGHT))
      throw invalidInput(`${name}.timeWeight`, timeWeight, `must be one number from 1 to ${MOST_WEIGHT}`);
    const { limits, stated } = this.onStretch(entry as Point, `${name}.`);
    const radius = tolerance === undefined ? plain.tolerance : this.metric.radiusOf(`${name}.tolerance`, tolerance);
    const reach = exact ? 0 : Infinity;
    const stops = stop ?? (entry as Point).dwell !== undefined;
    const isSameStretch = radius === last.tolerance && maxSpeed === last.maxSpeed && limits === last.limits;
    const isSameEnd = reach === last.reach && stops === last.stops && dwell === last.dwell;
    if (isSameStretch && timeWeight === last.timeWeight && isSameEnd) return last;
    return (this.last = {
      tolerance: radius,
      maxSpeed,
      limits,
      stated,
      ceilings: plain.ceilings,
      reach,
      timeWeight,
      stops,
      dwell,
    });
  }

  private onStretch(point: Point, prefix: string): StretchLimits {
    const a = checkFactor(`${prefix}accelerationFactor`, point.accelerationFactor);
    const j = checkFactor(`${prefix}jerkFactor`, point.jerkFactor);
    const hasOwn = hasLimits(point);
    return !hasOwn && a === 1 && j === 1 ? this.plain : this.scaled(point, prefix, hasOwn, a, j);
  }

  private scaled(point: Point, prefix: string, hasOwn: boolean, a: number, j: number): StretchLimits {
    const { plain } = this;
    const whole = hasOwn ? this.limitsOf(point, prefix) : plain;
    if (hasOwn) this.checkZeros(whole.limits, prefix);
    const [limits, stated] = [whole.limits, whole.stated].map((axes) =>
      axes.map((own) => ({ ...own, aMin: a * own.aMin, aMax: a * own.aMax, jMax: j * own.jMax })),
    );
    const same = [plain, this.latest].find((other) => areEqual(other.stated, stated));
    return same ?? (this.latest = { limits, stated });
  }

  private limitsOf(point: Partial<Point>, prefix: string): StretchLimits {
    const { problem, axes } = this;
    const replaced = STRETCH_LIMITS.filter((field) => point[field] !== undefined);
    const nameOf = (field: LimitField): string => (replaced.some((own) => own === field) ? prefix + field : field);
    const given = Object.setPrototypeOf(Object.fromEntries(replaced.map((field) => [field, point[field]])), problem);
    const fields =
      given.maxVelocity === undefined ? Object.setPrototypeOf({ maxVelocity: this.unreached }, given) : given;
    return {
      limits: axes.map((dof) => readLimits(fields, dof, axes.length, nameOf)),
      stated: axes.map((dof) => axisLimits(given, dof, axes.length)),
    };
  }

  /** Which ways an axis can go is the same on the whole path. */
  private checkZeros(limits: readonly AxisLimits[], prefix: string): void {
    limits.forEach((own, dof) => {
      const k = SYMBOLS.findIndex((symbol) => (own[symbol] === 0) !== (this.plain.limits[dof][symbol] === 0));
      if (k >= 0)
        throw invalidInput(prefix + STRETCH_LIMITS[k], own[SYMBOLS[k]], "must be 0 just where the problem's is", dof);
    });
  }
}
