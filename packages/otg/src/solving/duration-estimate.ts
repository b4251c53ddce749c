import type { Axis } from '@typev/profiles';

// Chosen so that the guess most often finds the slowest axis on the paper's distribution.
const RAMP_WEIGHT = 1;
const JERK_WEIGHT = 2;

/**
 * Writes a rough guess of an axis's shortest duration into `estimates[dof]`. It only orders the work:
 * if the slowest axis comes first, no other one needs Step 1.
 */
export function estimateDuration(axis: Axis, estimates: Float64Array, dof: number): void {
  const { a0, af, aMax, aMin } = axis;
  const perJerk = 1 / axis.jMax;
  const perAcceleration = 2 / (aMax - aMin);
  // Ramps both accelerations to zero, and asks how long each limit alone would make the rest.
  const startRamp = Math.abs(a0) * perJerk;
  const endRamp = Math.abs(af) * perJerk;
  const v0 = axis.v0 + 0.5 * a0 * startRamp;
  const vf = axis.vf - 0.5 * af * endRamp;
  if (axis.velocityControl) {
    const change = Math.abs(vf - v0);
    estimates[dof] = startRamp + endRamp + change * perAcceleration + Math.sqrt(change * perJerk);
    return;
  }
  const distance = axis.pf - axis.p0 - v0 * startRamp - vf * endRamp;
  const length = Math.abs(distance);
  const byVelocity = length / (axis.vMax === -axis.vMin || distance > 0 ? axis.vMax : -axis.vMin);
  // The sign is taken by division, as a branch on it could not be predicted.
  const headStart = ((v0 + vf) * distance) / (length + Number.MIN_VALUE);
  const squares = 0.5 * (v0 * v0 + vf * vf) * perAcceleration;
  const byAcceleration = 2 * Math.sqrt((length + squares) * perAcceleration) - headStart * perAcceleration;
  const withoutJerk = Math.sqrt(byVelocity * byVelocity + byAcceleration * byAcceleration);
  const byJerk = Math.sqrt(
    (Math.abs(length - 0.5 * headStart * withoutJerk) * perJerk) / (withoutJerk + Number.MIN_VALUE),
  );
  estimates[dof] = withoutJerk + RAMP_WEIGHT * (startRamp + endRamp) + JERK_WEIGHT * byJerk;
}
