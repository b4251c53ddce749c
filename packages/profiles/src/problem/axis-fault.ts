import { gainOnRamp } from '../kinematics/settled-velocity.js';
import { KEY_OF_FIELD, type Axis, type AxisField } from './axis.js';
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
  if (!(Number.isFinite(af) && af <= aMax * (1 + SUM_ROUNDING) && af >= aMin * (1 + SUM_ROUNDING)))
    return 'targetAcceleration';
  if (!Number.isFinite(vf)) return 'targetVelocity';
  if (velocityControl) {
    if (jMax === Infinity && aMax === Infinity) return 'maxAcceleration';
    return jMax === Infinity && aMin === -Infinity ? 'minAcceleration' : undefined;
  }
  if (!Number.isFinite(axis.pf)) return 'targetPosition';
  const instant = jMax === Infinity && aMax === Infinity && aMin === -Infinity;
  if (!(vMax >= 0) || (instant && vMax === Infinity)) return 'maxVelocity';
  if (!(vMin <= 0) || (instant && vMin === -Infinity)) return 'minVelocity';
  if (vf > vMax * (1 + SUM_ROUNDING) || vf < vMin * (1 + SUM_ROUNDING)) return 'targetVelocity';
  return af === 0 || canArrive(axis) ? undefined : 'targetAcceleration';
}

/** Whether the last ramp, from zero acceleration to the target's, can start within the velocity limits. */
function canArrive({ vf, af, vMax, vMin, jMax }: Axis): boolean {
  const onRamp = gainOnRamp(af, jMax);
  const rounding = SUM_ROUNDING * (Math.abs(vf) + Math.abs(onRamp));
  return vf - onRamp <= vMax + rounding && vf - onRamp >= vMin - rounding && rounding < Infinity;
}

function allowedRange(axis: Axis, field: string, value: number): string {
  const { vf, vMax, vMin, aMax, aMin, jMax } = axis;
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
  if (value > aMax || value < aMin) return `must be within the acceleration limits, from ${aMin} to ${aMax}`;
  const least = Math.max(aMin, 0 - Math.sqrt(2 * jMax * Math.max(0, vMax - vf)) || 0);
  const most = Math.min(aMax, Math.sqrt(2 * jMax * Math.max(0, vf - vMin)) || 0);
  return `must be from ${least} to ${most} to arrive at targetVelocity ${vf} without breaking a velocity limit`;
}

/** Explains the answer of `findAxisFault`. */
export function describeAxisFault(axis: Axis, field: string): AxisFault {
  const value = axis[KEY_OF_FIELD[field as AxisField]];
  return { field, value, reason: allowedRange(axis, field, value) };
}
