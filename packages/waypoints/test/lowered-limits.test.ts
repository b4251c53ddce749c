import { plan } from '@typev/otg';
import { planWaypoints, type WaypointTrajectory } from '@typev/waypoints';
import { expect, test } from 'vitest';
import { planChecked } from './support/check-waypoints.js';
import { Dice, LIMITS, listOf, restOf, through } from './support/paths.js';

const topSpeed = (trajectory: WaypointTrajectory, from: number): number =>
  Math.max(
    ...listOf(200, (k) =>
      Math.max(...trajectory.at(from + ((trajectory.duration - from) * k) / 200).velocity.map(Math.abs)),
    ),
  );

test.each(['time', 'phase'] as const)(
  'a lowered speed limit keeps a straight path on its line and going forward (%s)',
  (synchronization) => {
    const dice = new Dice(1);
    for (const share of [0.99, 0.98, 0.9, 0.7]) {
      for (const softLimits of [false, true]) {
        const [slope, first] = [dice.between(0.2, 0.9), dice.between(0.1, 4)];
        const along = (x: number): number[] => [x, slope * x];
        const limits = { maxVelocity: 50 * share, maxAcceleration: 500, maxJerk: 5000, softLimits };
        const direct = {
          ...limits,
          currentPosition: along(0),
          currentVelocity: along(50),
          targetPosition: along(100),
          synchronization,
        };
        const trajectory = planChecked({ ...direct, intermediatePositions: listOf(4, (k) => along(first + 5 * k)) });
        expect(trajectory.reverses(0)).toBe(false);
        expect(trajectory.pathDeviation().distance).toBeLessThan(1e-10);
        expect(trajectory.duration).toBeLessThan(1.01 * plan(direct).duration);
      }
    }
  },
);

const arcOf = (sections: number) =>
  through(
    listOf(sections + 1, (k) => [2 * Math.cos((1.5 * k) / sections), 2 * Math.sin((1.5 * k) / sections)]),
    { ...LIMITS, maxVelocity: 1 },
  );

test.each([
  ['at full speed', 12, 0.64],
  ['just before a waypoint', 12, 0.5],
  ['while an axis is bound to reach the old limit', 30, 7 / 55],
  ['just before the last section', 30, 47 / 55],
])('1%% less speed on an arc gives no loop %s', (_, sections, share) => {
  const arc = arcOf(sections);
  const running = planWaypoints(arc);
  const time = share * running.duration;
  const trajectory = planChecked({ ...restOf(arc, running, time), maxVelocity: 0.99 });
  expect(trajectory.duration).toBeLessThan((running.duration - time) / 0.98);
});

test.each([0.99, 0.6])('with previous, a limit of %f is soon kept on the arc, without a loop', (maxVelocity) => {
  const arc = arcOf(12);
  const running = planWaypoints(arc);
  for (const time of [1, 3, 6, 8].map((k) => running.waypointTimes[k] + 0.02)) {
    const trajectory = planChecked({ ...restOf(arc, running, time), maxVelocity }, { previous: running });
    expect(trajectory.reverses(0) || trajectory.reverses(1)).toBe(false);
    expect(topSpeed(trajectory, 0)).toBeLessThanOrEqual(1);
    expect(topSpeed(trajectory, 0.7)).toBeLessThanOrEqual(maxVelocity * (1 + 1e-12));
  }
});
