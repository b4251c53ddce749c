import type { AxisLimits } from '@typev/otg';
import { Coupling, PositionRange, settledVelocity } from '@typev/profiles';
import { axisWith } from '../../shared/limits.js';
import { COORDINATE_ROUNDING, roundingOf } from '../../shared/rounding.js';
import type { Route } from './route.js';

const rangeOf = (min: number, max: number): PositionRange => Object.assign(new PositionRange(), { min, max });

/** A straight line of some axes, measured by the position of its lead axis. */
export class Line {
  private constructor(
    /** By axis: whether it belongs to the line. */
    readonly members: readonly boolean[],
    readonly lead: number,
    readonly origin: Float64Array,
    /** How far each axis moves per unit of the lead. */
    readonly slope: Float64Array,
    private readonly rounding: Float64Array,
  ) {}

  /** The line that holds all positions and given states of some axes between two nodes, if there is one. */
  static through(route: Route, from: number, to: number, members: readonly boolean[]): Line | undefined {
    const { dofs, position } = route;
    const origin = position.slice(from * dofs, (from + 1) * dofs);
    let farthest = from * dofs;
    const offsetAt = (index: number): number => (members[index % dofs] ? position[index] - origin[index % dofs] : 0);
    for (let index = farthest; index < (to + 1) * dofs; index++) {
      if (Math.abs(offsetAt(index)) > Math.abs(offsetAt(farthest))) farthest = index;
    }
    if (offsetAt(farthest) === 0) return undefined;
    const lead = farthest % dofs;
    const slope = origin.map((_, dof) => offsetAt(farthest - lead + dof) / offsetAt(farthest));

    const toleranceOf = (values: Float64Array): Float64Array =>
      roundingOf(values, dofs, from, to).map((own, dof, all) => own + Math.abs(slope[dof]) * all[lead]);
    const holds = (values: Float64Array, zero: Float64Array): boolean => {
      const tolerance = toleranceOf(values);
      for (let index = from * dofs; index < (to + 1) * dofs; index++) {
        const dof = index % dofs;
        const onLine = zero[dof] + slope[dof] * (values[index - dof + lead] - zero[lead]);
        if (members[dof] && Math.abs(values[index] - onLine) > tolerance[dof]) return false;
      }
      return true;
    };
    const none = new Float64Array(dofs);
    const isStraight = holds(position, origin) && holds(route.velocity, none) && holds(route.acceleration, none);
    return isStraight ? new Line(members, lead, origin, slope, toleranceOf(position)) : undefined;
  }

  /** Whether the line's lower jerk limit takes no axis of the start further beyond its velocity limits than need be. */
  canBeEntered({ velocity, acceleration, limits: [limits] }: Route): boolean {
    const { lead } = this;
    const settledOnLine = settledVelocity(velocity[lead], acceleration[lead], this.limitsFor(limits).jMax);
    return limits.every((own, dof) => {
      const unavoidable = [velocity[dof], settledVelocity(velocity[dof], acceleration[dof], own.jMax)];
      const settled = this.slope[dof] * settledOnLine;
      const rounding = COORDINATE_ROUNDING * (Math.abs(settled) + Math.abs(velocity[dof]));
      return (
        settled <= Math.max(own.vMax, ...unavoidable) + rounding &&
        settled >= Math.min(own.vMin, ...unavoidable) - rounding
      );
    });
  }

  /** The limits on the lead axis that keep every axis within its own. */
  limitsFor(limits: readonly AxisLimits[]): AxisLimits {
    const { lead, origin, slope, rounding } = this;
    const axis = axisWith(limits[lead]);
    const range = rangeOf(limits[lead].pMin, limits[lead].pMax);
    limits.forEach((own, dof) => {
      if (dof === lead) return;
      const coupling = Object.assign(new Coupling(), {
        ratio: slope[dof],
        origin: origin[dof],
        leadOrigin: origin[lead],
      });
      coupling.limitLead(axis, axisWith(own));
      // A waypoint on a position limit is on the line only within rounding.
      coupling.limitLeadRange(range, rangeOf(own.pMin - rounding[dof], own.pMax + rounding[dof]));
    });
    const { vMin, vMax, aMin, aMax, jMax } = axis;
    return { vMin, vMax, aMin, aMax, jMax, pMin: range.min, pMax: range.max };
  }
}
