// joint_trajectory_controller joins two points by the quintic that has their positions, velocities and accelerations.
import type { Limit } from '@typev/otg';
import { percentOf, rounded } from '../../errors.js';
import { RATES } from '../../limits/limit-set.js';
import { boundsOf, derivativeOf, extremesOf, type Polynomial } from '../../polynomial.js';
import { QUANTITIES } from '../samples.js';
import { secondsBetween, timeOf, type Planned, type Point } from './points.js';

/** What rounding may add to a limit, as a share of it. For a position, as a share of the axis's travel. */
const ROUNDING = { rate: 2e-4, position: 1e-9 };
/** Smoothing takes a point this many steps from where the plan has it. */
const SMOOTHING_REACH = 3;

/**
 * In the time τ = t/T it is the first point's parabola plus c₃τ³ + c₄τ⁴ + c₅τ⁵. These must make up what the parabola
 * misses at τ = 1:  c₃ + c₄ + c₅ = p,  3c₃ + 4c₄ + 5c₅ = v,  6c₃ + 12c₄ + 20c₅ = a.
 */
export function quinticBetween(from: Point, to: Point, dof: number, T: number): Polynomial {
  const [v0, a0] = [T * from.velocity[dof], T * T * from.acceleration[dof]];
  const p = to.position[dof] - from.position[dof] - v0 - a0 / 2;
  const v = T * to.velocity[dof] - v0 - a0;
  const a = T * T * to.acceleration[dof] - a0;
  const c5 = (a - 6 * v + 12 * p) / 2;
  const c4 = v - 3 * p - 2 * c5;
  return [from.position[dof], v0, a0 / 2, p - c4 - c5, c4, c5];
}

/** The worst that the played motion does to a limit on the position, or on one of RATES. */
interface Breach {
  dof: number;
  /** For a position how far it is outside its range, and for a rate its share of the limit. */
  size: number;
}

/** The widest of some limits, which are in order, at any time between two. */
function widest(limits: readonly Limit[], first: number, last: number): number[] {
  let index = 0;
  for (let above = limits.length - 1; index < above;) {
    const middle = (index + above) >> 1;
    if (limits[middle].to <= first) index = middle + 1;
    else above = middle;
  }
  let { min, max } = limits[index];
  while (limits[++index]?.from <= last)
    [min, max] = [Math.min(min, limits[index].min), Math.max(max, limits[index].max)];
  return [min, max];
}

/** Follows a message as a controller plays it, and finds where that passes a limit by more than the plan does. */
export class Interpolation {
  private readonly planned = this.result.axisNames.map((_, dof) => {
    const { trajectory } = this.result;
    return { ...trajectory.positionExtrema(dof), limits: trajectory.limits(dof), peaks: trajectory.peaks(dof) };
  });

  constructor(private readonly result: Planned) {}

  /** What to tell of each kind of limit that is passed. With `untilFirst`, only whether there is any counts. */
  breaches(points: Iterable<Point>, step: number, untilFirst = false): string[] {
    const worst: (Breach | undefined)[] = [];
    let from: Point | undefined;
    for (const to of points) {
      if (from) this.play(from, to, SMOOTHING_REACH * step, worst);
      if (untilFirst && worst.length > 0) break;
      from = to;
    }
    return worst.flatMap((breach, order) => {
      if (!breach) return [];
      const name = this.result.axisNames[breach.dof];
      if (order === 0) return `${name} leaves its range by ${rounded(breach.size)}`;
      return `${name} reaches ${percentOf(breach.size)} of its ${QUANTITIES[order]} limit`;
    });
  }

  private play(from: Point, to: Point, reach: number, worst: (Breach | undefined)[]): void {
    const T = secondsBetween(from.stamp, to.stamp);
    const [first, last] = [timeOf(from.stamp) - reach, timeOf(to.stamp) + reach];
    this.planned.forEach(({ min, max, limits, peaks }, dof) => {
      let curve = quinticBetween(from, to, dof, T);
      const note = (order: number, allowed: number, sizeOf: (extremes: number[]) => number): void => {
        const least = Math.max(allowed, worst[order]?.size ?? 0);
        if (!(sizeOf(boundsOf(curve)) > least)) return;
        const size = sizeOf(extremesOf(curve));
        if (size > least) worst[order] = { dof, size };
      };

      const [lowest, highest] = widest(limits.position, first, last);
      const rounding = ROUNDING.position * (max - min) + Number.EPSILON * Math.abs(max);
      note(0, rounding, ([low, high]) => Math.max(Math.min(min, lowest) - low, high - Math.max(max, highest)));
      RATES.forEach(({ quantity: rate }, below) => {
        curve = derivativeOf(curve).map((coefficient) => coefficient / T);
        const [lower, upper] = widest(limits[rate], first, last);
        // A limit of zero has no shares, so it goes by the one for the other direction.
        const shareOf = (value: number, limit: number): number => (limit ? value / limit : 1 + value / (upper - lower));
        const allowed = Math.max(1, peaks[rate].nearest?.share ?? Infinity) * (1 + ROUNDING.rate);
        note(below + 1, allowed, ([low, high]) => Math.max(shareOf(-low, -lower), shareOf(high, upper)));
      });
    });
  }
}
