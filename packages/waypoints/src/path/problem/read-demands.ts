import { axisLimits, checkFields, invalidInput, type AxisLimits, type LimitField, type Values } from '@typev/otg';
import { checkStop, isObject } from '../../shared/checks.js';
import { readLimits } from '../../shared/limits.js';
import type { Metric } from './metric.js';
import type { Demands } from './polyline.js';
import { STRETCH_LIMITS, type PathPoint, type PathProblem } from './problem.js';

const POINT_FIELDS = [
  'position',
  'tolerance',
  'maxSpeed',
  'accelerationFactor',
  'jerkFactor',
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

type Point = PathPoint<Values>;
type StretchLimits = Pick<Demands, 'limits' | 'stated'>;

function checkSpeed(field: string, value: unknown): number {
  if (typeof value === 'number' && value > 0) return value;
  throw invalidInput(field, value, 'must be one number above 0');
}

function checkFactor(field: string, value: unknown = 1): number {
  if (typeof value === 'number' && value > 0 && value <= 1) return value;
  throw invalidInput(field, value, 'must be one number above 0 and at most 1');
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

  constructor(
    private readonly problem: PathProblem<Values>,
    private readonly metric: Metric,
  ) {
    const { points, tolerance, maxSpeed: given = Infinity, maxVelocity } = problem;
    const maxSpeed = checkSpeed('maxSpeed', given);
    const speeds = Array.from(points, (entry, index) => {
      const { maxSpeed: own = maxSpeed } = isObject(entry) ? (entry as Point) : {};
      return checkSpeed(`points[${index}].maxSpeed`, own);
    });
    this.unreached = 2 * speeds.reduce((most, own, index) => (index > 0 ? Math.max(most, own) : most), 0);
    if (maxVelocity === undefined && this.unreached === Infinity)
      throw invalidInput('maxVelocity', undefined, 'is required unless there is a maxSpeed');
    if (maxVelocity === undefined && metric.feedAxes.length < this.axes.length)
      throw invalidInput('maxVelocity', undefined, 'is required unless all axes are feedAxes');
    this.latest = this.limitsOf({}, '');
    const radius = metric.radiusOf('tolerance', tolerance);
    this.plain = { tolerance: radius, maxSpeed, ...this.latest, ceilings: [], reach: Infinity, stops: false, dwell: 0 };
  }

  read(entry: unknown, index: number): Demands {
    const { plain } = this;
    if (!isObject(entry)) return plain;
    const name = `points[${index}]`;
    checkFields(name, entry, this.known, `${name}.`);
    const { tolerance, maxSpeed = plain.maxSpeed, exact = false, stop, dwell } = entry as Point;
    checkStop(entry, name);
    if (typeof exact !== 'boolean') throw invalidInput(`${name}.exact`, exact, 'must be true or false');
    const { limits, stated } = this.onStretch(entry as Point, `${name}.`);
    return {
      tolerance: tolerance === undefined ? plain.tolerance : this.metric.radiusOf(`${name}.tolerance`, tolerance),
      maxSpeed,
      limits,
      stated,
      ceilings: plain.ceilings,
      reach: exact ? 0 : Infinity,
      stops: stop ?? dwell !== undefined,
      dwell: dwell ?? 0,
    };
  }

  private onStretch(point: Point, prefix: string): StretchLimits {
    const { plain } = this;
    const a = checkFactor(`${prefix}accelerationFactor`, point.accelerationFactor);
    const j = checkFactor(`${prefix}jerkFactor`, point.jerkFactor);
    const hasOwn = STRETCH_LIMITS.some((field) => point[field] !== undefined);
    if (!hasOwn && a === 1 && j === 1) return plain;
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
