import { filterWaypoints } from '@typev/waypoints';
import { expect, test } from 'vitest';
import { circle, LIMITS, listOf, pointsOf, through } from './support/paths.js';

const remaining = (points: number[][], distance: number) =>
  filterWaypoints(through(points, LIMITS), distance).intermediatePositions;

test('only the corner of a densely sampled polyline remains', () => {
  const points = [...listOf(50, (k) => [k / 50, k / 150]), ...listOf(51, (k) => [1, 1 / 3 + k / 70])];
  expect(remaining(points, 0)).toEqual([points[50]]);
});

test('repeated points go, and a turn on the line stays', () => {
  expect(
    remaining(
      [
        [0, 0],
        [0, 0],
        [1, 1],
        [3, 3],
        [3, 3],
        [1, 1],
        [4, 4],
      ],
      0.01,
    ),
  ).toEqual([
    [3, 3],
    [1, 1],
  ]);
});

test('errors do not add up: every dropped point is near the polyline that remains', () => {
  const kept = pointsOf(filterWaypoints(through(circle(2000), LIMITS), 0.01));
  const sagittas = kept.slice(1).map((point, k) => 1 - Math.hypot(point[0] + kept[k][0], point[1] + kept[k][1]) / 2);
  expect(Math.max(...sagittas)).toBeLessThan(0.01001);
  expect(kept.length).toBeLessThan(26);
});

test('points that say more than a position stay, and the lists per section follow', () => {
  const stop = { position: [2], stop: true };
  const slow = { maxVelocity: 0.1 };
  const problem = {
    ...through([[0], [9]], LIMITS),
    intermediatePositions: [[1], stop, [3], [4], [5], [6], [7], [8]],
    sectionMinimumDurations: [0, 0, 0, 0, 2, 0, 0, 0, 0],
    sectionLimits: [null, null, null, null, null, null, slow, slow, null],
  };
  expect(filterWaypoints(problem, 1)).toMatchObject({
    intermediatePositions: [stop, [4], [5], [6], [8]],
    sectionMinimumDurations: [0, 0, 2, 0, 0, 0],
    sectionLimits: [null, null, null, null, slow, null],
  });
  expect(problem.intermediatePositions).toHaveLength(8);
});

test.each([-1, NaN, undefined])('the distance %s is refused', (distance) => {
  expect(() => remaining(circle(4), distance as number)).toThrow(/^distance is/);
});
