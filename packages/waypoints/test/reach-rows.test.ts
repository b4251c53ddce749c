import { reachInterval } from '@typev/profiles';
import { expect, test } from 'vitest';
import { ReachRows } from '../src/waypoints/optimizer/reach-rows.js';
import { Rows, VARIABLES } from '../src/waypoints/optimizer/rows.js';
import { Side } from '../src/waypoints/optimizer/side.js';
import { Dice, listOf } from './support/paths.js';

const WITHOUT_CRUISE = 1;

function randomCell(dice: Dice) {
  const [vMax, vMin, aMax, aMin] = [dice.between(1, 3), -dice.between(1, 3), dice.between(1, 4), -dice.between(1, 4)];
  const limits = { vMax, vMin, aMax, aMin, jMax: dice.oneOf(3, 30, Infinity), pMin: -Infinity, pMax: Infinity };
  return {
    limits,
    variables: [dice.around(0.8), dice.around(1), dice.between(0.7, 3), dice.around(0.8), dice.around(1)],
  };
}

function rowsAt(side: Side, [v0, a0, time, v1, a1]: number[]): Rows {
  const rows = new Rows(3, 1);
  rows.multiplier[WITHOUT_CRUISE] = 1;
  Object.assign(new ReachRows(), { v0, a0, time, v1, a1, displacement: 0 }).write(side, rows, 0);
  return rows;
}

test("the rows give the core's reach interval, and an empty one where it has none", () => {
  const dice = new Dice(1);
  for (const { limits, variables } of listOf(3000, () => randomCell(dice))) {
    const [greatest, least] = [1, -1].map(
      (sign) => sign * Math.min(...rowsAt(new Side(limits, sign), variables).value.subarray(1)),
    );
    const [currentVelocity, currentAcceleration, time, targetVelocity, targetAcceleration] = variables;
    const {
      vMax: maxVelocity,
      vMin: minVelocity,
      aMax: maxAcceleration,
      aMin: minAcceleration,
      jMax: maxJerk,
    } = limits;
    const states = { currentPosition: 0, currentVelocity, currentAcceleration, targetVelocity, targetAcceleration };
    const reach = reachInterval(
      { ...states, maxVelocity, minVelocity, maxAcceleration, minAcceleration, maxJerk },
      time,
    );
    if (reach) expect([least, greatest]).toEqual(reach.map((end) => expect.closeTo(end, 10)));
    else expect(least).toBeGreaterThan(greatest);
  }
});

test('their derivatives agree with finite differences', () => {
  const dice = new Dice(2);
  const h = 1e-6;
  for (const { limits, variables } of listOf(300, () => randomCell(dice))) {
    const side = new Side(limits, dice.oneOf(1, -1));
    const { gradient, curvature } = rowsAt(side, variables);
    for (let i = 0, pair = 0; i < VARIABLES; i++) {
      const [above, below] = [h, -h].map((shift) =>
        rowsAt(
          side,
          variables.map((x, index) => (index === i ? x + shift : x)),
        ),
      );
      for (let row = 0; row < 3; row++)
        expect((above.value[row] - below.value[row]) / (2 * h)).toBeCloseTo(gradient[row * VARIABLES + i], 5);
      for (let at = WITHOUT_CRUISE * VARIABLES; at <= WITHOUT_CRUISE * VARIABLES + i; at++) {
        expect((above.gradient[at] - below.gradient[at]) / (2 * h)).toBeCloseTo(-curvature[pair++], 4);
      }
    }
  }
});
