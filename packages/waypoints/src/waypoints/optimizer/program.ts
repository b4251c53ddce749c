import { ACCELERATION_GIVEN, VELOCITY_GIVEN, type Route } from '../route/route.js';
import type { Brake } from '../route/section-solver.js';
import { freedomAt, type Freedom } from './freedom.js';
import { NodeRows } from './node-rows.js';
import { ReachRows } from './reach-rows.js';
import { PAIRS, Rows, TIME, VARIABLES } from './rows.js';
import { sidesOf, timeFromRest, type Sides } from './side.js';

/** Reach, state and position rows of a cell, and one for a minimum duration. */
const MOST_ROWS = 6 + 6 + 4 + 1;

/** The one duration that the first section can have, and the end states of the axes that dictate it. */
export interface ForcedArrival {
  duration: number;
  states: readonly ({ velocity: number; acceleration: number } | undefined)[];
}

/**
 * A route as a nonlinear program: least total duration such that every row is positive. A point holds, node after
 * node, the velocity and acceleration of each axis and then the duration of the section that follows.
 */
export class RouteProgram {
  readonly dofs = this.route.dofs;
  readonly sections = this.route.sections;
  /** Variables from one node to the next. */
  readonly stride = 2 * this.dofs + 1;
  /** 1 for the variables to be chosen. The others must end at their `goal`. */
  readonly free = new Uint8Array((this.sections + 1) * this.stride - 1);
  readonly goal = new Float64Array(this.free.length);
  /** A point at or next to rest, with durations just too short. */
  readonly rest = new Float64Array(this.free.length);
  /** The rows of a cell end here, and begin where those of the cell before end. */
  readonly rowEnd = new Int32Array(this.sections * this.dofs);
  readonly sides: Sides[] = [];

  /** By node and axis; undefined where nothing is free. */
  private readonly freedoms: (Freedom | undefined)[] = [];
  private readonly reach = new ReachRows();
  private readonly node = new NodeRows();

  /** @param halted marks, by node and axis, states that are kept at rest. */
  constructor(
    private readonly route: Route,
    private readonly brakes: readonly (Brake | undefined)[],
    halted: Uint8Array,
    private readonly forced?: ForcedArrival,
  ) {
    const { dofs, sections } = route;
    for (let section = 0; section < sections; section++) this.addSection(section);
    for (let node = 0; node <= sections; node++) {
      for (let dof = 0; dof < dofs; dof++) this.addState(node, dof, halted[node * dofs + dof] === 1);
    }
    if (forced) this.force(forced);
    const counting = new Rows(MOST_ROWS * dofs, dofs);
    for (let section = 0, rows = 0; section < sections; section++) {
      for (let dof = 0; dof < dofs; dof++) {
        counting.next = 0;
        this.writeCell(this.rest, section, dof, counting, 0);
        this.rowEnd[section * dofs + dof] = rows += counting.next;
      }
    }
  }

  timeIndex(section: number): number {
    return (section + 1) * this.stride - 1;
  }

  firstRow(section: number): number {
    return section > 0 ? this.rowEnd[section * this.dofs - 1] : 0;
  }

  duration(point: Float64Array): number {
    let sum = 0;
    for (let section = 0; section < this.sections; section++) sum += point[this.timeIndex(section)];
    return sum;
  }

  createRows(): Rows {
    return new Rows(this.firstRow(this.sections), this.rowEnd.length);
  }

  /** Evaluates the rows of one section and of the node that ends it. True if all hold. */
  evaluate(point: Float64Array, section: number, rows: Rows): boolean {
    const { dofs } = this;
    const first = (rows.next = this.firstRow(section));
    for (let dof = 0; dof < dofs; dof++) this.writeCell(point, section, dof, rows, section * dofs + dof);
    for (let row = first; row < rows.next; row++) if (!(rows.value[row] > 0)) return false;
    return true;
  }

  /** The route's present states and durations as a point. */
  read(): Float64Array {
    const { route, dofs, free } = this;
    const point = this.goal.slice();
    for (let section = 0; section < this.sections; section++) {
      const duration = route.duration[section];
      point[this.timeIndex(section)] =
        duration > 0 && duration < Infinity ? duration : this.rest[this.timeIndex(section)];
      for (let dof = 0; dof < dofs; dof++) {
        const at = section * this.stride + 2 * dof;
        if (free[at]) point[at] = route.velocity[section * dofs + dof] || this.rest[at];
        if (free[at + 1]) point[at + 1] = route.acceleration[section * dofs + dof] || this.rest[at + 1];
      }
    }
    return point;
  }

  /** Like `read`, but with the given states after the first at rest, to be brought into place by the penalty. */
  readLoosely(): Float64Array {
    const point = this.read();
    for (let index = this.stride; index < point.length; index++) {
      if (this.goal[index] === 0) continue;
      const node = Math.floor(index / this.stride);
      point[index] = this.rest[index];
      point[this.timeIndex(node - 1)] = this.rest[this.timeIndex(node - 1)];
      if (node < this.sections) point[this.timeIndex(node)] = this.rest[this.timeIndex(node)];
    }
    return point;
  }

