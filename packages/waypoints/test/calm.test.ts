import { planWaypoints, type WaypointTrajectory } from '@typev/waypoints';
import { expect, test } from 'vitest';
import { planChecked } from './support/check-waypoints.js';
import { circle, LIMITS, listOf, pointsOf, problemsOf, through } from './support/paths.js';

/** The greatest distance from each section's chord, by sampling. */
function sampledDeviation(points: number[][], trajectory: WaypointTrajectory): number {
  const times = [0, ...trajectory.waypointTimes, trajectory.duration];
  const distances = points.slice(1).flatMap((end, k) =>
    listOf(401, (n) => {
      const chord = end.map((p, dof) => p - points[k][dof]);
      const offset = trajectory
        .at(times[k] + ((times[k + 1] - times[k]) * n) / 400)
        .position.map((p, dof) => p - points[k][dof]);
      const along = chord.reduce((sum, c, dof) => sum + c * offset[dof], 0) / Math.hypot(...chord) ** 2;
      return Math.hypot(...chord.map((c, dof) => offset[dof] - Math.min(1, Math.max(0, along)) * c));
    }),
  );
  return Math.max(...distances);
}

test('an axis that does not move stays exactly still', () => {
  const trajectory = planChecked(
    through(
      circle(7).map((point) => [...point, 0.3]),
      { ...LIMITS, minVelocity: -0.5 },
    ),
  );
  for (const segment of trajectory.segments(2))
    expect(segment).toMatchObject({ position: 0.3, velocity: 0, acceleration: 0, jerk: 0 });
});

test('an axis with time to spare stays between its waypoints', () => {
  const small = [0, 0, 0.1, 0.1, 0.3, 0.32, -0.1, -0.1, 0];
  const trajectory = planChecked(
    through(
      small.map((y, k) => [k % 2 ? 3 : 0, y]),
      LIMITS,
    ),
  );
  const times = [0, ...trajectory.waypointTimes, trajectory.duration];
  for (let k = 0; k + 1 < small.length; k++) {
    const values = listOf(50, (n) => trajectory.at(times[k] + ((times[k + 1] - times[k]) * n) / 49).position[1]);
    expect(Math.max(...values) - Math.min(...values)).toBeCloseTo(Math.abs(small[k + 1] - small[k]), 9);
  }
});

test('long minimum durations cause no swings', () => {
  const trajectory = planChecked(
    through([[0], [0.1], [1], [1], [1.05]], { ...LIMITS, sectionMinimumDurations: [3, 3, 3, 3] }),
  );
  expect(trajectory.reverses(0)).toBe(false);
});

test('collinear waypoints stay on their line, whichever axis binds on which limit', () => {
  for (const problem of problemsOf('collinear', 40)) {
    const trajectory = planChecked(problem);
    const [origin, ...others] = pointsOf(problem);
    const direction = others.at(-1)!.map((p, dof) => p - origin[dof]);
    for (const { position } of listOf(30, (n) => trajectory.at((trajectory.duration * n) / 29))) {
      const along = (position[0] - origin[0]) / direction[0];
      direction.forEach((d, dof) => expect(position[dof]).toBeCloseTo(origin[dof] + along * d, 9));
    }
  }
});

test('waypoints that are collinear to four decimals stay that close to their line', () => {
  const points = [0.13, 0.67, 0.85, 1.45, 1.9, 2.42, 2.68, 3.07, 3.61].map((s) => [s, Number((s / Math.E).toFixed(4))]);
  expect(planChecked(through(points, LIMITS)).pathDeviation().distance).toBeLessThan(1e-4);
});

test('phase synchronization joins stops by straight lines', () => {
  const problem = through(
    [
      [0, 0],
      [1, 2],
      [3, 0],
    ],
    { maxVelocity: [0.5, 5], maxAcceleration: [9, 1], maxJerk: 20 },
  );
  const stopping = { ...problem, intermediatePositions: [{ position: [1, 2], stop: true }] };
  expect(planChecked(stopping).pathDeviation().distance).toBeGreaterThan(0.01);
  expect(planChecked({ ...stopping, synchronization: 'phase' }).pathDeviation().distance).toBeLessThan(1e-12);
});

test.each(['moving', 'mixedOrders'])(
  'the deviation of %s paths is the greatest distance from the polyline',
  (family) => {
    for (const problem of problemsOf(family, 10)) {
      const trajectory = planWaypoints(problem);
      const { distance } = trajectory.pathDeviation();
      const sampled = sampledDeviation(pointsOf(problem), trajectory);
      expect(sampled).toBeLessThanOrEqual(distance * (1 + 1e-8) + 1e-11);
      expect(sampled).toBeGreaterThanOrEqual(distance * 0.99 - 1e-11);
    }
  },
);
