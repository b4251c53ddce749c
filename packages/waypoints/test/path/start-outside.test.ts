import { planPath } from '@typev/waypoints';
import { expect, test } from 'vitest';
import { errorOf } from '../../../otg/test/support/expectations.js';
import { Dice, listOf } from '../support/paths.js';

const limits = { tolerance: 0.05, maxVelocity: 1, maxAcceleration: 2, maxJerk: 10, minPosition: 0, maxPosition: 2 };

/** How far each axis gets beyond what it may: farther out than its start, or outside once it has been inside. */
function excursionOf(trajectory) {
  const states = listOf(2001, (k) => trajectory.at((k / 2000) * trajectory.duration).position);
  const excursions = [...states[0]].map((start, dof) => {
    const back = states.findIndex((position) => position[dof] >= 0 && position[dof] <= 2);
    const outside = (position, k) =>
      k >= back && back >= 0
        ? Math.max(-position[dof], position[dof] - 2)
        : Math.max(Math.min(start, 0) - position[dof], position[dof] - Math.max(start, 2));
    return Math.max(...states.map(outside));
  });
  return Math.max(...excursions);
}

test.each([
  [
    'by rounding',
    [
      [-1e-14, 0],
      [1, 1],
      [2, 0],
    ],
  ],
  [
    'by rounding, where it stays',
    [
      [-1e-14, 0],
      [-1e-14, 1],
      [-1e-14, 1.5],
    ],
  ],
  [
    'and comes back in one stretch',
    [
      [-0.02, 0],
      [1, 1],
      [2, 0],
    ],
  ],
  [
    'and comes back over several',
    [
      [2.3, 0.2],
      [2.3, 0.6],
      [2.1, 1],
      [1, 1],
      [1, 1.8],
    ],
  ],
  ['and comes back on an arc', [[-0.2, 0.5], { position: [1, 1.5], via: [0.2, 1.2] }]],
])('a path may start outside its range %s, and takes no longer for it', (_, points) => {
  const trajectory = planPath({ points, ...limits });
  expect([...trajectory.at(0).position]).toEqual(points[0]);
  expect(excursionOf(trajectory)).toBeLessThan(1e-13);
  expect(trajectory.duration).toBeLessThan(
    1.01 * planPath({ points, ...limits, minPosition: [-1, 0], maxPosition: [3, 2] }).duration,
  );
});

test('once an axis is back, its range holds, also where the path returns to the limit', () => {
  const dice = new Dice(4);
  for (let n = 0; n < 40; n++) {
    const points = [
      [-dice.between(0, 0.3), dice.oneOf(1, 2.1)],
      ...listOf(4, () => [dice.oneOf(0, 0, 0.01, 1), dice.between(0, 2)]),
    ];
    const trajectory = planPath({ points, ...limits, tolerance: dice.oneOf(0, 0.05, 0.2) });
    expect(excursionOf(trajectory)).toBeLessThan(1e-13);
  }
});

test.each([
  [
    'goes farther out',
    [
      [-0.1, 0],
      [-0.2, 1],
      [1, 1],
    ],
    'points[1]',
  ],
  [
    'leaves again',
    [
      [-0.1, 0],
      [1, 1],
      [-0.05, 1],
      [1, 0],
    ],
    'points[2]',
  ],
  [
    'ends outside',
    [
      [-0.2, 0],
      [-0.1, 1],
    ],
    'points[1]',
  ],
  ['bulges out on an arc', [[-0.1, 0.5], { position: [1, 1.5], via: [-0.1, 1.2] }], 'points[1].via'],
])('a path that %s is refused', (_, points, field) => {
  expect(errorOf(() => planPath({ points, ...limits }))).toMatchObject({ code: 'invalid-input', field, dof: 0 });
});
