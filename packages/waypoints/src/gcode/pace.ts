import { isLinear, isRotary, type GcodeAxis, type GcodePoint } from './program.js';

const TURN = 2 * Math.PI;

/** The speed that a move asks for, and the axes that it counts. */
export interface Pace {
  speed: number;
  axes: readonly number[];
  /** How far each axis goes. The two that go round share the length of their arc, as the sides of a square. */
  ways: readonly number[];
}

function waysOf(from: readonly number[], { position, center, plane = [0, 1], turns = 1 }: GcodePoint): number[] {
  const ways = position.map((value, dof) => Math.abs(value - from[dof]));
  if (!center) return ways;
  const [start, end] = [from, position].map((place) => [place[plane[0]] - center[0], place[plane[1]] - center[1]]);
  const cross = Math.sign(turns) * (start[0] * end[1] - start[1] * end[0]);
  const angle = Math.atan2(cross, start[0] * end[0] + start[1] * end[1]);
  const sweep = angle + TURN * (Math.abs(turns) - (angle > 0 ? 1 : 0));
  ways[plane[0]] = ways[plane[1]] = (Math.SQRT1_2 * sweep * (Math.hypot(...start) + Math.hypot(...end))) / 2;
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
