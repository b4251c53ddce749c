// The fastest curve through some waypoints, from any state: in joint angles, or in the coordinates of a `ToolPath`.
import { displacement } from '@typev/arm/core';
import type { Input } from '@typev/otg';
import { planWaypoints, type WaypointTrajectory } from '@typev/waypoints';
import type { ToolPath } from '../../control/tool-path.js';
import { ELBOW, JOINTS } from '../../model.js';
import type { Stretch, ToolStretch } from './stretches.js';

/** The share of the square of a limit that given velocities always leave, so that every axis can move. */
const LEAST_REST = 0.01;

/**
 * The rate of a rotation vector r of length θ at the angular velocity ω. Along r it is that of ω. Across r, the
 * inverse of the left Jacobian makes it (θ/2)·cot(θ/2)·ω − r × ω / 2.
 */
function rateOf(r: Float64Array, omega: Float64Array): Float64Array {
  const angle = Math.hypot(...r);
  if (angle < 1e-9) return omega;
  const share = r.reduce((sum, value, i) => sum + value * omega[i], 0) / angle ** 2;
  return omega.map((value, i) => {
    const [j, k, along] = [(i + 1) % 3, (i + 2) % 3, share * r[i]];
    // After whole turns the cotangent has no bound, and would blow up mere rounding.
    const across = Math.abs(value - along) < 1e-9 ? 0 : (angle / 2 / Math.tan(angle / 2)) * (value - along);
    return along + across - (r[j] * omega[k] - r[k] * omega[j]) / 2;
  });
}

/** Of the rotation vectors that mean the same, each point gets the nearest to the one before. So turns add up. */
export function inCoordinates(stretches: readonly ToolStretch[], path: ToolPath): Stretch[] {
  let before = new Float64Array(3);
  return stretches.map((stretch) => {
    const end = new Float64Array(JOINTS).fill(stretch.elbow - path.originElbow, ELBOW);
    displacement(end, path.origin, stretch.end);
    const rotation = end.subarray(3, 6);
    const angle = Math.hypot(...rotation);
    // No turn at all has no axis of its own, and is a whole turn about any.
    const axis = (angle > 1e-9 ? rotation : before).map((value, _, along) => value / Math.hypot(...along) || 0);
    const turns = Math.round((axis.reduce((sum, value, i) => sum + value * before[i], 0) - angle) / (2 * Math.PI));
    axis.forEach((value, i) => (rotation[i] += 2 * Math.PI * turns * value));
    before = rotation;
    if (!stretch.passing) return { ...stretch, end };
    const velocity = stretch.passing.velocity.slice();
    velocity.set(rateOf(rotation, velocity.subarray(3, 6)), 3);
    return { ...stretch, end, passing: { ...stretch.passing, velocity } };
  });
}

/**
 * Limits that have room for the velocities at the ends of a section, however far they were lowered. Each `width` axes
 * share a limit on their length: the velocities take their part of its square, and the rest is shared as before.
 */
function withRoomFor(ends: (Stretch | undefined)[], limits: Float64Array, width: number): Float64Array {
  if (!ends.some((end) => end?.passing)) return limits;
  const least = limits.map((_, axis) => Math.max(...ends.map((end) => Math.abs(end?.passing?.velocity[axis] ?? 0))));
  return limits.map((limit, axis) => {
    const first = axis - (axis % width);
    const [taken, whole] = [least, limits].map((values) => Math.hypot(...values.subarray(first, first + width)));
    return Math.hypot(least[axis], limit * Math.sqrt(Math.max(1 - (taken / whole) ** 2, LEAST_REST)));
  });
}

/** `input` holds the limits, of which each `width` share one, and the state at the start. */
export function freeCurve(stretches: readonly Stretch[], input: Input, width: number): WaypointTrajectory {
  const last = stretches[stretches.length - 1];
  // The last point is the target. It stays a waypoint as well if the arm is to dwell there.
  const passed = last.dwell ? stretches : stretches.slice(0, -1);
  return planWaypoints({
    ...input.toProblem(),
    intermediatePositions: passed.map(({ end, dwell, passing }) => ({
      position: end,
      dwell,
      velocity: passing?.velocity,
    })),
    targetPosition: last.end,
    sectionLimits: [...passed, last].map(({ factors: { velocity, acceleration, jerk } }, i) => {
      const limits = input.maxVelocity.map((limit) => velocity * limit);
      const maxVelocity = withRoomFor([stretches[i - 1], stretches[i]], limits, width);
      return {
        maxVelocity,
        minVelocity: maxVelocity.map((limit) => -limit),
        maxAcceleration: input.maxAcceleration.map((limit) => acceleration * limit),
        minAcceleration: input.minAcceleration.map((limit) => acceleration * limit),
        maxJerk: input.maxJerk.map((limit) => jerk * limit),
      };
    }),
  });
}
