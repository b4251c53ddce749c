import { Trajectory, type AxisLimits, type Segment } from '@typev/otg';
import { roundingOf } from '../../shared/rounding.js';
import { scaledSegments } from '../../shared/segments.js';
import type { Line } from './line.js';
import { ACCELERATION_GIVEN, QUANTITIES, Route, VELOCITY_GIVEN } from './route.js';

/**
 * The part of a route between two given states, which can be planned on its own, cut down to what needs planning:
 * - Axes that do not move are left out. Of a line only its lead axis is kept.
 * - Of nodes that repeat each other one is kept.
 * - A single axis passes a node between its neighbours anyway, so such nodes are left out too.
 */
export class Leg {
  readonly route: Route;
  /** For each node of `route`, its number in the whole route. */
  readonly nodes = [this.from];
  /** For each axis of `route`, its number in the whole route. */
  readonly axes: number[];

  /** For each section of `route`, the first that it stands for in the whole route, repeats aside. */
  private readonly sections: number[] = [];
  /** The inverse of `axes`; -1 for an axis that is left out. */
  private readonly ownDofOf = new Array<number>(this.whole.dofs).fill(-1);
  private readonly rounding = roundingOf(this.whole.position, this.whole.dofs, this.from, this.to);

  constructor(
    private readonly whole: Route,
    readonly from: number,
    readonly to: number,
    private readonly line: Line | undefined,
  ) {
    this.axes = this.plannedAxes();
    this.axes.forEach((dof, ownDof) => (this.ownDofOf[dof] = ownDof));
    this.chooseNodes();
    const { nodes, sections } = this;
    const route = (this.route = new Route(this.axes.length, sections.length));
    nodes.forEach((node, index) => {
      route.given[index] = whole.given[node];
      this.axes.forEach((dof, ownDof) => {
        for (const key of QUANTITIES) route[key][index * route.dofs + ownDof] = whole[key][node * whole.dofs + dof];
      });
    });
    sections.forEach((section, index) => {
      const isSameAsLast = index > 0 && whole.limits[section] === whole.limits[sections[index - 1]];
      route.limits[index] = isSameAsLast ? route.limits[index - 1] : this.limitsOf(section);
      route.minimumDuration[index] = whole.minimumDuration[section];
    });
  }

  /** When a section's motion, given as the segments of the leg's axes, passes each node in it that was left out. */
  passingTimes(section: number, duration: number, ownSegments: readonly Segment[][]): number[] {
    const { whole, nodes, axes } = this;
    const times: number[] = [];
    let motion: Trajectory | undefined;
    for (let node = nodes[section] + 1, time = 0; node < nodes[section + 1]; node++) {
      if (node <= this.sections[section]) time = 0;
      else if (axes.length > 1 || this.isSamePlace(node, nodes[section + 1])) time = duration;
      else if (!this.isSamePlace(node, node - 1)) {
        motion ??= Trajectory.fromSegments(ownSegments);
        time = Math.min(
          duration,
          motion.firstTimeAtPosition(0, whole.position[node * whole.dofs + axes[0]], time) ?? time,
        );
      }
      times.push(time);
    }
    return times;
  }

  /** The segments of an axis of the whole route in one section, given those of the leg's axes. */
  expand(dof: number, duration: number, ownSegments: readonly Segment[][]): Segment[] {
    const { line, whole } = this;
    const ownDof = this.ownDofOf[dof];
    if (ownDof >= 0) return ownSegments[ownDof];
    const origin = whole.position[this.from * whole.dofs + dof];
    const slope = line?.slope[dof];
    if (!slope) return [{ duration, position: origin, velocity: 0, acceleration: 0, jerk: 0 }];
    return scaledSegments(ownSegments[this.ownDofOf[line.lead]], line.origin[line.lead], slope, origin);
  }

  private isSamePlace(node: number, other: number): boolean {
    const { dofs, position } = this.whole;
    return this.axes.every(
      (dof) => Math.abs(position[node * dofs + dof] - position[other * dofs + dof]) <= this.rounding[dof],
    );
  }

  private limitsOf(section: number): readonly AxisLimits[] {
    const limits = this.whole.limits[section];
    return this.axes.map((dof) => (dof === this.line?.lead ? this.line.limitsFor(limits) : limits[dof]));
  }

  /** Never empty: with no axis that moves, the first keeps the time. */
  private plannedAxes(): number[] {
    const { dofs, position, velocity, acceleration } = this.whole;
    const axes: number[] = [];
    for (let dof = 0; dof < dofs; dof++) {
      const first = this.from * dofs + dof;
      let moves = false;
      for (let index = first; index <= this.to * dofs + dof && !moves; index += dofs) {
        moves =
          Math.abs(position[index] - position[first]) > this.rounding[dof] ||
          velocity[index] !== 0 ||
          acceleration[index] !== 0;
      }
      if (this.line?.members[dof] ? dof === this.line.lead : moves) axes.push(dof);
    }
    return axes.length > 0 ? axes : [0];
  }

  /** Lists the nodes to keep and, between each two, the section whose limits and minimum duration apply. */
  private chooseNodes(): void {
    const { whole, from, to, nodes, sections } = this;
    for (let node = from + 1; node <= to; node++) {
      const last = nodes[nodes.length - 1];
      const repeats = whole.minimumDuration[node - 1] === 0 && this.isSamePlace(node, last);
      if (repeats && node < to && this.implies(last, node)) continue;
      const isRedundant = repeats && this.implies(node, last);
      if (
        last > from &&
        (isRedundant || this.isOnTheWay(nodes[nodes.length - 2], last, node, sections[sections.length - 1]))
      ) {
        nodes[nodes.length - 1] = node;
      } else {
        nodes.push(node);
        sections.push(node - 1);
      }
    }
  }

  /** Whether the state at `node` meets all that is given at `other`. */
  private implies(node: number, other: number): boolean {
    const { dofs, given, velocity, acceleration } = this.whole;
    const meets = (flag: number, values: Float64Array): boolean =>
      !(given[other] & flag) ||
      ((given[node] & flag) > 0 && this.axes.every((dof) => values[node * dofs + dof] === values[other * dofs + dof]));
    return meets(VELOCITY_GIVEN, velocity) && meets(ACCELERATION_GIVEN, acceleration);
  }

  private isOnTheWay(before: number, node: number, after: number, arriving: number): boolean {
    const { dofs, position, given, limits, minimumDuration } = this.whole;
    const leaving = after - 1;
    if (this.axes.length > 1 || given[node] || limits[arriving] !== limits[leaving]) return false;
    const [p0, p1, p2] = [before, node, after].map((index) => position[index * dofs + this.axes[0]]);
    return minimumDuration[arriving] + minimumDuration[leaving] === 0 && (p0 < p1 ? p1 < p2 : p0 > p1 && p1 > p2);
  }
}
