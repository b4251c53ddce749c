import { expect, test } from 'vitest';
import { Arm, ToolRate } from '../../src/core.js';
import { draws, randomPose, seeded, tree } from '../robots.js';

const RATES = ['velocity', 'angularVelocity', 'acceleration', 'angularAcceleration'] as const;

function draw(seed) {
  const random = seeded(seed);
  const arm = new Arm(tree(random), { tip: 'l7', joints: ['j6', 'j1', 'j8', 'j2', 'j4'], tool: randomPose(random) });
  const flat = Float64Array.from(draws(random, 3 * arm.dofs, 2));
  const [position, velocity, acceleration] = [0, 1, 2].map((k) => flat.subarray(k * arm.dofs, (k + 1) * arm.dofs));
  return { arm, flat, state: { position, velocity, acceleration } };
}

function valuesOf(constraint, state) {
  const values = new Float64Array(3);
  constraint.evaluate(state, values);
  return values;
}

test("the rates are the Jacobian's twist and its change over time", () => {
  for (let seed = 1; seed <= 10; seed++) {
    const { arm, state } = draw(seed);
    const { position, velocity, acceleration } = state;
    const twistAt = (t) =>
      arm
        .jacobian(position.map((q, i) => q + t * velocity[i] + (t * t * acceleration[i]) / 2))
        .map((row) => row.reduce((sum, entry, i) => sum + entry * (velocity[i] + t * acceleration[i]), 0));
    const expected = [...twistAt(0), ...twistAt(1e-6).map((value, k) => (value - twistAt(-1e-6)[k]) / 2e-6)];
    const values = RATES.flatMap((rate) => [...valuesOf(new ToolRate(arm, rate, 1), state)]);
    values.forEach((value, k) => expect(value).toBeCloseTo(expected[k], 6));
  }
});

test.each(RATES)('the derivatives of the %s are their difference quotients', (rate) => {
  for (let seed = 1; seed <= 10; seed++) {
    const { arm, flat, state } = draw(seed);
    const constraint = new ToolRate(arm, rate, 1);
    const slopes = new Float64Array(3 * flat.length);
    constraint.differentiate(state, slopes);
    flat.forEach((own, index) => {
      const [below, above] = [-1e-5, 1e-5].map((step) => {
        flat[index] = own + step;
        return valuesOf(constraint, state);
      });
      flat[index] = own;
      above.forEach((value, k) => expect(slopes[k * flat.length + index]).toBeCloseTo((value - below[k]) / 2e-5, 5));
    });
  }
});

test('an unknown rate is named', () => {
  expect(() => new ToolRate(draw(1).arm, 'jerk', 1)).toThrow('must be one of velocity, angularVelocity');
});
