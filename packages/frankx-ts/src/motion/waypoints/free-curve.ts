// The fastest curve through some waypoints, from any state: in joint angles, or in the coordinates of a `ToolPath`.
import { displacement } from '@typev/arm/core';
import type { Input } from '@typev/otg';
import { planWaypoints, type WaypointTrajectory } from '@typev/waypoints';
import type { ToolPath } from '../../control/tool-path.js';
import { ELBOW, JOINTS } from '../../model.js';
import type { Stretch, ToolStretch } from './stretches.js';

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
    return { ...stretch, end };
  });
}

/** `input` holds the limits, and the state at the start. */
export function freeCurve(stretches: readonly Stretch[], input: Input): WaypointTrajectory {
  const last = stretches[stretches.length - 1];
  // The last point is the target. It stays a waypoint as well if the arm is to dwell there.
  const passed = last.dwell ? stretches : stretches.slice(0, -1);
  return planWaypoints({
    ...input.toProblem(),
    intermediatePositions: passed.map(({ end, dwell }) => ({ position: end, dwell })),
    targetPosition: last.end,
    sectionLimits: [...passed, last].map(({ factors: { velocity, acceleration, jerk } }) => ({
      maxVelocity: input.maxVelocity.map((limit) => velocity * limit),
      minVelocity: input.minVelocity.map((limit) => velocity * limit),
      maxAcceleration: input.maxAcceleration.map((limit) => acceleration * limit),
      minAcceleration: input.minAcceleration.map((limit) => acceleration * limit),
      maxJerk: input.maxJerk.map((limit) => jerk * limit),
    })),
  });
}
