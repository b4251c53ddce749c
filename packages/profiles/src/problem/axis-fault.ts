import { gainOnRamp } from '../kinematics/settled-velocity.js';
import { KEY_OF_ANY_FIELD, NO_BRAKING_LIMIT, type Axis } from './axis.js';
import { SUM_ROUNDING } from '../tolerance.js';

/** What is wrong with a problem, in the names of its public fields. */
export interface AxisFault {
  field: string;
  value: number;
  /** Completes the sentence "<field> is <value>, but …". */
  reason: string;
}

/** The name of the first field that is not valid, or undefined. Does not allocate. */
export function findAxisFault(axis: Axis): string | undefined {
  const { vf, af, vMax, vMin, aMax, aMin, jMax, velocityControl } = axis;
  if (!Number.isFinite(axis.p0)) return 'currentPosition';
  if (!Number.isFinite(axis.v0)) return 'currentVelocity';
  if (!Number.isFinite(axis.a0)) return 'currentAcceleration';
  if (!(jMax >= 0)) return 'maxJerk';
  if (!(aMax >= 0)) return 'maxAcceleration';
  if (!(aMin <= 0)) return 'minAcceleration';
  if (!Number.isFinite(af)) return 'targetAcceleration';
  if (axis.dMax !== NO_BRAKING_LIMIT) {
    if (!(axis.dMax >= 0) || (velocityControl && jMax === Infinity && axis.dMax === Infinity)) return 'maxDeceleration';
    if (Number.isFinite(vf) && !keepsBrakingLimit(axis)) return 'targetAcceleration';
  } else if (af > aMax * (1 + SUM_ROUNDING) || af < aMin * (1 + SUM_ROUNDING)) {
    return 'targetAcceleration';
  }
  if (!Number.isFinite(vf)) return 'targetVelocity';
  if (velocityControl) {
    if (jMax === Infinity && aMax === Infinity) return 'maxAcceleration';
    return jMax === Infinity && aMin === -Infinity ? 'minAcceleration' : undefined;
  }
  if (!Number.isFinite(axis.pf)) return 'targetPosition';
  const instant = jMax === Infinity && aMax === Infinity && aMin === -Infinity;
  if (!(vMax >= 0) || (instant && vMax === Infinity)) return 'maxVelocity';
  if (!(vMin <= 0) || (instant && vMin === -Infinity)) return 'minVelocity';
  if (axis.softTargetVelocity === true) return af === 0 ? undefined : 'targetAcceleration';
  if (vf > vMax * (1 + SUM_ROUNDING) || vf < vMin * (1 + SUM_ROUNDING)) return 'targetVelocity';
  return af === 0 || canArrive(axis) ? undefined : 'targetAcceleration';
}

/** Whether the last ramp, from zero acceleration to the target's, can start within the velocity limits. */
function canArrive({ vf, af, vMax, vMin, jMax }: Axis): boolean {
  const onRamp = gainOnRamp(af, jMax);
  const rounding = SUM_ROUNDING * (Math.abs(vf) + Math.abs(onRamp));
  return vf - onRamp <= vMax + rounding && vf - onRamp >= vMin - rounding && rounding < Infinity;
}

/** Whether the target acceleration keeps the limit that holds at the target, and both where a ramp passes zero. */
function keepsBrakingLimit({ vf, af, aMax, aMin, dMax, jMax, velocityControl }: Axis): boolean {
  const size = Math.abs(af) * (1 - SUM_ROUNDING);
  const speedingUp = af > 0 ? aMax : -aMin;
  const both = Math.min(speedingUp, dMax);
  // Under velocity control the axis keeps that acceleration, so braking turns into speeding up.
  const own = Math.sign(af) * vf > 0 ? speedingUp : velocityControl ? both : dMax;
  // On a ramp the square of the acceleration is linear in the velocity.
  return size <= both || (size <= own && size * size - 2 * jMax * Math.abs(vf) <= both * both);
}

/** The range in which `keepsBrakingLimit` holds, if there is such a limit. */
function accelerationRange({ vf, aMax, aMin, dMax, jMax, velocityControl }: Axis): [number, number] {
  if (dMax === NO_BRAKING_LIMIT) return [aMin, aMax];
  const most = (sign: number, speedingUp: number): number => {
    const both = Math.min(speedingUp, dMax);
    const own = sign * vf > 0 ? speedingUp : velocityControl ? both : dMax;
    return Math.min(own, Math.sqrt(both * both + (2 * jMax * Math.abs(vf) || 0)));
  };
  return [0 - most(-1, -aMin), most(1, aMax)];
}

function allowedRange(axis: Axis, field: string, value: number): string {
  const { vf, vMax, vMin, jMax } = axis;
  const [aMin, aMax] = accelerationRange(axis);
  if (Number.isNaN(value) && (field === 'maxVelocity' || field === 'targetPosition')) {
    return 'must be a number: it is required under position control';
  }
  if (field.startsWith('m')) {
    if (Math.abs(value) === Infinity && field.startsWith('max') === value > 0) {
      return 'must be finite, since no other limit bounds the motion';
    }
    return field.startsWith('max') ? 'must be 0 or more' : 'must be 0 or less';
  }
  if (!Number.isFinite(value)) return 'must be a finite number';
  if (field === 'targetVelocity') return `must be within the velocity limits, from ${vMin} to ${vMax}`;
  if (axis.softTargetVelocity && !axis.velocityControl) return 'must be 0 with softTargetVelocity';
  const where = axis.hasBrakingLimit ? ` at targetVelocity ${vf}` : '';
  if (value > aMax || value < aMin) return `must be within the acceleration limits${where}, from ${aMin} to ${aMax}`;
  const least = Math.max(aMin, 0 - Math.sqrt(2 * jMax * Math.max(0, vMax - vf)) || 0);
  const most = Math.min(aMax, Math.sqrt(2 * jMax * Math.max(0, vf - vMin)) || 0);
  return `must be from ${least} to ${most} to arrive at targetVelocity ${vf} without breaking a velocity limit`;
}

/** Explains the answer of `findAxisFault`. */
export function describeAxisFault(axis: Axis, field: string): AxisFault {
  const value = axis[KEY_OF_ANY_FIELD[field as keyof typeof KEY_OF_ANY_FIELD]];
  return { field, value, reason: allowedRange(axis, field, value) };
}