  /** Copies the durations and the inner states of a point into a route of the same shape. */
  write(point: Float64Array, route: Route): void {
    const { dofs } = this;
    for (let section = 0; section < this.sections; section++) {
      route.duration[section] = point[this.timeIndex(section)];
      for (let dof = 0; section > 0 && dof < dofs; dof++) {
        route.velocity[section * dofs + dof] = point[section * this.stride + 2 * dof];
        route.acceleration[section * dofs + dof] = point[section * this.stride + 2 * dof + 1];
      }
    }
  }

  private addSection(section: number): void {
    const { route } = this;
    let duration = route.minimumDuration[section];
    for (let dof = 0; dof < this.dofs; dof++) {
      const limits = route.limits[section][dof];
      this.sides.push(sidesOf(limits));
      const brake = section === 0 ? this.brakes[dof] : undefined;
      const displacement = route.displacement(section, dof) - (brake?.displacement ?? 0);
      duration = Math.max(duration, timeFromRest(limits, displacement) + (brake?.duration ?? 0));
    }
    this.rest[this.timeIndex(section)] = duration || route.duration[section];
    this.free[this.timeIndex(section)] = 1;
  }

  private addState(node: number, dof: number, halted: boolean): void {
    const { route, dofs, free, goal, rest } = this;
    const index = node * dofs + dof;
    const at = node * this.stride + 2 * dof;
    const given = route.given[node];
    const brake = node === 0 ? this.brakes[dof] : undefined;
    if (given & VELOCITY_GIVEN) goal[at] = brake?.velocity ?? route.velocity[index];
    if (given & ACCELERATION_GIVEN) goal[at + 1] = brake?.acceleration ?? route.acceleration[index];
    const isFixed = node === 0 || node === this.sections || halted;
    const freedom = (this.freedoms[index] = isFixed ? undefined : this.freedomAt(node, dof));
    if (!freedom) return;
    free[at] = freedom.isVelocityFree ? 1 : 0;
    free[at + 1] = freedom.isAccelerationFree ? 1 : 0;
    rest[at] = freedom.velocity;
    rest[at + 1] = freedom.acceleration;
  }

  private freedomAt(node: number, dof: number): Freedom | undefined {
    const { route, dofs, sides, rest } = this;
    const index = node * dofs + dof;
    return freedomAt({
      before: sides[index - dofs],
      after: sides[index],
      position: route.position[index],
      arriving: route.displacement(node - 1, dof),
      leaving: route.displacement(node, dof),
      time: Math.max(rest[this.timeIndex(node - 1)], rest[this.timeIndex(node)]),
      givenVelocity: route.given[node] & VELOCITY_GIVEN ? route.velocity[index] : undefined,
      isAccelerationGiven: (route.given[node] & ACCELERATION_GIVEN) !== 0,
    });
  }

  private force({ duration, states }: ForcedArrival): void {
    const { free, goal, stride } = this;
    free[this.timeIndex(0)] = 0;
    goal[this.timeIndex(0)] = duration;
    states.forEach((state, dof) => {
      if (!state) return;
      const at = stride + 2 * dof;
      free[at] = free[at + 1] = 0;
      goal.set([state.velocity, state.acceleration], at);
    });
  }

  private writeCell(point: Float64Array, section: number, dof: number, rows: Rows, slot: number): void {
    const { route, reach, node, dofs, free, goal } = this;
    const cell = section * dofs + dof;
    const start = section * this.stride + 2 * dof;
    const end = start + this.stride;
    const sides = this.sides[cell];
    const brake = section === 0 ? this.brakes[dof] : undefined;
    for (let pair = 0; pair < PAIRS; pair++) rows.curvature[slot * PAIRS + pair] = 0;
    reach.v0 = point[start];
    reach.a0 = point[start + 1];
    reach.time = point[this.timeIndex(section)];
    reach.v1 = point[end];
    reach.a1 = point[end + 1];
    reach.displacement = route.position[cell + dofs] - route.position[cell];
    if (dof === 0) {
      const minimum = route.minimumDuration[section];
      rows.gradient[rows.next * VARIABLES + TIME] = 1;
      rows.value[rows.next++] = reach.time - minimum;
    }
    if (brake) {
      reach.time -= brake.duration;
      reach.displacement -= brake.displacement;
    }

    const endIsFree = free[end] + free[end + 1] > 0;
    const fixed = !endIsFree && free[start] + free[start + 1] === 0 && reach.displacement === 0;
    const standsStill = fixed && goal[start] === 0 && goal[start + 1] === 0 && goal[end] === 0 && goal[end + 1] === 0;
    if (!standsStill && !(section === 0 && this.forced?.states[dof])) {
      reach.write(sides[0], rows, slot);
      reach.write(sides[1], rows, slot);
    }
    const freedom = this.freedoms[cell + dofs];
    if (freedom && endIsFree) {
      const next = this.sides[cell + dofs];
      node.position = route.position[cell + dofs];
      node.velocity = reach.v1;
      node.acceleration = reach.a1;
      for (let side = 0; side < 2; side++) {
        node.touchesBefore = freedom.sides[side].touchesBefore;
        node.touchesAfter = freedom.sides[side].touchesAfter;
        node.write(sides[side], next[side], rows, slot);
      }
    }
  }
}
