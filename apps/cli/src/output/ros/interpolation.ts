// joint_trajectory_controller joins two points by the quintic that has their positions, velocities and accelerations.
import { rounded } from '../../errors.js';
import { limitsBySection, type Result } from '../../job.js';
import { boundOf, RATES, type LimitField } from '../../limits/limit-set.js';
import { boundsOf, derivativeOf, extremesOf, type Polynomial } from '../../polynomial.js';
import { peaksOf } from '../peaks.js';
import { secondsBetween, timeOf, type Point } from './points.js';

/** What rounding may add to a limit, as a share of it. For a position, as a share of the axis's travel. */
const ROUNDING = { rate: 2e-4, position: 1e-9 };
/** Smoothing takes a point this many steps from where the plan has it. */
const SMOOTHING_REACH = 3;

/**
 * In the time τ = t/T it is the first point's parabola plus c₃τ³ + c₄τ⁴ + c₅τ⁵. These must make up what the parabola
 * misses at τ = 1:  c₃ + c₄ + c₅ = p,  3c₃ + 4c₄ + 5c₅ = v,  6c₃ + 12c₄ + 20c₅ = a.
 */
function quinticBetween(from: Point, to: Point, dof: number, T: number): Polynomial {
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

/** Follows a message as a controller plays it, and finds where that passes a limit by more than the plan does. */
export class Interpolation {
  private readonly sections = limitsBySection(this.result);
  /** By axis: the positions that the plan reaches, and its greatest share of each rate's limit, if that is above 1. */
  private readonly planned = this.result.axisNames.map((_, dof) => ({
    ...this.result.trajectory.positionExtrema(dof),
    shares: peaksOf(this.result, this.sections, dof).map(({ nearest }) => Math.max(1, nearest?.share ?? Infinity)),
  }));

  constructor(private readonly result: Result) {}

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
      return `${name} reaches ${(100 * breach.size).toFixed(breach.size < 1.01 ? 2 : 0)}% of its ${RATES[order - 1].quantity} limit`;
    });
  }

  private play(from: Point, to: Point, reach: number, worst: (Breach | undefined)[]): void {
    const T = secondsBetween(from.stamp, to.stamp);
    const [first, last] = [timeOf(from.stamp) - reach, timeOf(to.stamp) + reach].map((time) =>
      Math.min(this.sections.length - 1, this.result.path?.sectionAt(time) ?? 0),
    );
    const sections = this.sections.slice(first, last + 1);
    this.planned.forEach(({ min, max, shares }, dof) => {
      const widest = (field: LimitField): number =>
        sections.reduce(
          (bound, limits) => (field.startsWith('min') ? Math.min : Math.max)(bound, boundOf(limits, field, dof)),
          boundOf(sections[0], field, dof),
        );
      const note = (
        order: number,
        curve: Polynomial,
        sizeOf: (extremes: number[]) => number,
        allowed: number,
      ): void => {
        const least = Math.max(allowed, worst[order]?.size ?? 0);
        if (!(sizeOf(boundsOf(curve)) > least)) return;
        const size = sizeOf(extremesOf(curve));
        if (size > least) worst[order] = { dof, size };
      };

      let curve = quinticBetween(from, to, dof, T);
      const [lowest, highest] = [Math.min(min, widest('minPosition')), Math.max(max, widest('maxPosition'))];
      note(
        0,
        curve,
        ([low, high]) => Math.max(lowest - low, high - highest),
        ROUNDING.position * (max - min) + Number.EPSILON * Math.abs(max),
      );
      RATES.forEach((rate, below) => {
        curve = derivativeOf(curve).map((coefficient) => coefficient / T);
        const upper = widest(rate.max);
        const lower = rate.min ? widest(rate.min) : -upper;
        // A limit of zero has no shares, so it goes by the one for the other direction.
        const shareOf = (value: number, limit: number): number =>
          limit === 0 ? 1 + value / (upper - lower) : value / limit;
        note(
          below + 1,
          curve,
          ([low, high]) => Math.max(shareOf(-low, -lower), shareOf(high, upper)),
          shares[below] * (1 + ROUNDING.rate),
        );
      });
    });
  }
}
