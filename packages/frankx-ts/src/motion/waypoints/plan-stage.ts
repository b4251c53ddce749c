// From a stage and its limits to a trajectory, whose axes are those of the itinerary times their weights.
import type { Input, Trajectory } from '@typev/otg';
import { planPath, planWaypoints, type PathPoint } from '@typev/waypoints';
import { difference, endOf, MARGIN, times, type Stage, type Itinerary } from './itinerary.js';

/** The fastest curve through the waypoints, from any state. Its weights are all 1. */
function freeCurve({ stretches }: Stage, input: Input): Trajectory {
  const last = stretches[stretches.length - 1];
  // The last point is the target. It stays a waypoint as well if the arm is to dwell there.
  const passed = last.dwell ? stretches : stretches.slice(0, -1);
  return planWaypoints({
    ...input.toProblem(),
    intermediatePositions: passed.map((stretch) => ({ position: endOf(stretch), dwell: stretch.dwell })),
    targetPosition: endOf(last),
    sectionLimits: [...passed, last].map(({ factors: { velocity, acceleration, jerk } }) => ({
      maxVelocity: times(input.maxVelocity, velocity),
      minVelocity: times(input.minVelocity, velocity),
      maxAcceleration: times(input.maxAcceleration, acceleration),
      minAcceleration: times(input.minAcceleration, acceleration),
      maxJerk: times(input.maxJerk, jerk),
    })),
  });
}

/** The fastest motion near the lines, from rest. */
function alongLines({ start, stretches }: Stage, input: Input, itinerary: Itinerary): Trajectory {
  const { tolerance, weights, cutCorners } = itinerary;
  const weighted = (values: Float64Array) => values.map((value, axis) => value * weights[axis]);
  const maxVelocity = weighted(input.maxVelocity);
  const speedAlong = (step: Float64Array): number => {
    const seconds = Math.max(...step.map((way, axis) => Math.abs(way) / maxVelocity[axis]));
    return seconds > 0 ? Math.hypot(...step) / seconds : Infinity;
  };
  let previous = weighted(start);
  const points: PathPoint[] = [{ position: previous }];
  for (const stretch of stretches) {
    const { velocity, acceleration: accelerationFactor, jerk: jerkFactor } = stretch.factors;
    const positions = stretch.points.map(weighted);
    const speeds = positions.map((to, i) => speedAlong(difference(to, positions[i - 1] ?? previous)));
    const slowest = speeds.reduce((least, speed) => Math.min(least, speed));
    const maxSpeed = velocity < 1 ? velocity * slowest : Infinity;
    for (const position of positions) points.push({ position, maxSpeed, accelerationFactor, jerkFactor });
    Object.assign(points[points.length - 1], { exact: !cutCorners, dwell: stretch.dwell });
    previous = positions[positions.length - 1];
  }
  return planPath({
    points,
    tolerance: (1 - MARGIN) * tolerance,
    maxVelocity,
    maxAcceleration: weighted(input.maxAcceleration),
    maxJerk: weighted(input.maxJerk),
    minPosition: weighted(input.minPosition),
    maxPosition: weighted(input.maxPosition),
  });
}

/** `input` holds the limits, and the state at the start. Throws an OtgError if there is no such motion. */
export function planStage(stage: Stage, input: Input, itinerary: Itinerary): Trajectory {
  return itinerary.tolerance === Infinity ? freeCurve(stage, input) : alongLines(stage, input, itinerary);
}
