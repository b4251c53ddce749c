import { Helix } from '../path/problem/helix.js';
import { isLinear, isRotary, type GcodeAxis, type GcodePoint } from './program.js';

/** The speed that a move asks for, and the axes that it counts. */
export interface Pace {
  speed: number;
  axes: readonly number[];
  /** How far each axis goes. The two that go round share the length of their arc, as the sides of a square. */
  ways: readonly number[];
}

function waysOf(from: readonly number[], point: GcodePoint): number[] {
  const { position, plane = [0, 1] } = point;
  const ways = position.map((value, dof) => Math.abs(value - from[dof]));
  const helix = Helix.to(from, point);
  if (helix) ways[plane[0]] = ways[plane[1]] = Math.SQRT1_2 * Math.abs(helix.sweep) * helix.radius;
  return ways;
}

/** Says which axes the feed of a move is meant for. */
export class Pacer {
  /** Those that the planner's `maxSpeed` counts. */
  readonly feedAxes: readonly number[];
  /** The feed is that of the first of these groups in which an axis moves. */
  private readonly groups: (readonly number[])[];

  constructor(
    axes: readonly GcodeAxis[],
    feedAxes: ArrayLike<number> | undefined,
    private readonly tolerances: readonly number[],
  ) {
    const kinds = [isLinear, isRotary, (axis: string) => axis === 'E'];
    const groups = kinds.map((isOfKind) => [...axes.keys()].filter((dof) => isOfKind(axes[dof])));
    this.feedAxes = feedAxes ? Array.from(feedAxes) : (groups.find(({ length }) => length > 0) ?? []);
    this.groups = [this.feedAxes, ...groups];
  }

  /** Undefined for a move without a feed. */
  of(from: readonly number[], point: GcodePoint): Pace | undefined {
    const { feed, duration } = point;
    if (feed === undefined && duration === undefined) return undefined;
    const ways = waysOf(from, point);
    // Any axis can time a move of a given duration. One that hardly moves would have to crawl round the corners.
    const lead = duration === undefined ? undefined : this.leadOf([...ways.keys()], ways);
    const axes = this.groups.find((group) => group.some((dof) => (lead === undefined ? ways[dof] > 0 : dof === lead)));
    return axes && { speed: feed ?? lengthOf(axes, ways) / (duration ?? NaN), axes, ways };
  }

  /** The one of some axes that goes farthest, counted in its tolerance. */
  leadOf(axes: readonly number[], ways: readonly number[]): number {
    const reach = (dof: number): number => ways[dof] / (this.tolerances[dof] || 1);
    return axes.reduce((lead, dof) => (reach(dof) > reach(lead) ? dof : lead));
  }
}

/** The length of a vector in some of its axes. */
export function lengthOf(axes: readonly number[], vector: ArrayLike<number>): number {
  return Math.sqrt(axes.reduce((sum, dof) => sum + vector[dof] ** 2, 0));
}
