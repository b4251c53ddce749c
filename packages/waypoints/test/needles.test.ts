import type { Segment } from '@typev/otg';
import { Cubic } from '@typev/profiles';
import { expect, test } from 'vitest';
import { planChecked } from './support/check-waypoints.js';
import { Dice, listOf, through } from './support/paths.js';

/** The segments of an axis that lie within `reach` of a time. */
function segmentsNear(segments: Segment[], time: number, reach: number): Segment[] {
  let end = 0;
  return segments.filter(({ duration }) => (end += duration) > time - reach && end - duration < time + reach);
}

test.each([100, 7500])('an axis cruises through waypoints with next to no jerk under a limit of %i', (maxJerk) => {
  const dice = new Dice(1);
  for (let n = 0; n < 10; n++) {
    const direction = dice.oneOf(-1, 1);
    const points = listOf(6, (k) => [direction * (k + dice.around(0.2)), dice.around(0.1), dice.around(0.1)]);
    const trajectory = planChecked(through(points, { maxVelocity: 2, maxAcceleration: 15, maxJerk }));
    for (const time of trajectory.waypointTimes) {
      for (const { jerk } of segmentsNear(trajectory.segments(0), time, 0.05))
        expect(Math.abs(jerk)).toBeLessThan(1e-3 * maxJerk);
    }
  }
});

test('an axis holds its acceleration through a waypoint without a notch', () => {
  const trajectory = planChecked(
    through(
      [
        [0, 0],
        [0.3, 0.02],
        [1, 0],
        [4, 0.1],
      ],
      { maxVelocity: 9, maxAcceleration: 3, maxJerk: 100 },
    ),
  );
  const jerks = trajectory.waypointTimes.flatMap((time) =>
    segmentsNear(trajectory.segments(0), time, 1e-4).map(({ jerk }) => jerk),
  );
  expect(jerks.map(Math.abs)).toEqual([0, 0, 0, 0]);
});

test('filling a notch leaves no step in the position', () => {
  const points = [[0.841403861225612], [0.35209200133213686], [0.3800142207324918], [-0.26903887932553405]];
  const limits = { maxVelocity: 1.0949090370148684, maxAcceleration: 18.922278984453015, maxJerk: 25.499319530202058 };
  const segments = planChecked(through(points, limits)).segments(0);
  const steps = segments
    .slice(1)
    .map(({ position }, index) => Math.abs(position - Cubic.from(segments[index]).advance().position));
  expect(Math.max(...steps)).toBeLessThan(1e-14);
});
