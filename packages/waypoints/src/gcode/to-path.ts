import { axisLimits, axisValue, type AxisLimits, type Values } from '@typev/otg';
import type { PathPoint, PathProblem } from '../path/problem/problem.js';
import { lengthOf, Pacer } from './pace.js';
import { isLinear, type GcodeAxis, type GcodePoint } from './program.js';
import type { GcodeSettings } from './settings.js';

/** In mm or degrees. */
const DEFAULT_TOLERANCE = 0.02;
const MOST_SHARED = 1000;

type Point = PathPoint<Values>;

/** Makes a path of a program, for one machine. What the program asks for never passes the machine's limits. */
export class PathWriter {
  readonly pacer: Pacer;
  private readonly limits: AxisLimits[];
  private readonly tolerances: number[];
  /** Points share these, as a program has few different values. */
  private readonly byAcceleration = new Map<number, Pick<Point, 'maxAcceleration' | 'minAcceleration'>>();

  constructor(
    private readonly axes: readonly GcodeAxis[],
    private readonly settings: GcodeSettings,
  ) {
    const { tolerance = DEFAULT_TOLERANCE, feedAxes } = settings;
    this.limits = axes.map((_, dof) => axisLimits(settings, dof, axes.length));
    this.tolerances = axes.map((_, dof) => axisValue('tolerance', tolerance, dof, axes.length));
    this.pacer = new Pacer(axes, feedAxes, this.tolerances);
  }

  /** All but the points. */
  problem(): Omit<PathProblem<Values>, 'points'> {
    const { tolerance = DEFAULT_TOLERANCE, toleranceAt = 'corners', feedAxes = this.pacer.feedAxes } = this.settings;
    return { ...this.settings, tolerance, toleranceAt, feedAxes };
  }

  point(before: GcodePoint | undefined, own: GcodePoint): Point {
    const { line, kind, feed, duration, tolerance, acceleration, ...geometry } = own;
    const point: Point = geometry;
    if (tolerance !== undefined) point.tolerance = this.toleranceOf(tolerance);
    if (before) this.limitSpeed(point, before, own);
    if (before && acceleration !== undefined) {
      const isFilamentAlone = this.axes.every(
        (axis, dof) => axis === 'E' || own.position[dof] === before.position[dof],
      );
      Object.assign(point, this.accelerationsOf(acceleration, isFilamentAlone && !own.center));
    }
    return point;
  }

  private limitSpeed(point: Point, before: GcodePoint, own: GcodePoint): void {
    const { pacer, limits } = this;
    const pace = pacer.of(before.position, own);
    if (!pace) return;
    const { speed, axes, ways } = pace;
    if (axes === pacer.feedAxes) {
      point.maxSpeed = Math.min(speed, this.settings.maxSpeed ?? Infinity);
      return;
    }
    // The axes move in proportion, so a limit on one sets the speed of all.
    const lead = pacer.leadOf(axes, ways);
    const most = (speed * ways[lead]) / lengthOf(axes, ways);
    point.maxVelocity = limits.map(({ vMax }, dof) => (dof === lead ? Math.min(vMax, most) : vMax));
    point.minVelocity = limits.map(({ vMin }, dof) => (dof === lead ? Math.max(vMin, -most) : vMin));
  }

  /** G64 P is a length. The tolerances of other axes keep their proportion to it. */
  private toleranceOf(stated: number): Values {
    const { tolerances, settings } = this;
    const lengths = tolerances.filter((_, dof) => isLinear(this.axes[dof]));
    const widest = Math.max(...(lengths.length > 0 ? lengths : tolerances));
    const tolerance = settings.tolerance === undefined ? stated : Math.min(stated, widest);
    return typeof settings.tolerance === 'object'
      ? tolerances.map((own) => own && (own / widest) * tolerance)
      : tolerance;
  }

  private accelerationsOf(most: number, ofExtruder: boolean): Pick<Point, 'maxAcceleration' | 'minAcceleration'> {
    const key = ofExtruder ? -most : most;
    const caps = this.axes.map((axis) => ((ofExtruder ? axis === 'E' : isLinear(axis)) ? most : Infinity));
    const found = this.byAcceleration.get(key) ?? {
      maxAcceleration: this.limits.map(({ aMax }, dof) => Math.min(aMax, caps[dof])),
      minAcceleration: this.limits.map(({ aMin }, dof) => Math.max(aMin, -caps[dof])),
    };
    if (this.byAcceleration.size < MOST_SHARED) this.byAcceleration.set(key, found);
    return found;
  }
}
