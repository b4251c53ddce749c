import { invalidInput } from '@typev/otg';
import { SUM_ROUNDING } from '@typev/profiles';
import { checkAxes } from './metric.js';
import type { PathPoint } from './problem.js';

const TURN = 2 * Math.PI;

/** How a stretch goes round its centre; see `PathPoint`. */
export interface Winding {
  plane: readonly number[];
  turns: number;
}

/** The winding of a point that has a `center`. */
export function readWinding(name: string, point: { plane?: unknown; turns?: unknown }, dofs: number): Winding {
  const { plane = [0, 1], turns = 1 } = point;
  const axes = checkAxes(`${name}.plane`, plane, dofs);
  if (axes.length !== 2) throw invalidInput(`${name}.plane`, plane, 'must be a list of two axes');
  if (typeof turns === 'number' && Number.isInteger(turns) && turns !== 0) return { plane: axes, turns };
  throw invalidInput(`${name}.turns`, turns, 'must be a whole number other than 0');
}

/**
 * What `center` means in a path: a curve on which the angle round a centre, the distance from it, and all axes outside
 * its plane change evenly.
 */
export class Helix {
  private constructor(
    private readonly start: ArrayLike<number>,
    private readonly end: ArrayLike<number>,
    private readonly plane: ArrayLike<number>,
    /** From the centre to the start, in the plane. */
    private readonly spoke: readonly number[],
    /** The last radius over the first, less 1. */
    private readonly growth: number,
    /** The angle that it goes round, in radians, with the sign of its `turns`. */
    readonly sweep: number,
  ) {}

  /**
   * The stretch from `start` to a point. Undefined if that has no centre, or one on an end.
   * @param rounding ends that are in one direction from the centre, within this distance, are a full turn apart.
   */
  static to(
    start: ArrayLike<number>,
    { position, center, plane = [0, 1], turns = 1 }: Pick<PathPoint, 'position' | 'center' | 'plane' | 'turns'>,
    rounding?: number,
  ): Helix | undefined {
    if (!center) return undefined;
    const [spoke, last] = [start, position].map((point) => [0, 1].map((k) => point[plane[k]] - center[k]));
    const [radius, lastRadius] = [Math.hypot(...spoke), Math.hypot(...last)];
    rounding ??= SUM_ROUNDING * Math.hypot(center[0], center[1], radius);
    if (Math.min(radius, lastRadius) <= rounding) return undefined;
    const [x, y, sense] = [spoke[0] / radius, spoke[1] / radius, Math.sign(turns)];
    const angle = sense * Math.atan2(x * last[1] - y * last[0], x * last[0] + y * last[1]);
    const wholeTurns = Math.abs(turns) - (angle * Math.min(radius, lastRadius) > rounding ? 1 : 0);
    return new Helix(start, position, plane, spoke, lastRadius / radius - 1, sense * (angle + wholeTurns * TURN));
  }

  /** The mean of its first and its last radius. */
  get radius(): number {
    return Math.hypot(...this.spoke) * (1 + this.growth / 2);
  }

  /**
   * How many equal chords stay within `sag` of it. One of n sags by at most |p″|/(8n²), where p″ is the second
   * derivative by the share: radius·sweep² inward, and 2·(change of radius)·sweep along.
   * @internal
   */
  chordsFor(sag: number): number {
    const { growth, sweep } = this;
    const bend = Math.hypot(...this.spoke) * Math.hypot((1 + Math.max(0, growth)) * sweep * sweep, 2 * growth * sweep);
    return Math.ceil(Math.max(Math.abs(sweep) / 2, Math.sqrt(bend / (8 * sag))));
  }

  /** The point at a share of the sweep. It is found from the start, so that a flat arc stays accurate. */
  at(share: number): Float64Array {
    const { start, end, plane, spoke } = this;
    const point = Float64Array.from(start, (value, dof) => value + share * (end[dof] - value));
    const [angle, grown] = [share * this.sweep, share * this.growth];
    // The spoke becomes (1 + grown)·(cos, sin) times itself and its normal, and cos − 1 = −2·sin²(angle/2).
    const outward = grown - (1 + grown) * 2 * Math.sin(angle / 2) ** 2;
    const onward = (1 + grown) * Math.sin(angle);
    point[plane[0]] = start[plane[0]] + outward * spoke[0] - onward * spoke[1];
    point[plane[1]] = start[plane[1]] + outward * spoke[1] + onward * spoke[0];
    return point;
  }
}
