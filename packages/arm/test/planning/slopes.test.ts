import { expect, test } from 'vitest';
import { Arm } from '../../src/index.js';
import { smoothTorques } from '../../src/planning/torque-constraint.js';
import { draws, randomInertial, seeded, tree } from '../robots.js';

test('the derivatives of the torques are their difference quotients', () => {
  for (let seed = 1; seed <= 10; seed++) {
    const random = seeded(seed);
    const { model, dofs } = new Arm(tree(random), {
      tip: 'l7',
      joints: ['j6', 'j1', 'j8', 'j2', 'j4'],
      payload: randomInertial(random),
      gravity: draws(random, 3, 9),
      rotorInertia: 0.3,
      friction: { viscous: 0.7, coulomb: 2 },
    });
    const constraint = smoothTorques(model);
    const flat = Float64Array.from(draws(random, 3 * dofs, 2));
    const [position, velocity, acceleration] = [0, 1, 2].map((k) => flat.subarray(k * dofs, (k + 1) * dofs));
    const slopes = new Float64Array(dofs * flat.length);
    constraint.differentiate({ position, velocity, acceleration }, slopes);
    flat.forEach((own, index) => {
      const [below, above] = [-1e-5, 1e-5].map((step) => {
        const values = new Float64Array(dofs);
        flat[index] = own + step;
        constraint.evaluate({ position, velocity, acceleration }, values);
        flat[index] = own;
        return values;
      });
      above.forEach((value, k) => expect(slopes[k * flat.length + index]).toBeCloseTo((value - below[k]) / 2e-5, 5));
    });
  }
});
