import type { Segment } from '@typev/otg';
import type { Limits, Route } from './route.js';

/** Values count as equal within this share of the largest along the way, which is what computing them may cost. */
export const ROUNDING = 64 * Number.EPSILON;

/** The greatest magnitude of each axis's values between two nodes, times ROUNDING. */
export function roundingOf(values: Float64Array, dofs: number, from: number, to: number): Float64Array {
  const rounding = new Float64Array(dofs);
  for (let index = from * dofs; index < (to + 1) * dofs; index++) {
    rounding[index % dofs] = Math.max(rounding[index % dofs], ROUNDING * Math.abs(values[index]));
  }
  return rounding;
}

/** A segment of an axis that moves `slope` times as far from `origin` as the lead does from `leadOrigin`. */
export const scaledSegment = (lead: Segment, leadOrigin: number, slope: number, origin: number): Segment => ({
  duration: lead.duration,
  position: origin + slope * (lead.position - leadOrigin),
  velocity: slope * lead.velocity,
  acceleration: slope * lead.acceleration,
  jerk: slope * lead.jerk,
});

/** A straight line, measured by the position of its lead axis. */
export class Line {
  private constructor(
    readonly lead: number,
    readonly origin: Float64Array,
    /** How far each axis moves per unit of the lead. */
    readonly slope: Float64Array,
    private readonly rounding: Float64Array,
  ) {}

  /** The line that holds all positions and given states between two nodes, if there is one. */
  static through(route: Route, from: number, to: number): Line | undefined {
    const { dofs, position } = route;
    const origin = position.slice(from * dofs, (from + 1) * dofs);
    let farthest = from * dofs;
    const offsetAt = (index: number): number => position[index] - origin[index % dofs];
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
        if (Math.abs(values[index] - onLine) > tolerance[dof]) return false;
      }
      return true;
    };
    const none = new Float64Array(dofs);
    const isStraight = holds(position, origin) && holds(route.velocity, none) && holds(route.acceleration, none);
    return isStraight ? new Line(lead, origin, slope, toleranceOf(position)) : undefined;
  }

  /** The limits on the lead axis that keep every axis within its own. */
  limitsFor(limits: readonly Limits[]): Limits {
    const common = { ...limits[this.lead] };
    limits.forEach(({ vMin, vMax, aMin, aMax, jMax, pMin, pMax }, dof) => {
      const slope = this.slope[dof];
      if (slope === 0 || dof === this.lead) return;
      const range = (low: number, high: number): number[] => (slope > 0 ? [low / slope, high / slope] : [high / slope, low / slope]);
      const [slowest, fastest] = range(vMin, vMax);
      const [least, most] = range(aMin, aMax);
      // A waypoint on a position limit is on the line only within rounding.
      const [first, last] = range(pMin - this.rounding[dof] - this.origin[dof], pMax + this.rounding[dof] - this.origin[dof]);
      common.vMin = Math.max(common.vMin, slowest);
      common.vMax = Math.min(common.vMax, fastest);
      common.aMin = Math.max(common.aMin, least);
      common.aMax = Math.min(common.aMax, most);
      common.jMax = Math.min(common.jMax, jMax / Math.abs(slope));
      common.pMin = Math.max(common.pMin, this.origin[this.lead] + first);
      common.pMax = Math.min(common.pMax, this.origin[this.lead] + last);
    });
    return common;
  }
}
