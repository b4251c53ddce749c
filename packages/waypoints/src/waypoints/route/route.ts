import type { AxisLimits } from '@typev/otg';
import type { Segment } from '@typev/profiles';

export const durationOf = (segments: readonly Segment[]): number =>
  segments.reduce((sum, { duration }) => sum + duration, 0);

export const QUANTITIES = ['position', 'velocity', 'acceleration'] as const;

export type AxisState = Record<(typeof QUANTITIES)[number], number>;

/** Flags for what the user fixed at a node. */
export const VELOCITY_GIVEN = 1;
export const ACCELERATION_GIVEN = 2;
export const STATE_GIVEN = VELOCITY_GIVEN | ACCELERATION_GIVEN;

/**
 * Nodes joined by sections: section k leads from node k to node k + 1. Together with a duration per section, the
 * states at the nodes determine the motion. Axis `dof` of node k is at index k·dofs + dof.
 */
export class Route {
  readonly position = new Float64Array((this.sections + 1) * this.dofs);
  readonly velocity = new Float64Array(this.position.length);
  readonly acceleration = new Float64Array(this.position.length);
  readonly given = new Uint8Array(this.sections + 1);
  readonly duration = new Float64Array(this.sections);
  readonly minimumDuration = new Float64Array(this.sections);
  /** By section and axis. Sections with the same limits share one array. */
  readonly limits = new Array<readonly AxisLimits[]>(this.sections);
  /**
   * For a start that needs several sections to get back within its limits: the wider limits that hold in those.
   * Their durations and states are final.
   */
  easedLimits: readonly (readonly AxisLimits[])[] = [];

  constructor(
    readonly dofs: number,
    readonly sections: number,
  ) {}

  get easedSections(): number {
    return this.easedLimits.length;
  }

  displacement(section: number, dof: number): number {
    const index = section * this.dofs + dof;
    return this.position[index + this.dofs] - this.position[index];
  }

  stateAt(node: number, dof: number): AxisState {
    const index = node * this.dofs + dof;
    return { position: this.position[index], velocity: this.velocity[index], acceleration: this.acceleration[index] };
  }

  totalDuration(): number {
    return this.duration.reduce((sum, duration) => sum + duration, 0);
  }

  /** A copy of the part between two nodes, by default of the whole. */
  slice(from = 0, to = this.sections): Route {
    const part = new Route(this.dofs, to - from);
    for (const key of QUANTITIES) part[key].set(this[key].subarray(from * this.dofs, (to + 1) * this.dofs));
    part.given.set(this.given.subarray(from, to + 1));
    part.given[0] = part.given[part.sections] = STATE_GIVEN;
    part.duration.set(this.duration.subarray(from, to));
    part.minimumDuration.set(this.minimumDuration.subarray(from, to));
    for (let section = from; section < to; section++) part.limits[section - from] = this.limits[section];
    part.easedLimits = this.easedLimits.slice(from, to);
    return part;
  }

  /** Takes over the states and durations of a part that starts at node `from`. */
  adopt(part: Route, from: number): void {
    this.velocity.set(part.velocity, from * this.dofs);
    this.acceleration.set(part.acceleration, from * this.dofs);
    this.duration.set(part.duration, from);
    if (from === 0) this.easedLimits = part.easedLimits;
  }
}
