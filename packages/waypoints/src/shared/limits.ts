import { axisLimits, invalidInput, type AxisLimits, type LimitField, type Problem } from '@typev/otg';
import { Axis, describeAxisFault, findAxisFault, SUM_ROUNDING, type AxisFault } from '@typev/profiles';

export const NO_LIMITS = /* @__PURE__ */ axisLimits({}, 0, 1);

/** An axis with these limits on its derivatives, at rest at 0 and staying there. */
export function axisWith({ vMin, vMax, aMin, aMax, jMax }: AxisLimits): Axis {
  return Object.assign(new Axis(), { p0: 0, v0: 0, a0: 0, pf: 0, vf: 0, af: 0, vMin, vMax, aMin, aMax, jMax });
}

/** The same limits, with their range widened to hold a position. */
export const holding = (limits: AxisLimits, position: number): AxisLimits => ({
  ...limits,
  pMin: Math.min(limits.pMin, position),
  pMax: Math.max(limits.pMax, position),
});

/** The longest that any axis needs to stop from full speed. */
export function stoppingTime(limits: readonly AxisLimits[]): number {
  let longest = 0;
  for (const { vMin, vMax, aMin, aMax, jMax } of limits) {
    const speed = Math.max(vMax, -vMin);
    longest = Math.max(longest, speed / Math.min(aMax, -aMin) || 0, 2 * Math.sqrt(speed / jMax) || 0);
  }
  return longest;
}

/** The limits of an axis that only reaches some speed and, if that is given and above 0, some acceleration. */
export const reaching = (limits: AxisLimits, speed: number, gain = 0): AxisLimits => ({
  ...limits,
  vMin: -speed,
  vMax: speed,
  ...(gain > 0 && { aMin: -gain, aMax: gain }),
});

/** About how long a stop from a state takes. */
export const stopFrom = (limits: readonly AxisLimits[], velocity: Float64Array, acceleration: Float64Array): number =>
  stoppingTime(
    limits.map((own, dof) => reaching(own, Math.abs(velocity[dof]) + (acceleration[dof] ** 2 / own.jMax || 0))),
  );

/** What is wrong with these limits, or with arriving in this state under them. Names it as a target's field. */
export function arrivalFault(limits: AxisLimits, velocity: number, acceleration: number): AxisFault | undefined {
  const probe = axisWith(limits);
  probe.vf = velocity;
  probe.af = acceleration;
  const field = findAxisFault(probe);
  return field === undefined ? undefined : describeAxisFault(probe, field);
}

/** Throws unless a position is within its limits, but for the rounding that `plan` allows a target. */
export function checkInRange(field: string, position: number, { pMin, pMax }: AxisLimits, dof: number): void {
  const rounding = SUM_ROUNDING * Math.abs(position);
  if (position >= pMin - rounding && position <= pMax + rounding) return;
  throw invalidInput(field, position, `must be within the position limits, from ${pMin} to ${pMax}`, dof);
}

/** The limits that some fields give an axis. Throws if they are not valid. */
export function readLimits(
  fields: Pick<Problem, LimitField>,
  dof: number,
  dofs: number,
  nameOf = (field: LimitField): string => field,
): AxisLimits {
  const limits = axisLimits(fields, dof, dofs, nameOf);
  const fault = arrivalFault(fields.maxVelocity === undefined ? { ...limits, vMax: NaN } : limits, 0, 0);
  if (fault) throw invalidInput(nameOf(fault.field as LimitField), fault.value, fault.reason, dof);
  if (Number.isNaN(limits.pMax)) throw invalidInput(nameOf('maxPosition'), NaN, 'must be a number', dof);
  if (limits.pMin <= limits.pMax) return limits;
  throw invalidInput(nameOf('minPosition'), limits.pMin, `must be at most maxPosition, ${limits.pMax}`, dof);
}
